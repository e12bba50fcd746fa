// npm runs this in a temporary clone when Stela is installed from a git URL, and then packs dist/.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import path from "node:path";
import { root } from "./lib/paths.mjs";
import { main } from "./lib/run.mjs";
import { buildExecutable } from "./lib/server.mjs";

await main(async () => {
  restoreGlobalFolder();
  await buildExecutable();
});

/**
 * To prepare the clone, npm runs `npm install` in it, and wrongly hands `--global` down. That turns the folder that it is
 * about to unpack into, into a link to the clone, which it then deletes. So the link has to become a folder again.
 */
function restoreGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: preparingClone, npm_config_global_prefix: prefix } = process.env;
  if (!preparingClone || !prefix) return;
  const folder = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "stela");
  if (existsSync(folder) && lstatSync(folder).isSymbolicLink() && realpathSync(folder) === realpathSync(root)) {
    unlinkSync(folder);
    mkdirSync(folder);
  }
}
