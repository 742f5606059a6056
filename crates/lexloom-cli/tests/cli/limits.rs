//! What is too large is refused, and what people really bring is not.

use std::fmt::Write;

use snapbox::str;

use crate::sandbox::{Sandbox, WORDS};

#[test]
fn an_exploding_dfa_is_refused() {
    let spec = "Fine = \"x\"\nBomb = /(a|b)*a(a|b){40}/\n";
    Sandbox::new().pipe(spec, "check -").ends(1, str![[r#"
error: `Bomb` takes the DFA past its limit of 30211 states
  ┌─ <stdin>:2:8
  │
2 │ Bomb = /(a|b)*a(a|b){40}/
  │        ^^^^^^^^^^^^^^^^^^
  │
  = help: each set of places in the pattern that one text can lead to is a state, and `[ab]*a[ab]{20}` has millions; match loosely and check the rest afterwards
  = help: to allow more, add a line such as `limit dfa_states = 120844`


"#]]);
}

#[test]
fn an_exploding_nfa_is_refused() {
    let spec = "Fine = \"x\"\nBomb = /((a{1000}){1000}){1000}/\n";
    Sandbox::new().pipe(spec, "check -").ends(
        1,
        str![[r#"
error: `Bomb` takes the NFA past its limit of 1000000 states
  ┌─ <stdin>:2:8
  │
2 │ Bomb = /((a{1000}){1000}){1000}/
  │        ^^^^^^^^^^^^^^^^^^^^^^^^^
  │
  = help: a count copies what it repeats; use `+` or `*` and check the length afterwards
  = help: to allow more, add a line such as `limit nfa_states = 4000000`


"#]],
    );
}

#[test]
fn fifty_thousand_nested_groups_are_refused() {
    let spec = format!("Deep = /{}a{}/\n", "(".repeat(50_000), ")".repeat(50_000));
    Sandbox::new().pipe(spec, "check -").ends(1, str![[r#"
error: the pattern nests more than 250 deep, in `Deep`
  ┌─ <stdin>:1:259
  │
1 │ Deep = /((((((((((((((((((((((((…((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((…))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))…
  │                                                                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  │
  = help: to allow more, add a line such as `limit nesting = 1000`


"#]]);
}

#[test]
fn the_deepest_nesting_that_can_be_allowed_fits_the_stack() {
    let spec = format!("Deep = /{}a{}/\n", "(".repeat(990), ")".repeat(990));
    let sandbox = Sandbox::new().with("a.loom", spec);
    let run = sandbox.pipe("aa", "tokenize a.loom --format count --limit nesting=1000");
    assert_eq!(run.ok(), "2\n");
}

#[test]
fn ten_thousand_keywords_compile_beside_a_unicode_identifier() {
    // Multiplying scatters the words, so that they share few prefixes.
    let keyword = |n: u64| -> String {
        let scattered = n.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let letters = scattered.to_be_bytes().map(|b| char::from(b'a' + b % 26));
        letters.iter().collect()
    };
    let mut spec = "skip \" \"\n".to_owned();
    for n in 0..10_000 {
        writeln!(spec, "K{n} = \"{}\"", keyword(n)).unwrap();
    }
    spec.push_str("Name = /[\\p{XID_Start}_]\\p{XID_Continue}*/\n");
    let input = format!("{} {1} {1}é", keyword(17), keyword(9_999));
    let sandbox = Sandbox::new().with("a.loom", spec);
    let run = sandbox.pipe(input, "tokenize a.loom --format jsonl");
    assert_eq!(run.ends(0, "").kinds(), "K17 K9999 Name");
}

#[test]
fn the_command_line_overrides_a_limit_of_the_grammar() {
    let code = "#[derive(Lexloom)] #[lexloom(limit(repetition = 3))]\n\
                enum T { #[regex(\"a{5}\")] A }";
    let sandbox = Sandbox::new().with("a.loom", "limit repetition = 3\nA = /a{5}/\n");
    let sandbox = sandbox.with("a.rs", code);
    for grammar in ["a.loom", "a.rs"] {
        assert_eq!(sandbox.run(&format!("check {grammar}")).status, 1);
        let raised = format!("check {grammar} --limit repetition=5 --limit nesting=9");
        sandbox.run(&raised).ok();
    }
    sandbox.run("check a.loom --limit repetition=4").ends(
        1,
        str![[r#"
error: a repetition count of 5 is above the limit of 4, in `A`
  ┌─ a.loom:2:7
  │
2 │ A = /a{5}/
  │       ^^^
  │
  = help: to allow more, raise `--limit repetition`


"#]],
    );
    sandbox.run("check a.rs --limit repetition=4").ends(
        1,
        str![[r#"
error: a repetition count of 5 is above the limit of 4, in `A`
  ┌─ a.rs:2:20
  │
2 │ enum T { #[regex("a{5}")] A }
  │                    ^^^
  │
  = help: to allow more, raise `--limit repetition`


"#]],
    );
}

#[test]
fn a_file_may_be_as_large_as_its_limit() {
    let sandbox = Sandbox::new().with("a.rs", "// Twenty-one bytes.\n");
    let check = |bytes| sandbox.run(&format!("check words.loom --limit file_bytes={bytes}"));
    check(WORDS.len()).ok();
    check(WORDS.len() - 2).ends(
        1,
        str![[r#"
error: the spec passes the `file_bytes` limit of 50 here
  ┌─ words.loom:3:1
  │
3 │ Number = /[0-9]+/
  │ ^
  │
  = help: to allow more, raise `--limit file_bytes`


"#]],
    );
    sandbox.run("check a.rs --limit file_bytes=20").ends(
        2,
        str![[r#"
error: `a.rs` passes the `file_bytes` limit of 20
  = help: to allow more, pass `--limit file_bytes=N`

"#]],
    );
}

#[test]
fn a_wrong_limit_is_a_wrong_call() {
    let check = |limit| Sandbox::new().run(&format!("check words.loom --limit {limit}"));
    check("dfa_state=5").ends(2, str![[r#"
error: invalid value 'dfa_state=5' for '--limit <NAME=N>': there is no such limit; did you mean `dfa_states`?

For more information, try '--help'.

"#]]);
    check("nesting=1001").ends(
        2,
        str![[r#"
error: invalid value 'nesting=1001' for '--limit <NAME=N>': `nesting` can be at most 1000

For more information, try '--help'.

"#]],
    );
    check("nesting=-1").ends(2, str![[r#"
error: invalid value 'nesting=-1' for '--limit <NAME=N>': expected a whole number, such as 100000 or 64M

For more information, try '--help'.

"#]]);
    check("nesting").ends(2, str![[r#"
error: invalid value 'nesting' for '--limit <NAME=N>': expected a name and a number, such as dfa_states=100000

For more information, try '--help'.

"#]]);
}
