//! Who wins among matches of one length.

use lexloom::Lexloom;

use crate::check;

/// Pins a rule's default priority between two rivals that match the same texts.
macro_rules! assert_priority {
    (#[$($rule:tt)*] on $text:literal is between $below:literal and $above:literal) => {{
        #[derive(Lexloom, Debug)]
        #[allow(deprecated)]
        enum Wins {
            #[$($rule)*]
            Rule,
            #[regex(".+", priority = $below)]
            Rival,
        }
        #[derive(Lexloom, Debug)]
        #[allow(deprecated)]
        enum Loses {
            #[$($rule)*]
            Rule,
            #[regex(".+", priority = $above)]
            Rival,
        }
        check::<Wins>($text, &format!("Rule@0..{}", $text.len()));
        check::<Loses>($text, &format!("Rival@0..{}", $text.len()));
    }};
}

#[test]
fn a_token_counts_two_for_each_byte() {
    assert_priority!(#[token("aé")] on "aé" is between 5 and 7);
}

#[test]
fn a_regex_counts_two_for_each_required_character() {
    assert_priority!(#[regex("aé[0-9]")] on "aé1" is between 5 and 7);
    assert_priority!(#[regex("abc|d")] on "abc" is between 1 and 3);
    assert_priority!(#[regex("(ab){2,}c*")] on "ababc" is between 7 and 9);
}

#[test]
fn common_overlaps_need_no_priority() {
    #[derive(Lexloom, Debug)]
    #[lexloom(skip r"\s", skip "//.*")]
    enum Token {
        #[regex("[a-z]+")]
        #[regex("[a-c_]+")]
        Name,
        #[token("a")]
        A,
        #[token("let")]
        Let,
    }
    check::<Token>(
        "a ab // x\nlet lets",
        "A@0..1 Name@2..4 Let@10..13 Name@14..18",
    );
}

#[test]
fn length_comes_before_priority() {
    #[derive(Lexloom, Debug)]
    enum Token {
        #[token(".", priority = 99)]
        Dot,
        #[token("...", priority = 0)]
        Ellipsis,
    }
    check::<Token>(".....", "Ellipsis@0..3 Dot@3..4 Dot@4..5");
}
