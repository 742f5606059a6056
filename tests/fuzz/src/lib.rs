//! What the fuzz targets share.

use std::ops::Range;
use std::sync::LazyLock;

use lexloom_compiler::{Stages, compile};
use lexloom_diagnostic::Diagnostic;
use lexloom_engine::{Action, Buffer, Cursor, Engine, Lines, Scanner, THRESHOLDS};
use lexloom_grammar::{Imposer, Limit, Limits, read_spec};
use lexloom_inspect::{ExplainOptions, explain};
use lexloom_notation::{Alphabet, Language, Written};
use lexloom_render::Format;

const SPECS: [&str; 10] = [
    include_str!("../../../examples/specs/c.loom"),
    include_str!("../../../examples/specs/json.loom"),
    include_str!("../../../examples/specs/python.loom"),
    include_str!("../../../examples/specs/rust.loom"),
    include_str!("../../../examples/specs/template.loom"),
    include_str!("../seeds/spec/bytes.loom"),
    include_str!("../seeds/spec/context.loom"),
    include_str!("../../../examples/specs/javascript.loom"),
    include_str!("../../../examples/specs/lua.loom"),
    include_str!("../seeds/spec/layout.loom"),
];

const SCANNERS: [Scanner; 2] = [Scanner::Exact, Scanner::Lanes];

/// For each of several grammars, the exact scanner and the lanes.
pub static ENGINES: LazyLock<[[Engine<'static>; SCANNERS.len()]; SPECS.len()]> =
    LazyLock::new(|| {
        static TABLES: LazyLock<[Vec<u8>; SPECS.len()]> = LazyLock::new(|| {
            SPECS.map(|spec| compile(&read_spec(spec).grammar).stages.unwrap().tables)
        });
        let engines = |tables: &'static Vec<u8>| SCANNERS.map(|it| Engine::restricted(tables, it));
        TABLES.each_ref().map(engines)
    });

/// Low enough that a grammar which explodes is refused in a moment, even with a sanitizer.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    for (limit, value) in [
        (Limit::Nesting, 40),
        (Limit::Repetition, 50),
        (Limit::NfaStates, 1_500),
        (Limit::DfaStates, 600),
    ] {
        limits.impose(limit, value, Imposer::CommandLine);
    }
    limits
}

/// Reads a language and may explain it, over an alphabet and in a format that `choice` picks.
/// Every message must point into `text`, which is the source.
pub fn check_language(written: Written<'_>, text: &str, choice: usize) {
    let options = ExplainOptions {
        format: Format::ALL[choice % Format::ALL.len()],
        complete: choice % 3 == 1,
        input: Some("ab01"),
        limits: limits(),
        ..ExplainOptions::default()
    };
    let alphabet = match choice % 5 {
        0 => Alphabet::parse("a-z,0,1").unwrap(),
        _ => Alphabet::default(),
    };
    let check = |fault: &Diagnostic| {
        let span = fault.span();
        assert!(
            span.is_none_or(|span| text.get(span).is_some()),
            "{fault:?}"
        );
    };
    match Language::read(written, &alphabet, &options.limits) {
        Err(fault) => check(&fault),
        Ok(language) => {
            language.notes().iter().for_each(check);
            // Explaining takes much longer than reading.
            if choice.is_multiple_of(7) {
                let explanation = explain(&language, &options).inspect_err(check);
                assert_ne!(explanation.as_deref(), Ok(""));
            }
        }
    }
}

/// An action and its bytes.
pub type Token = (Action, Range<usize>);

/// The tokens of `input`.
pub fn tokens(engine: &Engine<'_>, input: &[u8]) -> Vec<Token> {
    lex(Cursor::new(input.len(), false), engine, input)
}

/// The tokens and the skips of `input`.
pub fn lexemes(engine: &Engine<'_>, input: &[u8]) -> Vec<Token> {
    let mut cursor = Cursor::new(input.len(), false);
    cursor.keep_skips();
    lex(cursor, engine, input)
}

