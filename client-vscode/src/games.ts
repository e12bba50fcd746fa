import * as vscode from "vscode";
import manifest from "../package.json";

export const languages = manifest.contributes.languages.map((language) => language.id);

export function isGame(document: vscode.TextDocument | undefined): document is vscode.TextDocument {
  return document !== undefined && languages.includes(document.languageId);
}

export function openGame(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri && isGame(document));
}

export function fileNameOf(document: vscode.TextDocument): string {
  return document.uri.path.slice(document.uri.path.lastIndexOf("/") + 1);
}

/** Remembers the game that was last in front, for commands that come from the panel or the walkthrough. */
export class CurrentGame implements vscode.Disposable {
  private last = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].map((editor) => editor?.document).find(isGame);

  private readonly subscription = vscode.window.onDidChangeActiveTextEditor((editor) => {
    const document = editor?.document;
    if (isGame(document)) this.last = document;
  });

  /** The game that a command is about. A lens passes a string, a title-bar button a URI, and the palette nothing. */
  resolve(argument: unknown): vscode.TextDocument | undefined {
    const named = typeof argument === "string" || argument instanceof vscode.Uri ? openGame(argument.toString()) : undefined;
    const game = [named, vscode.window.activeTextEditor?.document, this.last].find((document) => isGame(document) && !document.isClosed);
    if (!game) void vscode.window.showInformationMessage(`Open a game first: .${languages.join(", .")}.`);
    return game;
  }

  dispose(): void {
    this.subscription.dispose();
  }
}
