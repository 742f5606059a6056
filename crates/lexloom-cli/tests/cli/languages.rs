//! Groups, messages and open modes in `tokenize`.

use serde_json::Value;
use snapbox::str;

use crate::sandbox::Sandbox;

const CASES: &str = include_str!("../../../lexloom-compiler/tests/pipeline/data/languages.json");

#[test]
fn every_case_gives_its_lines() {
    let cases: Vec<Value> = serde_json::from_str(CASES).unwrap();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let sandbox = Sandbox::new().with("a.loom", case["spec"].as_str().unwrap());
        let run = sandbox.pipe(
            case["input"].as_str().unwrap(),
            "tokenize a.loom --format jsonl",
        );
        let (lines, expected) = (run.tokens(), case["tokens"].as_array().unwrap());
        assert_eq!(lines.len(), expected.len(), "{case}");
        for (line, expected) in lines.iter().zip(expected) {
            for (key, value) in expected.as_object().unwrap() {
                assert_eq!(line.get(key), Some(value), "{case}");
            }
            assert_eq!(line["kind"].is_null(), line.get("message").is_some());
        }
        assert_eq!(
            run.status,
            i32::from(lines.iter().any(|line| line["kind"].is_null()))
        );
    }
}

#[test]
fn each_error_says_why() {
    let spec = "limit mode_depth = 1\nOpen = \"(\" -> push(Main)\nClose = \")\" -> pop\n\
                fail /0(?<é>[0-9])?/ \"no \\\"zeros\\\"\\x1B\"\nRaw = /r(?<h>#*)'/ until \"'{h}\"";
    Sandbox::new()
        .with("a.loom", spec)
        .pipe("0?(()r##'a'#", "tokenize a.loom --format jsonl")
        .prints(str![[r#"
{"kind":null,"start":0,"end":1,"line":1,"column":1,"text":"0","groups":{"é":null},"message":"no \"zeros\"\u001b"}
{"kind":null,"start":1,"end":2,"line":1,"column":2,"text":"?","message":"no rule matches this text"}
{"kind":"Open","start":2,"end":3,"line":1,"column":3,"text":"("}
{"kind":null,"start":3,"end":4,"line":1,"column":4,"text":"(","message":"this is nested too deeply","attempted":"Open"}
{"kind":"Close","start":4,"end":5,"line":1,"column":5,"text":")"}
{"kind":null,"start":5,"end":12,"line":1,"column":6,"text":"r##'a'#","groups":{"h":[6,8]},"message":"this is never closed","attempted":"Raw"}

"#]])
        .ends(
            1,
            str![[r#"
<stdin>:1:1: error: no "zeros"\u{1b}
<stdin>:1:2: error: no rule matches "?"
<stdin>:1:4: error: "(" would pass the `mode_depth` limit of 1
  = help: to allow more, pass `--limit mode_depth=N`
<stdin>:1:6: error: "r##'" is never closed by "'##"

"#]],
        );
}

#[test]
fn groups_count_from_the_start_of_a_long_input() {
    let sandbox = Sandbox::new().with("a.loom", "skip \" \"\nPair = /(?<key>a)=(?<value>b)/");
    let run = sandbox.pipe(
        " ".repeat(1 << 20) + "a=b",
        "tokenize a.loom --format jsonl",
    );
    assert_eq!(run.tokens()[0]["groups"]["value"][0], (1 << 20) + 2);
}

#[test]
fn an_input_that_ends_within_a_mode_gets_a_warning_at_its_opener() {
    let spec = "mode * {\nskip /\\s/\nOpen = \"(\" -> push(List)\nClose = \")\" -> pop\n\
                Bar = \"|\" -> pop, push(List)\nskip \"<\" -> push(List)\nQuote = \"'\" -> push(Text)\n}\n\
                mode List { Item = \"a\" }\nmode Text { Cut = eof }\nEnd = eof";
    let sandbox = Sandbox::new().with("a.loom", spec);
    sandbox
        .pipe("(\n ( ()", "tokenize a.loom --format count")
        .prints("5\n")
        .ends(
            0,
            str![[r#"
<stdin>:2:2: warning: the input ends in mode `List`, as what this `Open` opens is never closed
  = help: to make that an error, give `List` a `fail` rule for `eof`

"#]],
        );
    for (input, place, opener) in [("(a|a", "1:3", "`Bar`"), ("( <(a)", "1:3", "skip")] {
        let run = sandbox.pipe(input, "tokenize a.loom");
        assert!(
            run.stderr.starts_with(&format!("<stdin>:{place}: warning")),
            "{run:?}"
        );
        assert!(
            run.stderr.contains(&format!("this {opener} opens")),
            "{run:?}"
        );
    }
    for input in ["(a)", "('"] {
        sandbox.pipe(input, "tokenize a.loom").ok();
    }
    let failing = sandbox.with("a.loom", spec.replace("End = eof", "fail eof \"no\""));
    failing
        .pipe("(", "tokenize a.loom")
        .ends(1, "<stdin>:1:2: error: no\n");
}

#[test]
fn a_rule_that_explodes_through_lookahead_or_groups_is_named() {
    for (rule, cause) in [
        (
            "/(a(?![ab]{40}c)|b)+/",
            "the lookaheads of `Huge` take the DFA past its limit",
        ),
        (
            "/(?=(a|b)*a(a|b){40}c)[ab]/",
            "the lookaheads of `Huge` take the DFA past its limit",
        ),
        (
            "/((?<x>a?){1000}){40}(?=b)b/",
            "the lookaheads of `Huge` take the DFA past its limit",
        ),
        (
            "/(?<x>[ab]*)a[ab]{40}/ until \"{x}\"",
            "the groups of `Huge` take their DFA past its limit",
        ),
        (
            "/(?<x>((?=[ab]{12}a)a|b)+)/ until \"{x}\"",
            "the groups of `Huge` take their DFA past its limit",
        ),
        ("/(?<x>a*)a{1100}/ until \"{x}\"", "the groups of `Huge` "),
    ] {
        let run = Sandbox::new().pipe(format!("Fine = \"f\"\nHuge = {rule}"), "check -");
        assert!(
            run.stderr.starts_with(&format!("error: {cause}")),
            "{run:?}"
        );
        assert_eq!(run.status, 1);
    }
}

#[test]
fn groups_that_explode_are_refused_and_never_vanish() {
    let branches: Vec<String> = (0..5_000).map(|n| format!("(?<g{n}>k{n})")).collect();
    let many = format!("/{}/", branches.join("|"));
    for pattern in [&many, "/(?<x>a*)a{1100}/"] {
        let spec = format!("Fine = /(?<f>f)/\nHuge = {pattern}");
        let run = Sandbox::new()
            .with("a.loom", spec)
            .pipe("f", "tokenize a.loom");
        assert_eq!((run.status, run.stdout.as_str()), (1, ""));
        assert!(run.stderr.starts_with("error: the groups of `Huge`"));
    }
}
