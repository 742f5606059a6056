//! Alternatives that a lazy rule never takes, since an earlier one has matched by then.

use std::collections::BinaryHeap;

use lexloom_dfa::{Dfa, DfaStateId, determinize};
use lexloom_grammar::{Diagnostic, Grammar, Limit, RuleId};
use lexloom_nfa::{Alphabet, Builder, PartId};
use lexloom_syntax::{Pattern, Warning, WarningKind, effort};

use crate::patterns::{Parsed, warn};

/// Reports each such alternative whose texts the rule would otherwise match.
pub(crate) fn alternatives(
    grammar: &Grammar,
    patterns: &[Option<Parsed>],
    alphabet: &Alphabet,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (rule, parsed) in (0..).map(RuleId).zip(patterns) {
        for choice in parsed.iter().flat_map(|it| &it.last_choices) {
            let Some((dfa, parts)) = dfa_of(grammar, &choice.branches, alphabet) else {
                continue;
            };
            diagnostics.extend(
                cut_off(&dfa, &parts, choice.passes_over_empty).map(|index| {
                    let warning = Warning {
                        kind: WarningKind::CutOffAlternative,
                        span: choice.branches[index].span(),
                        definition: choice.definition,
                    };
                    warn(grammar, Some(rule), warning)
                }),
            );
        }
    }
}

/// A DFA in which the branches compete as rules, and their parts. None if it passes a limit.
fn dfa_of(
    grammar: &Grammar,
    branches: &[Pattern],
    alphabet: &Alphabet,
) -> Option<(Dfa, Vec<PartId>)> {
    effort::spend(10_000).then_some(())?;
    let most_states = |nfa_states| grammar.limits.dfa_states(nfa_states);
    let limit = grammar.limits.get(Limit::NfaStates);
    let mut builder = Builder::new(alphabet.clone(), limit, &most_states);
    let parts = branches.iter().map(|branch| builder.add(branch).ok());
    let parts: Vec<PartId> = parts.collect::<Option<_>>()?;
    let (nfa, rank) = (builder.finish(), |part: PartId| part.0 as usize);
    let entries = std::slice::from_ref(&parts);
    let subsets = determinize(&nfa, entries, &rank, most_states(nfa.states.len())).ok()?;
    Some((subsets.dfa, parts))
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
    // Each state is met first by the way that leaves the most branches in the race.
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
