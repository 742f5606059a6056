//! Tells the rows of states from the other lines below a table's header.

use std::collections::HashSet;

use super::super::lines::Line;
use super::super::names::{self, Name};
use super::super::parts::{self, Role};
use super::super::{moves, prose};
use super::cells::{Cell, Row, filled};

/// Tells whether a cell could hold the targets of a move.
pub(super) fn target_test(rows: &[Row<'_>]) -> impl Fn(&Cell) -> bool + use<> {
    let known: HashSet<String> = rows.iter().map(|row| names::key(row.name().text)).collect();
    move |Cell { text, .. }| {
        let is_known = |name: &str| known.contains(&names::key(name));
        let is_list = || text.contains(',') && names::members(text).into_iter().all(is_known);
        text.starts_with('{') || is_known(text) || names::is_nothing(text) || is_list()
    }
}

/// The rows of states, of which the first is one, and the other lines.
pub(super) fn split<'t>(rows: &[Row<'t>], header: &Row<'_>) -> (Vec<Row<'t>>, Vec<Line<'t>>) {
    let cells = rows.iter().flat_map(|row| &row.cells[1..]);
    let named = cells.flat_map(|cell| {
        names::members(&cell.text)
            .into_iter()
            .chain([cell.text.as_str()])
    });
    let body = Body {
        is_target: target_test(rows),
        targeted: named
            .map(|name| names::key(Name::read(name).text))
            .collect(),
        width: rows[0].cells.len(),
        last_start: rows.iter().rposition(|row| row.name().start),
        has_accepting: rows.iter().any(|row| row.name().accepting),
    };
    let header: Vec<&str> = texts(header).collect();
    let (mut states, mut left) = (vec![rows[0].clone()], Vec::new());
    let mut follows_prose = false;
    for (index, row) in rows.iter().enumerate().skip(1) {
        let is_header = texts(row).eq(header.iter().copied()) && !body.has_moves(row);
        follows_prose = !is_header && body.is_prose(row, follows_prose || row.line.is_detached);
        // A long table repeats its header on each page, but a start after that begins another table.
        let is_page_break = is_header && body.last_start.is_none_or(|last| last < index);
        if follows_prose {
            left.push(row.line);
        } else if !is_page_break {
            states.push(row.clone());
        }
    }
    (states, left)
}

fn texts<'r>(row: &'r Row<'_>) -> impl Iterator<Item = &'r str> {
    filled(&row.cells).iter().map(|cell| cell.text.as_str())
}

struct Body<Test> {
    is_target: Test,
    /// The keys of the names that some cell has.
    targeted: HashSet<String>,
    width: usize,
    last_start: Option<usize>,
    has_accepting: bool,
}

impl<Test: Fn(&Cell) -> bool> Body<Test> {
    fn has_moves(&self, row: &Row<'_>) -> bool {
        match &filled(&row.cells)[1..] {
            [] => row.name().is_marked(),
            cells => cells.iter().all(&self.is_target),
        }
    }

    fn is_prose(&self, row: &Row<'_>, is_detached: bool) -> bool {
        let (name, line) = (row.name(), row.line);
        let is_needed = self.targeted.contains(&names::key(name.text));
        if self.has_moves(row) {
            let is_labelled = name.text.ends_with(':') || self.is_bare_part(row, is_detached);
            return !is_needed && !name.is_marked() && is_labelled;
        }
        if parts::read(line).is_some()
            || !line.text.contains(['|', '\t']) && moves::read(line).is_some()
        {
            return true;
        }
        let cells = &filled(&row.cells)[1..];
        let others = cells.iter().filter(|cell| !(self.is_target)(cell)).count();
        // With a slip in one cell, a row still has its width and other cells that fit.
        let is_damaged =
            row.cells.len() == self.width && others < cells.len() && !line.text.contains(": ");
        let is_sentence = others > 1 || name.text.contains(' ') || line.text.contains(": ");
        let is_set_off = is_detached
            || row.cells.len() == 1
            || is_sentence
            || others == cells.len() && row.cells.len() != self.width;
        !is_needed
            && (prose::is_comment(line.text)
                || is_set_off && !is_damaged
                || self.is_bare_part(row, true))
    }

    /// `final p` is a row, of a state that nothing leads to, only in a table that has marks for that.
    fn is_bare_part(&self, row: &Row<'_>, is_detached: bool) -> bool {
        parts::read_bare(row.line).is_some_and(|parts| {
            let has_marks = match parts[0].role {
                Role::Start => self.last_start.is_some(),
                Role::Accepting => self.has_accepting,
                _ => true,
            };
            is_detached || row.cells.len() != self.width || !has_marks
        })
    }
}
