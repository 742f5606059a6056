//! The grammar's limits, as the stages and their messages need them.

use lexloom_grammar::{Grammar, Imposer, Limit, Limits, Notation};
use lexloom_syntax::Bounds;

/// The limits on a pattern's text.
pub fn bounds(limits: &Limits) -> Bounds {
    Bounds {
        nesting: limits.get(Limit::Nesting),
        repetition: limits.get(Limit::Repetition),
    }
}

/// How to raise a limit that now stands at `current`, in the grammar's own syntax.
pub fn limit_help(grammar: &Grammar, limit: Limit, current: usize) -> String {
    let name = limit.name();
    if current >= limit.ceiling() {
        return format!("the limit `{name}` can go no higher");
    }
    let higher = current.max(1).saturating_mul(4).min(limit.ceiling());
    match (grammar.limits.way_around(limit), grammar.notation) {
        (Some(help), _) => help,
        (None, Notation::Enum) => {
            format!("to allow more, add `#[lexloom(limit({name} = {higher}))]` to the enum")
        }
        (None, _) => format!("to allow more, add a line such as `limit {name} = {higher}`"),
    }
}

/// The [units of work](lexloom_syntax::effort) that compiling may take. There is a bound only if the
/// program that loads the grammar has set the limits.
pub(crate) fn allowance(limits: &Limits) -> Option<u64> {
    const PER_NFA_STATE: u64 = 1_000;
    const LEAST: u64 = 20_000_000;
    let states = limits.get(Limit::NfaStates) as u64;
    (limits.imposer(Limit::NfaStates) == Some(Imposer::Program))
        .then(|| LEAST.max(PER_NFA_STATE * states))
}

/// The most transitions that lexing may take for each byte. There is a bound only if the program
/// that loads the grammar has set the limits.
pub(crate) fn most_moves(limits: &Limits) -> Option<usize> {
    const LEAST: usize = 1_000;
    const NFA_STATES_PER_MOVE: usize = 1_000;
    allowance(limits).map(|_| LEAST.max(limits.get(Limit::NfaStates) / NFA_STATES_PER_MOVE))
}
