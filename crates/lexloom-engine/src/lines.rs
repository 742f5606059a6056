//! Lines and columns, counted on demand from the last place asked for.

use core::ops::Range;

use crate::vectors::unusual_bytes;

/// A place in the input, as an editor shows it. Lines and columns start at 1.
///
/// `\n`, `\r\n` and a lone `\r` each end one line, as in the Language Server Protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in characters; in bytes for a lexer of bytes.
    pub column: usize,
    /// The column in UTF-16 code units; in bytes for a lexer of bytes.
    pub utf16_column: usize,
}

impl Position {
    /// The place after `count` ASCII characters of the same line.
    #[inline(always)]
    fn advanced(self, count: usize) -> Self {
        Self {
            column: self.column.saturating_add(count),
            utf16_column: self.utf16_column.saturating_add(count),
            ..self
        }
    }

    #[inline(always)]
    fn on_next_line(self) -> Self {
        Self {
            line: self.line.saturating_add(1),
            ..Lines::START.position
        }
    }
}

impl core::fmt::Display for Position {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Up to this far, as from one token to the next, it is quickest to step from one unusual byte to
/// the next. Further than that, whole blocks are counted.
const NEAR: usize = 256;

/// How far ahead of an offset the end of its line is looked for.
const SIGHT: usize = 96;

/// An offset and its position.
#[derive(Clone, Copy, Debug)]
pub struct Lines {
    offset: usize,
    position: Position,
    /// This many bytes from the offset on are each one column.
    plain: usize,
    /// The column of offset 0, and the same in UTF-16. A stream drops the start of a line.
    first_columns: (usize, usize),
    /// Bytes passed over, for tests that the time is linear.
    steps: usize,
}

impl Lines {
    /// The start of the input.
    pub const START: Self = Self {
        offset: 0,
        position: Position {
            line: 1,
            column: 1,
            utf16_column: 1,
        },
        plain: 0,
        first_columns: (1, 1),
        steps: 0,
    };

    /// Moves to `offset` and gives its position. The cost is the distance moved, and when that
    /// is back to an earlier line, the length of that line.
    #[inline(always)]
    pub fn seek(&mut self, input: &[u8], offset: usize, is_text: bool) -> Position {
        if offset.wrapping_sub(self.offset) > self.plain {
            return self.seek_beyond(input, offset, is_text);
        }
        self.position.advanced(offset - self.offset)
    }

    /// The position of a token's start.
    #[inline(always)]
    pub fn start_of(&mut self, input: &[u8], span: Range<usize>, is_text: bool) -> Position {
        match !is_text && span.is_empty() {
            true => self.end_of(input, span, is_text),
            false => self.seek(input, span.start, is_text),
        }
    }

    /// The position of a token's end. The count stays at its start, since going back from its end
    /// could cost a line.
    #[inline(always)]
    pub fn end_of(&mut self, input: &[u8], span: Range<usize>, is_text: bool) -> Position {
        // A stream of bytes does not wait for what follows a `\r`, so that must not matter.
        if !is_text && input[..span.end].ends_with(b"\r") {
            self.seek(input, span.start.min(span.end - 1), is_text);
            return self.peek(input, span.end - 1, is_text).on_next_line();
        }
        self.seek(input, span.start, is_text);
        self.peek(input, span.end, is_text)
    }

    /// The position of a later token's start. The count stays at the `current` token, since going back to
    /// that could cost a line.
    pub fn start_ahead_of(
        &mut self,
        input: &[u8],
        current: Range<usize>,
        later: Range<usize>,
        is_text: bool,
    ) -> Position {
        self.start_of(input, current, is_text);
        let mut copy = *self;
        let position = copy.start_of(input, later, is_text);
        self.steps = copy.steps;
        position
    }

    /// The position of `offset`, without moving there.
    #[inline(always)]
    fn peek(&mut self, input: &[u8], offset: usize, is_text: bool) -> Position {
        let mut copy = *self;
        let position = copy.seek(input, offset, is_text);
        self.steps = copy.steps;
        position
    }

    /// The bytes passed over so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    #[inline(never)]
    fn seek_beyond(&mut self, input: &[u8], offset: usize, is_text: bool) -> Position {
        self.steps = self.steps.wrapping_add(offset.abs_diff(self.offset));
        if offset.wrapping_sub(self.offset) <= NEAR {
            return self.step_to(input, offset, is_text);
        }
        let forward = offset >= self.offset;
        let (from, to) = if forward {
            (self.offset, offset)
        } else {
            (offset, self.offset)
        };
        let breaks = count_breaks(input, from, to);
        let Position {
            line,
            column,
            utf16_column,
        } = self.position;
        let line = if forward {
            line.saturating_add(breaks)
        } else {
            line - breaks
        };
        let (column, utf16_column) = if breaks > 0 {
            let line_start = (0..offset)
                .rfind(|&at| ends_line(input, at))
                .map_or(0, |at| at + 1);
            self.steps = self.steps.wrapping_add(offset - line_start);
            let (chars, units) = widths(&input[line_start..offset], is_text);
            let (column, utf16_column) = match line_start {
                0 => self.first_columns,
                _ => (1, 1),
            };
            (
                column.saturating_add(chars),
                utf16_column.saturating_add(units),
            )
        } else {
            let (chars, units) = widths(&input[from..to], is_text);
            if forward {
                (
                    column.saturating_add(chars),
                    utf16_column.saturating_add(units),
                )
            } else {
                (column - chars, utf16_column - units)
            }
        };
        *self = Self {
            offset,
            position: Position {
                line,
                column,
                utf16_column,
            },
            plain: 0,
            ..*self
        };
        self.position
    }

