//! The sentences that narrate a scan, both in a written trace and on the page.
//!
//! The page scans what the user types, so it gets each sentence as a template. A template is what
//! the sentence's function returns for slots such as `{rule}`, which the page then fills in.

use lexloom_grammar::{Extent, RuleId, Yield};
use serde_json::{Value, json};

use super::LexerView;

/// A `LexerSentences` of `page/src/types.d.ts`.
pub(super) fn page_templates() -> Value {
    let [closer, line] = [Extent::Anywhere, Extent::Line].map(|it| closer(it, "{closer}"));
    json!({
        // The page tells each step in sentences, where a written trace has a row of a table.
        "starts": "A scan starts at byte {start}{inMode}.",
        "inMode": in_mode("{mode}"),
        "emptyMatchIgnored": capitalized(EMPTY_MATCH_IGNORED) + ".",
        "reads": "Reads {symbol}.",
        "conditionHolds": condition_result("{rule}", "{condition}", true) + ".",
        "conditionFails": condition_result("{rule}", "{condition}", false) + ".",
        "matches": "This much is a match for {rule}.",
        "matchedEarlier": "The last accept is still {rule}, to byte {end}.",
        "noMatchYet": "Nothing has matched yet.",
        "lazyCut": "A lazy rule cuts off its longer matches.",
        "inputEnds": "The input ends.",
        "noMove": "There is no move on {symbol}.",

        // The verdict on a lexeme.
        "unmatched": unmatched("{span}", "{inMode}"),
        "goesBack": "The scanner goes back {distance}.",
        "emptyMatch": empty_match("{subject}", "{inMode}"),
        "longestMatch": longest_match("{subject}", "{inMode}"),
        "beats": beats("{loser}", "{reason}"),
        "groups": groups("{groups}"),
        "groupAt": "{name} at {span}",
        "groupAbsent": group_absent("{name}"),
        "closed": closed(&closer, "byte {end}"),
        "closedLine": closed(&line, "byte {end}"),
        "closedNested": closed("closer", "byte {end}"),
        "unclosed": unclosed(&closer, "the rest"),
        "unclosedLine": unclosed(&line, "the rest"),
        "unclosedNested": unclosed("closer", "the rest"),
        "tooDeep": too_deep("on the mode stack"),
        "fails": fails("{message}"),
        "isTrivia": IS_TRIVIA,
        "endsBlankLine": ENDS_BLANK_LINE,
        "modeChanges": mode_changes("{changes}"),

        // Why layout adds a lexeme.
        "endsLastLine": ENDS_LAST_LINE,
        "opensBlock": OPENS_BLOCK,
        "closesBlock": CLOSES_BLOCK,
        "closesLastBlock": CLOSES_LAST_BLOCK,
        "misaligned": MISALIGNED,

        // Notes in a list of tokens.
        "trivia": note(true, None),
        "attempted": note(false, Some("{kind}")),
    })
}

pub(super) const EMPTY_MATCH_IGNORED: &str = "an empty match needs a mode to pop";
pub(super) const IS_TRIVIA: &str = "It is trivia, which only a lossless lexer gives.";
pub(super) const ENDS_BLANK_LINE: &str = "Its line has no other token, so it is skipped.";
pub(super) const ENDS_LAST_LINE: &str = "The input ends within a line, so layout ends that line.";
pub(super) const OPENS_BLOCK: &str =
    "This line is indented more than any open block, so layout opens a block.";
pub(super) const CLOSES_BLOCK: &str =
    "This line is indented less than the innermost open block, so layout closes that block.";
pub(super) const CLOSES_LAST_BLOCK: &str = "The input ends, so layout closes an open block.";
pub(super) const MISALIGNED: &str = "No open block has this line's indentation, which is an error.";

/// What a table says of trivia, or of an error that was meant to be some kind.
pub(super) fn note(is_trivia: bool, attempted: Option<&str>) -> String {
    match attempted {
        Some(kind) => format!("meant to be {kind}"),
        None if is_trivia => "trivia".to_owned(),
        None => String::new(),
    }
}

/// What a closer with this quoted text is called.
pub(super) fn closer(extent: Extent, text: &str) -> String {
    match extent {
        Extent::Anywhere => format!("closer {text}"),
        Extent::Line | Extent::IndentedLine => format!("closing line {text}"),
    }
}

/// As in "Int if its lookahead holds: no".
pub(super) fn condition_result(rule: &str, condition: &str, holds: bool) -> String {
    format!("{rule} {condition}: {}", if holds { "yes" } else { "no" })
}

pub(super) fn unmatched(span: &str, in_mode: &str) -> String {
    format!("No rule matches{in_mode}, so {span} is unmatched.")
}

pub(super) fn goes_back(distance: &str, end: usize) -> String {
    format!("Nothing longer matches, so the scanner goes back {distance}, to {end}.")
}

/// What a rule is called at the start of a sentence.
pub(super) fn subject(lexer: &LexerView<'_>, rule: RuleId) -> String {
    let title = lexer.rule_title(rule);
    match lexer.grammar.rules[rule.0].yields {
        Yield::Token(_) | Yield::Trivia(_) => title,
        Yield::Skip | Yield::Fail(_) => format!("The rule {title}"),
    }
}

/// The words that say in which mode a scan is, for the `in_mode` of other sentences.
pub(super) fn in_mode(mode: &str) -> String {
    format!(" in mode {mode}")
}

pub(super) fn empty_match(subject: &str, in_mode: &str) -> String {
    format!("{subject} matches the empty text{in_mode}, as there is a mode to pop.")
}

pub(super) fn longest_match(subject: &str, in_mode: &str) -> String {
    format!("{subject} has the longest match{in_mode}.")
}

pub(super) fn beats(loser: &str, reason: &str) -> String {
    format!("It beats {loser} on the same text, because {reason}.")
}

pub(super) fn groups(list: &str) -> String {
    format!("Groups: {list}.")
}

pub(super) fn group_absent(name: &str) -> String {
    format!("{name} absent")
}

pub(super) fn closed(closer: &str, end: &str) -> String {
    format!("That is an opener, and its matching {closer} ends at {end}.")
}

pub(super) fn unclosed(closer: &str, rest: &str) -> String {
    format!("That is an opener with no matching {closer}, so {rest} is unmatched.")
}

pub(super) fn too_deep(limit: &str) -> String {
    format!("Its push would pass the limit {limit}, which is an error and changes no mode.")
}

pub(super) fn fails(message: &str) -> String {
    format!("It fails with {message}.")
}

pub(super) fn mode_changes(changes: &str) -> String {
    format!("Then: {changes}.")
}

/// What an `eof` rule gives: a kind, or an error with a quoted message. `own_mode` is the mode that
/// has the rule to itself, if any.
pub(super) fn end_of_input(own_mode: Option<&str>, result: Result<&str, String>) -> String {
    let rule = match own_mode {
        Some(mode) => format!("the `eof` rule of mode {mode}"),
        None => "the general `eof` rule".to_owned(),
    };
    match result {
        Ok(kind) => format!("The input ends, and {rule} gives {kind}."),
        Err(message) => format!("The input ends, and {rule} fails with {message}."),
    }
}

fn capitalized(ascii: &str) -> String {
    ascii[..1].to_ascii_uppercase() + &ascii[1..]
}
