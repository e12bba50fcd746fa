import * as vscode from "vscode";
import { CancellationToken, CloseAction, DidChangeConfigurationNotification, ErrorAction, LanguageClient, ShowMessageNotification, type Middleware } from "vscode-languageclient/node";
import { executableSettings, serverExecutable } from "./executable";
import { languages } from "./games";
import { inert, messageOf } from "./inert";
import type { Graph, PlayRequest, PlayView, Status } from "./protocol";

interface Requests {
  "stela/graph": { params: object; result: Graph | null };
  "stela/play": { params: PlayRequest; result: PlayView };
  "stela/controller": { params: object; result: { text: string; fileName: string; warnings?: string[] } };
  "stela/convert": { params: { to: string }; result: { text: string; languageId: string } };
}

const startTimeLimit = 60_000;
const crashWindow = 180_000;
const crashesBeforeGivingUp = 3;

/** The library raises a notification for each step that fails. One failure should give one message, which `Server` words. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** The language server's life: starting, restarting after a crash or a changed path, and giving up. */
export class Server {
  private client: LanguageClient | undefined;
  private crashes: number[] = [];
  private transitions = Promise.resolve();
  private readonly statusChanged = new vscode.EventEmitter<Status>();
  private readonly runningChanged = new vscode.EventEmitter<boolean>();

  readonly output = vscode.window.createOutputChannel("Stela", { log: true });
  readonly onStatus = this.statusChanged.event;
  readonly onRunningChanged = this.runningChanged.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly middleware: Middleware,
  ) {
    context.subscriptions.push(
      this.output,
      this.onRunningChanged((running) => vscode.commands.executeCommand("setContext", "stela.running", running)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (executableSettings.some((name) => change.affectsConfiguration(name))) void this.restart();
        else if (change.affectsConfiguration("stela") && this.client?.isRunning()) {
          void this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
        }
      }),
    );
  }

  /** The formats that the server can convert to. */
  get writableLanguages(): string[] {
    const extras = this.client?.initializeResult?.capabilities.experimental as { convertTo?: string[] } | undefined;
    return extras?.convertTo ?? ["stela", "rpg"];
  }

  /** Also starts it for the first time. A failure is shown to the user, not thrown. */
  restart(): Promise<void> {
    this.transitions = this.transitions.then(async () => {
      await this.stop();
      await this.start().catch((error: unknown) => this.giveUp(messageOf(error)));
    });
    return this.transitions;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.runningChanged.fire(false);
    await client?.dispose().catch((error: unknown) => this.output.debug(`The server did not stop in order: ${messageOf(error)}`));
  }

  async request<Method extends keyof Requests>(
    method: Method,
    document: vscode.TextDocument,
    params: Requests[Method]["params"],
    cancellation: vscode.CancellationToken = CancellationToken.None,
  ): Promise<Requests[Method]["result"]> {
    await this.transitions;
    if (!this.client?.isRunning()) throw new Error("The Stela server is not running. Run 'Stela: Restart Server'.");
    return this.client.sendRequest(method, { textDocument: { uri: document.uri.toString() }, ...params }, cancellation);
  }

  private async start(): Promise<void> {
    const executable = serverExecutable(this.context);
    const failure = new Error(`${executable.command} did not start as a Stela server. Check the setting stela.server.path, or install the extension again.`);
    let fail: () => void;
    const failed = new Promise<never>((_, reject) => (fail = () => reject(failure)));
    let started = false;

    const client: LanguageClient = new QuietClient("stela", "Stela", executable, {
      documentSelector: languages.map((language) => ({ language })),
      initializationOptions: { panel: true },
      outputChannel: this.output,
      middleware: this.middleware,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          if (!started) fail();
          else if (client === this.client) setTimeout(() => this.recover());
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    });
    client.onNotification("stela/status", (status: Status) => this.statusChanged.fire(status));

    this.client = client;
    const timer = setTimeout(() => fail(), startTimeLimit);
    try {
      await Promise.race([client.start().catch(() => Promise.reject(failure)), failed]);
    } finally {
      clearTimeout(timer);
    }
    started = true;
    client.onNotification(ShowMessageNotification.type, ({ type, message }) => showServerMessage(type, message));
    this.runningChanged.fire(true);
  }

  private recover(): void {
    this.crashes = [...this.crashes.filter((time) => Date.now() - time < crashWindow), Date.now()];
    if (this.crashes.length >= crashesBeforeGivingUp) {
      this.crashes = [];
      void this.giveUp(`The Stela server stopped ${crashesBeforeGivingUp} times in a row, and was not started again. Its output may say why.`);
    } else {
      void vscode.window.showWarningMessage("The Stela server stopped unexpectedly, and was started again. Click Solve to get your results back.");
      void this.restart();
    }
  }

  private async giveUp(message: string): Promise<void> {
    await this.stop();
    this.output.error(message);
    const actions = [
      { title: "Open Settings", run: () => vscode.commands.executeCommand("workbench.action.openSettings", "stela path") },
      { title: "Show Output", run: () => this.output.show() },
      { title: "Restart", run: () => this.restart() },
    ];
    void vscode.window.showErrorMessage(inert(message), ...actions).then((action) => action?.run());
  }
}

function showServerMessage(type: number, message: string): void {
  const show = [vscode.window.showErrorMessage, vscode.window.showWarningMessage][type - 1] ?? vscode.window.showInformationMessage;
  void show(inert(message));
}
