//! An automaton as it is shown: named states and labelled arrows.

use lexloom_diagnostic::braces;
use lexloom_nfa::{FIRST_WIDE, NumberMap, Symbol};
use lexloom_symbols::{Set, partition};
use serde_json::{Value, json};

use crate::table::Table;

/// A step of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's ε-NFA.
    Nfa,
    /// The result of subset construction.
    Dfa,
    /// The minimal DFA.
    Minimal,
    /// The tables that a lexer runs on.
    Tables,
    /// The tagged DFAs that find the named groups of a match.
    Groups,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: [Self; 5] = [
        Self::Nfa,
        Self::Dfa,
        Self::Minimal,
        Self::Tables,
        Self::Groups,
    ];

    /// The name that users write.
    pub fn name(self) -> &'static str {
        ["nfa", "dfa", "minimal", "tables", "groups"][self as usize]
    }

    /// What a heading calls it.
    pub fn title(self) -> &'static str {
        ["ε-NFA", "DFA", "Minimal DFA", "Tables", "Tagged DFA"][self as usize]
    }

    /// The heading over [`State::set_or_notes`].
    pub fn set_heading(self) -> &'static str {
        ["ε-closure", "NFA states", "DFA states", "notes", "groups"][self as usize]
    }
}

/// An automaton, ready to be drawn or listed.
pub struct Machine {
    /// The step of the pipeline that made it.
    pub stage: Stage,
    /// Its heading.
    pub title: String,
    /// Whether a cell of its table is a set of states, even if it has only one.
    pub moves_to_sets: bool,
    /// The columns of its table.
    pub columns: Vec<Column>,
    /// The labels that its arrows share.
    pub labels: Vec<Label>,
    /// Its states, in the order shown.
    pub states: Vec<State>,
    /// How many states are left out: those in another mode, or never reached.
    pub omitted: usize,
    /// A text is always run on the DFA before minimization. For each state of that DFA, these are
    /// the indices of the states that correspond to it.
    pub counterparts: Vec<Vec<usize>>,
    /// For each mode of a lexer, the states in which it and its lookaheads start, with their labels.
    pub mode_starts: Vec<Vec<(usize, String)>>,
}

/// A column of an automaton's table.
#[derive(Clone)]
pub struct Column {
    /// Its heading.
    pub label: String,
    /// The symbols that it stands for, which are none for an ε-move.
    pub symbols: Set,
}

pub struct Label {
    pub text: String,
    /// The symbols that it stands for, which are none for an ε-move.
    pub symbols: Set,
    /// The classes that make up its symbols beyond ASCII, if those are too many to list for each move.
    pub classes: Set,
    pub columns: Vec<usize>,
    /// Whether the move reads nothing.
    pub silent: bool,
    /// What the move does to the registers of a tagged DFA.
    pub effect: Option<String>,
}

impl Label {
    /// Its text in a diagram.
    pub fn caption(&self) -> String {
        self.with_effect(&self.text)
    }

    fn with_effect(&self, text: &str) -> String {
        match &self.effect {
            Some(effect) => format!("{text} / {effect}"),
            None => text.to_owned(),
        }
    }
}

/// A state of a [`Machine`].
#[derive(Default)]
pub struct State {
    /// What it is called.
    pub name: String,
    /// For a start state, the mode or the rule that it starts. Empty if there is only one.
    pub start: Option<String>,
    /// For an accepting state, the rules that it accepts. Empty if there are no rules.
    pub accepts: Option<String>,
    /// The states of the stage before that it stands for, or in an NFA its ε-closure.
    pub set: Option<Vec<String>>,
    /// For a row of the fused table or a state of a tagged DFA: what it means beyond what it accepts.
    pub notes: Option<Vec<String>>,
    /// The transitions that leave it.
    pub arrows: Vec<Arrow>,
    /// Whether the traced input passes through it.
    pub visited: bool,
}

/// A transition.
#[derive(Clone, Copy)]
pub struct Arrow {
    /// An index of [`Machine::labels`].
    pub label: usize,
    /// An index of [`Machine::states`].
    pub target: usize,
}

/// What a transition reads.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Trigger {
    /// Any one of these symbols.
    Symbols(Set),
    /// No symbol; the text, such as `ε`, is its label.
    Epsilon(String),
}

