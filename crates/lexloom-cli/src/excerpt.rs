//! The lines that one diagnostic shows: cut down if they are long, and safe to print.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::escape::{is_unprintable, printable};
use crate::source::Source;

/// A line of up to this many bytes is shown whole.
const LONG_LINE: usize = 200;

/// The bytes kept on either side of each end of a label, in a longer line.
const CONTEXT: usize = 32;

/// A source, and where its lines start. LF, CRLF and CR each end one.
pub struct LineIndex<'s> {
    source: &'s Source,
    starts: Vec<usize>,
}

impl<'s> LineIndex<'s> {
    pub fn new(source: &'s Source) -> Self {
        let text = &source.text;
        let breaks = text.match_indices(['\n', '\r']).map(|(at, _)| at);
        let breaks = breaks.filter(|&at| !text[at..].starts_with("\r\n"));
        let starts = [0].into_iter().chain(breaks.map(|at| at + 1)).collect();
        Self { source, starts }
    }

    fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// A line without its line end.
    fn line(&self, line: usize) -> Range<usize> {
        let (text, start) = (&self.source.text, self.starts[line]);
        let end = self.starts.get(line + 1).copied().unwrap_or(text.len());
        start..start + text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// The start of the character that holds this byte.
    fn boundary(&self, offset: usize) -> usize {
        let text = &self.source.text;
        let found = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        found.unwrap_or(0)
    }

    /// The part of a range that lies in its first line.
    fn clip(&self, range: &Range<usize>) -> Range<usize> {
        let line = self.line(self.line_of(range.start));
        let start = self.boundary(range.start.min(line.end));
        start..self.boundary(range.end.clamp(start, line.end))
    }
}

/// What `codespan-reporting` is given in the place of the file.
pub struct Excerpt {
    name: String,
    text: String,
    /// Each line's bytes in `text`, and its number in the file.
    lines: Vec<(Range<usize>, usize)>,
    /// The first label's column in the file.
    column: usize,
    /// Where each label lies in `text`.
    pub labels: Vec<Range<usize>>,
}

impl Excerpt {
    /// The excerpt for these ranges of the source, the primary one first.
    pub fn new(index: &LineIndex<'_>, ranges: &[Range<usize>]) -> Self {
        let ranges: Vec<_> = ranges.iter().map(|range| index.clip(range)).collect();
        let first = ranges[0].start;
        let before_first = &index.source.text[index.starts[index.line_of(first)]..first];
        let mut excerpt = Self {
            name: printable(&index.source.name),
            text: String::new(),
            lines: Vec::new(),
            column: before_first.chars().count() + 1,
            labels: vec![0..0; ranges.len()],
        };
        let mut lines: Vec<_> = ranges.iter().map(|r| index.line_of(r.start)).collect();
        lines.sort_unstable();
        lines.dedup();
        for (at, &line) in lines.iter().enumerate() {
            excerpt.add_line(index, line, &ranges);
            // The renderer prints a gap of one line, and marks any longer one.
            let next = lines.get(at + 1).copied().unwrap_or(line);
            for between in (line + 1..next).take(2) {
                excerpt.add_line(index, between, &[]);
            }
        }
        excerpt
    }

    fn add_line(&mut self, index: &LineIndex<'_>, line: usize, ranges: &[Range<usize>]) {
        let (whole, start) = (index.line(line), self.text.len());
        let mut reached = whole.start;
        for piece in pieces(index, &whole, ranges) {
            if piece.start > reached {
                self.text.push('…');
            }
            for (at, c) in index.source.text[piece.clone()].char_indices() {
                self.place_labels(ranges, piece.start + at);
                self.text.push(stand_in(c));
            }
            self.place_labels(ranges, piece.end);
            reached = piece.end;
        }
        if reached < whole.end {
            self.text.push('…');
        }
        self.text.push('\n');
        self.lines.push((start..self.text.len(), line + 1));
    }

    /// Notes that the source's `offset` is where the text now ends.
    fn place_labels(&mut self, ranges: &[Range<usize>], offset: usize) {
        for (label, range) in self.labels.iter_mut().zip(ranges) {
            if range.start == offset {
                label.start = self.text.len();
            }
            if range.end == offset {
                label.end = self.text.len();
            }
        }
    }
}

/// The parts of a line to show, in order and apart.
fn pieces(
    index: &LineIndex<'_>,
    line: &Range<usize>,
    labels: &[Range<usize>],
) -> Vec<Range<usize>> {
    if line.len() <= LONG_LINE {
        return vec![line.clone()];
    }
    let ends = labels.iter().flat_map(|range| [range.start, range.end]);
    let ends = ends.filter(|end| (line.start..=line.end).contains(end));
    let mut anchors: Vec<usize> = ends.chain([line.start]).collect();
    anchors.sort_unstable();
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for anchor in anchors {
        let start = index.boundary(anchor.saturating_sub(CONTEXT).max(line.start));
        let end = index.boundary((anchor + CONTEXT).min(line.end));
        match pieces.last_mut() {
            Some(last) if last.end >= start => last.end = end,
            _ => pieces.push(start..end),
        }
    }
    pieces
}

/// One visible character for one that is not, so that the marks below it stay in place.
fn stand_in(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\t' => c,
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or(c),
        _ if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.lines.partition_point(|line| line.0.start <= offset) - 1)
    }

    fn line_number(&'a self, (): (), line: usize) -> Result<usize, Error> {
        Ok(self.lines[line].1)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }

    fn line_range(&'a self, (): (), line: usize) -> Result<Range<usize>, Error> {
        let found = self.lines.get(line).map(|line| line.0.clone());
        found.ok_or(Error::LineTooLarge {
            given: line,
            max: self.lines.len() - 1,
        })
    }
}
