//! The Rust lexer, beside the compiler's own.

use std::fs;
use std::path::{Path, PathBuf};

use lexloom::{Lexloom, Span};
use lexloom_examples::rust::Token;
use rustc_lexer::{LiteralKind, TokenKind};

use crate::{assert_same, assert_streams_alike, example, run};

#[test]
fn agrees_with_rustc_lexer_on_the_sources_of_syn() {
    let mut tokens = 0;
    for path in sources_of_syn() {
        let source = fs::read_to_string(&path).unwrap();
        let expected = rustc_tokens(&source);
        assert_same(
            &our_tokens(&source),
            &expected,
            &format!("of {}", path.display()),
        );
        tokens += expected.len();
    }
    assert!(tokens > 100_000, "syn has only {tokens} tokens");
}

#[test]
fn streams_the_sources_of_syn() {
    for (path, size) in sources_of_syn()
        .into_iter()
        .zip([7, 61, 4099].into_iter().cycle())
    {
        assert_streams_alike::<Token>(&fs::read_to_string(path).unwrap(), size);
    }
}

#[test]
fn agrees_with_rustc_lexer_on_hard_cases() {
    let source = r####"
        /* a /* b */ /*/ c */ */ /**/ /***/ // é
        r"\" r#"a"b"# br###"é"## "#"### r#type rr"a" "a\"b\\" b"\
        " 'a 'a' '_ 'static '\'' '\u{1F980}' b'\\' 'é' '"'
        1. 1..2 1.max(2) 1._a 1.0.1 1e3 1E-_3f64 1f32 0x1e+3 0b1_0u8 0o7 größe
    "####;
    assert_same(
        &our_tokens(source),
        &rustc_tokens(source),
        "of the hard cases",
    );
    for size in 1..=32 {
        assert_streams_alike::<Token>(source, size);
    }
}

#[test]
fn an_unclosed_token_is_one_error_to_the_end() {
    for source in ["a /* /* */ b", "a r##\"b\"# c", "a \"b\\\" c"] {
        let tokens = Token::lexer(source)
            .spanned()
            .map(|(token, span)| (token.ok(), span));
        let expected = [(Some(Token::Ident), 0..1), (None, 2..source.len())];
        assert_eq!(tokens.collect::<Vec<_>>(), expected);
        assert_streams_alike::<Token>(source, 1);
    }
}

#[test]
fn the_program_prints_positions() {
    let expected = r#"1:1 Keyword "let"
1:5 Ident "é"
1:6 Punct ">>="
2:2 Str "c\"a\""
2:7 RawStr "cr\"\\\"""#;
    assert_eq!(
        example!("rust-tokens", [], "let é>>=\n c\"a\" cr\"\\\"").unwrap(),
        expected
    );
    assert_eq!(
        example!("rust-tokens", [], "\n r##\"a\"#").unwrap_err(),
        "error at 2:2: this raw string lacks its `\"##`"
    );
}

/// Our tokens as `rustc_lexer` has them: it leaves keywords and joining operators to the parser.
fn our_tokens(source: &str) -> Vec<(Token, Span)> {
    let mut tokens = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        match token.unwrap_or_else(|error| panic!("{error}: {:?}", &source[span.clone()])) {
            Token::Keyword => tokens.push((Token::Ident, span)),
            Token::Punct => tokens.extend(span.map(|at| (Token::Punct, at..at + 1))),
            token => tokens.push((token, span)),
        }
    }
    tokens
}

fn rustc_tokens(source: &str) -> Vec<(Token, Span)> {
    let mut end = 0;
    let mut tokens = Vec::new();
    while end < source.len() {
        let token = first_token(&source[end..]);
        end += token.len;
        let kind = match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::Unknown => panic!("rustc_lexer finds no token before byte {end}"),
            TokenKind::LineComment => Token::LineComment,
            TokenKind::BlockComment { .. } => Token::BlockComment,
            TokenKind::Ident => Token::Ident,
            TokenKind::RawIdent => Token::RawIdent,
            TokenKind::Lifetime { .. } => Token::Lifetime,
            TokenKind::Literal { kind, .. } => match kind {
                LiteralKind::Int { .. } => Token::Int,
                LiteralKind::Float { .. } => Token::Float,
                LiteralKind::Char { .. } | LiteralKind::Byte { .. } => Token::Char,
                LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } => Token::Str,
                LiteralKind::RawStr { .. } | LiteralKind::RawByteStr { .. } => Token::RawStr,
            },
            _ => Token::Punct,
        };
        tokens.push((kind, end - token.len..end));
    }
    tokens
}

/// The published `rustc_lexer` is older than C strings, which are lexed as byte strings are.
fn first_token(rest: &str) -> rustc_lexer::Token {
    if ["c\"", "cr\"", "cr#"]
        .iter()
        .any(|opener| rest.starts_with(opener))
    {
        return rustc_lexer::first_token(&format!("b{}", &rest[1..]));
    }
    rustc_lexer::first_token(rest)
}

/// The derive depends on `syn`, so Cargo has its sources at hand.
fn sources_of_syn() -> Vec<PathBuf> {
    let cargo = |arguments: &[&str]| run(env!("CARGO"), arguments, b"").unwrap();
    let version = cargo(&["--version", "--verbose"]);
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .unwrap();
    let metadata = cargo(&["metadata", "--format-version=1", "--filter-platform", host]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap();

    let mut files = Vec::new();
    for syn in packages.iter().filter(|package| package["name"] == "syn") {
        let manifest = Path::new(syn["manifest_path"].as_str().unwrap());
        add_rust_files(manifest.parent().unwrap(), &mut files);
    }
    assert!(files.len() > 50, "syn has only {} files", files.len());
    files.sort();
    files
}

fn add_rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            add_rust_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}
