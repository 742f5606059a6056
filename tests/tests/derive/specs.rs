//! Spec files through `include_lexer!`.

use std::collections::BTreeSet;

use lexloom::{Lexloom, include_lexer};

use crate::check;

include_lexer!("specs/template.loom");
include_lexer!("specs/packet.loom");

#[test]
fn the_earlier_rule_wins() {
    let expected = "Select@0..6 Name@7..14 Path@15..18 Number@19..23 Call@24..25 Paren@25..26";
    check::<Template>(
        "SeLeCt selects a/b 0XfF f(",
        &format!("{expected} End@26..26"),
    );
}

#[test]
fn modes_nesting_and_unmatched_text_work_as_in_the_derive() {
    let expected = "Quote@0..1 Open@1..3 Note@11..19 Close@19..20 Escape@20..22 Chars@23..25 \
                    Quote@25..26 Unknown@26..27 End@27..27";
    check::<Template>(r#""${/*/**/*/(*(**)*)}\"!${"?"#, expected);
    let mut lex = Template::lexer("\"");
    lex.next();
    assert_eq!(lex.mode(), TemplateMode::Text);
}

#[test]
fn bytes_and_awkward_names() {
    let expected = "Source@0..2 Error@2..3 Mode@3..5 type@5..9 match@9..12 Some@12..13 !()@13..14";
    check::<Token>(b"\xFF\xD8\x80\xC3\x89TYPEGet\n\xFF", expected);
    assert_eq!(Token::r#type.kind_name(), "type");
    assert_eq!(Token::Source.kind_label(), r"`\xff\xd8`");
}

#[test]
fn kinds_are_plain_values_in_the_order_written() {
    let kinds: BTreeSet<Template> = Template::lexer("1 a 2").flatten().collect();
    assert!(
        kinds
            .into_iter()
            .eq([Template::Name, Template::Number, Template::End])
    );
    assert_eq!(Template::Heading as usize, 1);
    assert_eq!(Template::Quote.kind_label(), "`\"`");
}
