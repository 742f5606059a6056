//! `lexloom compare`.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexloom_diagnostic::{Severity, terminal};
use lexloom_inspect::{GrammarSide, Report, compare_grammars, compare_languages};
use lexloom_notation::Language;

use crate::failure::Failure;
use crate::grammar::{self, is_rust};
use crate::options::ReadOptions;
use crate::showing::{self, AlphabetOption, LanguageSource, Showing};

#[derive(clap::Args)]
pub struct Args {
    /// A grammar, or with --regex or --nfa a language
    #[arg(value_name = "A", value_hint = ValueHint::FilePath)]
    left: PathBuf,

    /// The other
    #[arg(value_name = "B", value_hint = ValueHint::FilePath)]
    right: PathBuf,

    /// The sides are regexes; with --nfa too, a side that names a file is an automaton
    #[arg(long, overrides_with = "regex")]
    regex: bool,

    /// The sides are automata: files of tables or of moves, or JFLAP's
    #[arg(long, overrides_with = "nfa")]
    nfa: bool,

    /// Like --regex, but in a course's notation: `+` as union, ε, ∅, Σ, sets, powers and LaTeX
    #[arg(long)]
    textbook: bool,

    #[command(flatten)]
    alphabet: AlphabetOption,

    /// Which enum of a .rs file; give it twice for A, then B
    #[arg(long = "name", value_name = "ENUM", conflicts_with_all = ["regex", "nfa", "textbook"])]
    names: Vec<String>,

    #[command(flatten)]
    showing: Showing,

    #[command(flatten)]
    options: ReadOptions,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let sides = [args.left.as_path(), &args.right];
    let report = if args.regex || args.nfa || args.textbook {
        languages(args, sides)?
    } else if args.alphabet.given.is_some() {
        let failure = Failure::trouble("a grammar takes no `--alphabet`");
        return Err(failure.help("it goes with `--regex`, `--textbook` or `--nfa`"));
    } else {
        grammars(args, sides)?
    };
    args.showing.write(&report, &sides)
}

fn languages(args: &Args, sides: [&Path; 2]) -> Result<Report, Failure> {
    let has_regex = args.regex || args.textbook;
    let is_table =
        |side: &Path| args.nfa && (!has_regex || side.is_file() || side == Path::new("-"));
    let source = |side: &Path| match side.to_str() {
        _ if is_table(side) => LanguageSource::automaton(side, &args.options),
        Some(regex) => Ok(LanguageSource::regex(regex, args.textbook)),
        None => Err(Failure::trouble("a regex must be UTF-8")),
    };
    if args.nfa && has_regex && !sides.into_iter().any(is_table) {
        return Err(Failure::trouble(
            "`--nfa` is given, but neither side names a file",
        ));
    }
    let sources = [source(sides[0])?, source(sides[1])?];
    let written = sources.each_ref().map(LanguageSource::written);
    let given = args.alphabet.given.as_ref();
    let languages = Language::read_pair(written, given, &args.options.limits())
        .map_err(|(side, fault)| showing::failure(fault, Some(&sources[side].source)))?;
    let [left, right] = &languages;
    sources[0].show_notes(left);
    sources[1].show_notes(right);
    let report = compare_languages(
        [left, right],
        args.showing.format()?,
        &args.options.limits(),
    )
    .map_err(|fault| showing::failure(fault, None))?;
    for note in [left.symbols_beyond(right), right.symbols_beyond(left)]
        .iter()
        .flatten()
    {
        terminal::plain(Severity::Note, &note.message, &note.help);
    }
    Ok(report)
}

fn grammars(args: &Args, sides: [&Path; 2]) -> Result<Report, Failure> {
    let names = match &args.names[..] {
        [] => [None; 2],
        [only] => sides.map(|side| is_rust(side).then_some(only.as_str())),
        [left, right] => [Some(left.as_str()), Some(right)],
        _ => {
            return Err(Failure::trouble(
                "`--name` can be given at most twice: for A, then for B",
            ));
        }
    };
    let load = |side: usize| {
        let loaded =
            grammar::load(sides[side], names[side], &args.options).map_err(
                |failure| match sides[side].exists() {
                    true => failure,
                    false => failure.help("to compare two patterns, pass `--regex`"),
                },
            )?;
        loaded.note_callbacks();
        let file = sides[side].display();
        let label = if sides[0] == sides[1] {
            format!("{file} ({})", loaded.grammar.name)
        } else {
            file.to_string()
        };
        Ok((label, loaded))
    };
    let loaded = [load(0)?, load(1)?];
    let sides = loaded.each_ref().map(|(label, loaded)| GrammarSide {
        name: label,
        grammar: &loaded.grammar,
        stages: &loaded.stages,
        lines: Some(&loaded.lines),
    });
    compare_grammars(sides, args.showing.format()?).map_err(|fault| showing::failure(fault, None))
}
