//! Groups, closers, messages and what modes can do, as `inspect` shows them.

use lexloom_inspect::{InspectOptions, inspect};
use lexloom_render::{Format, Stage};
use serde_json::{Value, json};

use crate::{compiled, field, inspected, items, readable, stage, texts, traced};

const DETAILS: &str = include_str!("../../../lexloom-render/page/test/details.loom");

const CASES: &str = include_str!("../../../lexloom-compiler/tests/pipeline/data/languages.json");

/// The text format, on one line.
fn told(spec: &str, options: InspectOptions<'_>) -> String {
    let text = readable(spec, &options);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_trace_has_the_tokens_of_every_case() {
    for case in items(&serde_json::from_str(CASES).unwrap()) {
        let [spec, input] = ["spec", "input"].map(|key| case[key].as_str().unwrap());
        let trace = inspected(&compiled(spec), traced(input));
        let tokens = items(&trace["tokens"]).iter();
        let tokens: Vec<_> = tokens.filter(|token| token["skipped"] == false).collect();
        assert_eq!(tokens.len(), items(&case["tokens"]).len(), "{spec}");
        for (token, wanted) in tokens.into_iter().zip(items(&case["tokens"])) {
            for (key, value) in wanted.as_object().unwrap() {
                assert_eq!(&token[key], value, "{spec}");
            }
        }
    }
}

#[test]
fn layout_trivia_closing_lines_and_attempted_kinds_are_told() {
    let spec = include_str!("../../../lexloom-render/page/test/lines.loom");
    let text = "a # c\n\n    <b\nb\n  ?\n   's";
    let trace = told(spec, traced(text));
    for sentence in [
        "It is trivia, which only a lossless lexer gives.",
        "Its line has no other token, so it is skipped.",
        "Indent at 11..11 ---------------- This line is indented more",
        r#"its matching closing line "b" ends at 15."#,
        "Dedent at 18..18 ---------------- This line is indented less",
        "error at 18..18 --------------- No open block has",
        "this string is never closed meant to be Word",
        "Newline at 25..25 ----------------- The input ends within a line",
        "Dedent at 25..25 ---------------- The input ends, so",
    ] {
        assert!(trace.contains(sentence), "{sentence}\n{trace}");
    }
    assert!(!trace.contains("left out"), "{trace}");
    let tokens = &inspected(&compiled(spec), traced(text))["tokens"];
    assert_eq!(
        [&tokens[2]["kind"], &tokens[2]["skipped"]],
        [&json!("Comment"), &json!(true)]
    );

    let summary = inspected(&compiled(spec), InspectOptions::default());
    assert_eq!(summary["layout"], json!(["Newline", "Indent", "Dedent"]));
    let rules = &summary["rules"];
    let found = [
        &rules[4]["trivia"],
        &rules[8]["until_extent"],
        &rules[10]["attempted"],
    ];
    assert_eq!(json!(found), json!([true, "indented line", "Word"]));
    let alone = InspectOptions {
        rules: &["Word".to_owned()],
        ..traced(" a")
    };
    assert!(!told(spec, alone).contains("Indent"));
}

#[test]
fn the_summary_lists_what_each_rule_and_the_end_of_input_do() {
    let summary = inspected(&compiled(DETAILS), InspectOptions::default());
    let rule = |index: usize, keys: [&str; 2]| json!(keys.map(|key| &summary["rules"][index][key]));
    assert_eq!(
        rule(3, ["groups", "until"]),
        json!([["hashes"], "\"{hashes}"])
    );
    assert_eq!(rule(9, ["kind", "message"]), json!([null, "no such base"]));
    assert_eq!(
        rule(11, ["kind", "then"]),
        json!(["Open", "push(List), push(Item)"])
    );
    assert_eq!(
        items(&summary["eof"])[1..3],
        [
            json!({"mode": "Line", "kind": "End", "message": null, "own": false}),
            json!({"mode": "List", "kind": null, "message": "this list is never closed", "own": true}),
        ]
    );
    let text = told(DETAILS, InspectOptions::default());
    for row in [
        r#"/r(?<hashes>#*)"/ hashes "\"{hashes}""#,
        "fail Main push(Line) /0[0-9]+x/ no such base",
        "List fail its own rule this list is never closed",
    ] {
        assert!(text.contains(row), "{row}");
    }
}

#[test]
fn a_trace_tells_what_follows_from_each_match() {
    for (input, sentence) in [
        ("a=", r#"Groups: key = "a" at 0..1, value absent."#),
        ("<<x;aXE", r#"its matching closer "xe" ends at 7."#),
        ("%=a%", r#"no matching closer "=%", so the rest"#),
        (
            "00x",
            r#"The rule fail (/0[0-9]+x/) has the longest match in mode Main. It fails with "no such base". Then: push(Line)."#,
        ),
        (
            "()",
            r#"Close (")") has the longest match in mode Item. Then: pop, pop."#,
        ),
        ("((", "which is an error and changes no mode. Gap at 2..2"),
        (
            "#-",
            r#"goes back 1 byte, to 1. The rule skip ("") matches the empty text in mode Line, as there is a mode to pop."#,
        ),
        (
            "[]",
            r#"the `eof` rule of mode List fails with "this list is never closed"."#,
        ),
        ("", "the general `eof` rule gives End."),
    ] {
        let text = told(DETAILS, traced(input));
        assert!(text.contains(sentence), "{text}");
    }
    let alone = told(
        DETAILS,
        InspectOptions {
            mode: Some("Line"),
            ..traced("?")
        },
    );
    assert!(
        alone.contains("an empty match needs a mode to pop"),
        "{alone}"
    );
}

#[test]
fn an_opener_that_is_never_closed_changes_no_mode() {
    let spec = "Raw = /<(?<tag>a*)/ until \">{tag}\" -> push(Main)";
    for spec in [spec.to_owned(), format!("{spec}\nBad = unmatched")] {
        let tokens = inspected(&compiled(&spec), traced("<>a<a>"))["tokens"].take();
        let [first, last] = [&tokens[0], &tokens[2]].map(|it| json!([it["closer"], it["then"]]));
        assert_eq!(
            [first, last],
            [json!([">", "push(Main)"]), json!([">a", null])]
        );
    }
}

#[test]
fn a_trace_has_the_empty_skips_and_the_modes_that_they_lead_to() {
    let lexer = compiled(DETAILS);
    let tokens = &inspected(&lexer, traced("##1#"))["tokens"];
    let modes = [
        "Main", "Line", "Line", "Line", "Main", "Main", "Line", "Main",
    ];
    assert_eq!(field(tokens, "mode"), modes);
    assert_eq!(field(tokens, "text"), ["#", "#", "", "", "1", "#", "", ""]);
    // Steps are left out of so long a trace, but the modes still hold.
    let long = format!("#{}1", "a".repeat(30_000));
    let tokens = &inspected(&lexer, traced(&long))["tokens"];
    assert_eq!(
        field(tokens, "mode"),
        ["Main", "Line", "Line", "Main", "Main"]
    );
    assert_eq!(tokens[3]["steps"], json!([]));
}

#[test]
fn the_last_accept_of_every_trace_is_the_engines_token_in_any_mode() {
    let lexer = compiled(&DETAILS.replace(r"if\b", "if;"));
    for text in texts("#(),=.1", 3) {
        for token in items(&inspected(&lexer, traced(&text))["tokens"]) {
            let mut steps = items(&token["steps"]).iter();
            match steps.rfind(|step| !step["accepts"].is_null()) {
                Some(step) if token["message"].is_null() => {
                    let name = token["kind"].as_str().unwrap_or("skip");
                    assert_eq!(
                        (&step["accepts"], &step["end"]),
                        (&json!(name), &token["end"]),
                        "{text}"
                    );
                }
                Some(_) => assert_eq!(token["message"], "this is nested too deeply", "{text}"),
                None => assert!(token["kind"].is_null() || token["kind"] == "End", "{text}"),
            }
        }
    }
}

#[test]
fn the_tagged_dfa_shows_its_copies_and_where_the_groups_end_up() {
    let spec = "Word = /[0-9]+/\nPair = /(?<key>a+)=(?<value>b)?/";
    let states = &inspected(&compiled(spec), stage(Stage::Groups))["states"];
    assert_eq!(field(states, "start"), ["Pair"]);
    assert_eq!(
        states[1]["moves"],
        json!([
            {"on": "=", "to": "2", "ranges": [[61, 61]], "copies": "r3←here"},
            {"on": "a", "to": "1", "ranges": [[97, 97]]}
        ])
    );
    assert_eq!(
        [&states[2]["notes"], &states[3]["notes"]],
        [
            &json!(["key = r2..r3, value absent"]),
            &json!(["key = r2..r3, value = r4..here"])
        ]
    );
    for format in Format::ALL {
        let text = told(
            spec,
            InspectOptions {
                format,
                ..stage(Stage::Groups)
            },
        );
        let copy = match format {
            Format::Latex => r"r3$\gets$here",
            _ => "r3←here",
        };
        assert!(
            text.contains(copy) && text.contains("value absent"),
            "{format:?}"
        );
    }
    let options = InspectOptions {
        format: Format::Dot,
        stage: Some(Stage::Groups),
        ..traced("1a=")
    };
    assert_eq!(told(spec, options).matches("fillcolor").count(), 3);
}

#[test]
fn groups_that_a_condition_decides_are_shown_for_each_outcome() {
    let spec = "Sign = /(?<plus>-)(?=1)|(?<mark>-)/";
    assert_eq!(
        inspected(&compiled(spec), stage(Stage::Groups))["states"][1]["notes"],
        json!([
            "plus = r2..here, mark absent (if its lookahead holds)",
            "plus absent, mark = r3..here"
        ])
    );
    assert!(told(spec, stage(Stage::Tables)).contains("1 is rule 0 too"));
}

#[test]
fn the_nfa_names_the_ends_of_groups_and_keeps_to_whole_characters() {
    let lexer = compiled(r"Name = /(?!if\b)(?<all>[a-zé]+)/");
    let states = &inspected(&lexer, stage(Stage::Nfa))["states"];
    let labels: Vec<_> = items(states)
        .iter()
        .flat_map(|it| field(&it["moves"], "on"))
        .collect();
    for label in ["ε opens all", "ε closes all", "[a-hj-zé]"] {
        assert!(labels.contains(&label), "{labels:?}");
    }
    assert!(field(states, "start").contains(&"lookahead against Name"));
}

#[test]
fn going_back_has_an_example_for_each_sort_of_rule() {
    for (spec, story) in [
        (
            "fail \"a\" \"no\"\nB = \"abc\"",
            r#"gives back "b" and takes "a" as fail."#,
        ),
        (
            "A = \"a\" until \"z\"\nB = \"abc\"",
            r#"takes "a" as the opener of A."#,
        ),
        (
            "A = \"a\" -> push(M)\nmode M {\nB = \"bc\"\nskip \"\" -> pop\n}",
            r#"gives back "b" and takes "" as skip, if there is a mode to pop."#,
        ),
    ] {
        let text = told(spec, InspectOptions::default());
        assert!(text.contains(story), "{text}");
    }
}

#[test]
fn every_rule_and_mode_can_be_shown_alone() {
    let spec = DETAILS.replace(r"if\b", "if;");
    let lexer = compiled(&spec);
    for mode in ["Main", "Line", "List", "Item"].map(Some) {
        let rules = inspected(
            &lexer,
            InspectOptions {
                mode,
                ..Default::default()
            },
        )["rules"]
            .take();
        for rule in items(&rules) {
            let nameless = if rule["message"].is_null() {
                "skip"
            } else {
                "fail"
            };
            let names = [rule["kind"].as_str().unwrap_or(nameless).to_owned()];
            let alone = |options| InspectOptions {
                mode,
                rules: &names,
                ..options
            };
            let listed = inspected(&lexer, alone(InspectOptions::default()))["rules"].take();
            let same = |it: &&Value| it["pattern"] == rule["pattern"] && it["kind"] == rule["kind"];
            assert_eq!(
                items(&listed).iter().find(same).unwrap()["then"],
                rule["then"]
            );
            let states = inspected(&lexer, alone(stage(Stage::Minimal)))["states"].take();
            assert!(
                field(&states, "accepts")
                    .iter()
                    .all(|name| name.contains(&names[0]))
            );
            if rule["groups"] != json!([]) {
                let states = inspected(&lexer, alone(stage(Stage::Groups)))["states"].take();
                assert!(field(&states, "start").contains(&names[0].as_str()));
            }
        }
    }
    let in_item = inspected(
        &lexer,
        InspectOptions {
            mode: Some("Item"),
            ..stage(Stage::Groups)
        },
    );
    assert_eq!(field(&in_item["states"], "start"), ["Gap"]);
}

#[test]
fn a_chosen_rule_keeps_its_changes_to_modes_that_are_left_empty() {
    let rules = ["A", "B"].map(str::to_owned);
    for eof in ["", "End = eof"] {
        for (then, input) in [
            ("push(N), pop", "abb"),
            ("pop, push(N)", "ab"),
            ("switch(N)", "abb"),
        ] {
            let spec = format!(
                "A = \"a\" -> push(M)\n{eof}\nmode M {{\nB = \"b\" -> {then}\n}}\nmode N {{\nC = \"c\"\n}}"
            );
            let lexer = compiled(&spec);
            let chosen = |options| InspectOptions {
                rules: &rules,
                ..options
            };
            let seen = |options| -> Vec<Value> {
                let trace = inspected(&lexer, options);
                let tokens = items(&trace["tokens"]).iter();
                tokens
                    .map(|it| json!(["kind", "end", "mode", "then"].map(|key| &it[key])))
                    .collect()
            };
            assert_eq!(seen(chosen(traced(input))), seen(traced(input)), "{spec}");
            let [part, whole] = [chosen(InspectOptions::default()), InspectOptions::default()]
                .map(|options| inspected(&lexer, options));
            assert_eq!(part["rules"][1]["then"], then);
            assert_eq!(part["eof"], whole["eof"]);
            for format in Format::ALL {
                told(
                    &spec,
                    chosen(InspectOptions {
                        format,
                        ..stage(Stage::Tables)
                    }),
                );
            }
        }
    }
}

#[test]
fn a_trace_names_the_automaton_whose_states_it_has() {
    let spec = "A = /(?<k>[a-z]+)=(?<v>[0-9]+)?/";
    let lexer = compiled(spec);
    for asked in [Stage::Groups, Stage::Tables] {
        let options = || InspectOptions {
            stage: Some(asked),
            ..traced("a=1")
        };
        let trace = inspected(&lexer, options());
        assert_eq!(trace["stage"], "minimal");
        assert_eq!(trace, inspected(&lexer, traced("a=1")));
        assert!(told(spec, options()).contains("those of the minimal DFA"));
    }
}

#[test]
fn going_back_is_called_unbounded_only_where_that_is_certain() {
    for (spec, claim) in [
        ("A = /((?!ab)[a-z])+/", "No bound was found"),
        ("A = /a(?!a)/\nB = /aa+b/", "No bound was found"),
        ("A = \"a\"\nB = /a+b/", "There is no bound"),
    ] {
        assert!(
            told(spec, InspectOptions::default()).contains(claim),
            "{spec}"
        );
    }
}

#[test]
fn what_has_no_automaton_is_refused() {
    let (grammar, stages) = compiled("A = \"a\" -> push(M)\nmode M {\nfail eof \"open\"\n}");
    let fault = |options| inspect(&grammar, &stages, &options).unwrap_err().message;
    assert!(fault(stage(Stage::Groups)).contains("no tagged DFA"));
    let rules = ["fail".to_owned()];
    assert!(
        fault(InspectOptions {
            rules: &rules,
            ..Default::default()
        })
        .contains("has no pattern")
    );
    let options = InspectOptions {
        mode: Some("M"),
        format: Format::Html,
        ..Default::default()
    };
    assert!(
        inspect(&grammar, &stages, &options)
            .unwrap()
            .text
            .contains("<td>open</td>")
    );
}
