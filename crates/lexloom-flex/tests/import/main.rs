//! Imports scanners and lexes with their specs. `SNAPSHOTS=overwrite` rewrites the expected specs.
//!
//! The ignored tests need flex and gcc, and `.ci/flex` runs them.

mod actions;
mod cases;
mod context;
mod faults;
mod flex;
mod modes;
mod patterns;
mod random;
mod scanners;
mod support;
