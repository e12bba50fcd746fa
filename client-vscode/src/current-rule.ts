import * as vscode from "vscode";
import type { Range } from "./protocol";

/** Marks in the source the rule at which a play stands, as a debugger marks its line. */
export class CurrentRule implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.stackFrameHighlightBackground"),
    isWholeLine: true,
  });
  private game: vscode.TextDocument | undefined;
  private range: vscode.Range | undefined;

  private readonly subscriptions = vscode.Disposable.from(
    this.decoration,
    vscode.window.onDidChangeVisibleTextEditors(() => this.paint()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document === this.game && contentChanges.length > 0) this.mark(document, undefined);
    }),
  );

  mark(game: vscode.TextDocument, rule: Range | undefined): void {
    this.game = game;
    this.range = rule && new vscode.Range(rule.start.line, rule.start.character, rule.end.line, rule.end.character);
    this.paint();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.decoration, this.range && editor.document === this.game ? [this.range] : []);
    }
  }
}
