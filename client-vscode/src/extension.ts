import * as vscode from "vscode";
import { convert, exportController, linkToPreview, newGame, showManual } from "./commands";
import { CurrentGame, languages } from "./games";
import { GraphPanel } from "./graph-panel";
import { spacedHints } from "./hints";
import { Server } from "./server";
import { StatusBar } from "./status-bar";

let stopServer: (() => Promise<void>) | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  void vscode.commands.executeCommand("setContext", "stela.languages", languages);
  const current = new CurrentGame();
  const onGame = (action: (game: vscode.TextDocument) => unknown) => (argument: unknown) => {
    const game = current.resolve(argument);
    return game && action(game);
  };

  const server: Server = new Server(context, {
    ...spacedHints,
    // The language client registers the server's commands itself. Each takes the game first.
    executeCommand: (command, [argument, ...others], next) => {
      const game = current.resolve(argument);
      if (!game) return undefined;
      if (command === "stela.exportController") return exportController(server, game);
      const names = (others as unknown[]).filter((other) => typeof other === "string");
      return next(command, [game.uri.toString(), ...names]) as unknown;
    },
    handleDiagnostics: (uri, diagnostics, next) => {
      diagnostics.forEach(linkToPreview);
      next(uri, diagnostics);
    },
  });
  stopServer = () => server.stop();
  new StatusBar(context, server);

  let panel: GraphPanel | undefined;
  const showPanel = (game: vscode.TextDocument) => {
    panel ??= new GraphPanel(context.extensionUri, server, game, () => (panel = undefined));
    panel.show(game);
    return panel;
  };

  const commands = {
    "stela.showGraph": onGame((game) => void showPanel(game)),
    "stela.play": onGame((game) => showPanel(game).play({ action: "start" })),
    "stela.convert": onGame((game) => convert(server, game)),
    "stela.newGame": () => newGame(context),
    "stela.openWalkthrough": () => vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    "stela.restartServer": () => server.restart(),
    "stela.showOutput": () => server.output.show(),
    "stela.showManual": showManual,
  };
  context.subscriptions.push(current, ...Object.entries(commands).map(([name, command]) => vscode.commands.registerCommand(name, command)));

  await server.restart();
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
