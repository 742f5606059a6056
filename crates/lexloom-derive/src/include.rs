//! `include_lexer!`: load, read, compile, write.

use std::env;
use std::path::Path;

use lexloom_compiler::compile_file;
use lexloom_diagnostic::{Excerpt, LineIndex, plain_text};
use lexloom_grammar::read_spec;
use lexloom_rust::emit;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use crate::report;
use crate::spec_file::{SpecFile, load};

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let expansion = arguments.parse2(input).and_then(|(path, crate_path)| {
        let root = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let spec = load(Path::new(&root), &path.value())
            .map_err(|why| syn::Error::new(path.span(), why))?;
        Ok(lexer(&path, crate_path.as_ref(), &spec))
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

fn lexer(path: &LitStr, crate_path: Option<&TokenStream>, spec: &SpecFile) -> TokenStream {
    let SpecFile {
        absolute_path,
        text,
    } = spec;
    let reading = read_spec(text);
    let (diagnostics, stages) = compile_file(&reading);
    let mut output = emit::spec_tokens(&reading.grammar, crate_path, stages.as_ref());
    // The compiler tracks the files that `include_bytes!` reads, and drops the unused bytes.
    output.extend(quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#absolute_path);
    ));
    let lines = LineIndex::new(text);
    for diagnostic in &diagnostics {
        let message = plain_text(diagnostic, |part, _| {
            let (line, column) = lines.position(part.start);
            Some(Excerpt {
                place: Some(format!("{}:{line}:{column}", path.value())),
                text,
                part: Some(part.clone()),
            })
        });
        let (span, allows) = (path.span(), TokenStream::new());
        output.extend(report::tokens(
            diagnostic.severity,
            &message,
            span,
            span,
            &allows,
        ));
    }
    output
}
