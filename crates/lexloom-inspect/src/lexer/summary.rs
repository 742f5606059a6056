//! A grammar at a glance: sizes, going back, and its rules.

use std::collections::HashSet;

use lexloom_dfa::{Dfa, DfaState};
use lexloom_diagnostic::{counted, quote_text};
use lexloom_engine::Modes;
use lexloom_engine::tables::{Field, Tables};
use lexloom_grammar::{Input, ModeId, RuleId};
use lexloom_nfa::{NumberMap, Symbol};
use lexloom_render::{Document, Stage, Table, by_target};
use lexloom_symbols::{Set, partition};
use serde_json::json;

use super::LexerView;
use super::backtracking::Backtracking;
use super::view::unit;

/// The size of one cell in a plain table of states by classes.
fn cell_bytes(states: usize) -> usize {
    match states {
        ..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}

impl LexerView<'_> {
    pub(super) fn summarize(&self, document: &mut Document) {
        let grammar = self.grammar;
        let input = if grammar.input == Input::Text {
            "text"
        } else {
            "bytes"
        };
        document.data["input"] = input.into();
        document.data["modes"] = grammar.modes.iter().map(|mode| json!(mode.name)).collect();
        document.heading("Sizes");
        let (rules, modes) = (
            counted(grammar.rules.len(), "rule"),
            counted(grammar.modes.len(), "mode"),
        );
        document.say(&format!("{rules} in {modes}, reading {input}."), &[]);
        self.write_sizes(document);
        document.heading("Going back");
        self.write_backtracking(document);
        document.heading("Rules");
        self.write_rules(document);
        self.write_ends(document);
    }

    fn write_sizes(&self, document: &mut Document) {
        let stages = self.stages;
        let nfa = &stages.automaton.nfa.states;
        let symbols = self.compiled().alphabet().symbol_count();
        let nfa_classes = classes(
            symbols,
            nfa.iter().map(|state| {
                (state.edges.iter()).map(|edge| (edge.first, edge.last, edge.target.0 as usize))
            }),
        );
        let of_dfa = |dfa: &Dfa| {
            let classes = classes(symbols, dfa.states.iter().map(DfaState::moves));
            let states = dfa.states.len();
            (states, classes, Some(states * classes * cell_bytes(states)))
        };
        let tables = Tables::new(&self.running_stages.tables);
        let rows = self.fused_rows(&tables);
        let sizes = [
            (nfa.len(), nfa_classes, None),
            of_dfa(&stages.subsets.dfa),
            of_dfa(&stages.minimal.dfa),
            (
                rows,
                tables.field(Field::Columns) as usize,
                Some(self.running_stages.tables.len()),
            ),
        ];
        let heading = format!("{} classes", unit(self.compiled().alphabet()));
        let mut table = Table::new("Sizes", &["stage", "states", &heading, "table bytes"]);
        for (stage, (states, classes, bytes)) in Stage::ALL.into_iter().zip(sizes) {
            let shown_bytes = bytes.map_or("-".to_owned(), |bytes| bytes.to_string());
            table.row([
                stage.name().to_owned(),
                states.to_string(),
                classes.to_string(),
                shown_bytes,
            ]);
            document.data["sizes"][stage.name()] =
                json!({"states": states, "classes": classes, "bytes": bytes});
        }
        document.table(table);
        document.say(
            "A DFA's bytes are those of a plain table of states by classes. The last row is what the lexer holds; its states and classes are the fused table's rows and columns.",
            &[],
        );
    }

    /// The rows of the fused table that a start leads to, the end of input's column included.
    fn fused_rows(&self, tables: &Tables<'_>) -> usize {
        let fused = tables.fused();
        if !fused.has_rows() {
            return 0;
        }
        let modes = (0..self.grammar.modes.len()).map(|mode| mode as u8);
        let starts = |mode| {
            (0..=0xFF)
                .map(Some)
                .chain([None])
                .map(move |before| fused.start(mode, before))
        };
        let mut pending: Vec<u16> = modes.flat_map(starts).collect();
        let mut rows = HashSet::new();
        while let Some(row) = pending.pop() {
            if rows.insert(row) {
                pending.extend(
                    (0..=tables.field(Field::Columns))
                        .map(|column| fused.next(row, column as usize)),
                );
            }
        }
        rows.len()
    }

    fn write_backtracking(&self, document: &mut Document) {
        let unit = unit(self.compiled().alphabet());
        document.data["going_back"] =
            json!({"distance": 0, "unit": unit, "example": null, "mode": null});
        match self.backtracking() {
            None => document.say(
                "The scanner never goes back: each token ends where its scan stops.",
                &[],
            ),
            Some(Backtracking {
                distance,
                is_exact,
                mode,
                example: [matched, wasted],
            }) => {
                let reach = match distance {
                    Some(distance) => format!("The scanner goes back at most {}.", counted(distance, unit)),
                    None if is_exact => "There is no bound on how far the scanner may go back, but its time stays linear.".to_owned(),
                    None => "No bound was found on how far the scanner may go back, but its time stays linear.".to_owned(),
                };
                let text = [matched.as_slice(), &wasted].concat();
                let mode_name = &self.grammar.modes[mode.0].name;
                let data = &mut document.data["going_back"];
                data["distance"] = json!(distance);
                match self.lexeme_name(mode, &text, matched.len()) {
                    Some(name) => {
                        (data["example"], data["mode"]) =
                            (json!(String::from_utf8_lossy(&text)), json!(mode_name));
                        let place = if self.grammar.modes.len() > 1 {
                            format!(" in mode {mode_name}")
                        } else {
                            String::new()
                        };
                        let story = format!(
                            "{reach} On §{place} it reads to the end, then gives back § and takes § as {name}."
                        );
                        document.say(
                            &story,
                            &[
                                &quote_text(&text),
                                &quote_text(&wasted),
                                &quote_text(&matched),
                            ],
                        );
                    }
                    None => document.say(
                        &format!(
                            "{reach} That counts every lookahead and assertion as able to fail."
                        ),
                        &[],
                    ),
                }
            }
        }
        let exits = self
            .stages
            .automaton
            .nfa
            .exits
            .iter()
            .filter(|exit| exit.condition.is_some());
        let looking: HashSet<RuleId> = exits
            .map(|exit| self.compiled().rule_of(exit.part))
            .collect();
        let mut names: Vec<&str> = self
            .shown_rules()
            .filter(|rule| looking.contains(rule))
            .map(|rule| self.grammar.rule_name(rule))
            .collect();
        names.dedup();
        if !names.is_empty() {
            document.say(
                &format!(
                    "Apart from that, it looks ahead to decide on {}.",
                    names.join(", ")
                ),
                &[],
            );
        }
    }

    /// The name of the lexeme that the first `length` bytes of `text` become. `None` if a lookahead
    /// rules that match out, so that the text is no example of backtracking.
    fn lexeme_name(&self, mode: ModeId, text: &[u8], length: usize) -> Option<String> {
        // An empty match needs a mode to pop.
        let mut modes = Modes::MAIN;
        _ = modes.push(mode.0 as u8, 1);
        let trace = self.trace(modes, text);
        let longest = trace.lexemes.first()?.longest.as_ref()?;
        let name = self.grammar.rule_name(longest.rule);
        (longest.end == length).then(|| match self.grammar.rules[longest.rule.0].has_closer() {
            true => format!("the opener of {name}"),
            false if length == 0 => format!("{name}, if there is a mode to pop"),
            false => name.to_owned(),
        })
    }
}

/// The number of classes of symbols, where two symbols share a class if no state tells them apart.
fn classes(
    symbols: usize,
    states: impl Iterator<Item: Iterator<Item = (Symbol, Symbol, usize)>>,
) -> usize {
    let sets = states.flat_map(by_target).map(|(set, _)| set);
    let sets = sets.chain([Set::range(0, symbols as Symbol - 1)]);
    let distinct: NumberMap<Set, ()> = sets.map(|set| (set, ())).collect();
    partition(distinct.keys()).len()
}
