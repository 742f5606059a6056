use lexloom::Lexloom;

#[derive(Lexloom)]
enum Misnamed<'s> {
    #[regex("(?<key>[a-z]+)=(?<value>[a-z]+)?")]
    Pair { kye: &'s str, value: &'s str },
    #[regex("(?<size>[0-9]+)")]
    #[regex("#[0-9]+")]
    Size { size: u8 },
    #[token("+")]
    Plus { sign: char },
    #[eof]
    End { line: usize },
}

struct Opaque;

#[derive(Lexloom)]
enum Mistyped<'s> {
    #[regex("(?<a>a)(?<b>b)(?<c>c)?")]
    All { a: Opaque, b: &'s [u8], c: Option<Vec<u8>> },
}

fn main() {}
