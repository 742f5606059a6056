//! Part of Lexloom: Thompson's construction.
