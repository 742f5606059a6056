//! Part of Lexloom: the table format and the scanners.
