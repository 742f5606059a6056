use lexloom::Lexloom;

#[derive(Lexloom)]
enum Exponential {
    #[token("x")]
    Harmless,
    #[regex("(a|b)*a(a|b){40}")]
    Remembers,
}

#[derive(Lexloom)]
enum Huge {
    #[regex("((a{1000}){1000}){1000}")]
    Billion,
}

#[derive(Lexloom)]
#[lexloom(limit(repetition = 10, nesting = 3))]
enum Lowered {
    #[regex("a{11}")]
    Long,
    #[regex("((((b))))")]
    Deep,
}

fn main() {}
