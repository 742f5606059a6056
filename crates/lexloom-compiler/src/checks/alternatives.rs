//! Alternatives that a lazy rule never takes, since an earlier one has matched by then.

use std::collections::BinaryHeap;

use lexloom_dfa::{Determinizer, Dfa, DfaStateId, Explosion};
use lexloom_grammar::{Diagnostic, Grammar, Limit, RuleId};
use lexloom_nfa::{Alphabet, Builder, PartId, TooLarge};
use lexloom_syntax::effort::{Meter, Spent};
use lexloom_syntax::{Pattern, Warning, WarningKind};

use crate::pattern_faults::Reporter;
use crate::patterns::Parsed;
use crate::subsets::Rules;

/// Reports each such alternative whose texts the rule would otherwise match.
pub(crate) fn alternatives(
    rules: Rules<'_>,
    patterns: &[Option<Parsed>],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Spent> {
    let Rules { grammar, meter, .. } = rules;
    let alphabet = &rules.automaton.nfa.alphabet;
    for (rule, parsed) in (0..).map(RuleId).zip(patterns) {
        let reporter = Reporter {
            grammar,
            rule: Some(rule),
            meter,
        };
        for choice in parsed.iter().flat_map(|it| &it.last_choices) {
            let Some((dfa, parts)) = dfa_of(grammar, &choice.branches, alphabet, meter)? else {
                continue;
            };
            for index in cut_off(&dfa, &parts, choice.passes_over_empty) {
                let warning = Warning {
                    kind: WarningKind::CutOffAlternative,
                    span: choice.branches[index].span(),
                    definition: choice.definition,
                };
                reporter.warning(warning, diagnostics)?;
            }
        }
    }
    Ok(())
}

/// A DFA in which the branches compete as rules, and their parts. None if it passes a limit.
fn dfa_of(
    grammar: &Grammar,
    branches: &[Pattern],
    alphabet: &Alphabet,
    meter: Meter<'_>,
) -> Result<Option<(Dfa, Vec<PartId>)>, Spent> {
    meter.spend(10_000)?;
    let most_states = |nfa_states| grammar.limits.dfa_states(nfa_states);
    let limit = grammar.limits.get(Limit::NfaStates);
    let mut builder = Builder::new(alphabet.clone(), limit, &most_states, meter);
    let parts = match branches.iter().map(|branch| builder.add(branch)).collect() {
        Ok(parts) => parts,
        Err(TooLarge::Work) => return Err(Spent),
        Err(TooLarge::States(_) | TooLarge::Combinations(_)) => return Ok(None),
    };
    let (nfa, rank) = (builder.finish(), |part: PartId| part.0 as usize);
    let mut determinizer = Determinizer::new(&nfa, &rank, most_states(nfa.states.len()), meter);
    match determinizer.run(std::slice::from_ref(&parts), usize::MAX) {
        Ok(subsets) => Ok(Some((subsets.dfa, parts))),
        Err(Explosion::TooLarge) => Ok(None),
        Err(Explosion::Spent(_)) => Err(Spent),
    }
}

/// The branches that have texts of their own, but only after an earlier branch has surely matched.
fn cut_off(
    dfa: &Dfa,
    parts: &[PartId],
    passes_over_empty: bool,
) -> impl Iterator<Item = usize> + use<> {
    let starts = dfa.starts[0].0;
    let branch = |part: PartId| parts.binary_search(&part).ok();
    let surely_matched = |id| {
        let accepts = dfa.state(id).accepts.iter();
        let certain =
            accepts.filter(|it| it.is_certain() && !(passes_over_empty && starts.contains(&id)));
        certain
            .filter_map(|it| branch(it.part))
            .min()
            .unwrap_or(parts.len())
    };
    // Each state is first visited by the path on which the most branches are still alive.
    let mut is_met = vec![false; dfa.states.len()];
    let mut pending: BinaryHeap<_> = starts.iter().map(|it| (parts.len(), it.0)).collect();
    let (mut is_taken, mut has_own_text) = (vec![false; parts.len()], vec![false; parts.len()]);
    while let Some((alive, number)) = pending.pop() {
        let id = DfaStateId(number);
        if std::mem::replace(&mut is_met[id.index()], true) {
            continue;
        }
        let (state, matched) = (dfa.state(id), surely_matched(id));
        for index in state.accepts.iter().filter_map(|it| branch(it.part)) {
            is_taken[index] |= index <= alive.min(matched);
            has_own_text[index] |= index <= matched;
        }
        pending.extend(
            state
                .edges
                .iter()
                .map(|it| (alive.min(matched), it.target.0)),
        );
    }
    (0..parts.len()).filter(move |&index| has_own_text[index] && !is_taken[index])
}
