//! Definitions as `let`.

use super::comments;
use super::names::Names;
use crate::draft::{Draft, Let, Remark};
use crate::file::{Declaration, Scanner};
use crate::pattern::{Definitions, Speller};

/// Fills in all of the draft that stands above the rules.
pub fn declare(scanner: &Scanner<'_>, draft: &mut Draft) {
    let (text, definitions) = (scanner.text(), &scanner.definitions);
    let mut lets = spell(definitions, &mut draft.names);
    let mut above = Vec::new();
    for declaration in &scanner.declarations {
        match *declaration {
            Declaration::Aside(ref aside) => above.extend(comments::of_aside(text, aside)),
            // Its text has been put where it is used, if it is.
            Declaration::Definition(index) if lets[index].is_empty() => {
                let definition = &definitions.written[index];
                let line = &text[definition.name_span.start..definition.body.end];
                above.extend(comments::remarks(comments::dedented(line)));
            }
            Declaration::Definition(index) => {
                lets[index][0].above = std::mem::take(&mut above);
                draft.lets.append(&mut lets[index]);
            }
        }
    }
    draft.after_lets = above;
    let first = (draft.lets.first_mut()).map_or(&mut draft.after_lets, |first| &mut first.above);
    let title_end = first.iter().position(|remark| *remark == Remark::Blank);
    draft.title = first.drain(..title_end.unwrap_or(0)).collect();
}

/// For each definition, a `let` for each meaning that the flags of its uses give it.
fn spell(definitions: &Definitions<'_>, given: &mut Vec<String>) -> Vec<Vec<Let>> {
    let mut names = Names::new(definitions.written.iter().map(|written| written.name));
    let mut lets: Vec<Vec<Let>> = definitions.written.iter().map(|_| Vec::new()).collect();
    let mut may_ignore_case = vec![false; lets.len()];
    for expansion in &definitions.expansions {
        may_ignore_case[expansion.definition] |= expansion.flags.ignores_case;
    }
    for expansion in &definitions.expansions {
        let written = &definitions.written[expansion.definition];
        let speller = Speller {
            names: given,
            ignores_case: expansion.flags.ignores_case,
            may_ignore_case: may_ignore_case[expansion.definition],
        };
        let pattern = speller.pattern(&expansion.pattern);
        let regex = speller.bare_regex(&expansion.pattern);
        let meanings = &mut lets[expansion.definition];
        if let Some(same) = meanings
            .iter()
            .find(|it| it.pattern == pattern && it.regex == regex)
        {
            given.push(same.name.clone());
            continue;
        }
        let name = match meanings.is_empty() {
            true => names.written(written.name),
            false => names.fresh(written.name),
        };
        meanings.push(Let {
            above: Vec::new(),
            name: name.clone(),
            pattern,
            regex,
            origin: written.body.clone(),
        });
        given.push(name);
    }
    lets
}
