//! The DFA that finds a rule's groups.

use super::alphabet::Alphabet;
use super::dfa::context_of;
use super::format::{bytes_at, cell, damaged, first_string, run_of, strings, word};

const REGISTER_BITS: u32 = 10;

/// A DFA whose moves copy offsets between registers. It runs only on text that its rule matches.
///
/// It starts with a [string](super::Section::Strings) of numbers of 16 bits: the column of each byte
/// that is a [symbol](Alphabet), then the last symbol of each run of the others, then the column of
/// each such run. The rest is words, and is addressed by their index from there on:
///
/// - the number of groups, that of registers, the offset of the groups' names in
///   [`Section::Strings`](super::Section::Strings), and the first *row* for each
///   [context](context_of) of the byte before.
/// - a row: the address of its results, then a cell for each column. A cell is the next row, or
///   with [`Self::COPIES`] added, the address of a move.
/// - a move: the next row; how many more bytes need not be read to get there, or
///   [`NONE`](super::NONE) for all the rest; and a count of [copies](Self::copy), each a word.
/// - results: for each [way](super::Details::way) and group, the registers of its start and end.
///
/// Register 0 holds the offset that has been reached, and 1 that a group took no part.
#[derive(Clone, Copy)]
pub struct Tagged<'t> {
    pub(crate) alphabet: Alphabet<'t>,
    columns: &'t [u8],
    words: &'t [u8],
    strings: &'t [u8],
}

/// Where a match has left its groups.
#[derive(Clone, Copy)]
pub(crate) struct Results<'t>(&'t [u8]);

impl Results<'_> {
    /// The registers of a group's start and end.
    #[inline(always)]
    pub fn of(self, group: usize) -> (usize, usize) {
        let both = bytes_at::<8>(self.0, 8 * group);
        (word(both, 0) as usize, word(both, 1) as usize)
    }
}

impl<'t> Tagged<'t> {
    /// Marks a cell as the address of a move.
    pub const COPIES: u32 = 1 << 31;
    /// The most registers. They are on the stack while it runs.
    pub const MOST_REGISTERS: usize = 1 << REGISTER_BITS;
    /// The words before the first row.
    pub const HEAD_WORDS: usize = 8;

    /// The word that writes one register with the offset in another, and `more` bytes added.
    pub const fn copy(to: u32, from: u32, more: u32) -> u32 {
        more << (2 * REGISTER_BITS) | from << REGISTER_BITS | to
    }

    #[inline]
    pub(super) fn new(alphabet: Alphabet<'t>, bytes: &'t [u8], strings: &'t [u8]) -> Self {
        let (columns, words) = first_string(bytes);
        Self {
            alphabet,
            columns,
            words,
            strings,
        }
    }

    /// The names of the groups, in order.
    pub(crate) fn names(self) -> impl Iterator<Item = &'t [u8]> {
        let names = self.strings.get(self.word(2) as usize..);
        strings(names.unwrap_or_else(|| damaged()), self.group_count())
    }

    #[inline]
    pub(crate) fn group_count(self) -> usize {
        self.word(0) as usize
    }

    #[inline]
    pub(crate) fn register_count(self) -> usize {
        self.word(1) as usize
    }

    #[inline]
    pub(crate) fn first_row(self, before: Option<u8>) -> u32 {
        self.word(3 + context_of(before))
    }

    #[inline(always)]
    pub(crate) fn cell(&self, row: u32, symbol: usize) -> u32 {
        let place = match u8::try_from(symbol).is_ok_and(|it| self.alphabet.is_symbol(it)) {
            true => symbol,
            false => self.place_of_wide(symbol),
        };
        self.word(row as usize + 1 + cell(self.columns, place) as usize)
    }

    /// Where the column of a class of characters is.
    #[inline(never)]
    fn place_of_wide(&self, symbol: usize) -> usize {
        let runs = self
            .columns
            .get(2 * Alphabet::FIRST_WIDE..)
            .unwrap_or_default();
        let count = runs.len() / 4;
        Alphabet::FIRST_WIDE + count + run_of(runs, count, symbol).unwrap_or_else(|| damaged())
    }

    /// Makes the copies of a cell's move. Gives its row, and the bytes to pass over.
    #[inline(always)]
    pub(crate) fn make_move(self, cell: u32, registers: &mut [usize]) -> (u32, u32) {
        let register = |bits: u32| bits as usize % Self::MOST_REGISTERS;
        let address = (cell - Self::COPIES) as usize;
        let head = bytes_at::<12>(self.words, 4 * address);
        for index in 0..word(head, 2) as usize {
            let copy = self.word(address + 3 + index);
            let (to, from) = (register(copy), register(copy >> REGISTER_BITS));
            registers[to] = registers[from].wrapping_add((copy >> (2 * REGISTER_BITS)) as usize);
        }
        (word(head, 0), word(head, 1))
    }

    /// The results of a match that ends in this row and way.
    #[inline]
    pub(crate) fn results(self, row: u32, way: usize) -> Results<'t> {
        let address = self.word(row as usize) as usize + 2 * way * self.group_count();
        Results(self.words.get(4 * address..).unwrap_or_default())
    }

    #[inline(always)]
    fn word(self, address: usize) -> u32 {
        word(self.words, address)
    }
}
