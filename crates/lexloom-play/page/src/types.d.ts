// What the server of `lexloom play` answers, and what the page keeps.

interface Status {
  /** The longest text that it takes, in UTF-8. */
  textBytes: number;
  /** The message for a longer text. */
  tooLong: string;
  file: FollowedFile | null;
}

interface FollowedFile {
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

/** What a tab edits. */
interface Kind {
  /** As in the server's `/compile/NAME`. */
  name: string;
  title: string;
  hint: string;
  example: string;
  /** Without one, the server makes one up. */
  sample?: string;
}

/** What outlasts a reload. */
interface KeptDraft {
  text: string;
  original: string;
  setAside: string[];
  sample?: string;
}
