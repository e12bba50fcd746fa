import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { stampOf, whenChanged } from "./incremental.mjs";
import { executable, inCache, inRoot, sourcesIn } from "./paths.mjs";
import { requireRosetta, windowsLauncher } from "./platform.mjs";
import { requireDotnet } from "./prerequisites.mjs";
import { ScriptError, run, step, which } from "./run.mjs";
import { ensureZ3, linuxZ3 } from "./z3.mjs";

/**
 * VS Code's name for each platform, and .NET's. Microsoft.Z3 is for x64 only, and Windows and macOS on Arm run x64 programs.
 * @type {Record<string, string>}
 */
const runtimes = {
  "linux-x64": "linux-x64",
  "win32-x64": "win-x64",
  "win32-arm64": "win-x64",
  "darwin-x64": "osx-x64",
  "darwin-arm64": "osx-x64",
};

export const hostTarget = `${process.platform}-${process.arch}`;

/**
 * Publishes the self-contained executable with Z3 and the licences beside it.
 * @param {string} target a platform, by VS Code's name
 * @returns {Promise<string>} its folder
 */
export async function publishServer(target) {
  const runtime = runtimes[target];
  if (!runtime) throw new ScriptError(`Stela cannot be built for ${target}. The platforms are ${Object.keys(runtimes).join(", ")}.`);
  if (target === "linux-x64" && hostTarget !== target) throw new ScriptError("Build for Linux on Linux: its Z3 library comes from the system.");
  await ensureZ3();

  const folder = inCache("server", target);
  const files = ["Directory.Build.props", "Directory.Build.targets", "LICENSE", "docs/diagnostics.md"].map((name) => inRoot(name));
  const inputs = [...sourcesIn(inRoot("server")), ...sourcesIn(inRoot("licenses")), ...files, linuxZ3, import.meta.filename].filter(existsSync);
  await whenChanged(folder, inputs, async () => {
    await requireDotnet();
    rmSync(folder, { recursive: true, force: true });
    const options = ["--configuration", "Release", "--runtime", runtime, "--self-contained", "-p:PublishReadyToRun=true"];
    await step(`Building stela for ${target}`, () => run("dotnet", ["publish", "server/Stela.Cli", ...options, "--output", folder]));
  });
  return folder;
}

/** Leaves the executable for this machine at dist/stela. */
export async function buildExecutable() {
  await requireRosetta(process, run);
  const published = await publishServer(hostTarget);
  await whenChanged(executable, [stampOf(published)], async () => {
    const dist = path.dirname(executable);
    mkdirSync(dist, { recursive: true });
    for (const entry of readdirSync(dist, { withFileTypes: true })) {
      if (entry.isFile() && /^stela|\.(dll|pdb|so|dylib)$/.test(entry.name) && !entry.name.endsWith(".vsix")) rmSync(path.join(dist, entry.name));
    }
    cpSync(published, dist, { recursive: true });
    if (process.platform === "win32") writeFileSync(path.join(dist, "stela"), windowsLauncher);

    const native = process.platform === "linux" && (await compileNative());
    if (native) {
      renameSync(executable, path.join(dist, "stela-managed"));
      copyFileSync(native, executable);
    }
  });
}

/**
 * Compiles the executable that starts without the .NET runtime. It hands `stela lsp` to the other one: see ManagedExecutable.cs.
 * @returns {Promise<string | undefined>} its path, unless this machine cannot link it
 */
async function compileNative() {
  const folder = inCache("native");
  const options = ["--configuration", "Release", "--runtime", "linux-x64", "-p:Native=true", "--output", folder];
  try {
    if (!(which("clang") ?? which("gcc")) || !which("objcopy")) throw new ScriptError("No C linker was found (Debian, Ubuntu: sudo apt-get install gcc).");
    await step("Compiling stela to native code", () => run("dotnet", ["publish", "server/Stela.Cli", ...options]));
    return path.join(folder, "stela");
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    console.error(`${error.message}\ndist/stela works, but starts more slowly than as native code. Delete dist/ to try again.`);
    return undefined;
  }
}
