// Stela's additions to LSP (docs/protocol.md), and the messages between the extension and its panel.
// Every string from the server may hold a user's text, and is shown as text only.

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export type Player = "system" | "environment";

export interface Status {
  uri: string;
  version: number;
  state: "unsolved" | "invalid" | "solving" | "solved" | "stopped" | "timedOut" | "failed";
  verdict?: "realizable" | "unrealizable" | "unknown" | null;
  outdated: boolean;
  cause?: string | null;
  text: string;
}

export interface GraphNode {
  id: number;
  name: string;
  range: Range;
  start: boolean;
  mark?: string | null;
  winner?: Player | "mixed" | "undecided" | null;
  hint?: string | null;
}

export interface GraphEdge {
  from: number;
  to: number;
  labels: string[];
  count: number;
  range: Range;
}

export interface Subgame {
  player: Player;
  nodes: number[];
  description: string;
}

export interface Graph {
  status: Status;
  objective: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  subgames: Subgame[];
}

export type PlayRequest =
  | { action: "start"; location?: string; values?: Record<string, string> }
  | { action: "inputs" | "controls"; values: Record<string, string> }
  | { action: "choose"; choice: number }
  | { action: "run"; steps: number }
  | { action: "undo" };

export interface PlayValue {
  name: string;
  type: "bool" | "int" | "real" | "enum";
  value: string;
  display?: string;
  number?: number;
  options?: string[];
}

export interface PlayStep {
  round: number;
  from: string;
  inputs: PlayValue[];
  choice: string;
  to: string;
  variables: PlayValue[];
  reason: string;
  controls?: PlayValue[];
  owed?: string[];
  range?: Range;
}

export interface PlayView {
  user?: Player | null;
  turn: "inputs" | "controls" | "choice" | "over";
  location?: string | null;
  variables: PlayValue[];
  inputs: PlayValue[];
  reason?: string | null;
  choices: { text: string }[];
  trace: PlayStep[];
  outcome?: string | null;
  error?: string | null;
  locations: string[];
  controls?: PlayValue[];
  startValues?: PlayValue[];
  owed?: string[];
  loopStart?: number;
  range?: Range;
}

export type ToPanel =
  | { kind: "graph"; graph: Graph }
  | { kind: "noGraph"; reason: string }
  | { kind: "playPending" }
  | { kind: "play"; view: PlayView }
  | { kind: "playRefused"; reason: string };

export type FromPanel =
  | { kind: "ready" }
  | { kind: "solve" }
  | { kind: "stop" }
  | { kind: "playClosed" }
  | { kind: "reveal"; range: Range }
  | { kind: "play"; request: PlayRequest };
