//! One window, and the steps that fill it.

use alloc::boxed::Box;

use super::tokens::Tokens;
use super::{portable, walk};
use crate::scan::Input;
use crate::tables::{Fused, NONE};
use crate::{Scanner, Tables};

/// Places walked at once: enough to hide the wait for each load, few enough for the registers.
pub(super) const LANES: usize = 8;

/// The bytes of the largest window.
pub(super) const CAPACITY: usize = Size::Large.bytes();

/// Bytes are classified in blocks, a bit each.
pub(super) const BLOCK: usize = 64;

/// The length of a lane. None is near a power of two, where lanes would share cache sets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Size {
    Small = 136,
    Medium = 296,
    Large = 680,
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

/// For one block, a bit for each byte that begins a lexeme, and for each that follows a token.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub boundaries: u64,
    pub token_ends: u64,
}

/// The steps that have vector forms.
pub(super) trait Kernel: Copy {
    /// Looks up each byte's column, and says whether any was beyond ASCII.
    fn columns(self, fused: &Fused<'_>, is_text: bool, bytes: &[u8], columns: &mut [u8]) -> bool;

    /// Classifies one block of rows.
    fn marks(self, rows: &[u16; BLOCK], first_after_skip: u16, first_after_token: u16) -> Marks;

    /// The bits set in a byte.
    fn count(self, bits: u8) -> usize;
}

#[repr(C, align(64))]
pub(super) struct Window {
    /// The row that each byte led to.
    tape: [u16; CAPACITY],
    columns: [u8; CAPACITY],
    pub tokens: Tokens,
    pub size: Size,
    pub mode: u8,
    /// Tokens within the window that the direct scanner had to find.
    pub misses: usize,
    /// How long the last stretch without windows was, fading as windows pay off.
    pub rest: usize,
}

const _: () = assert!(
    size_of::<Window>() <= 64_000,
    "the documented bound on a window"
);

impl Window {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            tape: [0; CAPACITY],
            columns: [0; CAPACITY],
            tokens: Tokens::new(),
            size: Size::Small,
            mode: 0,
            misses: 0,
            rest: 0,
        })
    }

    /// Finds the tokens from `at` on, and gives the moves made.
    pub fn fill(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        at: usize,
        scanner: Scanner,
    ) -> usize {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        if scanner > Scanner::Portable {
            return super::x86::fill(self, tables, input, at, scanner);
        }
        debug_assert_eq!(scanner, Scanner::Portable);
        self.fill_with(portable::Portable, tables, input, at)
    }

    #[inline(always)]
    pub fn fill_with(
        &mut self,
        kernel: impl Kernel,
        tables: &Tables<'_>,
        input: Input<'_>,
        at: usize,
    ) -> usize {
        let Some(fused) = tables.fused() else {
            return 0;
        };
        let rest = &input.bytes[at..];
        let length = rest.len().min(self.size.bytes());
        let columns = &mut self.columns[..length];
        if kernel.columns(fused, tables.is_text(), &rest[..length], columns)
            && fused.lookup_column != NONE
        {
            look_up_chars(fused, rest, columns);
        }
        let start = fused.start(self.mode, input.before(at));
        walk::lanes(
            fused,
            self.size,
            start,
            self.mode,
            &self.columns,
            &mut self.tape,
        );
        let mended = walk::mend(
            fused,
            self.size,
            &self.columns[..length],
            &mut self.tape[..length],
        );
        self.tokens.gather(kernel, fused, &self.tape, length);
        self.size.bytes() + mended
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
