//! One large buffer again, in builds that need another program.

use std::process::Command;

use anyhow::Result;

use super::throughput;
use crate::comparison::{Comparison, Summary};
use crate::shapes::{JSON_BUFFER, SOURCE_BUFFER, Shape};
use crate::{Bench, markdown, tools};

const SHAPES: [Shape; 2] = [SOURCE_BUFFER, JSON_BUFFER];
const PROGRAM: &str = "lexloom-bench-rebuilt";

pub fn debug(_: &Bench) -> Result<()> {
    markdown::heading(
        "A debug build",
        "One large buffer, with both generators in cargo's `dev` profile.",
    )?;
    run(&[])
}

pub fn forbid_unsafe(_: &Bench) -> Result<()> {
    markdown::heading(
        "Without `unsafe`",
        "One large buffer. Lexloom has its feature `forbid_unsafe`, and so no vector code; logos keeps its defaults.",
    )?;
    run(&["--release", "--features", "lexloom/forbid_unsafe"])
}

/// The other program's side: prints each shape's figures as a line of JSON.
pub fn report(bench: &Bench) -> Result<()> {
    for shape in &SHAPES {
        let rows = throughput::comparisons(shape, bench)
            .map(|row| row.map(|row| (row.input, row.lexloom, row.logos, row.ratio)))
            .collect::<Result<Vec<_>>>()?;
        println!("{}", serde_json::to_string(&rows)?);
    }
    Ok(())
}

fn run(build: &[&str]) -> Result<()> {
    let program = tools::build(&[&["--bin", PROGRAM], build].concat())?;
    let lines = tools::output(Command::new(program).args(std::env::args_os().skip(1)))?;
    Comparison::start_table()?;
    let mut summaries = Vec::new();
    for (shape, line) in SHAPES.iter().zip(lines.lines()) {
        let mut rows = Vec::new();
        for (input, lexloom, logos, ratio) in serde_json::from_str::<Vec<_>>(line)? {
            let row = Comparison {
                input,
                lexloom,
                logos,
                ratio,
            };
            row.print(shape.name)?;
            rows.push(row);
        }
        summaries.extend(Summary::new(shape.name, &rows));
    }
    Summary::table(&summaries)
}
