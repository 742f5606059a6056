use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(extras = u8, skip(" ", |_| Err(());))]
enum Discarding {
    #[token("a", |lex| lex.extras += 1; Err(());)]
    Error,
    #[token("b", |_| lexloom::Skip;)]
    Skip,
    #[token("c", |lex| if lex.extras > 0 { Err(()) } else { Ok(()) };)]
    Either,
}

#[derive(Lexloom)]
#[lexloom(extras = u8)]
enum Commas {
    #[token("a", |lex| let one: Result<u8, u8> = Ok(1); lex.extras += one.unwrap();)]
    InType,
    #[token("b", |lex| let sum = |a, b, c| a + b + c; lex.extras = sum(1, 2, 3);)]
    InClosure,
    #[eof(|lex| let one: Result<u8, u8> = Ok(1); lex.extras += one.unwrap();)]
    End,
}

fn main() {}
