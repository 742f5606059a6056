//! Rewords advice that was written for the command line, so that it suits someone in the page.

use lexloom_diagnostic::Diagnostic;

use crate::job::Sources;

const AS_A_RULE: &str = "make it a rule in the Spec tab";

pub fn reword(diagnostic: &mut Diagnostic, sources: &Sources) {
    let (command, textbook) = match sources {
        Sources::Two(_) => ("compare", "choose Textbook above this text"),
        Sources::One([one]) if one.as_language().is_some() => ("explain", "use the Textbook tab"),
        Sources::One(_) => ("inspect", ""),
    };
    let beyond = format!(
        "this page cannot go beyond the default limits; in a terminal, `lexloom {command}` can, with"
    );
    let rewordings = [
        ("pass `--alphabet`", "list them all in the Alphabet box"),
        ("pass `--textbook`", textbook),
        (
            "make it a rule in a spec file, and `inspect` that",
            AS_A_RULE,
        ),
        (
            "make it a rule in a spec file, which `inspect` and `compare` take as it is",
            AS_A_RULE,
        ),
        ("to allow more, pass", &beyond),
        (
            "only the program that loads this can raise",
            &format!("{beyond} a higher `--limit` for"),
        ),
        (
            "pick one with `--name`",
            "leave only one in this text, or run `lexloom play` on their file and pick one with `--name`",
        ),
    ];
    for text in diagnostic.help.iter_mut().chain([&mut diagnostic.message]) {
        for (command_line, page) in rewordings {
            *text = text.replace(command_line, page);
        }
    }
}
