//! What each column of a table holds.

use std::collections::HashSet;

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::signs;

use super::super::draft::Draft;
use super::super::names::{self, is_one_of};
use super::cells::Cell;
use super::phrases;
use crate::printed::{CLOSURE_HEADING, SET_HEADINGS};
use crate::symbol::{Meaning, Symbol};

const YES: [&str; 11] = ["yes", "y", "true", "t", "1", "✓", "✔", "x", "*", "→", "->"];
const NO: [&str; 7] = ["no", "n", "false", "f", "0", "✗", "✘"];
#[rustfmt::skip]
const CLOSURES: &[&str] = &[
    "ε-closure", "εclosure", "ε*", "closure", "eclose", "e-closure",
];

pub(super) enum Column {
    /// Indices of the draft's symbols.
    Moves(Vec<usize>),
    /// A yes or a no for each state.
    Start,
    Accepting,
    /// Words for people, or the sets that `explain` prints beside its tables.
    Remark,
}

/// What a cell of [`Column::Start`] or [`Column::Accepting`] says.
pub(super) fn answer(cell: &str) -> Option<bool> {
    let is_no = is_one_of(cell, &NO) || names::is_nothing(cell);
    (is_no || is_one_of(&signs(cell), &YES)).then_some(!is_no)
}

/// Reads the header. `cells` gives the cells below a heading, and the draft has the states.
pub(super) fn read<'c, Cells: Iterator<Item = &'c str>>(
    header: &[Cell],
    cells: impl Fn(usize) -> Cells,
    draft: &mut Draft,
) -> Result<Vec<Column>, Diagnostic> {
    let is_epsilon = |cell: &Cell| {
        Symbol::read(phrases::symbol(&cell.text)).is_ok_and(|it| it.meaning == Meaning::Epsilon)
    };
    let has_epsilons = header.iter().any(is_epsilon);
    // A DFA, which shows by its column of sets, has no column that could be ε.
    let holds_sets = |cell: &Cell| SET_HEADINGS.contains(&cell.text.as_str());
    let is_dfa = header.iter().any(holds_sets);
    let mut seen = HashSet::new();
    let mut columns = Vec::new();
    for (index, cell) in header.iter().enumerate() {
        let holds_states =
            |draft: &Draft| cells(index).all(|cell| draft.find_all(cell).iter().all(Result::is_ok));
        let flag = flag(&cell.text).filter(|_| cells(index).all(|cell| answer(cell).is_some()));
        let is_closure =
            is_one_of(&signs(&cell.text).replace(' ', ""), CLOSURES) && holds_states(draft);
        let is_own = holds_sets(cell) || cell.text == CLOSURE_HEADING;
        columns.push(match flag {
            Some(flag) if !holds_states(draft) => flag,
            _ if is_closure && !has_epsilons => {
                Column::Moves(vec![draft.add_symbol(Symbol::epsilon(), cell.span.clone())])
            }
            _ if is_own || is_closure => Column::Remark,
            Some(_) if !cells(index).all(names::is_nothing) => {
                let help = format!(
                    "for marks, fill it with `yes` and `no`; for a symbol, write `'{}'`",
                    cell.text
                );
                return Err(cell
                    .fault("this column could hold marks or moves")
                    .help(help));
            }
            _ if names::is_word(&cell.text) && are_remarks(cells(index), draft) => Column::Remark,
            _ => {
                let text = phrases::symbol(&cell.text);
                let located = |cause: Diagnostic| cell.fault(&cause.message).helps(cause.help);
                let symbols = Symbol::read_all(text).map_err(located)?;
                if let Some(twice) = symbols
                    .iter()
                    .find(|symbol| !seen.insert(symbol.text.clone()))
                {
                    return Err(cell.fault(format!("`{}` already has a column", twice.text)));
                }
                let add = |mut symbol: Symbol| {
                    symbol.is_quoted |= is_dfa;
                    draft.add_symbol(symbol, cell.span.clone())
                };
                Column::Moves(symbols.into_iter().map(add).collect())
            }
        });
    }
    Ok(columns)
}

/// Whether cells hold phrases, none of which names a state or gives it a mark.
fn are_remarks<'c>(cells: impl Iterator<Item = &'c str>, draft: &Draft) -> bool {
    let cells: Vec<&str> = cells.collect();
    let is_phrase = |cell: &&str| {
        cell.split_once(' ')
            .is_some_and(|(first, _)| names::is_word(first))
    };
    let matters =
        |word| draft.find(word).is_some() || names::says_start(word) || names::says_accepting(word);
    cells.iter().any(is_phrase)
        && !cells
            .iter()
            .flat_map(|cell| names::members(cell))
            .any(matters)
}

/// The column that a heading such as `Final?` or `is start state` may stand for.
fn flag(heading: &str) -> Option<Column> {
    let mut words = heading
        .split([' ', '_', '?'])
        .filter(|word| !is_one_of(word, &["", "is", "state"]));
    match (words.next()?, words.next()) {
        (word, None) if names::says_start(word) => Some(Column::Start),
        (word, None) if names::says_accepting(word) => Some(Column::Accepting),
        _ => None,
    }
}
