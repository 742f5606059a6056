//! Each case of `languages.json` through its spec and through an enum, whole and cut at every byte,
//! and through its spec at run time.

use lexloom::runtime::Grammar;
use lexloom::{Cause, Lexloom, Span, Stream, Streamed};
use serde_json::{Value, json};

/// A module for each case, which `build.rs` writes. One without a test has an unused `CASE`.
mod specs {
    include!(concat!(env!("OUT_DIR"), "/languages.rs"));
}

/// An item as `tokenize` would print it, with the groups that `expected` names.
fn line(
    kind: Option<&str>,
    (start, end): (u64, u64),
    group: impl Fn(&str) -> Option<[u64; 2]>,
    cause: Option<Cause<'_>>,
    expected: &Value,
) -> Value {
    assert_eq!(kind.is_none(), cause.is_some());
    let mut line = json!({"kind": kind, "start": start, "end": end});
    for name in expected["groups"]
        .as_object()
        .into_iter()
        .flat_map(|it| it.keys())
    {
        line["groups"][name] = json!(group(name));
    }
    if let Some(Cause::Failed(_)) = cause {
        line["message"] = cause.unwrap().to_string().into();
    }
    line
}

fn check<T>(case: &str)
where
    T: for<'b> Streamed<'b> + Lexloom<'static, Source = str, Extras = ()>,
{
    let case: Value = serde_json::from_str(case).unwrap();
    let (input, expected) = (case["input"].as_str().unwrap(), &case["tokens"]);
    let (mut lex, mut whole) = (T::lexer(input.to_owned().leak()), Vec::new());
    while let Some(item) = lex.next() {
        let (kind, span) = (item.ok().map(|it| it.kind_name()), lex.span());
        let group = |name: &str| {
            lex.group_span(name)
                .map(|it| [it.start as u64, it.end as u64])
        };
        let span = (span.start as u64, span.end as u64);
        whole.push(line(kind, span, group, lex.cause(), &expected[whole.len()]));
    }
    assert_eq!(&json!(whole), expected);

    let bytes = input.as_bytes();
    let halves = (0..=bytes.len()).map(|at| vec![&bytes[..at], &bytes[at..]]);
    for chunks in halves.chain([bytes.chunks(1).collect()]) {
        let (mut stream, mut streamed) = (Stream::<T>::new(), Vec::new());
        for chunk in chunks.iter().map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(lexeme) = stream.next_token().unwrap() {
                let kind = lexeme.token.as_ref().ok().map(|it| it.kind_name());
                let group = |name: &str| lexeme.group_span(name).map(|it| [it.start, it.end]);
                let span = (lexeme.span.start, lexeme.span.end);
                streamed.push(line(
                    kind,
                    span,
                    group,
                    lexeme.cause(),
                    &expected[streamed.len()],
                ));
            }
        }
        assert_eq!(streamed, whole, "in {chunks:?}");
    }
}

fn check_at_run_time(case: &str) {
    let case: Value = serde_json::from_str(case).unwrap();
    let (grammar, expected) = (
        Grammar::from_spec(case["spec"].as_str().unwrap()),
        &case["tokens"],
    );
    let grammar = grammar.unwrap();
    let (mut lex, mut found) = (grammar.lexer(case["input"].as_str().unwrap()), Vec::new());
    while let Some(item) = lex.next() {
        let ends = |span: Span| [span.start as u64, span.end as u64];
        let (kind, span) = (item.ok().map(|it| grammar.name(it)), ends(lex.span()));
        let group = |name: &str| lex.group_span(name).map(ends);
        found.push(line(
            kind,
            span.into(),
            group,
            lex.cause(),
            &expected[found.len()],
        ));
    }
    assert_eq!(&json!(found), expected);
}

macro_rules! cases {
    ($($name:ident { $token:item })*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexloom)]
            $token
            check::<specs::$name::Token>(specs::$name::CASE);
            check::<Token>(specs::$name::CASE);
            check_at_run_time(specs::$name::CASE);
        }
    )*};
}

cases! {
    groups_one_of_them_absent {
        #[lexloom(skip " +")]
        enum Token<'s> {
            #[regex(r"(?<whole>[0-9]+)\.(?<fraction>[0-9]+)(e(?<exponent>-?[0-9]+))?")]
            Float { whole: u32, fraction: &'s str, exponent: Option<i8> },
        }
    }
    a_group_whose_end_is_known_only_later {
        enum Token {
            #[regex(r"(?<stem>[a-z.]+)\.(?<extension>[a-z]+)")]
            File,
        }
    }
    raw_strings {
        #[lexloom(skip " +")]
        enum Token {
            #[regex(r#"r(?<hashes>#*)""#, until = "\"{hashes}")]
            Raw,
            #[regex("[a-z]+")]
            Name,
        }
    }
    lua_s_long_comments_beside_its_line_comments {
        #[lexloom(skip r"\s+")]
        enum Token {
            #[regex(r"--\[(?<level>=*)\[", until = "]{level}]")]
            Long,
            #[regex(r"--(?!\[=*\[).*")]
            Line,
            #[regex("[a-z]+")]
            Name,
        }
    }
    a_leading_lookahead {
        #[lexloom(skip " +")]
        enum Token {
            #[regex("(?!(if|else)(?![a-z]))[a-z]+", priority = 3)]
            Name,
            #[regex("[a-z]+")]
            Other,
        }
    }
    text_up_to_a_delimiter_by_lookahead_in_a_loop {
        enum Token {
            #[token("{{")]
            Open,
            #[regex(r"((?!\{\{)(?s:.))+")]
            Text,
        }
    }
    an_error_rule {
        #[lexloom(skip r"\s+")]
        #[lexloom(fail(r#""[^"\n]*"#, "this string is never closed"))]
        #[lexloom(fail("0[0-9]+", "a number must not start with 0"))]
        enum Token {
            #[regex(r#""[^"\n]*""#)]
            Text,
            #[regex("[0-9]+")]
            Int,
        }
    }
    the_end_of_input_within_a_mode {
        #[lexloom(fail(eof, "the input ends within a string", mode = Text))]
        enum Token {
            #[token("\"", then = push(Text))]
            #[token("\"", mode = Text, then = pop)]
            Quote,
            #[regex(r#"[^"]+"#, mode = Text)]
            Chars,
            #[eof]
            End,
        }
    }
    leaving_a_mode_without_reading {
        #[lexloom(skip(" +", mode = Directive), skip("", mode = Directive, then = pop))]
        enum Token {
            #[token("#", then = push(Directive))]
            Hash,
            #[regex("[a-z]+")]
            Name,
            #[token("\n")]
            Newline,
            #[regex("[a-z]+", mode = Directive)]
            Word,
        }
    }
    several_changes_of_mode_and_a_rule_for_every_mode {
        #[lexloom(skip(" +", mode = *))]
        enum Token {
            #[token("<", then = push(Tag))]
            Open,
            #[regex("[a-z]+")]
            Text,
            #[regex("[a-z]+", mode = Tag)]
            Name,
            #[token("=", mode = Tag, then = push(Value))]
            Equals,
            #[regex("[a-z]+", mode = Value)]
            Value,
            #[token(">", mode = Tag, then = pop)]
            #[token(">", mode = Value, then = [pop, pop])]
            Close,
        }
    }
    a_regex_over_several_lines {
        enum Token {
            #[regex(r"(?x)
                [0-9]+          # whole part
                ( \. [0-9]+ )?  # fraction
            ")]
            Number,
            #[token(".")]
            Dot,
        }
    }
}
