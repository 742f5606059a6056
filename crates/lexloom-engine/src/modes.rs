//! The mode stack. A copy costs the same at any depth, which makes checkpoints cheap.

use crate::hint::opaque;
use crate::layout::Layout;
use crate::part::{Part, out_of_bounds};
#[cfg(feature = "alloc")]
use crate::shared_list::SharedList;
use crate::tables::{Ending, Field, Rule, Tables, Then};

/// The modes remembered without allocating. Without `alloc` there is room for no more.
const INLINE: usize = if cfg!(feature = "alloc") { 29 } else { 64 };

/// The level of the current mode when `INLINE` modes are remembered.
const MOST_INLINE_LEVEL: u8 = INLINE as u8 + 1;

/// The modes that are moved to the heap at once.
const SPILLED: usize = 16;

/// The most changes that one rule makes.
pub const MOST_CHANGES: usize = 8;

/// The current mode and the remembered ones, and the state of any layout.
#[derive(Clone)]
pub struct Modes {
    /// The latest remembered modes and the current one, with a spare byte at each end.
    top: [u8; INLINE + 3],
    /// The index of the current mode.
    level: u8,
    /// Up to this level, a push is known to be within the limit.
    allowed: u8,
    last_change: Undo,
    /// How many modes are remembered in `below`.
    spilled: u32,
    #[cfg(feature = "alloc")]
    below: SharedList<[u8; SPILLED]>,
    pub(crate) layout: Layout,
}

/// What it takes to undo a rule's changes of mode. On balance they have popped, switched, and pushed.
#[derive(Clone, Copy)]
struct Undo {
    /// After a change by an [`Ending`], the old level; only `modes[0]` is needed with it. Otherwise 0.
    level_before: u8,
    is_known: bool,
    popped: u8,
    pushed: u8,
    /// The mode before, and the one that each pop returned to.
    modes: [u8; MOST_CHANGES + 1],
}

impl Undo {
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

impl Modes {
    /// The main mode, with none remembered.
    pub const MAIN: Self = Self {
        top: [0; INLINE + 3],
        level: 1,
        allowed: 1,
        last_change: Undo {
            level_before: 0,
            is_known: false,
            popped: 0,
            pushed: 0,
            modes: [0; MOST_CHANGES + 1],
        },
        spilled: 0,
        #[cfg(feature = "alloc")]
        below: SharedList::EMPTY,
        layout: Layout::START,
    };

    /// These modes, with the open blocks and the current line of `other`.
    #[inline]
    pub fn with_layout_of(mut self, other: &Self) -> Self {
        self.layout = other.layout.clone();
        self.layout.forget_change();
        self
    }

    /// The current mode.
    #[inline]
    pub fn current(&self) -> u8 {
        *self.top.part(self.level as usize)
    }

    /// How many modes are remembered.
    #[inline]
    pub fn depth(&self) -> usize {
        self.spilled as usize + self.level as usize - 1
    }

    /// How many modes the last rule has pushed.
    #[inline]
    pub fn last_pushed(&self) -> usize {
        match self.last_change {
            Undo {
                level_before: 0,
                pushed,
                ..
            } => pushed.into(),
            Undo { level_before, .. } => usize::from(self.level > level_before),
        }
    }

    #[inline(always)]
    pub(crate) fn can_pop(&self) -> bool {
        self.level > 1 || self.spilled > 0
    }

    /// Whether a copy would share memory with this.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn has_allocated(&self) -> bool {
        !self.below.is_empty() | self.layout.has_allocated()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch(&mut self, mode: u8) {
        *self.top.part_mut(self.level as usize) = mode;
    }

    /// Enters a mode, unless `limit` modes are remembered already.
    #[must_use]
    #[inline]
    pub fn push(&mut self, mode: u8, limit: u32) -> bool {
        if self.depth() as u32 >= limit || self.level == MOST_INLINE_LEVEL && !self.spill() {
            return false;
        }
        self.level += 1;
        self.allowed = self.allowed.max(self.level);
        self.switch(mode);
        true
    }

    /// Returns to the last remembered mode, if there is one.
    #[inline]
    pub fn pop(&mut self) -> bool {
        if self.level == 1 && !self.unspill() {
            return false;
        }
        self.level -= 1;
        true
    }

    /// Whether these are the same modes. Very deep stacks that were built apart count as different.
    pub fn is_same(&self, other: &Self) -> bool {
        if self.depth() != other.depth() || !self.layout.is_same(&other.layout) {
            return false;
        }
        #[cfg(feature = "alloc")]
        if self.spilled != other.spilled {
            let (fewer, more) = if self.spilled < other.spilled {
                (self, other)
            } else {
                (other, self)
            };
            let mut fewer = fewer.clone();
            return fewer.spill() && fewer.is_same(more);
        } else if !self.below.is_same(&other.below) {
            return false;
        }
        self.top[..=self.level.into()] == other.top[..=other.level.into()]
    }

