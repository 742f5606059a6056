//! Faults that show only in the grammar as a whole.

mod alternatives;
mod contest;
mod groups;
mod lexing_cost;
mod line_breaks;
mod messages;
mod tests;

use lexloom_dfa::Subsets;
use lexloom_grammar::{Diagnostic, Grammar, Mode, RuleId};
use lexloom_syntax::Angle;
use lexloom_syntax::effort::Spent;

pub(crate) use alternatives::alternatives;
pub(crate) use groups::groups;
pub(crate) use lexing_cost::lexing_cost;
pub(crate) use line_breaks::line_breaks;
pub(crate) use tests::tests;

use crate::subsets::Rules;
use contest::Contest;

/// Reports each mode that has no rules.
pub(crate) fn modes(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let has_eof = |mode: &Mode| mode.eof.is_some() && !grammar.rules.is_empty();
    let mut has_rules: Vec<bool> = (grammar.modes.iter())
        .map(|it| grammar.incomplete || has_eof(it))
        .collect();
    for mode in grammar.rules.iter().flat_map(|rule| &rule.modes) {
        has_rules[mode.0] = true;
    }
    let empty = grammar
        .modes
        .iter()
        .zip(has_rules)
        .filter(|(_, has_rules)| !has_rules);
    diagnostics.extend(empty.map(|(mode, _)| messages::mode_without_rules(grammar, mode)));
}

/// Reports rules that match nothing or the empty string, that tie, or that can never win.
pub(crate) fn matches(
    rules: Rules<'_>,
    subsets: &Subsets,
    angle: impl Fn(RuleId) -> Option<Angle>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Spent> {
    let Rules {
        grammar, ranking, ..
    } = rules;
    let standings = Contest::standings(rules, subsets)?;
    for (index, standing) in standings.iter().enumerate() {
        let (rule, Some(standing)) = (RuleId(index), standing) else {
            continue;
        };
        diagnostics.extend(if standing.matches_empty {
            Some(messages::matches_empty(grammar, rule, angle(rule)))
        } else if standing.example.is_none() {
            Some(messages::matches_nothing(grammar, rule, angle(rule)))
        } else if let Some(tie) = &standing.tie {
            Some(messages::tie(grammar, ranking, rule, tie))
        } else {
            (!standing.wins).then(|| messages::never_wins(grammar, ranking, rule, standing))
        });
    }
    Ok(())
}
