use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(skip(" ", |_| true))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u64),
    #[token("a", |lex| lex.slice())]
    WrongValue(u64),
    #[token("b", length)]
    NoField,
}

fn length(lex: &mut lexloom::Lexer<Token>) -> usize {
    lex.slice().len()
}

fn main() {}
