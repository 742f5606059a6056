//! The fused table: the DFA with the start of the next lexeme built in.

use core::ops::Range;
use core::sync::atomic::AtomicBool;

use super::dfa::context_of;
use super::format::{Field, Parts, Section, bytes_at, cell};
use crate::cells::Cells;
use crate::slots::Slot;
use crate::vectors::{Portable, Vectors};

/// The cells of [`Section::RowInfo`], 16 bits each, counted from a row's id.
pub mod row_info {
    /// The [action](crate::action::widen) of a lexeme that ends in this row.
    pub const ACTION: usize = 0;
    /// The same for its second ending, which some next characters choose.
    pub const SECOND_ACTION: usize = 1;
    /// [`PENDING`] and [`OPEN`].
    pub const FLAGS: usize = 2;
    /// The rule behind [`ACTION`], or [`NO_RULE`]; for display.
    pub const RULE: usize = 3;
    /// How many there are, and so the least step between ids.
    pub const CELLS: usize = 4;

    /// The row accepts no rule.
    pub const NO_RULE: u16 = u16::MAX;

    /// The latest boundaries hold only if an attempt that is still alive fails.
    pub const PENDING: u16 = 1;
    /// More input could make the lexeme longer.
    pub const OPEN: u16 = 2;
}

/// A table that runs from lexeme to lexeme without a branch.
///
/// Where a lexeme ends, its row goes where the start state of the next mode would, to a copy of
/// that row which means "a lexeme just ended". What ended is in the [`row_info`] of the row
/// before. Rows are ordered so that comparisons classify them, with the bounds in the header:
///
/// ```text
/// | bails |  within a lexeme  |           after an ending           |
///                                 | after a second one: any part |
/// ```
///
/// A rule that reads beyond a lexeme, as a lookahead does, is an *attempt*. The table may bet that
/// it fails, and carry its state along in rows that are [`PENDING`](row_info::PENDING). A lost
/// bet, a nested rule or a state that did not fit leads to a *bail* row, which leaves the
/// lexeme to the exact scanner.
///
/// - [`Section::Cells`]: row ids, 16 bits each. The move from row `id` on `column` is cell
///   `4 * id + column`. After [`Field::Columns`] comes one for the end of input, and one that
///   leads into a string. Any byte is safe as a column: 256 cells lie at and after every row.
/// - [`Section::Starts`]: per mode, 16 bits each, the start row for each [context](context_of),
///   then the row that a lane guesses.
/// - [`Section::ByteColumns`]: a byte for each byte. In text, a whole character moves on its
///   first byte and stands still on the others. All first bytes have one column, which bails
///   wherever characters differ.
/// - [`Section::GuessColumns`]: empty, or the same for guesses. A lane that starts within a string
///   takes it for code, and the code after it for a string. A byte that occurs only in strings, as
///   most letters do in JSON, shows the truth: here it has the column that leads into one.
/// - [`Section::Chars`]: empty if characters never differ. Else a trie on the code: bits 12 and up
///   pick one of 272 numbers, the next six pick one of 64 more, 16 bits each, and the last six pick
///   a column. Each number is an offset into the section, in units of 32 bytes.
pub struct Fused<'t> {
    pub(super) cells: Cells<'t>,
    pub(crate) info: Cells<'t>,
    /// Every id below this has its cells.
    pub(super) id_limit: usize,
    pub(super) is_checked: AtomicBool,
    starts: &'t [u8],
    chars: &'t [u8],
    end_column: usize,
    pub(crate) byte_columns: &'t [u8; 256],
    pub(crate) guess_columns: Option<&'t [u8; 256]>,
    /// Whether the top two bits of a byte beyond ASCII settle its column, as they do in text.
    has_plain_high_bytes: bool,
    pub(crate) bails_end: u16,
    pub(crate) after_ending_start: u16,
    pub(crate) after_second_ending: Range<u16>,
}

impl<'t> Fused<'t> {
    /// Cells for each step of a row's id.
    pub const CELLS_PER_ID: usize = 4;
    /// Cells that must lie at and after the start of every row.
    pub const REACH: usize = 256;

    /// A mode's cells in [`Section::Starts`].
    const STARTS: usize = 6;

