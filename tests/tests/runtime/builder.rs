//! Rules from data.

use lexloom::runtime::{Builder, Grammar, Limits, Rule};

use crate::{load, refusal, tokens};

#[test]
fn a_builder_makes_the_lexer_of_the_same_spec() {
    let spec = load(
        r##"
        let digit = /[0-9]/
        mode * { skip " " }
        skip nested "/*" "*/"
        fail /0(?&digit)+/ "a zero leads"
        Int = /(?&digit)+/
        If = "if"i
        Raw = /r(?<hashes>#*)"/ until "\"{hashes}"
        Open = "<" -> push(Tag)
        mode Tag { Equals = "=" -> switch(Value) }
        mode Tag, Value {
            Close = ">" -> pop, push(Main)
            fail eof "a tag is open"
        }
        End = eof
        Other = unmatched"##,
    );
    let in_tag = |rule: Rule| rule.in_mode("Tag").in_mode("Value");
    let built = Grammar::builder()
        .define("digit", "[0-9]")
        .skip(Rule::literal(" ").in_mode("*"))
        .skip(Rule::nested("/*", "*/"))
        .fail("a zero leads", Rule::regex("0(?&digit)+"))
        .token("Int", Rule::regex("(?&digit)+"))
        .token("If", Rule::literal("if").ignore_case())
        .token("Raw", Rule::regex("r(?<hashes>#*)\"").until("\"{hashes}"))
        .token("Open", Rule::literal("<").push("Tag"))
        .token("Equals", Rule::literal("=").in_mode("Tag").switch("Value"))
        .token("Close", in_tag(Rule::literal(">").pop().push("Main")))
        .fail("a tag is open", in_tag(Rule::eof()))
        .token("End", Rule::eof())
        .unmatched("Other")
        .build()
        .unwrap();
    assert_eq!(built.to_rust(), spec.to_rust());
    assert_eq!(
        tokens(&built, "IF 01 /* */ ? < ="),
        "If(IF) <a zero leads>(01) Other(?) Open(<) Equals(=) <a tag is open>()"
    );
}

#[test]
fn a_builder_has_layout_trivia_closing_lines_and_attempted_kinds() {
    let spec = load(
        r##"
        Newline = "\n"
        skip " "
        trivia Comment = /#.*/
        Doc = "<" until line "end"
        Doc = "~" until indented line "end"
        fail "?" "a question" as Doc
        layout Newline Indent Dedent"##,
    );
    let built = Grammar::builder()
        .token("Newline", Rule::literal("\n"))
        .skip(Rule::literal(" "))
        .trivia("Comment", Rule::regex("#.*"))
        .token("Doc", Rule::literal("<").until_line("end"))
        .token("Doc", Rule::literal("~").until_indented_line("end"))
        .fail_as("Doc", "a question", Rule::literal("?"))
        .layout("Newline", "Indent", "Dedent")
        .build()
        .unwrap();
    assert_eq!(built.to_rust(), spec.to_rust());
    assert_eq!(
        tokens(&built, "~\n end\n ? # why"),
        "Doc(~\n end) Newline(\n) Indent() <a question>(?) Newline() Dedent()"
    );
}

#[test]
fn nothing_needs_quoting() {
    let words = [
        "\"", "\\", "/", "\n", "#", "(?i)", "{x}", "self", "lexer", "Kind0", "", "é",
    ];
    let mut builder = Grammar::builder();
    for word in words {
        builder.token(word, Rule::literal(format!("{word}.")).push("self"));
    }
    builder.token("path", Rule::regex("a/b\n").in_mode("self").pop());
    let grammar = builder.build().unwrap();
    for word in words {
        let text = format!("{word}.a/b\n");
        assert_eq!(
            tokens(&grammar, &text),
            format!("{word}({word}.) path(a/b\n)")
        );
    }
    let source = grammar.to_rust();
    for variant in [
        "Kind0_", "Kind7", "Kind8", "Kind0", "Kind10", "é", "path", "Mode1",
    ] {
        assert_eq!(
            source.matches(&format!("\n    {variant},\n")).count(),
            1,
            "{variant}"
        );
    }
}

#[test]
fn bytes_are_matched_only_in_a_grammar_of_bytes() {
    let mut builder = Grammar::builder();
    builder.token("Magic", Rule::literal(b"\xFF\xD8"));
    assert!(
        builder
            .build()
            .unwrap_err()
            .to_string()
            .ends_with("add `.bytes()` to lex bytes")
    );
    let grammar = builder.bytes().build().unwrap();
    let found = grammar.byte_lexer(b"\xFF\xD8").unwrap().next();
    assert_eq!(found, grammar.kind("Magic").map(Ok));
}

#[test]
fn a_fault_names_its_rule_and_points_into_it() {
    let mut builder = Grammar::builder();
    builder
        .skip(Rule::literal(" "))
        .token("A", Rule::regex("ab(c"));
    let error = builder
        .token("B", Rule::literal("b").push("Txt"))
        .build()
        .unwrap_err();
    let places = error.diagnostics().iter().map(|it| (it.rule(), it.span()));
    assert!(places.eq([(Some(1), 2..3), (Some(2), 0..3)]), "{error}");
    assert_eq!(
        error.to_string(),
        "error: unclosed group\nat rule 1\n    ab(c\n      ^\n\n\
         error: unknown mode `Txt`\nat rule 2\n    Txt\n    ^^^\n\
         help: give it rules, each with `.in_mode(\"Txt\")`"
    );
}

#[test]
fn a_fault_in_a_named_pattern_names_that() {
    let mut builder = Grammar::builder();
    let error = builder
        .define("open", "(")
        .skip(Rule::literal("a"))
        .build()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "error: unclosed group\nat the pattern `open`\n    (\n    ^"
    );
}

#[test]
fn each_misuse_is_refused() {
    let check = |add: fn(&mut Builder) -> &mut Builder, expected: &str| {
        let message = refusal(add(Grammar::builder().token("A", Rule::literal("a"))).build());
        assert!(message.contains(expected), "{message}");
    };
    check(|it| it.skip(Rule::eof()), "cannot be skipped");
    check(
        |it| it.token("B", Rule::eof().pop()),
        "cannot change the mode",
    );
    check(|it| it.token("B", Rule::eof().until("x")), "has no closer");
    check(
        |it| it.token("B", Rule::eof()).token("C", Rule::eof()),
        "given twice",
    );
    check(|it| it.token("B", Rule::literal("")), "empty");
    check(|it| it.fail("", Rule::literal("b")), "message is empty");
    check(
        |it| it.skip(Rule::nested("(", ")").until("x")),
        "takes no `until`",
    );
    check(
        |it| it.skip(Rule::literal("b").until("{")),
        "names no group",
    );
    check(
        |it| it.skip((0..9).fold(Rule::literal("b"), |it, _| it.pop())),
        "at most 8",
    );
    check(
        |it| it.define("x", "b").define("x", "c"),
        "given to two patterns",
    );
    check(
        |it| {
            it.skip(Rule::regex("b{9}"))
                .limits(&Limits::new().repetition(8))
        },
        "8",
    );
    assert_eq!(
        refusal(Grammar::builder().build()),
        "the grammar has no rules"
    );
}
