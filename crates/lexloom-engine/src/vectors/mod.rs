//! The work that has a vector form: one file for each CPU, and a portable one.

mod bits;
mod portable;
mod set;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid_unsafe"))]
mod x86;

pub(crate) use portable::Portable;
pub(crate) use set::{Filter, GROUP, Placed, Spans, Vectors};

/// The fastest that this CPU has.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid_unsafe"))]
pub(crate) type Native = x86::X86;
#[cfg(any(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    feature = "forbid_unsafe"
))]
pub(crate) type Native = Portable;
