//! Imported scanners against the ones that flex makes, token for token.

use std::collections::HashMap;
use std::fs::{self, File};
use std::process::Command;

use fastrand::Rng;
use tempfile::TempDir;

use crate::random;
use crate::scanners::scanners;
use crate::support::{Imported, Token};

fn run(command: &mut Command, about: &str) -> String {
    let output = command.output().expect("flex and gcc are installed");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}\n{about}");
    String::from_utf8(output.stdout).unwrap()
}

/// For each input, what `driver.c` prints.
fn flex_tokens(scanner: &str, names: &[&str], inputs: &[Vec<u8>]) -> Vec<Vec<Token>> {
    let folder = TempDir::new().unwrap();
    let path = |name| folder.path().join(name);
    let framed = |input: &Vec<u8>| [format!("{}\n", input.len()).as_bytes(), input].concat();
    fs::write(
        path("inputs"),
        inputs.iter().flat_map(framed).collect::<Vec<_>>(),
    )
    .unwrap();
    fs::write(path("scanner.l"), scanner).unwrap();
    fs::write(path("driver.c"), include_str!("driver.c")).unwrap();

    let mut flex = Command::new("flex");
    run(
        flex.current_dir(&folder)
            .args(["-o", "scanner.c", "scanner.l"]),
        scanner,
    );
    let names: String = names.iter().map(|name| format!("NAME({name})")).collect();
    let mut gcc = Command::new("gcc");
    gcc.current_dir(&folder)
        .args(["driver.c", "-o", "driver", &format!("-DNAMES={names}")]);
    run(
        gcc.args(scanner.contains("reentrant").then_some("-DREENTRANT")),
        scanner,
    );
    let mut driver = Command::new(path("driver"));
    let printed = run(driver.stdin(File::open(path("inputs")).unwrap()), scanner);

    let tokens = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let token = |it: &[&str]| (it[0].into(), it[1].parse().unwrap()..it[2].parse().unwrap());
        words.chunks(3).map(token).collect()
    };
    printed.lines().map(tokens).collect()
}

/// Gives the number of tokens that were compared.
fn compare(scanner: &str, imported: &Imported, inputs: &[Vec<u8>]) -> usize {
    let kinds = imported.grammar.kinds.iter().map(|kind| kind.name.as_str());
    let names: Vec<_> = kinds
        .filter(|it| !it.contains(char::is_lowercase))
        .collect();
    let all_expected = flex_tokens(scanner, &names, inputs);
    assert_eq!(all_expected.len(), inputs.len());
    // A character's token has a name of the importer's, which must stand for that one code.
    let mut codes = HashMap::new();
    let mut count = 0;
    for (input, mut expected) in inputs.iter().zip(all_expected) {
        let mut found = imported.tokens(input);
        let about = format!(
            "on \"{}\" in\n{scanner}\n{}",
            input.escape_ascii(),
            imported.spec
        );
        if expected
            .last()
            .is_some_and(|(code, _)| code.starts_with('-'))
        {
            let (fatal, _) = expected.pop().unwrap();
            let after = found.split_off(expected.len().min(found.len()));
            let is_error = after.first().is_some_and(|(kind, _)| kind == "error");
            assert!(fatal == "-1" || is_error, "no error {about}");
        }
        for ((kind, _), (code, _)) in found.iter_mut().zip(&expected) {
            if kind != "error" && !names.contains(&kind.as_str()) && code.parse::<u8>().is_ok() {
                *kind = codes.entry(kind.clone()).or_insert(code.clone()).clone();
            }
        }
        assert_eq!(found, expected, "{about}");
        count += expected.len();
    }
    count
}

#[test]
#[ignore = "needs flex and gcc"]
fn whole_scanners_give_the_tokens_of_flex() {
    let (mut rng, mut tokens) = (Rng::with_seed(0), 0);
    for (path, scanner) in scanners() {
        let sample = fs::read(path.with_extension("txt")).unwrap();
        let mut piece = || {
            sample[rng.usize(..sample.len())..]
                .iter()
                .take(rng.usize(1..16))
        };
        let shuffled = (0..500).map(|_| (0..8).flat_map(|_| piece()).copied().collect());
        let inputs: Vec<_> = shuffled.chain([sample.clone()]).collect();
        tokens += compare(&scanner, &Imported::exact(&scanner), &inputs);
    }
    println!("{} scanners agree on {tokens} tokens", scanners().len());
}

#[test]
#[ignore = "needs flex and gcc"]
fn random_scanners_give_the_tokens_of_flex_unless_a_todo_says_otherwise() {
    let rounds = std::env::var("LEXLOOM_ROUNDS").map_or(1, |it| it.parse().unwrap());
    let (mut compared, mut made_up_for, mut tokens) = (0, 0, 0);
    for seed in 0..300 * rounds {
        let mut rng = Rng::with_seed(seed);
        let scanner = random::scanner(&mut rng);
        let imported = Imported::new(&scanner);
        if imported.todos.is_empty() {
            let inputs: Vec<_> = (0..60).map(|_| random::input(&mut rng)).collect();
            tokens += compare(&scanner, &imported, &inputs);
            compared += 1;
            made_up_for +=
                u64::from(imported.spec.contains("(?!") || imported.spec.contains("Moved"));
        }
    }
    println!(
        "{compared} random scanners of {} rules agree on {tokens} tokens; {made_up_for} of them \
         make up for trailing context",
        random::RULES
    );
    assert!(compared > 150 * rounds && made_up_for > 15 * rounds);
}
