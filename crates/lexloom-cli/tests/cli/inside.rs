//! `inspect`, `explain` and `compare` as commands. What they find is tested in `lexloom-inspect`.

use serde_json::Value;
use snapbox::str;

use crate::sandbox::{Run, Sandbox, WORDS, utf16};

const ENDS_IN_A: &str = "state a b ε\n->p {p,q} p -\n*q - - -\n";

const ENUMS: &str = r#"
#[derive(Lexloom)]
enum Old { #[regex("[a-z]+")] Name, #[token("if")] If, #[regex("i[a-z]", priority = 3)] Short }
#[derive(Lexloom)]
enum New { #[regex("[a-z]+")] Name, #[regex("i[a-z]")] Short, #[token("if")] If }
"#;

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn an_enums_trace_gives_priorities_as_reasons() {
    let sandbox = Sandbox::new().with("t.rs", ENUMS);
    let reasons = |name: &str| {
        let found = json(
            &sandbox
                .run(&format!(
                    "inspect t.rs --name {name} --input if --format json"
                ))
                .ok(),
        );
        [0, 1].map(|loser| {
            found["tokens"][0]["beats"][loser]["because"]
                .as_str()
                .unwrap()
                .to_owned()
        })
    };
    assert_eq!(
        reasons("Old"),
        [
            "its priority is 4, against 3",
            "its priority is 4, against 2"
        ]
    );
    assert_eq!(
        reasons("New")[0],
        "a literal beats a regex of equal priority"
    );
    assert!(
        sandbox
            .run("compare t.rs t.rs --name Old --name New")
            .ok()
            .contains("They are the same")
    );
}

#[test]
fn the_status_tells_a_difference_or_a_fault_from_a_wrong_call() {
    let sandbox = Sandbox::new()
        .with("a.nfa", ENDS_IN_A)
        .with("less.loom", "Word = /\\p{L}+/\n");
    for (arguments, status) in [
        ("inspect words.loom --input ab", 0),
        ("inspect words.loom --input a?", 1),
        ("inspect words.loom --stage hir", 2),
        ("explain a --input b", 0),
        ("explain a(", 1),
        ("explain", 2),
        ("explain a --nfa a.nfa", 2),
        ("explain a --stage tables", 2),
        ("explain --nfa missing", 2),
        ("compare words.loom words.loom", 0),
        ("compare words.loom less.loom", 1),
        ("compare --regex a+ aa*", 0),
        ("compare a+ a* --regex", 1),
        ("compare --textbook a+b b+a", 0),
        ("compare --nfa a.nfa a.nfa", 0),
        ("compare --regex [ab]*a --nfa a.nfa", 0),
        ("compare --nfa a.nfa --regex [ab]*", 1),
        ("compare --regex a --nfa missing", 2),
        ("compare a* a+", 2),
    ] {
        assert_eq!(sandbox.run(arguments).status, status, "{arguments}");
    }
}

#[test]
fn every_format_goes_to_a_file_but_never_over_the_input() {
    let sandbox = Sandbox::new()
        .with("a.nfa", ENDS_IN_A)
        .with("less.loom", "A = /a+/");
    for command in [
        "inspect less.loom",
        "explain --nfa a.nfa",
        "compare --regex a+ aa*",
    ] {
        for (format, mark) in [
            ("text", "==="),
            ("markdown", "# "),
            ("csv", ","),
            ("json", "{"),
            ("dot", "digraph"),
            ("mermaid", "flowchart"),
            ("html", "<!doctype"),
            ("latex", r"\begin{tikzpicture}"),
        ] {
            assert_eq!(
                sandbox
                    .run(&format!("{command} --format {format} -o out"))
                    .ok(),
                ""
            );
            assert!(sandbox.read("out").contains(mark), "{command} as {format}");
        }
    }
    for command in [
        "inspect words.loom -o words.loom",
        "explain --nfa a.nfa -o a.nfa",
        "compare --nfa a.nfa a.nfa -o a.nfa",
    ] {
        assert_eq!(sandbox.run(command).status, 2);
    }
    assert_eq!(
        (sandbox.read("words.loom"), sandbox.read("a.nfa")),
        (WORDS.to_owned(), ENDS_IN_A.to_owned())
    );
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_page_is_the_same_where_no_thread_can_be_started() {
    let (sandbox, call) = (Sandbox::new(), "inspect words.loom --format html");
    let mut command = sandbox.command(call);
    command.env("RUST_MIN_STACK", (1_u64 << 60).to_string());
    assert!(Run::of(command.spawn().unwrap()).ok() == sandbox.run(call).ok());
}

#[test]
fn a_known_extension_gives_the_format_unless_one_is_named() {
    let sandbox = Sandbox::new().with("a.loom", "A = /a+/");
    for command in [
        "inspect a.loom",
        "explain a+",
        "compare --regex a+ aa*",
        "compare a.loom a.loom",
    ] {
        for (format, files) in [
            ("text", &["x.txt", "x.unknown --format text", "html"][..]),
            ("markdown", &["x.md", "x.markdown"]),
            ("csv", &["x.csv"]),
            ("json", &["x.html.json"]),
            ("dot", &["x.dot", "x.gv"]),
            ("mermaid", &["x.mmd", "x.mermaid"]),
            ("html", &["x.html", "X.HTM"]),
            ("latex", &["x.tex"]),
            ("text", &["x.html --format text"]),
        ] {
            let expected = sandbox.run(&format!("{command} --format {format}")).ok();
            for file in files {
                sandbox.run(&format!("{command} -o {file}")).ok();
                let name = file.split(' ').next().unwrap();
                assert!(sandbox.read(name) == expected, "{command} -o {file}");
            }
        }
    }
}

#[test]
fn mermaid_past_500_edges_gets_a_warning() {
    // The arrow into the start is an edge too.
    let sandbox = Sandbox::new().with("fits.loom", "A = /a{499}/");
    let sandbox = sandbox.with("over.loom", "A = /a{500}/");
    sandbox.run("inspect fits.loom --format mermaid").ok();
    sandbox.run("inspect over.loom --format dot").ok();
    for command in [
        "inspect over.loom",
        "explain a{500} --stage minimal",
        "compare --regex a{249} a{250}",
    ] {
        let run = sandbox.run(&format!("{command} -o out.mmd"));
        run.ends(
            command.starts_with("compare").into(),
            str![[r#"
warning: Mermaid will not draw a diagram of 501 edges (its limit is 500)
  = help: `--format dot` and `--format html` have no such limit
  = help: or raise `maxEdges` in the configuration of what draws it; a diagram cannot do so itself

"#]],
        );
        assert_eq!(sandbox.read("out.mmd").matches(" -->").count(), 501);
    }
}

#[test]
fn mermaid_past_50000_characters_gets_a_warning() {
    let draw = |length| {
        let table = format!("state a\n->*{} -\n", "é".repeat(length));
        Sandbox::new().pipe(table, "explain --nfa - --stage nfa --format mermaid")
    };
    let room = 50_001 - draw(1).ok().chars().count();
    assert_eq!(draw(room).ok().chars().count(), 50_000);
    let warning = draw(room + 1).stderr;
    assert!(
        warning.contains("of 50001 characters (its limit is 50000)"),
        "{warning}"
    );
    assert!(warning.contains("raise `maxTextSize` in"), "{warning}");
}

#[test]
fn a_table_reads_the_same_in_utf16() {
    let saved = format!(
        "\u{FEFF}{}",
        ENDS_IN_A.replace(' ', "\t").replace('\n', "\r\n")
    );
    let bytes = utf16(&saved, u16::to_le_bytes);
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.pipe(bytes, "explain --nfa -").ok(),
        sandbox.pipe(ENDS_IN_A, "explain --nfa -").ok()
    );
}

#[test]
fn a_bad_table_is_shown_with_its_cell_marked() {
    Sandbox::new()
        .pipe("state a b\n->q10 q10 {q10, q01}\n", "explain --nfa -")
        .ends(
            1,
            str![[r#"
error: line 2, cell 3: the state `q01` has no row
  ┌─ <stdin>:2:11
  │
2 │ ->q10 q10 {q10, q01}
  │           ^^^^^^^^^^
  │
  = help: did you mean `q10`?


"#]],
        );
}

#[test]
fn an_unknown_rule_gets_the_nearest_name() {
    Sandbox::new().run("inspect words.loom --rule word").ends(
        2,
        str![[r#"
error: `Token` has no rule called `word`
  = help: did you mean `Word`?

"#]],
    );
}

#[test]
fn a_limit_is_named_and_can_be_raised() {
    let sandbox = Sandbox::new();
    sandbox.run("compare --regex a (a|b)*a(a|b){40}").ends(
        1,
        str![[r#"
error: `(a|b)*a(a|b){40}` takes the DFA past its limit of 30209 states
  = help: to allow more, pass `--limit dfa_states=120836`

"#]],
    );
    sandbox.run("explain a{6} --limit repetition=5").ends(
        1,
        str![[r#"
error: a repetition count of 6 is above the limit of 5
  ┌─ regex:1:2
  │
1 │ a{6}
  │  ^^^
  │
  = help: to allow more, pass `--limit repetition=20`


"#]],
    );
    assert_eq!(
        sandbox
            .run("compare --regex a{10001} a{10000}a --limit repetition=10001")
            .status,
        0
    );
}

#[test]
fn a_tagged_dfa_is_a_stage_of_a_grammar_with_groups() {
    let sandbox = Sandbox::new().with("pair.loom", "Pair = /(?<key>a+)=/");
    let states = json(
        &sandbox
            .run("inspect pair.loom --stage groups --format json")
            .ok(),
    );
    assert_eq!(states["states"][2]["notes"][0], "key = r2..r3");
    sandbox.run("inspect words.loom --stage groups").ends(
        2,
        str![[r#"
error: none of these rules has a named group, so there is no tagged DFA
  = help: a group is written `(?<name>…)`

"#]],
    );
}

#[test]
fn a_rule_is_shown_without_the_one_that_fills_its_field() {
    let source = r#"
#[derive(Lexloom)]
enum Token<'s> {
    #[token("<", then = push(Tag))] Open,
    #[regex("(?<name>a)")] #[regex("b", mode = Tag)] Word { name: Option<&'s str> },
}"#;
    let sandbox = Sandbox::new().with("t.rs", source);
    let summary = json(
        &sandbox
            .run("inspect t.rs --mode Tag --rule Word --format json")
            .ok(),
    );
    assert_eq!(summary["rules"][0]["pattern"], "/b/");
}

#[test]
fn a_comparison_shows_the_groups_and_messages_that_differ() {
    let sandbox = Sandbox::new().with("a.loom", "A = /(?<n>a)b/");
    let sandbox = sandbox.with("b.loom", "fail \"ab\" \"not here\"");
    let run = sandbox.run("compare a.loom b.loom");
    assert_eq!(run.status, 1);
    for cell in [r#"n = "a" at 0..1"#, "not here"] {
        assert!(run.stdout.contains(cell), "{}", run.stdout);
    }
}
