//! A program for a microcontroller, which `.ci/platforms` links.

#![no_std]
#![no_main]
#![forbid(unsafe_code)]
#![deny(warnings)]

use lexloom::Lexloom;
use strict::Token;

#[used]
static ENTRY: fn(&str) -> usize = |text| {
    let mut lex = Token::lexer(text);
    let has_more = lex.next().is_some() && lex.peek().is_some();
    usize::from(has_more) + lex.start_position().line as usize + lex.count()
};

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
