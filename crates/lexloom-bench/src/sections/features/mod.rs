//! What one more feature costs a grammar of words, spaces and punctuation.

mod compiled;
mod keywords;

use std::time::Duration;

use anyhow::{Context, Result};
use lexloom::Lexloom;

use crate::bench::Bench;
use crate::corpus::PACKAGE_JSON;
use crate::grammars::{Checksum, Consumer, Pattern};
use crate::lexers::fieldless::{code, plain};
use crate::race::{Contender, Timing, race, take_turns};
use crate::{derived, markdown};
use compiled::{
    BoundedWords, Keys, NestedComments, RegexComments, RegexStrings, UntilStrings, Words,
};
use keywords::Keywords;

const WITHOUT: &str = "the grammar without the feature";
const WITH: &str = "the grammar with the feature";

struct Feature {
    name: &'static str,
    text: Text,
    /// The checked timings without the feature and with it.
    race: fn(&str, Duration) -> Result<Vec<Timing>>,
}

struct Text {
    name: &'static str,
    corpus: &'static str,
    make: fn(&str) -> String,
}

const fn unchanged(corpus: &'static str) -> Text {
    Text {
        name: corpus,
        corpus,
        make: str::to_owned,
    }
}

const FEATURES: [Feature; 6] = [
    Feature {
        name: r#"strings by `"\"" until "\""` rather than a regex"#,
        text: unchanged(PACKAGE_JSON),
        race: |text, budget| same_tokens(plain!(RegexStrings), plain!(UntilStrings), text, budget),
    },
    Feature {
        name: "comments by `nested` rather than a regex",
        text: Text {
            name: "Python, with a short comment on each line",
            corpus: "Python",
            make: derived::with_short_comments,
        },
        race: |text, budget| {
            same_tokens(plain!(RegexComments), plain!(NestedComments), text, budget)
        },
    },
    Feature {
        name: r"`Key = /\w+(?=\s*=)/`",
        text: unchanged("Python"),
        race: keys,
    },
    Feature {
        name: r"`/\w+\b/` rather than `/\w+/`",
        text: unchanged("Python"),
        race: |text, budget| same_tokens(plain!(Words), plain!(BoundedWords), text, budget),
    },
    Feature {
        name: r"200 keywords as `/word\b/` rather than literals",
        text: unchanged("Python"),
        race: |text, budget| {
            let bounded = |word| Pattern::Regex(format!(r"{word}\b"));
            other_keywords(200, bounded, text, budget)
        },
    },
    Feature {
        name: "the text's 3,000 commonest words as keywords, rather than 200",
        text: unchanged("Python"),
        race: |text, budget| other_keywords(3000, Pattern::Literal, text, budget),
    },
];

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "One more feature",
        r"The share of its speed that a grammar of words (`\w+`), spaces and punctuation keeps, on one large buffer. Keywords come from the text, so both sides of those rows use `runtime`; the others use the derive. Both sides give the same tokens, except that keys and keywords have kinds of their own, which are checked against the text.",
    )?;
    let columns = ["feature", "text", "without, MB/s", "with, MB/s", "share"];
    markdown::table(2, &columns)?;
    let mut missing = Vec::new();
    for Feature { name, text, race } in &FEATURES {
        if !bench.options.keeps(name, text.name) {
            continue;
        }
        let Some(corpus) = bench.corpora.iter().find(|it| it.name == text.corpus) else {
            missing.push(name);
            continue;
        };
        let input = (text.make)(&corpus.whole());
        let timings = race(&input, bench.options.budget).context(*name)?;
        let (without, with) = (&timings[0], &timings[1]);
        markdown::row(&[
            *name,
            text.name,
            &format!("{:.0}", without.speed(input.len())),
            &format!("{:.0}", with.speed(input.len())),
            &format!("{:.2}", with.times_as_fast_as(without)),
        ])?;
    }
    (missing.iter()).try_for_each(|name| markdown::skipped(name, "its corpus is missing"))
}

fn compiled_pair<'a>(without: Consumer, with: Consumer, text: &'a [&'a str]) -> [Contender<'a>; 2] {
    [
        Contender::consuming(WITHOUT, without, text),
        Contender::consuming(WITH, with, text),
    ]
}

fn same_tokens(
    without: Consumer,
    with: Consumer,
    text: &str,
    budget: Duration,
) -> Result<Vec<Timing>> {
    race(&mut compiled_pair(without, with, &[text]), budget)
}

fn keys(text: &str, budget: Duration) -> Result<Vec<Timing>> {
    let mut expected = Checksum::default();
    for (token, span) in Words::lexer(text).spanned() {
        let is_key = token == Ok(Words::Word) && text[span.end..].trim_start().starts_with('=');
        let code = match is_key {
            true => Keys::Key as u64,
            false => code!(Words)(&token),
        };
        expected.add(code, span);
    }
    let pieces = [text];
    let mut contenders = compiled_pair(plain!(Words), plain!(Keys), &pieces);
    let timings = take_turns(&mut contenders, budget)?;
    timings[1].check(expected.0, "the words before `=`")?;
    Ok(timings)
}

/// Races 200 keywords as literals against `count` of them as `pattern`.
fn other_keywords(
    count: usize,
    pattern: fn(String) -> Pattern,
    text: &str,
    budget: Duration,
) -> Result<Vec<Timing>> {
    let usual = Keywords::commonest(text, 200)?;
    let other = Keywords::commonest(text, count)?;
    let (without, with) = (usual.grammar(Pattern::Literal)?, other.grammar(pattern)?);
    let pieces = [text];
    let mut contenders = [
        Contender::loaded(WITHOUT, &without, &pieces),
        Contender::loaded(WITH, &with, &pieces),
    ];
    let timings = take_turns(&mut contenders, budget)?;
    for (timing, keywords) in timings.iter().zip([usual, other]) {
        timing.check(keywords.expected(text), "looking up each word")?;
    }
    Ok(timings)
}
