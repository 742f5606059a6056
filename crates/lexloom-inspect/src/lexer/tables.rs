//! The tables that a lexer is compiled with, read back from their bytes.

use lexloom_compiler::Record;
use lexloom_diagnostic::counted;
use lexloom_engine::tables::{Choice, NONE, Section, Tables, Verdict};
use lexloom_nfa::Symbol;
use lexloom_render::{Document, Format, Machine, Stage, State, Table, Trigger};
use serde_json::{Map, Value};

use super::LexerView;
use super::contexts::{CONTEXT_BYTES, describe_contexts};
use super::fused::explain_notes;
use super::machine_table::table_of;

impl LexerView<'_> {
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
            self.add_classes(&exact, document);
            return;
        }
        document.say(
            &format!(
                "The lexer holds one string of {}.",
                counted(self.stages.tables.len(), "byte")
            ),
            &[],
        );
        document.table(sections);
        document.heading("The fused table");
        if let Some(fused) = fused {
            explain_notes(&fused, document);
            document.table(table_of(&fused, format));
        } else {
            document.say("This grammar has too many modes for one.", &[]);
        }
        document.heading("The stored DFA");
        document.say("It settles whatever the fused table leaves open, such as a long lookahead. In a mode it accepts a rule, by its number.", &[]);
        for (number, record) in self.stages.records.list.iter().enumerate() {
            if let &Record::Match(rule, 1..) = record {
                let meaning = format!(
                    "{number} is rule {} too, under another condition, which decides its groups.",
                    rule.0
                );
                document.say(&meaning, &[]);
            }
        }
        document.table(table_of(&exact, format));
    }

    fn exact_machine(&self, tables: &Tables<'_>) -> Machine {
        let dfa = tables.dfa();
        let starts = self.shown_entries().into_iter().flat_map(|entry| {
            self.named_starts(
                entry,
                CONTEXT_BYTES.map(|before| dfa.start(entry as u32, before) as usize),
            )
        });
        let (mut machine, _) = self.explore(Stage::Minimal, starts.collect(), |id, labels| {
            let moves = (0..self.compiled().alphabet().symbol_count()).filter_map(|symbol| {
                Some((
                    symbol as Symbol,
                    symbol as Symbol,
                    dfa.next(id as u32, symbol)? as usize,
                ))
            });
            let mut arrows = labels.arrows(moves);
            let accepts = match dfa.verdict(id as u32) {
                Verdict::Reject => None,
                Verdict::Accept(value) => Some(value.to_string()),
                Verdict::Choose(choices) => {
                    let cuts = choices.filter(|choice| choice.cut != NONE);
                    arrows.extend(cuts.map(|choice| {
                        labels.arrow(
                            Trigger::Epsilon(format!("cut {}", choice.value)),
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
        machine.title = "Stored DFA".to_owned();
        machine
    }

    fn choice_meaning(&self, choice: &Choice) -> String {
        let mut text = choice.value.to_string();
        if !CONTEXT_BYTES.iter().all(|&next| choice.allows(next)) {
            text += &format!(
                " before {}",
                describe_contexts(|context| choice.allows(CONTEXT_BYTES[context as usize]))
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
