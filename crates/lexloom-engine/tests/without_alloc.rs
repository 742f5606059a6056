//! The compiler's tests of the scanners, on an engine with no allocator. They cannot run so in
//! their own package, which turns `std` on for streams.

#![cfg(not(feature = "alloc"))]

#[path = "../../lexloom-compiler/tests/pipeline"]
mod shared {
    pub mod cases;
    pub mod depth;
    pub mod lanes;
    pub mod layouts;
    pub mod linear;
    pub mod scanners;
    pub mod steering;
    pub mod support;
}

use shared::support::built::{Built, Detail, Lexeme};
use shared::{linear, scanners, support};

const HAS_ALLOCATOR: bool = false;

/// Without an allocator, no grammar is loaded at run time.
fn check_loaded(_: &Built, _: &[u8], _: &[Lexeme<'_>], _: &[Detail]) {}
