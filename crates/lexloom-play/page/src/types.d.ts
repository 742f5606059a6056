// What the server of `lexloom play` answers, and what the page keeps.

interface Status {
  /** The longest text that it takes, in UTF-8. */
  textBytes: number;
  /** The message for a longer text. */
  tooLong: string;
  file: FollowedFile | null;
}

interface FollowedFile {
  kind: SourceKind;
  name: string;
  /** The last that could be read. */
  text: string;
  /** Why it cannot be read now. */
  trouble: string | null;
}

interface Outcome {
  /** Errors first. */
  diagnostics: Diagnostic[];
  /** How many more there are. */
  unlisted: number;
  /** Null if there are errors. */
  views: PageData | null;
}

interface Diagnostic {
  /** The index of its source. */
  side: number;
  severity: "error" | "warning" | "note";
  message: string;
  /** The first is the cause. Without any, it is of the whole text. */
  labels: Label[];
  help: string[];
}

/** `from` and `to` index the string that was sent. */
interface Label {
  from: number;
  to: number;
  line: number;
  column: number;
  message: string;
}

type SourceKind = "spec" | "regex" | "textbook" | "automaton" | "rust";

/** What the server compiles: one source to show, or two to compare. */
interface Job {
  sources: { kind: SourceKind; name: string; text: string }[];
  alphabet: string;
  complete: boolean;
  /** The key of a rule to show alone. */
  rule: string | null;
}

interface Notation {
  title: string;
  hint: string;
  /** Of a download. */
  fileName: string;
  isLexer?: boolean;
  isOneLine?: boolean;
  example: string;
  /** The examples for the two sides of a comparison. */
  rivals: [string, string];
  sample?: string;
}

interface SourceText {
  kind: SourceKind;
  text: string;
}

interface TabPlan {
  /** Of its record. */
  name: string;
  title: string;
  /** If it follows a file. */
  fileName?: string;
  /** What its drafts start with and revert to. */
  originals: SourceText[];
  /** Without one, the server makes one up. */
  sample?: string;
}

interface KeptRecord<T> {
  /** How many times it has been written. */
  revision: number;
  value: T | null;
}

/** What a record is kept for. */
interface Keeper<T> {
  toKeep(): T;
  /** Takes in what another window has kept since `base`. */
  merge(theirs: T, base: T | null): void;
  /** Is called after a write, or its failure. */
  onSettled(): void;
}

/** These stay on users' disks, so a later version must be able to read them. */
interface KeptTab {
  drafts: KeptDraft[];
  alphabet: string;
  complete: boolean;
  view: ViewState;
}

interface KeptDraft {
  kind: SourceKind;
  /** With the text that it is an edit of. */
  edit: { text: string; original: string } | null;
  setAside: SourceText[];
}
