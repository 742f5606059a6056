//! Lexing through a stream's buffer.

use lexloom_engine::{Buffer, Cursor, Fault, Lines, Position, Scanner};
use lexloom_grammar::Input;

use crate::support::built::{Built, Detail, Lexeme};

#[derive(Default)]
pub struct Streamed<'a> {
    pub tokens: Vec<Lexeme<'a>>,
    pub details: Vec<Detail>,
    pub positions: Vec<Position>,
    pub fault: Option<Fault>,
    pub steps: u64,
    /// The most that the buffer held.
    pub peak: usize,
}

/// Pushes `input` in chunks of the given sizes, and takes every token that is ready after each.
pub fn stream<'a>(
    built: &'a Built,
    mut input: &[u8],
    scanner: Scanner,
    mut size: impl FnMut() -> usize,
) -> Streamed<'a> {
    let (engine, mut memo) = (built.engine(scanner), built.memo());
    let mut buffer = Buffer::new(built.grammar.input == Input::Text);
    let (mut cursor, mut lines) = (Cursor::new(usize::MAX, true), Lines::START);
    let mut streamed = Streamed::default();
    while !buffer.is_closed() {
        let (chunk, rest) = input.split_at(size().min(input.len()));
        match input {
            [] => buffer.finish(&mut cursor),
            _ => buffer.push(chunk, &mut cursor, &mut lines),
        }
        input = rest;
        streamed.peak = streamed.peak.max(buffer.bytes().len());
        loop {
            let found = cursor.next(&engine, buffer.bytes(), &mut memo);
            let Some(name) = built.name(found) else { break };
            let detail = Detail::of(found, &cursor, engine.tables(), buffer.bytes());
            streamed.details.push(detail);
            let span = buffer.absolute(cursor.span());
            streamed
                .tokens
                .push((name, span.start as usize..span.end as usize));
            streamed
                .positions
                .push(buffer.position(cursor.span().start, &mut lines));
        }
    }
    Streamed {
        fault: buffer.fault(&cursor),
        steps: cursor.steps(),
        ..streamed
    }
}
