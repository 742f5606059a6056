//! The rule lists and consumers that both sides share.

pub use lexloom_bench_logos::grammars::*;
