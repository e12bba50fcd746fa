// npm run package: leaves the .vsix and the NuGet packages in dist/. With --target it packs only the .vsix of each platform named.
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { packageExtension } from "./lib/extension.mjs";
import { inRoot, root, version } from "./lib/paths.mjs";
import { ScriptError, main, run, step } from "./lib/run.mjs";
import { hostTarget } from "./lib/server.mjs";

await main(async () => {
  const { values } = parseArgs({ options: { target: { type: "string", multiple: true } } });
  const packages = [];
  for (const target of values.target ?? [hostTarget]) {
    packages.push(await packageExtension(target));
  }
  if (!values.target) {
    packages.push(await pack("server/Stela.Cli", "Stela.Tool"), await pack("server/Stela.Library", "Stela.Library"));
  }
  console.log(packages.map((file) => path.relative(root, file)).join("\n"));
});

/**
 * @param {string} project
 * @param {string} id
 */
async function pack(project, id) {
  const file = inRoot("dist", `${id}.${version}.nupkg`);
  rmSync(file, { force: true });
  await step(`Packing ${id}`, () => run("dotnet", ["pack", project, "--configuration", "Release", "--output", path.dirname(file)]));
  if (!existsSync(file)) throw new ScriptError(`Packing ${project} did not give ${path.basename(file)}.`);
  return file;
}
