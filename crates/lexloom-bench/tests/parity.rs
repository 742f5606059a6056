//! The same enums under both derives give the same tokens, spans, errors and extras.

/// Defines the lexers with one library. Each function gives all that a user can see of a run.
macro_rules! lexers {
    ($library:ident, $derive:ident) => {
        use std::fmt::Debug;

        use $library::{Filter, FilterResult, Lexer, Skip, $derive};

        #[derive(Clone, Debug, Default, PartialEq)]
        enum Fault {
            #[default]
            Default,
            At(usize, usize),
            TooLarge,
        }

        impl From<std::num::ParseIntError> for Fault {
            fn from(_: std::num::ParseIntError) -> Self {
                Self::TooLarge
            }
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$library(skip " +", subpattern digit = "[0-9]", subpattern sign = r"\+|-")]
        enum Plain<'a> {
            #[token("if")]
            #[token("fé", ignore(case))]
            Keyword,
            #[regex(r"\p{Alphabetic}+")]
            Name(&'a str),
            #[regex(r"(?&sign)?(?&digit)+(\.(?&digit)+)?")]
            Number(&'a str),
            #[regex("[0-9]i", priority = 9)]
            Imaginary,
            #[regex("[0-9][a-z]")]
            Suffixed,
            #[token(".")]
            #[token("...")]
            Dots,
            #[regex(r#""[^"\n]*""#)]
            Text,
            #[regex("#.*", $library::skip, allow_greedy = true)]
            Comment,
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$library(extras = Vec<usize>, type N = u8, error(Fault, locate))]
        #[$library(skip("\n", |lex| lex.extras.push(lex.span().start)))]
        #[$library(skip(" +", callback = short_gap, priority = 3))]
        enum Called<N> {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            #[regex("-[0-9]+", |lex| lex.slice()[1..].parse().ok())]
            Number(N),
            #[regex("a+", |lex| lex.slice().len() < 3)]
            #[regex("b+", |lex| match lex.extras.len() { 0 => Filter::Skip, _ => Filter::Emit(()) })]
            #[regex("ab+", choose)]
            Letters,
            #[token("[", raw)]
            Raw(String),
            #[token("]", |_| Skip)]
            Stray,
        }

        fn locate(lex: &mut Lexer<Called<u8>>) -> Fault {
            lex.extras.push(lex.span().len());
            Fault::At(lex.span().start, lex.span().end)
        }

        fn short_gap(lex: &mut Lexer<Called<u8>>) -> Result<Skip, Fault> {
            (lex.slice() == " ").then_some(Skip).ok_or(Fault::Default)
        }

        fn choose(lex: &Lexer<Called<u8>>) -> FilterResult<Called<u8>, Fault> {
            match lex.slice() {
                "ab" => FilterResult::Emit(Called::Number(0)),
                "abb" => FilterResult::Skip,
                _ => FilterResult::Error(Fault::TooLarge),
            }
        }

        fn raw(lex: &mut Lexer<Called<u8>>) -> Option<String> {
            lex.bump(lex.remainder().find(']')? + 1);
            Some(lex.slice().to_owned())
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$library(utf8 = false, skip b"\0")]
        enum Binary<'s> {
            #[token(b"\xFF\xC3")]
            Magic,
            #[regex(b"[\x80-\xA9]+")]
            High(&'s [u8]),
            #[regex("[é-ü]a?")]
            Letter,
            #[token(b"aaa", ignore(case))]
            Run,
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$library(extras = u8, skip " ")]
        enum Outer {
            #[regex("[a-z]+", |lex| lex.extras = lex.extras.wrapping_add(1))]
            Name,
            #[token("\"")]
            Open,
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        #[$library(extras = u8)]
        enum Inner {
            #[regex(r#"[^"\\]+"#)]
            Chars,
            #[regex(r"\\[a-z]", |lex| lex.extras = 0)]
            Escape,
            #[token("\"")]
            Close,
        }

        #[derive($derive, Clone, Debug, PartialEq)]
        enum Anchored {
            #[regex("a+$", priority = 9)]
            Last,
            #[regex("a+(?m:$)", priority = 8)]
            LastOfLine,
            #[regex(r"a+(?-u:\b)", priority = 7)]
            Whole,
            #[regex("a+")]
            Part,
        }

        #[derive($derive, Debug)]
        #[allow(deprecated)]
        #[$library(subpattern digit = "[0-9]", skip("x", ignore(case)))]
        enum Apart {
            #[regex("<[a>]*?>")]
            Lazy,
            #[regex("#[(?&digit)]")]
            Class,
            #[regex(b"\xC3\xA9")]
            Bytes,
            #[regex("[é-ê]", priority = 3)]
            Character,
        }

        pub fn apart(input: &str) -> String {
            format!("{:?}", Apart::lexer(input).spanned().collect::<Vec<_>>())
        }

        fn step<'s, T>(
            lex: &mut Lexer<'s, T>,
            seen: &mut Vec<String>,
        ) -> Option<Result<T, T::Error>>
        where
            T: $derive<'s, Extras: Debug> + Debug,
        {
            let token = lex.next();
            let extras = &lex.extras;
            seen.push(format!(
                "{token:?} {:?} {:?} {extras:?}",
                lex.span(),
                lex.slice()
            ));
            token
        }

        fn run<'s, T: $derive<'s, Extras: Debug> + Debug>(mut lex: Lexer<'s, T>) -> Vec<String> {
            let mut seen = Vec::new();
            while step(&mut lex, &mut seen).is_some() {}
            seen.push(format!("{:?}", lex.remainder()));
            seen
        }

        pub fn plain(input: &str) -> Vec<String> {
            run(Plain::lexer(input))
        }

        pub fn partial(input: &str) -> Vec<String> {
            run(Lexer::<Plain>::new_partial(input))
        }

        pub fn called(input: &str) -> Vec<String> {
            run(Called::lexer(input))
        }

        pub fn anchored(input: &str) -> Vec<String> {
            run(Anchored::lexer(input))
        }

        pub fn binary(input: &str) -> Vec<String> {
            let bytes: Vec<u8> = input.chars().map(|latin1| latin1 as u8).collect();
            run(Binary::lexer(&bytes))
        }

        pub fn morphed(input: &str) -> Vec<String> {
            let (mut outer, mut seen) = (Outer::lexer_with_extras(input, 1), Vec::new());
            while let Some(token) = step(&mut outer, &mut seen) {
                step(&mut outer.clone(), &mut seen);
                if token == Ok(Outer::Open) {
                    let mut inner = outer.morph::<Inner>();
                    while step(&mut inner, &mut seen).is_some_and(|t| t != Ok(Inner::Close)) {}
                    outer = inner.morph_map_extras(|count| count / 2);
                }
            }
            seen
        }
    };
}

mod ours {
    lexers!(lexloom, Lexloom);
}

mod theirs {
    lexers!(logos, Logos);
}

type Run = fn(&str) -> Vec<String>;

/// Compares on every text of up to four pieces, and then on all of those joined, which is long
/// enough for the fast scanner.
#[track_caller]
fn compare(ours: Run, theirs: Run, pieces: &[&str]) {
    let mut inputs = vec![String::new()];
    for _ in 0..4 {
        let longer = |input: &String| pieces.iter().map(|p| input.clone() + p).collect::<Vec<_>>();
        inputs = [
            vec![String::new()],
            inputs.iter().flat_map(longer).collect(),
        ]
        .concat();
    }
    inputs.push(inputs.concat());
    for input in &inputs {
        let (ours, theirs) = (ours(input), theirs(input));
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert_eq!(ours, theirs, "on {:?}", input.get(..40).unwrap_or(input));
        }
        assert_eq!(ours.len(), theirs.len());
    }
}

