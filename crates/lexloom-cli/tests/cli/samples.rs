//! The terminal sessions in the pages on inspecting are what the binary really prints.

use std::fs;
use std::path::Path;

use snapbox::{Data, assert_data_eq};

use crate::sandbox::{Run, Sandbox};

#[test]
fn the_samples_are_true() {
    for page in [
        "guide/inspecting.md",
        "guide/regex-to-dfa.md",
        "reference/inspect.md",
        "reference/notation.md",
    ] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../../docs")
            .join(page);
        let replayed = replay(&fs::read_to_string(&path).unwrap());
        assert_data_eq!(replayed, Data::read_from(&path, None).raw());
    }
}

/// The page, with the output of each command in a `console` block made afresh.
fn replay(page: &str) -> String {
    let mut sandbox = Sandbox::new();
    let mut pieces = page.split("```console\n");
    let mut replayed = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (session, prose) = piece.split_once("```\n").unwrap();
        replayed += "```console\n";
        for exchange in session.strip_prefix("$ ").unwrap().split("\n$ ") {
            let exchange = format!("{}\n", exchange.trim_end());
            let (command, shown) = exchange.split_once('\n').unwrap();
            replayed += &format!("$ {command}\n");
            match words(command)[..] {
                ["cat", name] => {
                    sandbox = sandbox.with(name, shown);
                    replayed += shown;
                }
                ["lexloom", ref arguments @ ..] => {
                    let run = Run::of(sandbox.command("").args(arguments).spawn().unwrap());
                    assert_ne!(run.status, 2, "{command}: {}", run.stderr);
                    replayed += (run.stderr + &run.stdout).trim_end_matches('\n');
                    replayed += if replayed.ends_with('\n') { "" } else { "\n" };
                }
                _ => panic!("cannot run `{command}`"),
            }
        }
        replayed += &format!("```\n{prose}");
    }
    replayed
}

/// Splits at spaces outside single quotes.
fn words(command: &str) -> Vec<&str> {
    let stretches = command.split('\'').enumerate();
    stretches
        .flat_map(|(index, text)| {
            if index % 2 == 1 {
                vec![text]
            } else {
                text.split_whitespace().collect()
            }
        })
        .collect()
}
