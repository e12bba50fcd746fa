// npm start: builds what is missing, solves the first example, and opens examples/ in VS Code with the extension.
import path from "node:path";
import { installBrowserEditor, serveEditor } from "./lib/browser-editor.mjs";
import { packageExtension } from "./lib/extension.mjs";
import { executable, inCache, inRoot, root, sourcesIn } from "./lib/paths.mjs";
import { ScriptError, main, run, step, which } from "./lib/run.mjs";
import { buildExecutable, hostTarget } from "./lib/server.mjs";

const examples = inRoot("examples");

await main(async () => {
  const game = sourcesIn(examples).find((file) => file.endsWith(".stela"));
  if (!game) throw new ScriptError("examples/ holds no game.");
  await buildExecutable();
  console.log(`\n$ ${path.relative(root, executable)} solve ${path.relative(root, game)}`);
  await run(executable, ["solve", path.relative(root, game)], { show: true });
  console.log();

  const vsix = await packageExtension(hostTarget);
  const code = which("code");
  await (code ? openOnDesktop(code, vsix, game) : openInBrowser(vsix, game));
});

/**
 * @param {string} code
 * @param {string} vsix
 * @param {string} game
 */
async function openOnDesktop(code, vsix, game) {
  await step("Installing the extension in VS Code", () => run(code, ["--install-extension", vsix, "--force"]));
  await run(code, [examples, game], { show: true });
  console.log("The examples are open in VS Code. Click Solve above the objective.");
}

/**
 * @param {string} vsix
 * @param {string} game
 */
async function openInBrowser(vsix, game) {
  const extensions = inCache("extensions");
  await installBrowserEditor(vsix, extensions);
  // examples/ lies inside the clone, about which VS Code would ask first thing.
  const editor = await serveEditor({ profile: inCache("profile"), extensions, settings: { "git.openRepositoryInParentFolders": "never" } });
  let stopping = false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      stopping = true;
      void editor.stop();
    });
  }
  console.log(`\nOpen VS Code in your browser, and click Solve above the objective. Ctrl+C stops it.\n`);
  console.log(`  Address:  ${editor.addressOf(examples, game)}\n  Password: ${editor.password}\n`);
  await editor.ended;
  if (!stopping) throw new ScriptError(`${editor.log()}The browser editor has stopped.`);
}
