//! The tables that `tokenize` runs.

use std::borrow::Cow;

use lexloom_grammar::{ModeChange, Yield};

use crate::grammar::Loaded;

/// The tables of the grammar without its callbacks. A skip that pushes a mode must be seen, so it is given
/// a callback, whose number comes after those of the kinds.
pub fn without_callbacks(loaded: &Loaded, keeps_trivia: bool) -> Cow<'_, [u8]> {
    let (mut model, mut is_changed) = (loaded.grammar.clone(), false);
    for rule in &mut model.rules {
        let pushes = rule.then.iter().any(|it| matches!(it, ModeChange::Push(_)));
        let is_skip = rule.yields == Yield::Skip || rule.yields.is_dropped() && !keeps_trivia;
        is_changed |= rule.has_callback || is_skip && pushes;
        rule.has_callback = is_skip && pushes;
        if rule.has_callback {
            rule.yields = Yield::Skip;
        }
    }
    match is_changed {
        true => Cow::Owned(loaded.stages.tables_for(&model)),
        false => Cow::Borrowed(&loaded.stages.tables),
    }
}
