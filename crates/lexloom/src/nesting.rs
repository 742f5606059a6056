//! The bounds on callbacks that run within callbacks, as they do when one peeks.

/// How many callbacks may be running at once.
const MOST_DEPTH: u8 = 64;

/// How often a callback within a nested one may run again on the same text and itself run others.
/// A chain of callbacks that each look ahead twice would otherwise take exponential time.
const REPEATS: u32 = 512;

/// Each run on new text allows this many more.
const REPEATS_EARNED: u32 = 2;

/// The callbacks that are running.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub depth: u8,
    /// An address in the stack frame of the outermost. Those of the others will not do, as
    /// inlining may put two in one frame in either order, again and again.
    first_frame: usize,
}

impl Level {
    /// With one more callback, which runs in `frame`.
    #[inline(always)]
    pub fn deeper(self, frame: usize) -> Self {
        Self {
            depth: self.depth + 1,
            first_frame: match self.depth {
                0 => frame,
                _ => self.first_frame,
            },
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Nesting {
    pub level: Level,
    /// The depth of the last callback to begin, if that was a repeat; otherwise 0.
    repeat_depth: u8,
    repeats_left: u32,
    /// The start of the last token in the input that a nested callback has run on.
    furthest: usize,
}

impl Nesting {
    pub const NONE: Self = Self {
        level: Level {
            depth: 0,
            first_frame: 0,
        },
        repeat_depth: 0,
        repeats_left: 0,
        furthest: 0,
    };

    /// Whether a callback may run in this `frame`, on the token at `start`. That of an error may
    /// go one deeper, to make the error for the callback that may not.
    pub fn admit(&mut self, frame: usize, start: usize, is_for_error: bool) -> bool {
        // The stack grows downwards, so this is a clone that has outlived the callback that made it.
        if frame >= self.level.first_frame {
            self.level.depth = 0;
        }
        let depth = self.level.depth;
        if depth <= 1 {
            // What the outermost callback repeats is its own time.
            (self.furthest, self.repeats_left, self.repeat_depth) = (start, REPEATS, 0);
            return true;
        }
        let is_charged = self.repeat_depth == depth;
        if depth >= MOST_DEPTH + u8::from(is_for_error) || is_charged && self.repeats_left == 0 {
            return false;
        }
        self.repeats_left -= u32::from(is_charged);
        if start > self.furthest {
            (self.furthest, self.repeat_depth) = (start, 0);
            self.repeats_left = self.repeats_left.saturating_add(REPEATS_EARNED);
        } else {
            self.repeat_depth = depth + 1;
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn callbacks_that_share_frames_still_reach_the_depth() {
        let mut nesting = Nesting::NONE;
        let admitted = (0..1_000).take_while(|&count| {
            let frame = 1_000_000 - 256 * (count / 2) + 8 * (count % 2);
            let is_admitted = nesting.admit(frame, count, false);
            nesting.level = nesting.level.deeper(frame);
            is_admitted
        });
        assert_eq!(admitted.count(), usize::from(MOST_DEPTH) + 1);
    }
}
