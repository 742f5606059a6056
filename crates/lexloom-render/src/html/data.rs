//! The JSON that the page's script draws its views from. `page/src/types.d.ts` has the types.
//!
//! The parts that grow with an automaton are serialized one at a time, and never become a `Value`.

use std::collections::BTreeMap;

use lexloom_diagnostic::printable;
use lexloom_nfa::Symbol;
use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use crate::copy::CopyFormat;
use crate::document::{Block, Document};
use crate::machine::{Arrow, Column, Label, Machine, State};
use crate::table::Table;

/// The copies of a table with more cells would make a written page slow to write and to open.
const MAX_COPIED_CELLS: usize = 100_000;

/// A table in each format, for a page that has no server to ask.
type Copies = BTreeMap<CopyFormat, String>;

/// The document as a `PageData`, which a page that is open already can show.
pub fn page_data(document: &Document) -> Box<RawValue> {
    to_raw_value(&PageData::new(document, false)).expect("every key is a string")
}

/// The same with the copies of its tables.
pub(super) fn written_page_data(document: &Document) -> Box<RawValue> {
    to_raw_value(&PageData::new(document, true)).expect("every key is a string")
}

#[derive(Serialize)]
struct PageData<'a> {
    title: Value,
    article: Value,
    construction: &'a Value,
    machines: Vec<MachineData<'a>>,
    program: Option<&'a RawValue>,
    differs: bool,
    parts: BTreeMap<&'a str, PageData<'a>>,
}

impl<'a> PageData<'a> {
    fn new(document: &'a Document, has_copies: bool) -> Self {
        let sections = document.sections();
        let machines = document.machines.iter();
        let parts = document.parts.iter();
        Self {
            title: document.title.json(),
            article: sections.map(|blocks| section(blocks, has_copies)).collect(),
            construction: &document.construction,
            machines: machines
                .map(|it| MachineData::new(it, has_copies))
                .collect(),
            program: document.program.as_deref(),
            differs: document.differs,
            parts: (parts.map(|(key, part)| (key.as_str(), Self::new(part, has_copies)))).collect(),
        }
    }
}

/// A `Section`.
fn section(blocks: &[Block], has_copies: bool) -> Value {
    let mut heading = None;
    let mut body = Vec::new();
    for block in blocks {
        match block {
            Block::Heading(text) => heading = Some(printable(text)),
            Block::Paragraph(prose) => body.push(prose.json()),
            Block::Table(rows) => body.push(table(rows, has_copies)),
        }
    }
    json!({"heading": heading, "blocks": body})
}

/// A `Table`.
fn table(table: &Table, has_copies: bool) -> Value {
    let row = |cells: &Vec<String>| cells.iter().map(|cell| printable(cell)).collect::<Value>();
    let fits = table.rows.len() * table.header.len() <= MAX_COPIED_CELLS;
    json!({
        "name": printable(&table.name),
        "header": row(&table.header),
        "rows": table.rows.iter().map(row).collect::<Value>(),
        "copies": (has_copies && fits).then(|| copies(table)),
    })
}

fn copies(table: &Table) -> Copies {
    Copies::from(CopyFormat::ALL.map(|format| (format, format.render(table))))
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MachineData<'a> {
    stage: &'static str,
    title: String,
    set_heading: &'static str,
    moves_to_sets: bool,
    omitted: usize,
    counterparts: &'a [Vec<usize>],
    mode_starts: &'a [Vec<(usize, String)>],
    #[serde(serialize_with = "each_as::<ColumnData, _, _>")]
    columns: &'a [Column],
    #[serde(serialize_with = "each_as::<LabelData, _, _>")]
    labels: &'a [Label],
    #[serde(serialize_with = "each_as::<StateData, _, _>")]
    states: &'a [State],
    copies: Option<Copies>,
}

impl<'a> MachineData<'a> {
    fn new(machine: &'a Machine, has_copies: bool) -> Self {
        let fits = machine.states.len() * machine.columns.len() <= MAX_COPIED_CELLS;
        Self {
            stage: machine.stage.name(),
            title: printable(&machine.title),
            set_heading: machine.stage.set_heading(),
            moves_to_sets: machine.moves_to_sets,
            omitted: machine.omitted,
            counterparts: &machine.counterparts,
            mode_starts: &machine.mode_starts,
            columns: &machine.columns,
            labels: &machine.labels,
            states: &machine.states,
            copies: (has_copies && fits).then(|| copies(&machine.grid())),
        }
    }
}

#[derive(Serialize)]
struct ColumnData<'a> {
    label: String,
    ranges: &'a [(Symbol, Symbol)],
}

impl<'a> From<&'a Column> for ColumnData<'a> {
    fn from(column: &'a Column) -> Self {
        Self {
            label: printable(&column.label),
            ranges: column.symbols.ranges(),
        }
    }
}

#[derive(Serialize)]
struct LabelData<'a> {
    text: String,
    columns: &'a [usize],
    silent: bool,
    effect: Option<&'a str>,
}

impl<'a> From<&'a Label> for LabelData<'a> {
    fn from(label: &'a Label) -> Self {
        Self {
            text: printable(&label.caption()),
            columns: &label.columns,
            silent: label.silent,
            effect: label.effect.as_deref(),
        }
    }
}

#[derive(Serialize)]
struct StateData<'a> {
    name: String,
    start: Option<&'a str>,
    accepts: Option<&'a str>,
    set: Option<String>,
    visited: bool,
    arrows: Vec<[usize; 2]>,
}

impl<'a> From<&'a State> for StateData<'a> {
    fn from(state: &'a State) -> Self {
        let pair = |arrow: &Arrow| [arrow.label, arrow.target];
        Self {
            name: printable(&state.name),
            start: state.start.as_deref(),
            accepts: state.accepts.as_deref(),
            set: state.set_or_notes().as_deref().map(printable),
            visited: state.visited,
            arrows: state.arrows.iter().map(pair).collect(),
        }
    }
}

/// Serializes a list, and converts each item to a `Data` only when its turn comes.
fn each_as<'a, Data, Item, S>(items: &&'a [Item], serializer: S) -> Result<S::Ok, S::Error>
where
    Data: From<&'a Item> + Serialize,
    S: Serializer,
{
    serializer.collect_seq(items.iter().map(Data::from))
}
