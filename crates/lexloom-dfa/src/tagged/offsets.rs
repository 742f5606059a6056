//! Where threads have the offsets of their tags, and the copies that keep those in few registers.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_nfa::{Numbering, Tag};

use super::automaton::Register;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Offset {
    Absent,
    /// Among the offsets that threads have for this tag, the one at this place, oldest first. So
    /// copies only ever go to lower places, and none overwrites what another needs.
    Held(u32),
    /// The tag has been passed since the last symbol.
    Here,
}

/// The number of a list with an offset for each tag. Most threads share theirs with others.
pub(super) type ListId = u32;

/// What reading a symbol does to the lists that outlive it.
pub(super) struct Renewal {
    pub copies: Vec<(Register, Register)>,
    /// What each list becomes.
    pub lists: Vec<ListId>,
}

pub(super) struct Offsets {
    tags: usize,
    lists: Numbering<Vec<Offset>>,
    renewals: HashMap<Vec<ListId>, Rc<Renewal>>,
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
            renewals: HashMap::new(),
            registers: Numbering::default(),
            work: 0,
        };
        offsets.number(vec![Offset::Absent; offsets.tags]);
        offsets
    }

    /// A list after a tag has been passed.
    pub fn passing(&mut self, list: ListId, tag: Tag) -> ListId {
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

    /// Stores the tags just passed, and closes the gaps that other lists than these leave.
    pub fn renew(&mut self, survivors: &[ListId]) -> Rc<Renewal> {
        if let Some(known) = self.renewals.get(survivors) {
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
        let renewal = Rc::new(Renewal { copies, lists });
        self.renewals.insert(survivors.to_vec(), renewal.clone());
        renewal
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
