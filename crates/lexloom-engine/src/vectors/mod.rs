//! The work that has a vector form: one file for each CPU, and a portable one.

mod job;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid_unsafe"))]
mod x86;

pub(crate) use job::{Cut, Cuts, Pieces, Stop, TAPE_SLACK, Tape, Vectors};
pub(crate) use portable::Portable;

/// The fastest that this CPU has.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid_unsafe"))]
pub(crate) type Native = x86::X86;
#[cfg(any(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    feature = "forbid_unsafe"
))]
pub(crate) type Native = Portable;
