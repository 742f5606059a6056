//! Writes the token enums, the lexers of the spec files, and each grammar's tables for running the
//! engine without a `Lexer`.

// A build dependency on that crate would compile its lexers a second time.
#[allow(dead_code, unused_imports, reason = "the benchmark uses the rest")]
#[path = "logos/src/grammars/mod.rs"]
mod grammars;
#[path = "build/spec_enum.rs"]
mod spec_enum;
#[path = "build/spec_lexers.rs"]
mod spec_lexers;

use std::path::PathBuf;
use std::{env, fs};

use grammars::{Derive, Language, lexers, spec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("lexloom.rs"), lexers(Derive::Lexloom))?;
    fs::write(out.join("specs.rs"), spec_lexers::source()?)?;
    for language in Language::ALL {
        let reading = lexloom_grammar::read_spec(&spec(&language.rules()));
        let compilation = lexloom_compiler::compile(&reading.grammar);
        let stages = compilation.stages.ok_or_else(|| {
            format!(
                "{language:?}: {:?} {:?}",
                reading.diagnostics, compilation.diagnostics
            )
        })?;
        fs::write(out.join(format!("{language:?}.tables")), stages.tables)?;
    }
    Ok(())
}
