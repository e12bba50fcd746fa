// npm run package: leaves the .vsix and the NuGet packages in dist/. With --target it packs only the .vsix of each platform named.
import path from "node:path";
import { parseArgs } from "node:util";
import { packageExtension } from "./lib/extension.mjs";
import { inRoot, root, version } from "./lib/paths.mjs";
import { main, run, step } from "./lib/run.mjs";
import { hostTarget } from "./lib/server.mjs";

const nugetPackages = { "Stela.Tool": "server/Stela.Cli", "Stela.Library": "server/Stela.Library" };

await main(async () => {
  const { values } = parseArgs({ options: { target: { type: "string", multiple: true } } });
  const packages = [];
  for (const target of values.target ?? [hostTarget]) {
    packages.push(await packageExtension(target));
  }
  for (const [id, project] of values.target ? [] : Object.entries(nugetPackages)) {
    await step(`Packing ${id}`, () => run("dotnet", ["pack", project, "--configuration", "Release", "--output", inRoot("dist")]));
    packages.push(inRoot("dist", `${id}.${version}.nupkg`));
  }
  console.log(packages.map((file) => path.relative(root, file)).join("\n"));
});
