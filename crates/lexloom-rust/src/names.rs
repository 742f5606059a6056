//! Names that become Rust identifiers.

use std::collections::HashSet;

use lexloom_grammar::{Grammar, hides_function, is_reserved};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Strict and reserved keywords, of every edition, that `r#` turns into identifiers.
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// How a name of a lexer, kind or mode is spelt in Rust: with `r#` if it is a keyword.
pub fn rust_identifier(name: &str) -> String {
    let prefix = if KEYWORDS.contains(&name) { "r#" } else { "" };
    format!("{prefix}{name}")
}

/// The same grammar, with a Rust identifier in place of each name that is none.
pub fn with_rust_names(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    let kinds = grammar.kinds.iter_mut().map(|kind| &mut kind.name);
    make_identifiers(kinds.collect(), "Kind", hides_function);
    let modes = grammar.modes.iter_mut().map(|mode| &mut mode.name);
    make_identifiers(modes.collect(), "Mode", |_| false);
    grammar
}

/// Replaces each name that is no identifier, or `is_taken`, by `stem` and its index.
fn make_identifiers(names: Vec<&mut String>, stem: &str, is_taken: fn(&str) -> bool) {
    let in_use: HashSet<String> = names.iter().map(|name| name.to_string()).collect();
    for (index, name) in names.into_iter().enumerate() {
        let is_word =
            name.starts_with(|c| c == '_' || is_xid_start(c)) && name.chars().all(is_xid_continue);
        if !is_word || is_reserved(name) || is_taken(name) {
            *name = format!("{stem}{index}");
            while in_use.contains(name) {
                name.push('_');
            }
        }
    }
}
