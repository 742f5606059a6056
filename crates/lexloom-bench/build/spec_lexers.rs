//! Each spec file's two lexers, as the source that `src/lexers/specs.rs` includes.

use std::error::Error;
use std::fs;

use crate::spec_enum;

const FOLDER: &str = "../../examples/specs";

pub fn source() -> Result<String, Box<dyn Error>> {
    let (mut modules, mut entries) = (String::new(), String::new());
    for (index, name) in spec_files()?.iter().enumerate() {
        let path = format!("{FOLDER}/{name}");
        let grammar = lexloom_grammar::read_spec(&fs::read_to_string(&path)?).grammar;
        let (token, derived) = (&grammar.name, spec_enum::source(&grammar));
        modules += &format!(
            "mod included_{index} {{ lexloom::include_lexer!({path:?}); }}\n\
             mod derived_{index} {{\n{derived}}}\n"
        );
        entries += &format!(
            "spec!({name:?}, {path:?}, included_{index}::{token}, derived_{index}::{token}),\n"
        );
    }
    Ok(format!(
        "{modules}/// Every spec file.\npub const SPECS: &[Spec] = &[\n{entries}];\n"
    ))
}

fn spec_files() -> Result<Vec<String>, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut names = Vec::new();
    for entry in fs::read_dir(FOLDER)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| name.ends_with(".loom"));
    names.sort();
    Ok(names)
}
