//! Makes the parser of the LALRPOP example. Lexloom itself needs no build script.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .process_dir("src/bin/with-lalrpop")
}
