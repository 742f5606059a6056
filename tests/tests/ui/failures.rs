use lexloom::Lexloom;

#[derive(Lexloom)]
#[lexloom(fail("0[0-9]+"))]
#[lexloom(fail("1", ""))]
#[lexloom(fail("2", "two", |_| ()))]
#[lexloom(fail(eof, "early", then = pop, priority = 3))]
enum Token {
    #[regex("r(?<hashes>#*)", until = "{hash}")]
    Raw,
    #[nested("(", ")", until = ";")]
    Nested,
    #[token("{", until = "}")]
    Block,
    #[token("a", then = [pop, pop, pop, pop, pop, pop, pop, pop, pop])]
    Far,
    #[token("", then = [pop, push(Main)])]
    Empty,
    #[eof]
    End,
}

fn main() {}
