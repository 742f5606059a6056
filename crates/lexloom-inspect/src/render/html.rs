//! The page. Prose and tables are written here; the script in `page/src` adds the rest.

use serde_json::{Value, json};

use super::{entity, escape};
use crate::document::{Block, Document, Prose, Table};
use crate::machine::Machine;

const STYLE: &str = include_str!("../../page/src/style.css");
const WORKBENCH: &str = include_str!("../../page/src/workbench.html");
const DAGRE: &str = include_str!("../../page/vendor/dagre.min.js");
const DAGRE_LICENCE: &str = include_str!("../../page/vendor/dagre.LICENSE");

/// Each after those that it imports.
const MODULES: [&str; 13] = [
    include_str!("../../page/src/dom.js"),
    include_str!("../../page/src/context.js"),
    include_str!("../../page/src/groups.js"),
    include_str!("../../page/src/scanner.js"),
    include_str!("../../page/src/lexer-run.js"),
    include_str!("../../page/src/language-run.js"),
    include_str!("../../page/src/neighbourhood.js"),
    include_str!("../../page/src/layout.js"),
    include_str!("../../page/src/diagram.js"),
    include_str!("../../page/src/table.js"),
    include_str!("../../page/src/viewer.js"),
    include_str!("../../page/src/stepper.js"),
    include_str!("../../page/src/main.js"),
];

pub(super) fn render(document: &Document) -> String {
    let machines: Value = document.machines.iter().map(machine).collect();
    let data = json!({"machines": machines, "program": document.program});
    // In JSON a `<` can only be within a string, where this spelling cannot end the script.
    let data = data.to_string().replace('<', "\\u003c");
    let dagre = DAGRE.split("//# sourceMappingURL").next().unwrap_or(DAGRE);
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<header><h1>{heading}</h1><button id="theme" type="button">Switch theme</button></header>
<main>
{WORKBENCH}<article>
{article}</article>
</main>
<script id="data" type="application/json">{data}</script>
<script>
/* dagre and graphlib

{DAGRE_LICENCE}*/
{dagre}</script>
<script type="module">
{script}</script>
</body>
</html>
"#,
        title = words(&document.title.plain()),
        heading = prose(&document.title),
        article = article(&document.blocks),
        script = script(),
    )
}

/// The modules as one: an inline script has no files to import.
fn script() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|module| module.split_inclusive('\n'));
    let mut in_import = false;
    let kept = lines.filter(|line| {
        let is_import = in_import || line.starts_with("import ");
        in_import = is_import && !line.contains(';');
        !is_import
    });
    kept.map(|line| line.strip_prefix("export ").unwrap_or(line))
        .collect()
}

fn article(blocks: &[Block]) -> String {
    let sections = blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_)));
    let sections = sections.map(|section| {
        let parts = section.iter().map(|block| match block {
            Block::Heading(text) => format!("<h2>{}</h2>\n", words(text)),
            Block::Paragraph(text) => format!("<p>{}</p>\n", prose(text)),
            Block::Table(rows) => table(rows),
        });
        format!("<section>\n{}</section>\n", parts.collect::<String>())
    });
    sections.collect()
}

fn table(table: &Table) -> String {
    let row = |cells: &[String], tag: &str| {
        let cells = cells
            .iter()
            .map(|cell| format!("<{tag}>{}</{tag}>", words(cell)));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    format!(
        "<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{}\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody></table></div>\n",
        words(&table.name).replace('"', "&quot;"),
        row(&table.header, "th"),
        table
            .rows
            .iter()
            .map(|cells| row(cells, "td"))
            .collect::<String>(),
    )
}

fn prose(prose: &Prose) -> String {
    prose.render(words, |code| format!("<code>{}</code>", words(code)))
}

fn words(text: &str) -> String {
    escape(text, entity)
}

/// A `Machine` of `page/src/types.d.ts`.
fn machine(machine: &Machine) -> Value {
    let columns = machine
        .columns
        .iter()
        .map(|column| json!({"label": column.label, "ranges": column.symbols.ranges()}));
    let labels = machine
        .labels
        .iter()
        .map(|label| {
json!({"text": label.caption(), "columns": label.columns, "silent": label.silent, "effect": label.effect})});
    let states = machine.states.iter().map(|state| {
        let arrows: Value = state
            .arrows
            .iter()
            .map(|arrow| json!([arrow.label, arrow.target]))
            .collect();
        json!({
            "name": state.name,
            "start": state.start,
            "accepts": state.accepts,
            "set": state.aside(),
            "arrows": arrows,
        })
    });
    json!({
        "stage": machine.stage.name(),
        "title": machine.title,
        "setHeading": machine.stage.set_heading(),
        "columns": columns.collect::<Value>(),
        "labels": labels.collect::<Value>(),
        "states": states.collect::<Value>(),
        "omitted": machine.omitted,
        "lit": machine.lit,
    })
}
