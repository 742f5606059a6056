//! What actions come to.

use crate::support::Imported;

fn scanner(code: &str, action: &str) -> String {
    format!("%x S\n%{{\n{code}\n%}}\n%%\na+ {action}\n")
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
        ("yyerror(\"no way\");", "fail /a+/ \"no way\""),
        (
            "{ cfg_yyerror(p, m); BEGIN S; }",
            "fail /a+/ \"invalid input\" -> switch(S)",
        ),
        ("{ yyerror(\"no way\"); return X; }", "X = /a+/"),
        ("BEGIN S;", "skip /a+/ -> switch(S)"),
        ("BEGIN(1); BEGIN 0;", "skip /a+/ -> switch(S), switch(Main)"),
        (
            "yy_pop_state(); yy_push_state(S, yyscanner);",
            "skip /a+/ -> pop, push(S)",
        ),
    ] {
        let imported = Imported::exact(&scanner("", action));
        assert_eq!(imported.items(), item, "{action}");
    }
}

#[test]
fn the_macros_of_the_file_are_followed() {
    for (code, action, item) in [
        ("#define X 258", "return X;", "X = /a+/"),
        ("#define GIVE return", "GIVE X;", "X = /a+/"),
        (
            "#define PUSH yy_push_state",
            "PUSH(S);",
            "skip /a+/ -> push(S)",
        ),
        (
            "#define RET(x) return x\n#define R RET",
            "R(X);",
            "X = /a+/",
        ),
        (
            "#define DO(...) do { __VA_ARGS__; } while (0)",
            "DO(n++, BEGIN(S));",
            "skip /a+/ -> switch(S)",
        ),
        ("#ifndef R\n#define R return X\n#endif", "R;", "X = /a+/"),
        (
            "static const int ident = 300;",
            "return ident;",
            "ident = /a+/",
        ),
        ("enum { END, X };", "return X;", "X = /a+/"),
        (
            "void check() { if (!p) exit(1); }",
            "{ check(); FILE f; if (ON) n++; }",
            "skip /a+/",
        ),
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
        let imported = Imported::exact(&scanner(code, action));
        assert_eq!(imported.items(), item, "{code}");
    }
}

#[test]
fn what_may_change_the_tokens_is_pointed_at_and_marked_in_the_spec() {
    let two_ways = "#if A\n#define R return X\n#else\n#define R return Y\n#endif";
    for (code, action, todo) in [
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
        (
            "",
            "if (n) yyerror(m);",
            "yyerror: this may report an error",
        ),
        ("", "driver.error(m);", "error: this may report an error"),
        ("", "fputs(m, stderr);", "stderr: this may report an error"),
        (
            "#define YY_INPUT(b, r, m) r = get(b)",
            "",
            "YY_INPUT: `YY_INPUT` may change",
        ),
        ("#define YY_BREAK", "", "YY_BREAK: `YY_BREAK` decides"),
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
        (
            "",
            "{ GIVE(X) }",
            "GIVE: `GIVE` may be a macro that returns",
        ),
        ("", "GIVE X;", "GIVE: `GIVE` may be a macro that returns"),
        (
            "",
            "YY_GIVE(X);",
            "YY_GIVE: `YY_GIVE` may be a macro that returns",
        ),
        (
            "",
            "{ enter(S); return X; }",
            "enter: `enter` may change the start",
        ),
        (
            "",
            "{ POP_STATE(); return X; }",
            "POP_STATE: `POP_STATE` may change the start",
        ),
        (
            "#define LESS yyless",
            "LESS(1);",
            "LESS(1): `yyless` gives part",
        ),
        (
            "#ifdef A\n#define R return X\n#endif",
            "R;",
            "R: `R` is defined under an `#if`",
        ),
        (
            "",
            "{ int t; f(&t); return t; }",
            "return t;: the token is computed",
        ),
        (
            "int first = X;",
            "return first;",
            "return first;: the token is computed",
        ),
        (
            "#define END (0)",
            "return END;",
            "return END;: flex ends the input",
        ),
        (
            "enum kind { X = 256, END = 0 };",
            "return END;",
            "return END;: flex ends the input",
        ),
        (
            "enum { END, X };",
            "return END;",
            "return END;: flex ends the input",
        ),
        ("", "return YYEOF;", "return YYEOF;: flex ends the input"),
        (
            "void die() { _exit(1); }",
            "die();",
            "die: the scanner stops here",
        ),
        (
            "",
            "{ if (n) YY_BREAK; return X; }",
            "YY_BREAK;: the token depends",
        ),
        (
            "",
            "\n%{\nreturn X;\n%}",
            "return: this code belongs to no rule",
        ),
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
        let Imported { todos, spec, .. } = Imported::new(&scanner(code, action));
        assert!(
            matches!(&todos[..], [only] if only.starts_with(todo)),
            "{action}: {todos:?}"
        );
        assert_eq!(spec.matches("todo \"").count(), 1, "{spec}");
    }
}

