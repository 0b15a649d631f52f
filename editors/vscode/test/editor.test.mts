// The packaged extension in a real VS Code. Starting it is slow, so all cases share one window.
import { join } from "node:path";
import { after, test } from "node:test";
import { launch } from "./code-server.mts";
import { editing } from "./cases/editing.mts";
import { fixing } from "./cases/fixing.mts";
import { hand } from "./cases/hand.mts";
import { importing } from "./cases/import.mts";
import { panel } from "./cases/panel.mts";
import { server, trust } from "./cases/server.mts";
import { following, testing } from "./cases/testing.mts";
import { given } from "./environment.mts";
import { Workbench } from "./workbench.mts";
import { Workspace } from "./workspace.mts";

const workspace = new Workspace();
const running = await launch(workspace.folder);
after(() => running.stop());
const code = new Workbench(running.page);
await code.page.getByRole("treeitem", { name: "anbn.kgr" }).waitFor({ timeout: 120_000 });

// Up to `trust`, the folder is untrusted, and so the bundled server runs.
for (const [name, body] of Object.entries({
  ...editing,
  ...fixing,
  ...panel,
  ...hand,
  ...importing,
  ...trust,
  ...following,
  ...testing,
  ...server,
})) {
  test(name, async () => {
    try {
      await body(code, workspace);
    } catch (error) {
      const path = join(given("SCREENSHOTS"), `${name.replace(/\W+/g, "-")}.png`);
      await code.page.screenshot({ path });
      throw error;
    } finally {
      await code.tidy();
    }
  });
}
