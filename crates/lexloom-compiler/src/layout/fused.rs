//! Numbers the rows of the fused table and writes it.

use std::collections::{BTreeSet, VecDeque};

use lexloom_dfa::Dfa;
use lexloom_engine::tables::{Ending, Field, Fused, Section};
use lexloom_grammar::RuleId;
use lexloom_nfa::{Context, NumberMap};
use lexloom_syntax::effort::Spent;

use super::closers::Delimiters;
use super::columns::Columns;
use super::fence;
use super::keywords::Keywords;
use super::nodes::{Entry, Node, Nodes, Place, Row};
use super::output::Output;
use super::source::Source;
use super::steps::Outcome;
use super::strings::Strings;
use crate::RecordId;

/// Row ids have 16 bits, and the header must be able to name the one after the last.
const IDS: usize = u16::MAX as usize;

const ENTRIES: [Entry; 3] = [Entry::Within, Entry::AfterEnding, Entry::AfterSecondEnding];

/// The low bits of an id are flags, so the step between ids is a multiple of this.
const FLAG_VALUES: usize = (Fused::AFTER_ENDING | Fused::REPORTS) as usize + 1;

/// The rows, in their order in the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Bail,
    Other,
    AfterSecondEnding,
}

impl Group {
    fn of((entry, node): Row, nodes: &Nodes<'_>) -> Self {
        match entry {
            _ if nodes.list[node].key.place == Place::Bail => Self::Bail,
            Entry::Within | Entry::AfterEnding => Self::Other,
            Entry::AfterSecondEnding => Self::AfterSecondEnding,
        }
    }
}

/// `subsets` is the DFA before minimization.
pub(super) fn write(source: Source<'_>, subsets: &Dfa, output: &mut Output) -> Result<(), Spent> {
    write_table(source, Coverage::All(subsets), output)
}

