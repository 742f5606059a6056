//! A transition table: a header of symbols, then a row for each state.

mod aligned;
mod body;
mod cells;
mod columns;
mod doubts;
mod layout;
mod phrases;

use std::cmp::Reverse;
use std::collections::HashSet;

use lexloom_diagnostic::{Diagnostic, counted};
use lexloom_grammar::Limits;

use super::draft::Draft;
use super::lines::Line;
use super::names::{self, Name};
use crate::list;
use cells::{Cell, Row, Separator};
use columns::Column;
use layout::Layout;

/// Lines that have been read as a table.
pub(super) struct Table<'t> {
    pub draft: Draft,
    /// The lines that are no part of it.
    pub left: Vec<Line<'t>>,
    /// A second meaning that it has. This is an error, and no reason to try another reader.
    pub doubt: Option<Diagnostic>,
}

/// The table in the first of `choices` that has one.
///
/// Each choice has only lines of the one before. The `declared` states need no row.
pub(super) fn read<'t>(
    choices: &[&[Line<'t>]],
    declared: &HashSet<String>,
    limits: &Limits,
) -> Result<Table<'t>, Diagnostic> {
    let mut choices = choices.to_vec();
    choices.dedup_by_key(|lines| lines.len());
    let lines = choices[0];
    let mut faults = Vec::new();
    for chosen in choices {
        for separator in cells::separators(chosen) {
            match read_rows(&cells::rows(chosen, separator), separator, declared, limits) {
                Ok(mut table) => {
                    let place =
                        |line: &Line<'_>| chosen.binary_search_by_key(&line.offset, |it| it.offset);
                    table
                        .left
                        .extend(lines.iter().filter(|line| place(line).is_err()));
                    table.left.sort_by_key(|line| line.offset);
                    return Ok(table);
                }
                Err(fault) => faults.push(fault),
            }
        }
    }
    // The separator that read the most lines is the one that was meant.
    let line_of = |fault: &Diagnostic| {
        let at = fault.span()?.start;
        Some(lines.partition_point(|line| line.offset <= at))
    };
    let furthest = faults
        .into_iter()
        .min_by_key(|fault| Reverse(line_of(fault)));
    Err(furthest.unwrap_or_else(layout::no_table))
}

fn read_rows<'t>(
    rows: &[Row<'t>],
    separator: Separator,
    declared: &HashSet<String>,
    limits: &Limits,
) -> Result<Table<'t>, Diagnostic> {
    let Layout {
        corner,
        header,
        rows,
        left,
    } = Layout::find(rows, separator)?;
    let has_short_row = rows.iter().any(|row| row.cells.len() <= header.len());
    let places = (has_short_row && separator == Separator::Gaps)
        .then(|| aligned::places(&header, &rows))
        .flatten();
    // A row's cell below a heading; `None` if it is empty or missing.
    let cell_at = |row: usize, column: usize| {
        let place = match &places {
            Some(places) => places[row].binary_search(&column).ok()?,
            None => column,
        };
        rows[row].cells.get(1 + place)
    };
    let mut draft = Draft::new(limits);
    let named = name_states(&rows, &mut draft);
    let below = |column: usize| {
        (0..rows.len()).filter_map(move |row| Some(cell_at(row, column)?.text.as_str()))
    };
    let columns = columns::read(&header, below, &mut draft)?;
    named?;
    for (id, row) in rows.iter().enumerate() {
        if places.is_none() {
            check_width(row, &header)?;
        }
        for place in 1..row.cells.len().min(1 + header.len()) {
            let cell = &row.cells[place];
            let is_yes = || columns::answer(&cell.text) == Some(true);
            match &columns[places
                .as_ref()
                .map_or(place - 1, |places| places[id][place - 1])]
            {
                Column::Remark => {}
                Column::Start => draft.states[id].start |= is_yes(),
                Column::Accepting => draft.states[id].accepting |= is_yes(),
                Column::Moves(symbols) => {
                    let targets = targets(cell, &header, declared, &mut draft)?;
                    draft.reserve_moves(symbols.len(), targets.len())?;
                    for target in targets {
                        draft.states[id]
                            .moves
                            .extend(symbols.iter().map(|&symbol| (symbol, target)));
                    }
                }
            }
        }
    }
    let doubt = doubts::find(corner.as_ref(), &header, &rows, &draft);
    Ok(Table { draft, left, doubt })
}

fn name_states(rows: &[Row<'_>], draft: &mut Draft) -> Result<(), Diagnostic> {
    for Row { cells, .. } in rows {
        let name = Name::read(&cells[0].text);
        if name.text.is_empty() {
            return Err(cells[0].fault("this state has no name"));
        }
        if let Some(first) = draft.named(name.text) {
            let line = rows[first].line.number;
            return Err(
                cells[0].fault(format!("`{}` already has a row, on line {line}", name.text))
            );
        }
        let id = draft.add_state(name.text, cells[0].span.clone());
        draft.mark(id, &name);
    }
    Ok(())
}

fn check_width(Row { cells, .. }: &Row<'_>, header: &[Cell]) -> Result<(), Diagnostic> {
    let name = Name::read(&cells[0].text).text;
    if let Some(extra) = cells::filled(cells).get(1 + header.len()) {
        let columns = counted(header.len(), "column");
        let fault = extra.fault(format!(
            "`{name}` has more cells than the header's {columns} of symbols"
        ));
        return Err(fault.help("put a set of states in braces: `{p, q}`"));
    }
    if let Some(missing) = header.get(cells.len() - 1) {
        let last = &cells[cells.len() - 1];
        let place = Cell {
            number: last.number + 1,
            span: last.span.end..last.span.end,
            ..last.clone()
        };
        let fault = place.fault(format!("`{name}` has no cell for `{}`", missing.text));
        return Err(
            fault.help("write `-` where there is no move, or align each cell with its symbol")
        );
    }
    Ok(())
}

fn targets(
    cell: &Cell,
    header: &[Cell],
    declared: &HashSet<String>,
    draft: &mut Draft,
) -> Result<Vec<usize>, Diagnostic> {
    let text = cell.text.as_str();
    let is_known = draft.find(text).is_some();
    let open = text
        .chars()
        .next()
        .filter(|_| !is_known && list::enclosed(text).is_none());
    if let Some(close) = open.and_then(list::closer) {
        return Err(cell.fault(format!("this set lacks its `{close}`")));
    }
    let mut targets = Vec::new();
    for found in draft.find_all(text) {
        targets.push(match found.map_err(|name| Name::read(name).text) {
            Ok(id) => id,
            Err(name) if declared.contains(&names::key(name)) => {
                draft.find_or_add(name, cell.span.clone())
            }
            Err(name) => {
                let is_above = header
                    .iter()
                    .any(|heading| Name::read(&heading.text).text == name);
                let help = match is_above {
                    true => "the states go down the side, and the symbols across the top",
                    false => "every state needs a row, even one without moves",
                };
                let help = draft.suggestion(name).unwrap_or(help.to_owned());
                return Err(cell
                    .fault(format!("the state `{name}` has no row"))
                    .help(help));
            }
        });
    }
    targets.sort_unstable();
    targets.dedup();
    Ok(targets)
}
