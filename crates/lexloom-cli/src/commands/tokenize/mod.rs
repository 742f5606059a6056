//! `lexloom tokenize`.

mod faults;
mod openers;
mod printer;
mod progress;
mod scanner;
mod stream;
mod tables;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use lexloom_diagnostic::{Severity, terminal};
use lexloom_engine::Engine;
use lexloom_grammar::Input as Alphabet;

use crate::failure::Failure;
use crate::grammar::{self, GrammarArgs};
use crate::input::{Input, is_dash};
use crate::options::parse_size;
use crate::output;
use faults::Faults;
use printer::{Format, Printer};
use stream::Tokenizer;

const ENCODING_HELP: &str =
    "The encoding of each FILE without a byte-order mark, such as windows-1252 [default: utf-8]";

#[derive(clap::Args)]
#[command(mut_arg("encoding", |arg| arg.help(ENCODING_HELP)))]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// What to lex; standard input if there is none, or for -
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Print trivia too, as tokens
    #[arg(long)]
    trivia: bool,

    /// The most input to hold for one undecided token and its lookahead
    #[arg(long, value_name = "BYTES", default_value = "256M", value_parser = parse_size)]
    token_cap: usize,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let mut files: Vec<&Path> = args.files.iter().map(PathBuf::as_path).collect();
    if files.is_empty() {
        files.push(Path::new("-"));
    }
    if is_dash(&args.grammar.path) && files.iter().any(|file| is_dash(file)) {
        let message = "the grammar and the input cannot both be standard input";
        return Err(Failure::trouble(message));
    }
    // `--encoding` is for the text to lex, which is seldom saved as the grammar is.
    let mut options = args.grammar.options.clone();
    let encoding = options.encoding.take();
    let loaded = grammar::load(&args.grammar.path, args.grammar.name.as_deref(), &options)?;
    loaded.note_callbacks();
    if encoding.is_some() && loaded.grammar.input == Alphabet::Bytes {
        let message = "this grammar reads bytes, so `--encoding` does not apply to its input";
        terminal::plain(Severity::Note, message, &[]);
    }
    let tokens_on_screen = args.format != Format::Count && io::stdout().is_terminal();
    let tables = tables::without_callbacks(&loaded, args.trivia);
    let mut tokenizer = Tokenizer {
        grammar: &loaded.grammar,
        records: &loaded.stages.records,
        engine: &Engine::new(&tables),
        encoding,
        cap: args.token_cap,
        keeps_trivia: args.trivia,
        shows_progress: terminal::is_capable_terminal() && !tokens_on_screen,
        printer: Printer::new(args.format, &loaded.grammar, files.len() > 1),
        faults: Faults::default(),
    };

    // A file that cannot be read does not keep the others from being lexed.
    let mut unreadable = 0;
    for file in &files {
        let outcome = match open(file) {
            Ok(input) => tokenizer.lex(input).map_err(Failure::of_stdout)?,
            Err(failure) => Err(failure),
        };
        match outcome {
            Ok(()) => {}
            Err(failure) if files.len() == 1 => {
                _ = tokenizer.faults.finish();
                return Err(failure);
            }
            Err(failure) => {
                failure.report();
                unreadable += 1;
            }
        }
    }
    tokenizer.printer.finish().map_err(Failure::of_stdout)?;
    let outcome = tokenizer.faults.finish();
    if unreadable > 0 {
        let message = format!("{unreadable} of {} files could not be read", files.len());
        return Err(Failure::trouble(message));
    }
    outcome
}

fn open(file: &Path) -> Result<Input, Failure> {
    let input = Input::open(file)?;
    if output::is_stdout(file) {
        let message = format!("`{}` is both the input and the output", input.name);
        return Err(Failure::trouble(message));
    }
    Ok(input)
}
