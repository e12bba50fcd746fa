import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { inRoot } from "../../scripts/lib/paths.mjs";
import { Workbench, eventually, inEditor, shows } from "./workbench.mjs";

const read = (file) => readFileSync(inRoot(file), "utf8");

const counter = `input int step
state int x

game Reachability from counting {
  loc counting 0
  loc done 1
  from counting to done with [x = 0] && keep(x)
  from counting to counting with [x' = y - 1]
  from done to done with keep(x)
}
`;

const thirds = `input heat: real in 0..1
var level: real
start run where level == 1
guarantee always level <= 2
location run { -> run { level := level / 3 + heat } }
`;

let bench;

before(async () => {
  const files = {
    "conflict.stela": read("tests/cases/why/two-of-four.stela"),
    "needless.stela": read("tests/cases/why/one-assumption-too-many.stela"),
    "tank.stela": read("tests/cases/why/tank-size.stela"),
    "blocked.stela": read("examples/11-junction.stela").replace("assume always eventually !blocked\n", ""),
    "thirds.stela": thirds,
    "counter.issy": counter,
  };
  bench = await Workbench.start({ files });
});
after(() => bench?.stop());

const inPanel = (selector) => bench.panel.locator(selector);
const press = (name) => bench.panel.getByRole("button", { name, exact: true }).click();
const count = (locator, expected) => eventually(async () => assert.equal(await locator.count(), expected));

inEditor("the guarantees in conflict are marked, and Why? names them", async () => {
  await bench.lens(/^Solve$/).click();
  await count(bench.editor.locator(".squiggly-warning"), 2);
  await bench.lens("Why?").click();
  await shows(bench.notifications, /cannot meet lines 6 and 8 together/);
  await bench.command("Notifications: Clear All Notifications");
});

inEditor("a needless assumption is marked, and a formula's hover reads it in words", async () => {
  await bench.open("needless.stela");
  await bench.solve(/Realizable/);
  await bench.hoverShows("always eventually !rainy", /unneeded-assumption/);
  await bench.hoverShows("always eventually !blocked", /again and again/);
  await bench.page.keyboard.press("Escape");
});

inEditor("the lens on a constant gives the values that are realizable", async () => {
  await bench.open("tank.stela");
  await bench.lens("Solve for capacity").click();
  await bench.lens("realizable iff capacity >= 5").waitFor();
});

inEditor("an .issy file shows an error, is mended and solved, and gets its hint", async () => {
  await bench.open("counter.issy");
  await bench.hoverShows("y - 1", /'y'/);
  await bench.retype("y - 1", "x - 1");
  await count(bench.errors, 0);
  await bench.lens(/^Solve$/).click();
  await shows(bench.lines, /loc counting 0\W*system wins iff x >= 0/);
});

inEditor("typing Stela: Solve in the palette and pressing Enter solves", async () => {
  await bench.open("thirds.stela");
  await bench.page.keyboard.press("F1");
  await bench.page.keyboard.type("Stela: Solve");
  await shows(bench.page.locator(".quick-input-list .monaco-list-row.focused .label-name"), /^Stela: Solve$/);
  await bench.page.keyboard.press("Enter");
  await shows(bench.status, /Stela: Realizable/);
});

inEditor("a play plots each variable, rounds reals, and marks the current rule", async () => {
  await bench.lens("Play").click();
  await inPanel(".turn").getByLabel("heat").fill("0");
  await press("Step");
  await shows(inPanel('.trace [title="Exactly 1/3"]'), /^≈0\.333/);
  assert.equal(await inPanel(".plot path").getAttribute("d"), "M0,0L1,1");
  await count(bench.editor.locator('.view-overlays [class*="TextEditorDecorationType"]'), 1);
  await press("Close");
  await count(bench.editor.locator('.view-overlays [class*="TextEditorDecorationType"]'), 0);
});

inEditor("the user picks an enum control, and sees the loop that loses", async () => {
  await bench.open("blocked.stela");
  await bench.command("Stela: Play");
  await shows(inPanel(".play h2"), /You are the system/);
  await inPanel(".turn").getByLabel("green").selectOption("east");
  await press("Step");
  await shows(inPanel(".trace tbody .value"), /east/);
  await press("Run 20 steps");
  await shows(inPanel(".outcome"), /can repeat for ever/);
  await shows(inPanel(".state"), /waiting for on(North|East) == 0/);
});

inEditor("pointing at a location shows its moves in the user's names", async () => {
  await inPanel(".node").hover();
  await shows(inPanel(".details"), /green == north/);
});
