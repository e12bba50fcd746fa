import { cpSync, mkdirSync, rmSync } from "node:fs";
import path from "node:path";
import { stampOf, whenChanged } from "./incremental.mjs";
import { inCache, inRoot, sourcesIn, version } from "./paths.mjs";
import { ensureNodePackages } from "./prerequisites.mjs";
import { run, step } from "./run.mjs";
import { publishServer } from "./server.mjs";

export const extensionFolder = inRoot("client-vscode");

const shipped = ["package.json", "README.md", "out", "languages", "media", "walkthrough"];

/** Bundles the extension and its panel into client-vscode/out. */
export async function bundleExtension() {
  await ensureNodePackages(extensionFolder);
  await whenChanged(path.join(extensionFolder, "out"), sourcesIn(extensionFolder), () =>
    run(process.execPath, ["bundle.mjs"], { cwd: extensionFolder }),
  );
}

/**
 * Packs the extension with its own server.
 * @param {string} target a platform, by VS Code's name
 * @returns {Promise<string>} the path of the .vsix
 */
export async function packageExtension(target) {
  const server = await publishServer(target);
  await bundleExtension();
  const vsix = inRoot("dist", `stela-${target}-${version}.vsix`);
  await whenChanged(vsix, [stampOf(server), stampOf(path.join(extensionFolder, "out")), import.meta.filename], () =>
    step(`Packing ${path.basename(vsix)}`, async () => {
      const stage = inCache("vsix");
      rmSync(stage, { recursive: true, force: true });
      for (const name of shipped) {
        cpSync(path.join(extensionFolder, name), path.join(stage, name), { recursive: true, filter: (file) => !file.endsWith(".map") });
      }
      cpSync(inRoot("LICENSE"), path.join(stage, "LICENSE"));
      cpSync(server, path.join(stage, "server"), { recursive: true });
      mkdirSync(path.dirname(vsix), { recursive: true });
      const vsce = path.join(extensionFolder, "node_modules/@vscode/vsce/vsce");
      const options = ["--target", target, "--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
      await run(process.execPath, [vsce, "package", ...options, "--out", vsix], { cwd: stage });
      rmSync(stage, { recursive: true });
    }),
  );
  return vsix;
}
