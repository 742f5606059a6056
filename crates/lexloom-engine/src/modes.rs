//! The mode stack. A copy costs the same at any depth, which makes checkpoints cheap.

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
use crate::shared::Shared;
use crate::tables::Then;

/// The modes held without allocating. Without `alloc` there is room for no more.
const INLINE: usize = if cfg!(feature = "alloc") { 16 } else { 64 };

/// The current mode and the remembered ones.
#[derive(Clone)]
pub struct Modes {
    current: u8,
    depth: u32,
    last_change: Option<Change>,
    /// The latest remembered modes; level `n` is at `n % INLINE`.
    top: [u8; INLINE],
    #[cfg(feature = "alloc")]
    below: Option<Shared<Block>>,
}

/// What it takes to undo a rule's change of mode.
#[derive(Clone, Copy)]
struct Change {
    action: u32,
    mode: u8,
    /// How the depth before compares with that after.
    depth: Ordering,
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
        last_change: None,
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
        let Some(Change { mode, depth, .. }) = self.last_change.take() else {
            return;
        };
        match depth {
            Ordering::Less => _ = self.pop(),
            Ordering::Equal => self.switch(mode),
            Ordering::Greater => _ = self.push(mode, u32::MAX),
        }
    }

    /// Forgets the last rule's change, unless that rule has this action.
    #[inline]
    pub fn forget_change_unless(&mut self, action: Option<u32>) {
        self.last_change
            .take_if(|change| Some(change.action) != action);
    }

    /// Makes the change of the rule with this action, unless it is a push beyond `limit`.
    #[must_use]
    #[inline(always)]
    pub(crate) fn change(&mut self, action: u32, then: Then, limit: u32) -> bool {
        let mode = self.current;
        let depth = match then {
            Then::Stay => return true,
            Then::Push(mode) if self.push(mode, limit) => Ordering::Less,
            Then::Push(_) => return false,
            Then::Pop(_) if self.pop() => Ordering::Greater,
            Then::Pop(_) => Ordering::Equal,
            Then::Switch(mode) => {
                self.switch(mode);
                Ordering::Equal
            }
        };
        self.last_change = Some(Change {
            action,
            mode,
            depth,
        });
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
