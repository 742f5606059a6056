// trybuild's package lies three folders below `target`, and `ui.rs` copies the spec there.
lexloom::include_lexer!("../../../tmp/faulty.loom");
lexloom::include_lexer!("missing.loom");
lexloom::include_lexer!(json);

use lexloom::Lexloom;

fn main() {
    let mut lex = Faulty::lexer("");
    let _ = lex.next() == Some(Ok(Faulty::Plus)) && lex.mode() == FaultyMode::Text;
}
