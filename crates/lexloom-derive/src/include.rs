//! `include_lexer!`: load, read, compile, write.

use std::path::{Path, PathBuf};

use lexloom_compiler::{compile, emit};
use lexloom_grammar::read_spec;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use crate::report::{self, Excerpt};

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let expansion = arguments.parse2(input).and_then(|(path, crate_path)| {
        let text = load(&path.value()).map_err(|why| syn::Error::new(path.span(), why))?;
        Ok(lexer(&path, crate_path.as_ref(), &text))
    });
    expansion.unwrap_or_else(syn::Error::into_compile_error)
}

fn arguments(input: ParseStream<'_>) -> syn::Result<(LitStr, Option<TokenStream>)> {
    let path = input.parse().map_err(|error| {
        let message = "expected a spec's path, as in `include_lexer!(\"src/json.loom\")`";
        syn::Error::new(error.span(), message)
    })?;
    let mut crate_path = None;
    if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        input.parse::<Token![crate]>()?;
        input.parse::<Token![=]>()?;
        crate_path = Some(input.parse::<syn::Path>()?.into_token_stream());
        input.parse::<Option<Token![,]>>()?;
    }
    Ok((path, crate_path))
}

fn lexer(path: &LitStr, crate_path: Option<&TokenStream>, text: &str) -> TokenStream {
    let reading = read_spec(text);
    let compilation = compile(&reading.grammar);
    let mut output = emit::spec_tokens(&reading.grammar, crate_path, compilation.stages.as_ref());
    output.extend(rebuild_on_change(path));
    let mut diagnostics = [reading.diagnostics.clone(), compilation.diagnostics].concat();
    diagnostics.sort_by_key(|diagnostic| reading.range(diagnostic.primary.site).start);
    for diagnostic in &diagnostics {
        let message = report::text(diagnostic, |label, _| {
            let part = reading.locate(label);
            let (line, column) = position(text, part.start);
            Some(Excerpt {
                place: Some(format!("{}:{line}:{column}", path.value())),
                text,
                part: Some(part),
            })
        });
        let (span, allows) = (path.span(), TokenStream::new());
        output.extend(report::tokens(diagnostic, &message, span, span, &allows));
    }
    output
}

/// The compiler tracks the files that `include_bytes!` reads, and drops the unused bytes.
fn rebuild_on_change(path: &LitStr) -> TokenStream {
    let root = Path::new(&path.value())
        .is_relative()
        .then(|| quote!(::core::env!("CARGO_MANIFEST_DIR"), "/",));
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(::core::concat!(#root #path));
    )
}

fn load(path: &str) -> Result<String, String> {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let full = root.unwrap_or_default().join(path);
    let unreadable = |error: std::io::Error| {
        let reason = match error.kind() {
            std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
            _ => error.to_string(),
        };
        format!(
            "cannot read `{path}`: {reason}\nhelp: the path starts at the folder of `Cargo.toml`"
        )
    };
    if !std::fs::metadata(&full).map_err(unreadable)?.is_file() {
        return Err(format!("`{path}` is not a file"));
    }
    let bytes = std::fs::read(&full).map_err(unreadable)?;
    decode(&bytes).map_err(|why| format!("`{path}` {why}\nhelp: save it as UTF-8"))
}

/// Reads UTF-8 or UTF-16. Without a byte-order mark, UTF-16 shows by the NUL in a first letter.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("is in UTF-32".to_owned()),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => u16::from_be_bytes,
        _ => {
            return str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let at = error.valid_up_to();
                let (line, _) = position(&String::from_utf8_lossy(&bytes[..at]), at);
                format!(
                    "is not UTF-8: line {line} holds the byte 0x{:02X}",
                    bytes[at]
                )
            });
        }
    };
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>();
    (text.ok().filter(|_| odd.is_empty())).ok_or_else(|| "is not valid UTF-16".to_owned())
}

/// The line and the column, in characters, both from 1.
fn position(text: &str, offset: usize) -> (usize, usize) {
    let before = text[..offset].trim_start_matches('\u{FEFF}');
    let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let column = before
        .chars()
        .rev()
        .take_while(|c| !matches!(c, '\n' | '\r'));
    (line, 1 + column.count())
}

#[cfg(test)]
mod tests {
    use super::{decode, position};

    #[test]
    fn decodes_utf16_with_or_without_a_mark() {
        for text in ["A = \"é😀\"", "\u{FEFF}A = \"é😀\""] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(decode(&bytes).as_deref(), Ok(text));
                assert!(decode(&bytes[..bytes.len() - 1]).is_err());
            }
        }
    }

    #[test]
    fn names_the_byte_of_another_encoding() {
        let error = decode(b"A = \"a\"\r\nB = \"\xE9\"").unwrap_err();
        assert_eq!(error, "is not UTF-8: line 2 holds the byte 0xE9");
    }

    #[test]
    fn counts_each_line_ending_once() {
        assert_eq!(position("a\r\nb\rc\néx", 9), (4, 2));
        assert_eq!(position("\u{FEFF}a", 3), (1, 1));
    }
}