    pub(super) const fn new(parts: &Parts<'t>) -> Option<Self> {
        if parts.field(Field::Columns) == 0 {
            return None;
        }
        let (cells, info) = (
            parts.section(Section::Cells),
            parts.section(Section::RowInfo),
        );
        let with_cells =
            (cells.len() / 2 + Self::CELLS_PER_ID).saturating_sub(Self::REACH) / Self::CELLS_PER_ID;
        let with_info = (info.len() / 2 + 1).saturating_sub(row_info::CELLS);
        let byte_columns = bytes_at::<256>(parts.section(Section::ByteColumns), 0);
        let mut byte = 0x80;
        while byte < 256 && byte_columns[byte] == byte_columns[byte & 0xC0] {
            byte += 1;
        }
        Some(Self {
            cells: Cells::new(cells),
            info: Cells::new(info),
            id_limit: if with_cells < with_info {
                with_cells
            } else {
                with_info
            },
            is_checked: AtomicBool::new(false),
            starts: parts.section(Section::Starts),
            chars: parts.section(Section::Chars),
            end_column: parts.field(Field::Columns) as usize,
            byte_columns,
            guess_columns: parts.section(Section::GuessColumns).first_chunk(),
            has_plain_high_bytes: byte == 256,
            bails_end: parts.field(Field::BailsEnd) as u16,
            after_ending_start: parts.field(Field::AfterEndingStart) as u16,
            after_second_ending: parts.field(Field::AfterSecondEndingStart) as u16
                ..parts.field(Field::AfterSecondEndingEnd) as u16,
        })
    }

    /// The row that a mode starts in after the byte `before`.
    #[inline(always)]
    pub fn start(&self, mode: u8, before: Option<u8>) -> u16 {
        cell(
            self.starts,
            Self::STARTS * mode as usize + context_of(before),
        )
    }

    /// The row that a lane starts in, somewhere after a place in this mode.
    #[inline(always)]
    pub(crate) fn guess(&self, mode: u8) -> u16 {
        cell(self.starts, Self::STARTS * mode as usize + Self::STARTS - 1)
    }

    /// Whether characters beyond ASCII differ in their columns.
    pub const fn has_char_columns(&self) -> bool {
        !self.chars.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn has_second_endings(&self) -> bool {
        self.after_second_ending.start < self.after_second_ending.end
    }

    /// The column of the byte at `at`.
    pub fn column(&self, input: &[u8], at: usize) -> u8 {
        match input[at] {
            0xC0.. if self.has_char_columns() => self.char_column(input, at),
            byte => self.byte_columns[byte as usize],
        }
    }

    /// The column of each byte on its own, and whether all are ASCII.
    #[inline(always)]
    pub(crate) fn columns_of<'c, V: Vectors>(
        &self,
        bytes: &[u8],
        room: &'c mut [Slot<u8>],
    ) -> (&'c mut [u8], bool) {
        match self.has_plain_high_bytes {
            true => V::translate(self.byte_columns, bytes, room),
            false => Portable::translate(self.byte_columns, bytes, room),
        }
    }

    /// Given the columns of the bytes at the start of `input`, puts in those of its characters.
    pub(crate) fn look_up_chars(&self, input: &[u8], columns: &mut [u8]) {
        const TOPS: u64 = 0x8080_8080_8080_8080;
        let mut at = 0;
        while let Some(&eight) = input[at..columns.len()].first_chunk() {
            let eight = u64::from_le_bytes(eight);
            let mut firsts = eight & eight << 1 & TOPS;
            while firsts != 0 {
                let first = at + firsts.trailing_zeros() as usize / 8;
                columns[first] = self.char_column(input, first);
                firsts &= firsts - 1;
            }
            at += 8;
        }
        for (at, column) in columns.iter_mut().enumerate().skip(at) {
            *column = self.column(input, at);
        }
    }

    /// Where `column` leads from `row`.
    #[inline(always)]
    pub fn next(&self, row: u16, column: usize) -> u16 {
        cell(self.cells.bytes, Self::CELLS_PER_ID * row as usize + column)
    }

    /// Where the end of input leads from `row`.
    #[inline(always)]
    pub(crate) fn at_end(&self, row: u16) -> u16 {
        self.next(row, self.end_column)
    }

    /// One of a row's [`row_info`] cells.
    #[inline(always)]
    pub fn info(&self, row: u16, index: usize) -> u16 {
        cell(self.info.bytes, row as usize + index)
    }

    /// The column of the character of two to four bytes that starts at `at`.
    #[inline(always)]
    fn char_column(&self, input: &[u8], at: usize) -> u8 {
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
        let node = |index: usize| 16 * cell(self.chars, index) as usize;
        self.chars[2 * node(node(top) + low(middle)) + low(leaf)]
    }
}
