//! All that a view needs, as JSON. The types are those of `page/src/types.d.ts`.

use lexloom_diagnostic::printable;
use serde_json::{Value, json};

use crate::document::{Block, Document};
use crate::machine::{Machine, State};
use crate::table::Table;
use crate::{RawJson, raw_json};

/// A `PageData`.
pub fn page_data(document: &Document) -> String {
    let data = raw_json!({
        "title": document.title.json(),
        "article": document.sections().map(section).collect::<Value>(),
        "construction": document.construction,
    });
    data.with("machines", &document.machines.iter().map(machine).collect())
        .with("program", &document.program)
        .0
}

/// A `Section`.
fn section(blocks: &[Block]) -> Value {
    let mut heading = None;
    let mut body = Vec::new();
    for block in blocks {
        match block {
            Block::Heading(text) => heading = Some(printable(text)),
            Block::Paragraph(prose) => body.push(prose.json()),
            Block::Table(rows) => body.push(table(rows)),
        }
    }
    json!({"heading": heading, "blocks": body})
}

/// A `Table`.
fn table(table: &Table) -> Value {
    let row = |cells: &Vec<String>| cells.iter().map(|cell| printable(cell)).collect::<Value>();
    json!({
        "name": printable(&table.name),
        "header": row(&table.header),
        "rows": table.rows.iter().map(row).collect::<Value>(),
    })
}

/// A `Machine`.
fn machine(machine: &Machine) -> RawJson {
    let columns = machine.columns.iter().map(
        |column| raw_json!({"label": printable(&column.label), "ranges": column.symbols.ranges()}),
    );
    let labels = machine.labels.iter().map(|label| {
        raw_json!({
            "text": printable(&label.caption()),
            "columns": label.columns,
            "silent": label.silent,
            "effect": label.effect,
        })
    });
    raw_json!({
        "stage": machine.stage.name(),
        "title": printable(&machine.title),
        "setHeading": machine.stage.set_heading(),
        "omitted": machine.omitted,
        "lit": machine.lit,
    })
    .with("columns", &columns.collect())
    .with("labels", &labels.collect())
    .with("states", &machine.states.iter().map(state).collect())
}

/// A `MachineState`.
fn state(state: &State) -> RawJson {
    let arrows = state.arrows.iter().map(|arrow| [arrow.label, arrow.target]);
    raw_json!({
        "name": printable(&state.name),
        "start": state.start,
        "accepts": state.accepts,
        "set": state.aside().as_deref().map(printable),
        "visited": state.visited,
        "arrows": Vec::from_iter(arrows),
    })
}
