//! The lines that one diagnostic shows: cut down if they are long, and safe to print.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::{LineIndex, is_unprintable, printable};

/// A line of up to this many bytes is shown whole.
const LONG_LINE: usize = 200;

/// The bytes kept on either side of each end of a label, in a longer line.
const CONTEXT: usize = 32;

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
    /// The excerpt for these ranges of the file called `name`, the primary one first.
    pub fn new(name: &str, index: &LineIndex<'_>, ranges: &[Range<usize>]) -> Self {
        let ranges: Vec<_> = ranges.iter().map(|range| clip(index, range)).collect();
        let (_, column) = index.position(ranges[0].start);
        let mut excerpt = Self {
            name: printable(name),
            text: String::new(),
            lines: Vec::new(),
            column,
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
        for piece in pieces(index.text(), &whole, ranges) {
            if piece.start > reached {
                self.text.push('…');
            }
            for (at, c) in index.text()[piece.clone()].char_indices() {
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

/// The start of the character that holds this byte.
fn boundary(text: &str, offset: usize) -> usize {
    let found = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    found.unwrap_or(0)
}

/// The part of a range that lies in its first line.
fn clip(index: &LineIndex<'_>, range: &Range<usize>) -> Range<usize> {
    let line = index.line(index.line_of(range.start));
    let start = boundary(index.text(), range.start.clamp(line.start, line.end));
    start..boundary(index.text(), range.end.clamp(start, line.end))
}

/// The parts of a line to show, in order and apart.
fn pieces(text: &str, line: &Range<usize>, labels: &[Range<usize>]) -> Vec<Range<usize>> {
    if line.len() <= LONG_LINE {
        return vec![line.clone()];
    }
    let ends = labels.iter().flat_map(|range| [range.start, range.end]);
    let ends = ends.filter(|end| (line.start..=line.end).contains(end));
    let mut anchors: Vec<usize> = ends.chain([line.start]).collect();
    anchors.sort_unstable();
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for anchor in anchors {
        let start = boundary(text, anchor.saturating_sub(CONTEXT).max(line.start));
        let end = boundary(text, (anchor + CONTEXT).min(line.end));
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
