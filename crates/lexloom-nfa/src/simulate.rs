//! Runs an NFA directly: the slow, plain reference that checks the DFA.

use lexloom_syntax::Context;

use crate::{Closure, Condition, Nfa, PartId};

impl Nfa {
    /// The end of the match of `part` that starts at `start`.
    pub fn simulate(&self, part: PartId, text: &[u8], start: usize) -> Option<usize> {
        let mut closure = Closure::new(self);
        let mut seeds = vec![self.part(part).start];
        let (mut end, mut at) = (None, start);
        while !seeds.is_empty() {
            let before = Context::of(text[..at].last().copied());
            let (next, after) = self.alphabet.read(text, at).unzip();
            let live = closure.of(&seeds, Some((before, Context::of_symbol(next))));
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
                seeds.extend(next.into_iter().flat_map(|symbol| state.targets(symbol)));
            }
            at = after.unwrap_or(at);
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
