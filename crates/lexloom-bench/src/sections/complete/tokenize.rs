//! `lexloom tokenize --format count` as a contender.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use lexloom::runtime::Grammar;

use crate::lexers::at_run_time;
use crate::lexers::specs::Spec;
use crate::race::{Contender, Pass, Timing, take_turns};
use crate::tools::{self, Workspace};

/// Enough that lexing outweighs the noise in the time to load a spec.
pub const LEAST_BYTES: usize = 64_000_000;

pub struct Tokenize {
    program: PathBuf,
    folder: PathBuf,
}

impl Tokenize {
    pub fn build(workspace: &Workspace) -> Result<Self> {
        Ok(Self {
            program: tools::build_command_line()?,
            folder: workspace.scratch("tokenize")?,
        })
    }

    /// The timings of `include_lexer!` and of the command, on `text` over and over.
    pub fn race(
        &self,
        spec: &Spec,
        grammar: &Grammar,
        text: &str,
        budget: Duration,
    ) -> Result<Vec<Timing>> {
        let text = text.repeat(LEAST_BYTES.div_ceil(text.len()));
        let (large, empty) = (self.folder.join("large"), self.folder.join("empty"));
        fs::write(&large, &text)?;
        fs::write(&empty, "")?;
        let has_errors = at_run_time::errors(grammar, &text) > 0;
        let pass = || {
            let start_up = self.count(spec, &empty, false)?.time;
            let mut pass = self.count(spec, &large, has_errors)?;
            pass.time = pass.time.saturating_sub(start_up);
            Ok(pass)
        };
        let mut contenders = [
            Contender::new("include_lexer!", || Ok((spec.included)(&text))),
            Contender {
                name: "tokenize".to_owned(),
                pass: Box::new(pass),
            },
        ];
        let timings = take_turns(&mut contenders, budget)?;
        fs::remove_file(&large)?;
        timings[0].check(at_run_time::plain(grammar, &text), "runtime")?;
        let tokens = grammar.lexer(&text).flatten().count();
        timings[1].check(tokens as u64, "runtime's count")?;
        Ok(timings)
    }

    /// A pass whose checksum is the number of tokens.
    fn count(&self, spec: &Spec, file: &Path, has_errors: bool) -> Result<Pass> {
        let mut command = Command::new(&self.program);
        command.args(["tokenize", "--format", "count"]);
        command.arg(spec.path()).arg(file);
        let start = Instant::now();
        let output = command.output()?;
        let time = start.elapsed();
        ensure!(
            output.status.code() == Some(has_errors.into()),
            "{command:?} ended with {}:\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );
        let checksum = String::from_utf8(output.stdout)?.trim().parse()?;
        Ok(Pass { checksum, time })
    }
}
