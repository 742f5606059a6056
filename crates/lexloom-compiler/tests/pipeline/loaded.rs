//! The ways to run a grammar that is loaded at run time.

use std::cell::RefCell;
use std::ops::Range;

use lexloom::runtime::{Grammar, Kind};
use lexloom::{Cause, Piece};

use crate::support::built::{
    Built, Detail, ERROR, Lexeme, Run, SKIP, TOO_DEEP, cause_text, is_dropped, without_skips,
};
use crate::support::{assert_same, show};

thread_local! {
    /// A spec and its grammar, which many inputs in a row will need.
    static LAST: RefCell<Option<(String, Grammar)>> = const { RefCell::new(None) };
}

/// Loads the same spec as a program would, and holds its lexer, stream and array to these results.
pub fn check_loaded(built: &Built, input: &[u8], lexemes: &[Lexeme<'_>], details: &[Detail]) {
    let last = LAST.take().filter(|(text, _)| *text == built.text);
    let load = || (built.text.clone(), Grammar::from_spec(&built.text).unwrap());
    let (text, grammar) = last.unwrap_or_else(load);
    let about = || format!("at run time, on {}\n{text}", show(input));
    let runs = [
        (lossless(&grammar, input), lexemes),
        (
            streamed(&grammar, input, 1 + input.len() / 7),
            &without_skips(lexemes),
        ),
    ];
    for (run, expected) in runs {
        assert_same(&run.tokens, expected, about);
        assert_same(&run.details, details, about);
    }
    let array = grammar.lossless_byte_tokens(input).unwrap();
    let pieces = grammar.byte_lexer(input).unwrap().lossless();
    assert_same(
        &Vec::from_iter(array.iter()),
        &Vec::from_iter(pieces),
        about,
    );
    LAST.set(Some((text, grammar)));
}

impl<'g> Run<'g> {
    fn add<'n>(
        &mut self,
        (name, span): (Result<&'g str, Cause<'_>>, Range<usize>),
        attempted: Option<Kind>,
        groups: impl Iterator<Item = (&'n str, Option<Range<usize>>)>,
    ) {
        let cause = cause_text(name.err());
        let name = name.unwrap_or_else(|cause| {
            if cause == Cause::TooDeep {
                TOO_DEEP
            } else {
                ERROR
            }
        });
        let attempted = attempted.map(Kind::index);
        let within = |group: Range<usize>| group.start - span.start..group.end - span.start;
        let groups = groups.map(|(name, group)| (name.to_owned(), group.map(within)));
        let groups = groups.collect();
        let detail = Detail {
            cause,
            attempted,
            groups,
        };
        self.details.extend((!is_dropped(name)).then_some(detail));
        self.tokens.push((name, span));
    }
}

fn name<'g, 'm>(
    grammar: &'g Grammar,
    kind: Result<Kind, ()>,
    cause: Option<Cause<'m>>,
) -> Result<&'g str, Cause<'m>> {
    assert_eq!(kind.is_err(), cause.is_some());
    kind.map(|kind| grammar.name(kind))
        .map_err(|()| cause.unwrap())
}

/// Tokens and skips, from a lexer.
fn lossless<'g>(grammar: &'g Grammar, input: &[u8]) -> Run<'g> {
    let (mut pieces, mut run) = (
        grammar.byte_lexer(input).unwrap().lossless(),
        Run::default(),
    );
    while let Some((piece, span)) = pieces.next() {
        let kind = match piece {
            Piece::Token(kind) => Ok(kind),
            Piece::Error(()) => Err(()),
            Piece::Skipped => {
                run.tokens.push((SKIP, span));
                continue;
            }
        };
        run.add(
            (name(grammar, kind, pieces.cause()), span),
            pieces.attempted(),
            pieces.groups(),
        );
    }
    run
}

/// Tokens alone, from a stream that gets chunks of this size.
fn streamed<'g>(grammar: &'g Grammar, input: &[u8], size: usize) -> Run<'g> {
    let (mut stream, mut run) = (grammar.byte_stream(), Run::default());
    let narrow = |span: Range<u64>| span.start as usize..span.end as usize;
    for chunk in input.chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(lexeme) = stream.next_token().unwrap() {
            let (name, span) = (
                name(grammar, lexeme.token, lexeme.cause()),
                lexeme.span.clone(),
            );
            let groups = lexeme.groups().map(|(name, span)| (name, span.map(narrow)));
            run.add((name, narrow(span)), lexeme.attempted(), groups);
        }
    }
    run
}