#[test]
fn a_returned_first_byte_gives_a_token_for_each_character() {
    let imported = Imported::exact("%%\n\"+\" return ADD;\n[0-9] ;\n. return yytext[0];\n");
    assert_eq!(imported.lex("+-(x1"), "ADD:+ Minus:- LParen:( Char:x");
    assert!(!imported.spec.contains("Plus"));

    let todos = Imported::new("%%\n[<>]= return *yytext;").todos;
    assert_eq!(
        todos,
        ["return *yytext;: the token is the text's first byte"]
    );
}

#[test]
fn an_end_of_input_that_goes_on_or_comes_twice_is_pointed_at() {
    let todos = |rules: &str| Imported::new(&format!("%x S\n%%\n{rules}")).todos;
    assert_eq!(todos("<S><<EOF>> BEGIN 0;"), [""; 0]);
    assert_eq!(
        todos("<<EOF>> |\na |\nb return 0;"),
        ["return 0;: flex ends the input here, and a lexer goes on"]
    );
    assert_eq!(
        todos("<S><<EOF>> BEGIN 0;\n<<EOF>> return E;"),
        ["<<EOF>>: flex goes on to the `<<EOF>>` of the new start condition"]
    );
    assert_eq!(
        Imported::new("%x S\n%%\n<<EOF>> return E;\n<S><<EOF>> return F;").warnings,
        ["<<EOF>>: an earlier `<<EOF>>` already holds in a start condition of this one"]
    );
}

#[test]
fn an_end_of_input_that_exits_is_an_error_only_if_its_status_is() {
    let lexed = |status| {
        let scanner = format!("%%\na return A;\n<<EOF>> {{ puts(\"done\"); exit({status}); }}");
        Imported::exact(&scanner).lex("a")
    };
    assert_eq!([0, 1].map(lexed), ["A:a", "A:a error:"]);
}

#[test]
fn an_end_of_input_that_calls_yyerror_is_an_error() {
    for rest in ["", "yyterminate();", "BEGIN 0;"] {
        let scanner = format!("%%\na return A;\n<<EOF>> {{ yyerror(m); {rest} }}");
        assert_eq!(Imported::exact(&scanner).lex("a"), "A:a error:", "{rest}");
    }
}

#[test]
fn a_yyterminate_that_goes_on_is_pointed_at() {
    let scanner = "%x S\n #define yyterminate() BEGIN S\n%%\n<S><<EOF>> return E;";
    assert_eq!(
        Imported::new(scanner).todos,
        ["%%: flex goes on to the `<<EOF>>` of the new start condition"]
    );
}

#[test]
fn actions_that_set_a_kind_and_return_the_same_value_are_left_to_do() {
    let todos = |value| {
        let rules =
            format!("%%\na {{ t.kind = A; return {value}; }}\nb {{ set(B); return {value}; }}");
        Imported::new(&rules).todos.len()
    };
    assert_eq!(["1", "true", "TRUE", "OPERATOR"].map(todos), [2, 2, 2, 0]);
    Imported::exact("%%\na return 1;\nb return 1;\nc { n++; return 1; }");
}
