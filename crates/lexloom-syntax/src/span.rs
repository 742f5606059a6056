//! Places in a pattern's text.

use regex_syntax::ast;

/// A range of bytes in a pattern's text.
pub type Span = std::ops::Range<usize>;

pub(crate) fn span_of(span: &ast::Span) -> Span {
    span.start.offset..span.end.offset
}
