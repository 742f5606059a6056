//! Lexloom beside logos, on each shape of work.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::corpus::{Corpus, amalgamated_files};
use crate::grammars::{Job, Language};
use crate::lexers::{with_lexloom, with_logos};
use crate::race::{Contender, geometric_mean, speeds};
use crate::{Bench, chart, derived, markdown};
use Language::{C, Json, Python, Rust};

const SOURCE: &[Language] = &[C, Rust, Python];
const EVERY: &[Language] = &[C, Rust, Python, Json];
const LARGE: &str = "one large buffer";

/// A shape of work.
pub struct Work {
    name: &'static str,
    job: Job,
    text: Text,
    languages: &'static [Language],
    /// The least geometric mean of the ratios to logos that Lexloom aims for.
    target: Option<f64>,
}

/// How a corpus becomes input.
#[derive(Clone, Copy)]
enum Text {
    Whole,
    Files,
    Lines,
    Errors,
    Cjk,
    Sql,
}

const fn work(
    name: &'static str,
    job: Job,
    text: Text,
    languages: &'static [Language],
    target: Option<f64>,
) -> Work {
    Work {
        name,
        job,
        text,
        languages,
        target,
    }
}

/// The work that other builds repeat.
pub const PLAIN: Work = work(LARGE, Job::Plain, Text::Whole, EVERY, None);

#[rustfmt::skip]
const WORKS: [Work; 15] = [
    work(LARGE, Job::Plain, Text::Whole, SOURCE, Some(3.0)),
    work(LARGE, Job::Plain, Text::Whole, &[Json], Some(1.5)),
    work("file by file", Job::Plain, Text::Files, SOURCE, Some(2.0)),
    work("a consumer that branches", Job::Branch, Text::Whole, SOURCE, Some(1.4)),
    work("a consumer that branches", Job::Branch, Text::Whole, &[Json], None),
    work("a new lexer for each line", Job::Plain, Text::Lines, SOURCE, Some(0.9)),
    work("`clone` and `next` at every token", Job::CloneAndNext, Text::Whole, EVERY, Some(0.8)),
    work("`peek` at every token", Job::Peek, Text::Whole, EVERY, None),
    work("`bump` in every string callback", Job::Bump, Text::Whole, &[C, Json], Some(0.8)),
    work("callbacks that parse numbers", Job::Numbers, Text::Whole, &[C, Json], None),
    work("tokens that carry slices", Job::Slices, Text::Whole, &[C, Json], None),
    work("text full of errors", Job::Plain, Text::Errors, SOURCE, Some(0.8)),
    work("CJK identifiers", Job::Plain, Text::Cjk, &[Rust, Python], Some(0.8)),
    work("modes for strings (logos: `morph`)", Job::Modes, Text::Whole, &[C, Json], None),
    work("SQL keywords in any case", Job::Plain, Text::Sql, &[C], None),
];

/// Both generators' MB/s on one input.
#[derive(Clone)]
pub struct Comparison {
    pub input: String,
    pub lexloom: f64,
    pub logos: f64,
}

impl Comparison {
    pub fn ratio(&self) -> f64 {
        self.lexloom / self.logos
    }

    pub fn print(&self, work: &str) -> Result<()> {
        let Self {
            input,
            lexloom,
            logos,
        } = self;
        // A debug build runs at a few MB/s.
        let speed = |speed: f64| format!("{speed:.*}", usize::from(speed < 100.0));
        markdown::row(&[
            work,
            input,
            &speed(*lexloom),
            &speed(*logos),
            &format!("{:.2}", self.ratio()),
        ])
    }
}

