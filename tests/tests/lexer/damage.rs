//! Made-up tables and panicking callbacks. Either may give a panic or wrong tokens, but no more.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexloom::__private::v1::Tables;
use lexloom::{Lexer, Lexloom, SingleMode, Stream};
use lexloom_engine::tables::{Ending, Section};

use crate::rounds::rounds;

thread_local! {
    static TABLES: Cell<Option<&'static Tables<'static>>> = const { Cell::new(None) };
}

/// What safe code can write with the hidden module: a token that is the slice, whatever the tables.
struct Forged<'s>(&'s str);

impl<'s> Lexloom<'s> for Forged<'s> {
    type Extras = ();
    type Source = str;
    type Error = ();
    type Mode = SingleMode;
    type __Memo = [u32; 64];

    fn __tables() -> &'static Tables<'static> {
        TABLES.get().unwrap()
    }

    fn __plain(action: u32, slice: impl FnOnce() -> &'s str) -> Option<Self> {
        (action < 1_000).then(|| Self(slice()))
    }

    fn kind_name(&self) -> &'static str {
        "Forged"
    }

    fn kind_label(&self) -> &'static str {
        "Forged"
    }
}

fn true_tables() -> Vec<u8> {
    let spec = "Word = /[a-zé語]+/\nInt = /[0-9]/\nLong = /[0-9]+(?=x*!)/\nskip \" \"\nNote = nested \"(\" \")\"\nRaw = /(?<a>x+)/ until \"{a}\"\nfail eof \"no\"";
    lexloom_compiler::compile(&lexloom_grammar::read_spec(spec).grammar)
        .stages
        .unwrap()
        .tables
}

/// Where a section lies in the tables.
fn place_of(section: Section, bytes: &[u8]) -> std::ops::Range<usize> {
    let section = lexloom_engine::Tables::new(bytes).section(section);
    let start = section.first().map_or(0, |first| {
        std::ptr::from_ref(first).addr() - bytes.as_ptr().addr()
    });
    start..start + section.len()
}

/// The slices that come before the end or a panic, and the panic's message.
fn lex_with(bytes: Vec<u8>, text: &str) -> (Vec<&str>, Option<String>) {
    let mut slices = Vec::new();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        TABLES.set(Some(Box::leak(Box::new(Tables::new(bytes.leak())))));
        let tokens = Lexer::<Forged>::new(text).take(text.len());
        tokens
            .flatten()
            .for_each(|Forged(slice)| slices.push(slice));
    }));
    let message = outcome.err().map(|panic| match panic.downcast::<String>() {
        Ok(message) => *message,
        Err(panic) => panic.downcast_ref::<&str>().unwrap().to_string(),
    });
    (slices, message)
}

#[test]
fn made_up_tables_never_give_a_slice_that_is_not_text() {
    let text = "one é語é 語 two three 🦀 12xx! (a (é)) four five six ".repeat(60);
    let tables = true_tables();
    let (right, _) = lex_with(tables.clone(), &text);
    let header = 0..place_of(Section::ALL[0], &tables).start;
    let mut places = Section::ALL
        .map(|section| place_of(section, &tables))
        .to_vec();
    places.push(header);
    places.retain(|place| !place.is_empty());
    let (mut total, mut panics, mut wrong) = (0, 0, 0);
    rounds(300, |rng| {
        let mut bytes = tables.clone();
        for _ in 0..rng.u32(1..12) {
            let place = rng.choice(&places).unwrap();
            let at = rng.usize(place.clone());
            bytes[at] = if rng.u32(..4) == 0 {
                rng.u8(..)
            } else {
                bytes[rng.usize(place.clone())]
            };
        }
        let (slices, panic) = lex_with(bytes, &text);
        for slice in &slices {
            let (inner, outer) = (
                slice.as_bytes().as_ptr_range(),
                text.as_bytes().as_ptr_range(),
            );
            assert!(outer.start <= inner.start && inner.end <= outer.end);
            assert!(std::str::from_utf8(slice.as_bytes()).is_ok());
        }
        total += 1;
        panics += usize::from(panic.is_some());
        wrong += usize::from(panic.is_none() && slices != right);
    });
    assert!(
        panics.min(wrong) >= total / 50,
        "the damage did too little: {panics} panics, {wrong} wrong"
    );
}

