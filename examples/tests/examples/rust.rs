//! The Rust lexers, derived and from the spec, beside the compiler's own.

use std::fs;
use std::path::{Path, PathBuf};

use lexloom::{Lexloom, Span};
use lexloom_examples::rust::Token;
use rustc_lexer::{LiteralKind, TokenKind};

use crate::{assert_each_is, assert_same, assert_streams_alike, assert_tokens, example, run};

lexloom::include_lexer!("specs/rust.loom");

#[test]
fn agrees_with_rustc_lexer_on_the_sources_of_syn() {
    let mut tokens = 0;
    for path in sources_of_syn() {
        let source = fs::read_to_string(&path).unwrap();
        tokens += assert_both_agree(&source, &format!("of {}", path.display()));
    }
    assert!(tokens > 100_000, "syn has only {tokens} tokens");
}

#[test]
fn streams_the_sources_of_syn() {
    for (path, size) in sources_of_syn()
        .into_iter()
        .zip([7, 61, 4099].into_iter().cycle())
    {
        assert_both_stream(&fs::read_to_string(path).unwrap(), size);
    }
}

#[test]
fn agrees_with_rustc_lexer_on_hard_cases() {
    let source = r####"
        /* a /* b */ /*/ c */ */ /**/ /***/ // é
        r"\" r#"a"b"# br###"é"## "#"### r#type rr"a" "a\"b\\" b"\
        " 'a 'a' '_ 'static '\'' '\u{1F980}' b'\\' 'é' '"'
        1. 1..2 1.max(2) 1._a 1.0.1 1e3 1E-_3f64 1f32 0x1e+3 0b1_0u8 0o7 größe
        1.e3 1..=2 1.0e+3_f32 1.5px 0xffg 0b_1 1.é "a"b 'a'b b'\x7f' c"a" cr#"a"#
        <'a,'b> 'é 'a: '\n' ' ' r#r r #a br b'a' #!a a<<=b...c
    "####;
    assert_both_agree(source, "of the hard cases");
    for size in 1..=32 {
        assert_both_stream(source, size);
    }
}

#[test]
fn agrees_with_rustc_lexer_on_shebangs() {
    for source in ["#!/bin/sh -[\nfn", "#!", "#![a]", " #!/bin/sh", "\n#!a"] {
        assert_both_agree(source, &format!("of {source:?}"));
        assert_both_stream(source, 1);
    }
}

/// The Rust Reference has these, but the published `rustc_lexer` is older.
#[test]
fn an_attribute_may_have_space_and_comments_before_its_bracket() {
    let source = "#! // a\n/* b */ [";
    assert_tokens::<Rust>(
        source,
        "Hash(#) Bang(!) LineComment(// a) BlockComment(/* b */) LBracket([)",
    );
    assert_tokens::<Token>(
        source,
        "Punct(#) Punct(!) LineComment(// a) BlockComment(/* b */) Punct([)",
    );
    assert_tokens::<Rust>("#! // [\na", "Shebang(#! // [) Ident(a)");
    assert_tokens::<Token>("#! // [\na", "Shebang(#! // [) Ident(a)");
}

#[test]
fn the_spec_names_keywords_and_joins_operators() {
    assert_tokens::<Rust>(
        "fn fns r#fn 'r#fn >>= ..=",
        "KwFn(fn) Ident(fns) RawIdent(r#fn) Lifetime('r#fn) GtGtEq(>>=) DotDotEq(..=)",
    );
}

#[test]
fn the_spec_says_what_is_wrong() {
    assert_each_is::<Rust>(
        "<this number is malformed>",
        &["0x", "0xg", "0b12", "0o8", "1e", "1.0em"],
    );
    assert_each_is::<Rust>(
        "<these quotes must hold one character or one escape>",
        &["''", "'ab'", r"'\q'", r"b'\x1'"],
    );
    assert_each_is::<Rust>("<this string has a bad escape>", &[r#""\q""#, r#""\u{}""#]);
    assert_each_is::<Rust>("<this string is never closed>", &["\"a\nb", "b\"\\"]);
    assert_each_is::<Rust>("<this is never closed>", &["/* /* */", "r##\"a\"#"]);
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
    assert_eq!(
        example!("rust-tokens", [], "€ \"a").unwrap_err(),
        "error at 1:1: no rule matches this text\nerror at 1:3: this string is never closed"
    );
}

/// Gives the number of tokens.
#[track_caller]
fn assert_both_agree(source: &str, context: &str) -> usize {
    let expected = rustc_tokens(source);
    assert_same(
        &our_tokens::<Token>(source),
        &expected,
        &format!("{context}, derived"),
    );
    assert_same(
        &our_tokens::<Rust>(source),
        &expected,
        &format!("{context}, from the spec"),
    );
    expected.len()
}

#[track_caller]
fn assert_both_stream(source: &str, size: usize) {
    assert_streams_alike::<Token>(source, size);
    assert_streams_alike::<Rust>(source, size);
}

/// Our tokens as `rustc_lexer` has them: it leaves keywords and joining operators to the parser.
fn our_tokens<'s, T>(source: &'s str) -> Vec<(&'static str, Span)>
where
    T: Lexloom<'s, Source = str, Extras = ()>,
{
    let mut tokens = Vec::new();
    for (token, span) in T::lexer(source).spanned() {
        let token = token.unwrap_or_else(|_| panic!("no token: {:?}", &source[span.clone()]));
        match token.kind_name() {
            kind @ ("Shebang" | "LineComment" | "BlockComment" | "Ident" | "RawIdent"
            | "Lifetime" | "Int" | "Float" | "Char" | "Str" | "RawStr") => {
                tokens.push((kind, span))
            }
            kind if kind == "Keyword" || kind.starts_with("Kw") => tokens.push(("Ident", span)),
            _ => tokens.extend(span.map(|at| ("Punct", at..at + 1))),
        }
    }
    tokens
}

fn rustc_tokens(source: &str) -> Vec<(&'static str, Span)> {
    let shebang = rustc_lexer::strip_shebang(source);
    let mut end = shebang.unwrap_or(0);
    let mut tokens = Vec::from_iter(shebang.map(|end| ("Shebang", 0..end)));
    while end < source.len() {
        let token = first_token(&source[end..]);
        end += token.len;
        let kind = match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::Unknown => panic!("rustc_lexer finds no token before byte {end}"),
            TokenKind::LineComment => "LineComment",
            TokenKind::BlockComment { .. } => "BlockComment",
            TokenKind::Ident => "Ident",
            TokenKind::RawIdent => "RawIdent",
            TokenKind::Lifetime { .. } => "Lifetime",
            TokenKind::Literal { kind, .. } => match kind {
                LiteralKind::Int { .. } => "Int",
                LiteralKind::Float { .. } => "Float",
                LiteralKind::Char { .. } | LiteralKind::Byte { .. } => "Char",
                LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } => "Str",
                LiteralKind::RawStr { .. } | LiteralKind::RawByteStr { .. } => "RawStr",
            },
            _ => "Punct",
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
