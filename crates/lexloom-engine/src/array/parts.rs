//! Lexing on several threads.
//!
//! Each part but the first starts in a guess. The true pass then goes on from the end of one part until
//! it meets a mark of the next. If the guess never comes right, the true pass lexes that part itself.

use alloc::vec::Vec;

use super::TokenArray;
use super::pass::{Mark, Pass, Run, Stop, Text};
use crate::columns::Fork;
use crate::lanes;
use crate::modes::Modes;

struct Part<'a> {
    pass: Pass<'a>,
    run: Run,
    /// Where the next part starts.
    limit: usize,
    stop: Stop,
}

impl TokenArray {
    /// Lexes all of `text` in `count` parts, which `fork` shares out. Gives the number of moves that were
    /// made afterwards, to join the parts.
    pub fn relex_in_parts(&mut self, text: &Text<'_>, count: usize, fork: Fork) -> u64 {
        let mut parts = self.cut(text, count);
        lex_each(&mut parts, fork);
        let mut parts = parts.into_iter();
        let Some(mut truth) = parts.next() else {
            return 0;
        };
        // Each run is valid from the mark with this index on.
        let (mut runs, mut steps) = (Vec::from([(core::mem::take(&mut truth.run), 0)]), 0);
        for mut part in parts {
            if truth.stop == Stop::End {
                break;
            }
            let (mut seam, steps_before) = (Run::default(), truth.pass.steps());
            truth.stop = (truth.pass).lex(&mut seam, part.limit, &part.run.marks, 0);
            steps += truth.pass.steps() - steps_before;
            runs.push((seam, 0));
            if let Stop::Met(mark) = truth.stop {
                runs.push((core::mem::take(&mut part.run), mark));
                truth = part;
            }
        }
        self.run = concatenate(runs, fork);
        steps
    }

    fn cut<'a>(&self, text: &'a Text<'a>, count: usize) -> Vec<Part<'a>> {
        let (mut parts, mut limit) = (Vec::new(), usize::MAX);
        for index in (0..count.max(1)).rev() {
            let start = match index {
                0 => 0,
                _ => likely_boundary(text, text.input.len() / count * index),
            };
            if index == 0 || 0 < start && start < limit.min(text.input.len()) {
                parts.push(Part {
                    pass: Pass::new(text, self.settings, start, Modes::MAIN),
                    run: Run::default(),
                    limit,
                    stop: Stop::Limit,
                });
                limit = start;
            }
        }
        parts.reverse();
        parts
    }
}

/// The start of a character at or after `from`, where a lexeme of the main mode is likely to start.
fn likely_boundary(text: &Text<'_>, from: usize) -> usize {
    /// How far the start of a line is looked for. Few lexemes go on over a line break.
    const NEAR: usize = 1024;
    let (input, fused) = (text.input, text.engine.tables().fused());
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

fn lex_each(parts: &mut [Part<'_>], fork: Fork) {
    if let [part] = parts {
        part.stop = part.pass.lex(&mut part.run, part.limit, &[], 0);
    } else {
        let (earlier, later) = parts.split_at_mut(parts.len() / 2);
        fork(&mut || lex_each(earlier, fork), &mut || {
            lex_each(later, fork)
        });
    }
}

/// Joins runs, each from the mark with the given index on. The first run is whole, and stays in place.
fn concatenate(mut runs: Vec<(Run, usize)>, fork: Fork) -> Run {
    let (mut whole, _) = runs.remove(0);
    let (mut tails, mut count) = (Vec::new(), whole.columns.len());
    for (Run { columns, marks }, first_mark) in &runs {
        let marks = &marks[*first_mark..];
        let first = marks.first().map_or(0, |mark| mark.index);
        whole.marks.extend(marks.iter().map(|mark| Mark {
            index: mark.index - first + count,
            ..mark.clone()
        }));
        tails.push((columns, first));
        count += columns.len() - first;
    }
    whole.columns.append(&tails, fork);
    whole
}
