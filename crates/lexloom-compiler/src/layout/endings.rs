//! How a lexeme ends, and what the engine must do about it.

use lexloom_dfa::{Accept, DfaStateId};
use lexloom_engine::Action;
use lexloom_engine::tables::{Change, Ending};
use lexloom_grammar::{ModeChange, Yield};

use super::guesses::Guesses;
use super::source::Source;
use super::steps::Outcome;
use crate::RecordId;

/// One way for a lexeme to end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Exit {
    pub outcome: Outcome,
    /// Whether an empty match comes next, which the table has already passed.
    pub is_before_empty: bool,
}

impl Exit {
    pub const UNKNOWN: Self = Self {
        outcome: Outcome::Unknown,
        is_before_empty: false,
    };

    /// The exit for a rule's match that no empty match follows.
    pub fn of(record: RecordId) -> Self {
        Self {
            outcome: Outcome::Rule(record),
            is_before_empty: false,
        }
    }

    /// Whether an [`Ending`] can hold it.
    pub fn fits(self, source: Source<'_>) -> bool {
        match (self.outcome, source.unmatched_action()) {
            (Outcome::Rule(record), _) => record.0 < Ending::LIMIT as usize,
            (Outcome::Unmatched, Action::Own(kind)) => kind < Ending::LIMIT,
            (Outcome::Unmatched, _) => true,
            (Outcome::Unknown, _) => false,
        }
    }

    /// Whether the cursor must stop at it. Only a skip or trivia that does nothing else is passed over.
    pub fn is_reported(self, source: Source<'_>) -> bool {
        match self.outcome {
            Outcome::Rule(record) => {
                let (_, rule) = source.rule(record);
                let is_plain = rule.then.is_empty() && !rule.has_callback && !self.is_before_empty;
                !(is_plain && rule.yields.is_dropped())
            }
            Outcome::Unmatched => true,
            Outcome::Unknown => false,
        }
    }

    /// Whether it is trivia, whose action is right only for a cursor that keeps skips.
    pub fn is_trivia(self, source: Source<'_>) -> bool {
        matches!(self.outcome, Outcome::Rule(id) if matches!(source.rule(id).1.yields, Yield::Trivia(_)))
    }

    /// What it means for a lexeme in `mode`. The flags are left for the row to set.
    pub fn ending(self, source: Source<'_>, guesses: &Guesses, mode: u8, is_empty: bool) -> Ending {
        let Outcome::Rule(record) = self.outcome else {
            let change = Change {
                mode,
                next_mode: mode,
                levels: 0,
            };
            return Ending::new(Some(source.unmatched_action()), change, None);
        };
        let (id, rule) = source.rule(record);
        let simple_change = match rule.then[..] {
            [] => Some((mode, 0)),
            [ModeChange::Pop] => Some((mode, -1)),
            [ModeChange::Push(_)] => Some((mode, 1)),
            [ModeChange::Switch(to)] => Some((to.0 as u8, 0)),
            [ModeChange::Switch(to), ModeChange::Push(_)] => Some((to.0 as u8, 1)),
            _ => None,
        };
        let action = source.action(source.records.list[record.0]);
        // An empty token may have the span of the one before, so it must replace that one's note.
        let needs_record = simple_change.is_none()
            || is_empty && action != Action::Skip
            || matches!(rule.yields, Yield::Fail(_))
            || source.automaton.groups(id).is_some();
        let (switched, levels) = simple_change.unwrap_or((mode, 0));
        let change = Change {
            mode: switched,
            next_mode: guesses.mode_after(&rule.then, mode),
            levels,
        };
        let is_newline = source.grammar.is_newline(rule.yields);
        let is_plain_newline = is_newline && !needs_record && !rule.has_callback;
        let action = (!needs_record && !is_newline).then_some(action);
        let Ending(bits) = Ending::new(action, change, Some(record.0 as u32));
        Ending(bits + u64::from(is_plain_newline) * Ending::NEWLINE)
    }
}

/// For each state, whether the mode matters to a lexeme that has reached it. It does not where
/// every way on ends in a `switch`, and then all modes can share one row.
pub(super) fn states_that_keep_the_mode(source: Source<'_>, after_accept: &[bool]) -> Vec<bool> {
    let dfa = source.dfa;
    if source.grammar.modes.len() == 1 {
        return vec![true; dfa.states.len()];
    }
    let switches = |accept: &Accept| {
        let rule = &source.grammar.rules[source.automaton.role(accept.part).rule().0];
        matches!(rule.then[..], [ModeChange::Switch(_), ..])
    };
    let mut sources = vec![Vec::new(); dfa.states.len()];
    let mut pending: Vec<DfaStateId> = Vec::new();
    for id in dfa.ids() {
        let state = dfa.state(id);
        let may_be_unmatched =
            !after_accept[id.index()] && !state.accepts.iter().any(Accept::is_certain);
        if may_be_unmatched || !state.accepts.iter().all(switches) {
            pending.push(id);
        }
        for edge in &state.edges {
            sources[edge.target.index()].push(id);
        }
    }
    let mut keeps = vec![false; dfa.states.len()];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut keeps[id.index()], true) {
            pending.append(&mut sources[id.index()]);
        }
    }
    keeps
}
