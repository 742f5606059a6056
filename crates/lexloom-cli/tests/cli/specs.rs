//! Layout, trivia, closing lines and attempted kinds in `tokenize`; a spec's tests, and JSON, in `check`.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const CASES: &str = include_str!("../../../lexloom-compiler/tests/pipeline/data/specs.json");

#[test]
fn every_case_gives_its_tokens() {
    for case in serde_json::from_str::<Vec<Value>>(CASES).unwrap() {
        let sandbox = Sandbox::new().with("a.loom", case["spec"].as_str().unwrap());
        let flag = case["flags"][0].as_str().unwrap_or_default();
        let arguments = format!("tokenize a.loom --format jsonl {flag}");
        let run = sandbox.pipe(case["input"].as_str().unwrap(), &arguments);
        let mut tokens = run.tokens();
        for (token, listed) in tokens.iter_mut().zip(case["tokens"].as_array().unwrap()) {
            // A case leaves out the keys that it is not about.
            let is_kept = |key: &str| key == "attempted" || listed.get(key).is_some();
            (token.as_object_mut().unwrap()).retain(|key, _| is_kept(key));
        }
        assert_eq!(json!(tokens), case["tokens"], "{}", case["about"]);
        let has_error = tokens.iter().any(|token| token["kind"].is_null());
        assert_eq!(run.status, i32::from(has_error));
    }
}

#[test]
fn trivia_that_pushes_a_mode_is_counted_only_if_asked_for() {
    let spec = "trivia Open = \"(\" -> push(In)\nmode In { Close = \")\" -> pop }\nskip \" \"";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let count =
        |flag: &str| sandbox.pipe("() ()", &format!("tokenize a.loom --format count {flag}"));
    assert_eq!([count("").ok(), count("--trivia").ok()], ["2\n", "4\n"]);
}

#[test]
fn a_test_that_fails_is_an_error_only_for_check() {
    let spec = "A = \"a\"\ntest \"a?\" => A !\n";
    let sandbox = Sandbox::new().with("good.loom", spec);
    let sandbox = sandbox.with("bad.loom", format!("{spec}test \"aa\" => A\n"));
    let passed = sandbox.run("check good.loom").ok();
    assert_eq!(passed, "good.loom: ok, 1 rule, 1 test, 0 warnings\n");
    let failed = sandbox.run("check bad.loom");
    assert_eq!(failed.status, 1);
    let run = sandbox.pipe("a", "tokenize bad.loom --format count");
    run.ends(0, failed.stderr.replacen("error", "warning", 1))
        .prints("1\n");
}

#[test]
fn json_gives_each_diagnostic_with_its_places() {
    let spec = "\u{FEFF}Word = /[a-z🦀]+/\r\n# é\r\nCrab = \"🦀\"\r\n";
    let sandbox = Sandbox::new().with("a.loom", spec);
    let report = |arguments: &str, status: i32| {
        let run = sandbox.run(&format!("check {arguments} --format json"));
        let report: Value = serde_json::from_str(&run.ends(status, "").stdout).unwrap();
        assert_eq!(report["ok"], status == 0);
        report
    };
    let warned = report("a.loom", 0);
    assert_eq!(warned["file"], "a.loom");
    let [warning] = &warned["diagnostics"].as_array().unwrap()[..] else {
        panic!("{warned}")
    };
    assert_eq!(warning["severity"], "warning");
    assert!(
        warning["message"]
            .as_str()
            .unwrap()
            .starts_with("`Crab` can never win")
    );
    let (main, other) = (&warning["labels"][0], &warning["labels"][1]);
    assert_eq!(
        [&main["start"], &main["end"]],
        [
            &json!({"offset": 34, "line": 3, "column": 8, "utf16_column": 8}),
            &json!({"offset": 40, "line": 3, "column": 11, "utf16_column": 12}),
        ]
    );
    assert_eq!(other["message"], "`Word` hides it");
    assert_eq!(
        report("a.loom --deny-warnings", 1)["diagnostics"],
        warned["diagnostics"]
    );
    assert_eq!(report("words.loom", 0)["diagnostics"], json!([]));
}

#[test]
fn json_covers_a_file_that_is_no_grammar_at_all() {
    let sandbox = Sandbox::new().with("a.loom", "grammar A;\nr : 'a' ;\n".repeat(9));
    let sandbox = sandbox.with("b.rs", "enum {").with("c.loom", "A = /(/");
    for file in ["a.loom", "b.rs", "c.loom"] {
        let run = sandbox.run(&format!("check {file} --format json"));
        let report: Value = serde_json::from_str(&run.ends(1, "").stdout).unwrap();
        let error = &report["diagnostics"][0];
        assert_eq!(
            (&error["severity"], &error["labels"][0]["start"]["line"]),
            (&json!("error"), &json!(1))
        );
    }
}
