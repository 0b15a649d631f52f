// A real VS Code with the extension installed, served on this machine and shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "playwright-core";
import { given } from "./environment.mts";

const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  // Without a graphics card, every frame of a blink or a fade costs processor time.
  "editor.cursorBlinking": "solid",
  "workbench.reduceMotion": "on",
  "git.enabled": false,
  "editor.minimap.enabled": false,
  // A repeated click scrolls, and only the lines in view are in the page.
  "editor.scrollBeyondLastLine": false,
  "files.autoSave": "off",
  // The budget is wall-clock time, and a busy machine can stall the server for longer.
  "kuroda.backgroundTimeout": 10,
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  // Views open in their own time, and would take the focus from whatever a test does next.
  "testing.automaticallyOpenTestResults": "neverOpen",
  // A tooltip under the resting pointer would cover the first lens.
  "workbench.hover.delay": 600_000,
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** Keys for those of VS Code's own commands that most cases need. Its palette is slow to fill. */
export const SHORTCUTS: Record<string, { key: string; command: string }> = {
  "View: Revert and Close Editor": {
    key: "F6",
    command: "workbench.action.revertAndCloseActiveEditor",
  },
  "Notifications: Clear All Notifications": { key: "F7", command: "notifications.clearAll" },
  "Go to File...": { key: "F10", command: "workbench.action.quickOpen" },
};

const SERVER_FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-getting-started-override",
  "--disable-proxy",
];

const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  // Nothing but the local server is needed, so no name resolves.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export interface Running {
  page: Page;
  stop(): Promise<void>;
}

/** Opens a folder, which is not trusted yet. */
export async function launch(folder: string): Promise<Running> {
  const home = mkdtempSync(join(tmpdir(), "home-"));
  mkdirSync(join(home, "data/User"), { recursive: true });
  writeFileSync(join(home, "data/User/settings.json"), JSON.stringify(USER_SETTINGS));
  const bindings = Object.values(SHORTCUTS).map(({ key, command }) => ({
    key: key.toLowerCase(),
    command,
  }));
  writeFileSync(join(home, "data/User/keybindings.json"), JSON.stringify(bindings));
  const entry = [
    join(given("CODE_SERVER"), "node_modules/code-server/out/node/entry.js"),
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
  ];
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    TMPDIR: home,
    EXTENSIONS_GALLERY: "{}",
  };
  execFileSync(process.execPath, [...entry, "--install-extension", given("VSIX")], { env });

  // In a process group of its own, so that its extension host and Kuroda end with it.
  const server = spawn(process.execPath, [...entry, ...SERVER_FLAGS], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  const stopServer = () => {
    if (server.pid !== undefined && server.exitCode === null && server.signalCode === null) {
      process.kill(-server.pid, "SIGKILL");
    }
  };
  process.once("exit", stopServer);

  try {
    const address = await addressIn(server.stdout);
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
    const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`, { timeout: 120_000 });
    const stop = async () => {
      await browser.close();
      stopServer();
      await exited;
    };
    return { page, stop };
  } catch (error) {
    stopServer();
    throw error;
  }
}

async function addressIn(log: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface({ input: log })) {
    const address = /HTTP server listening on (\S+)/.exec(line)?.[1];
    if (address !== undefined) {
      // Unread output would block the server in the end.
      setImmediate(() => log.resume());
      return address;
    }
  }
  throw new Error("code-server ended before it listened");
}
