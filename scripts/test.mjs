// npm test [-- PART...]: installs what is missing, then runs the linters and every test. A linter counts as one test.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { installBrowserEditor } from "./lib/browser-editor.mjs";
import { extensionFolder, packageExtension } from "./lib/extension.mjs";
import { inCache, inRoot, root, sourcesIn } from "./lib/paths.mjs";
import { requireTestPlatform } from "./lib/platform.mjs";
import { ensureNodePackages, requireDotnet } from "./lib/prerequisites.mjs";
import { ScriptError, main, run, step } from "./lib/run.mjs";
import { buildExecutable, hostTarget } from "./lib/server.mjs";
import { Tally, countsOfTap, countsOfTrx } from "./lib/tally.mjs";
import { cCompiler, chromium, ensureTools, neovim } from "./lib/test-tools.mjs";
import { ensureZ3 } from "./lib/z3.mjs";

const solution = "StelaLsp.sln";
const results = inCache("test-results");
const tally = new Tally();

/** @type {Record<string, { tools: import("./lib/test-tools.mjs").Tool[], run: () => Promise<void> }>} */
const parts = {
  dotnet: { tools: [neovim, cCompiler], run: testDotnet },
  lint: { tools: [], run: lint },
  editor: { tools: [chromium], run: testEditor },
};

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const chosen = names.map((name) => {
    const part = parts[name];
    if (!part) throw new ScriptError(`There is no part '${name}'. The parts are ${Object.keys(parts).join(", ")}.`);
    return { name, ...part };
  });
  requireTestPlatform(process.platform, names);
  await requireDotnet();
  await ensureTools(chosen.flatMap((part) => part.tools));
  await ensureZ3();
  await ensureNodePackages(root);
  rmSync(results, { recursive: true, force: true });
  mkdirSync(results, { recursive: true });

  for (const part of chosen) {
    await tally.attempt(part.name, part.run);
  }
  console.log(`\n${tally.summary()}`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
});

async function testDotnet() {
  await step("Building with the .NET analyzers", () => run("dotnet", ["build", solution, "--configuration", "Release"]));
  const options = [
    ...["--configuration", "Release", "--no-build", "--logger", "trx", "--results-directory", results],
    ...["--blame-hang-timeout", "5m", "--blame-hang-dump-type", "none"],
    // These need Spot, which only .ci/run installs.
    ...["--filter", "FullyQualifiedName!~SpotTests"],
  ];
  await tally.suite(
    "xunit",
    () => run("dotnet", ["test", solution, ...options], { show: true }),
    () => readdirSync(results).filter((name) => name.endsWith(".trx")).map((name) => countsOfTrx(readFileSync(path.join(results, name), "utf8"))),
  );
}

async function lint() {
  await ensureNodePackages(extensionFolder);
  const node = (/** @type {string[]} */ ...args) => run(process.execPath, args);
  const projects = ["scripts", "client-vscode", "client-vscode/panel"];
  /** @type {[string, () => Promise<unknown>][]} */
  const linters = [
    // The build runs the analyzers, so `dotnet format analyzers` would only repeat them.
    ["dotnet format whitespace", () => run("dotnet", ["format", "whitespace", "--folder", "--include", "server/", "tests/", "--verify-no-changes"])],
    ["dotnet format style", () => run("dotnet", ["format", "style", solution, "--verify-no-changes", "--no-restore"])],
    ["ESLint", () => node("node_modules/eslint/bin/eslint.js", "--max-warnings", "0")],
    ["tsc", () => node("node_modules/typescript/bin/tsc", "--build", ...projects)],
    ["the generated parsers", () => node("scripts/generate-parsers.mjs", "--check")],
  ];
  for (const [name, check] of linters) {
    if (await tally.attempt(name, () => step(`Checking: ${name}`, check))) tally.passed++;
  }
}

async function testEditor() {
  await buildExecutable();
  await installBrowserEditor(await packageExtension(hostTarget), inCache("extensions"));
  const report = path.join(results, "node.tap");
  const files = sourcesIn(inRoot("tests")).filter((file) => file.endsWith(".test.mjs"));
  const reporters = ["--test-reporter=spec", "--test-reporter-destination=stdout", "--test-reporter=tap", `--test-reporter-destination=${report}`];
  await tally.suite(
    "node:test",
    () => run(process.execPath, ["--test", "--test-concurrency=1", ...reporters, ...files], { show: true }),
    () => (existsSync(report) ? [countsOfTap(readFileSync(report, "utf8"))] : []),
  );
}
