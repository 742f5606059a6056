//! Notations, options and refusals of `explain`.

use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, Limits};
use lexloom_inspect::{ExplainOptions, describe_language, explain};
use lexloom_notation::{Language, Notation};
use lexloom_render::{Format, Stage};
use serde_json::{Value, json};

use crate::{difference, explained, field, items, regex, table, textbook};

fn refusal(pattern: &str, notation: Notation, limits: Limits) -> Diagnostic {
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

fn written(language: &Language, format: Format, stage: Option<Stage>) -> String {
    let options = ExplainOptions {
        format,
        stage,
        ..Default::default()
    };
    explain(language, &options).unwrap()
}

fn completed(language: &Language) -> Value {
    let options = ExplainOptions {
        complete: true,
        ..Default::default()
    };
    explained(language, options)
}

fn page_data(language: &Language) -> Value {
    let options = ExplainOptions {
        format: Format::Html,
        ..Default::default()
    };
    let data = lexloom_render::page_data(&describe_language(language, &options).unwrap());
    serde_json::from_str(data.get()).unwrap()
}

/// Each of Thompson's steps: what it lights of the pattern, and its first and last state.
fn fragments(language: &Language) -> Vec<String> {
    let construction = &page_data(language)["construction"];
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let steps = items(&construction["phases"][0]["steps"])
        .iter()
        .map(|step| {
            let span = number(&step["span"][0])..number(&step["span"][1]);
            let characters = items(&construction["pattern"])[span].iter();
            let text: String = characters.filter_map(Value::as_str).collect();
            let [start, end] = ["start", "end"].map(|key| number(&step[key]) + 1);
            format!("{text} {start}-{end}")
        });
    steps.collect()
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
        ("a^n", Notation::Textbook, 1..2),
        ("ab(?=c)", Notation::Regex, 2..7),
        ("a(?m:$)\n", Notation::Regex, 5..6),
        (r"a(?-u:\xFF)", Notation::Regex, 6..10),
    ] {
        assert_eq!(
            refusal(pattern, notation, Limits::default()).span(),
            Some(culprit),
            "{pattern}"
        );
    }
}

