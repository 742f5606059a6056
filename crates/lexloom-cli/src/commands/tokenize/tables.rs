//! The tables that `tokenize` runs.

use std::borrow::Cow;

use lexloom_grammar::{Kind, KindId, ModeChange, Yield};

use crate::grammar::Loaded;

/// The tables of the grammar without its callbacks. A skip that pushes a mode must be seen, so it
/// yields one further kind, after the grammar's own.
pub fn without_callbacks(loaded: &Loaded) -> Cow<'_, [u8]> {
    let (grammar, stages) = (&loaded.grammar, &loaded.stages);
    let (mut model, mut is_changed) = (grammar.clone(), false);
    model.kinds.push(Kind::new(String::new(), model.site));
    for rule in &mut model.rules {
        is_changed |= std::mem::take(&mut rule.has_callback);
        let pushes = rule.then.iter().any(|it| matches!(it, ModeChange::Push(_)));
        if rule.yields == Yield::Skip && pushes {
            (rule.yields, is_changed) = (Yield::Token(KindId(grammar.kinds.len())), true);
        }
    }
    match is_changed {
        true => Cow::Owned(stages.tables_for(&model)),
        false => Cow::Borrowed(&stages.tables),
    }
}
