//! Finds the lazy repetitions that never take more than their minimum.
//!
//! A lazy repetition goes on only when the rest of its rule fails. If the rest can match the empty
//! string wherever it stands, that never happens.

use std::collections::{HashMap, HashSet};

use crate::pattern::EmptyMatch;
use crate::{Node, Pattern, Warning};

/// The lazy repetitions that have a choice of counts, each with its warning.
#[derive(Default)]
pub(crate) struct LazyRepetitions {
    /// The pattern is kept so that no other node gets its address.
    by_node: HashMap<*const Node, (Pattern, Warning)>,
}

impl LazyRepetitions {
    pub fn add(&mut self, repetition: &Pattern, warning: Warning) {
        self.by_node
            .insert(repetition.node(), (repetition.clone(), warning));
    }

    /// The warnings of those that are idle in `rule`, in reading order.
    pub fn idle_in(&self, rule: &Pattern) -> Vec<Warning> {
        let mut idle = Vec::new();
        // Named patterns are shared, so a plain walk could take exponential time.
        let mut seen = HashSet::new();
        // Parts that nothing has to follow, last first.
        let mut pending = vec![(rule, Round::Elsewhere)];
        while let Some((pattern, round)) = pending.pop() {
            let address: *const Node = pattern.node();
            if !pattern.has_lazy() || !seen.insert((address, round)) {
                continue;
            }
            match pattern.node() {
                Node::Alternation(branches) => {
                    let round = round.with_rival(true);
                    pending.extend(branches.iter().rev().map(|branch| (branch, round)));
                }
                Node::Concat(parts) => {
                    let first_filled = parts.iter().position(|part| part.weight() > 0);
                    for (index, part) in parts.iter().enumerate().rev() {
                        let round = match first_filled {
                            Some(first) if first < index => Round::Elsewhere,
                            _ => round.with_rival(index + 1 < parts.len()),
                        };
                        pending.push((part, round));
                        if part.empty_match() == EmptyMatch::Unsure {
                            break;
                        }
                    }
                }
                Node::Repeat(repeat) => {
                    if round != Round::Restart || pattern.weight() > 0 {
                        idle.extend(self.by_node.get(&address).map(|(_, found)| found.clone()));
                    }
                    let body = repeat.body.empty_match();
                    let mut round = round.with_rival(repeat.max != Some(1));
                    if repeat.greedy && repeat.max.is_none() && body != EmptyMatch::Preferred {
                        round = round.max(Round::Start);
                    }
                    let needs_another_round = repeat.min > 1 && body == EmptyMatch::Unsure;
                    if repeat.max != Some(0) && !needs_another_round {
                        pending.push((&repeat.body, round));
                    }
                }
                _ => {}
            }
        }
        idle
    }
}

/// Where a part stands in the greedy loops around it.
///
/// A round that takes no text cannot leave its loop before all its other choices have been tried.
/// So in `(b|c*?)*`, the round after a `b` takes a `c`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Round {
    /// Outside them, or after something that takes text.
    Elsewhere,
    /// At a round's start, but any round that ends has just passed it.
    Start,
    /// At a round's start, where the last round may have ended in another part.
    Restart,
}

impl Round {
    /// The place of a part that may have another beside it, or after it, to take text.
    fn with_rival(self, has_rival: bool) -> Self {
        match self {
            Self::Start if has_rival => Self::Restart,
            _ => self,
        }
    }
}
