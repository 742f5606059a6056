//! Part of Lexloom: regex text to a pattern tree with spans.
