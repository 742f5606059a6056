//! Running random tests, and comparing what they give.

use std::fmt::Debug;

use fastrand::Rng;

/// Runs a random test `count` times, each with a seed of its own.
pub fn rounds(count: u64, mut round: impl FnMut(&mut Rng)) {
    struct NameOnFailure(u64);
    impl Drop for NameOnFailure {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("to repeat this round, set LEXLOOM_SEED={}", self.0);
            }
        }
    }
    let seeds = match setting("LEXLOOM_SEED") {
        Some(seed) => seed..seed + 1,
        None => 0..count * setting("LEXLOOM_ROUNDS").unwrap_or(1),
    };
    for seed in seeds.map(NameOnFailure) {
        round(&mut Rng::with_seed(seed.0));
    }
}

fn setting(name: &str) -> Option<u64> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().expect("a setting is a number"))
}

/// Like `assert_eq!`, but shows only the first difference of two long lists.
#[track_caller]
pub fn assert_same<T: PartialEq + Debug>(found: &[T], expected: &[T], about: impl Fn() -> String) {
    if found != expected {
        let same = found.iter().zip(expected).take_while(|(a, b)| a == b);
        let index = same.count();
        let near = |list: &[T]| {
            format!(
                "{:?}",
                &list[index.saturating_sub(1)..list.len().min(index + 3)]
            )
        };
        let (found, expected) = (near(found), near(expected));
        panic!(
            "item {index} differs\n   found {found}\nexpected {expected}\n{}",
            about()
        );
    }
}
