import assert from "node:assert/strict";
import { after, before } from "node:test";
import { climb, corridor, hops, hostile, markup } from "./games.mjs";
import { Workbench, eventually, inEditor, shows, textOf } from "./workbench.mjs";

let bench;

before(async () => {
  bench = await Workbench.start({ files: { "climb.stela": climb, "hops.stela": hops, "hostile.stela": hostile, "corridor.stela": corridor(70) } });
});
after(() => bench?.stop());

const inPanel = (selector) => bench.panel.locator(selector);
const press = (name) => bench.panel.getByRole("button", { name, exact: true }).click();
const count = (selector, expected) => eventually(async () => assert.equal(await inPanel(selector).count(), expected));

inEditor("the graph shows the winners, and follows an edit", async () => {
  await bench.lens("Graph").click();
  await count(".node.unsolved", 2);
  await press("Solve");
  await shows(inPanel(".node.system text"), /✓ wall.*system wins\n✓ top/);

  await bench.retype("+ 1 }", "+ 0 }");
  await shows(inPanel(".node.mixed text"), /◐ wall.*height >= 100/);
  await bench.retype("+ 0 }", "+ 1 }");
  await count(".node.system", 2);
});

inEditor("a click on a location selects it in the source", async () => {
  await inPanel(".node").filter({ hasText: "top" }).click();
  await shows(bench.page.locator(".statusbar-item"), /Ln 13, Col 13 \(3 selected\)/);
});

inEditor("the user plays the environment, with undo and a run", async () => {
  await bench.lens("Play").click();
  await shows(inPanel(".play h2"), /You are the environment/);
  await inPanel(".turn").getByLabel("slip").check();
  await press("Step");
  await shows(inPanel(".state"), /at wall with height = 1$/);
  await shows(inPanel(".trace .reason"), /top/);
  await shows(inPanel(".node.current text"), /wall/);

  await press("Undo");
  await shows(inPanel(".state"), /height = 0$/);
  await press("Run 20 steps");
  await count(".trace tbody tr", 20);
});

inEditor("a play starts from any state, and a bad value is refused", async () => {
  await inPanel("summary").click();
  await inPanel(".restart").getByLabel("height").fill("high");
  await press("Start");
  await shows(inPanel(".notice"), /high/);
  await inPanel(".restart").getByLabel("height").fill("100");
  await press("Start");
  await shows(inPanel(".state"), /height = 100$/);
  await press("Step");
  await shows(inPanel(".outcome"), /system has won/);
});

inEditor("a click on an unrealizable verdict starts a play that the user loses", async () => {
  await bench.open("hops.stela");
  await bench.lens(/^Solve$/).click();
  await bench.lens("Unrealizable").click();
  await shows(inPanel(".play h2"), /You are the system/);
  await shows(inPanel(".state"), /at hopping with at = 1$/);
  await press("hopping { at := at - 2 }");
  await shows(inPanel(".state"), /at = -1$/);
});

inEditor("markup in names stays text in the panel, the hover and a notification", async () => {
  await bench.open("hostile.stela");
  await bench.command("Stela: Play");
  await eventually(async () => assert.ok((await textOf(inPanel(".state"))).includes(`at ${markup} with ${markup} =`)));
  await press("Run 20 steps");
  await count(".trace tbody tr", 20);
  assert.equal(await inPanel("img, b, a").count(), 0);

  await bench.hoverShows("img src=x><b>[go](command:stela.newGame) $(zap)`: int", /command:stela\.newGame/);
  assert.equal(await bench.page.locator(".monaco-hover:visible").locator("img, b, a[data-href*=newGame]").count(), 0);

  await bench.command("Stela: Export Controller");
  await shows(bench.notifications, /unrealizable.*command:stela\.newGame/i);
  assert.equal(await bench.notifications.locator("a").count(), 0);
  await bench.command("Notifications: Clear All Notifications");
});

inEditor("the page's policy stops a script that is not ours", async () => {
  const ran = await inPanel("body").evaluate((body) => {
    body.insertAdjacentHTML("beforeend", `<button id="probe" hidden onclick="this.title = 'ran'"></button>`);
    body.lastChild.click();
    return body.lastChild.title;
  });
  assert.equal(ran, "");
});

inEditor("70 locations open at a readable size, with pan and zoom", async () => {
  await bench.open("corridor.stela");
  await count(".node", 70);
  const first = inPanel(".node .body").first();
  const opened = await first.boundingBox();
  assert.ok(opened.height >= 18, `a location is ${opened.height} pixels high`);

  const surface = await inPanel(".graph").boundingBox();
  await bench.page.mouse.move(surface.x + 10, surface.y + 200);
  await bench.page.mouse.down();
  await bench.page.mouse.move(surface.x + 10, surface.y + 300, { steps: 4 });
  await bench.page.mouse.up();
  await eventually(async () => assert.equal(Math.round((await first.boundingBox()).y - opened.y), 100));

  await press("Fit");
  const last = await inPanel(".node .body").last().boundingBox();
  assert.ok(last.y > surface.y && last.y < surface.y + surface.height);
});

inEditor("the panel takes its colours from the theme", async () => {
  const background = () => inPanel("body").evaluate((body) => body.ownerDocument.defaultView.getComputedStyle(body).backgroundColor);
  assert.equal(await background(), "rgb(255, 255, 255)");
  await bench.command("Preferences: Toggle between Light/Dark Themes");
  await eventually(async () => assert.equal(await background(), "rgb(31, 31, 31)"));
});
