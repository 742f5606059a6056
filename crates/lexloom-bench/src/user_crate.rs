//! A crate outside the workspace, built as its user would build it.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::Result;

use crate::grammars::{Derive, Rule, token_enum};
use crate::tools::{self, Workspace};

const NAME: &str = "one-lexer";

const LEXING_MAIN: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut sum = 0_usize;
    for (token, span) in Lexer::<Token>::new(&text).spanned() {
        let kind = token.map_or(usize::MAX, |token| token as usize);
        sum = sum.rotate_left(7).wrapping_add(kind ^ (span.start << 8) ^ (span.end << 16));
    }
    println!("{sum}");
}
"#;

const EMPTY_MAIN: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", text.len());
}
"#;

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    Release,
    /// A release build without its symbols.
    Stripped,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
            Self::Stripped => "stripped",
        }
    }

    fn arguments(self) -> [&'static str; 2] {
        match self {
            Self::Debug => ["--profile", "dev"],
            _ => ["--profile", self.name()],
        }
    }
}

/// The generator's features.
#[derive(Clone, Copy)]
pub enum Features {
    Default,
    OnlyDerive,
}

/// A program with one dependency: a lexer generator.
pub struct UserCrate {
    derive: Derive,
    folder: PathBuf,
}

impl UserCrate {
    /// A crate whose dependencies are fetched.
    pub fn new(workspace: &Workspace, derive: Derive, features: Features) -> Result<Self> {
        let krate = derive.krate();
        let folder = workspace.scratch(krate)?;
        let (version, path) = workspace.package(krate)?;
        let source = match derive {
            Derive::Lexloom => format!("path = {path:?}"),
            Derive::Logos => format!("version = \"={version}\""),
        };
        let features = match features {
            Features::Default => "",
            Features::OnlyDerive => r#", default-features = false, features = ["derive"]"#,
        };
        let manifest = format!(
            r#"[workspace]
[package]
name = "{NAME}"
edition = "2024"
[dependencies]
{krate} = {{ {source}{features} }}
[profile.stripped]
inherits = "release"
strip = true
"#
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(
            workspace.root().join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        fs::create_dir_all(folder.join("src"))?;
        let this = Self { derive, folder };
        this.hold(None)?;
        tools::output(&mut this.cargo("fetch"))?;
        Ok(this)
    }

    /// Makes the program lex its input with these rules, or only read it.
    pub fn hold(&self, rules: Option<&[Rule]>) -> Result<()> {
        let source = rules.map_or(EMPTY_MAIN.to_owned(), |rules| {
            let token = token_enum(self.derive, "Token", rules);
            format!("use {}::Lexer;\n{token}{LEXING_MAIN}", self.derive.krate())
        });
        Ok(fs::write(self.folder.join("src/main.rs"), source)?)
    }

    /// Deletes all that has been built, dependencies included.
    pub fn clean(&self, profile: Profile) -> Result<()> {
        tools::output(self.cargo("clean").args(profile.arguments())).map(drop)
    }

    /// The seconds to build this crate from nothing, and any dependencies that are not built.
    pub fn build(&self, profile: Profile) -> Result<f64> {
        // Incremental compilation would remember the last build.
        tools::output(
            self.cargo("clean")
                .args(["--package", NAME])
                .args(profile.arguments()),
        )?;
        let mut build = self.cargo("build");
        build.arg("--offline").args(profile.arguments());
        // Cargo compiles a dependency by path incrementally, which it never does for a published
        // one. That would slow only Lexloom's first build.
        build.args(["--config", "profile.dev.package.\"*\".incremental=false"]);
        let start = Instant::now();
        tools::output(&mut build)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// What the program prints for this input.
    pub fn run(&self, profile: Profile, input: &str) -> Result<String> {
        let path = self.folder.join("input");
        fs::write(&path, input)?;
        tools::output(Command::new(self.program(profile)).stdin(fs::File::open(path)?))
    }

    /// The bytes in the program's file.
    pub fn size(&self, profile: Profile) -> Result<u64> {
        Ok(fs::metadata(self.program(profile))?.len())
    }

    fn program(&self, profile: Profile) -> PathBuf {
        let name = NAME.to_owned() + env::consts::EXE_SUFFIX;
        self.folder.join("target").join(profile.name()).join(name)
    }

    fn cargo(&self, action: &str) -> Command {
        let mut command = tools::cargo();
        command
            .current_dir(&self.folder)
            .arg(action)
            .env("CARGO_TARGET_DIR", "target");
        for (name, _) in env::vars_os() {
            let overrides = [
                "CARGO_PROFILE_",
                "CARGO_INCREMENTAL",
                "RUSTC_WRAPPER",
                "RUSTFLAGS",
            ];
            if overrides
                .iter()
                .any(|prefix| name.to_string_lossy().starts_with(prefix))
            {
                command.env_remove(name);
            }
        }
        command
    }
}
