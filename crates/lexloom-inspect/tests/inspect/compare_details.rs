//! `compare` on groups, closers, messages and what modes can do.

use serde_json::{Value, json};

use crate::compare::{compared, verdict};
use crate::{compiled, inspected, items, texts, traced};

/// A mode `M` with these rules, which `<` enters.
fn within(rules: &str) -> String {
    format!("O = \"<\" -> push(M); X = \"x\"; End = eof; mode M {{; {rules}; }}")
}

#[test]
fn grammars_that_are_written_differently_are_the_same() {
    let details = compiled(include_str!(
        "../../../lexloom-render/page/test/details.loom"
    ));
    assert_eq!(compared([&details, &details])["same"], true);
    for (left, right) in [
        ("A = /(?<n>a+)=(?<v>b*)/", "A = /(?<n>aa*)=(?<v>(?:b+)?)/"),
        ("A = /(?<n>a)|(?<v>b)/", "A = /(?<v>b)|(?<n>a)/"),
        (r"A = /(?<n>\w+)=/", r"A = /(?<n>\w\w*)=/"),
        // The texts on which the groups would differ go to another rule.
        ("B = /aa+/; A = /(?<n>a*)a/", "B = /aa+/; A = /(?<n>)a+/"),
        (
            "A = /(?<n>#*)</ until \">{n}\"",
            "A = /(?<n>|#+)</ until \">{n}\"",
        ),
        ("A = /(?!ab)a[a-c]/", "A = /a[ac]/"),
        ("A = /(?<n>a)b|(?<n>a)c/", "A = /(?<n>a)[bc]/"),
        ("trivia A = /a+/", "trivia A = /aa*/"),
        (
            "layout N I D; N = \"\\n\"; A = /a+/",
            "A = /aa*/; N = /\\n/; layout N I D",
        ),
        (
            "fail \"a\" \"one\"; fail \"b\" \"two\"",
            "fail \"b\" \"two\"; fail /a/ \"one\"",
        ),
        (&within("B = \"b\""), &within("B = \"b\"; End = eof")),
        (
            &within("skip \"\" -> pop, pop"),
            &within("skip /(?:)/ -> pop, pop"),
        ),
    ] {
        assert_eq!(verdict(left, right)["same"], true, "{left}");
    }
}

