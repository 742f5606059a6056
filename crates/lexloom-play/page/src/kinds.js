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

/** @type {Kind[]} */
export const KINDS = [
  {
    name: "spec",
    title: "Spec",
    hint: 'A rule to a line: `Name = "text"` or `Name = /regex/`.',
    example: SPEC,
    sample: 'let letter = "a" # a comment\nlet near = pi == 3.14',
  },
  {
    name: "regex",
    title: "Regex",
    hint: "As in a spec: `|` is union, and `+` is one or more.",
    example: "(a|b)*abb",
    sample: "ababb",
  },
  {
    name: "textbook",
    title: "Textbook",
    hint: "A regex in which `+` is union, with `ε` and `∅`.",
    example: "(0 + 1)* 1 (0 + ε)",
    sample: "0110",
  },
  {
    name: "automaton",
    title: "Automaton",
    hint: "`->` marks the start, and `*` an accepting state.",
    example: AUTOMATON,
    sample: "abab",
  },
];

/** @type {Kind} */
export const FILE = {
  name: "file",
  title: "File",
  hint: "This follows the file as it is saved. Edits made here are never written to it.",
  example: "",
};
