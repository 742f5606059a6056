//! One window, and the steps that fill it.

use super::tokens::{Mask, Tokens};
use super::{portable, serial, walk};
use crate::Scanner;
use crate::tables::{Fused, NONE};

/// Places walked at once: enough to hide the wait for each load, few enough for the registers.
pub(super) const LANES: usize = 8;

/// The bytes of the largest window.
pub(super) const CAPACITY: usize = Size::Large.bytes();

/// Rows are classified in blocks, a bit each.
pub(super) const BLOCK: usize = 64;

/// The length of a lane. None is near a power of two, where lanes would share cache sets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Size {
    Small = 136,
    Medium = 296,
    Large = 712,
}

impl Size {
    pub const fn bytes(self) -> usize {
        LANES * self as usize
    }

    pub fn larger(self) -> Self {
        if self == Self::Small {
            Self::Medium
        } else {
            Self::Large
        }
    }

    /// The size that wastes least on the last `length` bytes of the input.
    pub fn covering(length: usize) -> Self {
        let wastes_little = |size: &Self| length > size.bytes() * 2 / 3;
        [Self::Large, Self::Medium]
            .into_iter()
            .find(wastes_little)
            .unwrap_or(Self::Small)
    }
}

/// The steps that have vector forms.
pub(super) trait Kernel: Copy {
    /// Looks up each byte's column, and says whether any was beyond ASCII.
    fn columns(self, fused: &Fused<'_>, is_text: bool, bytes: &[u8], columns: &mut [u8]) -> bool;

    /// A bit for each row that is `first` or above.
    fn at_least(self, rows: &[u16; BLOCK], first: u16) -> u64;

    /// Lists the start, the end and the last row of each token, and gives their count.
    fn list_tokens(self, masks: &[Mask], tape: &[u16; CAPACITY], tokens: &mut Tokens) -> usize;
}

/// What a window is to be filled from.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub fused: &'a Fused<'a>,
    pub is_text: bool,
    /// The input from the window's first byte on.
    pub bytes: &'a [u8],
    pub size: Size,
    /// The rows that the first lane and the others start in.
    pub starts: [u16; 2],
}

/// What filling a window gave.
pub(super) struct Filled {
    pub tokens: usize,
    /// The bytes that were walked twice.
    pub mended: usize,
}

#[repr(C, align(64))]
pub(super) struct Window {
    /// The row that each byte led to.
    tape: [u16; CAPACITY],
    columns: [u8; CAPACITY],
    pub tokens: Tokens,
}

impl Window {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            tape: [0; CAPACITY],
            columns: [0; CAPACITY],
            tokens: Tokens::new(),
        }
    }

    /// Lists the tokens of one window.
    pub fn fill(&mut self, job: Job<'_>, scanner: Scanner) -> Filled {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if scanner > Scanner::Portable {
            return super::x86::fill(self, job, scanner);
        }
        match scanner {
            Scanner::Serial => serial::fill(job, &mut self.tokens),
            _ => self.fill_with(portable::Portable, job),
        }
    }

    #[inline(always)]
    pub fn fill_with(&mut self, kernel: impl Kernel, job: Job<'_>) -> Filled {
        let Job {
            fused,
            is_text,
            bytes,
            size,
            starts,
        } = job;
        let length = bytes.len().min(size.bytes());
        let columns = &mut self.columns[..length];
        if kernel.columns(fused, is_text, &bytes[..length], columns) && fused.lookup_column != NONE
        {
            look_up_chars(fused, bytes, columns);
        }
        walk::lanes(fused.checked(), size, starts, &self.columns, &mut self.tape);
        let mended = walk::mend(
            fused.checked(),
            size,
            &self.columns[..length],
            &mut self.tape,
        );
        let tokens = self.tokens.gather(kernel, fused, &self.tape, length);
        Filled { tokens, mended }
    }
}

/// Replaces the stand-in column of each character beyond ASCII.
fn look_up_chars(fused: &Fused<'_>, bytes: &[u8], columns: &mut [u8]) {
    let (words, _) = bytes[..columns.len()].as_chunks::<8>();
    for (index, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let mut firsts = word & (word << 1) & 0x8080_8080_8080_8080;
        while firsts != 0 {
            let at = 8 * index + firsts.trailing_zeros() as usize / 8;
            columns[at] = fused.char_column(bytes, at);
            firsts &= firsts - 1;
        }
    }
    for (at, column) in columns.iter_mut().enumerate().skip(8 * words.len()) {
        *column = fused.column(bytes, at);
    }
}
