// What can be edited, each with its example.

const SPEC = String.raw`# The longest match wins, then the first.
skip /[ \t\r\n]+/
skip /#.*/

Let    = "let"
Name   = /[a-zA-Z_][a-zA-Z0-9_]*/
Number = /[0-9]+(\.[0-9]+)?/
Text   = /"[^"\n]*"/
Equals = "=="
Assign = "="

fail /"[^"\n]*/ "this text is never closed"
`;

const AUTOMATON = `state  a        b
->q0   {q0,q1}  q0
q1     -        q2
*q2    -        -
`;

const ANSWER = `# Meant for: texts that end in ab
state  a   b
->q0   q1  q0
q1     q1  q2
*q2    q0  q0
`;

const RUST = `#[derive(Lexloom)]
enum Token {
    #[regex("[a-z]+")]
    Name,
}
`;

/** @type {Record<SourceKind, Notation>} */
export const NOTATIONS = {
  spec: {
    title: "Spec",
    hint: 'A rule to a line: `Name = "text"` or `Name = /regex/`.',
    fileName: "lexer.loom",
    isLexer: true,
    example: SPEC,
    rivals: [SPEC, SPEC.replace("[0-9]+)?", "[0-9]*)?")],
    sample: 'let letter = "a" # a comment\nlet near = pi == 3.14',
  },
  regex: {
    title: "Regex",
    hint: "As in a spec: `|` is union, and `+` is one or more.",
    fileName: "regex.txt",
    isOneLine: true,
    example: "(a|b)*abb",
    rivals: ["a*b*ab", "(a|b)*ab"],
    sample: "ababb\nabba",
  },
  textbook: {
    title: "Textbook",
    hint: "A regex in which `+` is union, with `ε`, `∅` and `Σ`.",
    fileName: "regex.txt",
    isOneLine: true,
    example: "(0 + 1)* 1 (0 + ε)",
    rivals: ["a* b* ab", "(a + b)* ab"],
    sample: "0110\n100",
  },
  automaton: {
    title: "Automaton",
    hint: "`->` marks the start, and `*` an accepting state.",
    fileName: "automaton.txt",
    example: AUTOMATON,
    rivals: [ANSWER, AUTOMATON],
    sample: "abab\naba",
  },
  rust: {
    title: "Rust",
    hint: "An enum that derives `Lexloom`.",
    fileName: "token.rs",
    isLexer: true,
    example: RUST,
    rivals: [RUST, RUST],
  },
};

/**
 * What a side of a comparison starts with.
 * @param {SourceKind} kind
 * @param {number} side
 * @returns {SourceText}
 */
export function exampleOf(kind, side) {
  return { kind, text: NOTATIONS[kind].rivals[side] };
}

/**
 * @param {FollowedFile | null} file
 * @returns {TabPlan[]}
 */
export function plansFor(file) {
  const typed = /** @type {const} */ (["spec", "regex", "textbook", "automaton"]).map((kind) => {
    const { title, example, sample } = NOTATIONS[kind];
    return { name: kind, title, originals: [{ kind, text: example }], sample };
  });
  const originals = [exampleOf("automaton", 0), exampleOf("textbook", 1)];
  return [
    ...(file ? [{ name: "file", title: file.name, fileName: file.name, originals: [file] }] : []),
    ...typed,
    { name: "compare", title: "Compare", originals },
  ];
}
