// Every fault is shown at once, and code that uses the lexer adds none.
use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(subpattern digit = "[0-9]", subpattern word = "[a-z]+")]
#[lexloom(subpattern list = "a(?&list)")]
enum Token {
    #[regex("\\d+(\\.\\d+")]
    Unclosed,
    #[regex(r"0x(?&digti)+")]
    Misspelt,
    #[regex(r"[(?&word)_]")]
    NotAClass,
    #[regex("b*")]
    Empty,
    #[token("")]
    EmptyLiteral,
    #[regex("[a&&b]")]
    Impossible,
    #[regex(b"c\xFF")]
    NotText,
    #[regex("(?<=a)d")]
    Lookbehind,
    #[regex(r"e*\bf")]
    Boundary,
    #[regex("[g-k]+")]
    Word,
    #[regex("[k-m]+")]
    Other,
    #[regex(r"\<=")]
    Angle,
    #[regex(r"'[^\0]'")]
    Nul,
}

fn main() {
    let _: Vec<&str> = Token::lexer("").flatten().map(|token| token.kind_name()).collect();
}
