//! Time and peak memory of the `lexloom` binary.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::bench::Bench;
use crate::grammars::{Language, Rule, spec};
use crate::lexers::with_logos;
use crate::{derived, markdown, tools};

const PIPE_BYTES: usize = 1_000_000_000;
const RUNS: usize = 3;

pub fn pipe(bench: &Bench) -> Result<()> {
    markdown::heading(
        "A long pipe",
        "`sqlite3.c` over and over, into `lexloom tokenize --format count`. The time includes the pipe's.",
    )?;
    let Some(corpus) = bench
        .corpora
        .iter()
        .find(|corpus| corpus.language == Language::C)
    else {
        return markdown::skipped("this section", "there is no C corpus");
    };
    let Some(cli) = Cli::build(bench)? else {
        return Ok(());
    };
    let text = derived::without_errors(Language::C, &corpus.whole()) + "\n";
    let repeats = PIPE_BYTES.div_ceil(text.len());
    let run = cli.run(
        &["tokenize", "--format", "count"],
        &Language::C.rules(),
        &text,
        repeats,
    )?;
    run.expect(0)?;
    let expected = (repeats * with_logos::tokens(Language::C, &text).count()).to_string();
    let counts = String::from_utf8_lossy(&run.output.stdout);
    ensure!(
        counts.split_whitespace().any(|word| word == expected),
        "logos counts {expected} tokens, but tokenize printed:\n{counts}"
    );
    let megabytes = (repeats * text.len()) as f64 / 1e6;
    markdown::table(0, &["input, MB", "tokens", "MB/s", "peak memory, MB"])?;
    markdown::row(&[
        format!("{megabytes:.0}"),
        expected,
        format!("{:.0}", megabytes / run.seconds),
        format!("{:.1}", run.peak_mb),
    ])
}

/// A release build of the binary, run under GNU time.
pub(super) struct Cli {
    program: PathBuf,
    folder: PathBuf,
}

pub(super) struct Run {
    pub output: Output,
    pub seconds: f64,
    pub peak_mb: f64,
}

impl Cli {
    /// `None`, after a note, if memory cannot be measured here.
    pub fn build(bench: &Bench) -> Result<Option<Self>> {
        if tools::version("time").is_none() {
            markdown::skipped("this section", "GNU time is not installed")?;
            return Ok(None);
        }
        let program = tools::build_command_line()?;
        Ok(Some(Self {
            program,
            folder: bench.workspace.scratch("command-line")?,
        }))
    }

    /// The fastest of a few runs without input, which must end with this status.
    pub fn fastest(&self, arguments: &[&str], rules: &[Rule], status: i32) -> Result<Run> {
        let mut runs = Vec::new();
        for _ in 0..RUNS {
            let run = self.run(arguments, rules, "", 0)?;
            run.expect(status)?;
            runs.push(run);
        }
        runs.into_iter()
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .context("no run")
    }

    fn run(&self, arguments: &[&str], rules: &[Rule], input: &str, repeats: usize) -> Result<Run> {
        fs::write(self.folder.join("grammar.loom"), spec(rules))?;
        let start = Instant::now();
        let mut child = Command::new("time")
            .current_dir(&self.folder)
            .args(["--quiet", "--format=%M", "--output=peak"])
            .arg(&self.program)
            .args(arguments)
            .arg("grammar.loom")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let mut pipe = child.stdin.take().context("the binary has no input")?;
        let output = std::thread::scope(|scope| {
            // If the binary stops reading, its exit status and its count tell why.
            scope.spawn(move || (0..repeats).try_for_each(|_| pipe.write_all(input.as_bytes())));
            child.wait_with_output()
        })?;
        let seconds = start.elapsed().as_secs_f64();
        let kibibytes: f64 = fs::read_to_string(self.folder.join("peak"))?
            .trim()
            .parse()?;
        Ok(Run {
            output,
            seconds,
            peak_mb: kibibytes * 1024.0 / 1e6,
        })
    }
}

impl Run {
    fn expect(&self, expected: i32) -> Result<()> {
        let Output { status, stderr, .. } = &self.output;
        ensure!(
            status.code() == Some(expected),
            "expected exit status {expected}, got {status}:\n{}",
            String::from_utf8_lossy(stderr)
        );
        Ok(())
    }
}
