//! Case for text that is no pattern, as a closer is: whether it is ignored, and what is then alike.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::{Class, Node, Pattern, effort};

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
    /// Whether a part of it has the flag `i`, and no part without the flag minds case. A part minds
    /// case if it tells a letter from its other case, or if a named group can take a letter there.
    pub fn ignores_case_throughout(&self) -> bool {
        let (mut has_flag, mut unflagged) = (false, Vec::new());
        let (mut pending, mut seen) = (vec![(self, false)], HashSet::new());
        while let Some((pattern, is_in_group)) = pending.pop().filter(|_| effort::spend(32)) {
            let is_in_group = is_in_group || !pattern.names().is_empty();
            match pattern.node() {
                _ if pattern.has_case_flag() => has_flag = true,
                node if !seen.insert((std::ptr::from_ref(node), is_in_group)) => {}
                Node::Class(class) => unflagged.push((class, is_in_group)),
                node => pending.extend(node.children().iter().map(|it| (it, is_in_group))),
            }
        }
        has_flag
            && !unflagged
                .into_iter()
                .any(|(class, is_in_group)| minds_case(class, is_in_group))
    }
}

fn minds_case(class: &Class, is_in_group: bool) -> bool {
    effort::spend(4 * case_folds().len());
    // `[a-zA-Z]` lacks the Kelvin sign, but is not meant to tell cases apart.
    let last = if class.is_single_byte() {
        0x7F
    } else {
        u32::MAX
    };
    let mut folds = case_folds().iter().take_while(|&&(code, _)| code <= last);
    folds.any(|&(code, least)| class.contains(code) != (!is_in_group && class.contains(least)))
}
