//! The lexer as data for the page: a `LexerProgram` of `page/src/types.d.ts`.

use std::collections::HashMap;

use lexloom_compiler::{Folding, Role};
use lexloom_dfa::{Accept, DfaState, live_states};
use lexloom_diagnostic::{Quoting, quoted};
use lexloom_engine::Cause;
use lexloom_engine::tables::{Field, Tables};
use lexloom_grammar::{Closer, CloserPiece, Input, Limit, ModeChange, ModeId, RuleId, Yield};
use lexloom_nfa::{Context, FIRST_WIDE, NumberMap, PartId, Partition, Symbol};
use lexloom_render::Stage;
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Map, Value, json};

use super::LexerView;
use super::contexts::CONTEXT_BYTES;
use super::dfa_json::truth_table;
use super::groups::NumberedDfa;
use super::select::rule_keys;
use super::sentences;

/// The text box starts with examples of at most this many rules.
const MAX_SAMPLES: usize = 12;

/// The fields that grow with the DFA are no `Value`s, which take 72 bytes for each number.
#[derive(Serialize)]
struct Program<'a> {
    #[serde(flatten)]
    small_fields: Value,
    classes: Option<&'a [(u32, Symbol)]>,
    moves: Vec<Vec<u32>>,
    states: Vec<Box<RawValue>>,
}

#[derive(Serialize)]
struct StateData {
    moves: [usize; 2],
    accepts: Value,
}

