//! The document of a lexer's page: every stage, and the automata of each rule alone.

use std::collections::HashMap;
use std::panic::resume_unwind;
use std::thread::{self, Scope};

use lexloom_compiler::{Method, Patience};
use lexloom_grammar::{ModeId, RuleId};
use lexloom_nfa::Alphabet;
use lexloom_render::{Document, Machine, Stage};

use super::{LexerView, select};

/// A written page holds the automata of at most this many rules alone.
const MAX_LONE_RULES: usize = 500;

/// The rules that a page can show alone.
#[derive(Clone, Copy, Debug, Default)]
pub enum LoneRules<'a> {
    /// For a written page, which cannot ask for more.
    #[default]
    All,
    /// At most one, by the `key` of its `LexerRule` in `page/src/types.d.ts`.
    Only(Option<&'a str>),
}

impl LexerView<'_> {
    /// `lexloom play` needs a page after every keystroke, so its parts are made in parallel.
    pub(super) fn fill_page(
        &self,
        input: Option<&[u8]>,
        first_stage: Stage,
        lone_rules: LoneRules<'_>,
        document: &mut Document,
    ) {
        thread::scope(|scope| {
            let machines =
                Stage::ALL.map(|stage| spawn_or_defer(scope, move || self.page_machine(stage)));
            let program = spawn_or_defer(scope, || self.program(input, first_stage));
            self.summarize(document);
            // Compiling recurses over patterns, so it needs the caller's large stack.
            document.parts = self.lone_rules(lone_rules);
            document.program = Some(program());
            document.machines = machines.into_iter().filter_map(|wait| wait()).collect();
        });
    }

    /// A stage's machine, which says where each mode starts so that the page can show one alone.
    fn page_machine(&self, stage: Stage) -> Option<Machine> {
        let mut machine = self.machine(stage)?;
        let numbers = machine.states.iter().map(|state| state.name.parse().ok());
        let places: HashMap<Option<usize>, usize> = numbers.zip(0..).collect();
        let starts_of = |mode| {
            let mode = Some(ModeId(mode));
            let starts = Self { mode, ..*self }.starts(stage).into_iter();
            let placed = starts.filter_map(|(id, name)| Some((*places.get(&Some(id))?, name)));
            placed.collect()
        };
        machine.mode_starts = (0..self.grammar.modes.len()).map(starts_of).collect();
        Some(machine)
    }

    fn lone_rules(&self, wanted: LoneRules<'_>) -> Vec<(String, Document)> {
        let keys = select::rule_keys(self.grammar);
        let rules = self.shown_rules().filter(|rule| match wanted {
            LoneRules::All => true,
            LoneRules::Only(key) => key == Some(&keys[rule.0]),
        });
        let parts = rules.take(MAX_LONE_RULES);
        let parts = parts.map(|rule| (keys[rule.0].clone(), self.lone_rule(rule)));
        parts.collect()
    }

    /// It is empty if the rule alone passes a limit, as it can since the limits grow with a grammar.
    fn lone_rule(&self, rule: RuleId) -> Document {
        // The page steps it beside the whole lexer, so both must read the same units.
        let method = Method {
            alphabet: (self.compiled().alphabet().is_bytes()).then_some(Alphabet::Bytes),
            patience: Patience::Full,
        };
        let mode = self.grammar.rules[rule.0].modes[0];
        let Ok((grammar, stages)) = select::alone(self.grammar, [rule], Some(mode), &method) else {
            return Document::default();
        };
        let lone = LexerView {
            grammar: &grammar,
            stages: &stages,
            running_stages: &stages,
            mode: Some(ModeId::MAIN),
            lines: self.lines,
        };
        let stages = [Stage::Nfa, Stage::Dfa, Stage::Minimal, Stage::Groups];
        Document {
            program: Some(lone.program(Some(b""), Stage::Minimal)),
            machines: stages.iter().filter_map(|&it| lone.machine(it)).collect(),
            ..Document::default()
        }
    }
}

/// Returns a function that waits for the result. If no thread can start, that function does the work.
fn spawn_or_defer<'s, R: Send + 's>(
    scope: &'s Scope<'s, '_>,
    work: impl FnOnce() -> R + Copy + Send + 's,
) -> impl FnOnce() -> R {
    let started = thread::Builder::new().spawn_scoped(scope, work);
    move || match started {
        Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        Err(_) => work(),
    }
}
