import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { executable } from "../../scripts/lib/paths.mjs";
import { ferry } from "./games.mjs";
import { Workbench, eventually, inEditor, shows, textOf } from "./workbench.mjs";

let bench;

before(async () => {
  const settings = { "security.workspace.trust.startupPrompt": "never" };
  bench = await Workbench.start({ files: { "ferry.stela": ferry }, settings, workspaceTrust: true });
});
after(() => bench?.stop());

function script(name, body) {
  bench.write(name, `#!/bin/sh\n${body}\n`);
  chmodSync(bench.pathOf(name), 0o755);
  return bench.pathOf(name);
}

async function reload() {
  await bench.page.reload();
  await bench.lines.first().waitFor();
}

async function configure(settings) {
  await bench.command("Notifications: Clear All Notifications");
  await bench.configure(settings);
  await bench.open("ferry.stela");
}

async function theOneMessageIs(pattern) {
  await shows(bench.notifications, pattern);
  assert.equal(await bench.notifications.count(), 1, await textOf(bench.notifications));
}

test("the browser editor listens on 127.0.0.1 and asks for the password", async () => {
  const { origin, password } = bench.server;
  const logIn = (guess) => fetch(`${origin}/login`, { method: "POST", body: new URLSearchParams({ password: guess }), redirect: "manual" });
  assert.equal(new URL(origin).hostname, "127.0.0.1");
  assert.match((await fetch(origin, { redirect: "manual" })).headers.get("location"), /login/);
  assert.equal((await fetch(`${origin}/vscode-remote-resource?path=${bench.pathOf("ferry.stela")}`)).status, 401);
  assert.equal((await logIn("wrong")).headers.get("set-cookie"), null);
  assert.match((await logIn(password)).headers.get("set-cookie"), /code-server-session=/);
});

inEditor("a missing executable gives one message with the remedy", async () => {
  await configure({ "stela.server.path": bench.pathOf("nothing") });
  await theOneMessageIs(/no Stela server executable at .*nothing.*stela\.server\.path/);
  await shows(bench.status, /not running/);
});

inEditor("a program that is no server gives one message, and is not started again", async () => {
  await configure({ "stela.server.path": script("quits", `echo started >> "$0.log"; exit 1`) });
  await theOneMessageIs(/did not start as a Stela server/);
  assert.equal(readFileSync(bench.pathOf("quits.log"), "utf8"), "started\n");
});

inEditor("a wrong Z3 gives one message with the remedy", async () => {
  await configure({ "stela.z3.path": bench.pathOf("ferry.stela") });
  await theOneMessageIs(/cannot be loaded.*Install Z3/);
});

inEditor("a server that dies is started again, but not for ever", async () => {
  const log = bench.pathOf("mortal.log");
  const started = () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").map(Number) : []);
  await configure({ "stela.server.path": script("mortal", `echo $$ >> "$0.log"; exec "${executable}" "$@"`) });
  for (let life = 1; life <= 3; life++) {
    await eventually(() => assert.equal(started().length, life));
    // Only this life can give a verdict, so it has finished starting when it is killed.
    await bench.solve(/Realizable/);
    process.kill(started().at(-1), "SIGKILL");
    await shows(bench.notifications, life < 3 ? /stopped unexpectedly/ : /was not started again/);
    await shows(bench.status, life < 3 ? /not solved/i : /not running/);
  }
  assert.equal(started().length, 3);

  await bench.command("Stela: Restart Server");
  await shows(bench.status, /not solved/i);
});

inEditor("a workspace chooses the executable and Z3 only once it is trusted", async () => {
  await configure({});
  const chosen = script("chosen", `echo "$STELA_Z3" > "$0.log"; exec "${executable}" "$@"`);
  bench.write(".vscode/settings.json", JSON.stringify({ "stela.server.path": chosen, "stela.z3.path": bench.pathOf("libz3.so") }));
  await reload();
  await bench.lens(/^Solve$/).click();
  await shows(bench.status, /Realizable/);
  assert.equal(existsSync(`${chosen}.log`), false);

  await bench.command("Workspaces: Manage Workspace Trust");
  await bench.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  await eventually(() => assert.equal(readFileSync(`${chosen}.log`, "utf8").trim(), bench.pathOf("libz3.so")));
});
