//! A lexer generator: annotate a token enum, get a fast table-driven lexer.
