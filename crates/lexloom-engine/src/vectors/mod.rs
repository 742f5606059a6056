//! The work that has a vector form: one file for each CPU, and a portable one.

mod bits;
#[cfg(not(feature = "forbid_unsafe"))]
mod cpu;
mod portable;
mod set;
#[cfg(test)]
mod tests;

#[cfg(not(feature = "forbid_unsafe"))]
pub(crate) use cpu::Native;
pub(crate) use portable::Portable;
#[cfg(feature = "forbid_unsafe")]
pub(crate) use portable::Portable as Native;
pub(crate) use set::{Filter, GROUP, Placed, Spans, Vectors};
