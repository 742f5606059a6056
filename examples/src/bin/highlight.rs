//! Shows a file in colour, by the tokens of any spec: `highlight SPEC [FILE]`.
//!
//! Shows a grammar that is loaded at run time, under limits, and lossless lexing.

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexloom::Piece;
use lexloom::runtime::{Grammar, Limits};

/// A terminal's code for a colour, and the words in a kind's name that call for it.
const STYLES: [(&str, &[&str]); 4] = [
    (DIM, &["comment", "doc"]),
    ("32", &["str", "char", "text", "quote", "template", "regex"]),
    ("36", &["num", "int", "float"]),
    (PLAIN, &["name", "ident", "word"]),
];
const PLAIN: &str = "";
const DIM: &str = "90";
const KEYWORD: &str = "1;35";
const ERROR: &str = "41";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut paths = env::args().skip(1);
    let spec = paths.next().ok_or("usage: highlight SPEC [FILE]")?;
    let spec = fs::read_to_string(&spec).map_err(|why| format!("cannot read {spec}: {why}"))?;
    let grammar = Grammar::from_spec_with_limits(&spec, &Limits::new())?;
    for warning in grammar.warnings() {
        eprintln!("{warning}\n");
    }
    let mut input = Vec::new();
    match paths.next() {
        Some(path) => {
            input = fs::read(&path).map_err(|why| format!("cannot read {path}: {why}"))?
        }
        None => _ = io::stdin().read_to_end(&mut input)?,
    }
    match highlight(&grammar, &input) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => Ok(outcome?),
    }
}

fn highlight(grammar: &Grammar, input: &[u8]) -> io::Result<()> {
    let styles: Vec<_> = grammar.kinds().map(|it| style(grammar.name(it))).collect();
    let mut out = BufWriter::new(io::stdout().lock());
    for (piece, span) in grammar
        .byte_lexer(input)
        .map_err(io::Error::other)?
        .lossless()
    {
        let text = &input[span];
        let style = match piece {
            _ if text.trim_ascii().is_empty() => PLAIN,
            Piece::Token(kind) => match styles[kind.index()] {
                Some(style) if !is_named_after(grammar.name(kind), text) => style,
                _ if text.iter().all(u8::is_ascii_alphabetic) => KEYWORD,
                _ => PLAIN,
            },
            Piece::Skipped => DIM,
            Piece::Error(()) => ERROR,
        };
        if style == PLAIN {
            out.write_all(text)?;
        } else {
            out.write_all(&[b"\x1B[", style.as_bytes(), b"m", text, b"\x1B[0m"].concat())?;
        }
    }
    out.flush()
}

fn style(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase().replace("keyword", "");
    let fits = |words: &[&str]| words.iter().any(|word| name.contains(word));
    STYLES.iter().find(|(_, words)| fits(words)).map(|it| it.0)
}

/// Whether a kind such as `Struct` or `KwInt` stands for just this word, whatever else it suggests.
fn is_named_after(name: &str, text: &[u8]) -> bool {
    let name = name.trim_start_matches("Kw").as_bytes();
    name.eq_ignore_ascii_case(text) && !STYLES[3].1.iter().any(|word| word.as_bytes() == text)
}
