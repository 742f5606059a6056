//! Timing contenders in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use lexloom::runtime::Grammar;

use crate::grammars::{Checksum, Consumer, Job, Language};
use crate::lexers::{at_run_time, with_lexloom, with_logos};

const LEAST_ROUNDS: usize = 5;

/// One pass over the input.
pub struct Pass {
    pub checksum: u64,
    pub time: Duration,
}

/// Something that can make passes.
pub struct Contender<'a> {
    pub name: String,
    pub pass: Box<dyn FnMut() -> Result<Pass> + 'a>,
}

impl<'a> Contender<'a> {
    /// Times a function that gives a checksum.
    pub fn new(name: &str, mut work: impl FnMut() -> Result<u64> + 'a) -> Self {
        let pass = move || {
            let start = Instant::now();
            let checksum = black_box(work()?);
            Ok(Pass {
                checksum,
                time: start.elapsed(),
            })
        };
        Self {
            name: name.to_owned(),
            pass: Box::new(pass),
        }
    }

    /// Times a consumer on each piece in turn. For one piece, the checksum is the consumer's.
    pub fn consuming(name: &str, consumer: Consumer, pieces: &'a [&'a str]) -> Self {
        Self::piecewise(name, consumer, pieces)
    }

    /// Times a grammar that was loaded at run time, taking every token.
    pub fn loaded(name: &str, grammar: &'a Grammar, pieces: &'a [&'a str]) -> Self {
        Self::piecewise(name, |piece| at_run_time::plain(grammar, piece), pieces)
    }

    fn piecewise(
        name: &str,
        consumer: impl Fn(&str) -> u64 + Copy + 'a,
        pieces: &'a [&'a str],
    ) -> Self {
        Self::new(name, move || {
            let consumer = black_box(consumer);
            let mut sum = Checksum::default();
            pieces.iter().for_each(|piece| sum.mix(consumer(piece)));
            Ok(sum.0)
        })
    }

    /// Times Lexloom's derive, taking every token.
    pub fn lexloom(language: Language, pieces: &'a [&'a str]) -> Result<Self> {
        let consumer = with_lexloom::consumer(Job::Plain, language).context("no such lexer")?;
        Ok(Self::consuming("Lexloom", consumer, pieces))
    }

    /// Times logos, taking every token.
    pub fn logos(language: Language, pieces: &'a [&'a str]) -> Result<Self> {
        let consumer = with_logos::consumer(Job::Plain, language).context("no such lexer")?;
        Ok(Self::consuming("logos", consumer, pieces))
    }
}

/// One contender's passes, which all gave one checksum.
#[derive(Debug)]
pub struct Timing {
    name: String,
    checksum: u64,
    rounds: Vec<Duration>,
}

impl Timing {
    /// The seconds of the median pass.
    pub fn seconds(&self) -> f64 {
        median(self.rounds.iter().map(Duration::as_secs_f64))
    }

    /// The MB/s of the median pass.
    pub fn speed(&self, bytes: usize) -> f64 {
        bytes as f64 / 1e6 / self.seconds()
    }

    /// The median of the rounds' ratios. Both passes of a round meet much the same noise.
    pub fn times_as_fast_as(&self, other: &Self) -> f64 {
        let rounds = self.rounds.iter().zip(&other.rounds);
        median(rounds.map(|(ours, theirs)| theirs.div_duration_f64(*ours)))
    }

    /// Fails unless the passes gave the checksum that one pass of `other` does.
    pub fn check_against(&self, mut other: Contender<'_>) -> Result<()> {
        self.check((other.pass)()?.checksum, &other.name)
    }

    /// Fails unless the passes gave the checksum that `source` did.
    pub fn check(&self, expected: u64, source: &str) -> Result<()> {
        let Self { name, checksum, .. } = self;
        ensure!(
            *checksum == expected,
            "checksums differ: {source} gave {expected:016x}, {name} gave {checksum:016x}"
        );
        Ok(())
    }
}

