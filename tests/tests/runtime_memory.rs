//! Loading works on a thread of its own, so this counts what the whole process allocates.

use std::alloc::System;

use lexloom::runtime::{Grammar, Rule};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn held() -> usize {
    let stats = HEAP.stats();
    stats.bytes_allocated - stats.bytes_deallocated
}

/// Gives the bytes that are held while the grammars live.
fn load_and_drop() -> usize {
    let grammar = Grammar::from_spec(include_str!("../specs/script.loom")).unwrap();
    let mut stream = grammar.stream();
    stream.push("some text ".repeat(500));
    while stream.next_token().unwrap().is_some() {}
    let _refused = Grammar::from_spec("limit dfa_states = 99\nA = /.*a.{40}/").unwrap_err();
    let mut builder = Grammar::builder();
    let twice = builder.skip(Rule::regex(r"\w")).skip(Rule::regex(r"\w"));
    let _warned = twice.build().unwrap();
    held()
}

#[test]
fn a_grammar_frees_all_that_it_took() {
    load_and_drop();
    let before = held();
    assert!(load_and_drop() > before + 10_000);
    assert_eq!(held(), before);
}
