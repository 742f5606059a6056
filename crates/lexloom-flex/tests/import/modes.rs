//! The saved start conditions and the calls of `yyless(0)` that a spec cannot follow. Those that it
//! can are in `scanners/saved.l`.

use crate::support::Imported;

/// Each of the scanner's `todo` lines must start so, and it must have one.
#[track_caller]
fn is_left_to_do(rules: &str, start: &str) {
    let todos = Imported::new(&format!("%x A B\n%%\n{rules}")).todos;
    let is_expected = todos.iter().all(|todo| todo.starts_with(start));
    assert!(is_expected && !todos.is_empty(), "{rules}: {todos:?}");
}

#[test]
fn a_variable_that_is_not_used_as_a_stack_is_left_to_do() {
    let rules = "a { back = YY_START; BEGIN A; }\n<A>z BEGIN(back);\n";
    Imported::exact(&format!("%x A\n%%\n{rules}"));
    for more in [
        "b BEGIN A;",
        "b BEGIN(back);",
        "<A>b BEGIN 0;",
        "<A>b back = B;",
        "<A>b back = YY_START;",
        "<A>b { back = YY_START; BEGIN B; }",
        "<A>b yy_push_state(B);",
        "b { BEGIN A; back = YY_START; }",
        "b { if (n) back = YY_START; BEGIN A; }",
        "b { back = YY_START; back = B; BEGIN A; }",
        "b { other = YY_START; BEGIN B; }\n<B>z BEGIN(back);",
        "%%\nvoid reset() { back = 0; }",
    ] {
        is_left_to_do(
            &format!("{rules}{more}"),
            "BEGIN: the start condition is computed",
        );
    }
}

#[test]
fn a_yyless_that_is_no_empty_match_is_left_to_do() {
    let enter = "a yy_push_state(A);\n";
    for rules in [
        "<A>. { yyless(0); BEGIN 0; }",
        "<A>. { yyless(1); yy_pop_state(); }",
        "<A>. { if (n) yyless(0); yy_pop_state(); }",
        "<A>bc { yyless(0); yy_pop_state(); }",
        "<A>b/c { yyless(0); yy_pop_state(); }",
        "<A>. { yyless(0); yy_pop_state(); }\n^b ;",
    ] {
        is_left_to_do(&format!("{enter}{rules}"), "yyless: `yyless` gives part");
    }
    is_left_to_do(
        &format!("{enter}<A>b {{ yyless(0); yy_pop_state(); }}\n<A>[a-z]+ return W;"),
        "[a-z]+: this rule takes a byte that an earlier rule gives back",
    );
}
