//! Lexloom under other people's parsers.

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
