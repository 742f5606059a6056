//! The minimal DFA, stored small rather than fast.

use core::cmp::Ordering;

use super::format::{NONE, Parts, Section, bytes_at, word};

/// The minimal DFA over bytes.
///
/// - [`Section::Entries`]: per entry, five start states, one for each [context](context_of) of
///   the byte before. The modes come first, then lookaheads and nested rules.
/// - [`Section::States`]: per state, what it accepts, and two offsets into `Moves`: for ASCII,
///   and for the other bytes. It accepts nothing ([`NONE`]), a value (a rule's index, in a
///   mode), or with [`Self::CHOICES`] added, a list at that word of `Choices`.
/// - [`Section::Moves`]: a byte for the count of runs, a byte for the last member of each, then
///   each one's target or [`NONE`]. States share equal lists. Eight spare bytes end the section.
/// - [`Section::Choices`]: a count, then five words for each [`Choice`], best first. The count has
///   [`Self::SURE`] added if one always holds and none has a cut.
#[derive(Clone, Copy)]
pub struct Dfa<'t> {
    entries: &'t [u8],
    states: &'t [u8],
    moves: &'t [u8],
    choices: &'t [u8],
    tracked: &'t [u8],
}

/// What a state accepts.
#[derive(Clone, Copy, Debug)]
pub enum Verdict<'t> {
    /// Nothing.
    Reject,
    /// This value, whatever follows.
    Accept(u32),
    /// The first of these that holds.
    Choose(Choices<'t>),
}

/// A state's [`Choice`]s, best first.
#[derive(Clone, Copy, Debug)]
pub struct Choices<'t> {
    count: u32,
    records: &'t [u8],
}

impl Iterator for Choices<'_> {
    type Item = Choice;

    fn next(&mut self) -> Option<Choice> {
        self.count = self.count.checked_sub(1)?;
        let record = bytes_at::<20>(self.records, 0);
        self.records = &self.records[record.len()..];
        Some(Choice {
            value: word(record, 0),
            after: word(record, 1),
            entry: word(record, 2),
            truth: word(record, 3),
            cut: word(record, 4),
        })
    }
}

/// An accept that depends on what follows. Its fields are stored in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What is accepted.
    pub value: u32,
    /// A bit for each [context](context_of) that the next byte may have.
    pub after: u32,
    /// An entry to run from here, or [`NONE`].
    pub entry: u32,
    /// Whether it holds: bit 1 if the entry matches and bit 0 if not. Bits 3 and 2 take their
    /// place when the entry also matches the character before, as for `\b`.
    pub truth: u32,
    /// The state to go on in when it holds, or [`NONE`]. This is how a lazy rule stops.
    pub cut: u32,
}

impl Choice {
    /// Whether the character before matters.
    pub fn looks_behind(&self) -> bool {
        self.truth & 3 != self.truth >> 2
    }

    /// Whether `next` may follow.
    pub fn allows(&self, next: Option<u8>) -> bool {
        self.after >> context_of(next) & 1 != 0
    }
}

/// 0 for no byte, 1 for `\n`, 2 for `\r`, 3 for `[0-9A-Za-z_]` and 4 for any other.
#[inline]
pub fn context_of(byte: Option<u8>) -> usize {
    static CONTEXTS: [u8; 128] = {
        let mut contexts = [4; 128];
        let mut byte = 0;
        while byte < 0x80 {
            contexts[byte] = match byte as u8 {
                b'\n' => 1,
                b'\r' => 2,
                b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => 3,
                _ => 4,
            };
            byte += 1;
        }
        contexts
    };
    match byte {
        Some(0x80..) => 4,
        Some(byte) => CONTEXTS[byte as usize] as usize,
        None => 0,
    }
}

impl<'t> Dfa<'t> {
    /// Marks an accept as a place in [`Section::Choices`].
    pub const CHOICES: u32 = 1 << 31;

    /// Marks choices of which one always holds, and none has a cut.
    pub const SURE: u32 = 1 << 31;

