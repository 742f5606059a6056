//! Hand-written lexers beside the complete grammars. They need a newer Rust and a hundred more
//! crates, so they are in a program outside the workspace, which this section builds.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use lexloom::runtime::Grammar;

use crate::bench::Bench;
use crate::grammars::Consumer;
use crate::lexers::specs::Spec;
use crate::race::{Contender, take_turns};
use crate::spec_inputs::Input;
use crate::{markdown, tools};

/// As the `rust-version` of `hand-written/Cargo.toml`.
const OLDEST_RUST: [u32; 2] = [1, 95];

/// A hand-written lexer, and the spec that it races.
pub struct HandWritten {
    /// Its crate and version.
    pub name: &'static str,
    /// The name of the spec's file.
    pub spec: &'static str,
    /// Makes a file into one that this lexer can read by itself, given the spec's grammar.
    pub rewrite: Option<fn(&Grammar, &str) -> Result<String>>,
    /// Takes every token.
    pub consumer: Consumer,
    /// The number of names and keywords in a file, or the lexer's first error.
    pub words: fn(&str) -> Result<usize>,
}

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Hand-written lexers",
        "File by file, in turns with `include_lexer!` in one process. Their tokens are not those of the specs, so the check is that neither side finds an error, and that both find the same number of names and keywords in each file.",
    )?;
    markdown::paragraph(
        "\
- `ra-ap-rustc_lexer` also gives white space as tokens. It does not tell keywords from names, join operators or check escapes.
- `ruff_python_parser` also gives comments, and line breaks that end no statement, as tokens. It shows no spans, so only its kinds are folded into a checksum.
- `oxc_parser` also decodes strings and names that have escapes, and records comments and line breaks. It leaves `>>` and `>=` for its parser to join. Only that parser can make it read a regex or resume a template, so for both sides each regex is rewritten as a string, and `` `a${b}c` `` as `` `a`(b)`c` ``.",
    )?;
    let rust = tools::version("rustc").context("rustc does not run")?;
    let numbers = rust
        .split([' ', '.'])
        .filter_map(|part| part.parse::<u32>().ok());
    if numbers.take(2).lt(OLDEST_RUST) {
        let [major, minor] = OLDEST_RUST;
        return markdown::skipped("this section", format!("it needs Rust {major}.{minor}"));
    }
    let target = bench.workspace.scratch("hand-written")?;
    // One dependency ships a `rust-toolchain.toml`, which rustup's `rustc` would obey.
    let sysroot = tools::output(Command::new("rustc").args(["--print", "sysroot"]))?;
    let rustc = format!("{}/bin/rustc", sysroot.trim());
    let program = tools::build(
        &["--release", "--manifest-path", "hand-written/Cargo.toml"],
        &[
            ("CARGO_TARGET_DIR", &target.to_string_lossy()),
            ("RUSTC", &rustc),
        ],
    )?;
    let arguments = std::env::args_os().skip(1);
    let status = Command::new(program).args(arguments).status()?;
    ensure!(status.success(), "their program ended with {status}");
    Ok(())
}

/// The other program's side, which prints the table.
pub(crate) fn report(bench: &Bench, peers: &[HandWritten]) -> Result<()> {
    let figures = ["Lexloom, MB/s", "peer, MB/s", "ratio"];
    markdown::table(3, &[&["grammar", "input", "peer"], &figures[..]].concat())?;
    let mut missing = Vec::new();
    for peer in peers {
        let spec = Spec::named(peer.spec)?;
        let inputs = Input::all_for(spec, bench).unwrap_or_else(|reason| {
            missing.push((spec.name, reason));
            Vec::new()
        });
        let label = format!("{}, {}", peer.name, spec.name);
        for input in inputs {
            if bench.options.keeps(&label, &input.name) {
                (peer.print_row(spec, input, bench)).with_context(|| label.clone())?;
            }
        }
    }
    (missing.iter()).try_for_each(|(name, reason)| markdown::skipped(name, reason))
}

impl HandWritten {
    fn print_row(&self, spec: &Spec, mut input: Input, bench: &Bench) -> Result<()> {
        let grammar = spec.load()?;
        for (index, file) in input.files.iter_mut().enumerate() {
            if let Some(rewrite) = self.rewrite {
                *file = rewrite(&grammar, file)?;
            }
            (self.check(&grammar, file)).with_context(|| format!("file {index}"))?;
        }
        let files = input.pieces();
        let mut contenders = [
            Contender::consuming("include_lexer!", spec.included, &files),
            Contender::consuming(self.name, self.consumer, &files),
        ];
        let timings = take_turns(&mut contenders, bench.options.budget)?;
        let (lexloom, peer) = (&timings[0], &timings[1]);
        lexloom.check_against(Contender::loaded("runtime", &grammar, &files))?;
        markdown::row(&[
            format!("`{}`", spec.name),
            input.name.clone(),
            self.name.to_owned(),
            format!("{:.0}", lexloom.speed(input.bytes())),
            format!("{:.0}", peer.speed(input.bytes())),
            format!("{:.2}", lexloom.times_as_fast_as(peer)),
        ])
    }

    fn check(&self, grammar: &Grammar, file: &str) -> Result<()> {
        let mut ours = 0;
        for (token, span) in grammar.lexer(file).spanned() {
            let kind = token.ok().map(|kind| grammar.name(kind));
            let kind = kind.with_context(|| format!("Lexloom finds an error at {span:?}"))?;
            let is_word = matches!(kind, "Ident" | "RawIdent" | "Name" | "Keyword");
            ours += usize::from(is_word || kind.starts_with("Kw"));
        }
        let theirs = (self.words)(file)?;
        ensure!(
            ours == theirs,
            "Lexloom finds {ours} names and keywords, and the peer {theirs}"
        );
        Ok(())
    }
}
