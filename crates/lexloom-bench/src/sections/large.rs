//! Time and peak memory for grammars that are large, and for some that are refused.

use anyhow::{Result, ensure};

use super::command_line::{Cli, Run};
use crate::bench::Bench;
use crate::grammars::{Pattern, Rule};
use crate::{keywords, markdown};

const LOG_LINE: &str = r#"(?<host>\S+) (?<id>\S+) (?<user>\S+) \[(?<time>.+)\] "(?<method>\w+) (?<path>.+) (?<version>.+)" (?<status>\d+) (?<size>\S+) "(?<from>.*)" "(?<agent>.*)""#;
const PASSWORD: &str = r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,}";

/// A pattern for each word, and how many words. Each is tried with ten times as many too.
const FAMILIES: [(&str, usize); 6] = [
    ("WORD", 1_000),
    ("(?i)WORD", 1_000),
    (r"WORD_\w+", 500),
    (r"\w+WORD", 500),
    (r"WORD(?!\w)", 4_000),
    (BEFORE_WORD, 100),
];
const BEFORE_WORD: &str = r"\w+(?=\s+WORD\b)";

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Large and refused grammars",
        "`lexloom check` unless a row says otherwise, the fastest of three runs. WORD is a random word in each rule, and those rules are beside a Unicode identifier.",
    )?;
    let Some(cli) = Cli::build(bench)? else {
        return Ok(());
    };
    let check = |rules: &[Rule], status| cli.fastest(&["check"], rules, status);
    markdown::table(2, &["grammar", "result", "seconds", "peak memory, MB"])?;
    for (pattern, count) in FAMILIES {
        for count in [count, 10 * count] {
            row(
                &format!("{count} rules `{pattern}`"),
                "compiled",
                &check(&family(pattern, count), 0)?,
            )?;
        }
    }
    let mut lines = family(".*WORD.*", 16);
    lines.splice(16.., [Rule::regex("Line", ".+")]);
    row(
        "16 rules `.*WORD.*`, beside `.+` alone",
        "compiled",
        &check(&lines, 0)?,
    )?;
    let fields = Vec::from_iter((0..150).map(|index| format!(r"(?<f{index}>\w+)"))).join(",");
    for (name, regex) in [
        ("a log line with 11 groups", LOG_LINE),
        ("150 groups between commas", &fields),
        ("a password with four lookaheads", PASSWORD),
    ] {
        row(name, "compiled", &check(&[Rule::regex("Only", regex)], 0)?)?;
    }
    let json = cli.fastest(
        &["inspect", "--stage=minimal", "--format=json"],
        &family("WORD", 2_000),
        0,
    )?;
    let size = format!("{} MB of JSON", json.output.stdout.len() / 1_000_000);
    row(
        "`inspect --stage minimal` of 2000 rules `WORD`",
        &size,
        &json,
    )?;
    let same = cli.fastest(&["compare", "grammar.loom"], &family(BEFORE_WORD, 5), 0)?;
    row(
        &format!("`compare` of 5 rules `{BEFORE_WORD}` with themselves"),
        "the same",
        &same,
    )?;
    let nested = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    for (name, regex) in [
        ("`[ab]*a[ab]{40}`", "[ab]*a[ab]{40}"),
        ("`((a{1000}){1000}){1000}`", "((a{1000}){1000}){1000}"),
        ("50,000 nested groups", &nested),
    ] {
        let run = check(&[Rule::regex("Huge", regex)], 1)?;
        ensure!(
            String::from_utf8_lossy(&run.output.stderr).contains("limit"),
            "{name} was refused, but not for a limit"
        );
        row(name, "refused", &run)?;
    }
    Ok(())
}

fn family(pattern: &str, count: usize) -> Vec<Rule> {
    keywords::grammar(count, |word| Pattern::Regex(pattern.replace("WORD", &word)))
}

fn row(name: &str, result: &str, run: &Run) -> Result<()> {
    let (seconds, peak) = (format!("{:.3}", run.seconds), format!("{:.0}", run.peak_mb));
    markdown::row(&[name, result, &seconds, &peak])
}
