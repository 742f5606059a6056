//! Part of Lexloom: the procedural macros.
