//! The spec for Lua.

use lexloom::{Lexloom, Piece};

use crate::{assert_each_is, assert_tokens};

lexloom::include_lexer!("specs/lua.loom");

#[test]
fn words_and_operators_take_what_they_can() {
    assert_tokens::<Lua>(
        "goto elseif_ a...b..c//#d~=~e<<=::",
        "Keyword(goto) Name(elseif_) Name(a) Punct(...) Name(b) Punct(..) Name(c) Punct(//) \
         Punct(#) Name(d) Punct(~=) Punct(~) Name(e) Punct(<<) Punct(=) Punct(::)",
    );
}

#[test]
fn only_the_first_line_can_be_a_shebang() {
    assert_tokens::<Lua>("#!lua\n#a", "Shebang(#!lua) Punct(#) Name(a)");
    assert_tokens::<Lua>("\u{feff}a", "Name(a)");
}

#[test]
fn a_long_bracket_ends_at_the_first_closer_of_its_level() {
    assert_each_is::<Lua>("LongString", &["[[]]", "[[\n[[\\]]", "[==[]]]=]]===]]==]"]);
    assert_each_is::<Lua>("LongComment", &["--[[\n]]", "--[=[ ]] ]=]"]);
    assert_each_is::<Lua>("Comment", &["--", "--[= a", "---[[ a", "-- [[ a"]);
    assert_tokens::<Lua>(
        "--[[a]]b[ [[c]]]",
        "LongComment(--[[a]]) Name(b) Punct([) LongString([[c]]) Punct(])",
    );
    assert_each_is::<Lua>("<this is never closed>", &["[=[ ]]", "--[[\n]=]"]);
    assert_each_is::<Lua>(
        "<a long string needs a second `[` after its `=` signs>",
        &["[=="],
    );
}

#[test]
fn numerals_are_decimal_or_hexadecimal() {
    assert_each_is::<Lua>("Integer", &["007", "0XfF", "0x1e5"]);
    assert_each_is::<Lua>(
        "Float",
        &[
            "1.", ".5", "1e5", "1.E-5", "0x.8", "0xA.", "0x1p-2", "0Xa.bP+3",
        ],
    );
    assert_each_is::<Lua>(
        "<this number is malformed>",
        &["1..2", "3x", "1e", "0x", "0x.p1", "0x1p", "1_000", "1.2.3"],
    );
    assert_tokens::<Lua>("0xe+1", "Integer(0xe) Punct(+) Integer(1)");
}

#[test]
fn strings_have_every_escape() {
    assert_each_is::<Lua>(
        "String",
        &[
            r#""\a\b\f\n\r\t\v\\\"\''""#,
            r"'\0\99a\255\0256\xfF\u{0}\u{007FFFFFFF}'",
            "'a\\\nb\\\r\nc\\\n\rd\\z \n\n\te'",
        ],
    );
}

#[test]
fn strings_and_comments_hold_any_byte() {
    let pieces = Lua::lexer(b"'\xFF'[[\xFF]]--\xFF").lossless();
    assert_eq!(
        Vec::from_iter(pieces.map(|(piece, _)| piece)),
        [Lua::String, Lua::LongString, Lua::Comment].map(Piece::Token)
    );
}

#[test]
fn the_first_bad_escape_picks_the_message() {
    assert_each_is::<Lua>(
        "<`\\x` needs two hexadecimal digits>",
        &[r"'\xf'", r#""\1\x\u""#],
    );
    assert_each_is::<Lua>(
        "<`\\u` needs a hexadecimal number in braces, up to 7FFFFFFF>",
        &[r"'\u0041'", r"'\u{}'", r"'\u{80000000}\x'"],
    );
    assert_each_is::<Lua>("<a decimal escape must not be above 255>", &[r"'\x41\256'"]);
    assert_each_is::<Lua>(
        "<this string has an unknown escape>",
        &[r"'\x41\q\x'", r"'\\x\-'"],
    );
}

#[test]
fn an_unclosed_string_ends_with_its_line() {
    assert_tokens::<Lua>("'a\\'\nb", "<this string is never closed>('a\\') Name(b)");
    assert_each_is::<Lua>("<this string is never closed>", &["\"", "'a\\"]);
}
