// Which server runs, with which settings, and what happens when none does.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { counts, eventually, shows } from "../workbench.mts";
import type { Cases } from "./case.mts";

export const trust: Cases = {
  async "the workspace chooses the server only once it is trusted"(code, workspace) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    assert.ok(!existsSync(`${workspace.wrapper}.pid`));

    await code.command("Workspaces: Manage Workspace Trust");
    await code.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await eventually(() => assert.ok(existsSync(`${workspace.wrapper}.pid`)));
    await code.command("View: Close All Editors");
    await counts(code.tabs, 0);
  },
};

export const server: Cases = {
  async "an engine can be forced, for the lenses and the panel"(code) {
    const forced = code.page.locator(".statusbar-item", { hasText: "Kuroda: versioned-cyk" });
    await code.open("anbn.kgr");
    await code.lenses.filter({ hasText: "accepted" }).click();
    await code.panel.getByRole("button", { name: "Engine…" }).click();
    await code.choose("versioned-cyk");
    await shows(code.lenses, /✓ accepted \(versioned-cyk/);
    await shows(code.panel.getByRole("tab").first(), /^CYK for Penttonen form$/);
    await forced.click();
    await code.choose("auto");
    await shows(code.lenses, /✓ accepted \((?!versioned-cyk)/);
    await counts(forced, 0);
  },

  async "a run can be cancelled"(code, workspace) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    // A paused server makes the run last, however fast the engines are.
    process.kill(workspace.serverId, "SIGSTOP");
    try {
      await code.tryString("ab");
      await code.panel.getByRole("button", { name: "Cancel" }).click();
      await shows(code.panel.locator(".notice"), /the run was cancelled/);
    } finally {
      process.kill(workspace.serverId, "SIGCONT");
    }
  },

  async "a slow export does not take the keys from a user who types on"(code, workspace) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    await code.goTo(1, 1);
    await code.command("Kuroda: Export Picture…");
    await shows(code.page.locator(".quick-input-widget:visible"), /The string to try/);
    process.kill(workspace.serverId, "SIGSTOP");
    try {
      await code.answer(/The string to try/, "ab");
      await code.panel.getByRole("button", { name: "Cancel" }).waitFor();
      await code.goTo(2, 1);
      await code.reachExtension();
    } finally {
      process.kill(workspace.serverId, "SIGCONT");
    }
    await shows(code.toasts, /The run has ended/);
    await counts(code.page.locator(".quick-input-widget:visible"), 0);
    await code.toasts.getByRole("button", { name: "Export…" }).click();
    await shows(code.page.locator(".quick-input-list:visible"), /Derivation as SVG/);
  },

  async "background runs can be turned off"(code, workspace) {
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    workspace.configure({ "kuroda.backgroundRuns": false });
    await shows(code.lenses, /^(?![^]*accepted)[^]*test string/);
    workspace.configure({});
    await shows(code.lenses, /✓ accepted/);
  },

  async "a crash is reported, and the message's button recovers"(code, workspace) {
    await code.open("violation.kgr");
    await code.errors.waitFor();
    process.kill(workspace.serverId, "SIGKILL");
    await shows(code.toasts, /the server stopped/);
    await code.errors.waitFor({ state: "detached" });
    await code.toasts.getByRole("button", { name: "Restart Server" }).click();
    await code.errors.waitFor();
  },

  async "after a crash, an edit takes the ticks away"(code, workspace) {
    await code.open("anbn.kgr");
    await counts(code.marks("passed"), 2);
    process.kill(workspace.serverId, "SIGKILL");
    await shows(code.toasts, /the server stopped/);
    await code.goTo(5, 7);
    await code.press("b");
    await counts(code.marks("skipped"), 2);
    await code.toasts.getByRole("button", { name: "Restart Server" }).click();
    await counts(code.marks("failed"), 1);
  },

  async "Restart Server starts a new process"(code, workspace) {
    const old = workspace.serverId;
    await code.command("Kuroda: Restart Server");
    await eventually(() => assert.notEqual(workspace.serverId, old));
    await code.open("anbn.kgr");
    await shows(code.lenses, /✓ accepted/);
    assert.throws(() => process.kill(old, 0), { code: "ESRCH" });
  },

  async "a missing server gives a message that says what to do"(code, workspace) {
    workspace.configure({ "kuroda.server.path": "no/such/kuroda" });
    await shows(code.toasts, /no\/such\/kuroda was not found. Correct the setting/);
    await code.open("anbn.kgr");
    workspace.configure({ "kuroda.server.path": "" });
    await shows(code.lenses, /✓ accepted/);
  },
};
