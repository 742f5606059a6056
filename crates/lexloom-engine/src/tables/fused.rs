//! The fused table: the DFA with the start of the next lexeme built in.

use core::ops::Range;
use core::sync::atomic::AtomicBool;

use super::alphabet::Alphabet;
use super::dfa::context_of;
use super::ending::Ending;
use super::fence::Fence;
use super::format::{Field, Parts, Section, bytes_at, cell, damaged};
use super::keywords::{Keyword, Keywords};
use crate::cells::{Cells, cell, four_cells};
use crate::hint::in_bounds;
use crate::part::Part;
use crate::vectors::BLOCK;

type LookUp = fn(&Fused<'_>, &[u8], &mut [u8], &mut [u8; 256]);
type FindKeyword = fn(&Fused<'_>, Ending, &[u8], Range<usize>, u8) -> Ending;

/// A table that runs from lexeme to lexeme without a branch.
///
/// Where a lexeme ends, its row goes where the start state of the next mode would, to a copy of
/// that row which means "a lexeme just ended". What ended is one of the two [`Ending`]s of the row
/// before. A row's id says what kind it is. Its low bits are [`Self::AFTER_ENDING`] and
/// [`Self::REPORTS`], and rows are in this order, with the bounds in the header:
///
/// ```text
/// | bails | the others | after a second ending |
/// ```
///
/// A rule that reads beyond a lexeme, as a lookahead does, is an *attempt*. The table may bet that
/// it fails, and carry its state along in rows that are [pending](Ending::PENDING). A lost bet,
/// a closer that the table lacks or a state that did not fit leads to a *bail* row, which leaves
/// the lexeme to the exact scanner. An empty match is the second ending of a start row.
///
/// - [`Section::Cells`]: row ids, 16 bits each. The move from row `id` on `column` is cell
///   `4 * id + column`. After [`Field::Columns`] comes one for the end of input, and one that
///   leads into a string. Any byte is safe as a column: 256 cells lie at and after every row.
/// - [`Section::RowInfo`]: the two [`Ending`]s of row `id`, from cell `id` on.
/// - [`Section::Starts`]: per mode, 16 bits each, the start row for each [context](context_of),
///   then the row that a lane guesses.
/// - [`Section::ByteColumns`]: a byte for each byte. Over classes, a whole character moves on its
///   first byte and stands still on the others. All first bytes have one column, which bails
///   wherever characters differ.
/// - [`Section::GuessColumns`]: empty, or the same for guesses. A lane that starts within a string
///   takes it for code, and the code after it for a string. A byte that occurs only in strings, as
///   most letters do in JSON, shows the truth: here it has the column that leads into one.
/// - [`Section::CharColumns`]: a byte for each [class](Alphabet), or empty if characters never differ.
pub struct Fused<'t> {
    pub(super) cells: Cells<'t>,
    endings: Cells<'t>,
    /// Every id below this has its cells and its endings.
    pub(super) id_limit: usize,
    pub(super) is_checked: AtomicBool,
    starts: &'t [u8],
    alphabet: Alphabet<'t>,
    char_columns: &'t [u8],
    keywords: Keywords<'t>,
    /// [`Self::keyword`], if there are any. Otherwise the linker drops that code.
    pub(crate) find_keyword: Option<FindKeyword>,
    /// [`Self::look_up`], if characters differ. Otherwise the linker drops that code.
    pub(crate) look_up: Option<LookUp>,
    pub(super) end_column: usize,
    pub(crate) byte_columns: &'t [u8; 256],
    pub(crate) guess_columns: Option<&'t [u8; 256]>,
    pub(crate) fence: Option<Fence>,
    pub(crate) bails_end: u16,
    pub(crate) after_second_ending: u16,
}

impl<'t> Fused<'t> {
    /// Cells for each step of a row's id.
    pub const CELLS_PER_ID: usize = 4;
    /// The least step between ids, which leaves room for two endings.
    pub const LEAST_STEP: usize = 2 * Ending::CELLS;
    /// Cells that must lie at and after the start of every row.
    pub const REACH: usize = 256;

    /// The bit of an id which means that a lexeme ended before the byte that led to this row.
    pub const AFTER_ENDING: u16 = 1;
    /// The bit of an id which means that a lexeme that ends in this row may be more than a skip.
    pub const REPORTS: u16 = 2;

    /// A mode's cells in [`Section::Starts`].
    const STARTS: usize = 6;

    /// Tables without a fused table get one without rows.
    pub(super) const fn new(parts: &Parts<'t>) -> Self {
        let (cells, endings) = (
            parts.section(Section::Cells),
            parts.section(Section::RowInfo),
        );
        let with_cells =
            (cells.len() / 2 + Self::CELLS_PER_ID).saturating_sub(Self::REACH) / Self::CELLS_PER_ID;
        let with_endings = (endings.len() / 2 + 1).saturating_sub(Self::LEAST_STEP);
        Self {
            cells: Cells::new(cells),
            endings: Cells::new(endings),
            id_limit: if with_cells < with_endings {
                with_cells
            } else {
                with_endings
            },
            is_checked: AtomicBool::new(false),
            starts: parts.section(Section::Starts),
            alphabet: Alphabet::new(parts),
            char_columns: parts.section(Section::CharColumns),
            keywords: Keywords::new(parts.section(Section::Keywords)),
            find_keyword: match parts.section(Section::Keywords) {
                [] => None,
                _ => Some(|fused, ending, input, span, mode| {
                    fused.keyword(ending, input, span, mode)
                }),
            },
            look_up: match parts.section(Section::CharColumns) {
                [] => None,
                _ => Some(|fused, input, copy, columns| fused.look_up(input, copy, columns)),
            },
            end_column: parts.field(Field::Columns) as usize,
            byte_columns: match parts.section(Section::ByteColumns).first_chunk() {
                Some(columns) => columns,
                None => &[0; 256],
            },
            guess_columns: parts.section(Section::GuessColumns).first_chunk(),
            fence: Fence::new(parts.field(Field::Fence)),
            bails_end: parts.field(Field::BailsEnd) as u16,
            after_second_ending: parts.field(Field::AfterSecondEnding) as u16,
        }
    }

    /// Whether there is a table. There is none if not even the start rows fit.
    pub const fn has_rows(&self) -> bool {
        self.id_limit > 0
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

    /// Where `column` leads from `row`.
    #[inline(always)]
    pub fn next(&self, row: u16, column: usize) -> u16 {
        cell(self.cells.bytes, Self::CELLS_PER_ID * row as usize + column)
    }

    /// Whether the row leaves its lexeme to the exact scanner.
    #[inline(always)]
    pub fn is_bail(&self, row: u16) -> bool {
        row < self.bails_end
    }

    /// Whether entering this row means that the previous row ended in its second way.
    #[inline(always)]
    pub fn is_after_second_ending(&self, row: u16) -> bool {
        row >= self.after_second_ending
    }

    /// Whether any row has a second ending.
    pub const fn has_second_endings(&self) -> bool {
        self.after_second_ending < u16::MAX
    }

    /// One of a row's two endings.
    #[inline(always)]
    pub fn ending(&self, row: u16, is_second: bool) -> Ending {
        if row as usize >= self.id_limit {
            damaged()
        }
        let first = row as usize + if is_second { Ending::CELLS } else { 0 };
        // SAFETY: every id below the limit has two endings.
        let (action, whole) = (
            cell!(self.endings, 0, first),
            four_cells!(self.endings, first),
        );
        // Loaded apart, the action reaches the token's match without a shift or a mask.
        Ending(whole & !0xFFFF | action as u64)
    }

    /// The ending that starts at a cell of [`Section::RowInfo`].
    #[inline(always)]
    pub(crate) fn ending_at(&self, cell: u16) -> Ending {
        let bytes = bytes_at(self.endings.bytes, 2 * cell as usize);
        Ending(u64::from_le_bytes(*bytes))
    }

    /// Writes the [code](Ending::encode) of the action of the ending that starts at each of `cells`.
    #[inline(always)]
    pub(crate) fn look_up_codes(&self, cells: &[u16], codes: &mut [u16]) {
        let endings = self.endings;
        if cells.iter().fold(0, |most, &cell| cell.max(most)) as usize >= endings.count {
            damaged()
        }
        for (code, &cell) in codes.iter_mut().zip(cells) {
            // SAFETY: the greatest of the cells is in bounds.
            *code = cell!(endings, 0, cell as usize);
        }
    }

    /// The true ending of a lexeme whose row has that of a [host](Ending::as_host).
    #[inline(always)]
    pub(crate) fn keyword(
        &self,
        ending: Ending,
        input: &[u8],
        span: Range<usize>,
        mode: u8,
    ) -> Ending {
        let ending = Ending(ending.0 ^ Ending::LIMIT as u64);
        Keyword::new(input, span, mode).map_or(ending, |it| self.keywords.find(it, ending))
    }

    /// Whether the latest boundaries before the row hold only if a bet is won.
    #[inline(always)]
    pub fn is_pending(&self, row: u16) -> bool {
        self.ending(row, false).has(Ending::PENDING)
    }

    /// Whether the column of a character that starts with this byte may differ from the byte's.
    #[inline(always)]
    pub(crate) fn needs_look_up(&self, byte: u8) -> bool {
        byte >= 0xC0 && !self.char_columns.is_empty()
    }

    /// The column of the byte at `at`, or of the character that starts there.
    #[inline(always)]
    pub fn column(&self, input: &[u8], at: usize) -> u8 {
        match *input.part(at) {
            byte if self.needs_look_up(byte) => self.char_column(input.part(at..)),
            byte => self.byte_columns[byte as usize],
        }
    }

    /// In a `copy` of the start of `input`, replaces the first byte of each character beyond ASCII
    /// with one that stands for its column. `columns`, a copy of the bytes' columns, is made to match.
    fn look_up(&self, input: &[u8], copy: &mut [u8], columns: &mut [u8; 256]) {
        // This keeps the column of all first bytes, which is never wrong. Those above it stand in.
        const UNKNOWN: u8 = 0xC2;
        let (mut stand_ins, mut last) = ([0; 256], UNKNOWN);
        for (block, start) in copy.chunks_exact_mut(BLOCK).zip((0..).step_by(BLOCK)) {
            let mut firsts = first_bytes(block);
            while firsts != 0 {
                let index = firsts.trailing_zeros() as usize;
                let column = self.char_column(input.part(start + index..));
                let stand_in = &mut stand_ins[column as usize];
                if *stand_in == 0 && last < u8::MAX {
                    last += 1;
                    (*stand_in, columns[last as usize]) = (last, column);
                }
                block[index] = UNKNOWN.max(*stand_in);
                firsts &= firsts - 1;
            }
        }
    }

    /// The column of the character of two to four bytes that `text` starts with.
    #[inline]
    fn char_column(&self, text: &[u8]) -> u8 {
        *self.char_columns.part(self.alphabet.class(text))
    }
}

/// A bit for each byte of a block that starts a character beyond ASCII.
#[inline(always)]
fn first_bytes(block: &[u8]) -> u64 {
    const TOPS: u64 = 0x8080_8080_8080_8080;
    /// A product with this has the top bit of each byte in its highest byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    (0..BLOCK).step_by(8).fold(0, |firsts, at| {
        let word = u64::from_le_bytes(*bytes_at(block, at));
        firsts | (word & word << 1 & TOPS).wrapping_mul(GATHER) >> 56 << at
    })
}
