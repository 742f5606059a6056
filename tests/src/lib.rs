//! Tests that use Lexloom as an outsider would.
