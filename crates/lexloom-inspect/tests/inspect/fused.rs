//! The fused table as `inspect` shows it: a reader who follows its notes gets the real tokens.

use std::collections::BTreeSet;

use lexloom_inspect::InspectOptions;
use lexloom_render::{Format, Stage};
use serde_json::{Value, json};

use crate::{compiled, inspected, items, readable, texts};

/// A bet on a lookahead, second endings with and without a change of mode, and a pop to two modes.
const SPEC: &str = r#"
skip / +/
Call = /[aé]+(?= *\()/
Name = /[aé]+/
Open = /\((?=\))/ -> push(Inner)
Left = "("
Quote = "'" -> push(Inner)
mode Inner {
    Word = /a+/
    Swap = "(" -> switch(Main)
    Deeper = "'" -> push(Inner)
    Close = ")" -> pop
}"#;

/// Several changes in a row, groups that a lookahead decides, a `fail` rule, a closer and an empty match.
const DETAILED: &str = r#"
Sign = /(?<tight>a)(?=\))|(?<loose>a)/ -> switch(Main)
fail "é" "no accents"
Raw = "'" until "'"
Open = "(" -> push(Inner), push(Inner)
mode Inner {
    Word = /a+/
    Swap = "(" -> pop, switch(Main)
    Close = ")" -> pop, pop
    Gap = / */ -> pop
}"#;

fn tables(format: Format) -> InspectOptions<'static> {
    InspectOptions {
        format,
        stage: Some(Stage::Tables),
        ..Default::default()
    }
}

fn shown(spec: &str, format: Format) -> String {
    readable(spec, &tables(format))
}

/// The page's form of the table, which has the members of each column.
struct Reader {
    table: Value,
    /// What the walks so far have come across.
    met: BTreeSet<&'static str>,
}

impl Reader {
    fn new(spec: &str) -> Self {
        let mut data: Value = serde_json::from_str(&shown(spec, Format::Html)).unwrap();
        Self {
            table: data["machines"][3].take(),
            met: BTreeSet::new(),
        }
    }

    fn column(&self, is_wanted: impl Fn(&Value) -> bool) -> usize {
        items(&self.table["columns"])
            .iter()
            .position(is_wanted)
            .unwrap()
    }

    fn column_named(&self, name: &str) -> usize {
        self.column(|column| column["label"].as_str().unwrap().ends_with(name))
    }

    fn column_of(&self, character: char) -> usize {
        let code = Some(u64::from(character));
        let covers = |range: &Value| (range[0].as_u64()..=range[1].as_u64()).contains(&code);
        self.column(|column| items(&column["ranges"]).iter().any(covers))
    }

    fn next(&self, row: usize, column: usize) -> usize {
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let is_taken = |arrow: &&Value| {
            items(&self.table["labels"][number(&arrow[0])]["columns"]).contains(&json!(column))
        };
        number(
            &items(&self.table["states"][row]["arrows"])
                .iter()
                .find(is_taken)
                .unwrap()[1],
        )
    }

    /// The rest of the row's note that starts so.
    fn note(&self, row: usize, start: &str) -> Option<String> {
        let mut notes = self.table["states"][row]["set"].as_str()?.split("; ");
        notes
            .find_map(|note| note.strip_prefix(start))
            .map(str::to_owned)
    }

    /// The name and the change of mode of what ends on this move.
    fn ending(&mut self, from: usize, to: usize) -> Option<(String, Option<String>)> {
        if self.note(to, "after a second ending").is_some() {
            self.met.insert("second ending");
            let ending = self.note(from, "second ending: ").unwrap();
            let mut parts = ending.split(", then ").map(str::to_owned);
            return Some((parts.next().unwrap(), parts.next()));
        }
        self.note(to, "after an ending")?;
        let name = self.table["states"][from]["accepts"].as_str();
        Some((
            name.unwrap_or("unmatched text").to_owned(),
            self.note(from, "then "),
        ))
    }

    /// The name and end of each token that is certain, and whether the walk got through the text.
    fn walk(&mut self, text: &str) -> (Vec<(String, usize)>, bool) {
        let rows = items(&self.table["states"]);
        let mut row = rows.iter().position(|row| row["start"] == "Main").unwrap();
        let (mut tokens, mut certain, mut modes) = (Vec::new(), 0, vec!["Main".to_owned()]);
        let mut before_wrong_guess = usize::MAX;
        let characters = text.char_indices().map(|(at, it)| (at, Some(it)));
        let mut is_through = true;
        for (at, character) in characters.chain([(text.len(), None)]) {
            let column = character.map_or_else(
                || self.column_named("end of input"),
                |it| self.column_of(it),
            );
            let from = row;
            row = self.next(from, column);
            if self.note(row, "bail").is_some() {
                self.met.insert(if tokens.len() > certain {
                    "lost bet"
                } else {
                    "bail"
                });
                is_through = false;
                break;
            }
            let was_betting = tokens.len() > certain;
            if let Some((name, change)) = self.ending(from, row).filter(|_| at > 0) {
                tokens.push((name, at));
                let is_before_empty = self.note(row, "after a second ending").is_some()
                    && self.note(from, "before an empty match").is_some();
                self.met.extend(is_before_empty.then_some("empty match"));
                if change.is_some_and(|it| !self.change_mode(&it, &mut modes)) || is_before_empty {
                    before_wrong_guess = before_wrong_guess.min(tokens.len());
                }
            }
            if self.note(row, "pending").is_none() {
                certain = tokens.len();
                self.met.extend(was_betting.then_some("won bet"));
            }
            for _ in 1..character.map_or(0, char::len_utf8) {
                row = self.next(row, self.column_named("rest of a character"));
            }
        }
        tokens.truncate(certain.min(before_wrong_guess));
        (tokens, is_through && before_wrong_guess == usize::MAX)
    }

