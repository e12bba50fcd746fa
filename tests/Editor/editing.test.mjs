import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { collatz, countdown, ferry } from "./games.mjs";
import { Workbench, eventually, inEditor, shows, textOf } from "./workbench.mjs";

let bench;

before(async () => {
  const files = {
    "ferry.stela": ferry,
    "live.stela": ferry,
    "manual.stela": ferry,
    "gap.stela": ferry.replace("otherwise ->", "when fuel > 0 && distance > 0 ->"),
    "overlap.stela": ferry.replace("fuel < 0", "fuel <= 0"),
    "names.stela": ferry,
    "export.stela": ferry,
    "countdown.rpg": countdown,
    "collatz.stela": collatz,
  };
  bench = await Workbench.start({ files });
});
after(() => bench?.stop());

const noErrors = () => eventually(async () => assert.equal(await bench.errors.count(), 0));

inEditor("the main job: see an overlap, mend it, hover, solve, read the hint", async () => {
  await bench.lens("Solve").waitFor();
  await bench.retype("< 0 -> adrift", "<= 0 -> adrift");
  await bench.errors.first().waitFor();
  await bench.hoverShows("fuel >= 0 &&", /Both guards hold when .*fuel = 0/);
  await bench.lens("Fix 1 error to solve").waitFor();

  await bench.retype("<= 0 -> adrift", "< 0 -> adrift");
  await noErrors();
  await bench.hoverShows("crossing where distance >= 0", /abstract state/i);
  await bench.page.keyboard.press("Escape");

  await bench.lens(/^Solve$/).click();
  await shows(bench.lines, /location crossing .*\{\W*system wins iff (fuel >= 2 \* distance|2 \* distance <= fuel)/);
  await shows(bench.lines, /location adrift .*\}\W*✗ system loses/);
  await bench.lens("Realizable").waitFor();
  await shows(bench.status, /Stela: Realizable/);
});

inEditor("the hints follow a changed constant without a click", async () => {
  await bench.open("live.stela");
  await bench.solve(/Realizable/);
  await bench.retype("cost = 2", "cost = 3");
  await shows(bench.lines, /location crossing .*\{\W*system wins iff (fuel >= 3 \* distance|3 \* distance <= fuel)/);
  await shows(bench.status, /Stela: Unrealizable/);
});

inEditor("a setting applies at once, and an old hint says that it is outdated", async () => {
  await bench.configure({ "stela.solve.automatic": "never" });
  await bench.open("manual.stela");
  await bench.solve(/Realizable/);
  await bench.retype("cost = 2", "cost = 1");
  await shows(bench.lines, /location crossing .*outdated: ◐ system wins iff/);
  await shows(bench.status, /outdated/);
  await bench.editor.locator(".editor-actions").getByLabel(/^Solve/).click();
  await shows(bench.lines, /location crossing .*\{\W*system wins iff (fuel >= distance|distance <= fuel)/);
});

inEditor("a quick fix closes a gap between guards", async () => {
  await bench.open("gap.stela");
  await bench.errors.first().waitFor();
  await bench.putCursorAt("crossing where distance >= 0");
  await bench.page.keyboard.press("ControlOrMeta+.");
  await shows(bench.page.locator(".action-widget .monaco-list-row.focused"), /otherwise/);
  await bench.page.keyboard.press("Enter");
  await shows(bench.lines, /otherwise ->/);
  await noErrors();
});

inEditor("rename changes every use", async () => {
  await bench.open("names.stela");
  await bench.putCursorAt("fuel: int");
  await bench.page.keyboard.press("F2");
  await bench.page.locator(".rename-input:focus").fill("diesel");
  await bench.page.keyboard.press("Enter");
  await shows(bench.lines, /diesel := diesel - cost/);
  await bench.page.keyboard.press("ControlOrMeta+S");
  await eventually(() => assert.equal(readFileSync(bench.pathOf("names.stela"), "utf8"), ferry.replaceAll("fuel", "diesel")));
});

inEditor("an .rpg file is solved from the palette, and converted", async () => {
  await bench.open("countdown.rpg");
  await bench.command("Stela: Solve");
  await shows(bench.lines, /loc count 0\W*system wins iff x >= 0/);
  await bench.command("Stela: Convert to Another Format");
  await bench.page.locator(".quick-input-list .label-name").getByText(".stela").click();
  await shows(bench.page.locator(".editor-group-container").nth(1).locator(".view-line"), /win eventually zero/);
  await bench.command("View: Revert and Close Editor");
});

inEditor("the title bar's Stop ends a solve that would not end", async () => {
  await bench.open("collatz.stela");
  await bench.lens(/^Solve$/).click();
  await bench.lens("Stop").waitFor();
  await bench.editor.locator(".editor-actions").getByLabel(/^Stop/).click();
  await shows(bench.status, /stopped/i);
  assert.doesNotMatch(await textOf(bench.lines), /location step.*system wins iff/);
});

inEditor("Export controller saves C beside the game", async () => {
  await bench.open("export.stela");
  await bench.solve(/Realizable/);
  await bench.lens("Export controller").click();
  await eventually(async () => assert.equal(await bench.page.locator(".quick-input-box input").inputValue(), bench.pathOf("export.c")));
  await bench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await eventually(() => assert.match(readFileSync(bench.pathOf("export.c"), "utf8"), /export_step\(/));
  await bench.page.locator(".tab.active", { hasText: "export.c" }).waitFor();
  await bench.command("View: Close Editor");
});

inEditor("New Game gives an unsaved game that is realizable", async () => {
  await bench.command("Stela: New Game");
  await shows(bench.lines, /location heating/);
  await bench.lens(/^Solve$/).click();
  await shows(bench.lines, /location heating \{\W*system wins iff 16 <= temp <= 24/);
  await shows(bench.status, /Stela: Realizable/);
});

inEditor("a diagnostic's code opens its section of the manual", async () => {
  await bench.open("overlap.stela");
  await bench.hoverShows("fuel >= 0 &&", /Both guards hold/);
  await bench.page.locator(".monaco-hover:visible").getByText("overlapping-guards").click();
  await shows(bench.panel.locator("#overlapping-guards"), /overlapping-guards/);
  await bench.command("View: Close Editor");
});

inEditor("Get Started opens the walkthrough", async () => {
  await bench.command("Stela: Get Started");
  await shows(bench.panel.locator("table"), /The environment picks it afresh/);
});
