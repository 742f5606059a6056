//! The procedural macros of `lexloom`, which re-exports and documents them.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod derive;
mod include;
mod report;
mod spec_file;

use proc_macro::TokenStream;

/// Makes an enum a lexer, from the patterns on its variants.
///
/// | on a variant | matches |
/// |---|---|
/// | `#[token("text")]` | exactly that text |
/// | `#[regex("[0-9]+")]` | a pattern in the `regex` crate's syntax |
/// | `#[nested("/*", "*/")]` | from the opener to its matching closer |
/// | `#[eof]` | the end of input, once |
/// | `#[unmatched]` | text that no rule matches, in place of an error |
///
/// `#[eof(callback)]` and `#[unmatched(callback)]` run a callback as a rule does.
/// After its pattern a rule may have a callback, `priority = N`, `ignore(case)`,
/// `until = "closer"`, `mode = M`, `[M, N]` or `*`, and `then = push(M)`, `switch(M)`, `pop` or
/// several in `[…]`. A named field takes the pattern's group of that name, `(?<name>…)`.
///
/// | in `#[lexloom(…)]` on the enum | effect |
/// |---|---|
/// | `skip "regex"`, `skip("regex", …)` | drops text; takes a rule's options |
/// | `fail("regex", "message", …)`, `fail(eof, "message", …)` | an error that says why |
/// | `subpattern name = "regex"` | names a pattern, for use as `(?&name)` |
/// | `extras = Type` | state that callbacks share |
/// | `error = Type`, `error(Type, callback)` | the error type, and how one is made |
/// | `utf8 = false` | the input is `[u8]` |
/// | `ignore(case)` | every rule matches in any case |
/// | `type T = Type`, `lifetime = 'a` | settles the enum's generics |
/// | `limit(dfa_states = N, …)` | raises or lowers a limit |
/// | `crate = path` | where `lexloom` is found |
///
/// The longest match wins; among those of equal length, the highest priority.
#[proc_macro_derive(Lexloom, attributes(lexloom, token, regex, nested, eof, unmatched))]
pub fn derive_lexloom(input: TokenStream) -> TokenStream {
    derive::expand(input.into()).into()
}

/// Defines the token enum and the lexer that a spec file describes.
///
/// `include_lexer!("src/json.loom")` takes a path from the package's root, and the package is
/// built again when that file changes. The enum is public, and is called `Token` unless the
/// spec has a `lexer Name` line.
///
/// If `lexloom` goes by another name, add it: `include_lexer!("a.loom", crate = ::name)`.
#[proc_macro]
pub fn include_lexer(input: TokenStream) -> TokenStream {
    include::expand(input.into()).into()
}
