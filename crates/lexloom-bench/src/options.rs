//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail};

pub const USAGE: &str = "\
Usage: cargo run --release -p lexloom-bench -- [OPTIONS] [SECTION | FILTER]...

Prints Markdown. With no section, runs them all, or only `throughput` if there is a filter.
A filter keeps the rows whose \"shape, input\" holds it, such as `pieces` or 'slices, Rust'.
In `grammars`, `rust.loom` keeps that spec's row of both tables, and 'speed, rust.loom' or
'ways, rust.loom' keeps one. In `features`, a filter is a part of the row, such as `nested`.

Options:
  --json DIR      Lex each .json file in DIR too
  --svg FILE      Write a chart of each shape's ratio to logos
  --seconds S     Time for each lexer in a row [default: 0.5]
  --keywords N    Keywords in the large grammar of `builds` [default: 500]

Sections:";

pub struct Options {
    pub json: Option<PathBuf>,
    pub svg: Option<PathBuf>,
    pub budget: Duration,
    pub keywords: usize,
    sections: Vec<String>,
    filters: Vec<String>,
}

impl Options {
    /// `None` asks for help. Any word that is not among `sections` is a filter.
    pub fn parse(
        mut arguments: impl Iterator<Item = String>,
        sections: &[&str],
    ) -> Result<Option<Self>> {
        let mut options = Self {
            json: None,
            svg: None,
            budget: Duration::from_millis(500),
            keywords: 500,
            sections: Vec::new(),
            filters: Vec::new(),
        };
        while let Some(argument) = arguments.next() {
            let mut value = || {
                arguments
                    .next()
                    .with_context(|| format!("{argument} needs a value"))
            };
            match argument.as_str() {
                "-h" | "--help" => return Ok(None),
                "--json" => options.json = Some(value()?.into()),
                "--svg" => options.svg = Some(value()?.into()),
                "--seconds" => {
                    let seconds = value()?
                        .parse()
                        .ok()
                        .filter(|seconds| (0.0..=3600.0).contains(seconds));
                    options.budget = Duration::from_secs_f64(
                        seconds.context("--seconds needs a number from 0 to 3600")?,
                    );
                }
                "--keywords" => {
                    options.keywords = value()?.parse().context("--keywords needs a count")?
                }
                flag if flag.starts_with('-') => bail!("unknown option {flag}; try --help"),
                name if sections.contains(&name) => options.sections.push(argument),
                _ => options.filters.push(argument.to_lowercase()),
            }
        }
        if options.sections.is_empty() && !options.filters.is_empty() {
            options.sections.push("throughput".to_owned());
        }
        if options.svg.is_some() && !options.runs("throughput") {
            bail!("--svg needs the section `throughput`");
        }
        Ok(Some(options))
    }

    pub fn runs(&self, section: &str) -> bool {
        self.sections.is_empty() || self.sections.iter().any(|name| name == section)
    }

    /// Whether the filters keep a row.
    pub fn keeps(&self, shape: &str, input: &str) -> bool {
        let label = format!("{shape}, {input}").to_lowercase();
        self.filters.is_empty() || self.filters.iter().any(|filter| label.contains(filter))
    }
}
