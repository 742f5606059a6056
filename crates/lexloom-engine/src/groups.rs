//! The named groups of a match, which are worked out when they are asked for.

use core::ops::Range;

use crate::input::Input;
use crate::tables::{NONE, Results, Tables, Tagged};

/// Nearly every rule has no more registers than this.
const FEW_REGISTERS: usize = 24;

/// What the register for an absent group holds.
const ABSENT: usize = usize::MAX;

/// A match of a rule that has groups.
pub struct Groups<'t, 'a> {
    tagged: Tagged<'t>,
    way: usize,
    before: Option<u8>,
    start: usize,
    text: &'a [u8],
}

/// Where the groups of a match are.
pub struct Spans<'a> {
    results: Results<'a>,
    registers: &'a [usize],
}

impl<'t, 'a> Groups<'t, 'a> {
    /// The groups of the rule with this index, which has matched `length` bytes at `start`.
    #[inline]
    pub(crate) fn of(
        tables: &Tables<'t>,
        rule: u32,
        input: &'a [u8],
        start: usize,
        length: usize,
    ) -> Option<Self> {
        let details = tables.details(rule)?;
        let input = Input {
            bytes: input,
            complete: true,
        };
        Some(Self {
            tagged: details.tagged()?,
            way: details.way(),
            before: input.before(start),
            start,
            text: input.bytes.get(start..)?.get(..length)?,
        })
    }

    /// The names of the groups, in order.
    pub fn names(&self) -> impl Iterator<Item = &'t [u8]> + use<'t> {
        self.tagged.names()
    }

    /// The span in the input of the group with this name.
    pub fn named(&self, name: &str) -> Option<Range<usize>> {
        let group = self.names().position(|own| own == name.as_bytes())?;
        self.find(|spans| spans.get(group))
    }

    /// The name of each group, with its span in the input if it took part in the match.
    #[cfg(feature = "alloc")]
    pub fn all(&self) -> alloc::vec::Vec<(&'t str, Option<Range<usize>>)> {
        let names = (self.names()).map(|name| core::str::from_utf8(name).unwrap_or_default());
        self.find(|spans| {
            let numbered = names.enumerate();
            numbered
                .map(|(group, name)| (name, spans.get(group)))
                .collect()
        })
    }

    /// Finds every group in one pass over the match, and gives their spans to `read`.
    #[inline]
    pub fn find<R>(&self, read: impl FnOnce(Spans<'_>) -> R) -> R {
        match self.tagged.register_count() {
            ..=FEW_REGISTERS => read(self.run(&mut [ABSENT; FEW_REGISTERS])),
            _ => self.find_with_many_registers(read),
        }
    }

    #[cold]
    #[inline(never)]
    fn find_with_many_registers<R>(&self, read: impl FnOnce(Spans<'_>) -> R) -> R {
        read(self.run(&mut [ABSENT; Tagged::MOST_REGISTERS]))
    }

    fn run<'r>(&'r self, registers: &'r mut [usize]) -> Spans<'r> {
        let (tagged, text) = (self.tagged, self.text);
        let (mut row, mut at) = (tagged.first_row(self.before), 0);
        while let Some((symbol, after)) = tagged.alphabet.read(text, at) {
            let (cell, here) = (tagged.cell(row, symbol), at);
            at = after;
            if cell == row {
                // In a self-loop no load depends on the one before, so this inner loop is faster.
                let stays = |&&byte: &&u8| {
                    tagged.alphabet.is_symbol(byte) && tagged.cell(row, byte as usize) == row
                };
                at += text[at..].iter().take_while(stays).count();
            } else if cell < Tagged::COPIES {
                row = cell;
            } else {
                registers[0] = self.start + here;
                let unread;
                (row, unread) = tagged.make_move(cell, registers);
                if unread == NONE {
                    break;
                }
                at += unread as usize;
            }
        }
        registers[0] = self.start + text.len();
        Spans {
            results: tagged.results(row, self.way),
            registers,
        }
    }
}

impl Spans<'_> {
    /// The span in the input of the group with this index, if it took part in the match.
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Range<usize>> {
        let (start, end) = self.results.of(group);
        (self.registers[start] != ABSENT).then(|| self.registers[start]..self.registers[end])
    }
}