#[test]
fn each_difference_gets_a_text_that_shows_it() {
    let tags = |group: &str, closer: &str| {
        format!("A = /<(?<x>{group}):(?<y>{group})>/ until \"{closer}\"")
    };
    let pushing = |below: &str| {
        format!(
            "O = \"<\" -> push(M), push(N); mode M {{; {below} = \"b\"; }}; mode N {{; C = \">\" -> pop; }}"
        )
    };
    for (left, right, text) in [
        ("A = /(?<n>a)/", "A = /a/", "a"),
        ("A = /(?<n>a)/", "A = /(?<m>a)/", "a"),
        ("A = /(?<n>a*)b/", "A = /(?<n>a+)?b/", "b"),
        ("A = /(?<n>a{1,5})a*/", "A = /(?<n>a+)/", "aaaaaa"),
        ("A = /(?<n>.+)=.+/", "A = /(?<n>.[^=\\n]*)=.+/", "a==a"),
        (
            "A = /(?<n>a)(?=b)|a/; B = \"b\"",
            "A = /(?<n>a)/; B = \"b\"",
            "a",
        ),
        (
            "A = /(?m:^)(?<n>a)|a/; B = /[ \\n]/",
            "A = /^(?<n>a)|a/; B = /[ \\n]/",
            "\na",
        ),
        ("A = \"<\" until \">\"", "A = \"<\"", "<"),
        ("A = \"<\" until \">\"", "A = \"<\" until \"]\"", "<>"),
        ("A = \"<\" until \"e\"", "A = \"<\"i until \"e\"", "<E"),
        (
            "A = /(?<n>#*)</ until \">{n}\"",
            "A = /(?<n>#*)</ until \">\"",
            "#<>",
        ),
        (
            "A = /(?<x>[ab])/ until \"{x}\"",
            "A = /(?<x>[ab])/ until \"a\"",
            "bb",
        ),
        (
            "A = /(?<x>[éê])/ until \"{x}\"",
            "A = /(?<x>[éê])/ until \"é\"",
            "êê",
        ),
        (
            "A = /<(?<x>a+)>/ until \"{x}\"",
            "A = /<(?<x>a+)>/ until \"a\"",
            "<aa>a",
        ),
        (&tags(r"\w+", "{x}"), &tags(r"\w+", "{y}"), "<b:a>b"),
        (&tags(r"\w+", "{x}{y}"), &tags(r"\w+", "{y}{x}"), "<b:a>ba"),
        (&tags("a+", "{x}"), &tags("a+", "{y}"), "<aa:a>a"),
        ("fail \"a\" \"one\"", "fail \"a\" \"two\"", "a"),
        ("fail \"a\" \"one\"", "skip \"a\"", "a"),
        ("trivia A = \"a\"", "A = \"a\"", "a"),
        ("trivia A = \"a\"", "skip \"a\"", "a"),
        (
            "fail \"a\" \"one\" as B; B = \"b\"",
            "fail \"a\" \"one\"; B = \"b\"",
            "a",
        ),
        ("A = \"<\" until \"e\"", "A = \"<\" until line \"e\"", "<e"),
        (
            "A = \"<\" until indented line \"e\"",
            "A = \"<\" until line \"e\"",
            "<\n e",
        ),
        (
            "layout N I D; N = \"\\n\"; A = \"a\"",
            "N = \"\\n\"; A = \"a\"",
            "a",
        ),
        (
            "layout N I D; N = \"\\n\"; A = \"a\"; skip \" \"",
            "layout N D I; N = \"\\n\"; A = \"a\"; skip \" \"",
            "\t",
        ),
        ("fail \"a\" \"one\"; B = \"b\"", "B = \"b\"", "a"),
        (
            "A = \"a\"; fail eof \"one\"",
            "A = \"a\"; fail eof \"two\"",
            "",
        ),
        (
            &within("B = \"b\""),
            &within("B = \"b\"; fail eof \"open\""),
            "<",
        ),
        (
            &within("E = \"\" -> pop"),
            &within("E = \"\" -> pop; End = eof"),
            "<",
        ),
        (
            &within("B = \"b\""),
            &within("B = \"b\"; skip \"\" -> pop"),
            "<x",
        ),
        (
            &within("O = \"<\" -> push(M); C = \">\" -> pop"),
            &within("O = \"<\" -> push(M); C = \">\" -> pop, pop"),
            "<<>x",
        ),
        (&pushing("A"), &pushing("B"), "<>b"),
        (
            "O = /(?<n>#+)</ until \"{n}\" -> push(M); mode M {; A = \"b\"; }",
            "O = /(?<n>#+)</ until \"{n}\" -> push(M); mode M {; B = \"b\"; }",
            "#<#b",
        ),
    ] {
        let found = verdict(left, right);
        assert_eq!(found["text"], text, "{left} against {right}: {found}");
        assert_ne!(found["left"], found["right"]);
    }
}

#[test]
fn what_no_text_shows_is_left_undecided() {
    for (left, right, cause) in [
        (
            "A = \"a\" -> pop, pop",
            "A = \"a\" -> pop",
            "they change modes in different ways",
        ),
        (
            "A = /(?<n>a)/ until \"{n}\"",
            "A = /(?<n>a)/ until \"a\"",
            "their closers differ",
        ),
        (
            "A = \"a\"; skip \"\" -> pop",
            "A = \"a\"",
            "only one side matches the empty text in some mode",
        ),
    ] {
        let found = verdict(left, right);
        assert_eq!(
            (&found["same"], &found["undecided"]),
            (&json!(null), &json!(cause))
        );
    }
}