fn lex(mut cursor: Cursor, engine: &Engine<'_>, input: &[u8]) -> Vec<Token> {
    let mut memo = Vec::new();
    let next = || match cursor.advance(engine, input, &mut memo) {
        Action::End => None,
        found => {
            look_at_note(found, &cursor, engine, input);
            Some((found, cursor.span()))
        }
    };
    // A byte may push eight modes, and an empty token may pop each.
    std::iter::from_fn(next).take(9 * input.len() + 2).collect()
}

/// Asks for a token's cause and groups, which must lie within it.
fn look_at_note(found: Action, cursor: &Cursor, engine: &Engine<'_>, input: &[u8]) {
    let (span, mut note) = (cursor.span(), cursor.note());
    if let Action::Error(kind) = found {
        note.error = Some(kind);
        assert!(note.cause(engine.tables()).is_some());
    }
    if let Some(groups) = note.groups(engine.tables(), input, span.start) {
        groups.find(|spans| {
            for group in (0..groups.names().count()).filter_map(|index| spans.get(index)) {
                assert!(
                    span.start <= group.start && group.start <= group.end && group.end <= span.end
                );
            }
        });
    }
}

/// The tokens of a stream that gets `input` in chunks of `size` bytes.
pub fn streamed(engine: &Engine<'_>, input: &[u8], size: usize) -> Vec<Token> {
    let (mut cursor, mut memo) = (Cursor::new(usize::MAX, true), Vec::new());
    let (mut buffer, mut lines) = (Buffer::new(engine.tables().is_text()), Lines::START);
    let mut tokens = Vec::new();
    for chunk in input.chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => buffer.push(chunk, &mut cursor, &mut lines),
            None => buffer.finish(&mut cursor),
        }
        loop {
            let found = cursor.advance(engine, buffer.bytes(), &mut memo);
            if found == Action::End || found == Action::NeedMore {
                break;
            }
            let span = buffer.absolute(cursor.span());
            tokens.push((found, span.start as usize..span.end as usize));
        }
    }
    tokens
}

/// Holds every scanner, and a stream, to the same tokens.
pub fn check_short_input(stages: &Stages, text: &str) {
    let engine = |scanner| Engine::restricted(&stages.tables, scanner);
    let input = text.as_bytes();
    let expected = tokens(&engine(Scanner::Exact), input);
    for scanner in Scanner::ALL {
        assert_eq!(tokens(&engine(scanner), input), expected, "{scanner:?}");
    }
    assert_eq!(streamed(&engine(Scanner::Lanes), input, 1), expected);
}

/// Copies of `piece`, up to the first character that would pass `length` bytes.
pub fn repeated(piece: &[u8], length: usize, is_text: bool) -> Vec<u8> {
    let mut input: Vec<u8> = piece.iter().copied().cycle().take(length).collect();
    if let (true, Err(error)) = (is_text, std::str::from_utf8(&input)) {
        input.truncate(error.valid_up_to());
    }
    input
}

/// Lengths on both sides of each threshold, and one that leaves room for the longest window after
/// the shorter ones. The shorter are repeated, since a run takes as long as its input is.
pub static LENGTHS: LazyLock<Vec<usize>> = LazyLock::new(|| {
    let longest = THRESHOLDS.iter().max().unwrap();
    let sides = THRESHOLDS.iter().flat_map(|&at| [at - 1, at, at + 1]);
    let lengths: Vec<usize> = sides.chain([longest + 2_500]).collect();
    let short = lengths.iter().filter(|&&length| length < longest / 2);
    let more = short.cycle().take(256 - lengths.len());
    lengths.iter().chain(more).copied().collect()
});

#[test]
fn every_grammar_of_the_targets_compiles_and_lexes() {
    for [exact, lanes] in &*ENGINES {
        assert_eq!(lexemes(lanes, b"a (1)\n"), lexemes(exact, b"a (1)\n"));
    }
}
