//! Numbers the rows of the fused table and writes it.

use std::collections::VecDeque;

use lexloom_engine::action;
use lexloom_engine::tables::{Field, Fused, Section, row_info};
use lexloom_nfa::{Context, NumberMap};

use super::columns::Columns;
use super::nodes::{Entry, Node, Nodes, Place, Row};
use super::output::Output;
use super::source::Source;
use super::steps::Ending;
use super::strings::Strings;

/// Row ids have 16 bits, and the header must be able to name the one after the last.
const IDS: usize = u16::MAX as usize;

const ENTRIES: [Entry; 3] = [Entry::Within, Entry::AfterEnding, Entry::AfterSecondEnding];

/// The rows, in their order in the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Bail,
    Within,
    AfterSecondEnding,
    AfterEnding,
}

/// The fields that name the first row of a group.
const BOUNDS: [(Field, Group); 4] = [
    (Field::BailsEnd, Group::Within),
    (Field::AfterEndingStart, Group::AfterSecondEnding),
    (Field::AfterSecondEndingStart, Group::AfterSecondEnding),
    (Field::AfterSecondEndingEnd, Group::AfterEnding),
];

impl Group {
    fn of((entry, node): Row, nodes: &Nodes<'_>) -> Self {
        match entry {
            _ if nodes.list[node].key.place == Place::Bail => Self::Bail,
            Entry::Within => Self::Within,
            Entry::AfterSecondEnding => Self::AfterSecondEnding,
            Entry::AfterEnding => Self::AfterEnding,
        }
    }
}

pub(super) fn write(source: Source<'_>, output: &mut Output) {
    let columns = Columns::new(source);
    let Some(nodes) = Nodes::explore(source, &columns) else {
        return;
    };
    let end_column = columns.list.len() - 1;
    let (merged, kept) = merge_columns(&nodes.list, end_column);
    let modes = 0..=(source.grammar.modes.len() - 1) as u8;
    let step = (kept.len() + 2)
        .div_ceil(Fused::CELLS_PER_ID)
        .max(row_info::CELLS);
    let Some(rows) = Rows::nearest(&nodes, modes.clone(), step) else {
        return;
    };

    let strings = Strings::find(&nodes, &columns);
    let string_mode = strings.as_ref().map(|it| nodes.list[it.inside].key.mode);
    for &row in &rows.list {
        let node = &nodes.list[row.1];
        let into_string = match &strings {
            Some(strings) if node.key.mode == 0 || Some(node.key.mode) == string_mode => {
                (Entry::Within, strings.inside)
            }
            _ => row,
        };
        let moves = kept.iter().chain([&end_column]).map(|&at| node.moves[at]);
        let mut cells: Vec<u16> = moves.chain([into_string]).map(|it| rows.id(it)).collect();
        cells.resize(step * Fused::CELLS_PER_ID, 0);
        output.cells(Section::Cells, &cells);
        let mut info = info(node, &nodes, source).to_vec();
        info.resize(step, 0);
        output.cells(Section::RowInfo, &info);
    }
    output.cells(Section::Cells, &[0; Fused::REACH]);
    for mode in modes {
        let start = |mode, before| rows.id((Entry::Within, nodes.start(mode, before)));
        output.cells(Section::Starts, &Context::ALL.map(|it| start(mode, it)));
        // A string will most likely have ended by the time the next lane starts.
        let likely_mode = if Some(mode) == string_mode { 0 } else { mode };
        output.cells(Section::Starts, &[start(likely_mode, Context::Other)]);
    }
    output.set(Field::Columns, kept.len() as u32);
    for (field, group) in BOUNDS {
        output.set(field, rows.first(group));
    }
    columns.write(&merged, output);
    if let (Some(strings), Ok(into_string)) = (strings, u8::try_from(kept.len() + 1)) {
        let mut guesses = output.section(Section::ByteColumns).clone();
        for byte in strings.bytes {
            guesses[usize::from(byte)] = into_string;
        }
        *output.section(Section::GuessColumns) = guesses;
    }
}

