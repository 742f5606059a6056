//! Names that no token or mode can have.

/// Whether no spelling makes `name` an identifier.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "Self" | "self" | "super" | "crate")
}

/// Whether a variant of this name would hide a function of the trait `Lexloom`.
pub fn hides_function(name: &str) -> bool {
    matches!(name, "lexer" | "lexer_with_extras")
}
