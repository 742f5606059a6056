//! Tells the lanes which of them start within a long string.

use crate::part::Part;
use crate::vectors::{self, Cpu, Work};

type Guess = fn(Fence, &[u8], bool, u16, &mut [u16]);

/// A byte that opens and closes strings of many lines when it stands three times in a row, as in Python.
///
/// A lane that starts within such a string takes it for code, and the code after it for a string. It
/// never recovers. Counting the fences before each lane nearly always gives a better guess.
#[derive(Clone, Copy)]
pub struct Fence {
    byte: u8,
    /// The row within such a string.
    pub(crate) inside: u16,
    /// [`Self::guess`]. Without a fence, the linker drops that code.
    pub(crate) guess: Guess,
}

impl Fence {
    /// How many times the byte stands in a row.
    pub const LENGTH: usize = 3;
    /// Text that leads to the row within a string from any other row of it, and elsewhere does not.
    pub const PROBE: [u8; 2] = *b"\na";

    /// Reads [`Field::Fence`](super::Field::Fence).
    pub(super) const fn new(field: u32) -> Option<Self> {
        match field {
            0 => None,
            _ => Some(Self {
                byte: field as u8,
                inside: (field >> 8) as u16,
                guess: Self::guess,
            }),
        }
    }

    /// Cuts `window` into a part for each of `rows`, and guesses the row at the end of all but the last:
    /// `outside`, or the one within a string. `is_inside` says where the window starts.
    fn guess(self, window: &[u8], mut is_inside: bool, outside: u16, rows: &mut [u16]) {
        let length = window.len() / rows.len();
        for part in 0..rows.len() - 1 {
            let bytes = window.part(part * length..(part + 1) * length + Self::LENGTH - 1);
            vectors::with_best_cpu(Toggling(self.byte, bytes, &mut is_inside));
            rows[part] = if is_inside { self.inside } else { outside };
        }
    }
}

/// Flips a flag for each fence of this byte that starts in the whole words of a text.
///
/// Words and patterns keep this quick without vectors, and in a debug build.
struct Toggling<'a>(u8, &'a [u8], &'a mut bool);

impl Work for Toggling<'_> {
    #[inline(always)]
    fn run(self, _: impl Cpu) {
        const LOW: u64 = u64::from_ne_bytes([0x7F; 8]);
        let Self(byte, mut text, flag) = self;
        let (fences, mut odd) = (u64::from_ne_bytes([byte; 8]), 0);
        while let Some(ten) = text.first_chunk::<10>() {
            let ([first @ .., _, _], [_, second @ .., _], [_, _, third @ ..]) = (ten, ten, ten);
            let differs = u64::from_ne_bytes(*first) ^ fences
                | u64::from_ne_bytes(*second) ^ fences
                | u64::from_ne_bytes(*third) ^ fences;
            // A byte's top bit is set where a fence starts.
            odd ^= !(((differs & LOW) + LOW) | differs | LOW);
            let [_, _, _, _, _, _, _, _, rest @ ..] = text else {
                break;
            };
            text = rest;
        }
        *flag ^= odd.count_ones() % 2 == 1;
    }
}
