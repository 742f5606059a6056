//! Files that `lexloom generate` once wrote must give the same tokens for ever.
//!
//! `frozen/v1` holds the output, in table format 1, for `specs/template.loom` and
//! `specs/packet.loom`. Never generate it again: a new format gets a folder of its own.

use std::fmt::Debug;

use lexloom::{Lexloom, Reader};

#[path = "../frozen/v1/packet.rs"]
mod packet;

include!("../frozen/v1/template.rs");

const TEXT: &str = "# a\nSELECT größe f( a/b 1. 1..0xF <!--a--> (*(**)*) /*/**/*/ \
                    \"a${x}\\n!${\" #€\n";

const TOKENS: &str = "Heading:# a|Select:SELECT|Name:größe|Call:f|Paren:(|Path:a/b|Float:1.|\
                      Number:1|Range:..|Number:0xF|Markup:<!--a-->|Note:(*(**)*)|Quote:\"|\
                      Chars:a|Open:${|Name:x|Close:}|Escape:\\n|Chars:${|Quote:\"|Unknown:#|\
                      Unknown:€|";

fn show(token: Result<impl Debug, ()>, text: &str) -> String {
    format!("{:?}:{text}|", token.unwrap())
}

#[test]
fn text_short_long_and_streamed() {
    for copies in [1, 500] {
        let (input, expected) = (TEXT.repeat(copies), TOKENS.repeat(copies) + "End:|");
        let tokens = Template::lexer(&input).spanned();
        let whole: String = tokens
            .map(|(token, span)| show(token, &input[span]))
            .collect();
        assert_eq!(whole, expected);

        let mut reader = Reader::<Template, _>::new(input.as_bytes());
        let mut streamed = String::new();
        while let Some(token) = reader.next() {
            streamed += &show(token.unwrap(), reader.slice());
        }
        assert_eq!(streamed, expected);
    }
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
