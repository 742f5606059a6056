//! Grammars compiled and run at once, beside an oracle that shares no code with Lexloom.
//!
//! Random tests are seeded. `LEXLOOM_ROUNDS=100` runs a hundred times as many rounds, and
//! `LEXLOOM_SEED=n` only the one that a failure names.

mod arrays;
mod automata;
mod cases;
mod checks;
mod chunks;
mod closers;
mod depth;
mod effort;
mod groups;
mod lanes;
mod layouts;
mod linear;
mod loaded;
mod methods;
mod patterns;
mod scanners;
mod steering;
mod streams;
mod support;

use loaded::check_loaded;

/// The engine's package runs some of these tests without one.
const HAS_ALLOCATOR: bool = true;
