//! One large buffer again, in builds that need another program.

use std::process::Command;

use anyhow::Result;

use super::throughput::{self, Comparison, Group, PLAIN};
use crate::{Bench, markdown, tools};

const PROGRAM: &str = "lexloom-bench-rebuilt";

pub fn debug(bench: &Bench) -> Result<()> {
    markdown::heading(
        "A debug build",
        "One large buffer, with both generators in cargo's `dev` profile.",
    )?;
    run(bench, "a debug build", &[], 1.0, true)
}

pub fn forbid_unsafe(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Without `unsafe`",
        "One large buffer. Lexloom has its feature `forbid_unsafe`, and so no vector code; logos keeps its defaults.",
    )?;
    run(
        bench,
        "`forbid_unsafe`",
        &["--release", "--features", "lexloom/forbid_unsafe"],
        1.3,
        false,
    )
}

/// The other program's side: prints each input's figures as a line of JSON.
pub fn report(bench: &Bench) -> Result<()> {
    for corpus in PLAIN.corpora(bench) {
        let Comparison {
            input,
            lexloom,
            logos,
        } = PLAIN.compare(corpus, bench)?;
        println!("{}", serde_json::to_string(&(input, lexloom, logos))?);
    }
    Ok(())
}

fn run(
    bench: &Bench,
    name: &'static str,
    build: &[&str],
    target: f64,
    json_has_target: bool,
) -> Result<()> {
    let program = tools::build(&[&["--bin", PROGRAM], build].concat())?;
    let lines = tools::output(Command::new(program).args(std::env::args_os().skip(1)))?;
    throughput::start_table()?;
    let mut rows = Vec::new();
    for line in lines.lines() {
        let (input, lexloom, logos) = serde_json::from_str(line)?;
        let row = Comparison {
            input,
            lexloom,
            logos,
        };
        row.print(name)?;
        rows.push(row);
    }
    let (json, source) = rows.into_iter().partition(|row| bench.is_json(&row.input));
    throughput::summarize(&[
        Group {
            name,
            rows: source,
            target: Some(target),
        },
        Group {
            name,
            rows: json,
            target: json_has_target.then_some(target),
        },
    ])
}