/// Which rules a table is to have.
#[derive(Clone, Copy)]
enum Coverage<'a> {
    /// All rules, if they fit. Otherwise the keywords are taken out of this unminimized DFA.
    All(&'a Dfa),
    /// All rules except these keywords.
    AllBut(&'a Keywords),
}

fn write_table(
    source: Source<'_>,
    coverage: Coverage<'_>,
    output: &mut Output,
) -> Result<(), Spent> {
    let rules = (0..source.grammar.rules.len()).map(RuleId);
    let delimiters: Vec<_> = rules.map(|rule| Delimiters::of(source, rule)).collect();
    let columns = Columns::new(
        source,
        delimiters.iter().flatten().flat_map(Delimiters::bytes),
    );
    let nodes = Nodes::explore(source, &columns, &delimiters)?;
    let end_column = columns.list.len() - 1;
    let (merged, kept) = merge_columns(&nodes.list, end_column);
    let modes = 0..=(source.grammar.modes.len() - 1) as u8;
    let step = (kept.len() + 2)
        .div_ceil(Fused::CELLS_PER_ID)
        .max(Fused::LEAST_STEP)
        .next_multiple_of(FLAG_VALUES);
    let flags = |(entry, node): Row| {
        let reports = nodes.list[node]
            .exits
            .iter()
            .any(|exit| exit.is_reported(source));
        u16::from(entry != Entry::Within) * Fused::AFTER_ENDING
            + u16::from(reports) * Fused::REPORTS
    };
    let Some(rows) = Rows::nearest(&nodes, modes.clone(), step, &flags) else {
        return Ok(());
    };
    let hosts = match coverage {
        Coverage::All(subsets) => {
            let keywords = rows
                .is_cut_short
                .then(|| Keywords::take_from(subsets, source, &nodes.guesses, rows.list.len()));
            if let Some(keywords @ Keywords { dfa, .. }) = &keywords.transpose()?.flatten() {
                return write_table(Source { dfa, ..source }, Coverage::AllBut(keywords), output);
            }
            &BTreeSet::new()
        }
        Coverage::AllBut(keywords) => {
            output
                .section(Section::Keywords)
                .clone_from(&keywords.section);
            &keywords.hosts
        }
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
        let cells: Vec<u16> = moves.chain([into_string]).map(|it| rows.id(it)).collect();
        let id = usize::from(rows.id(row));
        (output.section(Section::Cells)).resize(2 * Fused::CELLS_PER_ID * id, 0);
        output.cells(Section::Cells, &cells);
        output.section(Section::RowInfo).resize(2 * id, 0);
        for ending in endings(node, &nodes, source, hosts) {
            output
                .section(Section::RowInfo)
                .extend_from_slice(&ending.0.to_le_bytes());
        }
    }
    output.cells(Section::Cells, &[0; Fused::REACH]);
    for mode in modes {
        let start = |mode, before| rows.id((Entry::Within, nodes.start(mode, before)));
        output.cells(Section::Starts, &Context::ALL.map(|it| start(mode, it)));
        // A string will most likely have ended by the time the next lane starts.
        let likely_mode = if Some(mode) == string_mode {
            0
        } else {
            nodes.guesses.mode_later(mode)
        };
        output.cells(Section::Starts, &[start(likely_mode, Context::Other)]);
    }
    output.set(Field::Columns, kept.len() as u32);
    output.set(Field::BailsEnd, rows.first(Group::Other));
    output.set(
        Field::AfterSecondEnding,
        rows.first(Group::AfterSecondEnding),
    );
    if let Some((quote, inside)) = fence::find(&nodes, &columns) {
        let row = rows.id((Entry::Within, inside));
        output.set(Field::Fence, u32::from(quote) + 256 * u32::from(row));
    }
    columns.write(&merged, output);
    if let (Some(strings), Ok(into_string)) = (strings, u8::try_from(kept.len() + 1)) {
        let mut guesses = output.section(Section::ByteColumns).clone();
        for byte in strings.bytes {
            guesses[usize::from(byte)] = into_string;
        }
        *output.section(Section::GuessColumns) = guesses;
    }
    Ok(())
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

fn endings(
    node: &Node,
    nodes: &Nodes<'_>,
    source: Source<'_>,
    hosts: &BTreeSet<RecordId>,
) -> [Ending; 2] {
    let (mode, place) = (node.key.mode, node.key.place);
    let is_pending = !node.key.attempts.is_empty() || place == Place::Bail;
    let is_open = match place {
        Place::In(state) => !source.dfa.state(state).edges.is_empty(),
        _ => matches!(place, Place::Closing(..)),
    };
    let flags = u64::from(is_pending) * Ending::PENDING + u64::from(is_open) * Ending::OPEN;
    node.exits.map(|exit| {
        let mut ending = exit.ending(source, &nodes.guesses, mode, place == Place::Start);
        // In a row that is passed over, only a cursor that keeps skips sees the ending.
        if exit.is_trivia(source) && node.exits.iter().any(|it| it.is_reported(source)) {
            ending = Ending::new(None, ending.change(), ending.record());
        }
        let is_host = matches!(exit.outcome, Outcome::Rule(record) if hosts.contains(&record));
        let Ending(bits) = ending.as_host().filter(|_| is_host).unwrap_or(ending);
        Ending(bits + flags + u64::from(exit.is_before_empty) * Ending::BEFORE_EMPTY)
    })
}

/// The rows that the table has room for, in its order.
struct Rows<'a> {
    nodes: &'a Nodes<'a>,
    list: Vec<Row>,
    /// Whether the table is so full that even rows without attempts are left out.
    is_cut_short: bool,
    /// For each node, its row for each entry.
    ids: Vec<[Option<u16>; ENTRIES.len()]>,
}

impl<'a> Rows<'a> {
    /// Picks the rows nearest to the starts, preferring those without attempts. `None` if not even
    /// the starts fit. Ids are at least `step` apart, and their low bits are the `flags` of their
    /// rows.
    fn nearest(
        nodes: &'a Nodes<'a>,
        modes: impl Iterator<Item = u8>,
        step: usize,
        flags: &dyn Fn(Row) -> u16,
    ) -> Option<Self> {
        // Rows are sorted by flags, so each of the three groups wastes at most `FLAG_VALUES` ids.
        let limit = (IDS - 3 * FLAG_VALUES) / step;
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
        list.sort_by_cached_key(|&row| (Group::of(row, nodes), flags(row)));
        let (mut ids, mut free) = (vec![[None; ENTRIES.len()]; nodes.list.len()], 0_usize);
        for &row in &list {
            let id = free + usize::from(flags(row)).wrapping_sub(free) % FLAG_VALUES;
            (ids[row.1][row.0 as usize], free) = (Some(id as u16), id + step);
        }
        let is_cut_short = !plain.is_empty();
        Some(Self {
            nodes,
            list,
            is_cut_short,
            ids,
        })
    }

    /// A row's id. A row that did not fit is replaced by a bail row, and the exact scanner then
    /// also finds any lexeme that the row would have ended.
    fn id(&self, (entry, node): Row) -> u16 {
        let bail = || self.ids[self.nodes.bail(self.nodes.list[node].key.mode)][0];
        (self.ids[node][entry as usize].or_else(bail)).expect("bail rows are always kept")
    }

    /// The id of the first row of this group or a later one. With none, it is above every id.
    fn first(&self, group: Group) -> u32 {
        let before = (self.list).partition_point(|&row| Group::of(row, self.nodes) < group);
        (self.list.get(before)).map_or(IDS as u32, |&row| self.id(row).into())
    }
}
