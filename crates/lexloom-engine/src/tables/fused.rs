//! The fused table: the DFA with the start of the next token built in.

use core::sync::atomic::AtomicBool;

use super::{Field, Row, Section, context_of};
use crate::scan::Input;

/// The cells of [`Section::RowInfo`], 16 bits each, counted from a row's id.
pub mod row_info {
    /// The [action](crate::action::widen) of a token that ends in this row. It is
    /// [`BAIL`](crate::action::BAIL) if that takes more than reporting it, or if the rows that
    /// follow are only a guess.
    pub const ACTION: usize = 0;
    /// The index of the token's rule, [`UNMATCHED`] or [`UNKNOWN`].
    pub const RULE: usize = 1;
    /// [`HOLDS_AT_END`] and [`OPEN`].
    pub const FLAGS: usize = 2;
    /// The cells in use, and so the least step between ids.
    pub const CELLS: usize = 3;

    /// The token is unmatched text.
    pub const UNMATCHED: u16 = u16::MAX;
    /// Only the exact scanner can tell.
    pub const UNKNOWN: u16 = u16::MAX - 1;

    /// The token is the same when the input ends here.
    pub const HOLDS_AT_END: u16 = 1;
    /// More input could make the token longer.
    pub const OPEN: u16 = 2;
}

/// A table that runs from token to token without a branch.
///
/// Where an accepting state has no move, its row goes where the start state would, to a copy of
/// that row which means "a token just ended". Rows come in three ranges, so one comparison
/// classifies each:
///
/// ```text
/// 0 ........ first_after_skip ........ first_after_token ........
///   within a token      first byte after a skip     first byte after a token
/// ```
///
/// What ended is in the [`row_info`] of the row before. Whatever needs going back, a longer
/// lookahead, or a state that did not fit leads to a *bail* row, which ends at once as a token
/// with the action `BAIL`.
///
/// Row `n` has the id `n` times [`Field::RowStep`], plus [`Self::SKIP_BIT`] if a skip ends in it.
///
/// - [`Section::Cells`]: row ids, 16 bits each. The move from row `id` on `column` is cell
///   `4 * id + column`. Any byte is safe as a column: 256 cells lie at and after every row.
/// - [`Section::Starts`]: per mode, 16 bits each, the start row for each context, then the same
///   for its *healing* copy. A lane that starts within a string takes it for code, and the code
///   after it for a string. Where words occur only in strings, as in JSON, the error that a word
///   then gives shows the truth; so in that copy such an error bails and goes on within a string.
/// - [`Section::ByteColumns`]: a byte for each byte. In text, a whole character moves on its
///   first byte and stands still on the others, so all first bytes share one column, as do all
///   following bytes. If characters differ, that first column is [`Field::LookupColumn`].
/// - [`Section::Chars`]: a trie on a character's code. Bits 12 and up pick one of 272 numbers,
///   the next six pick one of 64 more, 16 bits each, and the last six pick a column. Each number
///   is an offset into the section, in units of 32 bytes.
pub struct Fused<'t> {
    pub(crate) cells: &'t [[u8; 2]],
    pub(crate) info: &'t [[u8; 2]],
    starts: &'t [[u8; 2]],
    pub(crate) byte_columns: &'t [u8; 256],
    chars: &'t [u8],
    pub(crate) lookup_column: u32,
    pub(crate) first_after_skip: u16,
    pub(crate) first_after_token: u16,
    looks_behind: bool,
    pub(super) checked: AtomicBool,
}

impl<'t> Fused<'t> {
    /// Cells for each step of a row's id.
    pub const CELLS_PER_ID: usize = 4;
    /// Set in the id of a row whose action is [`SKIPPED`](crate::action::SKIPPED).
    pub const SKIP_BIT: u16 = 1;
    /// Cells that must lie at and after the start of every row.
    pub const REACH: usize = 256;

