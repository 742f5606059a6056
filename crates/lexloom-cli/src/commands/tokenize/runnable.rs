//! A loaded grammar as the library runs it.

use lexloom::__private::command_line;
use lexloom::runtime::Grammar;
use lexloom_grammar::{Kind, KindId, ModeChange, Yield};

use crate::grammar::Loaded;

/// The grammar without its callbacks. A skip that pushes a mode must be seen, so it yields one
/// further kind, after the grammar's own.
pub fn runnable(
    Loaded {
        grammar, stages, ..
    }: &Loaded,
) -> Grammar {
    let (mut model, mut is_changed) = (grammar.clone(), false);
    model.kinds.push(Kind {
        name: String::new(),
        site: model.site,
        fields: Vec::new(),
    });
    for rule in &mut model.rules {
        is_changed |= std::mem::take(&mut rule.has_callback);
        let pushes = rule.then.iter().any(|it| matches!(it, ModeChange::Push(_)));
        if rule.yields == Yield::Skip && pushes {
            (rule.yields, is_changed) = (Yield::Token(KindId(grammar.kinds.len())), true);
        }
    }
    let tables = match is_changed {
        true => stages.tables_for(&model),
        false => stages.tables.clone(),
    };
    command_line::grammar(model, tables)
}
