//! Lexloom's benchmark, beside logos, re2c, flex and hand-written lexers. It prints Markdown.
//!
//! ```text
//! cargo run --release -p lexloom-bench -- [--json DIR] [--svg FILE] [SECTION | FILTER]...
//! ```
//!
//! `--help` lists the sections. This crate is unpublished and has no stable interface.
//!
//! # Method
//!
//! - **Lexers.** Build scripts write the same enums under both derives from the rule lists in
//!   `logos/rules/`, and one file of consumers is compiled with each. Both have their default
//!   features, and cargo's default profile and target flags. logos's side is a crate of its own,
//!   which a change to Lexloom does not rebuild. The complete grammars are the specs of
//!   `examples/specs/`. The hand-written lexers are in `hand-written/`, a crate outside
//!   the workspace.
//! - **Text.** Real text only, as a branch predictor learns a repeated line: `sqlite3.c`, the
//!   sources of `syn`, Python's standard library, npm's JavaScript and `package.json` files,
//!   LuaJIT's tools, and the JSON files of a folder. All are found at run time. A corpus or tool
//!   that is missing is skipped with a note. For "file by file", `sqlite3.c` is cut back into its
//!   source files; [`derived`] makes the unusual texts.
//! - **Turns.** The contenders of a row take turns in one process, a whole pass each, for at least
//!   five rounds. re2c's and flex's scanners are C, so each waits in a process of its own and
//!   times one pass when its turn comes.
//! - **Checksums.** A pass folds the kind and span of every token into a checksum. No time is
//!   printed unless every pass of every contender gives the same one. Where logos does a simpler
//!   job, Lexloom must give the one that [`lexers::expected`] works out from logos's tokens.
//!   A complete grammar has other tokens than its peer, so its section says what is checked.
//! - **Statistic.** A speed is the contender's median pass, and a ratio is the median of the
//!   rounds' ratios. The fastest pass would flatter whichever suffers more from a busy machine.
//!   A megabyte is 10⁶ bytes.

mod bench;
mod chart;
mod comparison;
pub mod corpus;
pub mod derived;
pub mod grammars;
mod keywords;
pub mod lexers;
mod machine;
mod markdown;
mod options;
mod race;
mod sections;
mod shapes;
mod spec_inputs;
pub mod tools;
mod user_crate;

use anyhow::{Result, bail};

use bench::Bench;
use options::Options;
use sections::SECTIONS;

pub use sections::hand_written::HandWritten;

/// Runs the sections that the command line asks for. One that fails does not stop the others.
pub fn run() -> Result<()> {
    let Some(options) = command_line()? else {
        println!("{}", options::USAGE);
        for section in SECTIONS {
            println!("  {:16}{}", section.name, section.summary);
        }
        return Ok(());
    };
    let bench = Bench::new(options)?;
    bench.introduce()?;
    let mut failed = Vec::new();
    for section in SECTIONS
        .iter()
        .filter(|section| bench.options.runs(section.name))
    {
        if let Err(error) = (section.run)(&bench) {
            markdown::paragraph(format!("**Failed:** {error:#}"))?;
            failed.push(section.name);
        }
    }
    if !failed.is_empty() {
        bail!("these sections failed: {}", failed.join(", "));
    }
    Ok(())
}

/// Measures one large buffer for [`run`], which builds this in another way.
pub fn run_rebuilt() -> Result<()> {
    command_line()?.map_or(Ok(()), |options| sections::rebuilt::report(&options))
}

/// Races hand-written lexers for [`run`], which builds the program that has them only when asked.
pub fn run_hand_written(peers: &[HandWritten]) -> Result<()> {
    command_line()?.map_or(Ok(()), |options| {
        sections::hand_written::report(&Bench::new(options)?, peers)
    })
}

fn command_line() -> Result<Option<Options>> {
    let sections: Vec<_> = SECTIONS.iter().map(|section| section.name).collect();
    Options::parse(std::env::args().skip(1), &sections)
}
