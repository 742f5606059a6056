//! The tables that a lexer is compiled with, read back from their bytes.

use std::collections::HashMap;

use lexloom_engine::action;
use lexloom_engine::tables::{Choice, Field, Fused, NONE, Section, Tables, Verdict, row_info};
use lexloom_grammar::RuleId;
use serde_json::{Map, Value};

use super::stages::reachable;
use super::subject::contexts;
use super::{Folder, Lexer, table_of};
use crate::document::{Document, Table, count};
use crate::machine::{Arrow, Column, Machine, On, State, by_target};
use crate::symbols::{FIRST_WORD, Set, Speller};
use crate::{Format, Stage};

/// A byte of each context, in the order of `Context::ALL`.
pub(super) const BEFORE: [Option<u8>; 5] = [None, Some(b'\n'), Some(b'\r'), Some(b'a'), Some(b' ')];

/// Stands for the bytes of a character after its first.
const FOLLOWING: u32 = FIRST_WORD;

impl Lexer<'_> {
    pub(super) fn show_tables(&self, format: Format, document: &mut Document) {
        let tables = Tables::new(&self.stages.tables);
        let sizes =
            Section::ALL.map(|section| (format!("{section:?}"), tables.section(section).len()));
        let header = self.stages.tables.len() - sizes.iter().map(|(_, size)| size).sum::<usize>();
        let mut sections = Table::new("Sections", &["section", "bytes"]);
        let mut section_data = Map::new();
        for (name, size) in [("Header".to_owned(), header)].into_iter().chain(sizes) {
            sections.row([name.clone(), size.to_string()]);
            section_data.insert(name, size.into());
        }
        let (fused, exact) = (self.fused_machine(), self.exact_machine(&tables));
        if format == Format::Json {
            document.data["sections"] = section_data.into();
            document.data["states"] = fused.as_ref().map_or(Value::Null, Machine::json);
            document.data["exact"] = exact.json();
            return;
        }
        document.say(
            &format!(
                "The lexer holds one string of {}.",
                count(self.stages.tables.len(), "byte")
            ),
            &[],
        );
        document.table(sections);
        document.heading("The fused table");
        if let Some(fused) = fused {
            document.say(
                &format!(
                    "It runs from token to token. Entering a row from {} on ends a skip, and from {} on a token: \
                     the one that the row before accepts. A bail hands that token to the stored DFA.",
                    tables.field(Field::FirstAfterSkip),
                    tables.field(Field::FirstAfterToken),
                ),
                &[],
            );
            document.table(table_of(&fused, format));
        } else {
            document.say("This grammar has too many modes for one.", &[]);
        }
        document.heading("The stored DFA");
        document.say("It settles going back, lookahead and nested rules. In a mode it accepts a rule, by its number.", &[]);
        document.table(table_of(&exact, format));
    }

    pub(super) fn fused_machine(&self) -> Option<Machine> {
        let tables = Tables::new(&self.stages.tables);
        let fused = tables.fused()?;
        let speller = Speller {
            words: vec!["rest of a character".to_owned()],
            ..self.speller(!tables.is_text())
        };
        let columns = fused_columns(fused, tables.is_text());
        let starts = self.shown_modes().flat_map(|mode| {
            self.named_starts(
                mode.0,
                BEFORE.map(|before| fused.start(mode.0 as u8, before).into()),
            )
        });
        // Many rows split the columns alike, and a column can have hundreds of ranges.
        let mut known_labels = HashMap::new();
        let (labels, states, _) = reachable(starts.collect(), |row, labels| {
            let moves = columns.iter().zip(0..).map(|(&(_, column), place)| {
                (place, place, fused.next(row as u16, column as u8).into())
            });
            let arrows = by_target(moves).into_iter().map(|(places, target)| {
                let arrow = known_labels
                    .entry(places)
                    .or_insert_with_key(|places: &Set| {
                        let members = places
                            .ranges()
                            .iter()
                            .flat_map(|&(first, last)| &columns[first as usize..=last as usize]);
                        labels.arrow(
                            On::Symbols(
                                members.flat_map(|(set, _)| set.ranges()).copied().collect(),
                            ),
                            0,
                        )
                    });
                Arrow { target, ..*arrow }
            });
            State {
                accepts: self.row_meaning(fused, row as u16),
                arrows: arrows.collect(),
                ..State::default()
            }
        });
        let columns = columns.into_iter().map(|(symbols, _)| Column {
            label: speller.label(&symbols),
            symbols,
        });
        let mut machine =
            labels.into_machine(Stage::Tables, states, columns.collect(), |set, _| {
                speller.label(set)
            });
        machine.title = "Fused table".to_owned();
        Some(machine)
    }

    fn row_meaning(&self, fused: &Fused<'_>, row: u16) -> Option<String> {
        let bails = action::widen(fused.info(row, row_info::ACTION)) == action::BAIL;
        let name = match fused.info(row, row_info::RULE) {
            row_info::UNMATCHED | row_info::UNKNOWN => return None,
            rule => self.grammar.rule_name(RuleId(rule.into())),
        };
        Some(format!("{name}{}", if bails { ", bail" } else { "" }))
    }

    fn exact_machine(&self, tables: &Tables<'_>) -> Machine {
        let dfa = tables.dfa();
        let mut folder = Folder::new(self.folded, |state| {
            let moves = (0..=0xFF).filter_map(|byte| {
                Some((
                    byte.into(),
                    byte.into(),
                    dfa.next(state as u32, byte)? as usize,
                ))
            });
            let runs = by_target(moves).into_iter();
            let mut moves: Vec<_> = runs
                .flat_map(|(set, target)| {
                    set.ranges()
                        .to_vec()
                        .into_iter()
                        .map(move |(first, last)| (first, last, target))
                })
                .collect();
            moves.sort_unstable();
            moves
        });
        let starts = self.shown_entries().into_iter().flat_map(|entry| {
            self.named_starts(
                entry,
                BEFORE.map(|before| dfa.start(entry as u32, before) as usize),
            )
        });
        let (labels, states, _) = reachable(starts.collect(), |id, labels| {
            let mut arrows = labels.arrows(folder.moves(id));
            let accepts = match dfa.verdict(id as u32) {
                Verdict::Reject => None,
                Verdict::Accept(value) => Some(value.to_string()),
                Verdict::Choose(records) => {
                    let choices = records.iter().map(Choice::read);
                    let cuts = choices.clone().filter(|choice| choice.cut != NONE);
                    arrows.extend(cuts.map(|choice| {
                        labels.arrow(
                            On::Nothing(format!("cut {}", choice.value)),
                            choice.cut as usize,
                        )
                    }));
                    Some(
                        choices
                            .map(|choice| self.choice_meaning(&choice))
                            .collect::<Vec<_>>()
                            .join(", "),
                    )
                }
            };
            State {
                accepts,
                arrows,
                ..State::default()
            }
        });
        let speller = self.speller(!self.folded);
        let columns = labels.columns(&speller);
        let mut machine =
            labels.into_machine(Stage::Minimal, states, columns, |set, _| speller.label(set));
        machine.title = "Stored DFA".to_owned();
        machine
    }

    fn choice_meaning(&self, choice: &Choice) -> String {
        let mut text = choice.value.to_string();
        if !BEFORE.iter().all(|&next| choice.allows(next)) {
            text += &format!(
                " before {}",
                contexts(|context| choice.allows(BEFORE[context as usize]))
            );
        }
        if choice.entry != NONE {
            text += &format!(
                " by {}, truth {:04b}",
                self.entry_name(choice.entry as usize),
                choice.truth
            );
        }
        text
    }
}

/// The bytes or characters of each column of the fused table, with its number.
fn fused_columns(fused: &Fused<'_>, is_text: bool) -> Vec<(Set, usize)> {
    let mut runs: Vec<(u32, u32, usize)> = Vec::new();
    let mut add = |symbol: u32, bytes: &[u8]| {
        let column = fused.column(bytes, 0).into();
        match runs.last_mut() {
            Some(run) if (run.1 + 1, run.2) == (symbol, column) => run.1 = symbol,
            _ => runs.push((symbol, symbol, column)),
        }
    };
    if is_text {
        let mut buffer = [0; 4];
        ('\0'..=char::MAX).for_each(|character| {
            add(
                character.into(),
                character.encode_utf8(&mut buffer).as_bytes(),
            )
        });
        add(FOLLOWING, &[0x80]);
    } else {
        (0..=0xFF).for_each(|byte| add(byte.into(), &[byte]));
    }
    by_target(runs)
}
