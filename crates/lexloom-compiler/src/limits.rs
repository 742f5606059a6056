//! The grammar's limits, as the stages and their messages need them.

use lexloom_grammar::{Grammar, Limit, Limits, TieBreak};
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
    match grammar.tie_break {
        TieBreak::Order => format!("to allow more, add a line such as `limit {name} = {higher}`"),
        TieBreak::Priority => {
            format!("to allow more, add `#[lexloom(limit({name} = {higher}))]` to the enum")
        }
    }
}
