// What `src/html/data.rs` puts in the page, and what the modules hand each other.

type SymbolRange = [first: number, last: number];

interface PageData {
  title: Prose;
  article: Section[];
  machines: Machine[];
  program: LexerProgram | LanguageProgram | null;
  construction: Construction | null;
}

type Prose = (string | { code: string })[];

interface Section {
  heading: string | null;
  blocks: (Prose | Table)[];
}

interface Table {
  name: string;
  header: string[];
  rows: string[][];
}

interface Machine {
  stage: "nfa" | "dfa" | "minimal" | "tables" | "groups";
  title: string;
  setHeading: string;
  columns: { label: string; ranges: SymbolRange[] }[];
  labels: { text: string; columns: number[]; silent: boolean; effect: string | null }[];
  states: MachineState[];
  omitted: number;
  /** For each state of the program, or of its tagged DFAs, the states here that stand for it. */
  counterparts: number[][];
}

interface MachineState {
  name: string;
  start: string | null;
  accepts: string | null;
  /** Or the notes of a fused table's row, or the groups of a tagged DFA's state. */
  set: string | null;
  visited: boolean;
  arrows: [label: number, target: number][];
}

interface LanguageProgram {
  kind: "language";
  input: string;
  stage: string;
  words: string[];
  columns: SymbolRange[][];
  /** These three are for the article's section on the run. */
  runHeading: string;
  runTableName: string;
  runTableHeader: string[];
  sentences: LanguageSentences;
  states: {
    /** By stage; null where that has no such state. */
    names: Record<string, string | null>;
    accepting: boolean;
    next: (number | null)[];
  }[];
}

/** Templates from `lexloom-inspect/src/explain/sentences.rs`. `written…` are for the article. */
interface LanguageSentences {
  /** What each stage is called within a sentence. */
  automata: Record<string, string>;
  starts: string;
  moves: string;
  noMove: string;
  unknownSymbol: string;
  accepted: EndingSentences;
  rejected: EndingSentences;
  writtenNoMove: Prose;
  writtenUnknownSymbol: Prose;
}

interface EndingSentences {
  summary: string;
  inState: string;
  inSet: string;
  conclusion: string;
  written: Prose;
}

interface Construction {
  /** The regex, a character at a time; null for a table. */
  pattern: string[] | null;
  phases: Phase[];
}

interface Phase {
  title: string;
  steps: ConstructionStep[];
}

type ConstructionStep = FragmentStep | SubsetStep | RoundStep | ResultStep;

/** A piece of the pattern becomes the NFA's states from `start` to `end`. */
interface FragmentStep {
  kind: "fragment";
  note: Prose;
  span: [from: number, to: number];
  start: number;
  end: number;
  /** The states that get their moves in this step. */
  sources: number[];
}

/** A cell of the DFA is found, or with no `from`, its start. */
interface SubsetStep {
  kind: "subset";
  note: Prose;
  from: number | null;
  column: number;
  to: number | null;
}

/** A partition of the DFA's live states. */
interface RoundStep {
  kind: "round";
  note: Prose;
  blocks: number[][];
  /** The splits that the note gives reasons for. */
  splits: [stays: number, leaves: number, column: number][];
}

/** An automaton is finished. */
interface ResultStep {
  kind: "result";
  note: Prose;
  stage: string;
}

/** The DFA before minimization. A context is 0 to 4, as `contextOf` gives it. */
interface LexerProgram {
  kind: "lexer";
  input: string;
  stage: string;
  isText: boolean;
  classes: Classes;
  modes: string[];
  firstMode: number;
  modeDepth: number;
  /** For each mode. */
  ends: (End | null)[];
  unmatched: string | null;
  messages: Record<Fault, string>;
  sentences: LexerSentences;
  rules: LexerRule[];
  /** For each entry, a state for each context. The modes come first. */
  starts: number[][];
  fusedStarts: string[][];
  /** The fused table's rows below this bail. */
  fusedBailsEnd: number;
  /** `moves` are two of the lists below: for ASCII, and for the other symbols. */
  states: { moves: number[]; accepts: Accept[] }[];
  /** Lists of first symbol, last symbol and target. */
  moves: number[][];
  /** By "winner,loser". */
  reasons: Record<string, string>;
}

