//! The reader of specs, from text to rules and faults.

mod spec;
mod support;
