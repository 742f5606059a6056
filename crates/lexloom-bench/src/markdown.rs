//! Markdown on standard output, a row at a time so that a long run shows its progress.

use std::fmt::Display;
use std::io::{Write, stdout};

use anyhow::Result;

pub fn heading(title: &str, text: &str) -> Result<()> {
    paragraph(format!("## {title}"))?;
    paragraph(text)
}

pub fn paragraph(text: impl Display) -> Result<()> {
    Ok(writeln!(stdout(), "\n{text}")?)
}

pub fn skipped(what: &str, reason: impl Display) -> Result<()> {
    paragraph(format!("Skipped {what}: {reason:#}."))
}

/// Starts a table. The first `words` columns hold words, and the others figures.
pub fn table(words: usize, columns: &[impl AsRef<str>]) -> Result<()> {
    writeln!(stdout())?;
    row(columns)?;
    let figures = columns.len() - words;
    Ok(writeln!(
        stdout(),
        "|{}{}",
        "---|".repeat(words),
        "--:|".repeat(figures)
    )?)
}

pub fn row(cells: &[impl AsRef<str>]) -> Result<()> {
    let cells: Vec<_> = cells
        .iter()
        .map(|cell| cell.as_ref().replace('|', r"\|"))
        .collect();
    Ok(writeln!(stdout(), "| {} |", cells.join(" | "))?)
}
