//! The bounds on callbacks that run within callbacks, as they do when one peeks.

/// How many callbacks may be running at once.
const MOST_DEPTH: u8 = 64;

/// How often callbacks within a nested one may run on text that one has run on before. A chain of
/// callbacks that each look ahead twice would otherwise take exponential time.
const REPEATS: u32 = 256;

/// Each run on new text allows this many more.
const REPEATS_EARNED: u32 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Nesting {
    /// How many callbacks are running.
    pub depth: u8,
    repeats_left: u32,
    /// The start of the last token in the input that a nested callback has run on.
    furthest: usize,
}

impl Nesting {
    pub const NONE: Self = Self {
        depth: 0,
        repeats_left: 0,
        furthest: 0,
    };

    /// Whether a callback may run on the token at `start`. That of an error may go one deeper, to
    /// make the error for the callback that may not.
    pub fn admit(&mut self, start: usize, is_for_error: bool) -> bool {
        match self.depth {
            0 => {}
            // What the outermost callback repeats is its own time.
            1 => (self.furthest, self.repeats_left) = (start, REPEATS),
            depth if depth >= MOST_DEPTH + u8::from(is_for_error) => return false,
            _ if start > self.furthest => {
                self.furthest = start;
                self.repeats_left = self.repeats_left.saturating_add(REPEATS_EARNED);
            }
            _ if self.repeats_left == 0 => return false,
            _ => self.repeats_left -= 1,
        }
        true
    }
}
