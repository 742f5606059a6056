//! What a view cannot show of a grammar that is read from Rust.

use lexloom_diagnostic::counted;
use lexloom_grammar::Grammar;

/// Says that the grammar's callbacks are not run, if it has any.
pub fn callback_note(grammar: &Grammar) -> Option<String> {
    let rules = grammar.rules.iter();
    let count = rules.filter(|rule| rule.has_callback).count();
    let what = match grammar.kinds.iter().all(|kind| kind.fields.is_empty()) {
        true => "callbacks",
        false => "callbacks and the `FromStr` of fields",
    };
    (count > 0).then(|| {
        format!(
            "{what} are not run ({} of `{}`): each match counts as its variant, or as a skip",
            counted(count, "rule"),
            grammar.name,
        )
    })
}
