//! The minimal DFA: quick near its starts, and small beyond.

use core::cmp::Ordering;

use super::alphabet::Alphabet;
use super::format::{Field, NONE, Parts, Section, bytes_at, cell, run_of, word};

/// The minimal DFA over the symbols of an [`Alphabet`].
///
/// - [`Section::Entries`]: per entry, five start states, one for each [context](context_of) of
///   the byte before. The modes come first, then lookaheads and nested rules.
/// - [`Section::States`]: per state, what it accepts, and an offset into `Moves`. It accepts nothing
///   ([`NONE`]), a value (a rule's index, in a mode), or with [`Self::CHOICES`] added, a list at
///   that word of `Choices`.
/// - [`Section::Dense`]: columns with a cell of 16 bits for each of the first [`Field::DenseStates`]:
///   its target, or [`Self::NO_MOVE`]. So a move takes no multiplication.
/// - [`Section::DenseColumns`]: per symbol, 16 bits for the first cell of its column.
/// - [`Section::Moves`]: 64 bits for the bytes from `0xC0` on that begin a character with a move, and
///   a count of runs of symbols, which is 0 only if there is no move. Unless the state is dense, 16 bits
///   follow for the last symbol of each run, then each one's target or [`NONE`]. States share equal lists.
/// - [`Section::Choices`]: a count, then five words for each [`Choice`], best first. The count has
///   [`Self::SURE`] added if one always holds and none has a cut.
#[derive(Clone, Copy)]
pub struct Dfa<'t> {
    /// What it reads.
    pub alphabet: Alphabet<'t>,
    entries: &'t [u8],
    states: &'t [u8],
    dense_states: u32,
    dense_columns: &'t [u8],
    dense: &'t [u8],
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

    /// The dense cell of a symbol that leads nowhere.
    pub const NO_MOVE: u16 = u16::MAX;

    pub(super) const fn new(parts: &Parts<'t>) -> Self {
        Self {
            alphabet: Alphabet::new(parts),
            dense_states: parts.field(Field::DenseStates),
            dense_columns: parts.section(Section::DenseColumns),
            dense: parts.section(Section::Dense),
            entries: parts.section(Section::Entries),
            states: parts.section(Section::States),
            moves: parts.section(Section::Moves),
            choices: parts.section(Section::Choices),
            tracked: parts.section(Section::Tracked),
        }
    }

    /// Where an entry starts after the byte `before`.
    #[inline]
    pub fn start(&self, entry: u32, before: Option<u8>) -> u32 {
        word(self.entries, 5 * entry as usize + context_of(before))
    }

    /// Where a symbol leads.
    #[inline(always)]
    pub fn next(&self, state: u32, symbol: usize) -> Option<u32> {
        if state >= self.dense_states {
            return self.next_in_list(state, symbol);
        }
        let column = cell(self.dense_columns, symbol) as usize;
        let target = cell(self.dense, column + state as usize);
        (target != Self::NO_MOVE).then_some(target as u32)
    }

    /// Where the symbol at an offset leads, and the offset after it.
    #[inline(always)]
    pub(crate) fn step(&self, state: u32, input: &[u8], at: usize) -> Option<(u32, usize)> {
        let (symbol, after) = self.alphabet.read(input, at)?;
        Some((self.next(state, symbol)?, after))
    }

    /// Whether any symbol leads anywhere.
    pub fn has_moves(&self, state: u32) -> bool {
        word(self.list(state), 2) != 0
    }

    /// Whether a character that starts with this byte has a move, if it has several bytes and those
    /// are one symbol.
    pub(crate) fn may_go_on_with(&self, state: u32, byte: u8) -> bool {
        let firsts = u64::from_le_bytes(*bytes_at(self.list(state), 0));
        byte >= 0xC0 && firsts >> (byte - 0xC0) & 1 != 0
    }

    /// What a state accepts.
    #[inline]
    pub fn verdict(&self, state: u32) -> Verdict<'t> {
        match word(self.states, 2 * state as usize) {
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

    /// The value that a state accepts, if it has no choices to make.
    #[inline(always)]
    pub(crate) fn certain_accept(&self, state: u32) -> Option<u32> {
        Some(word(self.states, 2 * state as usize)).filter(|&value| value < Self::CHOICES)
    }

    /// Whether a state accepts something whatever follows, and cuts nothing.
    #[inline]
    pub(crate) fn is_sure(&self, state: u32) -> bool {
        match word(self.states, 2 * state as usize) {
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

    /// A state's list in `moves`, and those after it.
    fn list(&self, state: u32) -> &'t [u8] {
        let offset = word(self.states, 2 * state as usize + 1) as usize;
        self.moves.get(offset..).unwrap_or_default()
    }

    #[inline(never)]
    fn next_in_list(&self, state: u32, symbol: usize) -> Option<u32> {
        let list = self.list(state);
        let (count, runs) = (word(list, 2) as usize, list.get(12..)?);
        let run = run_of(runs, count, symbol)?;
        let target = u32::from_le_bytes(*bytes_at(runs, 2 * count + 4 * run));
        (target != NONE).then_some(target)
    }
}
