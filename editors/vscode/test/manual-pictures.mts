// The manual's screenshots of VS Code, for scripts/take-pictures.
import { join } from "node:path";
import { launch } from "./code-server.mts";
import { given } from "./environment.mts";
import { counts, shows, Workbench } from "./workbench.mts";
import { Workspace } from "./workspace.mts";

const RULES = ["S  -> aSBC | aBC", "CB -> BC", "aB -> ab", "bB -> bb", "bC -> bc", "cC -> cc"];
const TESTS = ["// accept: aabbcc", "// accept: a^100 b^100 c^100", "// reject: aabbc", ""];

const workspace = new Workspace();
workspace.write("abc.kgr", ["%form kuroda", "", ...RULES, "", ...TESTS]);
workspace.write("textbook.kgr", [...RULES, "", ...TESTS]);
const running = await launch(workspace.folder);
const code = new Workbench(running.page);

async function take(name: string): Promise<void> {
  await code.command("Notifications: Clear All Notifications");
  const path = join(given("SCREENSHOTS"), name);
  await code.page.locator(".part.editor").first().screenshot({ path });
}

try {
  await code.page.getByRole("treeitem", { name: "abc.kgr" }).first().waitFor({ timeout: 120_000 });
  await code.page.setViewportSize({ width: 1280, height: 680 });
  await code.command("View: Toggle Primary Side Bar Visibility");

  await code.open("abc.kgr");
  await counts(code.lenses.filter({ hasText: "✓" }), 3);
  await code.lenses.filter({ hasText: "accepted" }).first().click();
  await code.panel.locator("figure svg").waitFor();
  await code.panel.locator("h1").hover();
  await take("vscode.png");
  await code.tidy();

  await code.open("textbook.kgr");
  await counts(code.lenses.filter({ hasText: "✓" }), 3);
  await code.command("Kuroda: Derive by Hand…");
  await code.choose("aabbcc");
  await code.panel.locator("h1").click();
  await code.press("Enter", "ArrowDown", "Enter");
  await shows(code.panel.locator(".current-form"), /^a a B C B C$/);
  await code.press("?");
  await shows(code.panel.locator(".answer"), /^Yes/);
  await take("by-hand.png");
} finally {
  await running.stop();
}
