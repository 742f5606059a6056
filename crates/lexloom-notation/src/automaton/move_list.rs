//! An automaton that is given move by move.

use std::collections::HashSet;

use lexloom_diagnostic::Diagnostic;

use super::draft::Draft;
use super::lines::Line;
use super::moves::Move;
use super::names::{self, Name};
use crate::list;
use crate::symbol::{Meaning, Symbol};

/// Adds the moves, and any state that they name.
pub(super) fn add(moves: &[Move<'_>], draft: &mut Draft) -> Result<(), Diagnostic> {
    let mut sources = Vec::new();
    for each in moves {
        sources.push(state(&each.from, each.line, draft)?);
    }
    let are_sets = draft
        .states
        .iter()
        .any(|state| state.name.starts_with(['{', '[']));
    let labels = moves.iter().map(|each| {
        Symbol::read_all(&each.on)
            .map_err(|fault| each.line.fault(&fault.message).helps(fault.help))
    });
    let labels = labels.collect::<Result<Vec<_>, _>>()?;
    let single = labels
        .iter()
        .flatten()
        .filter(|symbol| symbol.text.chars().count() == 1);
    let single: HashSet<char> = single.flat_map(|symbol| symbol.text.chars()).collect();
    for ((each, from), symbols) in moves.iter().zip(sources).zip(labels) {
        let is_one = Name::read(&each.to).is_marked() && !each.to.contains(',')
            || are_sets && each.to.starts_with(['{', '[']);
        let named = if is_one {
            vec![each.to.as_str()]
        } else {
            names::members(&each.to)
        };
        let mut targets = Vec::new();
        for name in named {
            let is_none = names::is_nothing(name) || names::members(name).is_empty();
            if draft.find(name).is_some() || !is_none {
                targets.push(state(name, each.line, draft)?);
            }
        }
        targets.sort_unstable();
        targets.dedup();
        for symbol in symbols {
            let path = path(symbol, each, &single, draft);
            draft.reserve_moves(path.len(), targets.len())?;
            for &to in &targets {
                draft.add_path(from, &path, to);
            }
        }
    }
    Ok(())
}

/// In a list, a slip of the pen makes a new state, which shows as one that nothing leads to.
pub(super) fn unreached(draft: &Draft) -> Option<Diagnostic> {
    let targeted = draft.targeted();
    let has_start = draft.states.iter().any(|state| state.start);
    let mut states = draft.states.iter().zip(0..).skip(usize::from(!has_start));
    let (state, _) = states
        .find(|(state, id)| !state.start && !state.moves.is_empty() && !targeted.contains(id))?;
    let note = Diagnostic::new(format!("no move leads to `{}`", state.name));
    Some(
        note.at(state.span.clone())
            .help("is its name spelt the same everywhere?"),
    )
}

fn state(written: &str, line: Line<'_>, draft: &mut Draft) -> Result<usize, Diagnostic> {
    let name = Name::read(written);
    let is_set = list::inside(name.text, "{[").is_some();
    let is_odd = |c: char| !c.is_alphanumeric() && !"_'.∅".contains(c);
    if name.text.is_empty() || !is_set && names::key(name.text).contains(is_odd) {
        return Err(line.fault(format!("`{written}` is not the name of a state")));
    }
    let id = draft.find_or_add(name.text, line.span());
    draft.mark(id, &name);
    Ok(id)
}

/// The symbols that a label reads in a row. A word of `single` symbols is a row of those.
fn path(
    mut symbol: Symbol,
    each: &Move<'_>,
    single: &HashSet<char>,
    draft: &mut Draft,
) -> Vec<usize> {
    const LONGEST_ROW: usize = 16;
    const LONGEST_DOUBTED: usize = 3;
    let span = each.line.span();
    let word = match &symbol.meaning {
        Meaning::Word(word) if !symbol.is_quoted => word.clone(),
        _ => return vec![draft.add_symbol(symbol, span)],
    };
    if word.chars().count() <= LONGEST_ROW && word.chars().all(|c| single.contains(&c)) {
        let add = |character| draft.add_symbol(Symbol::character(character), span.clone());
        return word.chars().map(add).collect();
    }
    symbol.may_be_row = word.chars().count() <= LONGEST_DOUBTED;
    vec![draft.add_symbol(symbol, span)]
}
