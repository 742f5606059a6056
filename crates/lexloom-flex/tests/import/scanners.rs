//! Whole scanners, and the specs that they give.

use std::fs;
use std::path::{Path, PathBuf};

use snapbox::{Data, assert_data_eq};

use crate::support::Imported;

/// The path and the text of each. Beside it lie its spec and a sample of its input.
pub fn scanners() -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import/scanners");
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let paths = paths.filter(|path| path.extension().unwrap() == "l");
    let found: Vec<_> = (paths.map(|it| (it.clone(), fs::read_to_string(it).unwrap()))).collect();
    assert!(!found.is_empty());
    found
}

#[test]
fn each_scanner_gives_the_spec_beside_it() {
    for (path, text) in scanners() {
        let expected = Data::read_from(&path.with_extension("loom"), None);
        assert_data_eq!(Imported::exact(&text).spec, expected.raw());
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for (_, text) in scanners() {
        let spec = Imported::exact(&text).spec;
        let (marked, cut) = (format!("\u{FEFF}{text}"), text.trim_end().to_owned());
        for saved in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            marked,
            cut,
        ] {
            assert_eq!(Imported::exact(&saved).spec, spec);
        }
    }
}

#[test]
fn the_example_in_the_manual_is_true() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/guide/from-flex.md");
    let page = fs::read_to_string(path).unwrap();
    let block = |fence| {
        page.split_once(fence)
            .unwrap()
            .1
            .split("```")
            .next()
            .unwrap()
    };
    assert_eq!(Imported::exact(block("```lex\n")).spec, block("```text\n"));
}

#[test]
fn the_default_rule_drops_one_byte_at_a_time() {
    let rules = "%%\nabc return ABC;\nb return B;\n";
    assert_eq!(Imported::exact(rules).lex("abd"), "B:b");
    let strict = Imported::exact(&format!("%option nodefault\n{rules}"));
    assert_eq!(strict.lex("bab"), "B:b error:ab");
    assert!(
        !Imported::exact("%%\n.|\\n return ANY;")
            .spec
            .contains("skip")
    );
}

#[test]
fn a_start_condition_needs_no_rules() {
    let scanner = "%x EMPTY\n%%\na { BEGIN EMPTY; return A; }\n";
    assert_eq!(Imported::exact(scanner).lex("aa"), "A:a");
    let strict = Imported::exact(&format!("%option nodefault\n{scanner}"));
    assert_eq!(strict.lex("aa"), "A:a error:a");
    assert_eq!(Imported::exact("%%").lex("aa"), "");
}

#[test]
fn the_end_of_input_follows_the_start_condition() {
    let rules = "%x A B\n%%\na BEGIN A;\nb BEGIN B;\n";
    let ends = |more: &str| {
        let imported = Imported::exact(&format!("{rules}{more}"));
        ["", "a", "b"].map(|input| imported.lex(input))
    };
    assert_eq!(ends("<<EOF>> return E;"), ["E:", "E:", "E:"]);
    assert_eq!(ends("<0><<EOF>> return E;"), ["E:", "", ""]);
    assert_eq!(
        ends("<A><<EOF>> yyterminate();\n<<EOF>> return E;"),
        ["E:", "", "E:"]
    );
    assert_eq!(ends("<B>{\n<<EOF>> die(\"open\");\n}"), ["", "", "error:"]);
}

#[test]
fn names_that_are_reserved_or_taken_are_changed() {
    let scanner = "%x Main self\na-b x\na_b y\n%%\n{a-b} { BEGIN Main; return skip; }\n\
                   <Main>{a_b} { BEGIN self; return skip_; }\n<self>p return '+';\n\
                   <self>q return Plus;\n<self>r return type;\n";
    let tokens = Imported::exact(scanner).lex("yxxypqr");
    assert_eq!(tokens, "skip_2:x skip_:y Plus_:p Plus:q type:r");
}

#[test]
fn rules_stand_wherever_flex_reads_them() {
    for (rules, tokens) in [
        (
            " int n;\na return A;\n\tb return B;\n /* c return C; */",
            "A:a B:b",
        ),
        ("<*>{\n}\n  b return B;", "B:b"),
        ("<*>{\"a\" return A;\n}b return B;", "A:a B:b"),
        ("<*>{\n<*>{\n}}c return C;", "C:c"),
        (
            "%{\n%} int n;\na %{ return A; %} dropped\nb return B;",
            "A:a B:b",
        ),
        (
            "%type return T;\n%line\t{ n++; }\nc return C;\n%%\nint n;",
            "C:c",
        ),
    ] {
        assert_eq!(
            Imported::exact(&format!("%%\n{rules}")).lex("abc"),
            tokens,
            "{rules}"
        );
    }
    assert_eq!(
        Imported::new("%%\n<*>{\n} c return C;").todos,
        ["c: this code belongs to no rule, but may steer the scanner"]
    );
}

#[test]
fn a_separator_in_a_comment_is_no_sign_of_jflex() {
    for above in ["/*\n%%\n*/", "%{\n/*\n%%\n*/\n%}"] {
        let scanner = format!("{above}\n%%\n[a] return A;");
        assert_eq!(Imported::exact(&scanner).lex("a"), "A:a");
    }
}
