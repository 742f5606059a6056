//! The tokens of an input, in eight bytes each.

use alloc::vec::Vec;
use core::ops::Range;

use crate::action::Action;
use crate::note::Note;
use crate::tables::{Ending, NONE};

/// Runs two closures, on two threads if it can.
#[cfg(target_has_atomic = "ptr")]
pub type Fork = fn(&mut (dyn FnMut() + Send), &mut (dyn FnMut() + Send));
/// Runs two closures. Without atomics, a mode stack cannot go to another thread.
#[cfg(not(target_has_atomic = "ptr"))]
pub type Fork = fn(&mut dyn FnMut(), &mut dyn FnMut());

/// A list of tokens. Every offset must fit in 32 bits.
#[derive(Clone, Default)]
pub struct Columns {
    /// Each action as an [`Ending`] holds it. A rare token has the code for none.
    codes: Vec<u16>,
    /// These are the only column that an edit must shift.
    ends: Vec<u32>,
    /// [`RARE_LENGTH`] for a rare token.
    lengths: Vec<u16>,
    /// In the order of their tokens.
    rare: Vec<Rare>,
}

const RARE_LENGTH: u16 = u16::MAX;

/// A token whose action or length does not fit the columns: a very long one, or an error with a cause.
#[derive(Clone, Copy)]
struct Rare {
    index: u32,
    length: u32,
    action: Action,
    rule: u32,
    field: u16,
}

