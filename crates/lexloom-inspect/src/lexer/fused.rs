//! The fused table, with notes that let a reader follow it by hand.

use lexloom_compiler::RecordId;
use lexloom_engine::tables::{Ending, Field, Fused, Tables};
use lexloom_grammar::{ModeChange, RuleId};
use lexloom_nfa::{Alphabet, NumberMap, Symbol};
use lexloom_render::{Arrow, Column, Document, Machine, Stage, State, Trigger, by_target};
use lexloom_symbols::{FIRST_WORD, Set, Speller};

use super::LexerView;
use super::contexts::CONTEXT_BYTES;
use super::explore::reachable;

/// Stands for the bytes of a character after its first.
const FOLLOWING: u32 = FIRST_WORD;
const END_OF_INPUT: u32 = FIRST_WORD + 1;

const BAIL: &str = "bail";
const AFTER_ENDING: &str = "after an ending";
const AFTER_SECOND_ENDING: &str = "after a second ending";
const PENDING: &str = "pending";
const BEFORE_EMPTY: &str = "before an empty match";
const KEYWORDS: &str = "or a keyword";
const THEN: &str = "then";

/// Explains each kind of note that occurs in the table.
pub(super) fn explain_notes(fused: &Machine, document: &mut Document) {
    let meanings = [
        (
            AFTER_ENDING,
            "It runs from token to token. Entering a row noted § ends a token or skip before the symbol just read: \
            the one that the row before accepts, or else unmatched text. The move out of a start ends nothing.",
        ),
        (
            AFTER_SECOND_ENDING,
            "Entering a row noted § ends it as the second ending of the row before instead.",
        ),
        (
            THEN,
            "After an ending noted §, the moves already lead into the new mode. \
            If a pop returns to another mode than the one guessed, the scan starts again there.",
        ),
        (
            BEFORE_EMPTY,
            "In a row noted §, the second ending leads to a mode that an empty match leaves at once, \
            and the moves already lead into the mode guessed below. The empty match is the second ending of that mode's start.",
        ),
        (
            KEYWORDS,
            "The keywords would not all fit, so they are in a hash table. What ends in a row noted § is looked up there.",
        ),
        (
            PENDING,
            "In a row noted §, the latest endings rest on a bet that a lookahead or a longer match will fail. \
            They hold once a row is reached that is neither pending nor a bail.",
        ),
        (
            BAIL,
            "A row noted § hands the first token that is not yet certain to the stored DFA. \
            The moves out of it are only guesses.",
        ),
    ];
    for (note, meaning) in meanings {
        let mut notes = fused.states.iter().flat_map(|row| &row.notes).flatten();
        if notes.any(|shown| shown.split(", ").any(|part| part.starts_with(note))) {
            document.say(meaning, &[&format!("\"{note}\"")]);
        }
    }
}

