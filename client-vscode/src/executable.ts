import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import type { Executable } from "vscode-languageclient/node";

/** The settings that choose code to run. package.json lists them as restricted, so an untrusted workspace has no say. */
export const executableSettings = ["stela.server.path", "stela.z3.path"];

/** How to start the server. Throws, with advice, if it cannot be started. */
export function serverExecutable(context: vscode.ExtensionContext): Executable {
  const chosen = pathSetting("stela.server.path");
  const folder = context.extensionMode === vscode.ExtensionMode.Development ? "../dist" : "server";
  const command = chosen ?? path.join(context.extensionPath, folder, process.platform === "win32" ? "stela.exe" : "stela");
  if (!isProgram(command)) {
    const remedy = chosen ? "Correct or clear the setting stela.server.path." : "Install the extension again, from the .vsix for this platform.";
    throw new Error(`There is no Stela server executable at ${command}. ${remedy}`);
  }

  const z3 = pathSetting("stela.z3.path");
  const env = { ...process.env, ...(z3 && { STELA_Z3: z3 }) };
  return { command, args: ["lsp", "--stdio"], options: { env, cwd: context.extensionPath } };
}

/** A relative path would name another file in each workspace. */
function pathSetting(name: string): string | undefined {
  const value: unknown = vscode.workspace.getConfiguration().get(name);
  if (!value) return undefined;
  if (typeof value !== "string" || !path.isAbsolute(value)) throw new Error(`The setting ${name} must be an absolute path. Correct or clear it.`);
  return value;
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
