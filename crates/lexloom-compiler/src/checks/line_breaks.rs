//! Finds skips that hide line ends from layout.

use std::collections::BTreeSet;

use lexloom_grammar::{Diagnostic, RuleId};
use lexloom_nfa::Context;

use crate::Compiled;

/// Reports each skip that takes a line break together with a space, in a mode that has a `Newline`.
pub(crate) fn line_breaks(lexer: Compiled<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let (grammar, dfa) = (lexer.grammar, &lexer.stages.minimal.dfa);
    let winner = |mode: usize, text: &[u8; 2]| {
        let start = dfa.starts[mode].after(Context::Other);
        let state = (text.iter()).try_fold(start, |id, &byte| dfa.state(id).next(byte.into()))?;
        Some(lexer.rule_of(dfa.state(state).accepts.first()?.part))
    };
    let newlines = grammar
        .rules
        .iter()
        .filter(|it| grammar.is_newline(it.yields));
    let modes = newlines.flat_map(|rule| &rule.modes);
    let winners = modes.flat_map(|mode| [b" \n", b"\n "].map(|text| winner(mode.0, text)));
    let rules = BTreeSet::from_iter(winners.flatten().map(|RuleId(index)| index));
    let skips = rules.into_iter().map(|index| &grammar.rules[index]);
    diagnostics.extend(skips.filter(|rule| rule.yields.is_dropped()).map(|rule| {
        let message = "this skips a line break beside a space, so layout never sees that line end";
        Diagnostic::warning(rule.site, message).help(r"skip only `[ \t]+` where lines count")
    }));
}
