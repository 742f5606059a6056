//! The parts of the benchmark, in the order that they run.

mod arrays;
mod builds;
mod command_line;
mod complete;
mod features;
mod groups;
pub mod hand_written;
mod hostile;
mod large;
mod peers;
pub mod rebuilt;
mod runtime;
mod scanners;
mod streams;
mod throughput;

use anyhow::Result;

use crate::bench::Bench;

pub struct Section {
    pub name: &'static str,
    pub summary: &'static str,
    pub run: fn(&Bench) -> Result<()>,
}

const fn section(
    name: &'static str,
    run: fn(&Bench) -> Result<()>,
    summary: &'static str,
) -> Section {
    Section { name, summary, run }
}

#[rustfmt::skip]
pub const SECTIONS: &[Section] = &[
    section("throughput", throughput::run, "Each shape of work, beside logos"),
    section("grammars", complete::run, "Complete grammars, beside logos, and each way to run them"),
    section("hand-written", hand_written::run, "The lexers of rustc, Ruff and Oxc, which take minutes to build"),
    section("features", features::run, "The speed that a small grammar keeps with one more feature"),
    section("arrays", arrays::run, "Token arrays: beside logos, on several threads, and after a keystroke"),
    section("debug", rebuilt::debug, "A debug build, beside logos"),
    section("forbid-unsafe", rebuilt::forbid_unsafe, "The feature forbid_unsafe, beside logos"),
    section("wasm", rebuilt::wasm, "WebAssembly under Node.js, with and without simd128, beside logos"),
    section("scanners", scanners::run, "Each scanner, forced in turn"),
    section("peers", peers::run, "re2c and flex"),
    section("streams", streams::run, "Reader and Stream, beside Lexer"),
    section("runtime", runtime::run, "A grammar loaded at run time, beside the compiled lexer"),
    section("groups", groups::run, "Five groups of a log line into fields, beside logos with regex"),
    section("pipe", command_line::pipe, "Peak memory of 1 GB through lexloom tokenize"),
    section("hostile", hostile::run, "Ten times the input, on shapes that invite quadratic time"),
    section("limits", large::run, "Time and memory for large and refused grammars"),
    section("size", builds::size, "What a lexer adds to a stripped binary, beside logos"),
    section("builds", builds::time, "Build time, beside logos, which takes minutes"),
];
