//! Bounds the work of compiling a grammar that is not trusted.
//!
//! The limits on states do not bound what it costs to find each state. So every loop whose cost can
//! outgrow the grammar's text charges a [`Meter`], and returns [`Spent`] once the [`Allowance`] is
//! used up. A unit of work is a few nanoseconds, or a byte that stays allocated.

use std::cell::Cell;

/// The units of work that are left.
#[derive(Debug)]
pub struct Allowance(Cell<u64>);

impl Allowance {
    /// Allows less than this many units.
    pub fn new(units: u64) -> Self {
        Self(Cell::new(units))
    }

    /// A meter that draws on this allowance.
    pub fn meter(&self) -> Meter<'_> {
        Meter(Some(&self.0))
    }
}

/// Charges work to an [`Allowance`]. Copies of a meter draw on the same allowance.
#[derive(Clone, Copy, Debug)]
pub struct Meter<'a>(Option<&'a Cell<u64>>);

impl Meter<'_> {
    /// A meter that is never spent, for a trusted grammar.
    pub const UNLIMITED: Self = Self(None);

    /// Charges `units` of work. After one charge has failed, all later charges fail too.
    #[inline]
    pub fn spend(self, units: usize) -> Result<(), Spent> {
        let Some(left) = self.0 else { return Ok(()) };
        left.set(left.get().saturating_sub(units as u64));
        match left.get() {
            0 => Err(Spent),
            _ => Ok(()),
        }
    }
}

/// The [`Allowance`] was used up before the work was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spent;

/// Runs work that can fail only by spending its meter, on a meter that has no limit.
pub fn unmetered<T>(work: impl FnOnce(Meter<'static>) -> Result<T, Spent>) -> T {
    work(Meter::UNLIMITED).expect("an unlimited meter is never spent")
}

#[cfg(test)]
mod tests {
    use super::{Allowance, Meter, Spent};

    #[test]
    fn copies_share_an_allowance_that_stays_spent() {
        let allowance = Allowance::new(10);
        let [first, second] = [allowance.meter(); 2];
        assert_eq!(first.spend(9), Ok(()));
        assert_eq!(second.spend(1), Err(Spent));
        assert_eq!(first.spend(0), Err(Spent));
        assert_eq!(Meter::UNLIMITED.spend(usize::MAX), Ok(()));
    }
}
