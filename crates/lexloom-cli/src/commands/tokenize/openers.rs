//! Which token entered each mode that is still remembered, for a warning at the end of input.

use lexloom::Position;
use lexloom_grammar::{Grammar, ModeChange, RuleId};

/// A rule that has pushed a mode, and where it matched.
#[derive(Clone, Copy)]
pub struct Opener {
    pub rule: RuleId,
    pub position: Position,
}

/// The openers of one input, the outermost first. Those beyond the current depth are stale.
pub struct Openers {
    /// For each rule, how many of the modes that it pushes are left after its last change.
    pushes: Vec<usize>,
    stack: Vec<Opener>,
}

impl Openers {
    /// `None` if no rule pushes, so that there is nothing to follow.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let left = |count: usize, change: &ModeChange| match change {
            ModeChange::Push(_) => count + 1,
            ModeChange::Switch(_) => count,
            ModeChange::Pop => count.saturating_sub(1),
        };
        let pushes: Vec<usize> = grammar
            .rules
            .iter()
            .map(|rule| rule.then.iter().fold(0, left))
            .collect();
        let stack = Vec::new();
        pushes
            .iter()
            .any(|&count| count > 0)
            .then_some(Self { pushes, stack })
    }

    /// Notes a match, after which `depth` modes are remembered.
    #[inline]
    pub fn follow(&mut self, rule: RuleId, depth: usize, position: impl FnOnce() -> Position) {
        if let count @ 1.. = self.pushes[rule.0] {
            self.stack.truncate(depth - count);
            self.stack.resize(
                depth,
                Opener {
                    rule,
                    position: position(),
                },
            );
        }
    }

    /// The opener of the innermost of `depth` remembered modes.
    pub fn last(&self, depth: usize) -> Option<Opener> {
        self.stack.get(depth.checked_sub(1)?).copied()
    }
}