const CODE: [&str; 11] = ["i", "f", "É", "1", ".", "-", " ", "\"", "#", "\n", "€"];

#[test]
fn priorities_slices_and_errors() {
    compare(ours::plain, theirs::plain, &CODE);
}

#[test]
fn partial_input() {
    compare(ours::partial, theirs::partial, &CODE);
}

#[test]
fn callbacks_and_extras() {
    let pieces = ["a", "b", "26", "-", " ", "\n", "[", "]"];
    compare(ours::called, theirs::called, &pieces);
}

#[test]
fn assertions() {
    compare(ours::anchored, theirs::anchored, &["a", "b", "\n", "é"]);
}

#[test]
fn byte_input() {
    let pieces = ["\0", "\u{FF}", "\u{C3}", "\u{A9}", "\u{80}", "a", "A"];
    compare(ours::binary, theirs::binary, &pieces);
}

#[test]
fn morphing_and_cloning() {
    compare(ours::morphed, theirs::morphed, &["a", " ", "\"", "\\", "é"]);
}

/// The table of `docs/guide/from-logos.md`.
#[test]
fn the_documented_differences() {
    for (input, ours, theirs) in [
        (
            "<>>",
            "[(Ok(Lazy), 0..2), (Err(()), 2..3)]",
            "[(Ok(Lazy), 0..3)]",
        ),
        ("é", "[(Ok(Bytes), 0..2)]", "[(Ok(Character), 0..2)]"),
        ("X", "[]", "[(Err(()), 0..1)]"),
        (
            "#u",
            "[(Err(()), 0..1), (Err(()), 1..2)]",
            "[(Ok(Class), 0..2)]",
        ),
    ] {
        assert_eq!(ours::apart(input), ours);
        assert_eq!(theirs::apart(input), theirs);
    }
}