#[test]
fn only_what_looks_like_textbook_notation_gets_the_hint() {
    let is_hinted = |pattern| {
        regex(pattern)
            .notes()
            .iter()
            .any(|hint| hint.message.contains("--textbook"))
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
    let found = completed(&table("state a b ε\n->p q r -\n*q - - -\nr r r r"));
    assert_eq!(found["dfa"][1]["next"], json!({"a": "∅", "b": "∅"}));
    assert_eq!(
        found["dfa"][3],
        json!({"name": "∅", "set": [], "accepting": false, "next": {"a": "∅", "b": "∅"}})
    );
    assert_eq!(found["minimal"][2]["set"], json!(["C", "∅"]));
    assert_eq!(found["minimal"][0]["next"], json!({"a": "B", "b": "∅"}));
    assert_eq!(items(&completed(&regex("(a|b)*"))["dfa"]).len(), 3);
    let empty =
        json!([{"name": "A", "set": ["A", "B", "∅"], "accepting": false, "next": {"a": "A"}}]);
    assert_eq!(completed(&textbook("a∅"))["minimal"], empty);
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

#[test]
fn the_working_starts_with_the_alphabet_but_a_stage_does_not() {
    let language = regex("if|[a-z]+");
    let text = written(&language, Format::Text, None);
    assert_eq!(
        text.lines().nth(3),
        Some("The alphabet is Σ = {[a-eghj-z], f, i}.")
    );
    assert!(!written(&language, Format::Text, Some(Stage::Dfa)).contains("alphabet"));
}

#[test]
fn one_of_several_starts_is_not_called_the_start() {
    let text = written(&table("state a\n->p q\n->*q -"), Format::Text, None);
    assert!(text.contains("→ marks a start"), "{text}");
}

#[test]
fn a_deterministic_table_keeps_its_names() {
    let language = table("state a b\nA A C\n->B A C\n*C C C");
    let found = explained(&language, ExplainOptions::default());
    assert_eq!(field(&found["dfa"], "name"), ["B", "A", "C"]);
    assert_eq!(found["dfa"][0]["set"], json!(["B"]));
    assert_eq!(found["rounds"], json!([[["B", "A"], ["C"]]]));
    assert_eq!(field(&found["minimal"], "name"), ["B", "C"]);
    let text = written(&language, Format::Text, None);
    let section = "The automaton is deterministic already, so its states keep their names. The DFA has 3\nstates.\n\n3. Minimization";
    assert!(text.contains(section), "{text}");
}

#[test]
fn a_deterministic_table_is_shown_again_if_it_loses_a_state() {
    let tables = |text| written(&table(text), Format::Csv, None);
    assert!(tables("state a\n->*p p\nq p").contains("\nDFA\nstate,a\n→*p,p\n"));
    assert!(!tables("state a\n->*p q\nq p").contains("\nDFA\n"));
}

#[test]
fn new_states_do_not_take_the_names_of_a_tables_own() {
    let found = completed(&table("state a b\nA - ∅\n->C A,C -\n*∅ {} {}"));
    assert_eq!(field(&found["dfa"], "name"), ["B", "D", "E", "∅'"]);
    assert_eq!(found["dfa"][2]["set"], json!(["∅"]));
    assert_eq!(found["minimal"][3]["name"], "∅'");
}

#[test]
fn a_tables_own_dead_state_is_its_sink() {
    for dead in ["trap", "∅"] {
        let found = completed(&table(&format!("state a\n->*p {dead}\n{dead} {dead}")));
        assert_eq!(field(&found["dfa"], "name"), ["p", dead]);
        assert_eq!(field(&found["minimal"], "name"), ["p", dead]);
    }
}

#[test]
fn a_written_trap_is_partitioned_like_any_other_state() {
    let language = table("state a b\n->p q t\n*q - q\nt t t");
    let found = explained(&language, ExplainOptions::default());
    assert_eq!(
        found["rounds"],
        json!([[["p", "t"], ["q"]], [["p"], ["q"], ["t"]]])
    );
    assert_eq!(found["minimal"][1]["next"], json!({"a": "t", "b": "q"}));
    let text = written(&language, Format::Text, None);
    assert!(
        text.contains("A missing move counts as a move to t."),
        "{text}"
    );
    assert!(
        text.contains("1. The given DFA") && !text.contains("NFA"),
        "{text}"
    );
}

#[test]
fn the_last_partition_has_the_states_of_the_minimal_dfa() {
    let sets = |lists: Vec<&Value>| {
        let mut sets: Vec<String> = lists.into_iter().map(Value::to_string).collect();
        sets.sort();
        sets
    };
    // Each two bits of the number are a cell, and the three above them mark the accepting states.
    for number in (0..1 << 15).step_by(37) {
        let cell = |at: usize| ["p", "q", "r", "-"][number >> (2 * at) & 3];
        let rows = ["p", "q", "r"].iter().enumerate().map(|(row, name)| {
            let mark = ["", "*"][number >> (12 + row) & 1];
            format!("{mark}{name} {} {}\n", cell(2 * row), cell(2 * row + 1))
        });
        let text = format!("state a b\n->{}", rows.collect::<String>());
        let language = table(&text);
        for found in [
            explained(&language, Default::default()),
            completed(&language),
        ] {
            let blocks = items(items(&found["rounds"]).last().unwrap());
            let minimal = items(&found["minimal"]).iter().map(|state| &state["set"]);
            assert_eq!(
                sets(blocks.iter().collect()),
                sets(minimal.collect()),
                "{text}"
            );
        }
    }
}

#[test]
fn fragments_come_inside_out_with_their_places_as_written() {
    assert_eq!(
        fragments(&regex("(é|b)*c{1}")),
        [
            "é 3-4",
            "b 5-6",
            "é|b 2-7",
            "(é|b)* 1-8",
            "c 8-9",
            "(é|b)*c{1} 1-9"
        ]
    );
    assert_eq!(
        fragments(&textbook("(a) + (ε) ∪ b⁺")),
        [
            "a 3-4",
            "ε 5-6",
            "(a) + (ε) 2-7",
            "b 9-10",
            "b⁺ 8-11",
            "(a) + (ε) ∪ b⁺ 1-12"
        ]
    );
}

#[test]
fn a_step_names_the_symbol_that_is_not_written() {
    let data = page_data(&textbook("Σ + ab"));
    let steps = items(&data["construction"]["phases"][0]["steps"]);
    let note = |step: usize| -> String {
        let phrases = items(&steps[step]["note"]).iter();
        let texts = phrases.filter_map(|it| it.as_str().or(it["code"].as_str()));
        texts.collect()
    };
    assert_eq!(note(0), "Σ gives a move on a from 3 to 4.");
    assert_eq!(note(1), "Σ gives a move on b from 5 to 6.");
    assert_eq!(note(3), "a becomes a move from 8 to 9.");
}

#[test]
fn the_fragments_give_every_state_its_moves_once() {
    for pattern in [
        "",
        "^a$",
        "a|b|c|",
        "(ab){2,4}",
        "(a*?b){2,}c{0}",
        "((a?)+)*",
    ] {
        let data = page_data(&regex(pattern));
        let states = items(&data["machines"][0]["states"]);
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let (mut built, mut found) = (Vec::new(), vec![false; states.len()]);
        for step in items(&data["construction"]["phases"][0]["steps"]) {
            let own = number(&step["start"])..=number(&step["end"]);
            (found[*own.start()], found[*own.end()]) = (true, true);
            for source in items(&step["sources"]).iter().map(number) {
                built.push(source);
                let mut targets = items(&states[source]["arrows"]).iter();
                assert!(
                    targets.all(|arrow| own.contains(&number(&arrow[1]))),
                    "{pattern}"
                );
            }
        }
        built.sort_unstable();
        assert_eq!(built, Vec::from_iter(0..states.len() - 1), "{pattern}");
        assert!(!found.contains(&false), "{pattern}");
    }
}
