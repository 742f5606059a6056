//! `inspect`: sizes, stages and traces.

use lexloom_inspect::{InspectOptions, inspect};
use lexloom_render::Stage;
use serde_json::{Value, json};

use crate::{compiled, difference, field, inspected, items, regex, stage, texts, traced};

/// Modes, a lookahead, an assertion, a lazy rule with a cut, and a nested rule.
const TOUR: &str = r##"
skip / +/
Note = nested "(*" "*)"
Call = /[aé]+(?= *\()/
Name = /[aé]+/
Lazy = /<.*?>(?=a)/
Head = /(?m:^)>+/
Mark = /[(*)<>]/
Open = "\"" -> push(Text)
mode Text {
    Chars = /[^"]+/
    Close = "\"" -> pop
}"##;

#[test]
fn sizes_count_states_classes_and_the_real_bytes() {
    let lexer = compiled("Word = /[a-z]+|[A-Z]+/\nBang = \"!\"");
    let sizes = &inspected(&lexer, InspectOptions::default())["sizes"];
    assert_eq!(
        sizes["minimal"],
        json!({"states": 4, "classes": 4, "bytes": 16})
    );
    assert_eq!(sizes["nfa"]["states"], 12);
    assert_eq!(sizes["tables"]["bytes"], lexer.1.tables.len());
}

#[test]
fn going_back_is_measured_and_has_an_example_that_does_it() {
    for (spec, distance, example) in [
        ("Name = /[a-z]+/\nIf = \"if\"", json!(0), json!(null)),
        ("Dot = \".\"\nDots = \"...\"", json!(1), json!("..")),
        (
            "Int = /[0-9]+/\nReal = /[0-9]+(\\.|e[+-]?)[0-9]+/",
            json!(2),
            json!("0e+"),
        ),
        ("One = \"é\"\nFour = \"éééé\"", json!(2), json!("ééé")),
        ("A = \"a\"\nLong = /a+b/", json!(null), json!("aaaaaa")),
    ] {
        let found = &inspected(&compiled(spec), InspectOptions::default())["going_back"];
        assert_eq!(
            (&found["distance"], &found["example"]),
            (&distance, &example),
            "{spec}"
        );
    }
}

#[test]
fn labels_are_whole_characters_unless_bytes_are_asked_for() {
    for class in [
        r"\p{Greek}",
        r#"[^"\\]"#,
        r"[\p{L}--x]",
        r"[\x{7FF}-\x{10400}]",
        r"[^\d!]",
    ] {
        let lexer = compiled(&format!("One = /{class}/"));
        for shown in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
            let states = &inspected(&lexer, stage(shown))["states"];
            assert_eq!(items(states).len(), 2);
            let labels = field(&states[0]["moves"], "on").join("|");
            assert_eq!(difference(&regex(&labels), &regex(class)), None, "{labels}");
        }
    }
    let states = &inspected(
        &compiled("E = /[éè]/"),
        InspectOptions {
            bytes: true,
            ..stage(Stage::Minimal)
        },
    )["states"];
    assert_eq!(
        [0, 1].map(|state| field(&states[state]["moves"], "on")),
        [[r"\xC3"], [r"[\xA8\xA9]"]]
    );
}

#[test]
fn an_nfa_with_a_choice_inside_a_character_is_shown_in_bytes() {
    for pattern in [r"(?-u:\xC3(\xA8|\xA9))", r"(?-u:\xE2\x82(\xAC|\xAD))"] {
        let lexer = compiled(&format!("E = /{pattern}/"));
        assert_eq!(
            items(&inspected(&lexer, stage(Stage::Nfa))["states"]).len(),
            lexer.1.automaton.nfa.states.len()
        );
    }
}

#[test]
fn modes_lookaheads_cuts_and_nesting_all_show() {
    let states = &inspected(&compiled(TOUR), stage(Stage::Minimal))["states"];
    let starts = [
        r"Main after the edge of input or \n",
        "Main",
        "Text",
        "inside Note",
        "lookahead of Call",
        "lookahead of Lazy",
    ];
    assert_eq!(field(states, "start"), starts);
    let accepts = field(states, "accepts");
    for wanted in [
        "Call (if its lookahead holds), Name",
        "opener of Note",
        "closer of Note",
    ] {
        assert!(accepts.contains(&wanted), "{accepts:?}");
    }
    assert!(
        items(states)
            .iter()
            .any(|state| field(&state["moves"], "on").contains(&"cut Lazy"))
    );
}

#[test]
fn the_stored_dfa_decodes_to_the_minimal_one() {
    let lexer = compiled(TOUR);
    let shape = |states: &Value| -> Vec<Value> {
        let state = |state: &Value| {
            json!([
                state["name"],
                state["start"],
                state["accepts"].is_null(),
                field(&state["moves"], "to")
            ])
        };
        items(states).iter().map(state).collect()
    };
    let tables = inspected(&lexer, stage(Stage::Tables));
    assert_eq!(
        shape(&tables["exact"]),
        shape(&inspected(&lexer, stage(Stage::Minimal))["states"])
    );
    let sizes = tables["sections"].as_object().unwrap().values();
    assert_eq!(
        sizes.map(|size| size.as_u64().unwrap()).sum::<u64>(),
        lexer.1.tables.len() as u64
    );
}

#[test]
fn the_fused_table_runs_on_into_the_next_token() {
    let rows = &inspected(&compiled("Ab = \"ab\"\nC = \"c\""), stage(Stage::Tables))["states"];
    let after = |row: &Value, symbol: &str| {
        let taken = items(&row["moves"])
            .iter()
            .find(|step| step["on"] == symbol)
            .unwrap();
        items(rows)
            .iter()
            .find(|row| row["name"] == taken["to"])
            .unwrap()
            .clone()
    };
    let start = items(rows)
        .iter()
        .find(|row| row["start"] == "Main")
        .unwrap();
    let token = after(&after(start, "a"), "b");
    assert_eq!(
        (&token["accepts"], &after(&token, "c")["accepts"]),
        (&json!("Ab"), &json!("C"))
    );
}

#[test]
fn a_mode_or_a_rule_cuts_the_automaton_down() {
    let lexer = compiled(TOUR);
    let in_text = inspected(
        &lexer,
        InspectOptions {
            mode: Some("Text"),
            ..stage(Stage::Minimal)
        },
    );
    assert_eq!(field(&in_text["states"], "accepts"), ["Chars", "Close"]);
    let rules = ["Name".to_owned(), "Close".to_owned()];
    let two = inspected(
        &lexer,
        InspectOptions {
            rules: &rules,
            ..stage(Stage::Minimal)
        },
    );
    assert_eq!(
        (
            field(&two["states"], "start"),
            field(&two["states"], "accepts")
        ),
        (vec!["Main", "Text"], vec!["Name", "Close"])
    );
    let run = inspected(
        &lexer,
        InspectOptions {
            mode: Some("Text"),
            ..traced("a a")
        },
    );
    assert_eq!(field(&run["tokens"], "kind"), ["Chars"]);
    let wrong = InspectOptions {
        rules: &rules,
        mode: Some("Text"),
        ..Default::default()
    };
    let fault = inspect(&lexer.0, &lexer.1, &wrong).unwrap_err();
    assert_eq!(
        (fault.message.as_str(), fault.help),
        (
            "`Text` has no rule called `Name`",
            vec!["it has Chars, Close".to_owned()]
        )
    );
}

#[test]
fn a_trace_says_how_far_it_went_back_and_whom_the_winner_beat() {
    let lexer = compiled("If = \"if\"\nName = /[a-z]+/\nPath = /[a-z]+::[a-z]+/");
    let token = &inspected(&lexer, traced("if::"))["tokens"][0];
    assert_eq!(field(&token["steps"], "accepts"), ["Name", "If"]);
    assert_eq!((&token["end"], &token["went_back"]), (&json!(2), &json!(2)));
    assert_eq!(
        token["beats"],
        json!([{"rule": "Name", "because": "it is written earlier"}])
    );
}

#[test]
fn the_last_accept_of_every_trace_is_the_engines_token() {
    let lexer = compiled(TOUR);
    let samples = texts("é (<>\"*", 3)
        .into_iter()
        .flat_map(|text| [format!("<{text}>a>a"), text]);
    for text in samples {
        for token in items(&inspected(&lexer, traced(&text))["tokens"]) {
            let last = items(&token["steps"])
                .iter()
                .rfind(|step| !step["accepts"].is_null());
            let name = if token["skipped"] == true {
                json!("skip")
            } else {
                token["kind"].clone()
            };
            match last {
                Some(step) if step["accepts"] == "Note" => {
                    assert!(name == "Note" || token["end"] == text.len())
                }
                Some(step) => assert_eq!(
                    (&step["accepts"], &step["end"]),
                    (&name, &token["end"]),
                    "{text}"
                ),
                None => assert!(name.is_null(), "{text}"),
            }
        }
    }
}
