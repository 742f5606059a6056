//! Writes the token enums.

use std::path::Path;
use std::{env, fs};

use lexloom_bench_grammars::{Derive, lexers};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let path = Path::new(&env::var("OUT_DIR")?).join("lexers.rs");
    Ok(fs::write(path, lexers(Derive::Logos))?)
}
