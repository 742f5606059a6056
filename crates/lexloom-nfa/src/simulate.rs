//! Runs an NFA directly: the slow, plain reference that checks the DFA.

use crate::{Closure, Condition, Context, Nfa, PartId};

impl Nfa {
    /// The end of the match of `part` that starts at `start` in a text of bytes.
    pub fn simulate(&self, part: PartId, text: &[u8], start: usize) -> Option<usize> {
        let mut closure = Closure::new(self);
        let mut seeds = vec![self.part(part).start];
        let mut end = None;
        for at in start..=text.len() {
            let before = Context::of(text[..at].last().copied());
            let next = text.get(at).copied();
            let live = closure.of(&seeds, Some((before, Context::of(next))));
            seeds.clear();
            for state in live.into_iter().map(|id| self.state(id)) {
                if state
                    .exit
                    .is_some_and(|exit| self.holds(self.exit(exit).condition, text, at))
                {
                    end = Some(at);
                    if self.part(part).ordered {
                        break;
                    }
                }
                seeds.extend(next.into_iter().flat_map(|byte| state.targets(byte.into())));
            }
            if seeds.is_empty() {
                break;
            }
        }
        end
    }

    /// Whether a match that ends at `at` meets its condition.
    pub fn holds(&self, condition: Option<Condition>, text: &[u8], at: usize) -> bool {
        match condition {
            None => true,
            Some(Condition::Lookahead { body, negated }) => {
                self.simulate(body, text, at).is_some() != negated
            }
            Some(Condition::WordEdge { word, edge }) => {
                let ends_here = |start| self.simulate(word, text, start) == Some(at);
                let before = (at.saturating_sub(4)..at).any(ends_here);
                edge.holds(before, self.simulate(word, text, at).is_some())
            }
        }
    }
}
