import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { stampOf, whenChanged } from "./incremental.mjs";
import { inRoot } from "./paths.mjs";
import { ensureNodePackages, npmInstall } from "./prerequisites.mjs";
import { ScriptError, run, step } from "./run.mjs";

const installation = inRoot("scripts", "code-server");
const codeServer = path.join(installation, "node_modules", "code-server");
const entry = path.join(codeServer, "out/node/entry.js");

/**
 * @typedef {object} BrowserEditor
 * @property {string} origin
 * @property {string} password
 * @property {number} pid
 * @property {(folder: string, file?: string) => string} addressOf the page that opens a folder, and a file in it
 * @property {Promise<unknown>} ended
 * @property {() => string} log
 * @property {() => Promise<void>} stop
 */

/**
 * Installs code-server, which is VS Code served to a browser, and the extension into a folder of extensions.
 * @param {string} vsix
 * @param {string} extensions
 */
export async function installBrowserEditor(vsix, extensions) {
  if (process.platform === "win32") throw new ScriptError("code-server does not run on Windows. Install VS Code and put `code` on the PATH.");
  await ensureNodePackages(installation);
  const vscode = path.join(codeServer, "lib", "vscode");
  await whenChanged(path.join(vscode, "node_modules"), [path.join(installation, "package-lock.json")], () =>
    step("Installing VS Code for the browser", () => npmInstall(vscode, ["install", "--omit=dev"])),
  );
  await whenChanged(extensions, [stampOf(vsix)], () =>
    step("Installing the extension", async () => {
      const profile = `${extensions}-installer`;
      rmSync(extensions, { recursive: true, force: true });
      await run(process.execPath, [entry, ...folderOptions(profile, extensions), "--install-extension", vsix], { env: environment(profile) });
      rmSync(profile, { recursive: true, force: true });
    }),
  );
}

/**
 * Serves VS Code on 127.0.0.1, behind a new random password.
 * @param {{ profile: string, extensions: string, settings?: object, workspaceTrust?: boolean }} options `settings` are for a new profile
 * @returns {Promise<BrowserEditor>}
 */
export async function serveEditor({ profile, extensions, settings = {}, workspaceTrust = false }) {
  const settingsFile = path.join(profile, "data", "User", "settings.json");
  if (!existsSync(settingsFile)) {
    mkdirSync(path.dirname(settingsFile), { recursive: true });
    writeFileSync(settingsFile, JSON.stringify({ "workbench.startupEditor": "none", "remote.autoForwardPorts": false, ...settings }, null, 2));
  }

  const password = randomBytes(12).toString("hex");
  const switches = ["telemetry", "update-check", "proxy", "getting-started-override", ...(workspaceTrust ? [] : ["workspace-trust"])];
  const options = [...folderOptions(profile, extensions), "--bind-addr", "127.0.0.1:0", "--auth", "password", ...switches.map((name) => `--disable-${name}`)];
  const child = spawn(process.execPath, [entry, ...options], { env: { ...environment(profile), PASSWORD: password }, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "exit");
  let log = "";

  /** @type {string} */
  const origin = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk) => {
        log = (log + chunk).slice(-20_000);
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
        if (address) resolve(address);
      });
    }
    ended.then(() => reject(new ScriptError(`${log}The browser editor did not start.`)), reject);
  });

  return {
    origin,
    password,
    pid: child.pid ?? 0,
    ended,
    log: () => log,
    addressOf(folder, file) {
      const query = new URLSearchParams({ folder });
      if (file) query.set("payload", JSON.stringify([["openFile", `vscode-remote://${new URL(origin).host}${pathToFileURL(file).pathname}`]]));
      return `${origin}/?${query}`;
    },
    async stop() {
      child.kill();
      await ended;
    },
  };
}

/**
 * @param {string} profile
 * @param {string} extensions
 */
function folderOptions(profile, extensions) {
  return ["--user-data-dir", path.join(profile, "data"), "--extensions-dir", extensions];
}

/**
 * Keeps code-server's files in the profile, and drops the variables that would override its address or password.
 * @param {string} profile
 */
function environment(profile) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PORT|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/.test(name));
  const folders = ["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, path.join(profile, kind.toLowerCase())]);
  return Object.fromEntries([...inherited, ...folders, ["EXTENSIONS_GALLERY", "{}"]]);
}
