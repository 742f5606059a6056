//! Tables that can be read in two ways.

use lexloom_diagnostic::Diagnostic;

use super::super::draft::Draft;
use super::super::names::{self, Name};
use super::cells::{Cell, Row, filled};
use super::phrases;

const BOLD: [&str; 4] = ["**", r"\textbf", r"\mathbf", r"\bf"];

const HOW_TO_MARK: &str =
    "mark the start with `->`, and an accepting state with `*` before its name";

/// The draft has a state for each of `rows`, in their order.
pub(super) fn find(
    corner: Option<&Cell>,
    header: &[Cell],
    rows: &[Row<'_>],
    draft: &Draft,
) -> Option<Diagnostic> {
    of_corner(corner, header, draft)
        .or_else(|| of_bold(rows, draft))
        .or_else(|| of_lone_names(rows, draft))
        .or_else(|| of_names(rows, draft))
        .or_else(|| of_targets(rows, draft))
}

fn of_corner(corner: Option<&Cell>, header: &[Cell], draft: &Draft) -> Option<Diagnostic> {
    let corner =
        corner.filter(|it| !phrases::is_corner(&it.text) && !phrases::is_letter_q(&it.text))?;
    let is_moves = |cell: &Cell| draft.find_all(&cell.text).iter().all(Result::is_ok);
    let is_symbol = matches!(
        corner.text.as_bytes(),
        [b'a'..=b'r' | b't'..=b'z' | b'0'..=b'9']
    );
    let message = match header.iter().all(is_moves) {
        true => "this line could be the header or a state's row",
        false if is_symbol => "this could be a symbol or the cell above the states",
        false => return None,
    };
    Some(
        corner
            .fault(message)
            .help("start the header with the word `state`, and then list every symbol"),
    )
}

/// Some courses set the accepting states in bold, which is no mark here.
fn of_bold(rows: &[Row<'_>], draft: &Draft) -> Option<Diagnostic> {
    let is_bold = |row: &Row<'_>| {
        let span = &row.cells[0].span;
        let written = &row.line.text[span.start - row.line.offset..span.end - row.line.offset];
        BOLD.iter().any(|bold| written.contains(bold))
    };
    let mut states = rows.iter().zip(&draft.states);
    let (row, _) = states.find(|(row, state)| is_bold(row) && !state.start && !state.accepting)?;
    let fault = row.cells[0]
        .fault("bold type could be a mark or only emphasis")
        .help(HOW_TO_MARK);
    (!rows.iter().all(is_bold)).then_some(fault)
}

/// Where cells may be empty, a regex such as `ab*` looks like the row of an accepting state.
fn of_lone_names(rows: &[Row<'_>], draft: &Draft) -> Option<Diagnostic> {
    let targeted = draft.targeted();
    let (row, _) = rows.iter().zip(0..).find(|(row, id)| {
        let is_idle = filled(&row.cells).len() == 1 && !row.name().start && !targeted.contains(id);
        is_idle && draft.is_spelt_by_symbols(row.name().text)
    })?;
    let fault = row.cells[0].fault("this could be a state without moves or a regex");
    Some(fault.help("for a state, write `-` in its cells; put `#` before a remark"))
}

/// A mark that is not known becomes part of a name, which shows only where a move names that state.
fn of_names(rows: &[Row<'_>], draft: &Draft) -> Option<Diagnostic> {
    let targeted = draft.targeted();
    rows.iter().enumerate().find_map(|(id, row)| {
        let (cell, name) = (&row.cells[0], row.name());
        let is_odd = |c: char| !c.is_alphanumeric() && !"_'′.,{}[]∅".contains(c);
        let is_pair = name.text.contains(',') && name.text.starts_with('(');
        let core = name.text.trim_matches(is_odd);
        let may_be_marked = core != name.text && !core.contains(|c| is_odd(c) && !" (".contains(c));
        let loops = draft.states[id]
            .moves
            .iter()
            .any(|&(_, target)| target == id);
        let message = if cell.text.ends_with('*') && cell.text.matches('*').count() > 1 {
            format!("`{}` could be accepting or in italics", cell.text)
        } else if may_be_marked && !is_pair && !loops && !targeted.contains(&id) {
            format!("`{}` could be a name, or a name with a mark", name.text)
        } else {
            return None;
        };
        Some(
            Diagnostic::new(message)
                .at(cell.span.clone())
                .help(HOW_TO_MARK),
        )
    })
}

/// Only a state's own row can make it accept.
fn of_targets(rows: &[Row<'_>], draft: &Draft) -> Option<Diagnostic> {
    rows.iter()
        .flat_map(|row| &row.cells[1..])
        .find_map(|cell| {
            let is_unmarked = |name: &Name<'_>| {
                draft
                    .find(name.text)
                    .is_some_and(|id| !draft.states[id].accepting)
            };
            let mut names = names::members(&cell.text).into_iter().map(Name::read);
            let name = names.find(|name| name.accepting && is_unmarked(name))?;
            let fault = Diagnostic::new(format!(
                "`{}` is marked as accepting here, but not in its row",
                name.text
            ));
            Some(fault.at(cell.span.clone()).help(HOW_TO_MARK))
        })
}
