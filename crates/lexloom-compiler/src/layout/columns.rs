//! What the columns of the fused table stand for, before equal ones are merged.

use std::cmp::Reverse;
use std::ops::Range;

use lexloom_engine::tables::Section;
use lexloom_nfa::{Context, FIRST_WIDE, Partition, Symbol};
use lexloom_syntax::merge_ranges;

use super::moves::run_starts;
use super::output::Output;
use super::source::Source;

/// The most columns for characters beyond ASCII. The smallest classes share the last.
const MOST_CHAR_COLUMNS: usize = 96;

pub(super) enum Column {
    /// A run of bytes that are symbols, and that no state tells apart, by its first.
    Byte(u8),
    /// The first byte of a character beyond ASCII, standing for the whole character. The column
    /// can be followed where these ranges of symbols agree.
    Chars(Vec<(Symbol, Symbol)>),
    /// Any later byte of such a character.
    Continuation,
    /// The end of the input.
    End,
}

impl Column {
    pub fn context(&self) -> Context {
        match self {
            Self::Byte(byte) => Context::of(Some(*byte)),
            Self::End => Context::Edge,
            Self::Chars(_) | Self::Continuation => Context::Other,
        }
    }
}

pub(super) struct Columns {
    /// First the bytes, ascending. If the alphabet has classes, a `Chars` for each class follows,
    /// then one for all classes together, then `Continuation`. `End` is last.
    pub list: Vec<Column>,
    of_byte: Vec<usize>,
    of_class: Vec<usize>,
}

impl Columns {
    /// Each of `singled_out` gets a column to itself.
    pub fn new(source: Source<'_>, singled_out: impl Iterator<Item = u8>) -> Self {
        let alphabet = source.alphabet();
        let mut starts = run_starts(source.dfa, alphabet.symbol_count());
        starts.extend(
            singled_out
                .map(Symbol::from)
                .flat_map(|byte| [byte, byte + 1]),
        );
        starts.extend(Context::BOUNDS);
        if source.is_text() {
            starts.extend([0x80, 0xC0]);
        }
        starts.sort_unstable();
        let (mut list, mut of_byte) = (Vec::new(), Vec::new());
        for byte in 0..=if alphabet.is_bytes() { 0xFF } else { 0x7F } {
            if starts.binary_search(&byte.into()).is_ok() {
                list.push(Column::Byte(byte));
            }
            of_byte.push(list.len() - 1);
        }
        let of_class = (alphabet.partition()).map_or(Vec::new(), |it| add_classes(it, &mut list));
        list.push(Column::End);
        Self {
            list,
            of_byte,
            of_class,
        }
    }

    /// The place in the list of a byte that has a column of its own, as all of ASCII does.
    pub fn of_byte(&self, byte: u8) -> usize {
        self.of_byte[usize::from(byte)]
    }

    /// The places in the list of the columns that a byte can have.
    pub fn all_of_byte(&self, byte: u8) -> Range<usize> {
        match self.of_byte.get(usize::from(byte)) {
            Some(&column) => column..column + 1,
            None => self.of_chars(),
        }
    }

    /// The places of the [`Column::Chars`]. If there are any, `Continuation` comes next.
    pub fn of_chars(&self) -> Range<usize> {
        let first = self.of_byte[self.of_byte.len() - 1] + 1;
        first..(self.list.len() - 2).max(first)
    }

    /// Writes the way from input to columns, given what each column was merged into.
    pub fn write(&self, merged: &[u8], output: &mut Output) {
        let mut map: Vec<u8> = self.of_byte.iter().map(|&column| merged[column]).collect();
        if let [of_chars @ .., of_all] = &merged[self.of_chars()] {
            if of_chars.iter().any(|column| column != of_all) {
                *output.section(Section::CharColumns) =
                    self.of_class.iter().map(|&it| merged[it]).collect();
            }
            map.resize(0xC0, merged[self.of_chars().end]);
            map.resize(0x100, *of_all);
        }
        *output.section(Section::ByteColumns) = map;
    }
}

/// Adds the columns for characters beyond ASCII, and gives the place of each class.
fn add_classes(partition: &Partition, list: &mut Vec<Column>) -> Vec<usize> {
    let mut symbols: Vec<Symbol> = (FIRST_WIDE..).take(partition.classes().len()).collect();
    let all = (FIRST_WIDE, symbols[symbols.len() - 1]);
    symbols.sort_by_cached_key(|&symbol| {
        let members = partition.members(symbol).iter();
        Reverse(members.map(|(first, last)| last - first + 1).sum::<u32>())
    });
    let (own, shared) = symbols.split_at(symbols.len().min(MOST_CHAR_COLUMNS) - 1);
    let mut places = vec![0; symbols.len()];
    for symbols in own.chunks(1).chain([shared]) {
        for symbol in symbols {
            places[(symbol - FIRST_WIDE) as usize] = list.len();
        }
        list.push(Column::Chars(merge_ranges(
            symbols.iter().map(|&it| (it, it)),
        )));
    }
    list.extend([Column::Chars(vec![all]), Column::Continuation]);
    places
}
