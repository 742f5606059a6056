//! Finds the header among a table's rows, and what its columns stand for.

use std::collections::{HashMap, HashSet};

use super::cells::{Cell, Row};
use crate::symbols::{FIRST_WORD, Set, Speller, class_of};
use crate::{Fault, Stage};

const START_MARKS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "⇒", ">"];
const ACCEPT_MARKS: [&str; 3] = ["*", "∗", "★"];
const EPSILONS: [&str; 8] = ["ε", "ϵ", "λ", "Λ", "∈", "eps", "epsilon", "lambda"];

/// What a column holds.
pub(super) enum Heading {
    Symbols(Set),
    Epsilon,
    /// The sets that `explain` prints beside its tables.
    Remark,
}

/// A state's name and its marks.
#[derive(Default)]
pub(super) struct Name<'t> {
    pub text: &'t str,
    pub start: bool,
    pub accepting: bool,
}

impl<'t> Name<'t> {
    pub fn read(cell: &'t str) -> Self {
        let mut name = Self {
            text: cell,
            ..Self::default()
        };
        loop {
            let text = name.text.trim();
            let unstarred = |mark: &&str| text.strip_prefix(mark).or(text.strip_suffix(mark));
            if let Some(rest) = START_MARKS.iter().find_map(|mark| text.strip_prefix(mark)) {
                (name.text, name.start) = (rest, true);
            } else if let Some(rest) = ACCEPT_MARKS.iter().find_map(unstarred) {
                (name.text, name.accepting) = (rest, true);
            } else {
                return Self { text, ..name };
            }
        }
    }

    fn is_marked(&self) -> bool {
        self.start || self.accepting
    }
}

/// Joins marks that stand in cells of their own to the name after them.
pub(super) fn with_marks_joined(mut row: Row) -> Row {
    let marks = row
        .iter()
        .take_while(|cell| Name::read(&cell.text).text.is_empty())
        .count();
    if (1..row.len()).contains(&marks) {
        let joined: String = row.drain(..marks).map(|cell| cell.text).collect();
        row[0].text.insert_str(0, &joined);
    }
    row
}

/// The cells up to the last that holds something.
pub(super) fn filled(row: &[Cell]) -> &[Cell] {
    &row[..row
        .iter()
        .rposition(|cell| !cell.text.is_empty())
        .map_or(0, |last| last + 1)]
}

/// The header's symbols, without the corner above the states, and the index of the next row.
/// What comes before the header is a title.
pub(super) fn find_header(rows: &[Row]) -> Option<(&[Cell], usize)> {
    let joined: Vec<Row> = rows.iter().cloned().map(with_marks_joined).collect();
    let names: HashSet<&str> = joined
        .iter()
        .map(|row| Name::read(&row[0].text).text)
        .collect();
    let width = usual_width(&joined);
    let is_heading = |row: &Row| {
        is_corner(&row[0].text) || row.iter().any(|cell| within_delta(&cell.text).is_some())
    };
    let is_target = |cell: &Cell| {
        names.contains(cell.text.as_str())
            || cell.text.starts_with('{')
            || super::is_nothing(&cell.text)
    };
    let is_state = |index: usize| {
        let (row, above) = (&joined[index], &rows[index - 1]);
        let under_heading = is_heading(above) && filled(above).len() == width;
        let has_moves = row.len() >= width && filled(row).iter().skip(1).any(is_target);
        Name::read(&row[0].text).is_marked() && row.len() > 1
            || !is_heading(row) && (under_heading || has_moves)
    };
    let first = (1..rows.len())
        .find(|&index| is_state(index))
        .or((rows.len() > 1).then_some(1))?;
    let header = filled(&rows[first - 1]);
    // An empty corner has been dropped, so the header starts further right than the states do.
    let is_indented = header[0].number > joined[first][0].number && header[0].number > 1;
    let has_corner = is_corner(&header[0].text)
        || !is_indented && rows[first - 1].len() >= usual_width(&joined[first..]);
    Some((&header[usize::from(has_corner)..], first))
}

fn usual_width(rows: &[Row]) -> usize {
    let mut counts = HashMap::new();
    for row in rows {
        *counts.entry(row.len()).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(width, count)| (count, width))
        .map_or(0, |(width, _)| width)
}

fn is_corner(text: &str) -> bool {
    let text = text.to_lowercase();
    ["δ", "∆", "delta"].contains(&text.as_str())
        || text
            .split(|c: char| !c.is_alphabetic())
            .any(|word| word == "state" || word == "states")
}

/// The `a` of `δ(q,a)`.
fn within_delta(text: &str) -> Option<&str> {
    let (function, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let is_delta = ["δ", "Δ", "∆", "d", "delta"].contains(&function.trim());
    is_delta.then_some(arguments.split_once([',', ';'])?.1.trim())
}

/// What each cell of the header stands for, and how to write its symbols.
pub(super) fn headings(header: &[Cell]) -> Result<(Vec<Heading>, Speller), Fault> {
    let mut speller = Speller::default();
    let mut seen = HashSet::new();
    let mut headings = Vec::new();
    for cell in header {
        let text = within_delta(&cell.text).unwrap_or(&cell.text);
        let is_epsilon = EPSILONS.iter().any(|sign| text.eq_ignore_ascii_case(sign));
        if !seen.insert(if is_epsilon { EPSILONS[0] } else { text }) {
            return Err(cell.fault(format!("`{text}` already has a column")));
        }
        let characters: Vec<char> = text.chars().collect();
        let set = match characters[..] {
            _ if is_epsilon => {
                headings.push(Heading::Epsilon);
                continue;
            }
            _ if Stage::ALL[..3]
                .iter()
                .any(|stage| stage.set_heading() == text) =>
            {
                headings.push(Heading::Remark);
                continue;
            }
            [] => return Err(cell.fault("this column has no symbol")),
            [only] => Set::range(only.into(), only.into()),
            ['[' | '\\', ..] => class_of(text)
                .ok_or_else(|| cell.fault(format!("`{text}` is not a character class")))?,
            _ if text.contains(|c: char| c.is_whitespace() || ",;{".contains(c)) => {
                let fault = cell.fault(format!("`{text}` is not one symbol"));
                return Err(fault.help("the header has a cell for each symbol: a character, a class such as `[0-9]`, or a word"));
            }
            _ => {
                let symbol = FIRST_WORD + speller.words.len() as u32;
                speller.words.push(text.to_owned());
                Set::range(symbol, symbol)
            }
        };
        speller.written.push((text.to_owned(), set.clone()));
        headings.push(Heading::Symbols(set));
    }
    Ok((headings, speller))
}
