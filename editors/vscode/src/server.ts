// The language server's process, and the commands sent to it.
import {
  type CancellationToken,
  commands,
  EventEmitter,
  type Uri,
  window,
  workspace,
} from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  ExecuteCommandRequest,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
  type StaticFeature,
} from "vscode-languageclient/node";
import type { Commands, Subject } from "../../views/protocol";
import { complain, messageOf, reportingFailure } from "./notify";
import { findProgram, PATH_SETTING } from "./program";
import { serverSettings } from "./settings";

export const LANGUAGE = "kuroda";

const FOLLOWS_VERDICTS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { kuroda: { followsVerdicts: true } };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export type LensHandler = (uri: Uri, subject: Subject) => Promise<void>;

export class Server {
  /** Takes over the lenses' commands, by their names. */
  readonly lensHandlers = new Map<string, LensHandler>();
  private readonly log = window.createOutputChannel("Kuroda", { log: true });
  private readonly started = new EventEmitter<void>();
  readonly onDidStart = this.started.event;
  private readonly verdictsChanged = new EventEmitter<Uri>();
  readonly onDidChangeVerdicts = this.verdictsChanged.event;
  private quietRuns = 0;
  /** Restarts queue on this, and commands wait for it. It never rejects. */
  private client = Promise.resolve<LanguageClient | undefined>(undefined);

  constructor(private readonly extensionFolder: string) {}

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    if (await this.client) {
      this.started.fire();
    }
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    if (client?.isRunning()) {
      const settings = { kuroda: serverSettings() };
      await client.sendNotification(DidChangeConfigurationNotification.type, { settings });
    }
  }

  async execute<Name extends keyof Commands>(
    name: Name,
    uri: Uri,
    argument: Commands[Name]["argument"],
    token?: CancellationToken,
  ): Promise<Commands[Name]["result"]> {
    const client = await this.client;
    if (!client?.isRunning()) {
      throw new Error("the server is not running. Run “Kuroda: Restart Server”.");
    }
    // VS Code may have dropped a document that no editor shows, and the server with it.
    await workspace.openTextDocument(uri);
    const params = {
      command: `kuroda.${name}`,
      arguments: [{ ...argument, uri: client.code2ProtocolConverter.asUri(uri) }],
      // Progress on a token that nobody follows spares the window a status item for each test.
      workDoneToken: "quiet" in argument ? `quiet/${(this.quietRuns += 1)}` : undefined,
    };
    const result: unknown = await client.sendRequest(ExecuteCommandRequest.type, params, token);
    return result as Commands[Name]["result"];
  }

  private async start(): Promise<LanguageClient | undefined> {
    try {
      const client = this.createClient(await findProgram(this.extensionFolder));
      await client.start();
      return client;
    } catch (error) {
      complain(messageOf(error), {
        "Open Setting": () =>
          commands.executeCommand("workbench.action.openSettings", PATH_SETTING),
        "Try Again": () => this.restart(),
      });
      return undefined;
    }
  }

  private createClient(command: string): LanguageClient {
    const executeCommand: Middleware["executeCommand"] = (name, args, next): unknown => {
      const handler = this.lensHandlers.get(name);
      if (handler === undefined) {
        return next(name, args);
      }
      return reportingFailure(() => {
        const { uri, ...subject } = args[0] as Subject & { uri: string };
        return handler(client.protocol2CodeConverter.asUri(uri), subject);
      });
    };
    const client = new LanguageClient(
      "kuroda",
      "Kuroda",
      // Not in the workspace, since Windows looks for programs in the working folder first.
      { command, args: ["lsp"], options: { cwd: this.extensionFolder } },
      {
        documentSelector: [{ language: LANGUAGE }],
        initializationOptions: serverSettings,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: { executeCommand },
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            this.reportCrash();
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    client.registerFeature(FOLLOWS_VERDICTS);
    client.onNotification("kuroda/verdictsChanged", ({ uri }: { uri: string }) =>
      this.verdictsChanged.fire(client.protocol2CodeConverter.asUri(uri)),
    );
    return client;
  }

  private reportCrash(): void {
    complain("the server stopped. Restart it; if it stops again, its log may say why.", {
      "Restart Server": () => this.restart(),
      "Show Log": () => this.log.show(),
    });
  }
}
