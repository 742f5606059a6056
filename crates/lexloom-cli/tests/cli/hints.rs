//! First mistakes, and what is said about them.

use crate::sandbox::Sandbox;

#[track_caller]
fn check(spec: &str, command: &str, expected: &str) {
    let sandbox = Sandbox::new()
        .with("a.loom", spec)
        .with("input", "x /* a /* b */");
    let said = sandbox.run(command).stderr;
    assert!(said.contains(expected), "{said}");
}

#[test]
fn habits_from_other_generators_get_the_spelling_here() {
    check(
        "let d = /[0-9]/\nA = /{d}+/",
        "check a.loom",
        "is used as `(?&d)`",
    );
    check(
        "let d = /[0-9]/\nA = /x{d}/",
        "check a.loom",
        "is used as `(?&d)`",
    );
    check("A = [a-z]+", "check a.loom", "stands between slashes");
}

#[test]
fn an_empty_main_mode_is_explained() {
    check(
        "mode Other {\nA = \"a\"\n}",
        "check a.loom",
        "lexing starts in `Main`",
    );
}

#[test]
fn an_unclosed_comment_is_called_that() {
    let spec = "A = /[x ]/\nskip nested \"/*\" \"*/\"";
    check(
        spec,
        "tokenize a.loom input",
        r#"input:1:3: error: "/*" is never closed by "*/""#,
    );
}

#[test]
fn a_file_given_as_a_regex_gets_a_note() {
    check(
        "A = \"a\"",
        "explain a.loom",
        "`a.loom` is taken as a regex",
    );
}

#[test]
fn the_end_token_has_nothing_to_inspect() {
    check(
        "A = \"a\"\nEnd = eof",
        "inspect a.loom --rule End",
        "`End` has no pattern",
    );
}

#[test]
fn a_table_with_a_bar_as_a_symbol_reads_back() {
    let sandbox = Sandbox::new();
    for format in ["text", "markdown", "csv"] {
        sandbox
            .run(&format!(
                r"explain a\|b│‖ --stage minimal --format {format} -o table"
            ))
            .ok();
        sandbox.run(r"compare --regex --nfa table a\|b│‖").ok();
    }
}

#[test]
fn a_file_in_another_language_gets_one_error() {
    let rules: Vec<_> = (0..50).map(|n| format!("R{n} : '=' [a-z]+ ;")).collect();
    let antlr = format!(
        "lexer grammar A;\noptions {{\nsuperClass = Base;\n}}\n{}",
        rules.join("\n")
    );
    let jflap = "<?xml version=\"1.0\"?>\n<structure>\n<type>fa</type>\n<automaton/>\n</structure>";
    for text in [&antlr, jflap] {
        let run = Sandbox::new().pipe(text, "check -");
        assert_eq!((run.status, run.stderr.matches("error:").count()), (1, 1));
        assert!(run.stderr.contains("does not look like a spec"), "{run:?}");
    }
}

#[test]
fn a_spec_with_a_fault_in_every_rule_gets_every_error() {
    let run = Sandbox::new().pipe("A = [a]\nB = [b]\nC = [c]\nD = [d]\n", "check -");
    assert_eq!(run.stderr.matches("error:").count(), 4);
    let run = Sandbox::new().pipe(&("todo \"this\"\n".repeat(6) + "A = \"a\""), "check -");
    assert_eq!(run.stderr.matches("error:").count(), 6);
}

#[test]
fn an_extension_without_a_format_is_refused() {
    let sandbox = Sandbox::new();
    for call in [
        "inspect words.loom -o x.svg",
        "explain a -o x.PNG",
        "compare --regex a a -o x.pdf",
    ] {
        let run = sandbox.run(call);
        assert!(
            run.status == 2 && run.stderr.contains("dot -Tsvg"),
            "{run:?}"
        );
    }
    assert_eq!(sandbox.list(), ["words.loom"]);
    sandbox.run("explain a -o x.log --format text").ok();
}

#[test]
fn a_class_that_could_start_a_formula_reads_back_from_csv() {
    let sandbox = Sandbox::new();
    sandbox.run("explain [;-@] --stage minimal -o a.csv").ok();
    assert!(!sandbox.read("a.csv").contains(";-"));
    sandbox.run("compare --regex --nfa a.csv [;-@]").ok();
}