    /// Whether the table goes on in the right mode.
    fn change_mode(&mut self, note: &str, modes: &mut Vec<String>) -> bool {
        let (changes, guess) = note.split_once(", guessing ").unzip();
        let changes = changes.unwrap_or(note);
        self.met
            .extend(changes.contains(", ").then_some("several changes"));
        for change in changes.split(", ") {
            let Some((operation, mode)) = change.trim_end_matches(')').split_once('(') else {
                modes.truncate((modes.len() - 1).max(1));
                continue;
            };
            if operation == "switch" {
                self.met.insert("switch");
                modes.pop();
            }
            modes.push(mode.to_owned());
        }
        guess.is_none_or(|guess| {
            let is_right = modes.last().unwrap() == guess;
            self.met.insert(if is_right {
                "right guess"
            } else {
                "wrong guess"
            });
            is_right
        })
    }
}

/// Walks many texts, and gives what the walks have come across.
fn follow_notes(spec: &str) -> BTreeSet<&'static str> {
    let (lexer, mut reader) = (compiled(spec), Reader::new(spec));
    let longer = ["''a)a)a", "é  a (", "aé  éa ()a"].map(str::to_owned);
    for text in texts("aé ()'", 4).into_iter().chain(longer) {
        let options = InspectOptions {
            input: Some(text.as_bytes()),
            ..Default::default()
        };
        let token = |token: &Value| {
            let nameless = if token["skipped"] == true {
                "skip"
            } else if token["message"] == "no accents" {
                "fail"
            } else {
                "unmatched text"
            };
            (
                token["kind"].as_str().unwrap_or(nameless).to_owned(),
                token["end"].as_u64().unwrap() as usize,
            )
        };
        let mut real: Vec<_> = items(&inspected(&lexer, options)["tokens"])
            .iter()
            // The table ends with the text. What the end itself gives is not in it.
            .filter(|token| token["start"] != text.len())
            .map(token)
            .collect();
        let (read, is_through) = reader.walk(&text);
        if !is_through {
            real.truncate(read.len());
        }
        assert_eq!(read, real, "{text:?}");
    }
    reader.met
}

#[test]
fn following_the_notes_gives_the_engines_tokens() {
    let met = follow_notes(SPEC);
    for case in [
        "lost bet",
        "won bet",
        "second ending",
        "right guess",
        "wrong guess",
        "switch",
    ] {
        assert!(met.contains(case), "no walk met a {case}");
    }
}

#[test]
fn the_notes_hold_for_several_changes_groups_closers_and_empty_matches() {
    let met = follow_notes(DETAILED);
    for case in ["several changes", "second ending", "bail", "empty match"] {
        assert!(met.contains(case), "no walk met a {case}");
    }
}

#[test]
fn every_format_has_the_notes() {
    for format in [
        Format::Text,
        Format::Markdown,
        Format::Csv,
        Format::Json,
        Format::Dot,
        Format::Mermaid,
        Format::Latex,
    ] {
        let shown = shown(SPEC, format);
        for note in ["pending", "guessing Main", "after a second ending", "bail"] {
            assert!(shown.contains(note), "{format:?} lacks {note}");
        }
    }
}

#[test]
fn only_the_notes_that_occur_are_explained() {
    let (plain, rich) = (shown("A = \"a\"", Format::Text), shown(SPEC, Format::Text));
    for meaning in ["bet", "instead", "guessed"] {
        assert!(
            rich.contains(meaning) && !plain.contains(meaning),
            "{meaning}"
        );
    }
}

#[test]
fn the_summary_counts_the_rows_that_are_shown() {
    let lexer = compiled(SPEC);
    assert_eq!(
        inspected(&lexer, InspectOptions::default())["sizes"]["tables"]["states"],
        items(&inspected(&lexer, tables(Format::Json))["states"]).len()
    );
}

#[test]
fn the_released_section_names_remain() {
    let sections = &inspected(&compiled(SPEC), tables(Format::Json))["sections"];
    let released = "Header Rules Nests Entries States Moves Choices Tracked ByteColumns Chars Starts RowInfo Cells";
    for name in released.split(' ') {
        assert!(sections[name].is_u64(), "{name}");
    }
}
