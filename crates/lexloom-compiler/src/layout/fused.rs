//! Numbers the rows of the fused table and writes it.

use std::collections::HashMap;

use lexloom_dfa::Start;
use lexloom_engine::action;
use lexloom_engine::tables::{Field, Fused, Section, row_info};
use lexloom_grammar::Matcher;

use super::columns::Columns;
use super::places::{Move, Node, Place, Places};
use super::steps::Ending;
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
    // Even, and with room for a row to start one id late.
    let step = (kept
        .len()
        .div_ceil(Fused::CELLS_PER_ID)
        .max(row_info::CELLS)
        + 1)
    .next_multiple_of(2);

    let table = Table {
        source,
        places: &places,
        columns: &kept,
    };
    let Some(mut rows) = table.reachable_rows(IDS / step) else {
        return;
    };
    rows.sort_by_key(|&(entry, _)| entry);

    let mut ids = vec![[None; 3]; places.nodes.len()];
    for (index, &(entry, node)) in rows.iter().enumerate() {
        ids[node as usize][entry as usize] = Some((index * step + table.skip_bit(node)) as u16);
    }
    let id = |(entry, node): Row| {
        let bail = || ids[places.bail(table.node(node).key.copy) as usize][entry as usize];
        ids[node as usize][entry as usize]
            .or_else(bail)
            .expect("bail rows are always kept")
    };
    for &(_, node) in &rows {
        let mut cells = vec![0; table.skip_bit(node) * Fused::CELLS_PER_ID];
        cells.extend(table.targets(node).into_iter().map(id));
        cells.resize(step * Fused::CELLS_PER_ID, 0);
        output.cells(Section::Cells, &cells);
        let mut info = vec![0; table.skip_bit(node)];
        info.extend(table.info(table.node(node)));
        info.resize(step, 0);
        output.cells(Section::RowInfo, &info);
    }
    output.cells(Section::Cells, &[0; Fused::REACH]);
    for mode in 0..source.grammar.modes.len() {
        for copy in [mode, places.healing_copy(mode)] {
            output.cells(Section::Starts, &table.starts(copy).map(id));
        }
    }
    let varies = |start: Start| start.0.iter().any(|&state| state != start.0[0]);
    output.set(
        Field::LooksBehind,
        places.copies.iter().any(|copy| varies(copy.start)).into(),
    );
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

struct Table<'a> {
    source: Source<'a>,
    places: &'a Places<'a>,
    /// The columns of the nodes' moves that the table keeps.
    columns: &'a [usize],
}

impl Table<'_> {
    fn node(&self, id: u32) -> &Node {
        &self.places.nodes[id as usize]
    }

    fn starts(&self, copy: usize) -> [Row; 5] {
        let start = self.places.copies[copy].start;
        start
            .0
            .map(|state| (Entry::Within, self.places.start(copy, state)))
    }

    /// At most `limit` rows, the nearest to the starts; `None` if not even those fit.
    fn reachable_rows(&self, limit: usize) -> Option<Vec<Row>> {
        let mut seen = vec![[false; 3]; self.places.nodes.len()];
        let mut is_new = |&(entry, node): &Row| {
            !std::mem::replace(&mut seen[node as usize][entry as usize], true)
        };
        let mut rows = Vec::new();
        for copy in 0..self.places.copies.len() {
            let bails = [Entry::Within, Entry::AfterSkip, Entry::AfterToken]
                .map(|e| (e, self.places.bail(copy)));
            rows.extend(
                self.starts(copy)
                    .into_iter()
                    .chain(bails)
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
        let copy = node.key.copy;
        let bail = self.places.bail(copy);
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
        let resume = self.node(match node.key.place {
            Place::Astray => self.places.within_string(copy),
            _ => self.places.start(copy, node.key.restart),
        });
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

    fn skip_bit(&self, id: u32) -> usize {
        usize::from(self.action(self.node(id)) == action::SKIPPED) * usize::from(Fused::SKIP_BIT)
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
            Ending::Unmatched => {
                (node.key.place != Place::Astray).then(|| unmatched_action(grammar))
            }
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