impl Columns {
    /// The number of tokens.
    #[inline]
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// Whether there are no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.codes.is_empty()
    }

    /// What a token is.
    #[inline(always)]
    #[track_caller]
    pub fn action(&self, index: usize) -> Action {
        match Ending::decode(self.codes[index]) {
            Some(action) => action,
            None => self.rare(index).action,
        }
    }

    /// A token's bytes in the input.
    #[inline(always)]
    #[track_caller]
    pub fn span(&self, index: usize) -> Range<usize> {
        let length = match self.lengths[index] {
            RARE_LENGTH => self.rare(index).length,
            length => length.into(),
        };
        let end = self.ends[index];
        end.wrapping_sub(length) as usize..end as usize
    }

    /// The rule and the error behind a token. It knows the rule only of an error.
    #[track_caller]
    pub fn note(&self, index: usize) -> Note {
        let Action::Error(error) = self.action(index) else {
            return Note::BLANK;
        };
        let rare = (self.lengths[index] == RARE_LENGTH).then(|| self.rare(index));
        Note {
            rule: rare.map_or(NONE, |it| it.rule),
            field: rare.map_or(0, |it| it.field),
            error: Some(error),
            ..Note::BLANK
        }
    }

    /// The index of the first token that ends after `offset`, or else the number of tokens.
    pub fn first_ending_after(&self, offset: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= offset)
    }

    /// The bytes that are allocated.
    pub(crate) fn memory_usage(&self) -> usize {
        size_of::<u16>() * (self.codes.capacity() + self.lengths.capacity())
            + size_of::<u32>() * self.ends.capacity()
            + size_of::<Rare>() * self.rare.capacity()
    }

    /// Adds a token. `note` is called only for an error that has a rule.
    #[inline(always)]
    pub fn push(&mut self, action: Action, span: Range<usize>, note: impl FnOnce() -> Note) {
        let (mut code, mut length) = (Ending::encode(Some(action)), span.len());
        if Ending::decode(code).is_none() || length >= RARE_LENGTH.into() {
            let has_rule = Ending::decode(code).is_none() && matches!(action, Action::Error(_));
            self.push_rare(action, length, if has_rule { note() } else { Note::BLANK });
            (code, length) = (Ending::encode(None), RARE_LENGTH.into());
        }
        self.codes.push(code);
        self.ends.push(span.end as u32);
        self.lengths.push(length as u16);
    }

    /// Removes every token, and keeps the memory.
    pub fn clear(&mut self) {
        self.codes.clear();
        self.ends.clear();
        self.lengths.clear();
        self.rare.clear();
    }

    /// Makes room for this many more tokens, if there is memory for that.
    pub(crate) fn reserve(&mut self, count: usize) {
        _ = self.codes.try_reserve(count);
        _ = self.ends.try_reserve(count);
        _ = self.lengths.try_reserve(count);
    }

    /// Gives back the memory that no token uses.
    pub fn shrink_to_fit(&mut self) {
        self.codes.shrink_to_fit();
        self.ends.shrink_to_fit();
        self.lengths.shrink_to_fit();
        self.rare.shrink_to_fit();
    }

    /// Adds tokens column by column. None may be rare.
    #[inline(always)]
    pub(crate) fn extend(
        &mut self,
        codes: &[u16],
        ends: impl Iterator<Item = u32>,
        lengths: impl Iterator<Item = u16>,
    ) {
        self.codes.extend_from_slice(codes);
        self.ends.extend(ends);
        self.lengths.extend(lengths);
    }

    /// Replaces the tokens `old` with all those of `new`, and moves later ones by `shift`, which wraps.
    pub(crate) fn splice(&mut self, old: Range<usize>, new: &Self, shift: u32) {
        for end in &mut self.ends[old.end..] {
            *end = end.wrapping_add(shift);
        }
        splice(&mut self.codes, old.clone(), &new.codes);
        splice(&mut self.ends, old.clone(), &new.ends);
        splice(&mut self.lengths, old.clone(), &new.lengths);
        let rare = self.rare_before(old.start)..self.rare_before(old.end);
        let growth = new.len().wrapping_sub(old.len());
        for later in &mut self.rare[rare.end..] {
            *later = later.moved(growth);
        }
        (self.rare).splice(rare, new.rare.iter().map(|it| it.moved(old.start)));
    }

    /// Adds the tokens of each of `others`, from the given index on.
    pub(crate) fn append(&mut self, others: &[(&Self, usize)], fork: Fork) {
        let mut count = self.len();
        for &(other, first) in others {
            let rare = &other.rare[other.rare_before(first)..];
            (self.rare).extend(rare.iter().map(|it| it.moved(count.wrapping_sub(first))));
            count += other.len() - first;
        }
        // Each half copies four bytes for a token.
        fork(
            &mut || append(&mut self.ends, others, count, |it| &it.ends),
            &mut || {
                append(&mut self.codes, others, count, |it| &it.codes);
                append(&mut self.lengths, others, count, |it| &it.lengths);
            },
        );
    }

    #[cold]
    fn push_rare(&mut self, action: Action, length: usize, note: Note) {
        self.rare.push(Rare {
            index: u32::try_from(self.len()).expect("there are fewer than 2^32 tokens"),
            length: length as u32,
            action,
            rule: note.rule,
            field: note.field,
        });
    }

    #[cold]
    fn rare(&self, index: usize) -> &Rare {
        &self.rare[self.rare_before(index)]
    }

    /// How many of the tokens before this one are rare.
    fn rare_before(&self, index: usize) -> usize {
        self.rare.partition_point(|it| (it.index as usize) < index)
    }
}

impl Rare {
    /// The same, `places` later in the list. That number wraps.
    fn moved(&self, places: usize) -> Self {
        Self {
            index: self.index.wrapping_add(places as u32),
            ..*self
        }
    }
}

/// Like `Vec::splice`, but a full column grows by an eighth rather than doubling.
fn splice<T: Copy>(column: &mut Vec<T>, old: Range<usize>, new: &[T]) {
    let growth = new.len().saturating_sub(old.len());
    if growth > column.capacity() - column.len() {
        column.reserve_exact(growth + column.len() / 8);
    }
    column.splice(old, new.iter().copied());
}

fn append<T: Copy>(
    column: &mut Vec<T>,
    others: &[(&Columns, usize)],
    final_length: usize,
    same_column: fn(&Columns) -> &Vec<T>,
) {
    column.reserve(final_length - column.len());
    for &(other, first) in others {
        column.extend_from_slice(&same_column(other)[first..]);
    }
}
