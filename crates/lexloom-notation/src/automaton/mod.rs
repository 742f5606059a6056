//! Reads an automaton as a course writes it: a table, a list of moves, or a file of JFLAP.
//!
//! Each reader fills in one [`Draft`]. Lines that name the other parts of the definition may stand
//! around a table or a list, and any other line must be a caption or a comment.

mod definition;
mod draft;
mod jflap;
mod lines;
mod move_list;
mod moves;
mod names;
mod parts;
mod prose;
mod table;
mod triples;
mod words;

use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::Limits;

use crate::{Alphabet, Language};
use draft::Draft;
use lines::Line;
use moves::Move;
use names::Name;
use parts::{Part, Role};
use table::Table;

pub(super) fn read(
    name: &str,
    text: &str,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Language, Diagnostic> {
    let draft = if jflap::is_xml(text) {
        jflap::read(text, limits)?
    } else {
        let lines = lines::lines(text);
        draft::check_size(lines.len().saturating_sub(1), limits)?;
        let mut draft = read_lines(&lines, limits)?;
        if prose::is_printed_nfa(text) {
            draft
                .symbols
                .iter_mut()
                .for_each(|used| used.symbol.is_quoted = true);
        }
        draft
    };
    draft.finish(name, alphabet)
}

fn read_lines(lines: &[Line<'_>], limits: &Limits) -> Result<Draft, Diagnostic> {
    let (mut parts, unnamed) = read_each(lines, parts::read);
    let (bare, rest) = read_each(&unnamed, parts::read_bare);
    parts.extend(bare);
    if let Some(found) = triples::below_header(&rest) {
        let (moves, left) = found?;
        return from_moves(&moves, &parts, &left, limits);
    }
    // A header or a row may look like a part, as `start a b` does, so a table gets the first pick.
    let fault = match table::read(
        &[lines, &unnamed, &rest],
        &definition::declared(&parts),
        limits,
    ) {
        Ok(table) => return beside_table(table),
        Err(fault) => fault,
    };
    let (moves, left) = read_each(&rest, moves::read);
    let has_start = parts.iter().any(|part| part.role == Role::Start);
    let has_rows = left.iter().any(|line| Name::read(line.text).start);
    let (moves, left) = match moves.is_empty() || has_rows {
        true => triples::bare(&rest).filter(|_| has_start).ok_or(fault)?,
        false => (moves, left),
    };
    from_moves(&moves, &parts, &left, limits)
}

/// What `read` finds in the lines, and the lines that it cannot read.
fn read_each<'t, T>(
    lines: &[Line<'t>],
    read: fn(Line<'t>) -> Option<Vec<T>>,
) -> (Vec<T>, Vec<Line<'t>>) {
    let (mut found, mut left) = (Vec::new(), Vec::new());
    for &line in lines {
        match read(line).filter(|_| !prose::is_comment(line.text)) {
            Some(items) => found.extend(items),
            None => left.push(line),
        }
    }
    (found, left)
}

/// Reads the lines that a table has left.
fn beside_table(
    Table {
        mut draft,
        left,
        doubt,
    }: Table<'_>,
) -> Result<Draft, Diagnostic> {
    if let Some(doubt) = doubt {
        return Err(doubt);
    }
    let (mut parts, left) = read_each(&left, parts::read);
    let (bare, left) = read_each(&left, parts::read_bare);
    let (moves, mut left) = read_each(&left, moves::read);
    // A move beside a table adds no state: it may only be a formula, such as `δ(q, a) = p`.
    let is_known = |names: &str| draft.find_all(names).iter().all(Result::is_ok);
    let (moves, formulas): (Vec<_>, Vec<_>) = moves
        .into_iter()
        .partition(|each| is_known(&each.from) && is_known(&each.to));
    // A title may start with a word such as `Final`.
    let is_meant = |part: &Part<'_>| {
        part.role == Role::Alphabet || draft.find_all(&part.value).iter().all(Result::is_ok)
    };
    let (bare, titles): (Vec<_>, Vec<_>) = bare.into_iter().partition(is_meant);
    left.extend(
        formulas
            .iter()
            .map(|each| each.line)
            .chain(titles.iter().map(|part| part.line)),
    );
    left.sort_by_key(|line| line.offset);
    left.dedup_by_key(|line| line.offset);
    parts.extend(bare);
    move_list::add(&moves, &mut draft)?;
    prose::pass_over(
        &left,
        &parts,
        &draft,
        ["a row", "a state and a cell for each symbol"],
    )?;
    definition::apply(&parts, &mut draft)?;
    Ok(draft)
}

fn from_moves(
    moves: &[Move<'_>],
    parts: &[Part<'_>],
    left: &[Line<'_>],
    limits: &Limits,
) -> Result<Draft, Diagnostic> {
    let mut draft = Draft::new(limits);
    for part in parts.iter().filter(|part| part.role == Role::States) {
        for name in names::members(&part.value) {
            if name.contains(char::is_alphanumeric) && !name.contains("..") {
                draft.find_or_add(name, part.line.span());
            }
        }
    }
    move_list::add(moves, &mut draft)?;
    prose::pass_over(
        left,
        parts,
        &draft,
        ["a move", "`δ(p, a) = {q, r}` or `p -a-> q`"],
    )?;
    definition::apply(parts, &mut draft)?;
    draft.notes.extend(move_list::unreached(&draft));
    Ok(draft)
}
