// What `src/html/data.rs` puts in the page, and what the scanner makes of it.

type SymbolRange = [first: number, last: number];

interface PageData {
  title: Prose;
  article: Section[];
  machines: Machine[];
  program: LexerProgram | LanguageProgram | null;
  construction: Construction | null;
  /** The sides of a comparison, as `left` and `right`. Or rules alone, by their keys: empty if too large. */
  parts: Record<string, PageData>;
  /** Whether a comparison has found a text that tells its sides apart. */
  differs: boolean;
}

type CopyFormat = "text" | "csv" | "latex";

/** A table in each format. Only a written page has these. */
type Copies = Record<CopyFormat, string> | null;

type Prose = (string | { code: string })[];

interface Section {
  heading: string | null;
  blocks: (Prose | Table)[];
}

interface Table {
  name: string;
  header: string[];
  rows: string[][];
  copies?: Copies;
}

interface Machine {
  stage: "nfa" | "dfa" | "minimal" | "tables" | "groups";
  title: string;
  setHeading: string;
  movesToSets: boolean;
  columns: { label: string; ranges: SymbolRange[] }[];
  labels: { text: string; columns: number[]; silent: boolean; effect: string | null }[];
  states: MachineState[];
  omitted: number;
  /** For each state of the program, or of its tagged DFAs, the states here that stand for it. */
  counterparts: number[][];
  /** For each mode, the states in which it and its lookaheads start. */
  modeStarts: [state: number, label: string][][];
  copies: Copies;
  /** The machine that this is one mode of. */
  whole?: Machine;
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
  /** Whether it was written as an automaton. */
  isTable: boolean;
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
  /** By stage. */
  endsIn: Record<string, string>;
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
  shownModes: number[];
  modeDepth: number;
  /** For each mode. */
  ends: (End | null)[];
  unmatched: string | null;
  layout: [newline: string, indent: string, dedent: string] | null;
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
  inMode: string;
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
  closedLine: string;
  closedNested: string;
  unclosed: string;
  unclosedLine: string;
  unclosedNested: string;
  tooDeep: string;
  fails: string;
  isTrivia: string;
  endsBlankLine: string;
  modeChanges: string;
  endsLastLine: string;
  opensBlock: string;
  closesBlock: string;
  closesLastBlock: string;
  misaligned: string;
  trivia: string;
  attempted: string;
}

/** What the end of input gives: a token, or an error with a message. */
interface End {
  kind: string | null;
  message: string | null;
  meant: string | null;
  /** Whether the mode has this rule to itself. */
  isOwn: boolean;
  note: string;
}

interface LexerRule {
  name: string;
  /** Tells it from every other rule, and outlasts most edits. */
  key: string;
  /** Its name with its line and its pattern. */
  title: string;
  lines: Lines | null;
  modes: number[];
  /** What it is called at the start of a sentence. */
  subject: string;
  /** The message of a `fail` rule. */
  message: string | null;
  /** The kind that an error of this rule was meant to be. */
  meant: string | null;
  style: "token" | "trivia" | "skip" | "error";
  then: { change: "push" | "switch" | "pop"; mode: number }[];
  /** The same changes, as a spec writes them. */
  thenText: string | null;
  /** The entry that matches a nested rule's delimiters. */
  nest: number | null;
  until: Until | null;
  groups: TaggedDfa | null;
}

/** Counted from 1. */
type Lines = [first: number, last: number];

interface Until {
  /** Bytes, and names of groups. */
  pieces: (number[] | string)[];
  /** Null if case matters. Else letters beyond ASCII, each with the lowest letter that it matches. */
  folds: [number, number][] | null;
  /** The words between `until` and the closer. */
  extent: "" | "line" | "indented line";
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

type Fault = "unmatched" | "unclosed" | "too deep" | "misaligned";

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
  /** What layout has added: its kind unless it is an error, and the sentence that says why. */
  added?: { kind: string | null; reason: keyof LexerSentences };
  /** Whether it is a match of the layout's `Newline` in a line without tokens. */
  isBlankLine?: boolean;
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
