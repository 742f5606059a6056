//! Checks that a part of a byte NFA matches only whole characters.

use std::collections::HashSet;

use crate::{Nfa, NfaStateId, PartId, Tag, Utf8Progress};

impl Nfa {
    /// Whether every path through a part of a byte NFA spells valid UTF-8.
    pub(crate) fn keeps_to_utf8(&self, part: PartId) -> bool {
        let within = self.states_within_characters(part);
        within.is_some_and(|states| states.iter().all(|&id| self.state(id).exit.is_none()))
    }

    /// The groups of a part that keeps to UTF-8, which can start or end within a character.
    pub(crate) fn groups_within_characters(&self, part: PartId) -> Vec<usize> {
        let within = self.states_within_characters(part).unwrap_or_default();
        let tags = within.iter().filter_map(|&id| self.state(id).tag);
        tags.map(Tag::group).collect()
    }

    /// The states that a path reaches in the middle of a character. `None` if a path breaks UTF-8.
    fn states_within_characters(&self, part: PartId) -> Option<Vec<NfaStateId>> {
        let mut within = Vec::new();
        let mut pending = vec![(self.part(part).start, Utf8Progress::default())];
        let mut seen: HashSet<_> = pending.iter().copied().collect();
        while let Some((id, progress)) = pending.pop() {
            let state = self.state(id);
            within.extend((!progress.is_complete()).then_some(id));
            let mut next: Vec<_> = state
                .epsilons
                .iter()
                .map(|&target| (target, progress))
                .collect();
            for edge in &state.edges {
                for byte in edge.first..=edge.last {
                    next.push((edge.target, progress.after(byte as u8)?));
                }
            }
            next.dedup();
            pending.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
        }
        Some(within)
    }
}