/// The contenders take turns for `budget` each. Each must give its own checksum in every pass.
pub fn take_turns(contenders: &mut [Contender<'_>], budget: Duration) -> Result<Vec<Timing>> {
    let deadline = Instant::now() + budget * contenders.len() as u32;
    let mut timings = Vec::new();
    for contender in contenders.iter_mut() {
        let Pass { checksum, time } = (contender.pass)()?;
        timings.push(Timing {
            name: contender.name.clone(),
            checksum,
            rounds: vec![time],
        });
    }
    let mut rounds = 1;
    while rounds < LEAST_ROUNDS || Instant::now() < deadline {
        for (contender, timing) in contenders.iter_mut().zip(&mut timings) {
            let Pass { checksum, time } = (contender.pass)()?;
            timing.check(checksum, "a later pass")?;
            timing.rounds.push(time);
        }
        rounds += 1;
    }
    Ok(timings)
}

/// Like [`take_turns`], for contenders that must all give the same checksum.
pub fn race(contenders: &mut [Contender<'_>], budget: Duration) -> Result<Vec<Timing>> {
    let timings = take_turns(contenders, budget)?;
    for pair in timings.windows(2) {
        pair[1].check(pair[0].checksum, &pair[0].name)?;
    }
    Ok(timings)
}

/// Like [`race`], in MB/s.
pub fn speeds(
    contenders: &mut [Contender<'_>],
    bytes: usize,
    budget: Duration,
) -> Result<Vec<f64>> {
    let timings = race(contenders, budget)?;
    Ok(timings.iter().map(|timing| timing.speed(bytes)).collect())
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scripted(name: &str, passes: [(u64, u64); LEAST_ROUNDS]) -> Contender<'static> {
        let mut passes = passes.into_iter();
        let pass = move || {
            let (checksum, seconds) = passes.next().unwrap();
            Ok(Pass {
                checksum,
                time: Duration::from_secs(seconds),
            })
        };
        Contender {
            name: name.to_owned(),
            pass: Box::new(pass),
        }
    }

    #[test]
    fn each_contender_gets_its_median_pass() {
        let a = scripted("a", [(7, 9), (7, 2), (7, 8), (7, 3), (7, 4)]);
        let b = scripted("b", [(7, 6), (7, 6), (7, 6), (7, 6), (7, 5)]);
        assert_eq!(
            speeds(&mut [a, b], 10_000_000, Duration::ZERO).unwrap(),
            [2.5, 10.0 / 6.0]
        );
    }

    #[test]
    fn a_ratio_pairs_the_passes_of_each_round() {
        let a = scripted("a", [(7, 1), (7, 2), (7, 3), (7, 4), (7, 5)]);
        let b = scripted("b", [(7, 2), (7, 4), (7, 3), (7, 8), (7, 1)]);
        let timings = race(&mut [a, b], Duration::ZERO).unwrap();
        assert_eq!(timings[0].seconds(), timings[1].seconds());
        assert_eq!(timings[0].times_as_fast_as(&timings[1]), 2.0);
    }

    #[test]
    fn one_wrong_checksum_gives_no_times() {
        let a = scripted("a", [(7, 1); LEAST_ROUNDS]);
        let b = scripted("b", [(7, 1), (7, 1), (7, 1), (8, 1), (7, 1)]);
        let error = take_turns(&mut [a, b], Duration::ZERO).unwrap_err();
        assert_eq!(
            error.to_string(),
            "checksums differ: a later pass gave 0000000000000008, b gave 0000000000000007"
        );
    }

    #[test]
    fn contenders_that_disagree_get_no_times() {
        let a = scripted("a", [(7, 1); LEAST_ROUNDS]);
        let b = scripted("b", [(8, 1); LEAST_ROUNDS]);
        let error = race(&mut [a, b], Duration::ZERO).unwrap_err();
        assert_eq!(
            error.to_string(),
            "checksums differ: a gave 0000000000000007, b gave 0000000000000008"
        );
    }

    #[test]
    fn an_even_count_has_its_median_between_the_middle_two() {
        assert_eq!(median([9.0, 1.0, 4.0, 2.0].into_iter()), 3.0);
    }

    #[test]
    fn the_mean_is_geometric() {
        assert!((geometric_mean(&[0.5, 8.0]) - 2.0).abs() < 1e-12);
    }
}
