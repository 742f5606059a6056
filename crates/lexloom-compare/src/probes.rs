//! Tries texts on both engines. Only what they really do counts as a difference.

use std::collections::BTreeSet;

use lexloom_compiler::Compiled;
use lexloom_dfa::ShortestTexts;
use lexloom_grammar::{Input, Matcher};
use lexloom_symbols::Set;

/// Tokens taken from each mode to try after a suspect text.
const TOKENS_PER_MODE: usize = 40;

/// Steering tokens in a row: enough to enter a mode, leave it twice and see where that leads.
const MOST_STEERS: usize = 3;

const MOST_TRIES: usize = 20_000;

/// Whether only UTF-8 is input to both.
pub(super) fn take_text(lexers: &[Compiled<'_>; 2]) -> bool {
    lexers
        .iter()
        .any(|lexer| lexer.grammar.input == Input::Text)
}

pub(super) fn differ(lexers: &[Compiled<'_>; 2], text: &[u8]) -> bool {
    (!take_text(lexers) || std::str::from_utf8(text).is_ok())
        && lexers[0].lex(text) != lexers[1].lex(text)
}

/// Looks for a difference just after each suspect: some tokens that change the mode or the
/// nesting, then any one token or byte.
pub(super) fn probe(lexers: &[Compiled<'_>; 2], suspects: &[Vec<u8>]) -> Option<Vec<u8>> {
    let mut endings: BTreeSet<Vec<u8>> = (0..0x80)
        .map(|byte| vec![byte])
        .chain([Vec::new(), "é".into()])
        .collect();
    let mut steers = BTreeSet::new();
    for lexer in lexers {
        let dfa = &lexer.stages.minimal.dfa;
        for mode in lexer.modes() {
            let texts = ShortestTexts::new(dfa, dfa.starts[mode.0]);
            let accepting = texts
                .reached()
                .iter()
                .filter_map(|&id| Some((id, dfa.state(id).accepts.first()?)));
            for (number, (id, accept)) in accepting.enumerate() {
                let rule = &lexer.grammar.rules[lexer.rule_of(accept.part).0];
                let opener = || lexer.alphabet().spell(texts.to(id));
                if let Matcher::Nested { open, close } = &rule.matcher {
                    steers.extend([open, close].map(|literal| literal.as_bytes().to_vec()));
                    steers.extend(
                        [open, close].map(|literal| literal.as_bytes().to_ascii_uppercase()),
                    );
                }
                // With its groups, a closer is known only for a certain opener; they are often empty.
                let closer = rule
                    .until
                    .as_ref()
                    .map(|it| it.closing_text(|_| Vec::new()));
                let text = || [opener(), closer.clone().unwrap_or_default()].concat();
                steers.extend(
                    (!rule.then.is_empty())
                        .then(text)
                        .filter(|it| !it.is_empty()),
                );
                endings.extend((number < TOKENS_PER_MODE).then(text));
            }
        }
    }
    let mut endings = Vec::from_iter(endings);
    endings.sort_by_key(|text| {
        (
            text.len(),
            text.first().map(|&byte| Set::awkwardness(byte.into())),
        )
    });
    let longer = |stems: &Vec<Vec<u8>>| {
        let extended = stems.iter().flat_map(|stem| {
            steers
                .iter()
                .map(move |steer| [stem.as_slice(), steer].concat())
        });
        Some(extended.take(MOST_TRIES).collect())
    };
    let stems = std::iter::successors(Some(suspects.to_vec()), longer)
        .take(MOST_STEERS + 1)
        .flatten();
    let texts = stems.flat_map(|stem| {
        endings
            .iter()
            .map(move |ending| [stem.as_slice(), ending].concat())
    });
    let found = texts.take(MOST_TRIES).find(|text| differ(lexers, text))?;
    Some(trimmed(lexers, found))
}

/// Drops each byte that the difference does not need, as a suspect's own token may be.
fn trimmed(lexers: &[Compiled<'_>; 2], mut text: Vec<u8>) -> Vec<u8> {
    loop {
        let mut shorter = (0..text.len()).map(|at| [&text[..at], &text[at + 1..]].concat());
        match shorter.find(|shorter| differ(lexers, shorter)) {
            Some(shorter) => text = shorter,
            None => return text,
        }
    }
}
