//! A compiled-in lexer whose keywords are found by their hash.

use lexloom::Lexloom;

include!(concat!(env!("OUT_DIR"), "/keywords.rs"));

#[test]
fn each_keyword_is_told_from_the_names_that_are_nearly_it() {
    const { assert!(<Token as Lexloom>::__HAS_KEYWORDS) };
    let spec = include_str!(concat!(env!("OUT_DIR"), "/keywords.loom"));
    let keywords = spec.lines().take(300).map(|line| &line[..16]);
    let (mut text, mut expected) = (String::new(), Vec::new());
    for word in keywords {
        text += &format!("{} {word}a {}_ {word} ", &word[..15], &word[..15]);
        expected.extend(["Name", "Name", "Name", word]);
    }
    let mut lexer = Token::lexer(text.trim_end());
    for (index, &name) in expected.iter().enumerate() {
        if index % 3 == 0 {
            assert_eq!(lexer.peek().unwrap().as_ref().unwrap().kind_name(), name);
        }
        assert_eq!(lexer.next().unwrap().unwrap().kind_name(), name);
    }
    assert!(lexer.next().is_none());
}
