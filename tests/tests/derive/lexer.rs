//! The methods of `Lexer` that a logos user relies on.

use lexloom::{Lexer, Lexloom, Source, Span, SpannedIter};

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(skip " ", extras = u8)]
enum Outer {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token("<")]
    Open,
    #[regex("[0-9]:", |lex| lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')))]
    Counted,
}

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(extras = u32)]
enum Inner<'s> {
    #[regex("[^>]+")]
    Text(&'s str),
}

#[test]
fn tells_where_it_is() {
    let mut lex: Lexer<Outer> = Lexer::new("ab cd e");
    assert_eq!((lex.span(), lex.slice()), (0..0, ""));
    lex.nth(1);
    let span: Span = lex.span();
    assert_eq!((span, lex.slice(), lex.remainder()), (3..5, "cd", " e"));
    assert_eq!((lex.source(), lex.extras), ("ab cd e", 2));
    assert!(Source::is_boundary(lex.source(), 3));
    assert!(format!("{lex:?}").contains("extras: 2"));
}

#[test]
fn starts_with_given_extras() {
    for mut lex in [Lexer::with_extras("a", 7), Outer::lexer_with_extras("a", 7)] {
        assert_eq!((lex.next(), lex.extras), (Some(Ok(Outer::Word)), 8));
    }
}

#[test]
fn bump_lengthens_the_token() {
    let tokens: Vec<_> = Outer::lexer("3:< <a").spanned().collect();
    assert_eq!(
        tokens,
        [(Ok(Outer::Counted), 0..5), (Ok(Outer::Word), 5..6)]
    );
}

#[test]
#[should_panic(expected = "bump")]
fn bump_into_a_character_panics() {
    Outer::lexer("1:é").next();
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lex = Outer::lexer("a <b");
    lex.next();
    let mut ahead = lex.clone();
    assert_eq!((ahead.by_ref().count(), ahead.extras), (2, 2));
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Outer::Open)), 1));
}

#[test]
fn the_spanned_iterator_is_still_a_lexer() {
    let mut spanned: SpannedIter<Outer> = Outer::lexer("a<b").spanned();
    assert_eq!(spanned.next(), Some((Ok(Outer::Word), 0..1)));
    spanned.bump(1);
    assert_eq!((spanned.slice(), spanned.extras), ("a<", 1));
    assert_eq!(spanned.clone().next(), Some((Ok(Outer::Word), 2..3)));
}

#[test]
fn morphs_with_each_choice_of_extras() {
    let mut outer = Outer::lexer("a<b c>");
    outer.nth(1);
    let morphed: [(Lexer<Inner>, u32); 4] = [
        (outer.clone().morph(), 1),
        (outer.clone().morph_with_extras(9), 9),
        (outer.clone().morph_map_extras(|n| u32::from(n) + 4), 5),
        (outer.morph_default_extras(), 0),
    ];
    for (mut inner, extras) in morphed {
        assert_eq!((inner.span(), inner.extras), (1..2, extras));
        assert_eq!(inner.next(), Some(Ok(Inner::Text("b c"))));
    }
}

#[test]
fn a_partial_lexer_holds_back_what_might_go_on() {
    let mut lex: Lexer<Outer> = Lexer::new_partial("a<bc");
    let tokens: Vec<_> = lex.by_ref().collect();
    assert_eq!(tokens, [Ok(Outer::Word), Ok(Outer::Open)]);
    assert_eq!((lex.remainder(), lex.extras), ("bc", 1));

    let mut lex: Lexer<Outer> = Lexer::partial_with_extras("a<", 5);
    assert_eq!((lex.by_ref().count(), lex.extras), (2, 6));
}

#[test]
fn is_sent_and_shared_between_threads() {
    let input = "a <".repeat(5_000);
    let mut lex = Outer::lexer(&input);
    lex.next();
    std::thread::scope(|scope| assert_eq!(scope.spawn(|| lex.slice()).join().unwrap(), "a"));
    let opens = move || {
        lex.take(100)
            .filter(|token| *token == Ok(Outer::Open))
            .count()
    };
    std::thread::scope(|scope| assert_eq!(scope.spawn(opens).join().unwrap(), 50));
}
