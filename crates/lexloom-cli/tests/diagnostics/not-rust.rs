#[derive(Lexloom)]
enum Token {
    #[token("a"]
    A,
}
