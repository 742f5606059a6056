//! A meter for the work of compiling a grammar that is not trusted.
//!
//! The limits on states do not bound what it costs to find each. So wherever work can grow faster
//! than the grammar's text, a stage says so here, and once the allowance is spent it gives up as soon
//! as it can. From then on, no result is to be used.
//!
//! A unit is a few nanoseconds, or a byte that is kept. The meter belongs to the thread, since every
//! stage has a use for it and most runs have none.

use std::cell::Cell;

/// No metered run has this much left.
const UNMETERED: u64 = u64::MAX;

thread_local! {
    static LEFT: Cell<u64> = const { Cell::new(UNMETERED) };
}

/// Does some work with this allowance.
pub fn within<R>(allowance: u64, work: impl FnOnce() -> R) -> R {
    struct Restore(u64);

    impl Drop for Restore {
        fn drop(&mut self) {
            LEFT.set(self.0);
        }
    }

    let _outer = Restore(LEFT.replace(allowance));
    work()
}

/// Counts work, and says whether there was room for it.
pub fn spend(units: usize) -> bool {
    LEFT.with(|left| {
        if left.get() != UNMETERED {
            left.set(left.get().saturating_sub(units as u64));
        }
        left.get() > 0
    })
}

/// Whether the allowance is used up.
pub fn is_spent() -> bool {
    LEFT.get() == 0
}
