//! What the parser says of patterns that are wrong, or doubtful.

mod faults;
mod warnings;

use lexloom_syntax::effort::Meter;
use lexloom_syntax::{Bounds, Parser, Source, Text};

fn source(text: &str) -> Source<'_> {
    Source {
        text: Text::Regex {
            text,
            unicode: true,
        },
        ignore_case: false,
    }
}

/// A parser that has checked these named patterns, and allows counts of up to 10.
fn parser<'a>(names: &[(&'a str, &'a str)], nesting: usize) -> Parser<'a> {
    let bounds = Bounds {
        nesting,
        repetition: 10,
    };
    let mut parser = Parser::new(bounds, Meter::UNLIMITED);
    for &(name, text) in names {
        parser.define(name, Some(source(text)));
    }
    (0..names.len()).for_each(|index| parser.check_definition(index).unwrap());
    parser
}