    #[inline(always)]
    fn step_to(&mut self, input: &[u8], offset: usize, is_text: bool) -> Position {
        let (mut at, mut position, mut plain) = (self.offset, self.position, self.plain);
        while at + plain < offset {
            (at, position) = (at + plain, position.advanced(plain));
            if ends_line(input, at) {
                position = position.on_next_line();
            } else {
                let starts_char = usize::from(!is_text || input[at] & 0xC0 != 0x80);
                let units = starts_char + usize::from(is_text && input[at] >= 0xF0);
                position.column = position.column.saturating_add(starts_char);
                position.utf16_column = position.utf16_column.saturating_add(units);
            }
            at += 1;
            plain = plain_length(&input[at..]);
        }
        (self.offset, self.position, self.plain) = (at, position, plain);
        position.advanced(offset - at)
    }

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, input: &[u8], count: usize, is_text: bool) {
        let first = self.peek(input, count, is_text);
        self.first_columns = (first.column, first.utf16_column);
        if self.offset < count {
            (self.offset, self.position, self.plain) = (count, first, 0);
        }
        self.offset -= count;
    }
}

/// How many bytes, as far as is quickly seen, come before a control or one beyond ASCII.
#[inline(always)]
fn plain_length(bytes: &[u8]) -> usize {
    let mut length = 0;
    while let Some(block) = bytes[length..]
        .first_chunk::<48>()
        .filter(|_| length < SIGHT)
    {
        let sixteen = |at: usize| unusual_bytes(block[at..].first_chunk().unwrap_or(&[0; 16]));
        let unusual = sixteen(0) as u64 | (sixteen(16) as u64) << 16 | (sixteen(32) as u64) << 32;
        if unusual != 0 {
            return length + unusual.trailing_zeros() as usize;
        }
        length += block.len();
    }
    length
}

fn ends_line(input: &[u8], at: usize) -> bool {
    input[at] == b'\n' || (input[at] == b'\r' && input.get(at + 1) != Some(&b'\n'))
}

/// Sums of this many ones fit a byte, which lets the counting loops use the widest vectors.
const BLOCK: usize = 192;

fn count_breaks(input: &[u8], from: usize, to: usize) -> usize {
    let blocks = input[from..to].chunks_exact(BLOCK);
    let mut breaks = (to - blocks.remainder().len()..to)
        .filter(|&at| ends_line(input, at))
        .count();
    for (block, start) in blocks.zip((from..).step_by(BLOCK)) {
        let (mut feeds, mut returns) = (0, 0);
        for &byte in block {
            feeds += u8::from(byte == b'\n');
            returns |= u8::from(byte == b'\r');
        }
        breaks += usize::from(feeds);
        if returns != 0 {
            let pairs = block.iter().zip(&block[1..]);
            let lone = pairs.map(|(&byte, &next)| u8::from((byte == b'\r') & (next != b'\n')));
            let last_is_lone = block[BLOCK - 1] == b'\r' && ends_line(input, start + BLOCK - 1);
            breaks += usize::from(lone.sum::<u8>() + u8::from(last_is_lone));
        }
    }
    breaks
}

/// The length of a piece of a line in characters and in UTF-16 code units.
fn widths(piece: &[u8], is_text: bool) -> (usize, usize) {
    if !is_text || piece.is_ascii() {
        return (piece.len(), piece.len());
    }
    let count = |test: fn(u8) -> bool| -> usize {
        let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
        piece
            .chunks(BLOCK)
            .map(|block| usize::from(in_block(block)))
            .sum()
    };
    let chars = count(|byte| byte & 0xC0 != 0x80);
    (chars, chars + count(|byte| byte >= 0xF0))
}

#[cfg(test)]
mod tests {
    use super::Lines;

    #[test]
    fn a_line_break_that_comes_in_two_chunks_counts_once() {
        let mut lines = Lines::START;
        assert_eq!(lines.end_of(b"a\r", 1..2, false).line, 2);
        assert_eq!(lines.start_of(b"a\r", 2..2, false).line, 2);
        assert_eq!(lines.start_of(b"a\r\nb", 3..4, false).line, 2);
    }

    #[test]
    fn a_long_move_ends_where_short_ones_do() {
        let text = "a🦀é\r\nb\rc\n\n語".repeat(200);
        let mut stepping = Lines::START;
        for (offset, _) in text.char_indices() {
            let mut leaping = Lines::START;
            assert_eq!(
                leaping.seek(text.as_bytes(), offset, true),
                stepping.seek(text.as_bytes(), offset, true)
            );
        }
    }

    #[test]
    fn every_move_between_two_offsets_gives_the_same_positions() {
        let text = "a🦀é\r\nb\rc\n\n語";
        let expected = [
            (0, 1, 1, 1),
            (1, 1, 2, 2),
            (5, 1, 3, 4),
            (7, 1, 4, 5),
            (8, 1, 5, 6),
            (9, 2, 1, 1),
            (10, 2, 2, 2),
            (11, 3, 1, 1),
            (12, 3, 2, 2),
            (13, 4, 1, 1),
            (14, 5, 1, 1),
            (17, 5, 2, 2),
        ];
        for (from, ..) in expected {
            for (offset, line, column, utf16_column) in expected {
                let mut lines = Lines::START;
                lines.seek(text.as_bytes(), from, true);
                let found = lines.seek(text.as_bytes(), offset, true);
                assert_eq!(
                    (found.line, found.column, found.utf16_column),
                    (line, column, utf16_column)
                );
            }
        }
    }
}
