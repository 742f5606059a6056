#[derive(Lexloom)]
#[lexloom(skp " ")]
enum Token {
    #[regex("\\d+\t[z-a]")]
    Escaped,
    #[regex(r"é(", priorty = 3)]
    Raw,
    #[token("(", then = push(Iner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[regex("[0-9]*")]
    Digits,
}
