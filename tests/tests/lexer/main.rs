//! What `Lexer`, `Stream` and `Reader` promise, whatever is done with them.
//!
//! Random tests are seeded, and obey `LEXLOOM_ROUNDS` and `LEXLOOM_SEED`.

mod arrays;
mod callbacks;
mod cases;
mod chunks;
mod damage;
mod going_back;
mod keywords;
mod language;
mod languages;
mod layout;
mod memory;
mod model;
mod nesting;
mod notes;
mod queueing;
mod reading;
#[path = "../../../crates/lexloom-compiler/tests/pipeline/support/rounds.rs"]
mod rounds;
mod scale;
mod specs;
mod stack;
mod steering;
mod streams;
mod waiting;
