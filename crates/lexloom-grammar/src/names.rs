//! Names that become Rust identifiers.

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

/// Whether no spelling makes `name` an identifier.
pub(crate) fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "Self" | "self" | "super" | "crate")
}
