use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(extra = usize, skip = " ", limit(dfa_state = 5))]
enum Token {
    #[token('a')]
    Character,
    #[token("b", priorty = 3)]
    Misspelt,
    #[token("c", then = push(Txet))]
    Open,
    #[token("d", mode = Text, ignore(ascii_case))]
    Inside,
    #[token("e")]
    Pair(u8, u8),
    #[eof]
    End,
    #[eof]
    Again,
}

#[derive(Lexloom)]
enum Generic<'a, 'b, T: Copy>
where
    T: Default,
{
    #[token("a")]
    Text(&'a str),
    Other(&'b T),
}

#[derive(Lexloom)]
enum NoRules {
    Plain,
}

#[derive(Lexloom)]
struct NotAnEnum;

#[derive(Lexloom)]
#[lexloom(error((), |_| (), priority = 1))]
enum Ahead {
    #[token("a", reads_ahead)]
    NoCallback,
    #[token("b", |_| (), read_ahead)]
    Misspelt,
}

fn main() {
    let lex = Token::lexer("");
    let _: (usize, bool) = (lex.extras, lex.mode() == TokenMode::Text);
    let _ = (Generic::<u8>::lexer(""), NoRules::lexer(""), NotAnEnum::lexer(""));
}
