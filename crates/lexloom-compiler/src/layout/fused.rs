//! Numbers the rows of the fused table and writes it.

use std::collections::HashMap;

use lexloom_engine::action;
use lexloom_engine::tables::{Field, Fused, Section, row_info};
use lexloom_grammar::Matcher;

use super::columns::{Column, Columns};
use super::places::{Ending, Move, Node, Place, Places};
use super::{Output, Source, action_of, unmatched_action};

/// Row ids have 16 bits.
const IDS: usize = 1 << 16;

/// More places than this never fit, however narrow the rows.
const MOST_PLACES: usize = 8_192;

/// The three ranges of rows, in their order in the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Within,
    AfterSkip,
    AfterToken,
}

/// A node, and how it was entered.
type Row = (Entry, u32);

pub(super) fn write(source: Source<'_>, output: &mut Output) {
    let columns = Columns::new(source);
    let places = Places::explore(source, &columns.list, MOST_PLACES);
    let (merged, kept) = merge_columns(&places.nodes, columns.list.len());
    let step = kept
        .len()
        .div_ceil(Fused::CELLS_PER_ID)
        .max(row_info::CELLS);
    let modes = 0..source.grammar.modes.len();
    let guesses = modes
        .map(|mode| quoted_text(source, &places, &columns.list, mode))
        .collect();
    let table = Table {
        source,
        places: &places,
        columns: &kept,
        guesses,
    };
    let Some(mut rows) = table.reachable_rows(IDS / step) else {
        return;
    };
    rows.sort_by_key(|&(entry, _)| entry);

    let mut ids = vec![[None; 3]; places.nodes.len()];
    for (index, &(entry, node)) in rows.iter().enumerate() {
        ids[node as usize][entry as usize] = Some((index * step) as u16);
    }
    let id = |(entry, node): Row| {
        let bail = || ids[places.bail(table.node(node).key.mode) as usize][entry as usize];
        ids[node as usize][entry as usize]
            .or_else(bail)
            .expect("bail rows are always kept")
    };
    for &(_, node) in &rows {
        let mut cells: Vec<u16> = table.targets(node).into_iter().map(id).collect();
        cells.resize(step * Fused::CELLS_PER_ID, 0);
        output.cells(Section::Cells, &cells);
        let mut info = table.info(table.node(node)).to_vec();
        info.resize(step, 0);
        output.cells(Section::RowInfo, &info);
    }
    output.cells(
        Section::Cells,
        &vec![0; Fused::REACH.saturating_sub(step * Fused::CELLS_PER_ID)],
    );
    for (mode, guess) in table.guesses.iter().enumerate() {
        let starts = table.starts(mode);
        output.cells(Section::Starts, &starts.map(id));
        output.cells(
            Section::Starts,
            &[id(guess.map_or(starts[4], |node| (Entry::Within, node)))],
        );
    }
    let first = |range: Entry| (rows.partition_point(|&(entry, _)| entry < range) * step) as u32;
    output.set(Field::Columns, kept.len() as u32);
    output.set(Field::RowStep, step as u32);
    output.set(Field::FirstAfterSkip, first(Entry::AfterSkip));
    output.set(Field::FirstAfterToken, first(Entry::AfterToken));
    columns.write(&merged, output);
}

/// What each column is merged into, and one original for each merged column.
fn merge_columns(nodes: &[Node], count: usize) -> (Vec<u8>, Vec<usize>) {
    let mut kept = Vec::new();
    let mut known: HashMap<Vec<u32>, u8> = HashMap::new();
    let merged = (0..count).map(|column| {
        // Plain numbers hash as one block, which matters when the macro is not optimized.
        let moves = nodes.iter().map(|node| match node.moves[column] {
            Move::Go(target) => target,
            Move::End => u32::MAX,
            Move::Bail => u32::MAX - 1,
        });
        *known.entry(moves.collect()).or_insert_with(|| {
            kept.push(column);
            (kept.len() - 1) as u8
        })
    });
    (merged.collect(), kept)
}

/// The node for the inside of a string, in a mode where words occur only in strings.
///
/// A lane that guesses wrongly about quotes stays wrong, unless something tells it so. In such a
/// mode an error does, and a string is the place to go on from. Elsewhere, errors say nothing
/// and most text is outside strings, so the start is the better guess.
fn quoted_text(
    source: Source<'_>,
    places: &Places<'_>,
    columns: &[Column],
    mode: usize,
) -> Option<u32> {
    let letters: Vec<usize> = (b'a'..=b'z')
        .map(|letter| {
            columns.partition_point(|c| matches!(c, Column::Byte(first) if *first <= letter)) - 1
        })
        .collect();
    let count = |node: &Node, test: &dyn Fn(Move) -> bool| {
        letters.iter().filter(|&&c| test(node.moves[c])).count()
    };
    let start = &places.nodes[places.start(mode, source.dfa.starts[mode].0[4]) as usize];
    let is_error = |step| matches!(step, Move::Go(node) if places.nodes[node as usize].key.place == Place::Unmatched);
    if count(start, &is_error) <= letters.len() / 2 {
        return None;
    }
    let mut nodes = places
        .nodes
        .iter()
        .zip(0..)
        .filter(|(node, _)| node.key.mode == mode);
    let quoted = nodes.find(|&(node, id)| {
        node.ending == Ending::Unmatched
            && count(node, &|step| step == Move::Go(id)) == letters.len()
    });
    quoted.map(|(_, id)| id)
}

