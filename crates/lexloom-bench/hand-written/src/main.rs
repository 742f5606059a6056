//! Races the lexers of rustc, Ruff and Oxc against Lexloom's complete grammars.

mod oxc;
mod ruff;
mod rustc;

fn main() -> anyhow::Result<()> {
    lexloom_bench::run_hand_written(&[rustc::RUST, ruff::PYTHON, oxc::JAVASCRIPT])
}
