//! The Rust compiler's lexer.

use std::hint::black_box;
use std::mem::discriminant;

use anyhow::{Result, bail};
use lexloom_bench::HandWritten;
use lexloom_bench::grammars::Checksum;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

pub const RUST: HandWritten = HandWritten {
    name: "`ra-ap-rustc_lexer` 0.160",
    spec: "rust.loom",
    rewrite: None,
    consumer,
    words,
};

fn consumer(text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut start = 0;
    for token in tokenize(text, FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        // A kind has fields and no number, but it must still be worked out.
        black_box(discriminant(&token.kind));
        sum.add(0, start..end);
        start = end;
    }
    sum.0
}

fn words(text: &str) -> Result<usize> {
    let mut count = 0;
    for token in tokenize(text, FrontmatterAllowed::No) {
        match token.kind {
            TokenKind::Ident | TokenKind::RawIdent => count += 1,
            TokenKind::Unknown
            | TokenKind::InvalidIdent
            | TokenKind::UnknownPrefix
            | TokenKind::UnknownPrefixLifetime => bail!("rustc's lexer gives {token:?}"),
            _ => {}
        }
    }
    Ok(count)
}