struct Table<'a> {
    source: Source<'a>,
    places: &'a Places<'a>,
    /// The columns of the nodes' moves that the table keeps.
    columns: &'a [usize],
    /// For each mode, the node to guess instead of the start.
    guesses: Vec<Option<u32>>,
}

impl Table<'_> {
    fn node(&self, id: u32) -> &Node {
        &self.places.nodes[id as usize]
    }

    fn starts(&self, mode: usize) -> [Row; 5] {
        self.source.dfa.starts[mode]
            .0
            .map(|state| (Entry::Within, self.places.start(mode, state)))
    }

    /// At most `limit` rows, the nearest to the starts; `None` if not even those fit.
    fn reachable_rows(&self, limit: usize) -> Option<Vec<Row>> {
        let mut seen = vec![[false; 3]; self.places.nodes.len()];
        let mut is_new = |&(entry, node): &Row| {
            !std::mem::replace(&mut seen[node as usize][entry as usize], true)
        };
        let mut rows = Vec::new();
        for (mode, guess) in self.guesses.iter().enumerate() {
            let bails = [Entry::Within, Entry::AfterSkip, Entry::AfterToken]
                .map(|e| (e, self.places.bail(mode)));
            let guess = guess.map(|node| (Entry::Within, node));
            rows.extend(
                self.starts(mode)
                    .into_iter()
                    .chain(bails)
                    .chain(guess)
                    .filter(&mut is_new),
            );
        }
        if rows.len() > limit {
            return None;
        }
        let mut done = 0;
        while done < rows.len() && rows.len() < limit {
            let targets = self.targets(rows[done].1);
            rows.extend(targets.into_iter().filter(&mut is_new));
            done += 1;
        }
        rows.truncate(limit);
        Some(rows)
    }

    /// Where each column leads from a node's rows.
    fn targets(&self, id: u32) -> Vec<Row> {
        let node = self.node(id);
        let mode = node.key.mode;
        let bail = self.places.bail(mode);
        // Marking the first byte of the first token lets every token's start be found one way.
        let going_on = if let Place::Start(_) = node.key.place {
            Entry::AfterSkip
        } else {
            Entry::Within
        };
        let ended = if self.action(node) == action::SKIPPED {
            Entry::AfterSkip
        } else {
            Entry::AfterToken
        };
        let guess = self.guesses[mode].filter(|_| self.resumes_in_guess(node));
        let resume = self.node(guess.unwrap_or_else(|| self.places.start(mode, node.key.restart)));
        let targets =
            self.columns
                .iter()
                .map(|&column| match (node.moves[column], resume.moves[column]) {
                    (Move::Go(target), _) => (going_on, target),
                    (Move::Bail, _) => (going_on, bail),
                    (Move::End, Move::Go(target)) => (ended, target),
                    (Move::End, _) => (ended, bail),
                });
        targets.collect()
    }

    fn resumes_in_guess(&self, node: &Node) -> bool {
        self.guesses[node.key.mode].is_some() && !matches!(node.ending, Ending::Rule(_))
    }

    fn action(&self, node: &Node) -> u32 {
        let grammar = self.source.grammar;
        let wanted = match node.ending {
            Ending::Rule(id) => {
                let rule = &grammar.rules[id.0];
                let is_plain =
                    rule.then.is_none() && !matches!(rule.matcher, Matcher::Nested { .. });
                is_plain.then(|| action_of(grammar, id))
            }
            Ending::Unmatched => (!self.resumes_in_guess(node)).then(|| unmatched_action(grammar)),
            Ending::Unknown => None,
        };
        wanted
            .filter(|&wanted| action::widen(wanted as u16) == wanted)
            .unwrap_or(action::BAIL)
    }

    fn info(&self, node: &Node) -> [u16; row_info::CELLS] {
        let mut info = [0; row_info::CELLS];
        info[row_info::ACTION] = self.action(node) as u16;
        info[row_info::RULE] = match node.ending {
            Ending::Rule(rule) => rule.0.min(row_info::UNKNOWN.into()) as u16,
            Ending::Unmatched => row_info::UNMATCHED,
            Ending::Unknown => row_info::UNKNOWN,
        };
        info[row_info::FLAGS] = u16::from(node.holds_at_end) * row_info::HOLDS_AT_END
            + u16::from(node.open) * row_info::OPEN;
        info
    }
}