#[test]
fn every_verdict_agrees_with_tracing_all_short_texts() {
    let families = [
        &[
            "A = /(?<n>a+)b?/",
            "A = /(?<n>a*a)b?/",
            "A = /a*(?<n>a)b?/",
            "A = /(?<n>a)+b?/",
            "A = /(?<n>a+b?)/",
            "A = /(?<n>a+)(?=b)b|(?<m>a+)/",
            "A = /(?<n>a+)b|(?<m>a+)/",
            "A = /(?<n>a+)(?=<)|(?<m>a+)/",
            "A = /(?<n>a+)(?![^<])|(?<m>a+)/",
            "A = /(?<n>[ab]+?)(?=b)/",
            "A = /(?<n>[ab][ab]*?)(?=b)/",
            "A = /(?<n>a+)(?=b)/",
            "A = /(?<n>a+)/ until \"b{n}\"",
            "A = /(?<n>a+)/ until \"ba\"",
            "A = /(?<n>a)a*/ until \"b{n}\"",
        ][..],
        &[
            "A = \"a\" -> pop",
            "A = \"a\" -> pop, pop; O = \"<\" -> push(M)",
            "A = \"a\" -> pop; O = \"<\" -> push(M)",
            "A = \"a\" -> pop; O = \"<\" -> push(Main), push(M)",
            "A = \"a\" -> pop; O = \"<\" -> push(M), push(M)",
            "A = /a?/ -> pop",
            "A = /a?/ -> pop; End = eof",
            "A = \"a\" -> pop; skip \"\" -> pop",
            "A = \"a\" -> pop; skip /(?=b)/ -> pop",
            "A = \"a\" -> pop; fail eof \"open\"",
            "fail \"a\" \"no\" -> pop",
        ],
    ];
    let samples = texts("ab<", 4);
    let mut same = 0;
    for family in families {
        let spec = |rules: &str| within(rules).replace("\"x\"", "\"b\"").replace(';', "\n");
        let lexers: Vec<_> = family.iter().map(|rules| compiled(&spec(rules))).collect();
        let seen = |lexer, text: &str| -> Vec<Value> {
            let trace = inspected(lexer, traced(text));
            let tokens = items(&trace["tokens"]).iter();
            let reported = tokens.filter(|it| it["skipped"] == false || it["text"] != "");
            reported
                .map(|it| json!(["kind", "end", "groups", "message"].map(|key| &it[key])))
                .collect()
        };
        let streams: Vec<Vec<_>> = (lexers.iter())
            .map(|lexer| {
                samples
                    .iter()
                    .map(|text| seen(lexer, &format!("<{text}")))
                    .collect()
            })
            .collect();
        for left in 0..lexers.len() {
            for right in left..lexers.len() {
                let found = compared([&lexers[left], &lexers[right]]);
                let pair = format!("{} against {}: {found}", family[left], family[right]);
                if found["same"] == true {
                    assert!(streams[left] == streams[right], "{pair}");
                    same += usize::from(left != right);
                } else {
                    let text = found["text"].as_str().unwrap_or_else(|| panic!("{pair}"));
                    assert_ne!(
                        seen(&lexers[left], text),
                        seen(&lexers[right], text),
                        "{pair}"
                    );
                }
            }
        }
    }
    assert!(same >= 3, "{same}");
}

#[test]
fn lookaheads_over_unicode_are_decided() {
    let spec = |last: &str| {
        let rule = |word| format!("Before_{word} = /\\w+(?=\\s+{word}\\b)/\n");
        ["alpha", "beta", "gamma", "delta", last]
            .map(rule)
            .concat()
            .replace(&format!("Before_{last}"), "Last")
            + "Name = /[\\p{XID_Start}_]\\p{XID_Continue}*/\nskip /\\s+/"
    };
    let [omega, greek] = ["omega", "ω"].map(|last| compiled(&spec(last)));
    assert_eq!(compared([&omega, &omega])["same"], true);
    assert_eq!(compared([&omega, &greek])["text"], "a ω");
}