impl LexerView<'_> {
    pub(super) fn program(&self, input: Option<&[u8]>, stage: Stage) -> Box<RawValue> {
        let grammar = self.grammar;
        let dfa = &self.stages.subsets.dfa;
        let live = live_states(dfa);
        // A state has one list of moves for ASCII and one for the other symbols, since the states
        // within keywords can all share the second.
        let mut lists: NumberMap<Vec<u32>, usize> = NumberMap::default();
        let mut reasons = Map::new();
        let states = dfa.states.iter().map(|state| {
            let moves = [0..FIRST_WIDE, FIRST_WIDE..Symbol::MAX].map(|half| {
                let edges = state.input_edges().iter().filter(|edge| {
                    live[edge.target.index()] && edge.last >= half.start && edge.first < half.end
                });
                let list = edges.flat_map(|edge| [edge.first, edge.last, edge.target.0]);
                let next = lists.len();
                *lists.entry(list.collect()).or_insert(next)
            });
            reasons.extend(self.reasons(state));
            let accepts = state.accepts.iter().map(|it| self.accept(state, it));
            let accepts = accepts.collect();
            // At once, so that only one state's accepts are `Value`s at a time.
            to_raw_value(&StateData { moves, accepts }).expect("every key is a string")
        });
        let states = states.collect();
        let mut lists: Vec<_> = lists.into_iter().collect();
        lists.sort_by_key(|&(_, number)| number);
        let small_fields = json!({
            "kind": "lexer",
            "input": String::from_utf8_lossy(&input.map_or_else(|| self.sample_text(), <[u8]>::to_vec)),
            "stage": stage.name(),
            "isText": grammar.input == Input::Text,
            "modes": grammar.modes.iter().map(|mode| json!(mode.name)).collect::<Value>(),
            "firstMode": self.first_mode().0,
            "shownModes": self.shown_modes().map(|mode| mode.0).collect::<Value>(),
            "modeDepth": grammar.limits.get(Limit::ModeDepth),
            "ends": self.ends(),
            "unmatched": grammar.unmatched.map(|kind| &grammar.kinds[kind.0].name),
            "layout": self.layout_names(),
            "messages": json!({
                "misaligned": Cause::Misaligned.to_string(),
                "unmatched": Cause::Unmatched.to_string(),
                "unclosed": Cause::Unclosed.to_string(),
                "too deep": Cause::TooDeep.to_string(),
            }),
            "sentences": sentences::page_templates(),
            "rules": self.rules(),
            "starts": dfa.starts.iter().map(|start| json!(start.0.map(|state| state.0))).collect::<Value>(),
            "fusedStarts": self.fused_starts(),
            "fusedBailsEnd": Tables::new(&self.running_stages.tables).field(Field::BailsEnd),
            "reasons": reasons,
        });
        let program = Program {
            small_fields,
            classes: self.compiled().alphabet().partition().map(Partition::runs),
            moves: lists.into_iter().map(|(list, _)| list).collect(),
            states,
        };
        to_raw_value(&program).expect("every key is a string")
    }

    fn accept(&self, state: &DfaState, accept: &Accept) -> Value {
        let automaton = &self.stages.automaton;
        let mut data =
            json!({"rule": self.compiled().rule_of(accept.part).0, "after": accept.after.bits()});
        if let Role::Opener(_) = automaton.role(accept.part) {
            data["opens"] = true.into();
        }
        if let way @ 1.. = self.compiled().way_of(accept) {
            data["way"] = way.into();
        }
        if let Some(demand) = self.demand(accept) {
            data["demand"] = demand.into();
        }
        if let Some(condition) = accept.condition {
            data["test"] = json!({"entry": automaton.entry_of(condition.part()), "truth": truth_table(condition)});
        }
        if let Some(target) = accept.cut.and_then(|symbol| state.next(symbol)) {
            data["cut"] = target.0.into();
        }
        data
    }

    /// Why each rule that can win in a state beats those after it.
    fn reasons(&self, state: &DfaState) -> Vec<(String, Value)> {
        let can_win = state
            .accepts
            .iter()
            .position(Accept::is_certain)
            .map_or(state.accepts.len(), |last| last + 1);
        let pairs = (0..can_win)
            .flat_map(|winner| (winner + 1..state.accepts.len()).map(move |loser| [winner, loser]));
        let rules =
            pairs.map(|pair| pair.map(|place| self.compiled().rule_of(state.accepts[place].part)));
        rules
            .map(|[winner, loser]| {
                (
                    format!("{},{}", winner.0, loser.0),
                    self.reason(winner, loser).into(),
                )
            })
            .collect()
    }

    fn rules(&self) -> Value {
        let automaton = &self.stages.automaton;
        let closers = automaton
            .roles
            .iter()
            .zip(0..)
            .filter(|(role, _)| matches!(role, Role::Closer(_)));
        let nests: HashMap<RuleId, usize> = closers
            .map(|(role, part)| (role.rule(), automaton.entry_of(PartId(part))))
            .collect();
        let keys = rule_keys(self.grammar);
        let rules = self.grammar.rules.iter().zip((0..).map(RuleId)).map(|(rule, id)| {
            let style = match rule.yields {
                Yield::Token(_) => "token",
                Yield::Trivia(_) => "trivia",
                Yield::Skip => "skip",
                Yield::Fail(_) => "error",
            };
            let then = rule.then.iter().map(|change| match change {
                ModeChange::Push(mode) => json!({"change": "push", "mode": mode.0}),
                ModeChange::Switch(mode) => json!({"change": "switch", "mode": mode.0}),
                ModeChange::Pop => json!({"change": "pop", "mode": 0}),
            });
            json!({
                "name": self.grammar.rule_name(id),
                "key": keys[id.0],
                "title": self.rule_title(id),
                "subject": sentences::subject(self, id),
                "lines": self.lines_of(id),
                "modes": rule.modes.iter().map(|mode| mode.0).collect::<Value>(),
                "message": self.compiled().message(rule.yields),
                "meant": self.grammar.kind_meant(rule.yields).map(|it| &self.grammar.kinds[it.0].name),
                "style": style,
                "then": then.collect::<Value>(),
                "thenText": self.mode_changes(id),
                "nest": nests.get(&id),
                "until": rule.until.as_ref().map(|closer| closer_data(closer, self.stages.automaton.folding(id))),
                "groups": null,
            })
        });
        let mut rules: Value = rules.collect();
        for dfa in self.tagged_dfas() {
            rules[dfa.rule.0]["groups"] = self.tagged_data(dfa);
        }
        rules
    }

    /// A `TaggedDfa`.
    fn tagged_data(
        &self,
        NumberedDfa {
            rule,
            tagged,
            first,
        }: NumberedDfa<'_>,
    ) -> Value {
        let states = tagged.states.iter().map(|state| {
            let moves = state.edges.iter().map(|edge| {
                let copies = edge
                    .target
                    .copies
                    .iter()
                    .map(|(to, from)| json!([to.0, from.0]));
                json!([
                    edge.first,
                    edge.last,
                    edge.target.target,
                    copies.collect::<Value>()
                ])
            });
            let results = state.results.iter().map(|result| {
                let numbers = result.iter().flatten().map(|register| register.0);
                numbers.collect::<Value>()
            });
            json!({"moves": moves.collect::<Value>(), "results": results.collect::<Value>()})
        });
        json!({
            "names": self.compiled().group_names(rule).collect::<Vec<_>>(),
            "first": first,
            "starts": tagged.starts,
            "states": states.collect::<Value>(),
        })
    }

    /// For each mode, an `End` or null.
    fn ends(&self) -> Value {
        let ends = self.grammar.modes.iter().enumerate().map(|(index, mode)| {
            let yields = self.grammar.eof_in(ModeId(index))?;
            let (kind, message) = (self.compiled().kind_name(yields), self.compiled().message(yields));
            let meant = self.compiled().attempted_name(yields);
            let result = match message {
                Some(message) => Err(quoted(message.as_bytes(), Quoting::Json)),
                None => Ok(self.grammar.name_of(yields)),
            };
            let note = sentences::end_of_input(mode.eof.map(|_| mode.name.as_str()), result);
            // The page's notes are plain text.
            let note = note.replacen("`eof`", "eof", 1);
            Some(json!({"kind": kind, "message": message, "meant": meant, "isOwn": mode.eof.is_some(), "note": note}))
        });
        ends.collect()
    }

    /// For each mode, the name of the fused table's start row in each [`Context`].
    fn fused_starts(&self) -> Value {
        let tables = Tables::new(&self.running_stages.tables);
        let fused = tables.fused();
        if !fused.has_rows() {
            return json!([]);
        }
        let rows =
            |mode: usize| CONTEXT_BYTES.map(|before| fused.start(mode as u8, before).to_string());
        let starts: Vec<[String; Context::ALL.len()]> =
            (0..self.grammar.modes.len()).map(rows).collect();
        json!(starts)
    }

    /// Examples of rules from all over the grammar, with spaces between them if the grammar takes spaces.
    fn sample_text(&self) -> Vec<u8> {
        // After a change of mode the next example may not fit, so such rules are a last resort.
        let changes: [fn(&ModeChange) -> bool; 3] = [
            |_| false,
            |it| matches!(it, ModeChange::Switch(_)),
            |_| true,
        ];
        let mut texts = changes
            .into_iter()
            .map(|allows| self.joined(self.samples(allows)));
        texts.find(|text| !text.is_empty()).unwrap_or_default()
    }

    fn joined(&self, mut samples: Vec<Vec<u8>>) -> Vec<u8> {
        samples.dedup();
        let is_clean = |text: &[u8]| {
            self.compiled()
                .lex(text)
                .iter()
                .all(|lexeme| !lexeme.is_error() || lexeme.span.is_empty())
        };
        let gap: &[u8] = if is_clean(b" ") { b" " } else { b"" };
        // A sample that opens a line comment would swallow all later samples.
        samples.retain(|sample| {
            let lexemes = self.compiled().lex(&[sample, gap].concat());
            gap.is_empty() || lexemes.iter().any(|lexeme| lexeme.span.end == sample.len())
        });
        let chosen = samples
            .iter()
            .step_by(samples.len().div_ceil(MAX_SAMPLES).max(1));
        chosen.map(Vec::as_slice).collect::<Vec<_>>().join(gap)
    }
}

/// An `Until`.
fn closer_data(closer: &Closer, folding: Option<&Folding>) -> Value {
    let pieces = closer.pieces.iter().map(|piece| match piece {
        CloserPiece::Text(bytes) => json!(bytes),
        CloserPiece::Group(name) => json!(name),
    });
    let folds = folding.map(|it| &it.beyond_ascii);
    json!({"pieces": pieces.collect::<Value>(), "folds": folds, "extent": closer.extent.words().trim_end()})
}
