//! Part of Lexloom: from a grammar to tables and Rust source.
