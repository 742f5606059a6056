//! Where threads have the offsets of their tags, and the copies that keep those in few registers.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_nfa::{Numbering, Tag};

use super::automaton::Register;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Offset {
    Absent,
    /// The offset's rank among those that threads hold for this tag, oldest first. Copies then go
    /// only to lower ranks, so no copy overwrites what another needs.
    Held(u32),
    /// The tag has been passed since the last symbol.
    Here,
}

/// The number of a list with an offset for each tag. Most threads share theirs with others.
pub(super) type ListId = u32;

/// The copies that a transition makes, and what they do to the lists of the surviving threads.
pub(super) struct Compaction {
    pub copies: Vec<(Register, Register)>,
    /// What each list becomes.
    pub lists: Vec<ListId>,
}

pub(super) struct Offsets {
    tags: usize,
    lists: Numbering<Vec<Offset>>,
    compactions: HashMap<Vec<ListId>, Rc<Compaction>>,
    /// Each is a tag and a place.
    registers: Numbering<(usize, u32)>,
    /// The offsets that have been handled.
    pub work: usize,
}

impl Offsets {
    /// The list of a thread that has passed no tag.
    pub const ABSENT: ListId = 0;

    pub fn new(groups: usize) -> Self {
        let mut offsets = Self {
            tags: 2 * groups,
            lists: Numbering::default(),
            compactions: HashMap::new(),
            registers: Numbering::default(),
            work: 0,
        };
        offsets.number(vec![Offset::Absent; offsets.tags]);
        offsets
    }

    /// A list after a tag has been passed.
    pub fn with_tag(&mut self, list: ListId, tag: Tag) -> ListId {
        let mut offsets = self.lists.get(list as usize).to_vec();
        offsets[tag.0 as usize] = Offset::Here;
        self.number(offsets)
    }

    /// The register of each tag.
    pub fn registers_of(&mut self, list: ListId) -> Vec<Register> {
        self.work += self.tags;
        let offsets = self.lists.get(list as usize);
        (offsets.iter().enumerate())
            .map(|(tag, &it)| self.register(tag, it))
            .collect()
    }

    /// Stores the tags just passed in registers, and frees the registers that no surviving list
    /// uses.
    pub fn compact(&mut self, survivors: &[ListId]) -> Rc<Compaction> {
        if let Some(known) = self.compactions.get(survivors) {
            return known.clone();
        }
        let lists = survivors
            .iter()
            .map(|&list| self.lists.get(list as usize).to_vec());
        let (mut lists, mut copies): (Vec<_>, _) = (lists.collect(), Vec::new());
        for tag in 0..self.tags {
            let mut kept: Vec<Offset> = lists.iter().map(|list| list[tag]).collect();
            kept.retain(|&offset| offset != Offset::Absent);
            kept.sort_unstable();
            kept.dedup();
            for (&old, new) in kept.iter().zip((0..).map(Offset::Held)) {
                if old != new {
                    copies.push((self.register(tag, new), self.register(tag, old)));
                }
            }
            for list in &mut lists {
                if let Ok(place) = kept.binary_search(&list[tag]) {
                    list[tag] = Offset::Held(place as u32);
                }
            }
        }
        let lists = lists.into_iter().map(|list| self.number(list)).collect();
        let compaction = Rc::new(Compaction { copies, lists });
        self.compactions
            .insert(survivors.to_vec(), compaction.clone());
        compaction
    }

    pub fn register_count(&self) -> usize {
        Register::FIRST.0 as usize + self.registers.count()
    }

    fn number(&mut self, list: Vec<Offset>) -> ListId {
        self.work += self.tags;
        self.lists.number(list) as ListId
    }

    fn register(&mut self, tag: usize, offset: Offset) -> Register {
        match offset {
            Offset::Absent => Register::ABSENT,
            Offset::Here => Register::HERE,
            Offset::Held(place) => {
                Register(Register::FIRST.0 + self.registers.number((tag, place)) as u32)
            }
        }
    }
}
