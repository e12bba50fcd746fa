import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { CurrentRule } from "./current-rule";
import { fileNameOf, isGame, openGame } from "./games";
import { messageOf } from "./inert";
import type { FromPanel, PlayRequest, Range, ToPanel } from "./protocol";
import type { Server } from "./server";

/** The extension's side of the panel. It follows the game in front, and relays between the page and the server. */
export class GraphPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly ready: Promise<void>;
  private readonly currentRule = new CurrentRule();
  private playing = new vscode.CancellationTokenSource();
  private disposed = false;
  private refreshing = false;
  private refreshWanted = false;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private game: vscode.TextDocument,
    onClosed: () => void,
  ) {
    const assets = vscode.Uri.joinPath(extension, "out");
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [assets] };
    this.panel = vscode.window.createWebviewPanel("stela.graph", "Graph", { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true }, options);
    this.panel.iconPath = vscode.Uri.joinPath(extension, "media", "stela.svg");

    let markReady: () => void;
    this.ready = new Promise((resolve) => (markReady = resolve));
    const subscriptions = [
      this.currentRule,
      this.panel.webview.onDidReceiveMessage((message: FromPanel) => {
        markReady();
        void this.receive(message);
      }),
      this.panel.onDidChangeViewState(() => this.refresh()),
      server.onRunningChanged(() => this.refresh()),
      server.onStatus(({ uri }) => uri === this.game.uri.toString() && this.refresh()),
      vscode.workspace.onDidCloseTextDocument((document) => document === this.game && this.refresh()),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        const document = editor?.document;
        if (isGame(document)) this.follow(document);
      }),
    ];
    this.panel.onDidDispose(() => {
      this.disposed = true;
      this.playing.cancel();
      vscode.Disposable.from(...subscriptions).dispose();
      onClosed();
    });
    this.panel.webview.html = pageOf(this.panel.webview, assets);
  }

  show(game: vscode.TextDocument): void {
    this.follow(game);
    this.panel.reveal(undefined, true);
  }

  async play(request: PlayRequest): Promise<void> {
    await this.ready;
    // The page forgets its play when it gets another game's graph, so that has to arrive first.
    if (request.action === "start") await this.sendGraph();
    this.playing.cancel();
    const { token } = (this.playing = new vscode.CancellationTokenSource());
    this.post({ kind: "playPending" });
    const answer = await this.server.request("stela/play", this.game, request, token).then(
      (view): ToPanel => ({ kind: "play", view }),
      (error: unknown): ToPanel => ({ kind: "playRefused", reason: messageOf(error) }),
    );
    if (token.isCancellationRequested) return;
    this.post(answer);
    if (answer.kind === "play") this.currentRule.mark(this.game, answer.view.range);
  }

  private follow(game: vscode.TextDocument): void {
    if (game !== this.game) this.playing.cancel();
    this.game = game;
    this.panel.title = `Graph of ${fileNameOf(game)}`;
    void this.refresh();
  }

  private async receive(message: FromPanel): Promise<unknown> {
    switch (message.kind) {
      case "ready":
        return this.refresh();
      case "solve":
        return vscode.commands.executeCommand("stela.solve", this.game.uri);
      case "stop":
        return vscode.commands.executeCommand("stela.cancel", this.game.uri);
      case "playClosed":
        this.currentRule.mark(this.game, undefined);
        return undefined;
      case "reveal":
        return this.reveal(message.range);
      case "play":
        return this.play(message.request);
    }
  }

  /** Changes that come while a graph is on its way cause one more request, not one each. */
  private async refresh(): Promise<void> {
    this.refreshWanted = true;
    if (this.refreshing) return;
    this.refreshing = true;
    await this.ready;
    while (this.refreshWanted && !this.disposed && this.panel.visible) {
      this.refreshWanted = false;
      await this.sendGraph();
    }
    this.refreshing = false;
  }

  private async sendGraph(): Promise<void> {
    const game = this.game;
    let message: ToPanel;
    try {
      const graph = openGame(game.uri.toString()) && (await this.server.request("stela/graph", game, {}));
      message = graph ? { kind: "graph", graph } : { kind: "noGraph", reason: "Open a game to see its graph." };
    } catch (error) {
      message = { kind: "noGraph", reason: messageOf(error) };
    }
    if (game === this.game) this.post(message);
  }

  private async reveal({ start, end }: Range): Promise<void> {
    const elsewhere = this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    const viewColumn = vscode.window.visibleTextEditors.find((editor) => editor.document === this.game)?.viewColumn ?? elsewhere;
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    await vscode.window.showTextDocument(this.game, { selection, viewColumn });
  }

  private post(message: ToPanel): void {
    if (!this.disposed) void this.panel.webview.postMessage(message);
  }
}

/** The page holds nothing of the game. Only the bundled script and style sheet may load, and neither may connect anywhere. */
function pageOf(webview: vscode.Webview, assets: vscode.Uri): string {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${asset("panel.css")}">
    <title>Graph</title>
  </head>
  <body><script nonce="${nonce}" src="${asset("panel.js")}"></script></body>
</html>`;
}
