//! Texts that are no scanners, and scanners that would cost too much.

use lexloom_flex::{Options, import};

use crate::support::Imported;

/// The error's message must start so, and point at the text `cause`.
#[track_caller]
fn refuses(scanner: &str, cause: &str, message: &str) {
    let error = import(scanner, &Options::default()).expect_err(message);
    assert!(error.message.starts_with(message), "{error:?}");
    assert_eq!(&scanner[error.cause().clone()], cause, "{error:?}");
}

#[test]
fn a_fault_is_reported_at_its_cause() {
    for (scanner, cause, message) in [
        ("", "", "this is not a flex scanner"),
        ("%{\n%%\n", "%{", "this `%{` has no `%}`"),
        ("/* a\n%%\n", "/*", "this comment is never closed"),
        ("/*\n%%\n*/", "", "the file ends before the rules"),
        ("%token A\n%%", "%token", "`%token` is no directive"),
        (
            "#include <a.h>\n%%",
            "#include <a.h>",
            "expected a definition",
        ),
        ("%x A, B\n%%", ", B", "expected names"),
        (
            "%x A A\n%%",
            "A",
            "the start condition `A` is declared twice",
        ),
        ("%option prefix=\"a\n%%", "\"", "this quote is never closed"),
        ("D\n%%", "D", "this definition has no pattern"),
        ("D a\nD b\n%%", "D", "`D` is defined twice"),
        (
            "D a /* b */\n%%\n{D}",
            " ",
            "a definition cannot hold a space",
        ),
        ("D a/b\n%%\n{D}", "/", "trailing context cannot stand"),
        (
            "D a{D}\n%%\n{D}",
            "{D}",
            "`D` is defined in terms of itself",
        ),
        ("D ^a\n%%\nb{D}", "{D}", "`D` starts with `^`"),
        ("%%\n{D}", "{D}", "`D` is not defined"),
        ("%%\n<A>a", "A", "the start condition `A` is not declared"),
        ("%%\n<= ;", "<", "expected start conditions"),
        ("%%\n<*>{\na ;", "{", "this `{` is never closed"),
        ("%%\na { {}\n%%", "{", "this `{` is never closed"),
        (
            "import a;\nimport b;\n%%\n%unicode\n%%\na {}",
            "%unicode",
            "this is a JFlex file",
        ),
        (
            "%%\nD = [0-9]\n%%\na {}",
            "D = [0-9]",
            "this is a JFlex file",
        ),
        (
            "%%\n%%\n\n<YYINITIAL> a {}",
            "<YYINITIAL> a {}",
            "this is a JFlex file",
        ),
        ("%%\n<<EOF>>a", "<<EOF>>", "`<<EOF>>` must be the whole"),
        ("%%\n\"a ;\n", "\"", "this quote is never closed"),
        ("%%\n[a ;\n", "[", "this `[` is never closed"),
        ("%%\n(a b)", "(", "this `(` is never closed"),
        ("%%\na)", ")", "this `)` closes nothing"),
        (
            "%%\n[z-a]",
            "z",
            "the range that starts here runs backwards",
        ),
        ("%%\n[[:word:]]", "[:word:]", "flex has no class"),
        ("%%\n*a", "*", "there is nothing to repeat"),
        ("%%\na{3,2}", "{3,2}", "this is not a valid count"),
        (
            "%%\na{99999999999}",
            "{99999999999}",
            "this is not a valid count",
        ),
        ("%%\n(?=a)", "=", "expected one of the flags"),
        ("%%\na/b$", "$", "a rule can have only one trailing context"),
        ("%%\n/* a */", "/", "a pattern is missing"),
        ("%%\na\n{ b; }", "{", "this brace belongs to no name"),
        ("%%\n[a]{-}b", "b", "expected a class"),
        ("%%\na\\", "\\", "this backslash escapes nothing"),
    ] {
        refuses(scanner, cause, message);
    }
}

/// Lines 1 to `count`, each of which refers to the one before it.
fn chain(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (1..=count).map(|at| line(at, at - 1) + "\n").collect()
}

#[test]
fn depth_is_refused_before_the_stack_runs_out() {
    let deep = |piece: &str| piece.repeat(100_000);
    refuses(&format!("%%\n{}", deep("(")), "(", "the pattern nests");
    refuses(&format!("%%\na{}", deep("+")), "+", "the pattern nests");
    refuses(
        &format!("%%\na {}{}", deep("{"), deep("}")),
        "{",
        "the action nests",
    );
    let names = chain(10_000, |at, before| format!("D{at} {{D{before}}}"));
    refuses(
        &format!("D0 a\n{names}%%\n{{D10000}}"),
        "{D9900}",
        "the pattern nests",
    );
    let macros = chain(10_000, |at, before| format!(" #define M{at} M{before}"));
    refuses(
        &format!("{macros}%%\na M10000;"),
        "M10000",
        "this macro expands",
    );
}

#[test]
fn growth_by_doubling_is_refused() {
    let names = chain(40, |at, before| format!("D{at} {{D{before}}}{{D{before}}}"));
    let scanner = format!("D0 a?\n{names}%%\n{{D40}}");
    refuses(&scanner, "{D40}", "this pattern is too large");
    refuses(
        "D {D}{D}$\n%%\n{D}",
        "{D}",
        "this definition expands without end",
    );
    let macros = chain(40, |at, before| {
        format!(" #define M{at}() M{before}() M{before}()")
    });
    refuses(
        &format!("{macros}%%\na M40();"),
        "M40()",
        "this macro expands",
    );
}

#[test]
fn there_are_no_more_start_conditions_than_modes() {
    let conditions = |count| chain(count, |at, _| format!("%s S{at}")) + "%%";
    Imported::exact(&conditions(254));
    refuses(
        &conditions(255),
        "S255",
        "a spec can have at most 255 modes",
    );
}
