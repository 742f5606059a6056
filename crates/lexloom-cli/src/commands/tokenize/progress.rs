//! A line on the terminal that says how far a long input has been read.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use crate::input::Input;

/// An input that takes less than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

const INTERVAL: Duration = Duration::from_millis(100);

/// Input smaller than this is slow only because someone is typing it.
const LONG_INPUT: u64 = 1 << 20;

/// The line is erased when this is dropped.
pub struct Progress {
    /// When to draw next; `None` for never.
    due: Option<Instant>,
    /// The length of the line on the screen.
    width: usize,
}

impl Progress {
    pub fn new(is_shown: bool) -> Self {
        Self {
            due: is_shown.then(|| Instant::now() + PATIENCE),
            width: 0,
        }
    }

    pub fn update(&mut self, input: &Input) {
        if input.received() < LONG_INPUT || self.due.is_none_or(|due| Instant::now() < due) {
            return;
        }
        self.due = Some(Instant::now() + INTERVAL);
        let line = describe(input.received(), input.length);
        self.width = self.width.max(line.len());
        draw(&format!("\r{line:0$}", self.width));
    }

    pub fn clear(&mut self) {
        if self.width > 0 {
            draw(&format!("\r{}\r", " ".repeat(self.width)));
            self.width = 0;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

fn describe(received: u64, length: Option<u64>) -> String {
    let done = received >> 20;
    match length.filter(|&length| length >= received) {
        Some(length) => {
            let percent = u128::from(received) * 100 / u128::from(length);
            format!("lexed {done} of {} MB ({percent}%)", length >> 20)
        }
        None => format!("lexed {done} MB"),
    }
}

fn draw(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

#[cfg(test)]
mod tests {
    use super::describe;

    #[test]
    fn gives_a_share_only_of_a_length_that_still_holds() {
        assert_eq!(describe(3 << 20, Some(12 << 20)), "lexed 3 of 12 MB (25%)");
        assert_eq!(describe(3 << 20, Some(0)), "lexed 3 MB");
        assert_eq!(describe(3 << 20, None), "lexed 3 MB");
    }
}
