//! Modes, nesting, lookahead, and the kinds that no pattern yields.

use lexloom::Lexloom;

use crate::check;

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(skip " ", skip("!", mode = Text, then = switch(Raw)))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = [Text, Raw], then = pop)]
    Quote,
    #[token("{", mode = Text, then = push(Main))]
    Open,
    #[token("}", then = pop)]
    Close,
    #[regex(r#"[^"{!]+"#, mode = Text)]
    #[regex(r#"[^"]+"#, mode = Raw)]
    Chars,
}

#[test]
fn modes_form_a_stack() {
    let expected = "Quote@0..1 Chars@1..3 Open@3..4 Name@5..6 Close@6..7 Quote@7..8 Name@9..10";
    check::<Token>(r#""a { b}" c"#, expected);
}

#[test]
fn a_switch_leaves_the_stack_alone_and_a_spare_pop_does_nothing() {
    check::<Token>(
        r#""!{"}a"#,
        "Quote@0..1 Chars@2..3 Quote@3..4 Close@4..5 Name@5..6",
    );
}

#[test]
fn the_modes_have_an_enum() {
    let mut lex = Token::lexer(r#""!a""#);
    let mut modes = vec![lex.mode()];
    while lex.next().is_some() {
        modes.push(lex.mode());
    }
    use TokenMode::{Main, Raw, Text};
    assert_eq!(modes, [Main, Text, Raw, Main]);
}

#[test]
fn a_mode_change_comes_before_the_callback() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Probe {
        #[token("(", |lex| lex.mode(), then = push(Inner))]
        Seen(ProbeMode),
        #[token(")", |_| false, mode = Inner, then = pop)]
        Refused,
    }
    check::<Probe>("()(", "Seen(Inner)@0..1 !()@1..2 Seen(Inner)@2..3");
}

#[test]
fn a_nested_rule_runs_to_its_own_closer() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Nest<'s> {
        #[nested("/*", "*/")]
        Comment(&'s str),
        #[nested("do", "od", |lex| lex.slice().len(), ignore(case))]
        Block(usize),
        #[token("/")]
        Slash,
    }
    check::<Nest>("/*/**/*//", r#"Comment("/*/**/*/")@0..8 Slash@8..9"#);
    check::<Nest>("DO do OD od/* /**/", "Block(11)@0..11 !()@11..18");
}

#[test]
fn the_end_and_unmatched_text_can_be_tokens() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip " ")]
    enum Total<'s> {
        #[token("abc")]
        Abc,
        #[token("no", |_| false)]
        Refused,
        #[unmatched]
        Unknown(&'s str),
        #[eof]
        End,
    }
    check::<Total>("", "End@0..0");
    check::<Total>(
        "ab é no ",
        r#"Unknown("ab")@0..2 Unknown("é")@3..5 !()@6..8 End@9..9"#,
    );
}

#[test]
fn the_end_and_unmatched_text_can_run_callbacks() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(extras = usize)]
    enum Counted {
        #[token("(", |lex| lex.extras += 1)]
        Open,
        #[unmatched(|lex| lex.slice().to_uppercase())]
        Unknown(String),
        #[eof(callback = |lex| lex.extras == 0)]
        End,
    }
    check::<Counted>("é", r#"Unknown("É")@0..2 End@2..2"#);
    check::<Counted>("(", "Open@0..1 !()@1..1");
}

#[test]
fn patterns_may_look_around_and_be_lazy() {
    #[derive(Lexloom, Debug)]
    #[lexloom(skip r"\s")]
    enum Look {
        #[regex(r"[0-9]+\.(?!\.)")]
        Float,
        #[regex("[0-9]+")]
        Int,
        #[token("..")]
        Range,
        #[regex("(?m:^)#")]
        Heading,
        #[regex("<(?s:.*?)>")]
        Tag,
    }
    check::<Look>(
        "1..2. #\n#",
        "Int@0..1 Range@1..3 Float@3..5 !()@6..7 Heading@8..9",
    );
    check::<Look>("<a><\n>", "Tag@0..3 Tag@3..6");
}
