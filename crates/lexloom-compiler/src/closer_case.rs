//! Case folding for a closer after `until`.

use lexloom_grammar::{Closer, CloserPiece, Literal, Rule};
use lexloom_syntax::effort::{Meter, Spent};
use lexloom_syntax::{Case, Pattern, case_folds};

/// How a closer ignores case. ASCII letters are always folded, and are not listed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Folding {
    /// Each character beyond ASCII that the closer may meet, paired with the lowest character that
    /// it folds with. Ascending.
    pub beyond_ascii: Vec<(u32, u32)>,
}

impl Folding {
    /// The folding of a rule's closer. `None` if there is no closer, if it is case-sensitive, or if
    /// it has neither letters nor groups.
    pub(crate) fn of(
        rule: &Rule,
        opener: &Pattern,
        meter: Meter<'_>,
    ) -> Result<Option<Self>, Spent> {
        let Some(closer) = &rule.until else {
            return Ok(None);
        };
        let case = opener.case(rule.ignore_case, meter)?;
        if case == Case::Sensitive {
            return Ok(None);
        }
        meter.spend(8 * case_folds().len())?;
        let has_groups = closer.groups().next().is_some();
        let is_unicode = matches!(&closer.written, Literal::Text(text) if case == Case::Unicode || !text.is_ascii());
        let letters = letters(closer);
        let matters = |&(code, least): &(u32, u32)| {
            is_unicode && code > 0x7F && (has_groups || letters.binary_search(&least).is_ok())
        };
        let beyond_ascii: Vec<_> = case_folds().iter().copied().filter(matters).collect();
        let has_ascii = letters.first().is_some_and(|&least| least <= 0x7F);
        Ok((has_groups || has_ascii || !beyond_ascii.is_empty()).then_some(Self { beyond_ascii }))
    }
}

/// The letters in a closer's fixed texts, each as the lowest character that it folds with.
/// Ascending.
fn letters(closer: &Closer) -> Vec<u32> {
    let folds = case_folds();
    let texts = closer.pieces.iter().filter_map(|piece| match piece {
        CloserPiece::Text(bytes) => Some(bytes.utf8_chunks().flat_map(|it| it.valid().chars())),
        CloserPiece::Group(_) => None,
    });
    let places = (texts.flatten()).flat_map(|it| folds.binary_search_by_key(&it.into(), |it| it.0));
    let mut letters: Vec<u32> = places.map(|at| folds[at].1).collect();
    letters.sort_unstable();
    letters
}
