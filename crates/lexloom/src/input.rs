//! The kinds of input.

use core::fmt::Debug;
use core::ops::{Index, Range};

use lexloom_engine::part_of_text;

/// A range of bytes in the input.
pub type Span = Range<usize>;

/// What a [`Lexer`](crate::Lexer) reads: `str` or `[u8]`. No other type can implement it.
///
/// ```
/// use lexloom::Source;
///
/// assert_eq!(Source::slice("né", 1..3), Some("é"));
/// assert!(!Source::is_boundary("né", 2));
/// assert_eq!(Source::find_boundary("né", 2), 3);
/// ```
pub trait Source {
    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug + Copy
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// Whether the length is 0.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The part at `range`, if both its ends are [boundaries](Self::is_boundary).
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`, or `index` itself beyond the end.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(index)
    }

    #[doc(hidden)]
    const __SEALED: Sealed;

    #[doc(hidden)]
    const __IS_TEXT: bool;

    #[doc(hidden)]
    fn __whole(&self) -> Self::Slice<'_>;

    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// `None` for bytes that are not UTF-8.
    #[doc(hidden)]
    fn __text(&self) -> Option<&str>;

    /// Panics unless both ends are boundaries.
    #[doc(hidden)]
    fn __part(&self, range: Range<usize>) -> &Self;

    /// `None` unless both ends are boundaries.
    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __get(&self, range: Range<usize>) -> Option<&Self>;

    /// Never panics, so it costs nothing where the result goes unused.
    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __part_or_empty(&self, range: Range<usize>) -> &Self;

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __buffered(buffer: &lexloom_engine::Buffer) -> &Self;
}

/// Other crates cannot name this type, so they cannot implement [`Source`].
pub struct Sealed;

macro_rules! source {
    ($type:ty, is_text: $is_text:literal, bytes: $bytes:expr, text: $text:expr, boundary: $boundary:expr, part: $part:expr, buffered: $buffered:ident) => {
        impl Source for $type {
            type Slice<'a> = &'a $type;

            const __SEALED: Sealed = Sealed;
            const __IS_TEXT: bool = $is_text;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn slice(&self, range: Range<usize>) -> Option<&$type> {
                self.get(range)
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                $boundary(self, index)
            }

            #[inline(always)]
            fn __whole(&self) -> &$type {
                self
            }

            #[inline(always)]
            fn __bytes(&self) -> &[u8] {
                $bytes(self)
            }

            #[inline(always)]
            fn __text(&self) -> Option<&str> {
                $text(self)
            }

            #[inline(always)]
            fn __part(&self, range: Range<usize>) -> &Self {
                $part(self, range)
            }

            #[cfg(feature = "alloc")]
            fn __get(&self, range: Range<usize>) -> Option<&Self> {
                self.get(range)
            }

            #[cfg(feature = "alloc")]
            #[inline(always)]
            fn __part_or_empty(&self, range: Range<usize>) -> &Self {
                self.get(range).unwrap_or_default()
            }

            #[cfg(feature = "alloc")]
            #[inline(always)]
            fn __buffered(buffer: &lexloom_engine::Buffer) -> &Self {
                buffer.$buffered()
            }
        }
    };
}

source!(str, is_text: true, bytes: str::as_bytes, text: Some, boundary: str::is_char_boundary, part: part_of_text, buffered: text);
source!([u8], is_text: false, bytes: core::convert::identity, text: |it| core::str::from_utf8(it).ok(), boundary: is_within, part: Index::index, buffered: bytes);

#[inline]
fn is_within(bytes: &[u8], index: usize) -> bool {
    index <= bytes.len()
}
