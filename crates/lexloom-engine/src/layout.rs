//! Layout: which `Newline`, `Indent` and `Dedent` tokens the lines of the input call for.

use core::ops::Range;

use crate::blocks::Blocks;
use crate::part::Part;

const TAB_STOP: u32 = 8;

/// What layout adds to the tokens. The tables list the kinds of the first three in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Addition {
    Newline,
    Indent,
    Dedent,
    /// The line is narrower than the last one, and as wide as no open block.
    Misaligned,
    /// There is no room for the block.
    TooDeep,
}

/// How far the current line has got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// It has a token.
    Started,
    /// It has none yet, and no line break has come since the start of the last `Newline`.
    Unbroken,
    /// It has only spaces and tabs so far.
    Indenting,
    /// It has no token yet, but its width is known.
    Indented,
    /// It has closed a block, and its first token is yet to come.
    Closing,
}

/// The open blocks, and the current line as it stands at the start of the cursor's span.
#[derive(Clone)]
pub(crate) struct Layout {
    blocks: Blocks,
    /// The line's indentation.
    width: u32,
    phase: Phase,
    /// What it takes to undo the last token: the phase before it, and the block that it has opened or closed.
    phase_before: Option<Phase>,
    has_opened: bool,
    closed_width: u32,
}

impl Layout {
    pub const START: Self = Self {
        blocks: Blocks::NONE,
        width: 0,
        phase: Phase::Indenting,
        phase_before: None,
        has_opened: false,
        closed_width: 0,
    };

    /// Whether the line has a token.
    #[inline(always)]
    pub fn is_started(&self) -> bool {
        self.phase == Phase::Started
    }

    /// Whether the last token has ended a line, or has been added.
    #[inline(always)]
    pub fn has_changed(&self) -> bool {
        self.phase_before.is_some()
    }

    /// Whether tokens can pass without layout seeing them, until a `Newline` comes.
    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.is_started() && !self.has_changed()
    }

    /// Reads a span that comes before the line's first token.
    #[inline(always)]
    pub fn pass(&mut self, input: &[u8], span: Range<usize>) {
        if matches!(self.phase, Phase::Started | Phase::Closing) {
            return;
        }
        // Nearly always, it ends with a line break and a few spaces.
        let before = input.part(..span.end);
        let spaces = before.last_chunk().map_or(span.len(), spaces_at_end);
        match spaces < span.len() && before.iter().nth_back(spaces) == Some(&b'\n') {
            true => (self.phase, self.width) = (Phase::Indenting, spaces as u32),
            false => self.pass_any(before.part(span.start..)),
        }
    }

    #[inline(never)]
    fn pass_any(&mut self, mut text: &[u8]) {
        if let Some(at) = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            (self.phase, self.width, text) = (Phase::Indenting, 0, &text[at + 1..]);
        }
        self.measure(text);
    }

    /// Goes on in the last line of `text`, which has a token unless it is blank so far.
    pub fn enter_line(&mut self, text: &[u8]) {
        let last_other = text.iter().rposition(|byte| !matches!(byte, b' ' | b'\t'));
        (self.phase, self.width) = (Phase::Indenting, 0);
        self.pass_any(&text[last_other.unwrap_or(0)..]);
        if self.phase == Phase::Indented {
            self.phase = Phase::Started;
        }
    }

    /// Adds the spaces and tabs at the start of `text` to the width, if that is not yet known.
    #[inline(always)]
    fn measure(&mut self, text: &[u8]) {
        if self.phase != Phase::Indenting {
            return;
        }
        for &byte in text {
            self.width = match byte {
                b' ' => self.width.saturating_add(1),
                b'\t' => (self.width | (TAB_STOP - 1)).saturating_add(1),
                _ => return self.phase = Phase::Indented,
            };
        }
    }

    /// Whether a match of `Newline` is a token. It is not if its line has no other.
    #[inline(always)]
    pub fn end_line(&mut self) -> bool {
        let is_token = self.is_started();
        if is_token {
            self.change(Phase::Unbroken);
        }
        is_token
    }

    /// What must come next before a token with this text, if anything.
    #[inline(always)]
    pub fn before_token(&mut self, text: &[u8]) -> Option<Addition> {
        self.measure(text);
        let innermost = self.blocks.innermost();
        if matches!(self.phase, Phase::Started | Phase::Unbroken) || self.width == innermost {
            self.phase = Phase::Started;
            return None;
        }
        // If this is undone, the token must not be measured again.
        let is_closing = self.phase == Phase::Closing;
        self.phase = if is_closing {
            Phase::Closing
        } else {
            Phase::Indented
        };
        if self.width < innermost {
            return Some(self.close_block(Phase::Closing));
        }
        self.change(Phase::Started);
        self.has_opened = !is_closing && self.blocks.open(self.width);
        Some(match (is_closing, self.has_opened) {
            (true, _) => Addition::Misaligned,
            (false, true) => Addition::Indent,
            (false, false) => Addition::TooDeep,
        })
    }

    /// What must come next, if the last token has closed a block. That takes no look at the input.
    #[inline(always)]
    pub fn after_dedent(&mut self) -> Option<Addition> {
        let is_due = self.phase == Phase::Closing && self.width != self.blocks.innermost();
        is_due.then(|| self.before_token(&[])).flatten()
    }

    /// What must come next before the end of the input, if anything.
    pub fn before_end(&mut self) -> Option<Addition> {
        match self.end_line() {
            true => Some(Addition::Newline),
            false => (self.blocks.innermost() > 0).then(|| self.close_block(self.phase)),
        }
    }

    /// Undoes the last token, unless [`Self::forget_change`] has been called since.
    pub fn undo_change(&mut self) {
        let Some(phase) = self.phase_before.take() else {
            return;
        };
        self.phase = phase;
        if self.has_opened {
            self.blocks.close();
        } else if self.closed_width > 0 {
            _ = self.blocks.open(self.closed_width);
        }
    }

    #[inline(always)]
    pub fn forget_change(&mut self) {
        self.phase_before = None;
    }

    /// Whether the same text is sure to call for the same tokens after both.
    pub fn is_same(&self, other: &Self) -> bool {
        let has_width = !matches!(self.phase, Phase::Started | Phase::Unbroken);
        self.phase == other.phase
            && (!has_width || self.width == other.width)
            && self.blocks.is_same(&other.blocks)
    }

    /// Whether a copy would share memory with this.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn has_allocated(&self) -> bool {
        self.blocks.has_allocated()
    }

    #[inline(always)]
    fn close_block(&mut self, phase: Phase) -> Addition {
        self.change(phase);
        self.closed_width = self.blocks.close();
        Addition::Dedent
    }

    #[inline(always)]
    fn change(&mut self, phase: Phase) {
        self.phase_before = Some(core::mem::replace(&mut self.phase, phase));
        (self.has_opened, self.closed_width) = (false, 0);
    }
}

/// Counts without a loop, whose end the CPU could not predict.
#[inline(always)]
fn spaces_at_end(bytes: &[u8; 32]) -> usize {
    let count = |half: Option<&[u8; 16]>| {
        let others =
            u128::from_le_bytes(*half.unwrap_or(&[0; 16])) ^ u128::from_le_bytes([b' '; 16]);
        others.leading_zeros() / 8
    };
    let (early, late) = (count(bytes.first_chunk()), count(bytes.last_chunk()));
    (late + late / 16 * early) as usize
}
