//! The generators for C: re2c and flex.

mod patterns;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};

use crate::bench::Bench;
use crate::grammars::Language;
use crate::race::{Contender, Pass, race};
use crate::{derived, markdown, tools};

struct Peer {
    program: &'static str,
    flags: &'static [&'static str],
    template: &'static str,
}

const PEERS: [Peer; 2] = [
    Peer {
        program: "re2c",
        flags: &["-b"],
        template: include_str!("scanner.re"),
    },
    Peer {
        program: "flex",
        flags: &["-Cf", "-8"],
        template: include_str!("scanner.l"),
    },
];

pub fn run(bench: &Bench) -> Result<()> {
    markdown::heading(
        "re2c and flex",
        "MB/s on one large buffer, and in brackets Lexloom's ratio to that. The C is compiled with `gcc -O2`, stops at a sentinel instead of checking bounds, and folds the checksum in its actions. Unmatched text is blanked for all, as these tools end an error elsewhere.",
    )?;
    let Some(gcc) = tools::version("gcc") else {
        return markdown::skipped("this section", "gcc is not installed");
    };
    let (mut peers, mut versions) = (Vec::new(), vec![gcc]);
    for peer in &PEERS {
        match tools::version(peer.program) {
            Some(version) => {
                peers.push(peer);
                versions.push(version);
            }
            None => markdown::skipped(peer.program, "it is not installed")?,
        }
    }
    markdown::paragraph(versions.join("; ") + ".")?;
    let mut columns = ["input", "Lexloom", "logos"].map(str::to_owned).to_vec();
    columns.extend(
        peers
            .iter()
            .map(|peer| format!("{} `{}`", peer.program, peer.flags[0])),
    );
    markdown::table(1, &columns)?;

    // Scanners from an earlier run may have other rules.
    fs::remove_dir_all(bench.workspace.scratch("peers")?)?;
    let folder = bench.workspace.scratch("peers")?;
    for corpus in bench.kept("peers") {
        let text = derived::without_errors(corpus.language, &corpus.whole());
        let input = folder.join("input");
        fs::write(&input, &text)?;
        let pieces = [text.as_str()];
        let mut contenders = vec![
            Contender::lexloom(corpus.language, &pieces)?,
            Contender::logos(corpus.language, &pieces)?,
        ];
        for peer in &peers {
            let mut scanner = Running::start(&peer.build(corpus.language, &folder)?, &input)?;
            contenders.push(Contender {
                name: peer.program.to_owned(),
                pass: Box::new(move || scanner.pass()),
            });
        }
        let timings = race(&mut contenders, bench.options.budget).context(corpus.name.clone())?;
        let lexloom = &timings[0];
        let mut cells = vec![
            corpus.name.clone(),
            format!("{:.0}", lexloom.speed(text.len())),
        ];
        cells.extend(timings[1..].iter().map(|peer| {
            let (speed, ratio) = (peer.speed(text.len()), lexloom.times_as_fast_as(peer));
            format!("{speed:.0} ({ratio:.2})")
        }));
        markdown::row(&cells)?;
    }
    Ok(())
}

impl Peer {
    /// The scanner's program, which is built the first time that it is asked for.
    fn build(&self, language: Language, scratch: &Path) -> Result<PathBuf> {
        let folder = scratch.join(format!("{}-{language:?}", self.program));
        if !folder.exists() {
            fs::create_dir(&folder)?;
            fs::write(
                folder.join("rules"),
                self.template.replace("@RULES@", &rules(language)?),
            )?;
            fs::write(folder.join("driver.c"), include_str!("driver.c"))?;
            tools::output(
                Command::new(self.program)
                    .current_dir(&folder)
                    .args(self.flags)
                    .args(["-o", "scanner.c", "rules"]),
            )?;
            tools::output(
                Command::new("gcc")
                    .current_dir(&folder)
                    .args(["-O2", "-o", "scanner", "driver.c"]),
            )?;
        }
        Ok(folder.join("scanner"))
    }
}

fn rules(language: Language) -> Result<String> {
    let mut lines = Vec::new();
    let mut kinds = 0;
    for rule in language.rules() {
        let pattern = patterns::translate(&rule.pattern)?;
        if rule.skip {
            lines.push(format!("{pattern} {{ SKIP; }}"));
        } else {
            lines.push(format!("{pattern} {{ TOKEN({kinds}); }}"));
            kinds += 1;
        }
    }
    Ok(lines.join("\n"))
}

/// A scanner that waits for its turn. `driver.c` is the other side.
struct Running(Child);

impl Running {
    fn start(program: &Path, input: &Path) -> Result<Self> {
        Ok(Self(
            Command::new(program)
                .arg(input)
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()?,
        ))
    }

    fn pass(&mut self) -> Result<Pass> {
        let (ask, answer) = self
            .0
            .stdin
            .as_mut()
            .zip(self.0.stdout.as_mut())
            .context("the scanner has no pipes")?;
        writeln!(ask)?;
        let mut line = String::new();
        BufReader::new(answer).read_line(&mut line)?;
        let (checksum, nanoseconds) = line.trim().split_once(' ').context("the scanner stopped")?;
        Ok(Pass {
            checksum: checksum.parse()?,
            time: Duration::from_nanos(nanoseconds.parse()?),
        })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Waiting closes its input, at which it exits.
        _ = self.0.wait();
    }
}
