//! Lexloom under parsers, most of them other people's.

use crate::example;

#[test]
fn lalrpop_parses_a_query() {
    assert_eq!(
        example!("with-lalrpop", ["cats AND NOT (dogs OR mice) or android"]).unwrap(),
        "(or (and cats (not (or dogs mice))) android)"
    );
}

#[test]
fn lalrpop_reports_errors_with_their_places() {
    assert_eq!(
        example!("with-lalrpop", ["a and ?"]).unwrap_err(),
        "Unexpected `?` at 6"
    );
    assert_eq!(
        example!("with-lalrpop", ["a and or"]).unwrap_err(),
        "Unrecognized token `Or` found at 6:8\nExpected one of \"word\", \"not\" or \"(\""
    );
}

#[test]
fn chumsky_adds_up_lists() {
    assert_eq!(
        example!("with-chumsky", ["[1, [2, 30], [], -4]"]).unwrap(),
        "29"
    );
}

#[test]
fn chumsky_recovers_from_errors_of_lexer_and_parser() {
    assert_eq!(
        example!("with-chumsky", ["[[1, ?], [2 3]]"]).unwrap_err(),
        "error at 5..6: found 'Invalid' expected Int, or 'Open'\n\
         error at 12..13: found 'Int' expected 'Comma', or 'Close'"
    );
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let error = example!("with-chumsky", [&"[".repeat(1000)]).unwrap_err();
    assert!(
        error.starts_with("error at 50..51: found 'Invalid'"),
        "{error}"
    );
    let error = example!("pratt", [&"(-".repeat(10_000)]).unwrap_err();
    assert_eq!(error, "error at 50..51: this is nested too deeply");
    let error = example!("with-winnow", [&"(-".repeat(10_000)]).unwrap_err();
    assert_eq!(error, "error at 50..51: expected less nesting, found `(`");
    let tree = example!("with-rowan", [&"(".repeat(1000)]).unwrap();
    assert_eq!(tree.matches("List").count(), 500);
}

#[test]
fn rowan_keeps_every_byte() {
    let expected = r#"Root@0..16
  Error@0..1 ")"
  List@1..16
    Open@1..2 "("
    Atom@2..3 "a"
    Space@3..5 "  "
    List@5..9
      Open@5..6 "("
      Atom@6..8 "é"
      Close@8..9 ")"
    Comment@9..12 "; c"
    Space@12..13 "\n"
    Error@13..16 "\"d)""#;
    assert_eq!(
        example!("with-rowan", [")(a  (é); c\n\"d)"]).unwrap(),
        expected
    );
}

#[test]
fn pratt_and_winnow_give_the_same_trees() {
    let source = ["let x = -1 + f(2, g()) * 4 - 5; (x - 1) / -x * 2;"];
    let trees = "(let x (- (+ (- 1) (* (f 2 (g)) 4)) 5))\n(* (/ (- x 1) (- x)) 2)";
    assert_eq!(example!("pratt", source).unwrap(), trees);
    assert_eq!(example!("with-winnow", source).unwrap(), trees);
}

#[test]
fn pratt_names_kinds_by_their_labels_and_recovers() {
    assert_eq!(
        example!("pratt", ["let 1 = 2; let y = 3 let z = 4px; ok; f(1 +"]).unwrap_err(),
        "error at 4..5: expected a name, found a number\n\
         error at 21..24: expected `+`, `-`, `*`, `/` or `;`, found `let`\n\
         error at 29..32: a number must not run into a name\n\
         error at 43..43: expected a name, a number, `-` or `(`, found end of input"
    );
}

#[test]
fn winnow_reports_its_first_error_with_labels() {
    for (source, message) in [
        (
            "1; let 1 = 2;",
            "error at 7..8: expected a name, found a number",
        ),
        (
            "f(1 +",
            "error at 5..5: expected a value, found end of input",
        ),
        ("(1;", "error at 2..3: expected `)`, found `;`"),
        ("1", "error at 1..1: expected `;`, found end of input"),
        ("4px;", "error at 0..3: a number must not run into a name"),
    ] {
        assert_eq!(example!("with-winnow", [source]).unwrap_err(), message);
    }
}