/// One work's rows.
pub struct Group {
    pub name: &'static str,
    pub rows: Vec<Comparison>,
    pub target: Option<f64>,
}

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Throughput",
        "Through the derive and `Iterator`, with every token's kind and span folded into a checksum.",
    )?;
    start_table()?;
    let (mut groups, mut charted, mut json_files) = (Vec::new(), Vec::new(), Vec::new());
    for work in &WORKS {
        let mut rows = Vec::new();
        for corpus in work.corpora(bench) {
            let row = work.compare(corpus, bench)?;
            row.print(work.name)?;
            rows.push(row);
        }
        if work.name == LARGE {
            charted.extend(rows.clone());
            if work.languages == [Json] {
                json_files = rows.clone();
            }
        }
        groups.push(Group {
            name: work.name,
            rows,
            target: work.target,
        });
    }
    ensure!(
        groups.iter().any(|group| !group.rows.is_empty()),
        "no row matches the filters; try --help"
    );
    let slowest = json_files
        .into_iter()
        .min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    groups.insert(
        2,
        Group {
            name: "one large buffer, the worst JSON file",
            rows: slowest.into_iter().collect(),
            target: Some(1.0),
        },
    );
    summarize(&groups)?;
    if let Some(path) = &bench.options.svg {
        ensure!(!charted.is_empty(), "--svg needs a row for {LARGE}");
        fs::write(path, chart::svg(&charted, &crate::machine::cpu()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

pub fn start_table() -> Result<()> {
    markdown::table(
        2,
        &["work", "input", "Lexloom, MB/s", "logos, MB/s", "ratio"],
    )
}

/// Prints each group's geometric mean beside its target.
pub fn summarize(groups: &[Group]) -> Result<()> {
    markdown::table(
        2,
        &["work", "inputs", "geometric mean of the ratios", "target"],
    )?;
    for group in groups.iter().filter(|group| !group.rows.is_empty()) {
        let inputs: Vec<_> = group
            .rows
            .iter()
            .map(|row| row.input.trim_end_matches(".json"))
            .collect();
        let mean = geometric_mean(&group.rows.iter().map(Comparison::ratio).collect::<Vec<_>>());
        let target = group
            .target
            .map(|target| markdown::target(format!("{target:.1}"), mean >= target));
        markdown::row(&[
            group.name,
            &inputs.join(", "),
            &format!("{mean:.2}"),
            &target.unwrap_or_default(),
        ])?;
    }
    Ok(())
}

impl Work {
    pub fn corpora<'b>(&self, bench: &'b Bench) -> impl Iterator<Item = &'b Corpus> {
        bench.corpora.iter().filter(|corpus| {
            self.suits(corpus) && bench.options.keeps(self.name, self.input(corpus))
        })
    }

    pub fn compare(&self, corpus: &Corpus, bench: &Bench) -> Result<Comparison> {
        let whole = corpus.whole();
        let (language, text) = match self.text {
            Text::Whole | Text::Files | Text::Lines => (corpus.language, whole),
            Text::Errors => (
                corpus.language,
                derived::with_errors(corpus.language, &whole),
            ),
            Text::Cjk => (
                corpus.language,
                derived::with_cjk_names(corpus.language, &whole),
            ),
            Text::Sql => (Language::Sql, derived::sql_lines(&whole)),
        };
        let pieces = match self.text {
            Text::Files if language == C => amalgamated_files(&text),
            Text::Files => corpus.files.iter().map(String::as_str).collect(),
            Text::Lines => text.split_inclusive('\n').collect(),
            _ => vec![text.as_str()],
        };
        let label = || format!("{}, {}", self.name, corpus.name);
        let ours = with_lexloom::consumer(self.job, language).with_context(label)?;
        let theirs = with_logos::consumer(self.job, language).with_context(label)?;
        let mut contenders = [
            Contender::consuming("Lexloom", ours, &pieces),
            Contender::consuming("logos", theirs, &pieces),
        ];
        let speeds =
            speeds(&mut contenders, text.len(), bench.options.budget).with_context(label)?;
        Ok(Comparison {
            input: self.input(corpus).to_owned(),
            lexloom: speeds[0],
            logos: speeds[1],
        })
    }

    fn suits(&self, corpus: &Corpus) -> bool {
        // With next to no strings, a file would flatter the work that is about them.
        let has_strings = |text: String| text.matches('"').count() >= text.len() / 10_000;
        let needs_strings = matches!(self.job, Job::Bump | Job::Modes);
        self.languages.contains(&corpus.language) && (!needs_strings || has_strings(corpus.whole()))
    }

    fn input<'c>(&self, corpus: &'c Corpus) -> &'c str {
        match self.text {
            Text::Sql => "SQLite's lines with SQL",
            _ => &corpus.name,
        }
    }
}
