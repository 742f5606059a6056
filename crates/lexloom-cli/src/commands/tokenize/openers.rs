//! Which token entered each mode that is still remembered, for a warning at the end of input.

use lexloom_engine::Position;
use lexloom_grammar::{Grammar, ModeChange};

use super::scanner::Token;

/// A token that has pushed a mode.
#[derive(Clone, Copy)]
pub struct Opener {
    pub token: Token,
    offset: u64,
}

/// The openers of one input, the outermost first.
#[derive(Default)]
pub struct Openers {
    /// Those beyond the current depth are stale.
    stack: Vec<Opener>,
    /// The positions of the first of them, with their offsets. Counting lines for every opener would
    /// take as long as lexing, and most are closed within their chunk.
    located: Vec<(u64, Position)>,
}

impl Openers {
    /// `None` if no rule pushes, so that there is nothing to follow.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let mut changes = grammar.rules.iter().flat_map(|rule| &rule.then);
        (changes.any(|change| matches!(change, ModeChange::Push(_)))).then(Self::default)
    }

    /// Notes a token that has pushed the last `pushed` of `depth` remembered modes.
    #[inline(always)]
    pub fn follow(&mut self, token: Token, offset: u64, pushed: usize, depth: usize) {
        let opener = Opener { token, offset };
        // A token that pushes nothing lands among the stale ones, which saves a branch.
        match self.stack.get_mut(depth - pushed) {
            Some(entry) if pushed <= 1 => *entry = opener,
            _ => {
                self.stack.truncate(depth - pushed);
                self.stack.resize(depth + 1, opener);
            }
        }
    }

    /// Finds the positions of the new openers among `depth`, before their text is dropped.
    pub fn locate(&mut self, depth: usize, mut position_of: impl FnMut(u64) -> Position) {
        let open = &self.stack[..depth];
        self.located.truncate(depth);
        while (self.located.last()).is_some_and(|it| it.0 != open[self.located.len() - 1].offset) {
            self.located.pop();
        }
        let new = open[self.located.len()..].iter();
        (self.located).extend(new.map(|it| (it.offset, position_of(it.offset))));
    }

    /// The innermost opener that has been located.
    pub fn last(&self) -> Option<(Opener, Position)> {
        let &(_, position) = self.located.last()?;
        Some((self.stack[self.located.len() - 1], position))
    }
}
