//! What actions come to.

use crate::support::Imported;

fn imported(code: &str, action: &str) -> Imported {
    Imported::new(&format!("%x S\n%{{\n{code}\n%}}\n%%\na+ {action}\n"))
}

#[test]
fn an_action_gives_a_token_and_changes_of_mode() {
    for (action, item) in [
        ("", "skip /a+/"),
        ("ECHO; /* return X; */ puts(\"return X;\");", "skip /a+/"),
        ("return(X);", "X = /a+/"),
        ("return (unsigned char) '\\n';", "Newline = /a+/"),
        ("return '\\x2b';", "Plus = /a+/"),
        ("return 0x102;", "Token258 = /a+/"),
        ("return yytext[0];", "LowerA = /a+/"),
        ("return yy::parser::token::X;", "X = /a+/"),
        ("return yy::parser::make_X(yytext, loc);", "X = /a+/"),
        ("return static_cast<int>(Kind::X);", "X = /a+/"),
        ("return yylval.X = 1, X;", "X = /a+/"),
        (
            "{ if (n) return X; else if (m) return X; else return X; }",
            "X = /a+/",
        ),
        ("{ for (;;) { if (n) break; } return X; }", "X = /a+/"),
        (
            "{ switch (n) { case 1: break; default: n++; } return X; }",
            "X = /a+/",
        ),
        ("{ if (!p) exit(1); return X; }", "X = /a+/"),
        ("stream.input(); input = 1;", "skip /a+/"),
        ("BEGIN S;", "skip /a+/ -> switch(S)"),
        ("BEGIN(1); BEGIN 0;", "skip /a+/ -> switch(S), switch(Main)"),
        (
            "yy_pop_state(); yy_push_state(S, yyscanner);",
            "skip /a+/ -> pop, push(S)",
        ),
    ] {
        let imported = imported("", action);
        assert_eq!(imported.items(), item, "{action}");
        assert_eq!(imported.warnings, [""; 0], "{action}");
    }
}

#[test]
fn the_macros_of_the_file_are_followed() {
    for (code, action, item) in [
        ("#define X 258", "return X;", "X = /a+/"),
        ("#define GIVE return", "GIVE X;", "X = /a+/"),
        (
            "#define T(x) \\\n  { n++; return T_##x; }",
            "T(X)",
            "T_X = /a+/",
        ),
        (
            "#define A(x) B(x)\n#define B(x) BEGIN x",
            "A(S);",
            "skip /a+/ -> switch(S)",
        ),
        (
            "#define COUNT n++\n#define LOOP LOOP",
            "COUNT; LOOP;",
            "skip /a+/",
        ),
    ] {
        let imported = imported(code, action);
        assert_eq!(imported.items(), item, "{code}");
        assert_eq!(imported.warnings, [""; 0], "{code}");
    }
}

#[test]
fn what_may_change_the_tokens_is_pointed_at_and_marked_in_the_spec() {
    let two_ways = "#if A\n#define R return X\n#else\n#define R return Y\n#endif";
    for (code, action, warning) in [
        ("", "REJECT;", "REJECT: `REJECT` passes the text on"),
        ("", "yyless(1); yyless(0);", "yyless: `yyless` gives part"),
        ("", "yymore();", "yymore: `yymore` joins"),
        ("", "unput('a');", "unput: `unput` puts text"),
        ("", "while (input() != 0);", "input: `input` reads on"),
        (
            "",
            "yypop_buffer_state();",
            "yypop_buffer_state: `yypop_buffer_state` changes the input",
        ),
        ("", "goto done;", "goto: `goto` jumps"),
        (
            "",
            "if (n) return X;",
            "return X;: the token depends on a condition",
        ),
        (
            "",
            "{ if (n) return Y; return X; }",
            "return Y;: the token depends",
        ),
        (
            "",
            "{ if (n) break; return X; }",
            "break;: the token depends",
        ),
        (
            "",
            "{\n#ifdef A\nreturn X;\n#endif\n}",
            "return X;: the token depends",
        ),
        (
            "",
            "return n ? X : Y;",
            "return n ? X : Y;: the token is computed",
        ),
        (
            "",
            "{ int t = f(); return t; }",
            "return t;: the token is computed",
        ),
        (
            "",
            "if (--n == 0) BEGIN 0;",
            "BEGIN: the change of mode depends",
        ),
        ("", "n && (BEGIN S);", "BEGIN: the change of mode depends"),
        (
            "",
            "BEGIN(saved);",
            "BEGIN: the start condition is computed",
        ),
        ("", "return 0;", "return 0;: flex ends the input here"),
        (
            "",
            "yyterminate();",
            "yyterminate();: flex ends the input here",
        ),
        (
            "",
            "{ puts(\"bad\"); exit(1); }",
            "exit: the scanner stops here",
        ),
        (
            "",
            "KEYWORD(X);",
            "KEYWORD: `KEYWORD` may be a macro that returns",
        ),
        ("", "\n  return X;", "return: this code belongs to no rule"),
        (
            "#define BACK yyless(0)",
            "BACK;",
            "BACK: `yyless` gives part",
        ),
        (two_ways, "R;", "R: `R` is defined in more than one way"),
        (
            "void g() { input(); }\nvoid f() { g(); }",
            "f();",
            "f: `f` reads on",
        ),
        (
            "void f(n) int n; { BEGIN S; }",
            "",
            "f: `f` changes the start condition from outside",
        ),
        (
            "#define YY_USER_INIT BEGIN S",
            "",
            "YY_USER_INIT: `YY_USER_INIT` steers",
        ),
    ] {
        let Imported { warnings, spec, .. } = imported(code, action);
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(warning)),
            "{warnings:?}"
        );
        assert_eq!(spec.matches("# TODO: ").count(), 1, "{spec}");
    }
}

#[test]
fn a_returned_first_byte_gives_a_token_for_each_character() {
    let imported = Imported::exact("%%\n\"+\" return ADD;\n[0-9] ;\n. return yytext[0];\n");
    assert_eq!(imported.lex("+-(x1"), "ADD:+ Minus:- LParen:( Char:x");
    assert!(!imported.spec.contains("Plus"));

    let warnings = Imported::new("%%\n[<>]= return *yytext;").warnings;
    assert_eq!(
        warnings,
        ["return *yytext;: the token is the text's first byte"]
    );
}

#[test]
fn an_end_of_input_that_goes_on_or_comes_twice_gets_a_warning() {
    let warnings = |rules: &str| Imported::new(&format!("%x S\n%%\n{rules}")).warnings;
    assert_eq!(warnings("<S><<EOF>> BEGIN 0;"), [""; 0]);
    assert_eq!(
        warnings("<<EOF>> |\na |\nb return 0;"),
        ["return 0;: flex ends the input here, and a lexer goes on"]
    );
    assert_eq!(
        warnings("<S><<EOF>> BEGIN 0;\n<<EOF>> return E;"),
        ["<<EOF>>: flex goes on to the `<<EOF>>` of the new start condition"]
    );
    assert_eq!(
        warnings("<<EOF>> return E;\n<S><<EOF>> return F;"),
        ["<<EOF>>: an earlier `<<EOF>>` already holds in a start condition of this one"]
    );
}
