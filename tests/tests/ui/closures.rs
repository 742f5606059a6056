use lexloom::Lexloom;

#[derive(Lexloom)]
enum Malformed {
    #[token("a", lexloom::skip;)]
    Function,
    #[token("b", |lex|)]
    NoBody,
}

#[derive(Lexloom)]
enum Mistyped {
    #[token("a", |lex| lex.slice().len();)]
    Discarded(usize),
    #[token("b", |_| Ok("text"))]
    WrongValue(u8),
    #[token("c", |_| Err("text"))]
    WrongError,
}

fn main() {}
