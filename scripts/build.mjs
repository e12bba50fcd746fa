// npm run build: leaves the optimised executable at dist/stela. With --extension it also bundles the extension, for F5.
import { parseArgs } from "node:util";
import { bundleExtension } from "./lib/extension.mjs";
import { main } from "./lib/run.mjs";
import { buildExecutable } from "./lib/server.mjs";

await main(async () => {
  const { values } = parseArgs({ options: { extension: { type: "boolean" } } });
  await buildExecutable();
  if (values.extension) await bundleExtension();
});
