// These are warnings. They are denied here only to make the build fail.
#![deny(warnings)]

use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(export_dir = "graphs")]
pub enum Token {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
}

#[derive(Lexloom)]
#[lexloom(skip ";[^\n]*?", subpattern exponent = "e [0-9]+")]
pub enum Number {
    #[regex("(?x) [0-9]+ (?&exponent)?")]
    Float,
}

fn main() {}
