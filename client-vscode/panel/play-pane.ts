import type { PlayRequest, PlayView, Range } from "../src/protocol";
import { button, html, setChildren } from "./dom";
import { valueList, valuesForm } from "./play-values";
import { plot } from "./plot";
import { traceTable } from "./trace-table";

const stepsPerRun = 20;

/** The controls and the trace of a play. The play itself lives in the server. */
export class PlayPane {
  private readonly notice = html("p", { class: "notice", role: "alert" });
  private readonly body = html("div");
  readonly element = html("section", { class: "play", "aria-label": "Play", hidden: "" }, this.notice, this.body);
  private pending = false;

  constructor(
    private readonly request: (request: PlayRequest) => void,
    private readonly onMoved: (location: string | undefined) => void,
    private readonly reveal: (range: Range) => void,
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
    const hasRounds = view.trace.length > 0;
    setChildren(
      this.body,
      this.toolbar(view),
      stateLine(view),
      view.loopStart !== undefined && html("p", { class: "outcome" }, loopSentence(view.loopStart, view.trace.length)),
      this.turn(view),
      this.startForm(view),
      hasRounds && view.variables.length > 0 && plot(view),
      hasRounds && traceTable(view, this.reveal),
    );
    if (hadFocus !== undefined) {
      const successor = document.getElementById(hadFocus) ?? this.body.querySelector<HTMLElement>(".turn button");
      successor?.focus();
    }
    this.onMoved(view.location ?? undefined);
  }

  private toolbar(view: PlayView): HTMLElement {
    const undo = button("Undo", () => this.send({ action: "undo" }), { id: "undo" });
    const run = button(`Run ${stepsPerRun} steps`, () => this.send({ action: "run", steps: stepsPerRun }), {
      id: "run",
      title: "Your side moves at random",
    });
    undo.disabled = view.trace.length === 0;
    run.disabled = view.turn === "over";
    const title = html("h2", { class: "stretch" }, `You are the ${view.user ?? "spectator"}`);
    return html("div", { class: "row" }, title, undo, run, ...this.ending());
  }

  private turn(view: PlayView): HTMLElement {
    switch (view.turn) {
      case "over":
        return html("p", { class: "turn outcome" }, view.outcome);
      case "inputs": {
        const form = valuesForm("input", view.inputs, "Step", (values) => this.send({ action: "inputs", values }));
        return html("div", { class: "turn" }, form);
      }
      case "controls": {
        const submit = (values: Record<string, string>) => this.send({ action: "controls", values });
        return html("div", { class: "turn" }, inputsLine(view), valuesForm("control", view.controls ?? [], "Step", submit));
      }
      case "choice": {
        const choices = view.choices.map(({ text }, choice) =>
          button(text, () => this.send({ action: "choose", choice }), { id: `choice-${choice}`, class: "primary" }),
        );
        const row = html("div", { class: "row choices" }, "Your choice:", ...choices);
        return html("div", { class: "turn" }, inputsLine(view), row);
      }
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

function stateLine({ trace, location, variables, owed = [] }: PlayView): HTMLElement {
  return html(
    "p",
    { class: "state" },
    `Round ${trace.length + 1}, at `,
    html("code", {}, location ?? ""),
    variables.length > 0 && " with ",
    valueList(variables),
    owed.length > 0 && html("span", { class: "reason" }, ` (${owed.join("; ")})`),
  );
}

function inputsLine({ inputs, reason }: PlayView): HTMLElement {
  const picks = inputs.length > 0 && "The environment picks ";
  return html("p", {}, picks, valueList(inputs), " ", html("span", { class: "reason" }, reason));
}

function loopSentence(first: number, last: number): string {
  const rounds = first === last ? `Round ${first}` : `Rounds ${first} to ${last}`;
  return `↻ ${rounds} can repeat for ever, and then the system loses.`;
}
