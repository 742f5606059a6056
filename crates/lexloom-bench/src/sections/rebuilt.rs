//! One large buffer again, in builds that need another program.

use std::fs::{self, File};
use std::io::{read_to_string, stdin};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::throughput;
use crate::bench::Bench;
use crate::comparison::{Comparison, Summary};
use crate::corpus::Corpus;
use crate::options::Options;
use crate::shapes::{JSON_BUFFER, SOURCE_BUFFER, Shape};
use crate::{markdown, tools};

const SHAPES: [Shape; 2] = [SOURCE_BUFFER, JSON_BUFFER];
const PROGRAM: &str = "lexloom-bench-rebuilt";
const WASM: &str = "wasm32-wasip1";

pub fn debug(bench: &Bench) -> Result<()> {
    markdown::heading(
        "A debug build",
        "One large buffer, with both generators in cargo's `dev` profile.",
    )?;
    // The workspace has less debugging information than cargo's default, and that changes the code.
    let program = build(&[], &[("CARGO_PROFILE_DEV_DEBUG", "true")])?;
    run(Command::new(program), bench)
}

pub fn forbid_unsafe(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Without `unsafe`",
        "One large buffer. Lexloom has its feature `forbid_unsafe`, and so no vector code; logos keeps its defaults.",
    )?;
    let program = build(&["--release", "--features", "lexloom/forbid_unsafe"], &[])?;
    run(Command::new(program), bench)
}

pub fn wasm(bench: &Bench) -> Result<()> {
    markdown::heading(
        "WebAssembly",
        "One large buffer, with both generators in one module.",
    )?;
    let Some(node) = tools::version("node") else {
        return markdown::skipped("this section", "Node.js is not installed");
    };
    let libraries = ["--print", "target-libdir", "--target", WASM];
    if !Path::new(tools::output(Command::new("rustc").args(libraries))?.trim()).is_dir() {
        return markdown::skipped("this section", format!("Rust lacks the target {WASM}"));
    }
    for (title, sign) in [("With", '+'), ("Without", '-')] {
        markdown::paragraph(format!("{title} `simd128`, under Node.js {node}:"))?;
        // This variable outranks every other way to give flags.
        let flags = format!("-Ctarget-feature={sign}simd128");
        let flags = [("CARGO_ENCODED_RUSTFLAGS", &*flags)];
        let mut command = Command::new("node");
        command.arg(bench.workspace.root().join(".ci/node/wasi.js"));
        command.arg(build(&["--release", "--target", WASM], &flags)?);
        run(command, bench)?;
    }
    Ok(())
}

/// The other program's side. It takes the corpora on standard input, as in WebAssembly it could not
/// find them, and prints each shape's figures as a line of JSON.
pub fn report(options: &Options) -> Result<()> {
    let corpora: Vec<Value> = serde_json::from_str(&read_to_string(stdin())?)?;
    let corpora = (corpora.into_iter().map(Corpus::from_json)).collect::<Result<Vec<_>>>()?;
    for shape in &SHAPES {
        let rows = throughput::comparisons(shape, &corpora, options)
            .map(|row| row.map(|row| (row.input, row.lexloom, row.logos, row.ratio)))
            .collect::<Result<Vec<_>>>()?;
        println!("{}", serde_json::to_string(&rows)?);
    }
    Ok(())
}

fn build(arguments: &[&str], variables: &[(&str, &str)]) -> Result<PathBuf> {
    tools::build(&[&["--bin", PROGRAM], arguments].concat(), variables)
}

fn run(mut program: Command, bench: &Bench) -> Result<()> {
    let corpora = bench.workspace.scratch("rebuilt")?.join("corpora.json");
    let json: Value = bench.corpora.iter().map(Corpus::to_json).collect();
    fs::write(&corpora, json.to_string())?;
    program.args(std::env::args_os().skip(1));
    let lines = tools::output(program.stdin(File::open(corpora)?))?;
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
