//! The same lexers and consumers under each generator.

pub mod arrays;
pub mod at_run_time;
pub mod expected;
pub(crate) mod fieldless;
pub mod specs;
pub(crate) mod streaming;
pub mod with_lexloom;

pub use lexloom_bench_logos::lexers as with_logos;
