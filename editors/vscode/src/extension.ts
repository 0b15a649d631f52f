// Puts the parts together.
import { commands, type ExtensionContext, Uri, workspace } from "vscode";
import { GrammarCommands } from "./commands";
import { chooseEngine, ENGINE_SETTING, showForcedEngine } from "./engine";
import { Importer } from "./import";
import { reportingFailure } from "./notify";
import { ComparePanel } from "./panel/compare-panel";
import { HandPanel } from "./panel/hand-panel";
import { RunPanel } from "./panel/run-panel";
import { PATH_SETTING } from "./program";
import { Server } from "./server";
import { Testing } from "./testing";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = (running = new Server(context.extensionPath));
  const assets = Uri.joinPath(context.extensionUri, "dist");
  const panel = new RunPanel(server, assets);
  const hand = new HandPanel(server, assets);
  const comparison = new ComparePanel(server, assets, panel);
  const testing = new Testing(server);
  const grammar = new GrammarCommands(server, panel, hand, comparison);
  const importer = new Importer(context.extensionPath);

  for (const name of ["kuroda.runTest", "kuroda.runString"]) {
    server.lensHandlers.set(name, async (uri, subject) => {
      await panel.showClicked(uri, subject);
    });
  }
  server.lensHandlers.set("kuroda.shortestWords", (uri) => grammar.listWords(uri));
  server.lensHandlers.set("kuroda.runAllTests", async (uri) => {
    await testing.record(uri, await server.execute("runAllTests", uri, {}));
  });

  const command = (name: string, action: (...passed: unknown[]) => unknown) =>
    commands.registerCommand(name, (...passed: unknown[]) =>
      reportingFailure(() => action(...passed)),
    );

  context.subscriptions.push(
    panel,
    hand,
    comparison,
    testing,
    importer,
    showForcedEngine(),
    panel.onDidFinish(({ grammar, run }) => void testing.record(grammar.uri, [run])),
    command("kuroda.showTest", (origin) => grammar.showTest(origin)),
    command("kuroda.tryString", (origin) => grammar.tryString(origin)),
    command("kuroda.addTest", (origin) => grammar.addTest(origin)),
    command("kuroda.listWords", (origin) => grammar.listWords(origin)),
    command("kuroda.deriveByHand", (origin, word) => grammar.deriveByHand(origin, word)),
    command("kuroda.compareWith", (origin) => grammar.compare(origin)),
    command("kuroda.exportPicture", (origin) => grammar.exportPicture(origin)),
    command("kuroda.chooseEngine", () => chooseEngine(context.extension)),
    command("kuroda.importGrammar", (origin, selection) => importer.run(origin, selection)),
    command("kuroda.restartServer", () => server.restart()),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        void server.restart();
      } else if (change.affectsConfiguration("kuroda")) {
        void reportingFailure(async () => {
          await server.sendSettings();
          if (change.affectsConfiguration(ENGINE_SETTING)) {
            await panel.control.runAgain();
          }
        });
      }
    }),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
