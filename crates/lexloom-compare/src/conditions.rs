//! Whether two states' accepts come out alike, whatever text follows.

use lexloom_compiler::Compiled;
use lexloom_dfa::{Accept, Before, Dfa, DfaStateId, Satisfied, Start, Tests};
use lexloom_nfa::effort::unmetered;
use lexloom_nfa::{Condition, Context, PartId};

use crate::probes::take_text;

/// Both sides' DFAs as one, so that their lookaheads can be run on the same text.
pub(super) struct Conditions<'a> {
    lexers: &'a [Compiled<'a>; 2],
    both: Dfa,
    /// What the right side's parts are counted from.
    right_parts: u32,
}

impl<'a> Conditions<'a> {
    pub fn new(lexers: &'a [Compiled<'a>; 2]) -> Self {
        let [left, right] = lexers.each_ref().map(|lexer| &lexer.stages.minimal.dfa);
        let shifted = |id: DfaStateId| DfaStateId(id.0 + left.states.len() as u32);
        let mut both = left.clone();
        both.starts
            .extend(right.starts.iter().map(|start| Start(start.0.map(shifted))));
        both.states
            .extend(right.states.iter().cloned().map(|mut state| {
                state
                    .edges
                    .iter_mut()
                    .for_each(|edge| edge.target = shifted(edge.target));
                state
            }));
        Self {
            lexers,
            both,
            right_parts: lexers[0].stages.automaton.roles.len() as u32,
        }
    }

    /// Searches for a rest of the input on which each side's accepts hold or fail as wanted,
    /// after a match whose last byte has the context `last`.
    pub fn satisfy(&self, wanted: [Vec<(Accept, bool)>; 2], last: Context) -> Vec<Satisfied> {
        let [mut all, right] = wanted;
        all.extend(
            right
                .into_iter()
                .map(|(accept, want)| (self.shifted(accept), want)),
        );
        if all.iter().all(|(accept, _)| accept.is_certain()) {
            let holds = all.iter().all(|&(_, want)| want);
            return vec![if holds {
                Satisfied::By(Vec::new())
            } else {
                Satisfied::Never
            }];
        }
        // A character beyond ASCII may or may not be a word character.
        let words: &[bool] = match last {
            Context::Word => &[true],
            Context::Other => &[false, true],
            _ => &[false],
        };
        let tests = Tests {
            dfa: &self.both,
            start_of: &|part| self.start_of(part),
            alphabet: self.lexers[0].alphabet(),
            is_text: take_text(self.lexers),
        };
        let search = |&word| {
            let before = Before {
                context: last,
                word,
            };
            unmetered(|meter| tests.satisfy(&all, before, meter))
        };
        words.iter().map(search).collect()
    }

    fn start_of(&self, part: PartId) -> Start {
        let [left, right] = self.lexers.each_ref().map(|lexer| &lexer.stages.automaton);
        self.both.starts[match part.0.checked_sub(self.right_parts) {
            None => left.entry_of(part),
            Some(own) => left.entries.len() + right.entry_of(PartId(own)),
        }]
    }

    fn shifted(&self, mut accept: Accept) -> Accept {
        if let Some(
            Condition::Lookahead { body: part, .. } | Condition::WordEdge { word: part, .. },
        ) = &mut accept.condition
        {
            part.0 += self.right_parts;
        }
        accept
    }
}

/// What it takes for the accept at `place` to win, or for none to if `place` is past the last.
pub(super) fn winning(accepts: &[Accept], place: usize) -> Vec<(Accept, bool)> {
    accepts
        .iter()
        .take(place + 1)
        .enumerate()
        .map(|(index, &accept)| (accept, index == place))
        .collect()
}
