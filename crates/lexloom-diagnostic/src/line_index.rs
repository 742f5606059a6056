//! Between the offsets of a file's text and its lines.

use std::ops::Range;

/// A text, and where its lines start. LF, CRLF and CR each end one.
///
/// Lines are indexed from 0. A byte-order mark is no part of the first.
#[derive(Clone, Debug)]
pub struct LineIndex<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl<'t> LineIndex<'t> {
    /// Finds every line of `text`.
    pub fn new(text: &'t str) -> Self {
        let first = text.len() - text.trim_start_matches('\u{FEFF}').len();
        let breaks = text.match_indices(['\n', '\r']).map(|(at, _)| at);
        let breaks = breaks.filter(|&at| !text[at..].starts_with("\r\n"));
        let starts = [first].into_iter().chain(breaks.map(|at| at + 1)).collect();
        Self { text, starts }
    }

    /// The whole text.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// The line that holds this byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts[1..].partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its line end.
    pub fn line(&self, line: usize) -> Range<usize> {
        let start = self.starts[line];
        let end = self.starts.get(line + 1).map_or(self.text.len(), |&it| it);
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// Every [line](Self::line), in order.
    pub fn lines(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.starts.len()).map(|line| self.line(line))
    }

    /// The line and the column as an editor shows them: both from 1, and the column in characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        let before = self.text.get(self.starts[line]..offset).unwrap_or_default();
        (line + 1, before.chars().count() + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::LineIndex;

    #[test]
    fn counts_each_line_ending_once() {
        assert_eq!(LineIndex::new("a\r\nb\rc\néx").position(9), (4, 2));
        let lines: Vec<_> = LineIndex::new("a\r\n\rbc\n").lines().collect();
        assert_eq!(lines, [0..1, 3..3, 4..6, 7..7]);
    }

    #[test]
    fn a_byte_order_mark_takes_no_column() {
        let index = LineIndex::new("\u{FEFF}a");
        assert_eq!(index.line(0), 3..4);
        let positions = [0, 3, 4].map(|offset| index.position(offset));
        assert_eq!(positions, [(1, 1), (1, 1), (1, 2)]);
    }
}
