//! Errors and warnings, as data and as text.

use lexloom::runtime::Grammar;

use crate::load;

#[test]
fn an_error_has_every_diagnostic_in_order_and_shows_the_errors() {
    let spec = "\u{FEFF}É = /é(b/\r\nWord = /[a-z]+/\r\nIf = \"if\"\r\nB = \"b";
    let error = Grammar::from_spec(spec).unwrap_err();
    let found = error
        .diagnostics()
        .iter()
        .map(|it| (it.is_error(), &spec[it.span()]));
    assert!(
        found.eq([(true, "("), (false, "\"if\""), (true, "\"b")]),
        "{:?}",
        error.diagnostics()
    );
    let shown = error.to_string();
    let start = "error: unclosed group\nat line 1, column 7\n    É = /é(b/\n          ^\n\nerror: ";
    assert!(shown.starts_with(start), "{shown}");
    assert!(
        shown.contains("at line 4, column 5") && !shown.contains("warning"),
        "{shown}"
    );
    assert_eq!(format!("{error:?}").trim_start(), shown);
}

#[test]
fn warnings_stay_with_the_grammar() {
    let spec = String::from("Word = /[a-z]+/\nIf = \"if\"");
    let grammar = load(&spec);
    drop(spec);
    let [warning] = grammar.warnings() else {
        panic!("{:?}", grammar.warnings())
    };
    let related = warning.related().iter().map(|it| (it.message(), it.span()));
    assert!(related.eq([("`Word` hides it", 7..15)]));
    assert_eq!(
        (warning.span(), warning.rule(), warning.help().len()),
        (21..25, None, 1)
    );
    assert!(
        warning
            .to_string()
            .starts_with("warning: `If` can never win")
    );
    assert!(
        warning
            .to_string()
            .contains("note: `Word` hides it (line 1, column 8)")
    );
}

#[test]
fn many_errors_are_counted_and_none_can_steer_a_terminal() {
    let error = Grammar::from_spec(&"A = /(?&\x1B[2J)/\n".repeat(25)).unwrap_err();
    assert_eq!(error.diagnostics().len(), 25);
    assert!(error.to_string().ends_with("\n\nand 5 more"));
    assert!(!error.to_string().contains('\x1B'));
}

#[test]
fn every_start_of_a_spec_loads_or_shows_its_errors() {
    let spec = include_str!("../../specs/script.loom");
    let ends = (0..spec.len()).filter(|&end| spec.is_char_boundary(end));
    let errors = ends
        .step_by(7)
        .filter_map(|end| Grammar::from_spec(&spec[..end]).err());
    let shown = errors.inspect(|error| assert!(error.to_string().starts_with("error: ")));
    assert!(shown.count() > 20);
}
