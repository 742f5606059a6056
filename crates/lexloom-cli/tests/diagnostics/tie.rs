#[derive(Lexloom)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("x")]
    NeedsNoPriority,
}
