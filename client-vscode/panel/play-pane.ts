import type { PlayRequest, PlayStep, PlayValue, PlayView } from "../src/protocol";
import { button, html, setChildren } from "./dom";

const stepsPerRun = 20;
const mostRowsShown = 200;

/** The controls and the trace of a play. The play itself lives in the server. */
export class PlayPane {
  private readonly notice = html("p", { class: "notice", role: "alert" });
  private readonly body = html("div");
  readonly element = html("section", { class: "play", "aria-label": "Play", hidden: "" }, this.notice, this.body);
  private pending = false;

  constructor(
    private readonly request: (request: PlayRequest) => void,
    private readonly onMoved: (location: string | undefined) => void,
  ) {}

  wait(): void {
    this.pending = true;
    this.element.hidden = false;
    this.element.setAttribute("aria-busy", "true");
    if (!this.body.hasChildNodes()) this.body.append(html("p", {}, "Solving the game, to play it..."));
  }

  refuse(reason: string): void {
    this.settle(reason);
    if (!this.body.querySelector("button")) setChildren(this.body, html("div", { class: "row" }, ...this.ending()));
  }

  warnOutdated(): void {
    if (!this.element.hidden && !this.pending) this.notice.textContent = "The game has changed since this play began. Start a new play.";
  }

  close(): void {
    this.settle("");
    this.element.hidden = true;
    this.body.replaceChildren();
    this.onMoved(undefined);
  }

  show(view: PlayView): void {
    // A refusal leaves the play as it was, and so what the user has typed stays too.
    if (view.error) {
      this.refuse(view.error);
      return;
    }
    this.settle("");
    const hadFocus = this.element.contains(document.activeElement) ? document.activeElement?.id : undefined;
    const undo = button("Undo", () => this.send({ action: "undo" }), { id: "undo" });
    const run = button(`Run ${stepsPerRun} steps`, () => this.send({ action: "run", steps: stepsPerRun }), { id: "run", title: "Your side moves at random" });
    undo.disabled = view.trace.length === 0;
    run.disabled = view.turn === "over";
    setChildren(
      this.body,
      html("div", { class: "row" }, html("h2", { class: "stretch" }, `You are the ${view.user ?? "spectator"}`), undo, run, ...this.ending()),
      html("p", { class: "state" }, `Round ${view.trace.length + 1}, at `, html("code", {}, view.location ?? ""), view.variables.length > 0 && " with ", html("code", {}, listOf(view.variables))),
      this.turn(view),
      this.startForm(view),
      view.trace.length > 0 && traceTable(view.trace),
    );
    if (hadFocus !== undefined) (document.getElementById(hadFocus) ?? this.body.querySelector<HTMLElement>(".turn button"))?.focus();
    this.onMoved(view.location ?? undefined);
  }

  private turn(view: PlayView): HTMLElement {
    switch (view.turn) {
      case "over":
        return html("p", { class: "turn outcome" }, view.outcome);
      case "inputs":
        return html("div", { class: "turn" }, valuesForm("input", view.inputs, "Step", (values) => this.send({ action: "inputs", values })));
      case "choice":
        return html(
          "div",
          { class: "turn" },
          html("p", {}, view.inputs.length > 0 && "The environment picks ", html("code", {}, listOf(view.inputs)), " ", html("span", { class: "reason" }, view.reason)),
          html("div", { class: "row choices" }, "Your choice:", ...view.choices.map(({ text }, choice) => button(text, () => this.send({ action: "choose", choice }), { id: `choice-${choice}`, class: "primary" }))),
        );
    }
  }

  private startForm(view: PlayView): HTMLElement {
    const location = html("select", {}, ...view.locations.map((name) => html("option", { value: name }, name)));
    location.value = view.location ?? "";
    const form = valuesForm("variable", view.variables, "Start", (values) => this.send({ action: "start", location: location.value, values }));
    form.prepend(html("label", {}, "location", location));
    return html("details", { class: "restart" }, html("summary", {}, "Start from another state"), form);
  }

  private ending(): HTMLElement[] {
    return [button("New play", () => this.send({ action: "start" }), { id: "new" }), button("Close", () => this.close())];
  }

  /** A second click before the answer would be about a state that has passed. */
  private send(request: PlayRequest): void {
    if (this.pending) return;
    this.wait();
    this.request(request);
  }

  private settle(notice: string): void {
    this.pending = false;
    this.element.removeAttribute("aria-busy");
    this.notice.textContent = notice;
  }
}

/** A field for each value. A number that is left empty is left out. */
function valuesForm(id: string, values: PlayValue[], action: string, submit: (values: Record<string, string>) => void): HTMLElement {
  const fields = values.map(({ name, type, value }, index) => {
    const input = html("input", { id: `${id}-${index}`, type: type === "bool" ? "checkbox" : "text", value, placeholder: type });
    input.checked = value === "true";
    return { name, input, read: () => (type === "bool" ? String(input.checked) : input.value.trim()) };
  });
  const send = () => submit(Object.fromEntries(fields.filter((field) => field.read()).map((field) => [field.name, field.read()])));
  const form = html("div", { class: "row" }, ...fields.map(({ name, input }) => html("label", {}, name, input)), button(action, send, { id, class: "primary" }));
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) send();
  });
  return form;
}

/** The newest round comes first, next to the controls. */
function traceTable(trace: PlayStep[]): HTMLElement {
  const rows = trace.slice(-mostRowsShown).reverse().map((step) =>
    html(
      "tr",
      {},
      html("td", {}, String(step.round)),
      html("td", {}, html("code", {}, listOf(step.inputs))),
      html("td", {}, html("code", {}, `${step.from} → ${step.choice}`), html("div", { class: "reason" }, step.reason)),
      html("td", {}, html("code", {}, listOf(step.variables))),
    ),
  );
  const head = html("tr", {}, ...["Round", "Inputs", "Move", "Afterwards"].map((title) => html("th", {}, title)));
  const caption = trace.length > mostRowsShown && html("caption", {}, `The last ${mostRowsShown} rounds`);
  return html("table", { class: "trace" }, caption, html("thead", {}, head), html("tbody", {}, ...rows));
}

function listOf(values: PlayValue[]): string {
  return values.map(({ name, value }) => `${name} = ${value}`).join(", ");
}
