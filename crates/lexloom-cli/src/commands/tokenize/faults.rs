//! Errors in the input: the first few in full, and a count of the rest.

use lexloom_diagnostic::{Quoting, Severity, counted, printable, quoted, terminal};
use lexloom_grammar::{Extent, Matcher, Rule};

use crate::failure::Failure;

/// The errors shown in one run.
const SHOWN: usize = 20;

/// The bytes of a token that a message quotes.
const QUOTED_BYTES: usize = 40;

/// What is wrong at one place.
pub struct Complaint {
    message: String,
    help: Option<&'static str>,
}

/// The errors of all inputs so far.
#[derive(Default)]
pub struct Faults {
    shown: usize,
    unshown: usize,
    help_given: Vec<&'static str>,
}

impl Faults {
    /// Whether a further error would be among the first few.
    pub fn has_room(&self) -> bool {
        self.shown < SHOWN
    }

    pub fn show(&mut self, place: &str, complaint: &Complaint) {
        let help = complaint.help.filter(|h| !self.help_given.contains(h));
        self.help_given.extend(help);
        let help = help.map(str::to_owned);
        terminal::at(Severity::Error, place, &complaint.message, help.as_slice());
        self.shown += 1;
    }

    pub fn count_unshown(&mut self) {
        self.unshown += 1;
    }

    /// Says how many errors were not shown, and fails if there were any at all.
    pub fn finish(&self) -> Result<(), Failure> {
        if self.unshown > 0 {
            let message = format!("{} not shown", counted(self.unshown, "more error"));
            let help = "`--format jsonl` lists them all, with the kind `null`".to_owned();
            terminal::plain(Severity::Error, &message, &[help]);
        }
        match self.shown {
            0 => Ok(()),
            _ => Err(Failure::Faults),
        }
    }
}

/// Text that no rule matches. The mode is named if the grammar has several.
pub fn unmatched(text: &[u8], mode: Option<&str>, is_text: bool) -> Complaint {
    let rules = mode.map_or("rule".to_owned(), |mode| format!("rule of mode `{mode}`"));
    Complaint {
        message: format!("no {rules} matches {}", excerpt(text)),
        help: match text {
            b"\r" => Some("lines end in CRLF here; let the grammar match `\\r`, as in `\\r?\\n`"),
            b"\n" => Some("line ends need a rule too, such as `skip /[ \\t\\r\\n]+/`"),
            b"\0" if is_text => Some(
                "if this is UTF-16, pass `--encoding utf-16le` or `--encoding utf-16be`; UTF-32 cannot be read",
            ),
            _ => None,
        },
    }
}

/// An opener, and the closer that never came.
pub fn unclosed(opener: &[u8], rule: &Rule, group: impl Fn(&str) -> Vec<u8>) -> Complaint {
    let closer = match (&rule.until, &rule.matcher) {
        (Some(closer), _) => closer.with_groups(group),
        (None, Matcher::Nested { close, .. }) => close.as_bytes().to_vec(),
        (None, _) => Vec::new(),
    };
    let is_line = (rule.until.as_ref()).is_some_and(|it| it.extent != Extent::Anywhere);
    Complaint {
        message: format!(
            "{} is never closed by {}{}",
            excerpt(opener),
            if is_line { "a line " } else { "" },
            excerpt(&closer)
        ),
        help: None,
    }
}

/// The match of a `fail` rule, or another error that needs only its message.
pub fn failed(message: &str) -> Complaint {
    Complaint {
        message: printable(message),
        help: None,
    }
}

/// Warns that the input ends in `mode`, while a mode that a rule pushed at `place` is not left.
pub fn warn_of_open_mode(place: &str, mode: &str, opener: &str) {
    let message =
        format!("the input ends in mode `{mode}`, as what this {opener} opens is never closed");
    let help = format!("to make that an error, give `{mode}` a `fail` rule for `eof`");
    terminal::at(Severity::Warning, place, &message, &[help]);
}

/// A token whose `push` finds the mode stack full.
pub fn too_deep(text: &[u8], limit: usize) -> Complaint {
    let text = excerpt(text);
    Complaint {
        message: format!("{text} would pass the `mode_depth` limit of {limit}"),
        help: Some("to allow more, pass `--limit mode_depth=N`"),
    }
}

/// A token that outgrows the cap, which ends the lexing of its input.
pub fn too_long(cap: usize) -> Complaint {
    Complaint {
        message: format!("the token here is still undecided after {cap} bytes, so lexing stops"),
        help: Some("look for an unclosed string or comment, or raise `--token-cap`"),
    }
}

fn excerpt(text: &[u8]) -> String {
    if text.len() <= QUOTED_BYTES {
        return quoted(text, Quoting::Rust);
    }
    let starts_character = |&at: &usize| text[at] & 0xC0 != 0x80;
    let end = (QUOTED_BYTES - 3..=QUOTED_BYTES).rfind(starts_character);
    let start = quoted(&text[..end.unwrap_or(QUOTED_BYTES)], Quoting::Rust);
    format!("{start}… ({} bytes)", text.len())
}
