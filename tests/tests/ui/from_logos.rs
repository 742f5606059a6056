// This compiles with logos; `docs/guide/from-logos.md` says what to write instead.
use lexloom::Lexloom;

trait Language {
    type Mode;
}

fn start<'s, T: Lexloom<'s> + Language>(_: T::Mode) {}

fn main() {}
