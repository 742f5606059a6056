//! Small scanners that give the tokens of flex, or else a spec that is refused.

use lexloom_flex::{Options, import};

use crate::support::Imported;

#[test]
fn an_indented_rule_after_the_first_is_a_rule() {
    let scanner = r##"%%
[a-z]+ return A;
 "#".* ;
"##;
    assert_eq!(
        Imported::exact(scanner).tokens(b"x #no"),
        [("A".into(), 0..1)]
    );
}

#[test]
fn a_rule_may_touch_the_brace_of_a_scope() {
    let scanner = r"%x S
%%
a { BEGIN(S); return A; }
<S>{
b { BEGIN(INITIAL); return B; }
}c return C;
";
    assert_eq!(
        Imported::exact(scanner).tokens(b"abc"),
        [("A".into(), 0..1), ("B".into(), 1..2), ("C".into(), 2..3)]
    );
}

#[test]
fn old_directives_a_line_marker_and_words_after_a_block_are_passed_over() {
    let scanner = r#"%c
%r
# line 3 "x.l"
%{
int x;
%} end
%%
a return A;
"#;
    assert_eq!(Imported::exact(scanner).tokens(b"a"), [("A".into(), 0..1)]);
}

#[test]
fn an_action_that_only_reports_an_error_gives_an_error() {
    let scanner = r#"%%
[a-z]+ return ID;
. { yyerror("bad character"); }
"#;
    assert_eq!(
        Imported::exact(scanner).tokens(b"a?"),
        [("ID".into(), 0..1), ("error".into(), 1..2)]
    );
}

#[test]
fn a_start_condition_is_saved_and_restored() {
    let scanner = r#"%option noyywrap
%{
int back;
%}
%x C
%%
[a-z]+ return W;
"/*" { back = YY_START; BEGIN(C); }
<C>"*/" BEGIN(back);
<C>.|\n ;
%%
"#;
    assert_eq!(
        Imported::exact(scanner).tokens(b"a/*x*/b"),
        [("W".into(), 0..1), ("W".into(), 6..7)]
    );
}

#[test]
fn a_start_condition_is_left_without_reading() {
    let scanner = r#"%option noyywrap
%option stack
%x V
%%
"$" { yy_push_state(V); return P; }
";" return S;
<V>[a-z]+ return W;
<V>.|\n { yyless(0); yy_pop_state(); }
%%
"#;
    assert_eq!(
        Imported::exact(scanner).tokens(b"$a;"),
        [("P".into(), 0..1), ("W".into(), 1..2), ("S".into(), 2..3)]
    );
}

#[test]
fn a_guard_that_returns_an_error_is_left_to_do() {
    let scanner = r#"%option noyywrap
%{
int n;
%}
%x S
%%
\" { n = 0; BEGIN(S); }
<S>\" { BEGIN(INITIAL); return STR; }
<S>. { if (n > 99) { BEGIN(INITIAL); return BAD; } n++; }
%%
"#;
    assert_eq!(
        Imported::new(scanner).todos,
        [
            "BEGIN: the change of mode depends on a condition",
            "return BAD;: the token depends on a condition"
        ]
    );
}

#[test]
fn comments_nested_by_a_counter_are_left_to_do() {
    let scanner = r#"%option noyywrap
%{
int d;
%}
%x C
%%
[a-z]+ return W;
"(*" { d = 1; BEGIN(C); }
<C>"(*" d++;
<C>"*)" { if (--d == 0) BEGIN(INITIAL); }
<C>.|\n ;
%%
"#;
    assert_eq!(
        Imported::new(scanner).todos,
        ["BEGIN: the change of mode depends on a condition"]
    );
}

#[test]
fn input_that_the_scanner_changes_is_left_to_do() {
    let scanner = r"%{
#define YY_INPUT(b,r,m) { int c = getchar(); r = c == EOF ? 0 : (b[0] = tolower(c), 1); }
%}
%%
select return SELECT;
";
    assert_eq!(
        Imported::new(scanner).todos,
        ["YY_INPUT: `YY_INPUT` may change the text that the rules see"]
    );
}

#[test]
fn a_jflex_file_is_refused() {
    let scanner = r#"%%
%class X
%%
"a" { return A; }
"#;
    let error = import(scanner, &Options::default()).unwrap_err();
    assert_eq!(error.message, "this is a JFlex file, not a flex scanner");
}

#[test]
fn a_saved_condition_that_other_code_may_change_is_no_pop() {
    for change in ["reset(&back);", "back++;", "back += 1;"] {
        let scanner = format!(
            "%x K\n%%\n\"(\" {{ back = YY_START; BEGIN(K); }}\n<K>x {{ {change} }}\n<K>\")\" BEGIN(back);\n"
        );
        assert_eq!(Imported::new(&scanner).todos.len(), 1, "{change}");
    }
}

#[test]
fn actions_that_set_a_field_as_they_return_1_are_not_one_kind() {
    let scanner = "%%\nd { return tok.kind = D, 1; }\ne { return tok.kind = E, 1; }\n";
    assert_ne!(Imported::new(scanner).todos, [""; 0]);
}
