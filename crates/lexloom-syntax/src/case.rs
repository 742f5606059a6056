//! Case for text that is no pattern, as a closer is: whether it is ignored, and what is then alike.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::effort::{Meter, Spent};
use crate::{Case, Class, Node, Pattern};

/// Each character that has another case, and the least of those that are alike to it. Ascending.
pub fn case_folds() -> &'static [(u32, u32)] {
    static FOLDS: LazyLock<Vec<(u32, u32)>> = LazyLock::new(|| {
        let cased = Class::of_escape(r"\p{Cased}");
        let members = (cased.ranges().iter()).flat_map(|&(first, last)| first..=last);
        let folds = members.filter_map(|code| {
            let alike = Class::of_literal_char(char::from_u32(code)?, true);
            (alike.ranges() != [(code, code)]).then(|| (code, alike.ranges()[0].0))
        });
        folds.collect()
    });
    &FOLDS
}

impl Pattern {
    /// The case that it has as a whole, and that a closer after it has too.
    ///
    /// Unless the whole rule `is_flagged`, a class without the flag `i` can make that [`Case::Minded`]: if
    /// it tells a letter from its capital, or lets a named group take a letter.
    pub fn case(&self, is_flagged: bool, meter: Meter<'_>) -> Result<Case, Spent> {
        let (mut widest, mut unflagged) = (None, Vec::new());
        let (mut pending, mut seen) = (vec![(self, false)], HashSet::new());
        while let Some((pattern, is_in_group)) = pending.pop() {
            meter.spend(32)?;
            let is_in_group = is_in_group || !pattern.names().is_empty();
            match pattern.node() {
                node if !seen.insert((std::ptr::from_ref(node), is_in_group)) => {}
                Node::Class(class) => {
                    widest = widest.max(Some(pattern.own_case()));
                    let is_unflagged = pattern.own_case() == Case::Minded;
                    unflagged.extend(is_unflagged.then_some((class, is_in_group)));
                }
                node => pending.extend(node.children().iter().map(|it| (it, is_in_group))),
            }
        }
        if !is_flagged {
            if widest <= Some(Case::Minded) {
                return Ok(Case::Minded);
            }
            for (class, is_in_group) in unflagged {
                meter.spend(32 * case_folds().len())?;
                if minds_case(class, is_in_group) {
                    return Ok(Case::Minded);
                }
            }
        }
        Ok(widest.unwrap_or(Case::Unicode))
    }
}

fn minds_case(class: &Class, is_in_group: bool) -> bool {
    // Only letters that are each other's case count: `[a-zA-Z]` does not mean to lack the Kelvin sign.
    let pairs = case_folds().iter().filter_map(|&(code, _)| {
        let small = char::from_u32(code)?;
        let capital = small.to_uppercase().next().filter(|&it| it != small)?;
        capital
            .to_lowercase()
            .eq([small])
            .then_some([code, capital.into()])
    });
    let mut pairs = pairs.filter(|pair| pair[0] <= 0x7F || !class.is_single_byte());
    pairs.any(|pair| match pair.map(|code| class.contains(code)) {
        [true, true] => is_in_group,
        [has_small, has_capital] => has_small != has_capital,
    })
}
