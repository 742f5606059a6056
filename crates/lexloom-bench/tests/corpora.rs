//! The derive gives exactly logos's kinds and spans on real text.

use std::path::Path;
use std::{env, fs};

use lexloom_bench::corpus::Corpus;
use lexloom_bench::derived;
use lexloom_bench::grammars::{ERROR, Job, Language};
use lexloom_bench::lexers::{expected, with_lexloom, with_logos};
use lexloom_bench::tools::{self, Workspace};

/// Names a folder of `.json` files to check as well.
const JSON_FOLDER: &str = "LEXLOOM_JSON";

/// Gives the number of errors among the tokens.
#[track_caller]
fn check(language: Language, text: &str) -> usize {
    let ours: Vec<_> = with_lexloom::tokens(language, text).collect();
    let theirs: Vec<_> = with_logos::tokens(language, text).collect();
    assert!(!theirs.is_empty());
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert_eq!(
            ours,
            theirs,
            "{language:?}, at {:?}",
            &text[theirs.1.clone()]
        );
    }
    assert_eq!(ours.len(), theirs.len());
    ours.iter().filter(|(code, _)| *code == ERROR).count()
}

fn c_text() -> String {
    Corpus::c(&Workspace::find().unwrap()).unwrap().whole()
}

fn rust_corpus() -> Corpus {
    Corpus::rust(&Workspace::find().unwrap()).unwrap()
}

/// Enough of a text to span many windows, from its middle.
fn sample(text: &str) -> String {
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    lines[lines.len() / 2..][..5000].concat()
}

#[test]
fn c() {
    check(Language::C, &c_text());
}

#[test]
fn rust() {
    for file in rust_corpus().files {
        check(Language::Rust, &file);
    }
}

#[test]
#[ignore = "needs Python"]
fn python() {
    check(Language::Python, &Corpus::python().unwrap().whole());
}

#[test]
#[ignore = "needs npm"]
fn npm() {
    for corpus in [Corpus::javascript(), Corpus::package_json()].map(Result::unwrap) {
        assert_eq!(check(corpus.language, &corpus.whole()), 0);
    }
}

#[test]
fn json() {
    assert_eq!(check(Language::Json, &tools::metadata_text().unwrap()), 0);
    let sample = Workspace::find()
        .unwrap()
        .root()
        .join("examples/data/sample.json");
    assert_eq!(
        check(Language::Json, &fs::read_to_string(sample).unwrap()),
        0
    );
    if let Some(folder) = env::var_os(JSON_FOLDER) {
        for corpus in Corpus::json(Path::new(&folder)).unwrap() {
            check(Language::Json, &corpus.whole());
        }
    }
}

#[test]
fn sql_in_any_case() {
    check(Language::Sql, &derived::sql_lines(&sample(&c_text())));
}

#[test]
fn text_full_of_errors() {
    let text = derived::with_errors(Language::C, &sample(&c_text()));
    assert!(check(Language::C, &text) > 1000);
}

#[test]
fn cjk_identifiers() {
    let ascii = sample(&rust_corpus().whole());
    let cjk = derived::with_cjk_names(Language::Rust, &ascii);
    assert!(cjk.chars().filter(|c| !c.is_ascii()).count() > 10_000);
    assert_eq!(check(Language::Rust, &cjk), check(Language::Rust, &ascii));
}

#[test]
fn every_job_gives_what_logos_does() {
    // What a sample may lack: each line end, wide characters, and the edges of the added rules.
    const RARE: &str = "f (x); if (g\n()) G(); a as u8, b  as  fooBar, c as\r\n'é' \"🦀\" d\re `";
    const ESCAPES: &str = r#"["", "\\", "a\"\u00e9é\n"]"#;

    let javascript = Corpus::javascript().map(|corpus| sample(&corpus.whole()));
    let texts = [
        (Language::C, sample(&c_text())),
        (
            Language::Rust,
            RARE.to_owned() + &sample(&rust_corpus().whole()),
        ),
        (Language::JavaScript, javascript.unwrap_or_default() + RARE),
        (Language::Json, tools::metadata_text().unwrap() + ESCAPES),
    ];
    for job in Job::ALL {
        let mut languages = 0;
        for (language, text) in &texts {
            if let Some(ours) = with_lexloom::consumer(job, *language) {
                let theirs = with_logos::consumer(job, *language).unwrap()(text);
                let expected = expected::checksum(job, *language, text);
                assert_ne!(
                    expected,
                    Some(theirs),
                    "{job:?} changes nothing in {language:?}"
                );
                let found = ours(text);
                assert_eq!(found, expected.unwrap_or(theirs), "{job:?} on {language:?}");
                assert_ne!(found, ours(&format!(" {text}")), "{job:?} ignores spans");
                languages += 1;
            }
        }
        assert_ne!(languages, 0, "no lexer does {job:?}");
    }
}
