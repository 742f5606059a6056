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
    assert_no_errors("python.loom", &Corpus::python().unwrap().files);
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
