// What the parts of a view hand each other.

/** The page that a view is in. */
interface Host {
  /** Is called when the user has changed the view's state. */
  onChange(): void;
  /**
   * Gets the lines of the rule that is being looked at, and whether the user has just turned to it.
   * A host that has the source also gets the machines of any rule that the state asks for.
   */
  onRule?(lines: Lines | null, isAsked: boolean): void;
}

/** What the user has chosen in a view, which can be kept as JSON. */
interface ViewState {
  /** The one that it was chosen in. */
  layout?: string;
  sample?: string;
  run?: RunPlace;
  tab?: string;
  construction?: ConstructionPlace;
  isConstructing?: boolean;
  mode?: string;
  rule?: string;
  /** Of a comparison. */
  sides?: ViewState[];
  /** What was typed for languages while lexers are compared, or the reverse. */
  otherSample?: string;
}

interface RunPlace {
  /** Where the piece starts. */
  at: number;
  step: number;
}

interface ConstructionPlace {
  phase: string;
  number: number;
}

type Preferences = Record<string, string | undefined>;

/** One layout of a view. */
interface Bench {
  element: HTMLElement;
  state: ViewState;
  load(data: PageData): void;
  /** What an arrow key steps, if it is pressed in this element. */
  guideAt(target: Element): Guide;
}

/** What a program makes of a text. Unless they are called bytes, offsets index the string. */
interface Run {
  text: string;
  pieces: Piece[];
  summary: string;
  stepsOf(piece: number, stage: string): Step[];
  /** The steps to light instead, where one rule is shown alone. */
  loneStepsOf?(piece: number): Step[] | undefined;
  /** For the article. */
  sectionOf?(piece: number): Section;
}

interface Piece {
  from: number;
  to: number;
  bytes: [start: number, end: number];
  name: string;
  /** As in `lexloom tokenize`. */
  kind: string | null;
  style: string;
  groups?: (Group & { text: string })[];
  /** Why it is an error. */
  message?: string | null;
  /** That it is trivia, or what it was meant to be. */
  note?: string;
  /** The rule that has won. */
  rule?: LexerRule;
  /** Of a whole text, such as "accepted". */
  verdict?: string;
  /** Whether the other side of a comparison has something else here. */
  differs?: boolean;
}

interface Step {
  /** What this step reads. */
  from: number;
  to: number;
  symbol: number | null;
  /** The states before and after it. `state` is null if there is no move. */
  previous: number | null;
  state: number | null;
  /** The end of the last accept. */
  matched: number | null;
  note: string;
  /** On a scan's first step: the name of the fused table's row, and where its bail rows end. */
  fused?: { row: string; bailsEnd: number };
  /** Within a match that has groups: the same step in their tagged DFA, which reads bytes. */
  tagged?: Pick<Step, "symbol" | "previous" | "state">;
}

/** What steps through something, and says what its step lights. */
interface Guide {
  scene: Scene;
  move(by: number): void;
  jump(by: number): void;
}

interface Scene {
  lightOf(machine: Machine): Light;
  /** The stage that the step reads from, which is shown above the one that it makes. */
  source?: string;
}

/** What to light in one machine. */
interface Light {
  current: number[];
  /** States that take part, and are lit less. */
  marked: number[];
  moves: Move[];
  /** The moves that have led to the current states. */
  trail: Move[];
  /** What a search has found. */
  found?: number[];
  stuck: boolean;
  /** The state to look around, if not the first current one. */
  centre?: number;
  /** What to draw of a machine that is too large. */
  part?: number[];
  built?: Built;
  /** A state in no block has been dropped. */
  blockOf?: Map<number, Block>;
}

/** A cell, and its arrow. The target is null where there is no move. */
interface Move {
  source: number;
  column: number;
  target: number | null;
  isSilent?: boolean;
}

/** What there is of a machine that is not finished. */
interface Built {
  states: Set<number>;
  hasCell(state: number, column: number): boolean;
}

interface Block {
  members: number[];
  /** The class of its colour. */
  hue: string;
}

interface Arrow {
  source: number;
  label: number;
  target: number;
}

/** A part of a machine to draw. */
interface Excerpt {
  states: number[];
  arrows: Arrow[];
  /** The states that are there only as the path to another. */
  passed?: number[];
}

/** What an excerpt is: the whole machine, the states of a step, or those around one. */
type Extent = "whole" | "step" | "around";

interface Point {
  x: number;
  y: number;
}

/** A box, given by its top left corner. */
interface Bounds extends Point {
  width: number;
  height: number;
}

/** An arrow's curve. Its head points from `handle` to `tip`. */
interface Line {
  path: string;
  handle: Point;
  tip: Point;
}

interface Layout {
  bounds: Bounds;
  nodes: (Point & { state: number; width: number; caption: string; isEcho?: boolean })[];
  entries: (Point & { state: number; text: string; line: Line })[];
  edges: (Point & { arrow: Arrow; text: string; width: number; line: Line })[];
}
