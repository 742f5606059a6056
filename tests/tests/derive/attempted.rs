//! Errors that keep their kind, and closing lines.

use lexloom::{Cause, Lexer, Lexloom, Reader, Tokens};

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(kind = Kind, skip " ", error(Option<Kind>, attempted))]
#[lexloom(fail("'[a-z]*", "this string is never closed", as = Str), fail("%", "no kind"))]
#[lexloom(test("'a' ? 1" => Str ! Byte))]
enum Token {
    #[regex("'[a-z]*'")]
    Str,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().ok())]
    Byte(u8),
    #[regex("x(?<unit>[a-z]*)(?<count>[0-9]+)")]
    Times { count: u8 },
    #[token("~", |_| Err::<(), _>(None))]
    Never,
    #[regex("<<(?<tag>[A-Z]+)", until_line = "{tag}")]
    #[regex("<-(?<tag>[A-Z]+)", until_indented_line = "{tag}", ignore(case))]
    Doc,
}

fn attempted(lex: &mut Lexer<Token>) -> Option<Kind> {
    lex.attempted()
}

#[test]
fn each_error_tells_the_kind_that_it_was_meant_to_be() {
    for (input, kind, cause) in [
        (
            "'ab",
            Some(Kind::Str),
            Cause::Failed("this string is never closed"),
        ),
        ("256", Some(Kind::Byte), Cause::Refused),
        ("xk256", Some(Kind::Times), Cause::InvalidField("count")),
        ("~", Some(Kind::Never), Cause::Refused),
        ("<<A\n A", Some(Kind::Doc), Cause::Unclosed),
        ("%", None, Cause::Failed("no kind")),
        ("?", None, Cause::Unmatched),
    ] {
        // Long input is lexed in another way.
        for input in [input.to_owned(), format!("{}{input}", "1 ".repeat(500))] {
            let (mut lexer, last) = (Token::lexer(&input), input.matches("1 ").count());
            let error = lexer.nth(last).unwrap().unwrap_err();
            assert_eq!((lexer.attempted(), lexer.cause()), (kind, Some(cause)));
            assert_eq!(error, kind.filter(|&kind| kind != Kind::Never));
            let mut reader = Reader::<Token, _>::new(input.as_bytes());
            assert!(reader.nth(last).unwrap().unwrap().is_err());
            assert_eq!((reader.attempted(), reader.cause()), (kind, Some(cause)));
            let tokens = Tokens::<Token>::new(&input);
            assert_eq!(
                (tokens.attempted(last), tokens.cause(last)),
                (kind, Some(cause))
            );
        }
    }
    let mut lexer = Token::lexer("256 1");
    assert_eq!(
        (lexer.nth(1), lexer.attempted()),
        (Some(Ok(Token::Byte(1))), None)
    );
    assert_eq!(
        Cause::InvalidField("count").to_string(),
        "this is not a valid value for `count`"
    );
}

#[test]
fn a_closing_line_is_a_whole_later_line() {
    for (input, end) in [
        ("<<A A\nAA\n A\nA \nA\r\nA", 16),
        ("<<A\nA", 5),
        ("<<A\nA\rA\nA\n", 9),
        ("<-A\n. a\n \ta\n", 11),
    ] {
        let mut lexer = Token::lexer(input);
        assert_eq!(
            (lexer.next(), lexer.span()),
            (Some(Ok(Token::Doc)), 0..end),
            "{input:?}"
        );
    }
}
