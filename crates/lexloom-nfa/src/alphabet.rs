//! What the symbols of an automaton stand for.

use std::sync::Arc;

use lexloom_syntax::effort::{Meter, Spent, unmetered};
use lexloom_syntax::{Class, Pattern, Unit};

use crate::partition::{FIRST_WIDE, Partition};
use crate::{Symbol, Utf8Progress};

/// What the symbols of an automaton are. In every alphabet, an ASCII character's symbol is its
/// code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// Bytes; characters are spelt in UTF-8.
    #[default]
    Bytes,
    /// From [`FIRST_WIDE`] on, one symbol for each class of characters that the patterns treat alike.
    Classes(Arc<Partition>),
    /// Characters by their codes, with `a|b|c` built as `(a|b)|c`, as textbooks do.
    Chars,
}

impl Alphabet {
    /// The tables have 16 bits for a symbol.
    const MOST_SYMBOLS: usize = 1 << 16;

    /// The alphabet for patterns that read text. It is one of bytes if they name a byte beyond ASCII.
    pub fn for_text<'p>(
        patterns: impl IntoIterator<Item = &'p Pattern>,
        meter: Meter<'_>,
    ) -> Result<Self, Spent> {
        let classes = Pattern::wide_classes(patterns);
        match classes.iter().any(|class| class.unit() == Unit::Byte) {
            true => Ok(Self::Bytes),
            false => {
                Partition::new(classes.iter().map(|class| class.ranges()), meter).map(Self::of)
            }
        }
    }

    /// An alphabet that distinguishes any two characters that `self` or `other` distinguishes.
    pub fn joined(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Classes(one), Self::Classes(other)) => {
                let classes = one.classes().chain(other.classes());
                Self::of(unmetered(|meter| Partition::new(classes, meter)))
            }
            _ => Self::Bytes,
        }
    }

    fn of(partition: Partition) -> Self {
        let alphabet = Self::Classes(Arc::new(partition));
        match alphabet.symbol_count() {
            ..=Self::MOST_SYMBOLS => alphabet,
            _ => Self::Bytes,
        }
    }

    /// Whether its symbols are bytes.
    pub fn is_bytes(&self) -> bool {
        matches!(self, Self::Bytes)
    }

    /// The classes of the characters beyond ASCII, if it has those.
    pub fn partition(&self) -> Option<&Partition> {
        match self {
            Self::Classes(partition) => Some(partition),
            Self::Bytes | Self::Chars => None,
        }
    }

    /// Every symbol is below this.
    pub fn symbol_count(&self) -> usize {
        match self {
            Self::Bytes => 0x100,
            Self::Classes(partition) => FIRST_WIDE as usize + partition.classes().len(),
            Self::Chars => char::MAX as usize + 1,
        }
    }

    /// The symbol at an offset of a text, and the offset after it.
    pub fn read(&self, text: &[u8], at: usize) -> Option<(Symbol, usize)> {
        let &first = text.get(at)?;
        if first.is_ascii() || self.is_bytes() {
            return Some((first.into(), at + 1));
        }
        let bytes = &text[at..text.len().min(at + 4)];
        let character = bytes.utf8_chunks().next()?.valid().chars().next()?;
        let symbol = (self.partition()).map_or(character.into(), |it| it.symbol_of(character));
        Some((symbol, at + character.len_utf8()))
    }

    /// A text that is read as these symbols. Each class is spelt by its lowest member.
    pub fn spell(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<u8> {
        let symbols = symbols.into_iter();
        let codes: Vec<u32> = match self {
            Self::Bytes => return symbols.map(|byte| byte as u8).collect(),
            Self::Classes(partition) => symbols.map(|it| partition.lowest(it)).collect(),
            Self::Chars => symbols.collect(),
        };
        String::from_iter(codes.into_iter().filter_map(char::from_u32)).into_bytes()
    }

    /// The codes or bytes that the symbols of an inclusive range stand for, in no order.
    pub fn members(&self, (first, last): (Symbol, Symbol)) -> Vec<(u32, u32)> {
        let Some(partition) = self.partition() else {
            return vec![(first, last)];
        };
        let ascii = (first < FIRST_WIDE).then(|| (first, last.min(FIRST_WIDE - 1)));
        let wide = (first.max(FIRST_WIDE)..=last).flat_map(|symbol| partition.members(symbol));
        ascii.into_iter().chain(wide.copied()).collect()
    }

    /// Ascending: the bytes that a symbol's members start with.
    pub fn first_bytes(&self, symbol: Symbol) -> Vec<u8> {
        let first_byte = |code| match char::from_u32(code).filter(|_| !self.is_bytes()) {
            Some(character) => character.encode_utf8(&mut [0; 4]).as_bytes()[0],
            None => code as u8,
        };
        let members = self.members((symbol, symbol)).into_iter();
        let mut bytes =
            Vec::from_iter(members.flat_map(|(first, last)| first_byte(first)..=first_byte(last)));
        bytes.dedup();
        bytes
    }

    /// How far within a character a symbol leads, or `None` if it breaks UTF-8.
    pub fn progress(&self, progress: Utf8Progress, symbol: Symbol) -> Option<Utf8Progress> {
        match self {
            Self::Bytes => progress.after(symbol as u8),
            Self::Classes(_) | Self::Chars => Some(progress),
        }
    }

    /// Ascending: the ranges of symbols for a class, unless its members take several symbols each.
    pub(crate) fn symbols_of(&self, class: &Class) -> Option<Vec<(Symbol, Symbol)>> {
        match self {
            Self::Classes(partition) => Some(partition.symbols_of(class.ranges())),
            Self::Bytes if !class.is_single_byte() => None,
            Self::Bytes | Self::Chars => Some(class.ranges().to_vec()),
        }
    }
}