    pub(super) const fn new(fields: &[u32], sections: &[&'t [u8]]) -> Option<Self> {
        let Some(byte_columns) = sections[Section::ByteColumns as usize].first_chunk() else {
            return None;
        };
        Some(Self {
            cells: sections[Section::Cells as usize].as_chunks().0,
            info: sections[Section::RowInfo as usize].as_chunks().0,
            starts: sections[Section::Starts as usize].as_chunks().0,
            byte_columns,
            chars: sections[Section::Chars as usize],
            lookup_column: fields[Field::LookupColumn as usize],
            first_after_skip: fields[Field::FirstAfterSkip as usize] as u16,
            first_after_token: fields[Field::FirstAfterToken as usize] as u16,
            looks_behind: fields[Field::LooksBehind as usize] != 0,
            checked: AtomicBool::new(false),
        })
    }

    /// The row that a mode starts in after the byte `before`.
    #[inline]
    pub fn start(&self, mode: u8, before: Option<u8>) -> u16 {
        u16::from_le_bytes(self.starts[10 * mode as usize + context_of(before)])
    }

    /// The same in the mode's copy for lanes, which is the mode itself in most grammars.
    pub fn healing_start(&self, mode: u8, before: Option<u8>) -> u16 {
        u16::from_le_bytes(self.starts[10 * mode as usize + 5 + context_of(before)])
    }

    #[inline(always)]
    pub(crate) fn start_row(&self, mode: u8, input: Input<'_>, at: usize) -> Row<'_> {
        let id = match self.looks_behind {
            true => self.start(mode, input.before(at)),
            false => u16::from_le_bytes(self.starts[10 * mode as usize]),
        };
        self.checked().row(id)
    }

    /// The column of the byte at `at`.
    #[inline(always)]
    pub fn column(&self, input: &[u8], at: usize) -> u8 {
        self.columns().of(input, at)
    }

    #[inline(always)]
    pub(crate) fn columns(&self) -> Columns<'_> {
        Columns {
            of_bytes: self.byte_columns,
            lookup: self.lookup_column,
            fused: self,
        }
    }

    /// Where `column` leads from `row`.
    #[inline(always)]
    pub fn next(&self, row: u16, column: u8) -> u16 {
        let [low, high] = self.cells[Self::CELLS_PER_ID * row as usize + column as usize];
        low as u16 | (high as u16) << 8
    }

    /// One of a row's [`row_info`] cells.
    #[inline(always)]
    pub fn info(&self, row: u16, cell: usize) -> u16 {
        let [low, high] = self.info[row as usize + cell];
        low as u16 | (high as u16) << 8
    }

    /// The column of the character of two to four bytes that starts at `at`.
    #[inline(always)]
    pub(crate) fn char_column(&self, input: &[u8], at: usize) -> u8 {
        let low = |byte: u8| (byte & 0x3F) as usize;
        let (top, middle, leaf) = match input[at..] {
            [first @ 0xE0..=0xEF, second, third, ..] => (first as usize & 0xF, second, third),
            [first @ 0..=0xDF, second, ..] => (0, first & 0x1F, second),
            [first @ 0xF0..=0xFF, second, third, fourth, ..] => (
                ((first as usize & 7) << 6 | low(second)).min(271),
                third,
                fourth,
            ),
            _ => (0, 0, 0),
        };
        let offset =
            |at: usize| 32 * (self.chars[at] as usize | (self.chars[at + 1] as usize) << 8);
        self.chars[offset(offset(2 * top) + 2 * low(middle)) + low(leaf)]
    }
}

/// The way from input to columns, copied out so that a loop keeps it in registers.
#[derive(Clone, Copy)]
pub(crate) struct Columns<'a> {
    of_bytes: &'a [u8; 256],
    lookup: u32,
    fused: &'a Fused<'a>,
}

impl Columns<'_> {
    #[inline(always)]
    pub fn of(self, input: &[u8], at: usize) -> u8 {
        let column = self.of_bytes[input[at] as usize];
        if column as u32 == self.lookup {
            crate::unlikely();
            return self.fused.char_column(input, at);
        }
        column
    }
}
