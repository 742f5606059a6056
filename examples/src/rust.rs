//! Rust, with nested comments, raw strings and the lookahead that tells `1.` from `1..2`.

use std::fmt;

use lexloom::{Lexer, Lexloom};

/// A Rust token.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq, Eq)]
#[lexloom(extras = RawSearch, error = Error)]
#[lexloom(skip r"\p{Pattern_White_Space}+", skip r"\A\u{feff}")]
#[lexloom(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexloom(subpattern digits = "[0-9][0-9_]*")]
#[lexloom(subpattern exponent = "[eE][-+]?_*(?&digits)")]
#[lexloom(subpattern suffix = "[a-df-zA-DF-Z][a-zA-Z0-9_]*")]
#[lexloom(subpattern character = r"[^'\\\n]|\\.[^'\n]*")]
#[lexloom(subpattern quoted = r#""([^"\\]|\\(?s:.))*""#)]
pub enum Token {
    /// `// …`, documentation included.
    #[regex("//.*")]
    LineComment,

    /// `/* … /* … */ … */`
    #[nested("/*", "*/")]
    BlockComment,

    /// A word that is a keyword wherever it stands.
    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for")]
    #[regex("if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct")]
    #[regex("super|trait|true|type|unsafe|use|where|while")]
    Keyword,

    /// Any other word.
    #[regex("(?&name)")]
    Ident,

    /// `r#type`
    #[regex("r#(?&name)")]
    RawIdent,

    /// `'a`. The longer match makes `'a'` a character.
    #[regex("'(?&name)")]
    Lifetime,

    /// `1_000u32`, `0xff`
    #[regex("(?&digits)(?&suffix)?")]
    #[regex("0x[0-9a-fA-F_]+(?&suffix)?")]
    Int,

    /// `1.5e3`, and `1.` unless that begins `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&suffix)?")]
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    Float,

    /// `'x'`, `b'\n'`
    #[regex("b?'(?&character)'(?&name)?")]
    Char,

    /// `"…"`, `b"…"`, `c"…"`
    #[regex("[bc]?(?&quoted)(?&name)?")]
    Str,

    /// `r#"…"#`. No regex can count the `#`s, so a callback finds the end.
    /// A suffix, which only a macro could accept, is a token of its own.
    #[regex(r#"[bc]?r#*""#, raw_string)]
    RawStr,

    /// An operator or a delimiter, as long as it can be.
    #[regex(r"([-+*/%^&|!=<>]|<<|>>)=?|&&|\|\||->|=>|::|\.\.[.=]?")]
    #[regex(r"[.,;:@#$?~()\[\]{}]")]
    Punct,
}

/// How many bytes of a raw string have been searched in vain, so that a stream need not
/// search them again for each chunk.
#[derive(Clone, Copy, Debug, Default)]
pub struct RawSearch(usize);

/// Why some text is not Rust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    /// No rule matches, or a comment or string is never closed.
    #[default]
    Malformed,
    /// No quote is followed by this many `#`s.
    UnclosedRawString(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Malformed => f.write_str("malformed or unfinished token"),
            Self::UnclosedRawString(hashes) => {
                write!(f, "this raw string lacks its `\"{}`", "#".repeat(hashes))
            }
        }
    }
}

fn raw_string(lex: &mut Lexer<Token>) -> Result<(), Error> {
    let hashes = lex.slice().matches('#').count();
    let rest = lex.remainder().as_bytes();
    let searched = std::mem::take(&mut lex.extras.0);

    let closes =
        |candidate: &[u8]| candidate[0] == b'"' && candidate[1..].iter().all(|&b| b == b'#');
    if let Some(at) = rest[searched..].windows(1 + hashes).position(closes) {
        lex.bump(searched + at + 1 + hashes);
        return Ok(());
    }
    if lex.wait_for_input() {
        // This callback will run again, and what it returns now is dropped.
        lex.extras.0 = rest.len().saturating_sub(hashes);
    }
    lex.bump(rest.len());
    Err(Error::UnclosedRawString(hashes))
}
