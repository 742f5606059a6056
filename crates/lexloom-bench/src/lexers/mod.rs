//! The same lexers and consumers under each generator.

pub mod expected;
pub mod with_lexloom;

pub use lexloom_bench_logos::lexers as with_logos;
