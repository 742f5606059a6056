//! Whether some following text makes certain accepts hold and others fail.

use std::collections::{HashSet, VecDeque};

use lexloom_nfa::{Condition, Context, PartId, Utf8Progress, effort};

use crate::{Accept, Dfa, DfaStateId, Start};

/// What the end of a match gives a condition to look back on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Before {
    /// The context of its last byte.
    pub context: Context,
    /// Whether its last character is a Unicode word character.
    pub word: bool,
}

/// What [`satisfy`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Satisfied {
    /// A shortest rest of the input that does it.
    By(Vec<u8>),
    /// No text does.
    Never,
    /// The search grew too large.
    Unknown,
}

const MOST_STEPS: usize = 4_096;

/// How far one lookahead has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    At(DfaStateId),
    Decided(bool),
}

/// Searches a byte DFA for a rest of the input on which each accept holds, or fails, as wanted.
///
/// `start_of` gives the entry point of a condition's part. With `utf8`, only valid text counts.
pub fn satisfy(
    dfa: &Dfa,
    start_of: &dyn Fn(PartId) -> Start,
    wanted: &[(Accept, bool)],
    before: Before,
    utf8: bool,
) -> Satisfied {
    let step = |progress: Progress, byte: Option<u8>| {
        let Progress::At(id) = progress else {
            return progress;
        };
        let state = dfa.state(id);
        if state
            .accepts
            .iter()
            .any(|accept| accept.after.contains(Context::of(byte)))
        {
            return Progress::Decided(true);
        }
        byte.and_then(|byte| state.next(byte.into()))
            .map_or(Progress::Decided(false), Progress::At)
    };
    let begin = |(accept, _): &(Accept, bool)| match accept.condition {
        Some(condition) => Progress::At(start_of(condition.part()).after(before.context)),
        None => Progress::Decided(true),
    };
    let start = (
        wanted.iter().map(begin).collect::<Vec<_>>(),
        Utf8Progress::default(),
    );
    let mut seen = HashSet::new();
    let mut pending = VecDeque::from([(start, Vec::new())]);
    while let Some(((runs, character), text)) = pending.pop_front() {
        let next = Context::of(text.first().copied());
        let as_wanted = wanted.iter().zip(&runs).all(|((accept, want), &run)| {
            let matched = step(run, None) == Progress::Decided(true);
            let met = match accept.condition {
                None => true,
                Some(Condition::Lookahead { negated, .. }) => matched != negated,
                Some(Condition::WordEdge { edge, .. }) => edge.holds(before.word, matched),
            };
            (met && accept.after.contains(next)) == *want
        });
        if as_wanted && character.is_complete() {
            return Satisfied::By(text);
        }
        if seen.len() > MOST_STEPS || !effort::spend(256 * (32 + 4 * wanted.len())) {
            return Satisfied::Unknown;
        }
        for byte in (b'a'..=b'~')
            .chain(b' '..b'a')
            .chain(0..b' ')
            .chain(0x7F..=0xFF)
        {
            let Some(character) = (if utf8 {
                character.after(byte)
            } else {
                Some(character)
            }) else {
                continue;
            };
            let node = (
                runs.iter()
                    .map(|&run| step(run, Some(byte)))
                    .collect::<Vec<_>>(),
                character,
            );
            if seen.insert((
                node.clone(),
                Context::of(text.first().copied().or(Some(byte))),
            )) {
                pending.push_back((node, [text.as_slice(), &[byte]].concat()));
            }
        }
    }
    Satisfied::Never
}