/// Numbers the labels of a machine as its arrows are made. Equal labels get one number.
#[derive(Default)]
pub struct Labels(NumberMap<(Trigger, Option<String>), usize>);

impl Labels {
    /// A transition to `target`.
    pub fn arrow(&mut self, trigger: Trigger, target: usize) -> Arrow {
        self.arrow_with(trigger, None, target)
    }

    /// A transition to `target` that also has an effect on registers.
    pub fn arrow_with(&mut self, trigger: Trigger, effect: Option<String>, target: usize) -> Arrow {
        let next = self.0.len();
        Arrow {
            label: *self.0.entry((trigger, effect)).or_insert(next),
            target,
        }
    }

    /// One arrow for each target, in the order of their lowest symbols.
    pub fn arrows(
        &mut self,
        moves: impl IntoIterator<Item = (Symbol, Symbol, usize)>,
    ) -> Vec<Arrow> {
        let sets = by_target(moves).into_iter();
        sets.map(|(set, target)| self.arrow(Trigger::Symbols(set), target))
            .collect()
    }

    /// The columns that the arrows so far need.
    pub fn columns(&self, spell: impl Fn(&Set) -> String) -> Vec<Column> {
        let sets = self.0.keys().filter_map(|(trigger, _)| match trigger {
            Trigger::Symbols(set) => Some(set),
            Trigger::Epsilon(_) => None,
        });
        let column = |symbols| Column {
            label: spell(&symbols),
            symbols,
        };
        partition(sets).into_iter().map(column).collect()
    }

    /// Finishes the machine. `spell` names a set of symbols, given the columns that make it up.
    pub fn into_machine(
        self,
        stage: Stage,
        states: Vec<State>,
        mut columns: Vec<Column>,
        spell: impl Fn(&Set, &[&Column]) -> String,
    ) -> Machine {
        let mut known: Vec<_> = self.0.into_iter().collect();
        known.sort_by_key(|&(_, number)| number);
        let labels = known
            .into_iter()
            .map(|((trigger, effect), _)| match trigger {
                Trigger::Symbols(set) => {
                    let is_member = |column: &Column| {
                        column
                            .symbols
                            .first()
                            .is_some_and(|first| set.contains(first))
                    };
                    let (places, members): (_, Vec<&Column>) = columns
                        .iter()
                        .enumerate()
                        .filter(|(_, column)| is_member(column))
                        .unzip();
                    Label {
                        text: spell(&set, &members),
                        symbols: set,
                        classes: Set::default(),
                        columns: places,
                        silent: false,
                        effect,
                    }
                }
                Trigger::Epsilon(text) => {
                    columns.push(Column {
                        label: text.clone(),
                        symbols: Set::default(),
                    });
                    Label {
                        text,
                        symbols: Set::default(),
                        classes: Set::default(),
                        columns: vec![columns.len() - 1],
                        silent: true,
                        effect,
                    }
                }
            });
        Machine {
            stage,
            title: stage.title().to_owned(),
            moves_to_sets: stage == Stage::Nfa,
            labels: labels.collect(),
            columns,
            states,
            omitted: 0,
            counterparts: Vec::new(),
            mode_starts: Vec::new(),
        }
    }
}

/// The symbols that lead to each target, in the order of their lowest members.
pub fn by_target(moves: impl IntoIterator<Item = (Symbol, Symbol, usize)>) -> Vec<(Set, usize)> {
    let mut moves = Vec::from_iter(moves);
    moves.sort_by_key(|&(.., target)| target);
    let sets = moves.chunk_by(|one, other| one.2 == other.2).map(|moves| {
        let ranges = moves.iter().map(|&(first, last, _)| (first, last));
        (Set::from_iter(ranges), moves[0].2)
    });
    let mut sets: Vec<(Set, usize)> = sets.collect();
    sets.sort_by_key(|(set, _)| set.first());
    sets
}

impl State {
    /// The name, marked as in a textbook.
    pub fn marked(&self) -> String {
        let start = if self.start.is_some() { "→" } else { "" };
        let accepts = if self.accepts.is_some() { "*" } else { "" };
        format!("{start}{accepts}{}", self.name)
    }