impl LexerView<'_> {
    /// The fused table must have rows.
    pub(super) fn row_starts(&self) -> Vec<(usize, String)> {
        let tables = Tables::new(&self.stages.tables);
        let fused = tables.fused();
        let starts = self.shown_modes().flat_map(|mode| {
            self.named_starts(
                mode.0,
                CONTEXT_BYTES.map(|before| fused.start(mode.0 as u8, before).into()),
            )
        });
        starts.collect()
    }

    pub(super) fn fused_machine(&self) -> Option<Machine> {
        let tables = Tables::new(&self.stages.tables);
        let fused = Some(tables.fused()).filter(|fused| fused.has_rows())?;
        let speller = Speller {
            words: vec!["rest of a character".to_owned(), "end of input".to_owned()],
            ..self.speller()
        };
        let columns = fused_columns(fused, &tables, self.compiled().alphabet());
        // Many rows split the columns alike, and a column can have hundreds of ranges.
        let mut known_labels = NumberMap::default();
        let (labels, states, _) =
            reachable(self.row_starts(), |row, labels| {
                let moves = columns.iter().zip(0..).map(|(&(_, column), place)| {
                    (place, place, fused.next(row as u16, column).into())
                });
                let arrows = by_target(moves).into_iter().map(|(places, target)| {
                    let arrow = known_labels
                        .entry(places)
                        .or_insert_with_key(|places: &Set| {
                            let members = places.ranges().iter().flat_map(|&(first, last)| {
                                &columns[first as usize..=last as usize]
                            });
                            labels.arrow(
                                Trigger::Symbols(
                                    members.flat_map(|(set, _)| set.ranges()).copied().collect(),
                                ),
                                0,
                            )
                        });
                    Arrow { target, ..*arrow }
                });
                let arrows: Vec<Arrow> = arrows.collect();
                let rule = self.rule_of_ending(fused.ending(row as u16, false));
                State {
                    accepts: rule.map(|rule| self.grammar.rule_name(rule).to_owned()),
                    notes: Some(self.row_notes(fused, row as u16, &arrows)),
                    arrows,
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

    /// The targets of `arrows` are still the ids of rows.
    fn row_notes(&self, fused: &Fused<'_>, row: u16, arrows: &[Arrow]) -> Vec<String> {
        if fused.is_bail(row) {
            return vec![BAIL.to_owned()];
        }
        let mut notes = Vec::new();
        if fused.is_after_second_ending(row) {
            notes.push(AFTER_SECOND_ENDING.to_owned());
        } else if row & Fused::AFTER_ENDING != 0 {
            notes.push(AFTER_ENDING.to_owned());
        }
        let [first, second] = [false, true].map(|is_second| fused.ending(row, is_second));
        notes.extend(fused.is_pending(row).then(|| PENDING.to_owned()));
        let looks_up = [first, second].iter().any(|it| it.is_host());
        notes.extend(looks_up.then(|| KEYWORDS.to_owned()));
        notes.extend(self.change_after(first));
        if (arrows.iter()).any(|arrow| fused.is_after_second_ending(arrow.target as u16)) {
            let rule = self.rule_of_ending(second);
            let name = rule.map_or("unmatched text", |rule| self.grammar.rule_name(rule));
            let change = self.change_after(second).map(|it| format!(", {it}"));
            notes.push(format!(
                "second ending: {name}{}",
                change.unwrap_or_default()
            ));
            notes.extend(
                second
                    .has(Ending::BEFORE_EMPTY)
                    .then(|| BEFORE_EMPTY.to_owned()),
            );
        }
        notes
    }

    fn rule_of_ending(&self, ending: Ending) -> Option<RuleId> {
        self.stages
            .records
            .rule(RecordId(ending.record()? as usize))
    }

    /// The changes of mode that an ending makes, if any.
    fn change_after(&self, ending: Ending) -> Option<String> {
        let rule = self.rule_of_ending(ending)?;
        let changes = self.mode_changes(rule)?;
        let ends_in_pop = (self.grammar.rules[rule.0].then).ends_with(&[ModeChange::Pop]);
        Some(
            match self
                .grammar
                .modes
                .get(usize::from(ending.change().next_mode))
            {
                Some(guess) if ends_in_pop => format!("{THEN} {changes}, guessing {}", guess.name),
                _ => format!("{THEN} {changes}"),
            },
        )
    }
}

/// The bytes or characters of each column of the fused table, with its number.
fn fused_columns(fused: &Fused<'_>, tables: &Tables<'_>, alphabet: &Alphabet) -> Vec<(Set, usize)> {
    let column = |text: &[u8]| usize::from(fused.column(text, 0));
    let mut runs = Vec::new();
    for symbol in 0..alphabet.symbol_count() as Symbol {
        let (members, column) = (
            alphabet.members((symbol, symbol)),
            column(&alphabet.spell([symbol])),
        );
        runs.extend(
            members
                .into_iter()
                .map(|(first, last)| (first, last, column)),
        );
    }
    runs.extend((!alphabet.is_bytes()).then(|| (FOLLOWING, FOLLOWING, column(&[0x80]))));
    let end_column = tables.field(Field::Columns) as usize;
    runs.push((END_OF_INPUT, END_OF_INPUT, end_column));
    by_target(runs)
}