#[test]
fn a_cell_that_names_no_row_is_caught_before_any_unchecked_read() {
    let (text, tables) = ("word ".repeat(1_000), true_tables());
    let cells = place_of(Section::Cells, &tables);
    // The first id whose 256 cells do not all lie within the table.
    let first_beyond = ((cells.len() / 2 - 256) / 4 + 1) as u16;
    for id in [first_beyond, u16::MAX] {
        for at in [cells.start, cells.end - 2] {
            let mut bytes = tables.clone();
            bytes[at..at + 2].copy_from_slice(&id.to_le_bytes());
            let (slices, panic) = lex_with(bytes, &text);
            assert!(slices.is_empty() && panic.unwrap().contains("damaged"));
        }
    }
}

#[test]
fn an_ending_that_names_no_rule_is_caught() {
    let (mut bytes, text) = (true_tables(), "one two");
    let tables = lexloom_engine::Tables::new(&bytes);
    let fused = tables.fused();
    let row = (0..3).fold(fused.start(0, None), |row, at| {
        fused.next(row, fused.column(text.as_bytes(), at).into())
    });
    let forged = Ending::new(None, fused.ending(row, false).change(), Some(100));
    let at = place_of(Section::RowInfo, &bytes).start + 2 * usize::from(row);
    bytes[at..][..2 * Ending::CELLS].copy_from_slice(&forged.0.to_le_bytes());
    let (slices, panic) = lex_with(bytes, text);
    assert!(slices.is_empty() && panic.unwrap().contains("damaged"));
}

#[test]
fn a_cell_that_names_a_row_without_endings_is_caught() {
    let mut bytes = true_tables();
    let (endings, cells) = (
        place_of(Section::RowInfo, &bytes),
        place_of(Section::Cells, &bytes),
    );
    // The first id whose two endings do not both lie within their section.
    let id = (endings.len() / 2 + 1 - 2 * Ending::CELLS) as u16;
    bytes[cells.start..][..2].copy_from_slice(&id.to_le_bytes());
    let (slices, panic) = lex_with(bytes, "one two");
    assert!(slices.is_empty() && panic.unwrap().contains("damaged"));
}

#[test]
fn tables_that_are_cut_short_or_of_another_format_are_refused() {
    let tables = true_tables();
    let mut later = tables.clone();
    later[3] = u8::MAX;
    for bytes in [
        later,
        tables[..tables.len() - 1].to_vec(),
        tables[..20].to_vec(),
        Vec::new(),
    ] {
        assert!(
            lex_with(bytes, "a")
                .1
                .unwrap()
                .contains("run `lexloom generate`")
        );
    }
}

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(skip " ")]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[token("!", panics)]
    #[token("<", |lex| lex.bump(1))]
    Bang,
}

fn panics<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    panic!("a callback panics at {:?}", lex.span());
}

#[test]
fn after_a_callback_panics_the_lexer_goes_on_behind_its_token() {
    type Call = for<'s> fn(&mut Lexer<'s, Token<'s>>);
    let calls: [Call; 3] = [
        |lex| _ = lex.next(),
        |lex| _ = lex.peek(),
        |lex| _ = lex.peek_nth(2),
    ];
    for (call, cause) in calls
        .into_iter()
        .flat_map(|call| [(call, "!"), (call, "<")])
    {
        let text = format!("{0}{cause}{0}", "é ".repeat(2_000));
        let mut lex = Token::lexer(&text);
        lex.nth(1_999);
        assert!(catch_unwind(AssertUnwindSafe(|| call(&mut lex))).is_err());
        assert_eq!(lex.slice(), cause);
        assert!(lex.eq(vec![Ok(Token::Word("é")); 2_000]));
    }
}

#[test]
fn after_a_callback_panics_a_stream_says_so() {
    let mut stream = Stream::<Token>::new();
    stream.push("é ".repeat(2_000) + "! é ");
    let mut drain = || {
        catch_unwind(AssertUnwindSafe(|| {
            while stream.next_token().unwrap().is_some() {}
        }))
    };
    let mut message = || *drain().unwrap_err().downcast::<String>().unwrap();
    assert_eq!(message(), "a callback panics at 6000..6001");
    assert_eq!(message(), "a callback of this stream has panicked");
}
