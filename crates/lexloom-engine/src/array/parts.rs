//! Lexing on several threads.
//!
//! The input is taken in rounds of several parts. Each part but a round's first starts in a guess.
//! The true pass then goes on from the end of one part until it meets a mark of the next. If the guess
//! never comes right, the true pass lexes that part itself.
//!
//! Short parts reuse their memory from round to round. That matters, because to touch new memory takes
//! about as long as to lex. While one round is lexed, the tokens of the last are copied to their place.

use alloc::vec::Vec;

use super::pass::{Mark, Pass, Run, Settings, Stop, Text};
use super::{Sharing, TokenArray};
use crate::columns::Fork;
use crate::lanes;
use crate::modes::Modes;

struct Part {
    /// The state in which its pass starts, and afterwards that in which it has stopped.
    state: (usize, Modes),
    /// Its pass sees no input from here on. Otherwise each wrong guess could read to the end.
    end: usize,
    run: Run,
    steps: u64,
    /// What the true pass has lexed before it met a mark of `run`, and the index of that mark.
    seam: Run,
    met: Option<usize>,
}

impl TokenArray {
    /// Lexes all of `text` in parts. Gives the number of moves that were made in them, and to join them.
    pub fn relex_in_parts(&mut self, text: &Text<'_>, sharing: Sharing) -> (u64, u64) {
        self.start_over();
        let mut truth = Pass::at_start(text, self.settings);
        let (settings, fork, length) = (self.settings, sharing.fork, text.input.len());
        let (mut parts, mut joined) = (Vec::new(), Vec::new());
        let (mut stop, mut steps) = (Stop::Limit, 0);
        while stop != Stop::End {
            let mut state = truth.state();
            let left = (length - state.0).div_ceil(sharing.part_length);
            parts.resize_with(left.clamp(1, sharing.parts_in_round), Part::new);
            for part in &mut parts {
                part.end = likely_boundary(text, state.0.saturating_add(sharing.part_length));
                part.state = core::mem::replace(&mut state, (part.end, Modes::MAIN));
            }
            fork(
                &mut || append(&mut self.run, &joined, length, fork),
                &mut || lex_each(&mut parts, text, settings, fork),
            );
            for part in &mut parts {
                steps += part.steps;
                if stop != Stop::End {
                    stop = part.join(&mut truth);
                }
            }
            core::mem::swap(&mut parts, &mut joined);
        }
        append(&mut self.run, &joined, length, fork);
        (steps, truth.steps())
    }
}

impl Part {
    fn new() -> Self {
        Self {
            state: (0, Modes::MAIN),
            end: 0,
            run: Run::default(),
            steps: 0,
            seam: Run::default(),
            met: None,
        }
    }

    fn lex(&mut self, text: &Text<'_>, settings: Settings) {
        self.run.clear();
        self.seam.clear();
        self.met = None;
        let input = &text.input[..self.end];
        let text = Text { input, ..*text };
        let mut pass = Pass::new(&text, settings, self.state.clone(), true);
        pass.lex(&mut self.run, usize::MAX, &[], 0);
        (self.state, self.steps) = (pass.state(), pass.steps());
    }

    /// Takes the true pass through this part, by lexing or by taking over its tokens.
    fn join(&mut self, truth: &mut Pass<'_>) -> Stop {
        let mark = match truth.lex(&mut self.seam, self.end, &self.run.marks, 0) {
            Stop::Met(mark) => mark,
            stop => return stop,
        };
        self.met = Some(mark);
        truth.jump(self.state.clone());
        // The part has left its last lexeme undecided.
        truth.lex(&mut self.run, self.end, &[], 0)
    }
}

/// The start of a character at or after `from`, where a lexeme of the main mode is likely to start.
fn likely_boundary(text: &Text<'_>, from: usize) -> usize {
    /// How far the start of a line is looked for. Few lexemes go on over a line break.
    const NEAR: usize = 1024;
    let (input, fused) = (text.input, text.engine.tables().fused());
    let from = from.min(input.len());
    let mut near = input[from..].iter().take(NEAR);
    let guess = match near.position(|&byte| byte == b'\n') {
        Some(length) => from + length + 1,
        None => lanes::guess_boundary(fused, input, from..from.saturating_add(NEAR)),
    };
    let within_character = |byte: &&u8| matches!(byte, 0x80..=0xBF);
    guess
        + input[guess..]
            .iter()
            .take(3)
            .take_while(within_character)
            .count()
}

fn lex_each(parts: &mut [Part], text: &Text<'_>, settings: Settings, fork: Fork) {
    if let [part] = parts {
        return part.lex(text, settings);
    }
    let (earlier, later) = parts.split_at_mut(parts.len() / 2);
    fork(&mut || lex_each(earlier, text, settings, fork), &mut || {
        lex_each(later, text, settings, fork)
    });
}

/// Adds each part's seam to `whole`, and then its run from the mark that was met. The input has `length` bytes.
fn append(whole: &mut Run, parts: &[Part], length: usize, fork: Fork) {
    let runs = parts
        .iter()
        .flat_map(|part| [(&part.seam, Some(0)), (&part.run, part.met)]);
    let (mut tails, mut count) = (Vec::new(), whole.columns.len());
    for (Run { columns, marks }, first_mark) in runs {
        let Some(marks @ [first, ..]) = first_mark.map(|index| &marks[index..]) else {
            continue;
        };
        whole.marks.extend(marks.iter().map(|mark| Mark {
            index: mark.index - first.index + count,
            ..mark.clone()
        }));
        tails.push((columns, first.index));
        count += columns.len() - first.index;
    }
    if let Some(last) = parts.last().filter(|_| whole.columns.is_empty()) {
        // To move a growing column would stall every thread, so this guesses its final size.
        whole
            .columns
            .reserve(count.saturating_mul(length / last.end.max(1)));
    }
    whole.columns.append(&tails, fork);
}
