//! Build time and binary size, beside logos.

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::grammars::{Derive, Language, Pattern, Rule};
use crate::user_crate::{Features, Profile, UserCrate};
use crate::{keywords, markdown};

/// A build with its dependencies ready is repeated until it has had this long, or [`MOST_BUILDS`] turns.
const ENOUGH_SECONDS: f64 = 5.0;
const MOST_BUILDS: usize = 3;

const FIRST_BUILD: &str = "the first build, with dependencies; JSON";

pub fn time(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Build time",
        "`cargo build` of a program that holds one lexer, with no profile overrides. Its dependencies are already built, except in the first build. A first build is the fastest of three, as is any other that takes only seconds.",
    )?;
    markdown::table(2, &["crate", "profile", "Lexloom, s", "logos, s", "ratio"])?;
    let crates = crates(bench, Features::Default)?;
    let count = bench.options.keywords;
    let sample = format!(
        "{} größe {}",
        keywords::words(count).join(" ").to_uppercase(),
        include_str!("builds.rs")
    );
    let large = format!("{count} keywords in any case, and a Unicode identifier");
    let cases = [
        (FIRST_BUILD, Language::Json.rules()),
        ("Rust", Language::Rust.rules()),
        (&large, keywords::grammar(count, Pattern::Caseless)),
    ];
    for (name, rules) in cases {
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
            ])?;
        }
    }
    Ok(())
}

pub fn size(bench: &Bench) -> Result<()> {
    markdown::heading(
        "Binary size",
        "What one lexer adds to the file size of a stripped release binary, Lexloom's engine included. logos always has its default features.",
    )?;
    markdown::table(1, &["grammar", "Lexloom, kB", "logos, kB", "ratio"])?;
    for (name, language, features) in [
        ("JSON", Language::Json, Features::Default),
        (
            "JSON, without `alloc`",
            Language::Json,
            Features::OnlyDerive,
        ),
        ("Rust", Language::Rust, Features::Default),
    ] {
        let crates = crates(bench, features)?;
        let ours = added_kilobytes(&crates[0], &language.rules())?;
        let theirs = added_kilobytes(&crates[1], &language.rules())?;
        agree(&crates, Profile::Stripped, include_str!("builds.rs"))?;
        markdown::row(&[
            name,
            &format!("{ours:.1}"),
            &format!("{theirs:.1}"),
            &format!("{:.2}", ours / theirs),
        ])?;
    }
    Ok(())
}

fn added_kilobytes(user: &UserCrate, rules: &[Rule]) -> Result<f64> {
    let size = |rules| -> Result<f64> {
        user.hold(rules)?;
        user.build(Profile::Stripped)?;
        Ok(user.size(Profile::Stripped)? as f64 / 1e3)
    };
    let without = size(None)?;
    Ok(size(Some(rules))? - without)
}

fn crates(bench: &Bench, lexloom_features: Features) -> Result<[UserCrate; 2]> {
    Ok([
        UserCrate::new(&bench.workspace, Derive::Lexloom, lexloom_features)?,
        UserCrate::new(&bench.workspace, Derive::Logos, Features::Default)?,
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
