//! Rewords advice that was written for the command line, so that it names a tab or a control.

use lexloom_diagnostic::Diagnostic;

/// What the command says, and what the page says instead.
const REWORDINGS: [(&str, &str); 5] = [
    ("pass `--alphabet`", "list them all in the Alphabet box"),
    (
        "make it a rule in a spec file, and `inspect` that",
        AS_A_RULE,
    ),
    (
        "make it a rule in a spec file, which `inspect` and `compare` take as it is",
        AS_A_RULE,
    ),
    // The page has no control for these two.
    ("pass `--limit", "use the command line, with `--limit"),
    (
        "pick one with `--name`",
        "start `lexloom play` again, and pick one with `--name`",
    ),
];

const AS_A_RULE: &str = "make it a rule in the Spec tab";

pub fn reword(diagnostic: &mut Diagnostic, is_comparison: bool) {
    let textbook = match is_comparison {
        true => "choose Textbook above this text",
        false => "use the Textbook tab",
    };
    for text in diagnostic.help.iter_mut().chain([&mut diagnostic.message]) {
        for (command, page) in REWORDINGS
            .into_iter()
            .chain([("pass `--textbook`", textbook)])
        {
            *text = text.replace(command, page);
        }
    }
}
