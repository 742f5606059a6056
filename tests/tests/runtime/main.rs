//! Grammars that are loaded at run time.

mod arrays;
mod builder;
mod faults;
mod input;
mod large;
mod reading;
mod steering;
mod strangers;

use lexloom::runtime::{Error, Grammar};

#[track_caller]
fn load(spec: &str) -> Grammar {
    Grammar::from_spec(spec).unwrap()
}

/// Each token as `Kind(text)`, and each error as `<why>(text)`.
fn tokens(grammar: &Grammar, text: &str) -> String {
    let (mut lex, mut shown) = (grammar.lexer(text), Vec::new());
    while let Some(token) = lex.next() {
        shown.push(match token {
            Ok(kind) => format!("{}({})", grammar.name(kind), lex.slice()),
            Err(()) => format!("<{}>({})", lex.cause().unwrap(), lex.slice()),
        });
    }
    shown.join(" ")
}

/// The message of the only error.
#[track_caller]
fn refusal(loaded: Result<Grammar, Error>) -> String {
    let error = loaded.unwrap_err();
    let [only] = error.diagnostics() else {
        panic!("{error}")
    };
    only.message().to_owned()
}

#[test]
fn kinds_and_modes_are_found_by_name() {
    let grammar = load("B = \"b\" \n A = \"a\" -> push(In) \n B = \"c\" \n mode In { C = \"c\" }");
    let kinds = grammar
        .kinds()
        .map(|kind| (kind.index(), grammar.name(kind)));
    assert!(kinds.eq([(0, "B"), (1, "A"), (2, "C")]));
    assert_eq!(
        (grammar.kind("A"), grammar.kind("a")),
        (grammar.kinds().nth(1), None)
    );
    assert_eq!(
        (grammar.mode("Main"), grammar.mode("Out")),
        (Some(Default::default()), None)
    );
    assert_eq!(grammar.mode_name(grammar.mode("In").unwrap()), "In");
}

#[test]
fn threads_share_a_grammar_and_a_stream_outlives_it() {
    let grammar = load("Word = /[a-z]+/ \n skip \" \"");
    let text = "some words ".repeat(1_000);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(grammar.lexer(&text).flatten().count(), 2_000));
        }
    });
    let mut stream = grammar.stream();
    drop(grammar);
    stream.push("one t");
    let first = std::thread::spawn(move || stream.next_token().unwrap().unwrap().span);
    assert_eq!(first.join().unwrap(), 0..3);
}

#[test]
fn the_names_of_groups_outlive_their_token() {
    let grammar = load("Pair = /(?<key>[a-z])=(?<value>[0-9])?/");
    let (mut lex, mut groups) = (grammar.lexer("a=b=1"), Vec::new());
    while lex.next().is_some() {
        groups.extend(lex.groups());
    }
    let (first, second) = (
        [("key", Some(0..1)), ("value", None)],
        [("key", Some(2..3)), ("value", Some(4..5))],
    );
    assert_eq!(groups, [first, second].concat());
}

#[test]
fn a_slice_outlives_its_grammar() {
    let word = {
        let grammar = load("Word = /[a-z]+/");
        let mut lex = grammar.lexer("kept");
        lex.next();
        lex.slice()
    };
    assert_eq!(word, "kept");
}