    /// Undoes what the last token has done to the modes and to layout, unless it has been forgotten.
    pub fn undo_change(&mut self) {
        self.layout.undo_change();
        self.undo_mode_change();
    }

    /// Forgets what the last token has done.
    #[inline]
    pub(crate) fn forget_change(&mut self) {
        self.layout.forget_change();
        self.forget_mode_change();
    }

    pub(crate) fn undo_mode_change(&mut self) {
        let change = self.last_change;
        self.forget_mode_change();
        if change.level_before > 0 {
            self.level = change.level_before;
            return self.switch(change.modes[0]);
        } else if !change.is_known {
            return;
        }
        for _ in 0..change.pushed {
            self.pop();
        }
        let popped = usize::from(change.popped);
        self.switch(change.modes[popped]);
        for &mode in change.modes[..popped].iter().rev() {
            _ = self.push(mode, u32::MAX);
        }
    }

    #[inline]
    pub(crate) fn forget_mode_change(&mut self) {
        let change = &mut self.last_change;
        (change.level_before, change.is_known, change.pushed) = (0, false, 0);
    }

    /// Whether an ending's change needs no more than [`Self::follow_ending`] does: it stays within the
    /// top and the limit, and does not pop the last mode there.
    #[inline(always)]
    pub(crate) fn allows(&self, ending: Ending) -> bool {
        self.level
            .wrapping_add(ending.change().levels as u8)
            .wrapping_sub(1)
            < self.allowed
    }

    /// Makes a change that is [allowed](Self::allows), without a branch on its kind. Gives whether it
    /// has led to the mode that the table has gone on in.
    #[inline(always)]
    pub(crate) fn follow_ending(&mut self, ending: Ending) -> bool {
        let (change, first) = (ending.change(), self.level.wrapping_sub(1) as usize);
        let Some([below, current, above, ..]) = self.top.get_mut(first..) else {
            out_of_bounds()
        };
        (self.last_change.level_before, self.last_change.modes[0]) = (self.level, *current);
        // `above` becomes the current mode after a push, and is otherwise spare.
        (*current, *above) = (change.mode, change.next_mode);
        self.level = self.level.wrapping_add(change.levels as u8);
        // All ones for a pop. If the optimizer knew that, it would branch on it.
        let pops = opaque((change.levels as i64 >> 7) as u64) as u8;
        (*below ^ change.next_mode) & pops == 0 && !ending.has(Ending::BEFORE_EMPTY)
    }

    /// Makes a rule's changes, or none if one is a push beyond the limit. Without `has_details`,
    /// there is no code for [`Then::Several`].
    #[must_use]
    #[inline(always)]
    pub(crate) fn follow(&mut self, rule: &Rule, tables: &Tables<'_>, has_details: bool) -> bool {
        let (before, change) = (self.current(), &mut self.last_change);
        (change.is_known, change.modes[0]) = (true, before);
        (change.level_before, change.popped, change.pushed) = (0, 0, 0);
        match rule.then {
            Then::Several if has_details => self.follow_several(rule, tables),
            then => self.make(then, tables.field(Field::ModeDepth)),
        }
    }

    #[inline(never)]
    fn follow_several(&mut self, rule: &Rule, tables: &Tables<'_>) -> bool {
        let list = tables
            .details(rule.index)
            .into_iter()
            .flat_map(|it| it.changes());
        let limit = tables.field(Field::ModeDepth);
        let is_made = list.take(MOST_CHANGES).all(|then| self.make(then, limit));
        if !is_made {
            self.undo_mode_change();
        }
        is_made
    }

    /// Makes one change and adds it to the last, unless it is a push beyond `limit`.
    #[inline(always)]
    fn make(&mut self, then: Then, limit: u32) -> bool {
        match then {
            Then::Push(mode) if self.push(mode, limit) => self.last_change.pushed += 1,
            Then::Push(_) => return false,
            Then::Pop if self.pop() => self.last_change.add_pop(self.current()),
            Then::Switch(mode) => self.switch(mode),
            Then::Stay | Then::Pop | Then::Several => {}
        }
        true
    }

    /// Moves the earliest modes of the top to the heap, if there is one.
    #[cold]
    fn spill(&mut self) -> bool {
        #[cfg(feature = "alloc")]
        {
            self.below
                .push(core::array::from_fn(|index| self.top[1 + index]));
            self.top.copy_within(1 + SPILLED.., 1);
            (self.level, self.spilled) =
                (self.level - SPILLED as u8, self.spilled + SPILLED as u32);
            self.allowed = self.level;
        }
        cfg!(feature = "alloc")
    }

    /// The reverse of [`Self::spill`], for a top with only the current mode.
    #[cold]
    fn unspill(&mut self) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(modes) = self.below.pop() {
            self.top[1 + SPILLED] = self.top[1];
            self.top[1..=SPILLED].copy_from_slice(&modes);
            (self.level, self.spilled) = (1 + SPILLED as u8, self.spilled - SPILLED as u32);
            self.allowed = self.level;
            return true;
        }
        false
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
