// Bundles the extension and its panel into out/, with the licence of every npm package that ends up inside.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const shared = { bundle: true, minify: true, sourcemap: true, metafile: true, outdir: "out" };
const bundles = [
  await build({ ...shared, entryPoints: ["src/extension.ts"], platform: "node", target: "node20", external: ["vscode"] }),
  await build({ ...shared, entryPoints: { panel: "panel/main.ts" }, platform: "browser", target: "es2022" }),
  await build({ ...shared, entryPoints: ["panel/panel.css"] }),
];

const sources = bundles.flatMap((bundle) => Object.keys(bundle.metafile?.inputs ?? {}));
const packages = new Set(sources.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
writeFileSync("out/THIRD-PARTY-NOTICES.txt", [...packages].sort().map(noticeOf).join("\n\n"));

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
  return `===== ${name} ${version} =====\n\n${readFileSync(path.join(folder, licence), "utf8").trim()}\n`;
}
