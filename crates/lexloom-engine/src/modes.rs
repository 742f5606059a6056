//! The mode stack. A copy costs the same at any depth, which makes checkpoints cheap.

#[cfg(feature = "alloc")]
use crate::shared::Shared;
use crate::tables::{Field, Rule, Tables, Then};

/// The modes held without allocating. Without `alloc` there is room for no more.
const INLINE: usize = if cfg!(feature = "alloc") { 16 } else { 64 };

/// The most changes that one rule makes.
pub const MOST_CHANGES: usize = 8;

/// The current mode and the remembered ones.
#[derive(Clone)]
pub struct Modes {
    current: u8,
    depth: u32,
    last_change: Change,
    /// The latest remembered modes; level `n` is at `n % INLINE`.
    top: [u8; INLINE],
    #[cfg(feature = "alloc")]
    below: Option<Shared<Block>>,
}

/// What it takes to undo a rule's changes of mode. On balance they have popped, switched, and pushed.
#[derive(Clone, Copy)]
struct Change {
    /// Without an `Option` around it, a new one need not write all its modes.
    is_known: bool,
    action: u32,
    popped: u8,
    pushed: u8,
    /// The mode before, and the one that each pop returned to.
    modes: [u8; MOST_CHANGES + 1],
}

impl Change {
    #[inline(always)]
    fn add_pop(&mut self, returned_to: u8) {
        if self.pushed > 0 {
            self.pushed -= 1;
        } else {
            self.popped += 1;
            self.modes[usize::from(self.popped)] = returned_to;
        }
    }
}

#[cfg(feature = "alloc")]
struct Block {
    modes: [u8; INLINE],
    below: Option<Shared<Block>>,
}

#[cfg(feature = "alloc")]
impl Drop for Block {
    // The default would recurse once for each block. This does only where another thread lets go
    // of the same block at the same moment.
    fn drop(&mut self) {
        while let Some(mut next) = self.below.take() {
            self.below = Shared::get_mut(&mut next).and_then(|next| next.below.take());
        }
    }
}

impl Modes {
    /// The main mode, with none remembered.
    pub const MAIN: Self = Self {
        current: 0,
        depth: 0,
        last_change: Change {
            is_known: false,
            action: 0,
            popped: 0,
            pushed: 0,
            modes: [0; MOST_CHANGES + 1],
        },
        top: [0; INLINE],
        #[cfg(feature = "alloc")]
        below: None,
    };

    /// The current mode.
    #[inline]
    pub fn current(&self) -> u8 {
        self.current
    }

    /// How many modes are remembered.
    #[inline]
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    #[inline(always)]
    pub(crate) fn can_pop(&self) -> bool {
        self.depth > 0
    }

    /// Whether a copy would share memory with this.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn has_allocated(&self) -> bool {
        self.below.is_some()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch(&mut self, mode: u8) {
        self.current = mode;
    }

    /// Enters a mode, unless `limit` modes are remembered already.
    #[must_use]
    #[inline]
    pub fn push(&mut self, mode: u8, limit: u32) -> bool {
        if self.depth >= limit || (!cfg!(feature = "alloc") && self.depth() == INLINE) {
            return false;
        }
        let place = self.depth() % INLINE;
        #[cfg(feature = "alloc")]
        if place == 0 && self.depth > 0 {
            self.move_top_below();
        }
        self.top[place] = core::mem::replace(&mut self.current, mode);
        self.depth += 1;
        true
    }

    /// Returns to the last remembered mode, if there is one.
    #[inline]
    pub fn pop(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else {
            return false;
        };
        self.depth = depth;
        let place = self.depth() % INLINE;
        self.current = self.top[place];
        #[cfg(feature = "alloc")]
        if place == 0 && self.below.is_some() {
            self.bring_top_back();
        }
        true
    }

    /// Whether these are the same modes. Deep stacks that were built apart count as different.
    pub fn is_same(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.below.as_ref().map(Shared::as_ptr) != other.below.as_ref().map(Shared::as_ptr) {
            return false;
        }
        let in_top = self
            .depth()
            .checked_sub(1)
            .map_or(0, |last| last % INLINE + 1);
        (self.current, self.depth) == (other.current, other.depth)
            && self.top[..in_top] == other.top[..in_top]
    }

    /// Takes back the last rule's change, unless that is forgotten.
    pub fn undo_change(&mut self) {
        if !core::mem::take(&mut self.last_change.is_known) {
            return;
        }
        let change = self.last_change;
        for _ in 0..change.pushed {
            self.pop();
        }
        let popped = usize::from(change.popped);
        self.switch(change.modes[popped]);
        for &mode in change.modes[..popped].iter().rev() {
            _ = self.push(mode, u32::MAX);
        }
    }

    /// Forgets the last rule's change, unless that rule has this action.
    #[inline]
    pub fn forget_change_unless(&mut self, action: Option<u32>) {
        self.last_change.is_known &= action == Some(self.last_change.action);
    }

    /// Makes a rule's changes, or none if one is a push beyond the limit. Without `has_details`,
    /// there is no code for [`Then::Several`].
    #[must_use]
    #[inline(always)]
    pub(crate) fn follow(&mut self, rule: Rule, tables: &Tables<'_>, has_details: bool) -> bool {
        let change = &mut self.last_change;
        (change.is_known, change.action) = (true, rule.action);
        (change.popped, change.pushed, change.modes[0]) = (0, 0, self.current);
        match rule.then {
            Then::Several(_) if has_details => self.follow_several(rule, tables),
            then => self.make(then, tables.field(Field::ModeDepth)),
        }
    }

    #[inline(never)]
    fn follow_several(&mut self, rule: Rule, tables: &Tables<'_>) -> bool {
        let list = tables
            .details(rule.index)
            .into_iter()
            .flat_map(|it| it.changes());
        let limit = tables.field(Field::ModeDepth);
        let is_made = list.take(MOST_CHANGES).all(|then| self.make(then, limit));
        if !is_made {
            self.undo_change();
        }
        is_made
    }

    /// Makes one change and adds it to the last, unless it is a push beyond `limit`.
    #[inline(always)]
    fn make(&mut self, then: Then, limit: u32) -> bool {
        match then {
            Then::Push(mode) if self.push(mode, limit) => self.last_change.pushed += 1,
            Then::Push(_) => return false,
            Then::Pop(_) if self.pop() => self.last_change.add_pop(self.current),
            Then::Switch(mode) => self.switch(mode),
            Then::Stay | Then::Pop(_) | Then::Several(_) => {}
        }
        true
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn move_top_below(&mut self) {
        self.below = Some(Shared::new(Block {
            modes: self.top,
            below: self.below.take(),
        }));
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn bring_top_back(&mut self) {
        if let Some(block) = self.below.take() {
            self.top = block.modes;
            self.below = block.below.clone();
        }
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::Modes;

    #[test]
    fn a_million_modes_come_back_in_order_and_a_copy_is_unaffected() {
        let mode_at = |level: u32| (level % 251) as u8;
        let mut modes = Modes::MAIN;
        for level in 1..=1_000_000 {
            assert!(modes.push(mode_at(level), 1_000_000));
        }
        assert!(!modes.push(7, 1_000_000));
        let copy = modes.clone();
        for level in (0..1_000_000).rev() {
            assert!(modes.pop());
            assert_eq!(modes.current(), mode_at(level));
        }
        assert!(!modes.pop());
        assert_eq!(
            (copy.current(), copy.depth()),
            (mode_at(1_000_000), 1_000_000)
        );
    }
}
