//! The end of a token whose closer must be a whole line.

use super::find::find_any;
use crate::input::Input;

/// How far the search has got. Offsets count from the start of the token.
#[derive(Clone, Copy)]
pub(super) struct LineSearch {
    /// The start of the line that is being read. `None` within the opener's own line.
    start: Option<usize>,
    /// The line has no break before this.
    at: usize,
}

impl LineSearch {
    /// A search after an opener.
    pub fn new(opener: &[u8]) -> Self {
        Self {
            start: opener.ends_with(b"\n").then_some(opener.len()),
            at: opener.len(),
        }
    }

    /// Goes on as far as the input does, and gives the end of the first line that `is_closer`, without its
    /// line end.
    pub fn close(
        &mut self,
        input: Input<'_>,
        steps: &mut u64,
        is_closer: impl Fn(&[u8], &mut u64) -> bool,
    ) -> Option<usize> {
        let text = input.bytes;
        loop {
            let found = find_any(&text[self.at..], b"\n").map(|length| self.at + length);
            let end = found.unwrap_or(text.len());
            *steps += (end - self.at) as u64 + 1;
            self.at = end;
            if let Some(start) = self.start {
                let line = &text[start..end];
                let line = match found {
                    Some(_) => Some(line.strip_suffix(b"\r").unwrap_or(line)),
                    None => (input.complete && !line.is_empty()).then_some(line),
                };
                if let Some(line) = line.filter(|line| is_closer(line, steps)) {
                    return Some(start + line.len());
                }
            }
            self.at = found? + 1;
            self.start = Some(self.at);
        }
    }
}
