//! The page. Its prose and tables are written here too, for a reader without JavaScript.

mod bundle;
mod data;

pub(super) use data::page_data;

use crate::document::{Block, Document, Prose};
use crate::escape::{entity, escape};
use crate::table::Table;

const STYLE: &str = include_str!("../page/src/style.css");
const WORKBENCH: &str = include_str!("../page/src/workbench.html");
const DAGRE: &str = include_str!("../page/vendor/dagre.min.js");
const DAGRE_LICENCE: &str = include_str!("../page/vendor/dagre.LICENSE");

/// The modules that every page has, each after those that it imports.
const MODULES: &[&str] = &[
    include_str!("../page/src/dom.js"),
    include_str!("../page/src/theme.js"),
    include_str!("../page/src/article.js"),
    include_str!("../page/src/alphabet.js"),
    include_str!("../page/src/context.js"),
    include_str!("../page/src/groups.js"),
    include_str!("../page/src/scanner.js"),
    include_str!("../page/src/lexer-run.js"),
    include_str!("../page/src/language-run.js"),
    include_str!("../page/src/neighbourhood.js"),
    include_str!("../page/src/light.js"),
    include_str!("../page/src/construction-light.js"),
    include_str!("../page/src/layout.js"),
    include_str!("../page/src/diagram.js"),
    include_str!("../page/src/camera.js"),
    include_str!("../page/src/save-svg.js"),
    include_str!("../page/src/figure.js"),
    include_str!("../page/src/table.js"),
    include_str!("../page/src/viewer.js"),
    include_str!("../page/src/stepper.js"),
    include_str!("../page/src/walkthrough.js"),
    include_str!("../page/src/view.js"),
];

/// What a page has beside the style and the modules that all share.
pub struct Page<'a> {
    /// Plain text.
    pub title: &'a str,
    /// The content security policy. It must allow inline scripts and styles.
    pub policy: &'a str,
    /// Comes after the shared style.
    pub style: &'a str,
    /// The markup of the body.
    pub body: &'a str,
    /// Each may import the shared modules, and those before it. No two may export the same name.
    pub modules: &'a [&'a str],
}

impl Page<'_> {
    /// One file that needs no other.
    pub fn html(&self) -> String {
        let Self {
            policy,
            style,
            body,
            ..
        } = self;
        let title = words(self.title);
        let dagre = DAGRE.split("//# sourceMappingURL").next().unwrap_or(DAGRE);
        let script = bundle::bundle(MODULES.iter().chain(self.modules).copied());
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<style>
{STYLE}{style}</style>
</head>
<body>
{body}
{WORKBENCH}<script>
/* dagre and graphlib

{DAGRE_LICENCE}*/
{dagre}</script>
<script type="module">
{script}</script>
</body>
</html>
"#
        )
    }
}

pub(super) fn render(document: &Document) -> String {
    // In JSON a `<` can only be within a string, where this spelling cannot end the script.
    let data = page_data(document).replace('<', "\\u003c");
    let body = format!(
        r#"<header><h1>{heading}</h1><button id="theme" type="button" hidden>Switch theme</button></header>
<main id="view"><article>
{article}</article></main>
<script id="data" type="application/json">{data}</script>"#,
        heading = prose(&document.title),
        article = article(document),
    );
    let page = Page {
        title: &document.title.plain(),
        policy: "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'",
        style: "",
        body: &body,
        modules: &[include_str!("../page/src/main.js")],
    };
    page.html()
}

fn article(document: &Document) -> String {
    let sections = document.sections().map(|section| {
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
