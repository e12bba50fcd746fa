import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { requireRosetta, requireTestPlatform, windowsLauncher } from "../../scripts/lib/platform.mjs";
import { ScriptError, run } from "../../scripts/lib/run.mjs";

test("the launcher for Windows passes on the arguments, the streams and the exit code", (t) => {
  const folder = mkdtempSync(path.join(tmpdir(), "stela-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(path.join(folder, "stela"), windowsLauncher);
  writeFileSync(path.join(folder, "stela.exe"), '#!/bin/sh\nprintf "[%s]" "$@"; cat; exit 3\n', { mode: 0o755 });
  symlinkSync(path.join(folder, "stela"), path.join(folder, "link"));

  const result = spawnSync(process.execPath, [path.join(folder, "link"), "solve", "a b", "--json"], { input: "game", encoding: "utf8" });
  assert.deepEqual([result.status, result.stdout], [3, "[solve][a b][--json]game"]);
});

test("a Mac with an Arm processor and no Rosetta is told how to get it", async () => {
  const fail = () => Promise.reject(new Error("Bad CPU type in executable"));
  await assert.rejects(requireRosetta({ platform: "darwin", arch: "arm64" }, fail), /softwareupdate --install-rosetta/);
  await requireRosetta({ platform: "darwin", arch: "arm64" }, () => Promise.resolve());
  await requireRosetta({ platform: "darwin", arch: "x64" }, fail);
});

test("a program that cannot be started gives a message, also where Node throws at once", async () => {
  await assert.rejects(() => run(path.join(process.execPath, "below a file"), []), ScriptError);
});

test("away from Linux the tests say where they run", () => {
  assert.throws(() => requireTestPlatform("win32", ["dotnet", "lint"]), /WSL 2/);
  assert.throws(() => requireTestPlatform("darwin", ["editor"]), /container/);
  requireTestPlatform("win32", ["lint"]);
  requireTestPlatform("linux", ["dotnet"]);
});
