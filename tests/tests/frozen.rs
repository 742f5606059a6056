//! Specs that users have stored must give the same tokens for ever.
//!
//! Each folder in `frozen/` holds specs in one released syntax, which are never edited. The build
//! script generates their lexers again, as users must when the table format changes; the tokens
//! below are those of every earlier format. `stale.rs` shows what tells users to do so.

use std::fmt::Debug;

use lexloom::{Lexloom, Reader};

macro_rules! generated {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

generated!(markup packet script template);

use template::{Template, TemplateMode};

const TEXT: &str = "# a\nSELECT größe f( a/b 1. 1..0xF <!--a--> (*(**)*) /*/**/*/ \
                    \"a${x}\\n!${\" #€\n";

const TOKENS: &str = "Heading:# a|Select:SELECT|Name:größe|Call:f|Paren:(|Path:a/b|Float:1.|\
                      Number:1|Range:..|Number:0xF|Markup:<!--a-->|Note:(*(**)*)|Quote:\"|\
                      Chars:a|Open:${|Name:x|Close:}|Escape:\\n|Chars:${|Quote:\"|Unknown:#|\
                      Unknown:€|";

fn show(token: Result<impl Debug, ()>, text: &str) -> String {
    format!("{:?}:{text}|", token.unwrap())
}

/// Short, long and streamed, copies of `$text` give copies of `$tokens`, and then `$end`.
macro_rules! assert_tokens {
    ($lexer:ty, $text:expr, $tokens:expr, $end:expr) => {
        for copies in [1, 3, 500] {
            let (input, expected) = ($text.repeat(copies), $tokens.repeat(copies) + $end);
            let tokens = <$lexer>::lexer(&input).spanned();
            let whole: String = tokens
                .map(|(token, span)| show(token, &input[span]))
                .collect();
            assert_eq!(whole, expected);

            let mut reader = Reader::<$lexer, _>::new(input.as_bytes());
            let mut streamed = String::new();
            while let Some(token) = reader.next() {
                streamed += &show(token.unwrap(), reader.slice());
            }
            assert_eq!(streamed, expected);
        }
    };
}

#[test]
fn text_short_long_and_streamed() {
    assert_tokens!(Template, TEXT, TOKENS, "End:|");
}

#[test]
fn modes_and_their_limit() {
    let input = "\"${".repeat(33);
    let mut lex = Template::lexer(&input);
    assert_eq!(
        (lex.next(), lex.mode()),
        (Some(Ok(Template::Quote)), TemplateMode::Text)
    );
    assert_eq!(lex.take_while(Result::is_ok).count(), 63);
}

#[test]
fn bytes_names_and_labels() {
    let tokens = packet::Token::lexer(b"\xFF\xD8\x80\x81\xC3\x89TYPEGet\xFF");
    let names: Vec<_> = tokens.map(|token| token.map(|t| t.kind_name())).collect();
    let expected = [
        Ok("Source"),
        Ok("Error"),
        Ok("Mode"),
        Ok("type"),
        Ok("match"),
        Err(()),
    ];
    assert_eq!(names, expected);
    assert_eq!(Template::Range.kind_label(), "`..`");
}

#[test]
fn bets_that_are_won_and_lost() {
    let text = "café  = a<b; <i> f (x,(1),key:é 2)g(y) ";
    let tokens = "Name:café|Sign:=|Name:a|Sign:<|Name:b|Sign:;|Tag:<i>|Call:f|Open:(|Value:x|\
                          Open:(|Value:1|Close:)|Key:key|Colon::|Value:é 2|Close:)|Call:g|Open:(|\
                          Value:y|Close:)|";
    assert_tokens!(markup::Markup, text, tokens, "");
}

#[test]
fn groups_closers_and_causes() {
    let input = "r#\"a\"b\"# é=12 end ends 07 f (g 1) ".repeat(100) + "(";
    let (mut lex, mut found) = (script::Script::lexer(&input), String::new());
    while let Some(item) = lex.next() {
        let groups = ["hashes", "key", "value", "call"].map(|name| lex.group(name));
        let what = item.map_or_else(
            |()| lex.cause().unwrap().to_string(),
            |it| format!("{it:?}"),
        );
        found += &format!(
            "{what}:{}|",
            Vec::from_iter(groups.into_iter().flatten()).join(",")
        );
    }
    let tokens = "Raw:#|Pair:é,12|End:|Word:|a leading zero:|Word:f|Open:|Name:|Int:|Close:|";
    assert_eq!(found, tokens.repeat(100) + "Open:|a list is open:|");
}
