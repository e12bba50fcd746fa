import * as vscode from "vscode";
import { isGame } from "./games";
import { inert } from "./inert";
import type { Status } from "./protocol";
import type { Server } from "./server";

/** The verdict of the game in front, and the context key that swaps the title bar's Solve for Stop. */
export class StatusBar {
  private readonly item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  private readonly statuses = new Map<string, Status>();
  private running = false;

  constructor(context: vscode.ExtensionContext, server: Server) {
    this.item.name = "Stela Verdict";
    context.subscriptions.push(
      this.item,
      server.onStatus((status) => {
        this.statuses.set(status.uri, status);
        this.update();
      }),
      server.onRunningChanged((running) => {
        this.running = running;
        if (!running) this.statuses.clear();
        this.update();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.statuses.delete(document.uri.toString());
        this.update();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    );
  }

  private update(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (!isGame(document)) {
      this.item.hide();
      return;
    }
    const status = this.statuses.get(document.uri.toString());
    void vscode.commands.executeCommand("setContext", "stela.solving", status?.state === "solving");
    const [icon, command, tooltip] = this.running ? appearanceOf(status) : ["circle-slash", "stela.restartServer", "Restart the server"];
    this.item.text = `$(${icon}) Stela: ${this.running ? inert(status?.text ?? "reading") : "not running"}`;
    this.item.command = command;
    this.item.tooltip = status?.cause ?? tooltip;
    this.item.show();
  }
}

function appearanceOf(status: Status | undefined): [icon: string, command: string, tooltip: string] {
  if (status?.state === "solving") return ["sync~spin", "stela.cancel", "Stop solving"];
  if (status?.state === "invalid") return ["error", "workbench.actions.view.problems", "Show the errors"];
  if (status?.outdated) return ["history", "stela.solve", "Solve the game as it is now"];
  if (status?.verdict === "realizable") return ["pass", "stela.showGraph", "Show the graph"];
  if (status?.verdict === "unrealizable") return ["close", "stela.play", "Play from a start state that loses"];
  return ["play", "stela.solve", "Solve"];
}
