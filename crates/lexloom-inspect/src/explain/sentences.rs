//! The sentences that narrate a text's run, both in the written section and on the page.
//!
//! The page runs what the user types, so it gets each sentence as a template. A template is what
//! the sentence's function returns for slots such as `{text}`, which the page then fills in.

use lexloom_render::Prose;
use serde_json::{Value, json};

pub(super) const HEADING: &str = "4. The run";
pub(super) const TABLE_NAME: &str = "Run";

/// A `LanguageSentences` of `page/src/types.d.ts`.
pub(super) fn page_templates(is_given_dfa: bool) -> Value {
    let (first, first_ends_in) = match is_given_dfa {
        true => ("given DFA", "state"),
        false => ("NFA", "set"),
    };
    let ending = |is_accepted| {
        let last = |what| format!("The text ends in a {what} that {}.", verb(is_accepted));
        json!({
            "summary": verdict(is_accepted),
            "endsIn": {"nfa": last(first_ends_in), "dfa": last("state"), "minimal": last("state")},
            "conclusion": format!("It is {}.", verdict(is_accepted)),
            "written": ends_in("{text}", "{state}", is_accepted).json(),
        })
    };
    json!({
        "automata": {"nfa": first, "dfa": "DFA", "minimal": "minimal DFA"},
        "starts": "The {automaton} starts in {to}.",
        "moves": "On {symbol} the {automaton} goes from {from} to {to}.",
        "noMove": "The {automaton} has no move from {from} on {symbol}.",
        "unknownSymbol": format!("{{symbol}} {NOT_IN_ALPHABET}"),
        "accepted": ending(true),
        "rejected": ending(false),
        "writtenNoMove": no_move("{text}", "{state}", "{symbol}").json(),
        "writtenUnknownSymbol": unknown_symbol("{text}", "{symbol}").json(),
    })
}

/// The header of the run's table. An automaton that was deterministic already has no sets to show.
pub(super) fn table_header(is_deterministic: bool) -> &'static [&'static str] {
    const HEADER: &[&str] = &["reads", "DFA", "minimal DFA", "NFA states"];
    &HEADER[..HEADER.len() - usize::from(is_deterministic)]
}

pub(super) fn ends_in(text: &str, state: &str, is_accepted: bool) -> Prose {
    let (verdict, verb) = (verdict(is_accepted), verb(is_accepted));
    let template = format!("§ is {verdict}: it ends in §, which {verb}.");
    Prose::new(&template, &[text, state])
}

pub(super) fn no_move(text: &str, state: &str, symbol: &str) -> Prose {
    Prose::new("§ is rejected: § has no move on §.", &[text, state, symbol])
}

const NOT_IN_ALPHABET: &str = "is not in the alphabet.";

pub(super) fn unknown_symbol(text: &str, symbol: &str) -> Prose {
    let template = format!("§ is rejected: § {NOT_IN_ALPHABET}");
    Prose::new(&template, &[text, symbol])
}

fn verdict(is_accepted: bool) -> &'static str {
    if is_accepted { "accepted" } else { "rejected" }
}

fn verb(is_accepted: bool) -> &'static str {
    match is_accepted {
        true => "accepts",
        false => "does not accept",
    }
}
