// What `lexloom generate` wrote for `frozen/syntax-2/script.loom` in an earlier table format.
#[path = "../../frozen/format-3.rs"]
mod script;

fn main() {}
