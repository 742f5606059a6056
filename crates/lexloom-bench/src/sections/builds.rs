//! Build time and binary size, beside logos.

use anyhow::{Result, ensure};

use crate::grammars::{Derive, Language, Pattern, Rule};
use crate::user_crate::{Profile, UserCrate};
use crate::{Bench, keywords, markdown, tools};

/// A build with its dependencies ready is repeated until it has had this long, or [`MOST_BUILDS`] turns.
const ENOUGH_SECONDS: f64 = 5.0;
const MOST_BUILDS: usize = 3;

const FIRST_BUILD: &str = "the first build, with dependencies; JSON";

pub fn time(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Build time",
        "`cargo build` of a program that holds one lexer, with no profile overrides. Its dependencies are already built, except in the first build. A first build is the fastest of three, as is any other that takes only seconds.",
    )?;
    markdown::table(
        2,
        &[
            "crate",
            "profile",
            "Lexloom, s",
            "logos, s",
            "ratio",
            "target",
        ],
    )?;
    let crates = crates(bench)?;
    let count = bench.options.keywords;
    let sample = format!(
        "{} größe {}",
        keywords::words(count).join(" ").to_uppercase(),
        include_str!("builds.rs")
    );
    let large = format!("{count} keywords in any case, and a Unicode identifier");
    let cases = [
        (FIRST_BUILD, Language::Json.rules(), 1.0),
        ("Rust", Language::Rust.rules(), 1.0 / 3.0),
        (&large, keywords::grammar(count, Pattern::Caseless), 0.1),
    ];
    for (name, rules, target) in cases {
        for profile in [Profile::Debug, Profile::Release] {
            if !bench.options.keeps(name, profile.name()) {
                continue;
            }
            let [ours, theirs] = if name == FIRST_BUILD {
                first_builds(&crates, &rules, profile)?
            } else {
                fastest_builds(&crates, &rules, profile)?
            };
            agree(&crates, profile, &sample)?;
            let ratio = ours / theirs;
            markdown::row(&[
                name,
                profile.name(),
                &format!("{ours:.1}"),
                &format!("{theirs:.1}"),
                &format!("{ratio:.3}"),
                &markdown::target(format!("{target:.2} at most"), ratio <= target),
            ])?;
        }
    }
    Ok(())
}

pub fn size(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Binary size",
        "The code and data that one lexer adds to a release build, Lexloom's engine included.",
    )?;
    if tools::version("size").is_none() {
        return markdown::skipped("this section", "`size` from binutils is not installed");
    }
    let crates = crates(bench)?;
    let sizes = |rules: Option<&[Rule]>| -> Result<[f64; 2]> {
        let size = |user: &UserCrate| -> Result<f64> {
            user.hold(rules)?;
            user.build(Profile::Release)?;
            Ok(user.size()? as f64 / 1e3)
        };
        Ok([size(&crates[0])?, size(&crates[1])?])
    };
    let without = sizes(None)?;
    markdown::table(
        1,
        &["grammar", "Lexloom, kB", "logos, kB", "ratio", "target"],
    )?;
    for (name, language) in [("Rust", Language::Rust), ("JSON", Language::Json)] {
        let with = sizes(Some(&language.rules()))?;
        agree(&crates, Profile::Release, include_str!("builds.rs"))?;
        let (ours, theirs) = (with[0] - without[0], with[1] - without[1]);
        let target =
            (language == Language::Rust).then(|| markdown::target("1.00 at most", ours <= theirs));
        markdown::row(&[
            name,
            &format!("{ours:.0}"),
            &format!("{theirs:.0}"),
            &format!("{:.2}", ours / theirs),
            &target.unwrap_or_default(),
        ])?;
    }
    Ok(())
}

fn crates(bench: &Bench) -> Result<[UserCrate; 2]> {
    Ok([
        UserCrate::new(&bench.workspace, Derive::Lexloom)?,
        UserCrate::new(&bench.workspace, Derive::Logos)?,
    ])
}

fn first_builds(crates: &[UserCrate; 2], rules: &[Rule], profile: Profile) -> Result<[f64; 2]> {
    let first = |user: &UserCrate| {
        user.clean(profile)?;
        user.hold(Some(rules))?;
        user.build(profile)
    };
    let mut fastest = [f64::INFINITY; 2];
    for _ in 0..MOST_BUILDS {
        for (user, fastest) in crates.iter().zip(&mut fastest) {
            *fastest = first(user)?.min(*fastest);
        }
    }
    Ok(fastest)
}

fn fastest_builds(crates: &[UserCrate; 2], rules: &[Rule], profile: Profile) -> Result<[f64; 2]> {
    for user in crates {
        // Builds the dependencies.
        user.hold(None)?;
        user.build(profile)?;
    }
    let (mut fastest, mut spent) = ([f64::INFINITY; 2], [0.0; 2]);
    for _ in 0..MOST_BUILDS {
        for (side, user) in crates.iter().enumerate() {
            if spent[side] < ENOUGH_SECONDS {
                user.hold(Some(rules))?;
                let seconds = user.build(profile)?;
                fastest[side] = seconds.min(fastest[side]);
                spent[side] += seconds;
            }
        }
    }
    Ok(fastest)
}

fn agree([lexloom, logos]: &[UserCrate; 2], profile: Profile, text: &str) -> Result<()> {
    let (ours, theirs) = (lexloom.run(profile, text)?, logos.run(profile, text)?);
    ensure!(
        ours == theirs,
        "checksums differ: Lexloom gave {}, logos gave {}",
        ours.trim(),
        theirs.trim()
    );
    Ok(())
}
