//! Finds the header among a table's rows, and the rows of states among the lines below it.

use std::collections::HashMap;

use lexloom_diagnostic::Diagnostic;

use super::super::lines::Line;
use super::super::names::{self, Name};
use super::super::parts::{self, Role};
use super::cells::{Cell, Row, Separator, filled};
use super::phrases::{self, is_corner, is_letter_q, within_delta};
use super::{aligned, body};
use crate::list;

pub(super) struct Layout<'t> {
    /// The cell above the states.
    pub corner: Option<Cell>,
    /// The cells above the moves.
    pub header: Vec<Cell>,
    /// One for each state. Its first cell is the name, with the marks.
    pub rows: Vec<Row<'t>>,
    /// The lines that are no part of the table.
    pub left: Vec<Line<'t>>,
}

pub(super) fn no_table() -> Diagnostic {
    Diagnostic::new("there is no table here").help(
        "write a header such as `state a b`, then a row for each state, such as `->p {p,q} -`",
    )
}

impl<'t> Layout<'t> {
    pub fn find(rows: &[Row<'t>], separator: Separator) -> Result<Self, Diagnostic> {
        let joined: Vec<Row<'t>> = rows
            .iter()
            .cloned()
            .map(with_marks_joined)
            .map(without_set)
            .collect();
        let first = first_state(rows, &joined).ok_or_else(no_table)?;
        let above = &rows[first - 1];
        let (states, below) = body::split(&joined[first..], above);
        let left = rows[..first - 1]
            .iter()
            .map(|row| row.line)
            .chain(below)
            .collect();

        let widest = states
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or_default();
        let mut header = filled(&above.cells).to_vec();
        if separator == Separator::Gaps && header.len() > widest {
            header = phrases::joined(header);
        }
        let has_corner = has_corner(
            &header,
            above.cells.len().min(header.len().max(widest)),
            &states,
            separator,
        );
        let corner = has_corner.then(|| header.remove(0));
        let start = &above.cells[0];
        let is_row = Name::read(&start.text).start && start.text.len() > 1;
        let is_labelled =
            corner.is_some() || start.text.ends_with(':') || names_marks(states[0].line);
        let is_part = is_labelled && !is_corner(&start.text) && names_marks(above.line)
            || parts::read(states[0].line).is_some();
        if header.is_empty() || is_row || is_part {
            return Err(start
                .fault("this is not a header of symbols")
                .helps(no_table().help));
        }
        Ok(Self {
            corner,
            header,
            rows: states,
            left,
        })
    }
}

/// Whether a line names the start or the accepting states.
fn names_marks(line: Line<'_>) -> bool {
    let parts = parts::read(line)
        .or_else(|| parts::read_bare(line))
        .unwrap_or_default();
    parts
        .iter()
        .any(|part| matches!(part.role, Role::Start | Role::Accepting))
}

/// Joins marks that stand in cells of their own to their name.
fn with_marks_joined(mut row: Row<'_>) -> Row<'_> {
    let cells = &mut row.cells;
    let is_marks = |cell: &Cell| Name::read(&cell.text).text.is_empty();
    let marks = cells.iter().take_while(|cell| is_marks(cell)).count();
    if (1..cells.len()).contains(&marks) {
        let joined: String = cells.drain(..marks).map(|cell| cell.text).collect();
        cells[0].text.insert_str(0, &joined);
    }
    if cells
        .get(1)
        .is_some_and(|cell| cell.text.starts_with('(') && is_marks(cell))
    {
        let words = cells.remove(1);
        cells[0].join(&words);
    }
    row
}

/// Drops the `= {1, 2}` that a worked answer puts after a state's name.
fn without_set(mut row: Row<'_>) -> Row<'_> {
    let is_set = |text: &str| list::inside(text.trim(), "{").is_some();
    let is_row = |line| parts::read(line).is_none();
    match &mut row.cells[..] {
        [_, equals, set, _, ..] if equals.text == "=" && is_set(&set.text) && is_row(row.line) => {
            row.cells.drain(1..3);
        }
        [first, _, ..] => {
            let named = first
                .text
                .split_once('=')
                .filter(|(_, set)| is_set(set) && is_row(row.line));
            if let Some((name, _)) = named {
                first.text = name.trim().to_owned();
            }
        }
        _ => {}
    }
    row
}

/// The index of the first state's row. The one before is the header, and those before that are titles.
fn first_state(rows: &[Row<'_>], joined: &[Row<'_>]) -> Option<usize> {
    let width = usual_width(joined);
    let is_target = body::target_test(joined);
    let is_sure_heading = |cells: &[Cell]| {
        is_corner(&cells[0].text) || cells.iter().any(|cell| within_delta(&cell.text).is_some())
    };
    // With the start marked elsewhere, a row `q` that no move names could only be of no use.
    let may_q_be_corner = joined.iter().any(|row| row.name().start)
        && !rows.iter().any(|row| is_sure_heading(&row.cells))
        && !joined
            .iter()
            .flat_map(|row| &row.cells[1..])
            .flat_map(|cell| names::members(&cell.text))
            .any(is_letter_q);
    let is_heading =
        |cells: &[Cell]| is_sure_heading(cells) || may_q_be_corner && is_letter_q(&cells[0].text);
    let is_state = |index: usize| {
        let (cells, above) = (&joined[index].cells, &rows[index - 1].cells);
        // A header may have a row of words above its row of symbols.
        let is_upper = phrases::is_all_filler(above) && cells.len() < width;
        let under_heading = is_heading(above) && filled(above).len() == width && !is_upper;
        let has_moves = cells.len() >= width && filled(cells).iter().skip(1).any(&is_target);
        joined[index].name().is_marked() && cells.len() > 1
            || !is_heading(cells) && (under_heading || has_moves)
    };
    let first = (1..rows.len())
        .find(|&index| is_state(index))
        .or((rows.len() > 1).then_some(1))?;
    // Rows with empty cells are too short to be told from titles, but for the header above them.
    let is_short_row = |index: &usize| {
        let cells = &joined[*index].cells;
        (2..width).contains(&cells.len()) && cells[1..].iter().all(&is_target) && !is_heading(cells)
    };
    let is_below_header = |top: &usize| {
        let above = &rows[top - 1].cells;
        is_heading(above) && above.len() > 1 && !phrases::is_all_filler(above)
    };
    let top = (1..first).rev().take_while(is_short_row).last();
    Some(top.filter(is_below_header).unwrap_or(first))
}

/// Whether the header's first cell stands above the states. `written` counts its empty cells too.
fn has_corner(header: &[Cell], written: usize, rows: &[Row<'_>], separator: Separator) -> bool {
    let Some(first) = header.first() else {
        return false;
    };
    let width = usual_width(rows);
    if is_corner(&first.text) {
        return written >= width || phrases::symbol(&first.text) == first.text;
    }
    // An empty corner has been dropped, so the header starts further right than the states do.
    let is_indented = match separator {
        Separator::Each(_) => first.number > rows[0].cells[0].number && first.number > 1,
        Separator::Gaps => {
            let is_below = |cell: &Cell| aligned::gap(cell, first) == 0;
            let has_cell_below = rows.iter().any(|row| row.cells[1..].iter().any(is_below));
            let is_short = |row: &Row<'_>| row.cells.len() <= header.len();
            !is_letter_q(&first.text)
                && rows
                    .iter()
                    .all(|row| row.cells[0].columns.end <= first.columns.start)
                && (has_cell_below || first.text.chars().count() == 1)
                && rows.iter().any(is_short)
                && aligned::places(header, rows).is_some()
        }
    };
    !is_indented && written >= width
}

fn usual_width(rows: &[Row<'_>]) -> usize {
    let mut counts = HashMap::new();
    for row in rows {
        *counts.entry(row.cells.len()).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(width, count)| (count, width))
        .map_or(0, |(width, _)| width)
}
