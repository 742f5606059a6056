//! How much of a stream's input its checkpoints still need.

use alloc::collections::VecDeque;

use crate::link::{Link, Notes};

/// The links that checkpoints share, oldest first. Each has the earliest offset in the whole input
/// that it or a later one needs.
#[derive(Default)]
pub(super) struct Holds(VecDeque<(Link, u64)>);

impl Holds {
    /// The earliest offset that is needed, given that of the buffer. If checkpoints share the
    /// stream's link, it gets a new one, so that the old one's count shows when they are all gone.
    pub fn earliest(&mut self, link: &mut Link, base: u64) -> Option<u64> {
        if let (Some(earliest), 2..) = (link.take_earliest(), Link::strong_count(link)) {
            let offset = base + earliest as u64;
            let older = self.0.iter_mut().rev();
            for (_, needed) in older.take_while(|(_, needed)| *needed > offset) {
                *needed = offset;
            }
            let shared = core::mem::replace(link, Notes::link());
            self.0.push_back((shared, offset));
        }
        while (self.0.front()).is_some_and(|(link, _)| Link::strong_count(link) == 1) {
            self.0.pop_front();
        }
        self.0.front().map(|&(_, needed)| needed)
    }
}
