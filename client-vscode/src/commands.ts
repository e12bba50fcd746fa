import * as vscode from "vscode";
import { inert, messageOf } from "./inert";
import type { Server } from "./server";

export async function newGame(context: vscode.ExtensionContext): Promise<void> {
  const template = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "media", "new-game.stela"));
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "stela", content: new TextDecoder().decode(template) }));
}

/** Opens the game in another format as an unsaved document, so that no file is overwritten. */
export function convert(server: Server, game: vscode.TextDocument): Promise<void> {
  return showingFailure(async () => {
    const targets = server.writableLanguages.filter((language) => language !== game.languageId);
    const items = targets.map((language) => ({ label: `.${language}`, language }));
    const chosen = await vscode.window.showQuickPick(items, { placeHolder: "Convert to which format?" });
    if (!chosen) return;
    const { text, languageId } = await server.request("stela/convert", game, { to: chosen.language });
    const document = await vscode.workspace.openTextDocument({ language: languageId, content: text });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  });
}

export function exportController(server: Server, game: vscode.TextDocument): Promise<void> {
  return showingFailure(async () => {
    const progress = { location: vscode.ProgressLocation.Notification, title: "Writing the controller", cancellable: true };
    const controller = await vscode.window.withProgress(progress, (_, cancellation) =>
      server.request("stela/controller", game, {}, cancellation).catch((error: unknown) => {
        if (!cancellation.isCancellationRequested) throw error;
      }),
    );
    if (!controller) return;

    const folder = game.isUntitled ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(game.uri, "..");
    const defaultUri = folder && vscode.Uri.joinPath(folder, controller.fileName);
    const target = await vscode.window.showSaveDialog({ title: "Export Controller", defaultUri, filters: { C: ["c", "h"] } });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(controller.text));
    await vscode.window.showTextDocument(target, { viewColumn: vscode.ViewColumn.Beside });
    for (const warning of controller.warnings ?? []) void vscode.window.showWarningMessage(inert(warning));
  });
}

/** VS Code would open a link to a Markdown file as source, at its first line. This one opens the preview at the code's section. */
export function linkToPreview(diagnostic: vscode.Diagnostic): void {
  if (typeof diagnostic.code !== "object" || diagnostic.code.target.scheme !== "file") return;
  const query = encodeURIComponent(JSON.stringify([diagnostic.code.target.toString()]));
  diagnostic.code.target = vscode.Uri.from({ scheme: "command", path: "stela.showManual", query });
}

export async function showManual(page: string): Promise<void> {
  await vscode.commands.executeCommand("markdown.showPreviewToSide", vscode.Uri.parse(page));
}

async function showingFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    void vscode.window.showErrorMessage(inert(messageOf(error)));
  }
}
