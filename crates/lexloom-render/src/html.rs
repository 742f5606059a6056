//! The interactive page. It holds its prose and tables as markup too, for a reader without JavaScript.

mod data;

pub use data::page_data;

use base64::prelude::{BASE64_STANDARD, Engine};
use data::written_page_data;
use miniz_oxide::deflate::compress_to_vec_zlib;

use crate::document::{Block, Document, Prose};
use crate::escape::{entity, escape};
use crate::table::Table;

const DEFLATE_LEVEL: u8 = 6;

const STYLE: &str = include_str!("../page/src/style.css");
const WORKBENCH: &str = include_str!("../page/src/workbench.html");

/// The parts in which a written page and that of `lexloom play` differ.
pub struct Page<'a> {
    /// The title, as plain text.
    pub title: &'a str,
    /// The content security policy. It must allow the inline script, style and icon.
    pub policy: &'a str,
    /// The nonce by which the policy allows them, if it has one.
    pub nonce: Option<&'a str>,
    /// CSS that comes after the style that all pages share.
    pub style: &'a str,
    /// The markup of the body.
    pub body: &'a str,
    /// JavaScript that imports nothing: a bundle that `page/build.js` has written.
    pub script: &'a str,
}

impl Page<'_> {
    /// The whole page, as one file that needs no other.
    pub fn html(&self) -> String {
        let Self {
            title,
            policy,
            nonce,
            style,
            body,
            script,
        } = self;
        let title = words(title);
        let nonce = nonce.map_or(String::new(), |nonce| format!(r#" nonce="{nonce}""#));
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<link rel="icon" href="data:,">
<style{nonce}>
{STYLE}{style}</style>
</head>
<body>
{body}
{WORKBENCH}<script{nonce}>
{script}</script>
</body>
</html>
"#
        )
    }
}

pub(super) fn render(document: &Document) -> String {
    // Each table is there in four forms, so the data shrinks to about a tenth.
    let packed = compress_to_vec_zlib(written_page_data(document).get().as_bytes(), DEFLATE_LEVEL);
    let data = BASE64_STANDARD.encode(packed);
    let body = format!(
        r#"<header><h1>{heading}</h1><button id="theme" type="button" hidden>Switch theme</button></header>
<main id="view"><article>
{article}</article></main>
<script id="data" type="application/octet-stream">{data}</script>"#,
        heading = prose(&document.title),
        article = article(document),
    );
    let page = Page {
        title: &document.title.plain(),
        policy: "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:",
        nonce: None,
        style: "",
        body: &body,
        script: include_str!("../page/bundle.js"),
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
