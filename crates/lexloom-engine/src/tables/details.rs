//! What only some rules have: groups, a message, a closer, or several changes of mode.

use core::cmp::Ordering;

use super::alphabet::Alphabet;
use super::format::{NONE, Parts, Section, bytes_at, damaged, first_string, strings, word};
use super::rules::Then;
use super::tagged::Tagged;

/// A record of [`Section::Details`]. Each word but the way is an offset, or [`NONE`]:
///
/// | word | into | leads to |
/// |---|---|---|
/// | 0 | [`Section::Groups`] | its [`Tagged`] DFA |
/// | 1 | | its [way](Self::way) |
/// | 2 | [`Section::Strings`] | its message |
/// | 3 | [`Section::Strings`] | its [`Closer`] |
/// | 4 | [`Section::Strings`] | its changes of mode, a word for each [`Then`] |
#[derive(Clone, Copy)]
pub struct Details<'a, 't> {
    parts: &'a Parts<'t>,
    record: &'t [u8; 20],
}

impl<'a, 't> Details<'a, 't> {
    #[inline]
    pub(super) fn read(parts: &'a Parts<'t>, rule: u32) -> Option<Self> {
        let records = parts.section(Section::Details);
        (rule != NONE && !records.is_empty()).then(|| Self {
            parts,
            record: bytes_at(records, 20 * rule as usize),
        })
    }

    /// The automaton that finds its groups.
    #[inline]
    pub fn tagged(self) -> Option<Tagged<'t>> {
        let strings = self.parts.section(Section::Strings);
        let bytes = self.follow(0, Section::Groups)?;
        Some(Tagged::new(Alphabet::new(self.parts), bytes, strings))
    }

    /// Where the text after a match decides what its groups are, a rule has a record for each way
    /// that it can end in. This says which.
    #[inline]
    pub fn way(self) -> usize {
        word(self.record, 1) as usize
    }

    /// What a `fail` rule says.
    pub fn message(self) -> Option<&'t str> {
        let (message, _) = first_string(self.follow(2, Section::Strings)?);
        Some(core::str::from_utf8(message).unwrap_or_else(|_| damaged()))
    }

    /// The closer of an `until` rule.
    pub fn closer(self) -> Option<Closer<'t>> {
        let (head, texts) = first_string(self.follow(3, Section::Strings)?);
        let strings = self.parts.section(Section::Strings);
        Some(Closer {
            head,
            texts,
            strings,
        })
    }

    /// What [`Then::Several`] stands for.
    pub fn changes(self) -> impl Iterator<Item = Then> + Clone + use<'t> {
        let list = self.follow(4, Section::Strings);
        let words = list.map_or(&[][..], |list| first_string(list).0);
        (0..words.len() / 4).map(move |index| Then::decode(word(words, index)))
    }

    #[inline]
    fn follow(self, index: usize, section: Section) -> Option<&'t [u8]> {
        let offset = Some(word(self.record, index)).filter(|&offset| offset != NONE)?;
        Some((self.parts.section(section).get(offset as usize..)).unwrap_or_else(|| damaged()))
    }
}

/// How much of a line a [`Closer`] must be. The numbers count from 0 in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It may stand anywhere.
    Anywhere,
    /// All of it.
    Line,
    /// All of it after any spaces and tabs.
    IndentedLine,
}

/// Fixed texts, with a group of the opener between each two.
///
/// Its first string has words: 0 if case matters, or else 1 more than the offset of its [`Folds`], then
/// its [`Extent`], and then the index of each group. The texts are the strings after that, and may be empty.
#[derive(Clone, Copy)]
pub struct Closer<'t> {
    head: &'t [u8],
    texts: &'t [u8],
    strings: &'t [u8],
}

impl<'t> Closer<'t> {
    /// The most groups in one.
    pub const MOST_GROUPS: usize = 4;

    /// The case folding table, if the closer ignores case.
    pub fn folds(self) -> Option<Folds<'t>> {
        let offset = word(self.head, 0).checked_sub(1)?;
        let strings = self.strings.get(offset as usize..);
        Some(Folds(first_string(strings.unwrap_or_else(|| damaged())).0))
    }

    /// How much of a line it must be.
    pub fn extent(self) -> Extent {
        match word(self.head, 1) {
            0 => Extent::Anywhere,
            1 => Extent::Line,
            _ => Extent::IndentedLine,
        }
    }

    /// The index of each group.
    pub fn groups(self) -> impl Iterator<Item = usize> {
        (2..self.head.len() / 4).map(move |index| word(self.head, index) as usize)
    }

    /// The fixed texts. There is one more text than there are groups.
    pub fn texts(self) -> impl Iterator<Item = &'t [u8]> {
        strings(self.texts, (self.head.len() / 4).saturating_sub(1))
    }
}

/// A string with two words for each letter beyond ASCII that a closer may hold, in ascending order:
/// the letter, and the least one that differs from it only in case.
#[derive(Clone, Copy)]
pub struct Folds<'t>(&'t [u8]);

impl Folds<'_> {
    /// No letters beyond ASCII.
    pub const ASCII: Self = Self(&[]);

    /// Whether only ASCII letters have a case.
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The least character that differs from `character` only in case. `character` must be beyond ASCII.
    pub fn least(self, character: char) -> u32 {
        let (mut low, mut high) = (0, self.0.len() / 8);
        while low < high {
            let middle = low.midpoint(high);
            match word(self.0, 2 * middle).cmp(&character.into()) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return word(self.0, 2 * middle + 1),
                Ordering::Greater => high = middle,
            }
        }
        character.into()
    }
}
