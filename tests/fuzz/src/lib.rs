//! What the fuzz targets share.

use std::ops::Range;

use lexloom_compiler::Stages;
use lexloom_engine::{Cursor, Feed, Lines, Scanner, Tables, action};
use lexloom_grammar::Limit;

/// Low enough that a grammar which explodes is refused in a moment, even with a sanitizer.
pub const LIMITS: [(Limit, usize); 4] = [
    (Limit::Nesting, 40),
    (Limit::Repetition, 50),
    (Limit::NfaStates, 1_500),
    (Limit::DfaStates, 600),
];

/// An action and its bytes.
pub type Token = (u32, Range<usize>);

/// The tokens of `input`, with nothing faster than `scanner`.
pub fn tokens(tables: &Tables<'_>, input: &[u8], scanner: Scanner) -> Vec<Token> {
    let (mut cursor, mut memo) = (Cursor::new(input.len(), false), Vec::new());
    cursor.restrict(scanner);
    let next = || match cursor.next(tables, input, &mut memo) {
        action::END => None,
        found => Some((found, cursor.span())),
    };
    std::iter::from_fn(next).take(input.len() + 2).collect()
}

/// The tokens of a stream that gets `input` in chunks of `size` bytes.
pub fn streamed(tables: &Tables<'_>, input: &[u8], size: usize) -> Vec<Token> {
    let (mut cursor, mut memo) = (Cursor::new(usize::MAX, true), Vec::new());
    let (mut feed, mut lines) = (Feed::new(tables.is_text()), Lines::START);
    let mut tokens = Vec::new();
    for chunk in input.chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => feed.push(chunk, &mut cursor, &mut lines),
            None => feed.finish(&mut cursor),
        }
        loop {
            let found = cursor.next(tables, feed.bytes(), &mut memo);
            if found == action::END || found == action::NEED_MORE {
                break;
            }
            let span = feed.absolute(cursor.span());
            tokens.push((found, span.start as usize..span.end as usize));
        }
    }
    tokens
}

/// Holds the scanners without lanes, and a stream, to the same tokens.
pub fn check_short_input(stages: &Stages, text: &str) {
    let (tables, input) = (Tables::new(&stages.tables), text.as_bytes());
    let expected = tokens(&tables, input, Scanner::Exact);
    assert_eq!(tokens(&tables, input, Scanner::Careful), expected);
    assert_eq!(tokens(&tables, input, Scanner::Direct), expected);
    assert_eq!(streamed(&tables, input, 1), expected);
}

/// Copies of `piece`, enough for the lanes to start.
pub fn lengthened(piece: &[u8]) -> Vec<u8> {
    piece.repeat(2_000_usize.div_ceil(piece.len().max(1)))
}