    /// The text of the table's last column. No state has both a set and notes.
    pub fn set_or_notes(&self) -> Option<String> {
        match (&self.set, &self.notes) {
            (Some(set), _) => Some(braces(set)),
            (None, Some(notes)) if !notes.is_empty() => Some(notes.join("; ")),
            _ => None,
        }
    }

    /// The lines of its label in a diagram.
    pub fn caption(&self) -> Vec<&str> {
        let accepts = self.accepts.iter().filter(|rule| !rule.is_empty());
        let lines = [&self.name]
            .into_iter()
            .chain(accepts)
            .chain(self.notes.iter().flatten());
        lines.map(String::as_str).collect()
    }
}

impl Machine {
    /// Marks the [counterparts](Self::counterparts) of the states of a run as visited.
    pub fn visit(&mut self, run: impl IntoIterator<Item = usize>) {
        for &index in run
            .into_iter()
            .filter_map(|state| self.counterparts.get(state))
            .flatten()
        {
            self.states[index].visited = true;
        }
    }

    /// A state's targets in each column.
    pub fn cells(&self, state: &State) -> Vec<Vec<String>> {
        let mut cells = vec![Vec::new(); self.columns.len()];
        for arrow in &state.arrows {
            let label = &self.labels[arrow.label];
            for &column in &label.columns {
                cells[column].push(label.with_effect(&self.states[arrow.target].name));
            }
        }
        cells
    }

    /// A row for each state and a column for each class of symbols.
    pub fn grid(&self) -> Table {
        let labels: Vec<&str> = self
            .columns
            .iter()
            .map(|column| column.label.as_str())
            .collect();
        self.table(&labels, |state| {
            let cells = self
                .cells(state)
                .into_iter()
                .map(|targets| match &targets[..] {
                    [] => "-".to_owned(),
                    [only] if !self.moves_to_sets => only.to_owned(),
                    _ => braces(targets),
                });
            vec![cells.collect()]
        })
    }

    /// A row for each arrow, for machines with too many columns to read.
    pub fn list(&self) -> Table {
        self.table(&["on", "to"], |state| {
            let rows = state.arrows.iter().map(|arrow| {
                let label = &self.labels[arrow.label];
                vec![
                    label.text.clone(),
                    label.with_effect(&self.states[arrow.target].name),
                ]
            });
            let none = state.arrows.is_empty().then(|| vec![String::new(); 2]);
            rows.chain(none).collect()
        })
    }

    fn table(&self, middle: &[&str], rows_of: impl Fn(&State) -> Vec<Vec<String>>) -> Table {
        let header = [
            &["state"],
            middle,
            &["accepts", "start of", self.stage.set_heading()],
        ];
        let mut table = Table::new(&self.title, &header.concat());
        for state in &self.states {
            let mut name = state.marked();
            let mut facts = [
                state.accepts.clone(),
                state.start.clone(),
                state.set_or_notes(),
            ];
            for mut row in rows_of(state) {
                row.insert(0, std::mem::take(&mut name));
                row.extend(facts.iter_mut().map(|fact| fact.take().unwrap_or_default()));
                table.rows.push(row);
            }
        }
        table.without_empty_columns()
    }

    /// The states as `inspect --format json` lists them.
    pub fn json(&self) -> Value {
        let states = self.states.iter().map(|state| {
            let moves = state.arrows.iter().map(|arrow| {
                let label = &self.labels[arrow.label];
                let mut data = json!({"on": label.text, "to": self.states[arrow.target].name});
                // Some columns of the fused table stand for no symbol of the input.
                if !label.classes.is_empty() {
                    let numbers = label.classes.ranges().iter();
                    data["ranges"] =
                        json!(Set::range(0, FIRST_WIDE - 1).and(&label.symbols).ranges());
                    data["classes"] = numbers
                        .map(|(first, last)| json!([first - FIRST_WIDE, last - FIRST_WIDE]))
                        .collect();
                } else if self.stage != Stage::Tables {
                    data["ranges"] = json!(label.symbols.ranges());
                }
                if let Some(effect) = &label.effect {
                    data["copies"] = json!(effect);
                }
                data
            });
            let mut data = json!({
                "name": state.name,
                "start": state.start,
                "accepts": state.accepts,
                "set": state.set,
                "moves": moves.collect::<Value>(),
            });
            if let Some(notes) = &state.notes {
                data["notes"] = json!(notes);
            }
            data
        });
        states.collect()
    }
}
