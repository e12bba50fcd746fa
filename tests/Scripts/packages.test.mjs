import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inRoot, version } from "../../scripts/lib/paths.mjs";

const read = (file) => readFileSync(inRoot(file), "utf8");
const manifest = JSON.parse(read("client-vscode/package.json"));

test("every package has the same version", () => {
  assert.equal(manifest.version, version);
  assert.equal(/<Version>(.*)<\/Version>/.exec(read("Directory.Build.props"))[1], version);
});

test("the lock files work with any registry", () => {
  for (const folder of [".", "client-vscode", "scripts/code-server"]) {
    assert.doesNotMatch(read(`${folder}/package-lock.json`), /"resolved"/);
  }
});

test("the notices name every NuGet package that is shipped", () => {
  const notices = read("licenses/THIRD-PARTY-NOTICES.txt");
  const families = [...notices.matchAll(/([\w.]+\.)\*/g)].map((match) => match[1]);
  const { libraries } = JSON.parse(read("server/Stela.Cli/obj/project.assets.json"));
  const shipped = Object.entries(libraries).filter(([, { files }]) => files?.some((file) => /^lib\/.*\.dll$/.test(file))).map(([key]) => key.split("/")[0]);
  assert.ok(shipped.includes("Microsoft.Z3"));
  assert.deepEqual(shipped.filter((name) => !notices.includes(name) && !families.some((family) => name.startsWith(family))), []);
});

test("the editor guide has every setting and command", () => {
  const guide = read("docs/editor.md");
  const { configuration, commands } = manifest.contributes;
  const names = [...Object.keys(configuration.properties), ...commands.map((command) => command.title)];
  assert.deepEqual(names.filter((name) => !guide.includes(name)), []);
});
