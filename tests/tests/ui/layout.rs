use lexloom::{Lexloom, Tokens};

#[derive(Lexloom)]
#[lexloom(layout(Newline, Indent, Dednet), fail("!", "a shout", as = Wrod))]
enum Misnamed {
    #[regex("[a-z]+", as = Word)]
    Word,
    #[token("\n")]
    Newline,
    Indent(usize),
    Dedent,
    #[regex("#.*", |_| ())]
    #[lexloom(trivia)]
    Comment,
    #[token("<", until = ">", until_line = ">")]
    Doc,
}

#[derive(Lexloom)]
enum Dropped {
    #[regex("#.*", lexloom::skip)]
    #[lexloom(trivia)]
    Comment,
}

#[derive(Lexloom)]
#[lexloom(test("ab" => A A))]
enum Tested<'s> {
    #[token("a")]
    A,
    #[token("b")]
    B(&'s str),
}

fn main() {
    Tokens::<Tested>::new("a");
}
