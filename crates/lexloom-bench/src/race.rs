//! Timing contenders in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::grammars::{Checksum, Consumer, Job, Language};
use crate::lexers::{with_lexloom, with_logos};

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

/// Each contender's fastest pass. They take turns for `budget` each, and every pass of every
/// one must give the same checksum.
pub fn race(contenders: &mut [Contender<'_>], budget: Duration) -> Result<Vec<Duration>> {
    let deadline = Instant::now() + budget * contenders.len() as u32;
    let mut fastest = vec![Duration::MAX; contenders.len()];
    let mut first = None;
    let mut rounds = 0;
    while rounds < LEAST_ROUNDS || Instant::now() < deadline {
        for (contender, fastest) in contenders.iter_mut().zip(&mut fastest) {
            let Pass { checksum, time } = (contender.pass)()?;
            let (name, expected) = first.get_or_insert_with(|| (contender.name.clone(), checksum));
            ensure!(
                checksum == *expected,
                "checksums differ: {name} gave {expected:016x}, {} gave {checksum:016x}",
                contender.name
            );
            *fastest = time.min(*fastest);
        }
        rounds += 1;
    }
    Ok(fastest)
}

/// Like [`race`], in MB/s.
pub fn speeds(
    contenders: &mut [Contender<'_>],
    bytes: usize,
    budget: Duration,
) -> Result<Vec<f64>> {
    let speed = |time: Duration| bytes as f64 / 1e6 / time.as_secs_f64();
    Ok(race(contenders, budget)?.into_iter().map(speed).collect())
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
    fn each_contender_gets_its_fastest_pass() {
        let a = scripted("a", [(7, 9), (7, 2), (7, 8), (7, 3), (7, 4)]);
        let b = scripted("b", [(7, 6), (7, 6), (7, 6), (7, 6), (7, 5)]);
        assert_eq!(
            speeds(&mut [a, b], 10_000_000, Duration::ZERO).unwrap(),
            [5.0, 2.0]
        );
    }

    #[test]
    fn one_wrong_checksum_gives_no_times() {
        let a = scripted("a", [(7, 1); LEAST_ROUNDS]);
        let b = scripted("b", [(7, 1), (7, 1), (7, 1), (8, 1), (7, 1)]);
        let error = race(&mut [a, b], Duration::ZERO).unwrap_err();
        assert_eq!(
            error.to_string(),
            "checksums differ: a gave 0000000000000007, b gave 0000000000000008"
        );
    }

    #[test]
    fn the_mean_is_geometric() {
        assert!((geometric_mean(&[0.5, 8.0]) - 2.0).abs() < 1e-12);
    }
}
