//! Moves as bare rows of a source, a symbol and a target.

use std::collections::HashSet;

use lexloom_diagnostic::Diagnostic;

use super::lines::Line;
use super::moves::Move;
use super::names::{self, Name};
use super::prose::is_comment;
use crate::list;

/// What a header may call the source, the symbol and the target of a move.
const HEADINGS: [&[&str]; 3] = [
    &["from", "source", "current", "present", "state"],
    &["on", "symbol", "input", "read", "label", "letter"],
    &["to", "next", "target", "destination", "new"],
];

/// What may separate the cells, likeliest first. Two spaces count as a tab.
const SEPARATORS: [&str; 5] = ["|", "\t", ";", ",", " \t"];

/// The moves, and the lines that are none.
pub(super) type MovesAndRest<'t> = (Vec<Move<'t>>, Vec<Line<'t>>);

/// The rows below a header that says which column is which, as `from, symbol, to` does.
pub(super) fn below_header<'t>(lines: &[Line<'t>]) -> Option<Result<MovesAndRest<'t>, Diagnostic>> {
    // Titles are few, and a long table should not be searched to its end.
    const MOST_TITLES: usize = 20;
    let header = |(index, line): (usize, &Line<'_>)| {
        let split = |marks| cells(line, marks);
        SEPARATORS
            .into_iter()
            .map(split)
            .find_map(|cells| Some((index, cells.len(), order(&cells)?)))
    };
    let (index, width, order) = lines
        .iter()
        .take(MOST_TITLES)
        .enumerate()
        .find_map(header)?;
    let (moves, mut left) = rows(&lines[index + 1..], width, order);
    left.splice(..0, lines[..index].iter().copied());
    let help =
        "keep the source, the symbol and the target; name the accepting states as in `F = {q}`";
    (!moves.is_empty()).then(|| match width == order.len() {
        true => Ok((moves, left)),
        false => Err(lines[index]
            .fault("a list of moves has only three columns")
            .help(help)),
    })
}

/// The lines as `p a q`, if they cannot be a table without its header.
pub(super) fn bare<'t>(lines: &[Line<'t>]) -> Option<MovesAndRest<'t>> {
    let (moves, left) = rows(lines, 3, [0, 1, 2]);
    let sources: HashSet<&str> = moves.iter().map(|each| each.from.as_str()).collect();
    let is_move = |Move { from, on, .. }: &Move<'_>| {
        // No table has two rows for a state.
        let is_state = sources.contains(on.as_str()) && sources.len() == moves.len();
        !is_state && !names::is_nothing(on) && !on.starts_with('{') && !Name::read(from).is_marked()
    };
    (!moves.is_empty()
        && left.iter().filter(|line| !is_comment(line.text)).count() <= 1
        && moves.iter().all(is_move))
    .then_some((moves, left))
}

fn rows<'t>(lines: &[Line<'t>], width: usize, order: [usize; 3]) -> MovesAndRest<'t> {
    let (mut moves, mut left) = (Vec::new(), Vec::new());
    for &line in lines {
        let mut splits = SEPARATORS.into_iter().map(|marks| cells(&line, marks));
        match splits.find(|cells| cells.len() == width && !is_comment(line.text)) {
            Some(cells) => {
                let [from, on, to] = order.map(|column| cells[column].clone());
                moves.push(Move { from, on, to, line });
            }
            None => left.push(line),
        }
    }
    (moves, left)
}

fn cells(line: &Line<'_>, marks: &str) -> Vec<String> {
    let text = line.plain().replace("  ", "\t");
    let cells = list::split_at(&text, |c| marks.contains(c)).into_iter();
    let bare = |cell: &str| match cell.trim_matches(['"', ',']) {
        "" => cell.to_owned(),
        bare => bare.to_owned(),
    };
    cells.map(bare).collect()
}

/// The columns of the source, the symbol and the target, if these cells are such a header.
fn order(cells: &[String]) -> Option<[usize; 3]> {
    if let [state, symbol, target] = cells {
        let arguments = target
            .strip_prefix('δ')
            .unwrap_or_default()
            .replace(' ', "");
        if arguments == format!("({state},{symbol})") && symbol == "σ" {
            return Some([0, 1, 2]);
        }
    }
    let kind_of_word = |word: &str| {
        let singular = word.trim_end_matches("(s)").trim_end_matches('s');
        HEADINGS
            .iter()
            .position(|words| names::is_one_of(singular, words))
    };
    // `next state` is a target, so the last kind counts.
    let kind = |cell: &String| {
        cell.split([' ', '_'])
            .map(kind_of_word)
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .max()
    };
    let column = |wanted: usize| {
        let mut found = (0..cells.len()).filter(|&column| kind(&cells[column]) == Some(wanted));
        found.next().filter(|_| found.next().is_none())
    };
    Some([column(0)?, column(1)?, column(2)?])
}
