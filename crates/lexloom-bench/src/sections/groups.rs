//! Groups into fields, beside logos with the `regex` crate in a callback.

use std::sync::LazyLock;

use anyhow::Result;
use lexloom::Lexloom;
use logos::Logos;
use regex::{CaptureLocations, Regex};

use crate::bench::Bench;
use crate::grammars::Checksum;
use crate::markdown;
use crate::race::{Contender, race};

/// A log that every Debian system has.
const LOG: &str = "/var/log/dpkg.log";

/// The year, the time, the action, its subject, and any more.
type Fields<'s> = (u16, &'s str, &'s str, &'s str, Option<&'s str>);

macro_rules! lexers {
    ($line:literal) => {
        #[derive(Lexloom)]
        #[lexloom(skip "\n")]
        enum Ours<'s> {
            #[regex($line)]
            Line {
                year: u16,
                time: &'s str,
                action: &'s str,
                subject: &'s str,
                rest: Option<&'s str>,
            },
        }

        #[derive(Logos)]
        #[logos(skip "\n")]
        enum WithCaptures<'s> {
            #[regex($line, |lex| by_captures(lex.slice()), allow_greedy = true)]
            Line(Fields<'s>),
        }

        #[derive(Logos)]
        #[logos(skip "\n", extras = CaptureLocations)]
        enum WithLocations<'s> {
            #[regex($line, |lex| by_locations(lex.slice(), &mut lex.extras), allow_greedy = true)]
            Line(Fields<'s>),
        }

        /// Anchored, which lets that crate use its fastest engine for groups.
        static LINE: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(concat!("^", $line, "$")).expect("the pattern is valid"));
    };
}

lexers!(
    r"(?<year>[0-9]{4})-[0-9]{2}-[0-9]{2} (?<time>[0-9:]{8}) (?<action>[a-z-]+) (?<subject>[^ \n]+)(?: (?<rest>[^\n]+))?"
);

fn by_captures(line: &str) -> Option<Fields<'_>> {
    let groups = LINE.captures(line)?;
    fields(|index| Some(groups.get(index)?.as_str()))
}

fn by_locations<'s>(line: &'s str, locations: &mut CaptureLocations) -> Option<Fields<'s>> {
    LINE.captures_read(locations, line)?;
    fields(|index| locations.get(index).map(|(start, end)| &line[start..end]))
}

fn fields<'s>(group: impl Fn(usize) -> Option<&'s str>) -> Option<Fields<'s>> {
    Some((
        group(1)?.parse().ok()?,
        group(2)?,
        group(3)?,
        group(4)?,
        group(5),
    ))
}

fn checksum<'s>(lines: impl Iterator<Item = Result<Fields<'s>, ()>>) -> Result<u64> {
    let mut sum = Checksum::default();
    for line in lines {
        let Ok((year, time, action, subject, rest)) = line else {
            anyhow::bail!("a line of {LOG} is not as expected");
        };
        sum.mix(year.into());
        for field in [time, action, subject, rest.unwrap_or(time)] {
            sum.add(
                0,
                field.as_ptr().addr()..field.as_ptr().addr() + field.len(),
            );
        }
    }
    Ok(sum.0)
}

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Groups",
        "Five groups of each line of a log go into fields: a number, three slices and an optional one. logos finds the line, and its callback runs the same pattern with the `regex` crate.",
    )?;
    let text = match std::fs::read_to_string(LOG) {
        Ok(text) if !text.is_empty() => text,
        Ok(_) => return markdown::skipped(LOG, "it is empty"),
        Err(reason) => return markdown::skipped(LOG, reason),
    };
    let mut contenders = [
        Contender::new("Lexloom", || {
            let fields = |Ours::Line {
                              year,
                              time,
                              action,
                              subject,
                              rest,
                          }| (year, time, action, subject, rest);
            checksum(<Ours as Lexloom>::lexer(&text).map(|line| line.map(fields)))
        }),
        Contender::new("logos with `captures`", || {
            checksum(WithCaptures::lexer(&text).map(|line| line.map(|WithCaptures::Line(it)| it)))
        }),
        Contender::new("logos with `captures_read`", || {
            let lines = WithLocations::lexer_with_extras(&text, LINE.capture_locations());
            checksum(lines.map(|line| line.map(|WithLocations::Line(it)| it)))
        }),
    ];
    let timings = race(&mut contenders, bench.options.budget)?;
    markdown::paragraph(format!(
        "`{LOG}` has {} lines, in {:.1} MB.",
        text.lines().count(),
        text.len() as f64 / 1e6
    ))?;
    markdown::table(1, &["beside", "its MB/s", "Lexloom's MB/s", "ratio"])?;
    for (contender, timing) in contenders.iter().zip(&timings).skip(1) {
        markdown::row(&[
            &contender.name,
            &format!("{:.0}", timing.speed(text.len())),
            &format!("{:.0}", timings[0].speed(text.len())),
            &format!("{:.2}", timings[0].times_as_fast_as(timing)),
        ])?;
    }
    Ok(())
}