    #[inline]
    pub(super) fn new(parts: &Parts<'t>) -> Self {
        Self {
            entries: parts.section(Section::Entries),
            states: parts.section(Section::States),
            moves: parts.section(Section::Moves),
            choices: parts.section(Section::Choices),
            tracked: parts.section(Section::Tracked),
        }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len() / 12
    }

    /// Where an entry starts after the byte `before`.
    pub fn start(&self, entry: u32, before: Option<u8>) -> u32 {
        word(self.entries, 5 * entry as usize + context_of(before))
    }

    /// Where `byte` leads.
    #[inline]
    pub fn next(&self, state: u32, byte: u8) -> Option<u32> {
        const LOW_BITS: u64 = 0x0101_0101_0101_0101;
        const HIGH_BITS: u64 = LOW_BITS << 7;
        let list = self.list(state, byte >> 7);
        // Eight runs at a time: a byte keeps its top bit if its run ends at or after `byte`.
        let wanted = LOW_BITS * (byte & 0x7F) as u64;
        let mut run = 0;
        let reaching = loop {
            let lasts = u64::from_le_bytes(*bytes_at(self.moves, list + 1 + run));
            match ((lasts | HIGH_BITS) - wanted) & HIGH_BITS {
                0 => run += 8,
                reaching => break reaching,
            }
        };
        let target = self.target(list, run + reaching.trailing_zeros() as usize / 8);
        (target != NONE).then_some(target)
    }

    /// Whether any byte leads anywhere.
    pub fn has_moves(&self, state: u32) -> bool {
        (0..2).any(|half| {
            let list = self.list(state, half);
            self.run_count(list) > 1 || self.target(list, 0) != NONE
        })
    }

    /// What a state accepts.
    #[inline]
    pub fn verdict(&self, state: u32) -> Verdict<'t> {
        match word(self.states, 3 * state as usize) {
            NONE => Verdict::Reject,
            value @ ..Self::CHOICES => Verdict::Accept(value),
            place => {
                let index = (place - Self::CHOICES) as usize;
                Verdict::Choose(Choices {
                    count: word(self.choices, index) & !Self::SURE,
                    records: self.choices.get(4 * index + 4..).unwrap_or_default(),
                })
            }
        }
    }

    /// Whether a state accepts something whatever follows, and cuts nothing.
    #[inline]
    pub(crate) fn is_sure(&self, state: u32) -> bool {
        match word(self.states, 3 * state as usize) {
            NONE => false,
            ..Self::CHOICES => true,
            place => word(self.choices, (place - Self::CHOICES) as usize) & Self::SURE != 0,
        }
    }

    /// Whether a state of a lookahead accepts when `next` follows.
    pub(crate) fn accepts_before(&self, state: u32, next: Option<u8>) -> bool {
        match self.verdict(state) {
            Verdict::Reject => false,
            Verdict::Accept(_) => true,
            Verdict::Choose(mut choices) => choices.any(|choice| choice.allows(next)),
        }
    }

    pub(crate) fn tracked_count(&self) -> usize {
        self.tracked.len() / 4
    }

    pub(crate) fn tracked_state(&self, slot: usize) -> u32 {
        word(self.tracked, slot)
    }

    pub(crate) fn tracked_slot(&self, state: u32) -> Option<usize> {
        let (mut low, mut high) = (0, self.tracked_count());
        while low < high {
            let slot = (low + high) / 2;
            match self.tracked_state(slot).cmp(&state) {
                Ordering::Less => low = slot + 1,
                Ordering::Equal => return Some(slot),
                Ordering::Greater => high = slot,
            }
        }
        None
    }

    /// Where a state's moves on ASCII (half 0) or on the other bytes are in `moves`.
    #[inline]
    fn list(&self, state: u32, half: u8) -> usize {
        word(self.states, 3 * state as usize + 1 + half as usize) as usize
    }

    #[inline]
    fn run_count(&self, list: usize) -> usize {
        bytes_at::<1>(self.moves, list)[0] as usize
    }

    #[inline]
    fn target(&self, list: usize, run: usize) -> u32 {
        let targets = list + 1 + self.run_count(list);
        u32::from_le_bytes(*bytes_at(self.moves, targets + 4 * run))
    }
}
