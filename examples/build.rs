//! Writes the lexer of the `sql-keywords` example, and the parser of the LALRPOP one. A lexer needs
//! a build script only if its rules come from data.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use lexloom::runtime::{Grammar, Rule};

const KEYWORDS: &str = "src/bin/sql-keywords/keywords.txt";

fn main() -> Result<(), Box<dyn Error>> {
    write_sql_lexer()?;
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .process_dir("src/bin/with-lalrpop")
}

fn write_sql_lexer() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={KEYWORDS}");
    let mut builder = Grammar::builder();
    for keyword in fs::read_to_string(KEYWORDS)?.split_whitespace() {
        builder.token("Keyword", Rule::literal(keyword).ignore_case());
    }
    let grammar = builder
        .token("Name", Rule::regex(r#"(\w+\.)*\w+|"[^"]*""#))
        .token("Text", Rule::regex("'[^']*'"))
        .token("Comment", Rule::regex("--.*"))
        .token("Comment", Rule::nested("/*", "*/"))
        .fail(
            "this quote is never closed",
            Rule::regex(r#"'[^']*|"[^"]*"#),
        )
        .token("Other", Rule::regex("(?s:.)"))
        .build()?;
    for warning in grammar.warnings() {
        println!("cargo::warning={}", warning.message());
    }
    let path = Path::new(&env::var("OUT_DIR")?).join("sql.rs");
    Ok(fs::write(path, grammar.to_rust())?)
}
