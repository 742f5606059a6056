//! The grammar of words, spaces and punctuation, and its variants that are known at build time.

use lexloom::Lexloom;

/// Defines the grammar with these patterns for a word and for punctuation, and any further kind.
macro_rules! grammar {
    ($name:ident, $word:literal, $punctuation:literal $(, #[$rule:meta] $kind:ident)?) => {
        #[derive(Lexloom, Clone, Copy, PartialEq)]
        #[lexloom(skip r"\s+")]
        pub enum $name {
            #[regex($word)]
            Word,
            #[regex($punctuation)]
            Punctuation,
            $(#[$rule] $kind,)?
        }
    };
}

grammar! { Words, r"\w+", r"[^\w\s]" }
grammar! { BoundedWords, r"\w+\b", r"[^\w\s]" }
grammar! { Keys, r"\w+", r"[^\w\s]", #[regex(r"\w+(?=\s*=)", priority = 3)] Key }

// A quote is no punctuation here, so that an unclosed string is the same error in both.
grammar! { RegexStrings, r"\w+", r#"[^\w\s"]"#, #[regex(r#""[^"]*""#)] String }
grammar! { UntilStrings, r"\w+", r#"[^\w\s"]"#, #[token("\"", until = "\"")] String }

grammar! { RegexComments, r"\w+", r"[^\w\s]", #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment }
grammar! { NestedComments, r"\w+", r"[^\w\s]", #[nested("/*", "*/")] Comment }
