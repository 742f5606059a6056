//! Runs the binary as a user would. `SNAPSHOTS=overwrite` rewrites the expected output.

mod calls;
mod diagnostics;
mod encodings;
mod generate;
mod hints;
mod import;
mod inside;
mod languages;
mod limits;
#[cfg(target_os = "linux")]
mod linux;
mod notation;
mod play;
mod samples;
mod sandbox;
mod specs;
mod streams;
#[cfg(target_os = "linux")]
mod terminal;
mod tokenize;
