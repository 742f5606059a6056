//! Captions and comments: the only lines that are passed over.

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{sign, signs};

use super::draft::Draft;
use super::lines::Line;
use super::names::{is_one_of, is_word, says_accepting, says_start};
use super::parts::{self, Part, Role};
use crate::printed::TITLES;

pub(super) fn is_comment(text: &str) -> bool {
    ["#", "//", "%", "<!--"]
        .iter()
        .any(|start| text.trim_start().starts_with(start))
}

/// Refuses the first of these lines that could say something about the automaton.
///
/// `form` is what such a line is most likely meant as, and an example of that.
pub(super) fn pass_over(
    lines: &[Line<'_>],
    parts: &[Part<'_>],
    draft: &Draft,
    [form, example]: [&str; 2],
) -> Result<(), Diagnostic> {
    let has = |role| parts.iter().any(|part| part.role == role);
    let has_start = has(Role::Start) || draft.states.iter().any(|state| state.start);
    let has_accepting = has(Role::Accepting) || draft.states.iter().any(|state| state.accepting);
    // In Markdown, `# Final states: q` is a heading and no comment.
    let is_missing = |part: &Part<'_>| {
        part.role == Role::Start && !has_start || part.role == Role::Accepting && !has_accepting
    };
    let is_idle = |line: &Line<'_>| match is_comment(line.text) {
        true => {
            let text = line.text.trim_start_matches(['#', ' ']);
            !parts::read(Line { text, ..*line }).is_some_and(|parts| parts.iter().any(is_missing))
        }
        false => {
            is_programs_own(line, draft)
                || is_caption(&line.plain(), draft, has_start && has_accepting)
        }
    };
    lines
        .iter()
        .find(|line| !is_idle(line))
        .map_or(Ok(()), |line| {
            Err(line
                .fault(format!(
                    "this cannot be read as {form}, and is no plain caption"
                ))
                .help(format!(
                    "write {form} as {example}, and other parts as `start: p` or `final: q, r`"
                ))
                .help("put `#` before a remark"))
        })
}

/// Whether `text` is words that hold no state, symbol, set or operator, and give no state a mark.
fn is_caption(text: &str, draft: &Draft, has_marks: bool) -> bool {
    let has_state = words(text).any(|word| is_one_of(word, &["state", "states"]));
    let is_mark =
        |(index, word)| (says_start(word) || says_accepting(word)) && (index > 0 || has_state);
    let is_title =
        words(text).any(|word| word.ends_with("FA") || is_one_of(word, &["table", "automaton"]));
    let is_plain = |clause: &str| {
        let words: Vec<&str> = words(clause).collect();
        !draft.is_spelt_by_symbols(clause)
            && words.iter().enumerate().all(|(index, &word)| {
                let next = words.get(index + 1).copied().unwrap_or_default();
                // The 2 of `Table 2` or of `2 states`.
                let is_number = word.parse::<u32>().is_ok()
                    && !word.starts_with('0')
                    && (index == 1 && is_word(words[0]) || next == "states");
                let is_article = word.eq_ignore_ascii_case("a") && is_word(next);
                if draft.find(word).is_some() {
                    return is_number && has_marks || is_article && next.ends_with("FA");
                }
                let is_sign =
                    ["ε", "Σ", "∅"].contains(&signs(word).as_str()) && !next.ends_with("FA");
                // A row or a move may start with a state that is new.
                let is_letter = word.chars().nth(1).is_none();
                let is_name = index == 0 && is_letter;
                // `An NFA for ab` describes the table, while `Answer ab` may be a second answer.
                let is_symbols = (is_letter || !is_title) && draft.is_spelt_by_symbols(word);
                !is_sign && (!is_name && !is_symbols || is_number || is_article)
            })
    };
    !text.contains(is_operator)
        && words(text).any(is_word)
        && !words(text).enumerate().any(is_mark)
        && text.split([',', ':', ';']).all(is_plain)
}

/// Whether a sentence has no use for this character. The range holds arrows and the signs of mathematics.
fn is_operator(character: char) -> bool {
    matches!(sign(character), '*' | '+' | '^' | '=' | '<' | '>' | '{' | '}' | '[' | ']' | '\\' | '⁰'..='⁾' | '←'..='⋿')
}

/// Whether a spreadsheet or `explain --stage` wrote this above its table.
fn is_programs_own(line: &Line<'_>, draft: &Draft) -> bool {
    // Below the table, `NFA of a*b` would be a second answer.
    let is_above = draft.states.iter().all(|it| line.offset < it.span.start);
    let titles = (TITLES.into_iter().filter(|_| is_above)).chain(["The diagram"]);
    let mut rests = titles.filter_map(|title| line.text.trim_start().strip_prefix(title));
    line.plain().starts_with("sep=") || rests.any(|rest| rest.starts_with(" of "))
}

/// Whether this is an NFA as `explain --stage nfa` prints it, where only `ε` stands for ε.
pub(super) fn is_printed_nfa(text: &str) -> bool {
    let mut pairs = text.lines().zip(text.lines().skip(1));
    let has_title = pairs.any(|(line, next)| {
        line.starts_with("NFA of ") && next.starts_with("===")
            || line.starts_with("# NFA of `")
            || line.starts_with(r"\section*{NFA of \texttt")
    });
    // CSV has no title, but its states are numbers and its targets are sets.
    let is_row = |line: &str| {
        line.chars()
            .all(|it| it.is_ascii_digit() || "→*,-{}\" ".contains(it))
            && line.contains(['-', '{'])
    };
    let is_csv =
        text.starts_with("state,") && text.contains("\n→") && text.lines().skip(1).all(is_row);
    has_title || is_csv
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && !"_.'".contains(c));
    words
        .map(|word| word.trim_matches('.'))
        .filter(|word| !word.is_empty())
}
