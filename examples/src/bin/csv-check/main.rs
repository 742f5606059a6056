//! Checks that every record of a CSV file has as many fields as the first.
//!
//! The input is streamed, so its size does not matter. The lexer comes from a spec file.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

use lexloom::Reader;

lexloom::include_lexer!("src/bin/csv-check/csv.loom");

/// Without a cap, one stray quote would make the rest of the input a field, held in memory.
const LONGEST_FIELD: usize = 1 << 20;

fn check(input: impl Read) -> Result<String, Box<dyn Error>> {
    let mut reader = Reader::<Token, _>::new(input).with_cap(LONGEST_FIELD);
    let (mut records, mut fields, mut width) = (0_u64, 1_u64, None);
    let mut previous = Token::Newline;

    while let Some(token) = reader.next() {
        // The outer error is the stream's; the inner one is a `fail` rule's.
        let Ok(token) = token? else {
            let cause = reader.cause().unwrap_or_default();
            return Err(format!("{}: {cause}", reader.start_position()).into());
        };
        match (previous, token) {
            (Token::Field, Token::Field) => {
                return Err(format!("{}: a quote within a field", reader.start_position()).into());
            }
            (_, Token::Field) | (Token::Newline, Token::Newline | Token::End) => {}
            (_, Token::Comma) => fields += 1,
            (_, Token::Newline | Token::End) => {
                let expected = *width.get_or_insert(fields);
                if fields != expected {
                    let position = reader.start_position();
                    return Err(format!("{position}: {fields} fields, not {expected}").into());
                }
                (records, fields) = (records + 1, 1);
            }
        }
        previous = token;
    }
    let (width, bytes) = (width.unwrap_or(0), reader.span().end);
    Ok(format!(
        "{records} records of {width} fields in {bytes} bytes"
    ))
}

fn main() -> ExitCode {
    let outcome = match std::env::args_os().nth(1) {
        Some(path) => match File::open(&path) {
            Ok(file) => check(file),
            Err(error) => Err(format!("cannot read {}: {error}", path.display()).into()),
        },
        None => check(io::stdin().lock()),
    };
    match outcome {
        Ok(summary) => {
            println!("{summary}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