/** Templates from `lexloom-inspect/src/lexer/sentences.rs`. */
interface LexerSentences {
  starts: string;
  startsInMode: string;
  emptyMatchIgnored: string;
  reads: string;
  conditionHolds: string;
  conditionFails: string;
  matches: string;
  matchedEarlier: string;
  noMatchYet: string;
  lazyCut: string;
  inputEnds: string;
  noMove: string;
  unmatched: string;
  goesBack: string;
  emptyMatch: string;
  longestMatch: string;
  beats: string;
  groups: string;
  groupAt: string;
  groupAbsent: string;
  closed: string;
  closedNested: string;
  unclosed: string;
  unclosedNested: string;
  tooDeep: string;
  fails: string;
  modeChanges: string;
}

/** What the end of input gives: a token, or an error with a message. */
interface End {
  kind: string | null;
  message: string | null;
  /** Whether the mode has this rule to itself. */
  isOwn: boolean;
  note: string;
}

interface LexerRule {
  name: string;
  /** What it is called at the start of a sentence. */
  subject: string;
  /** The message of a `fail` rule. */
  message: string | null;
  style: "skip" | "error" | "word" | "mark" | number;
  then: { change: "push" | "switch" | "pop"; mode: number }[];
  /** The same changes, as a spec writes them. */
  thenText: string | null;
  /** The entry that matches a nested rule's delimiters. */
  nest: number | null;
  until: Until | null;
  groups: TaggedDfa | null;
}

interface Until {
  /** Bytes, and names of groups. */
  pieces: (number[] | string)[];
  /** Null if case matters. Else letters beyond ASCII, each with the lowest letter that it matches. */
  folds: [number, number][] | null;
}

interface TaggedDfa {
  names: [group: number, name: string][];
  /** The number of its first state among those of all the tagged DFAs. */
  first: number;
  /** A state for each context. */
  starts: number[];
  states: {
    moves: [first: number, last: number, target: number, copies: [to: number, from: number][]][];
    /** For each way to match, the registers of each group's start and end. */
    results: number[][];
  }[];
}

interface Accept {
  rule: number;
  /** A bit for each context that the next byte may have. */
  after: number;
  opens?: boolean;
  /** Which result of the tagged DFA counts, if not the first. */
  way?: number;
  demand?: string;
  /** `truth` is indexed by 2 if the entry matches the character before, plus 1 if it matches ahead. */
  test?: { entry: number; truth: boolean[] };
  cut?: number;
}

type Fault = "unmatched" | "unclosed" | "too deep";

/** The longest match of a scan. A closer makes its token longer. */
interface Match {
  accept: Accept;
  end: number;
}

interface Group {
  name: string;
  /** Null if it took no part. */
  bytes: [start: number, end: number] | null;
}

interface Lexeme {
  start: number;
  end: number;
  mode: number;
  /** Whether there is a mode to pop. Without one, an empty match does not count. */
  canPop: boolean;
  /** A lexeme with a match can still have a fault, such as a missing closer. */
  match: Match | null;
  groups: Group[];
  fault: Fault | null;
  eof?: End;
}

/**
 * Ascending: the first code of each run of characters beyond ASCII, and the symbol of its class.
 * Null where the symbols are bytes.
 */
type Classes = [start: number, symbol: number][] | null;

/** A state, and the offset that has been read up to. */
interface Place {
  state: number;
  end: number;
}

interface ScanMove {
  end: number;
  state: number;
  accepts: { accept: Accept; holds: boolean }[];
  /** The state that the scan goes on from, which differs after a cut. */
  onward: number;
}

/** What a program makes of a text. Unless they are called bytes, offsets index the string. */
interface Run {
  pieces: Piece[];
  summary: string;
  stepsOf(piece: number, stage: string): Step[];
  /** For the article. */
  section?: Section;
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
  /** Cells, and their arrows. The target is null where there is no move. */
  moves: { source: number; column: number; target: number | null }[];
  stuck: boolean;
  /** The state to look around, if not the first current one. */
  centre?: number;
  /** What to draw of a machine that is too large. */
  part?: number[];
  built?: Built;
  /** A state in no block has been dropped. */
  blockOf?: Map<number, Block>;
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
  nodes: (Point & { state: number; width: number; caption: string })[];
  entries: (Point & { state: number; text: string; line: Line })[];
  edges: (Point & { arrow: Arrow; text: string; width: number; line: Line })[];
}