/// What each of the first `count` columns is merged into, and one original for each merged one.
fn merge_columns(nodes: &[Node], count: usize) -> (Vec<u8>, Vec<usize>) {
    let mut kept = Vec::new();
    let mut known: NumberMap<Vec<usize>, u8> = NumberMap::default();
    let merged = (0..count).map(|column| {
        // Plain numbers hash as one block, which matters when the macro is not optimized.
        let moves = nodes.iter().map(|node| {
            let (entry, target) = node.moves[column];
            ENTRIES.len() * target + entry as usize
        });
        *known.entry(moves.collect()).or_insert_with(|| {
            kept.push(column);
            (kept.len() - 1) as u8
        })
    });
    (merged.collect(), kept)
}

fn info(node: &Node, nodes: &Nodes<'_>, source: Source<'_>) -> [u16; row_info::CELLS] {
    let is_pending = !node.key.attempts.is_empty() || node.key.place == Place::Bail;
    let is_open = matches!(node.key.place, Place::In(id) if !source.dfa.state(id).edges.is_empty());
    let mut info = [0; row_info::CELLS];
    [info[row_info::ACTION], info[row_info::SECOND_ACTION]] =
        (node.endings).map(|ending| nodes.action(ending).unwrap_or(action::UNMATCHED) as u16);
    info[row_info::FLAGS] =
        u16::from(is_pending) * row_info::PENDING + u16::from(is_open) * row_info::OPEN;
    info[row_info::RULE] = match node.endings[0] {
        Ending::Rule(record) => source
            .rule(record)
            .0
            .0
            .try_into()
            .unwrap_or(row_info::NO_RULE),
        Ending::Unmatched | Ending::Unknown => row_info::NO_RULE,
    };
    info
}

/// The rows that the table has room for, in its order.
struct Rows<'a> {
    nodes: &'a Nodes<'a>,
    list: Vec<Row>,
    /// From one id to the next.
    step: usize,
    /// For each node, its row for each entry.
    ids: Vec<[Option<u16>; ENTRIES.len()]>,
}

impl<'a> Rows<'a> {
    /// The nearest to the starts, and those without attempts first. `None`
    /// if not even the starts fit.
    fn nearest(nodes: &'a Nodes<'a>, modes: impl Iterator<Item = u8>, step: usize) -> Option<Self> {
        let limit = IDS / step;
        let mut seen = vec![[false; ENTRIES.len()]; nodes.list.len()];
        let mut is_new =
            |&(entry, node): &Row| !std::mem::replace(&mut seen[node][entry as usize], true);
        let mut plain = VecDeque::new();
        for mode in modes {
            let starts = Context::ALL.map(|before| (Entry::Within, nodes.start(mode, before)));
            let bail = (Entry::Within, nodes.bail(mode));
            plain.extend(starts.into_iter().chain([bail]).filter(&mut is_new));
        }
        if plain.len() > limit {
            return None;
        }
        let (mut list, mut pending) = (Vec::new(), VecDeque::new());
        while let Some(row) = plain.pop_front().or_else(|| pending.pop_front()) {
            if list.len() == limit {
                break;
            }
            list.push(row);
            for &target in nodes.list[row.1].moves.iter().filter(|row| is_new(row)) {
                match nodes.list[target.1].key.attempts.is_empty() {
                    true => plain.push_back(target),
                    false => pending.push_back(target),
                }
            }
        }
        list.sort_by_cached_key(|&row| Group::of(row, nodes));
        let mut ids = vec![[None; ENTRIES.len()]; nodes.list.len()];
        for (&(entry, node), id) in list.iter().zip((0..).step_by(step)) {
            ids[node][entry as usize] = Some(id as u16);
        }
        Some(Self {
            nodes,
            list,
            step,
            ids,
        })
    }

    /// A row that did not fit bails, together with any lexeme that it would have ended.
    fn id(&self, (entry, node): Row) -> u16 {
        let bail = || self.ids[self.nodes.bail(self.nodes.list[node].key.mode)][0];
        (self.ids[node][entry as usize].or_else(bail)).expect("bail rows are always kept")
    }

    fn first(&self, group: Group) -> u32 {
        let before = (self.list).partition_point(|&row| Group::of(row, self.nodes) < group);
        (before * self.step) as u32
    }
}
