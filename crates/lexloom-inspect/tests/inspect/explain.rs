//! Notations, options and refusals of `explain`.

use lexloom_grammar::{Limit, Limits};
use lexloom_inspect::{ExplainOptions, Fault, Language, Notation, explain};
use serde_json::{Value, json};

use crate::{difference, explained, items, regex, table, textbook};

fn refusal(pattern: &str, notation: Notation, limits: Limits) -> Fault {
    let worked = Language::from_regex(pattern, notation, &limits).and_then(|language| {
        explain(
            &language,
            &ExplainOptions {
                limits,
                ..Default::default()
            },
        )
    });
    worked.unwrap_err()
}

fn run(language: &Language, input: &str) -> Value {
    explained(
        language,
        ExplainOptions {
            input: Some(input),
            ..Default::default()
        },
    )["run"]
        .clone()
}

#[test]
fn textbook_notation_means_what_textbooks_mean() {
    for (written, meant) in [
        ("(0 + 1)* 1 1", "[01]*11"),
        ("a(b + ε) ∪ λ", "(ab?)?"),
        ("a∅ + b + ∅*", "b?"),
        ("(a+b).c·d", "[ab]cd"),
        ("a^+ b⁺ c^* d∗", "a+b+c*d*"),
        (r"a*?\+\.$[+x]{2}", r"a*\+\.\$[+x]{2}"),
    ] {
        assert_eq!(
            difference(&textbook(written), &regex(meant)),
            None,
            "{written}"
        );
    }
}

#[test]
fn a_fault_points_at_what_was_written() {
    for (pattern, notation, culprit) in [
        ("a +", Notation::Textbook, 2..3),
        ("(a+)b", Notation::Textbook, 2..3),
        ("ε + ( a", Notation::Textbook, 5..6),
        ("a^2", Notation::Textbook, 1..2),
        ("ab(?=c)", Notation::Regex, 2..7),
        ("a(?m:$)\n", Notation::Regex, 5..6),
        (r"a(?-u:\xFF)", Notation::Regex, 6..10),
    ] {
        assert_eq!(
            refusal(pattern, notation, Limits::default()).span,
            Some(culprit),
            "{pattern}"
        );
    }
}

#[test]
fn only_what_looks_like_textbook_notation_gets_the_hint() {
    let is_hinted = |pattern| {
        regex(pattern)
            .hints()
            .iter()
            .any(|hint| hint.contains("--textbook"))
    };
    assert_eq!(["(0+1)*", "aa* + bb*", "a|ε"].map(is_hinted), [true; 3]);
    assert_eq!(
        ["a+", "(a|b)+c", "[0-9]+x", r"\d+a"].map(is_hinted),
        [false; 4]
    );
}

#[test]
fn symbols_are_classes_as_written_and_split_only_where_they_overlap() {
    let symbols =
        |pattern| explained(&regex(pattern), ExplainOptions::default())["symbols"].clone();
    assert_eq!(
        symbols(r"[[:alpha:]]\d*→"),
        json!([r"\d", "[[:alpha:]]", "→"])
    );
    assert_eq!(symbols("if|[a-z]+"), json!(["[a-eghj-z]", "f", "i"]));
    assert_eq!(symbols(r"\w*x"), json!([r"[\w--x]", "x"]));
    assert_eq!(symbols(r"(?i)^a\.$"), json!([r"\.", "[Aa]"]));
}

#[test]
fn complete_adds_the_empty_set_only_where_a_move_is_missing() {
    let complete = |language| {
        explained(
            &language,
            ExplainOptions {
                complete: true,
                ..Default::default()
            },
        )
    };
    let found = complete(table("state a b\n->p q r\n*q - -\nr r r"));
    assert_eq!(found["dfa"][1]["next"], json!({"a": "∅", "b": "∅"}));
    assert_eq!(
        found["dfa"][3],
        json!({"name": "∅", "set": [], "accepting": false, "next": {"a": "∅", "b": "∅"}})
    );
    assert_eq!(found["minimal"][2]["set"], json!(["C", "∅"]));
    assert_eq!(found["minimal"][0]["next"], json!({"a": "B", "b": "∅"}));
    assert_eq!(items(&complete(regex("(a|b)*"))["dfa"]).len(), 3);
    let empty =
        json!([{"name": "A", "set": ["A", "B", "∅"], "accepting": false, "next": {"a": "A"}}]);
    assert_eq!(complete(textbook("a∅"))["minimal"], empty);
}

#[test]
fn a_run_stops_at_the_first_missing_move() {
    let language = regex("a(a|b)*b");
    assert_eq!(run(&language, "aab")["accepted"], true);
    assert_eq!(run(&language, "aba")["accepted"], false);
    let steps = json!([
        {"symbol": null, "dfa": "A", "minimal": "A"},
        {"symbol": "a", "dfa": "B", "minimal": "B"},
        {"symbol": "a", "dfa": "C", "minimal": "B"},
        {"symbol": "é", "dfa": null, "minimal": null},
    ]);
    assert_eq!(run(&language, "aaéb")["steps"], steps);
    assert_eq!(run(&textbook("a*"), "ε")["accepted"], true);
    let words = table("state letter digit\n->p q -\n*q q q");
    assert_eq!(run(&words, "letter digit letter")["accepted"], true);
    assert_eq!(run(&words, "digit")["accepted"], false);
}

#[test]
fn what_explodes_is_refused_with_the_limit_and_the_way_out() {
    let deep = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    for (pattern, flag) in [
        ("(a|b)*a(a|b){40}", "--limit dfa_states="),
        ("((a{1000}){1000}){1000}", "--limit nfa_states="),
        (deep.as_str(), "--limit nesting="),
        ("a{99999}", "--limit repetition="),
    ] {
        let fault = refusal(pattern, Notation::Regex, Limits::default());
        assert!(
            fault.help.iter().any(|help| help.contains(flag)),
            "{fault:?}"
        );
    }
}

#[test]
fn a_small_automaton_with_a_huge_working_is_refused_too() {
    let mut limits = Limits::default();
    limits.set(Limit::DfaStates, 400);
    for many_rounds_or_long_closures in ["a{300}", "(|){200}"] {
        let fault = refusal(
            many_rounds_or_long_closures,
            Notation::Regex,
            limits.clone(),
        );
        assert!(fault.message.contains("is too long"), "{fault}");
        assert_eq!(
            fault.help,
            ["to allow more, pass `--limit dfa_states=1600`"]
        );
    }
}
