//! Writes the token enums under logos's derive.

#[allow(dead_code, unused_imports, reason = "the benchmark uses the rest")]
#[path = "src/grammars/mod.rs"]
mod grammars;

use std::path::PathBuf;
use std::{env, fs};

use grammars::{Derive, lexers};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(out.join("logos.rs"), lexers(Derive::Logos))?)
}
