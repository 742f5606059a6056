//! Rust, with nested comments, raw strings and the lookahead that tells `1.` from `1..2`.

use lexloom::Lexloom;

/// A Rust token.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq, Eq)]
#[lexloom(skip r"\p{Pattern_White_Space}+", skip r"\A\u{feff}")]
#[lexloom(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexloom(subpattern digits = "[0-9][0-9_]*")]
#[lexloom(subpattern exponent = "[eE][-+]?_*(?&digits)")]
#[lexloom(subpattern suffix = "[a-df-zA-DF-Z][a-zA-Z0-9_]*")]
#[lexloom(subpattern character = r"[^'\\\n]|\\.[^'\n]*")]
#[lexloom(subpattern string = r#"[bc]?"([^"\\]|\\(?s:.))*"#)]
#[lexloom(fail(r"(?&string)\\?", "this string is never closed"))]
pub enum Token {
    /// `#!/bin/sh` on the first line, unless a `[` makes it an attribute.
    #[regex(r"\A\u{feff}?#!(?!(\s|//.*\n|/\*([^*]|\*+[^*/])*\*+/)*\[).*")]
    Shebang,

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
    #[regex(r#"(?&string)"(?&name)?"#)]
    Str,

    /// `r#"…"#`, closed by as many `#`s as opened it.
    /// A suffix, which only a macro could accept, is a token of its own.
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = "\"{hashes}")]
    RawStr,

    /// An operator or a delimiter, as long as it can be.
    #[regex(r"([-+*/%^&|!=<>]|<<|>>)=?|&&|\|\||->|=>|::|\.\.[.=]?")]
    #[regex(r"[.,;:@#$?~()\[\]{}]")]
    Punct,
}
