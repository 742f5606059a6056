//! The closers that the fused table looks for itself: those that are a fixed text.
//!
//! The opener has won by the time its closer is looked for, so the two cannot be one pattern. The
//! search is an automaton of its own, which the table enters where the opener's match ends.

use lexloom_grammar::{CloserPiece, Extent, Matcher, RuleId};

use super::source::Source;

/// A longer delimiter would take too many rows.
const LONGEST: usize = 16;

/// A rule's closer, and for a nested rule its opener.
pub(super) struct Delimiters {
    texts: Vec<Vec<u8>>,
    ignores_case: bool,
}

/// The last bytes read, as far as they begin a delimiter: its index, and how many they are.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Prefix(u8, u8);

/// Where a byte leads in the search.
pub(super) enum Search {
    GoesOn(Prefix),
    Closed,
    /// No table can count the openers of a nested rule.
    Unknown,
}

impl Delimiters {
    /// The delimiters of a rule, if the fused table can search for them.
    pub fn of(source: Source<'_>, id: RuleId) -> Option<Self> {
        let rule = &source.grammar.rules[id.0];
        let until = (rule.until.as_ref()).filter(|it| it.extent == Extent::Anywhere);
        let mut texts = match (&rule.matcher, until.map(|it| &it.pieces[..])) {
            (Matcher::Nested { open, close }, _) => {
                vec![close.as_bytes().to_vec(), open.as_bytes().to_vec()]
            }
            (_, Some([CloserPiece::Text(text)])) => vec![text.clone()],
            _ => return None,
        };
        let bytes = || texts.iter().flatten();
        let (ignores_case, folds_widely) = match source.automaton.folding(id) {
            Some(folding) => (true, !folding.beyond_ascii.is_empty()),
            None if rule.until.is_none() && rule.ignore_case => (
                true,
                bytes().any(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic()),
            ),
            None => (false, false),
        };
        let has_columns = source.alphabet().is_bytes() || bytes().all(u8::is_ascii);
        // Groups are found in the opener, whose length the table does not keep.
        let has_groups = source.automaton.groups(id).is_some();
        let fits = texts.iter().all(|text| (1..=LONGEST).contains(&text.len()));
        if ignores_case {
            texts
                .iter_mut()
                .for_each(|text| text.make_ascii_lowercase());
        }
        (fits && has_columns && !folds_widely && !has_groups).then_some(Self {
            texts,
            ignores_case,
        })
    }

    /// The bytes that need a column of their own.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        let other_case = |byte: u8| match self.ignores_case {
            true => byte.to_ascii_uppercase(),
            false => byte,
        };
        (self.texts.iter().flatten()).flat_map(move |&byte| [byte, other_case(byte)])
    }

    /// Reads one more byte. At each place, the longer delimiter wins, and then the closer.
    pub fn step(&self, Prefix(index, length): Prefix, byte: u8) -> Search {
        let mut read = self.texts[usize::from(index)][..length.into()].to_vec();
        read.push(match self.ignores_case {
            true => byte.to_ascii_lowercase(),
            false => byte,
        });
        for rest in (0..read.len()).map(|skipped| &read[skipped..]) {
            let goes_on = |text: &Vec<u8>| text.len() > rest.len() && text.starts_with(rest);
            if let Some(index) = self.texts.iter().position(goes_on) {
                return Search::GoesOn(Prefix(index as u8, rest.len() as u8));
            } else if rest == self.texts[0] {
                return Search::Closed;
            } else if self.texts.iter().any(|text| rest.starts_with(text)) {
                return Search::Unknown;
            }
        }
        Search::GoesOn(Prefix::default())
    }
}
