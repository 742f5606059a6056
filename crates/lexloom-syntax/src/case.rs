//! Decides whether a closer ignores case, and lists the characters that case folding makes equal.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::effort::{Meter, Spent};
use crate::{Case, Class, Node, Pattern};

/// Each character that has another case, paired with the lowest character that it folds with.
/// Sorted by the first of the pair.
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
    /// How the pattern as a whole treats case. A closer after the pattern treats case the same way.
    ///
    /// `has_flag_i` says that the whole rule ignores case. Otherwise, one class without the flag
    /// `i` makes the pattern [`Case::Sensitive`] if the class holds a letter in only one case, or
    /// holds a letter and is inside a named group.
    pub fn case(&self, has_flag_i: bool, meter: Meter<'_>) -> Result<Case, Spent> {
        let (mut widest, mut unflagged) = (None, Vec::new());
        let (mut pending, mut seen) = (vec![(self, false)], HashSet::new());
        while let Some((pattern, is_in_group)) = pending.pop() {
            meter.spend(32)?;
            let is_in_group = is_in_group || !pattern.names().is_empty();
            match pattern.node() {
                node if !seen.insert((std::ptr::from_ref(node), is_in_group)) => {}
                Node::Class(class) => {
                    widest = widest.max(Some(pattern.own_case()));
                    let is_unflagged = pattern.own_case() == Case::Sensitive;
                    unflagged.extend(is_unflagged.then_some((class, is_in_group)));
                }
                node => pending.extend(node.children().iter().map(|it| (it, is_in_group))),
            }
        }
        if !has_flag_i {
            if widest <= Some(Case::Sensitive) {
                return Ok(Case::Sensitive);
            }
            for (class, is_in_group) in unflagged {
                meter.spend(32 * case_folds().len())?;
                if is_case_sensitive(class, is_in_group) {
                    return Ok(Case::Sensitive);
                }
            }
        }
        Ok(widest.unwrap_or(Case::Unicode))
    }
}

fn is_case_sensitive(class: &Class, is_in_group: bool) -> bool {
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
