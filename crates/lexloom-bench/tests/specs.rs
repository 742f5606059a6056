//! The complete grammars, and the texts that are made for them.

use lexloom::runtime::Grammar;
use lexloom_bench::corpus::{self, Corpus};
use lexloom_bench::derived;
use lexloom_bench::lexers::at_run_time;
use lexloom_bench::lexers::specs::{SPECS, Spec};
use lexloom_bench::tools::Workspace;

fn load(name: &str) -> Grammar {
    Spec::named(name).unwrap().load().unwrap()
}

/// The text of each token. An f-string's own text is within `<…>`, and an error within `!…!`.
fn python_tokens(python: &Grammar, text: &str) -> String {
    let tokens = python.lexer(text).spanned().map(|(token, span)| {
        match token.map(|kind| python.name(kind)) {
            Ok("FStringMiddle") => format!("<{}>", &text[span]),
            Ok("Newline") => "⏎".to_owned(),
            Ok(_) => text[span].to_owned(),
            Err(_) => format!("!{}!", &text[span]),
        }
    });
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn f_strings_nest() {
    let python = load("f-strings.loom");
    assert!(python.warnings().is_empty());
    for (text, expected) in [
        (r#"f"a{f"{b["c"]}"}""#, r#"f" <a> { f" { b [ "c" ] } " } ""#),
        (
            "f'{x!r:>{w}.{p}f}'",
            "f' { x ! r : <>> { w } <.> { p } <f> } '",
        ),
        ("f'{a!=b}{c=}'", "f' { a != b } { c = } '"),
        ("f'{x:=5}{(y:=5)}'", "f' { x : <=5> } { ( y := 5 ) } '"),
        ("f'{{{x}}}'", "f' <{{> { x } <}}> '"),
        ("f'{ {1: 2}[1] }'", "f' { { 1 : 2 } [ 1 ] } '"),
        (r"f'\N{EM DASH}\\N{x}'", r"f' <\N{EM DASH}\\N> { x } '"),
        (r"Rf'\N{x}\{y}\''", r"Rf' <\N> { x } <\> { y } <\'> '"),
        ("f'''a''\n{b # }\n}'''", "f''' <a''\n> { b } '''"),
        (r##"f"#'"f''"##, r##"f" <#'> " f' '"##),
        ("f'}' if'{'", "f' !}! ' if '{'"),
        ("f'a\nb", "f' <a> !\n! b"),
        ("f'{a", "f' { a !!"),
    ] {
        assert_eq!(python_tokens(&python, text), expected);
    }
}

#[test]
fn only_a_logical_line_of_python_ends_in_a_newline() {
    let text = "# a\n\nif (b,\n  c):\r\n\n  # d\n  e \\\n  .f # g\n\n";
    let tokens = python_tokens(&load("f-strings.loom"), text);
    assert_eq!(tokens, "if ( b , c ) : ⏎ e . f ⏎");
}

#[test]
fn every_way_to_run_a_spec_gives_the_same_tokens() {
    // Each spec is foreign text to the others, and so reaches their rules for errors too.
    let read = |spec: &Spec| std::fs::read_to_string(spec.path()).unwrap();
    let texts: Vec<_> = SPECS.iter().map(read).collect();
    for spec in SPECS {
        let grammar = spec.load().unwrap();
        for text in &texts {
            let ways = [
                (spec.included)(text),
                (spec.derived)(text),
                (spec.reader)(text).unwrap(),
                (spec.stream)(text).unwrap(),
            ];
            let expected = at_run_time::plain(&grammar, text);
            assert_eq!(ways, [expected; 4], "{}", spec.name);
        }
    }
}

#[track_caller]
fn assert_no_errors(spec: &str, files: &[String]) {
    let grammar = load(spec);
    for (index, file) in files.iter().enumerate() {
        assert_eq!(at_run_time::errors(&grammar, file), 0, "file {index}");
    }
}

#[test]
#[ignore = "needs Python"]
fn the_python_corpus_has_no_errors() {
    assert_no_errors("f-strings.loom", &Corpus::python().unwrap().files);
}

#[test]
fn the_lua_corpus_has_no_errors() {
    let (_, files) = corpus::lua(&Workspace::find().unwrap()).unwrap();
    assert_no_errors("lua.loom", &files);
}

#[test]
fn lines_become_templates_without_errors() {
    assert_eq!(
        derived::as_templates("  f(a.b, (c)) \"$\n\ng((\n"),
        "  \"f${a+b, (c)} \\\"\\$\",\n\"g${()}\",\n"
    );
    let rust = Corpus::rust(&Workspace::find().unwrap()).unwrap();
    assert_no_errors("template.loom", &[derived::as_templates(&rust.whole())]);
}

#[test]
fn each_line_gets_one_short_comment() {
    assert_eq!(
        derived::with_short_comments("ab = cd\n'/*'\n"),
        "ab = cd /* ab */\n'/ *' /* cd */\n"
    );
}

#[test]
fn regexes_and_substitutions_are_rewritten() {
    let text = "a / b / /`'/g; `}${{ c: `${d}` }}e`";
    let rewritten = derived::without_parser_feedback(&load("javascript.loom"), text);
    assert_eq!(rewritten.unwrap(), "a / b / 'xxx'; `}`({ c: ``(d)`` })`e`");
}
