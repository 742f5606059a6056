//! What the pipeline makes of a grammar.

use lexloom_dfa::{Dfa, Minimal, Subsets};
use lexloom_grammar::Grammar;
use lexloom_syntax::effort::{Meter, unmetered};

use crate::layout::{self, Source};
use crate::{Automaton, Ranking, Records};

/// The result of each stage.
pub struct Stages {
    /// Which rule wins among matches of one length.
    pub ranking: Ranking,
    /// The ε-NFA, and what its parts stand for.
    pub automaton: Automaton,
    /// The DFA. Its first entry points are the modes; its accepts list every matching rule, unless
    /// it [is merged](Subsets::is_merged).
    pub subsets: Subsets,
    /// The minimal DFA. The tables use its state numbers.
    pub minimal: Minimal,
    /// What the rules of the tables stand for.
    pub records: Records,
    /// What `lexloom_engine::Tables::new` reads.
    pub tables: Vec<u8>,
}

impl Stages {
    /// Tables for a grammar that differs from the compiled one only in what its rules yield.
    pub fn tables_for(&self, grammar: &Grammar) -> Vec<u8> {
        unmetered(|meter| {
            let source = self.source(grammar, &self.minimal.dfa, meter);
            layout::tables(source, &self.subsets.dfa)
        })
    }

    /// Tables for `lexloom_engine::watch`, of the DFA before minimization: its states still know
    /// every rule that matches.
    pub fn tables_to_watch(&self, grammar: &Grammar) -> Vec<u8> {
        let mut dfa = self.subsets.dfa.clone();
        for state in &mut dfa.states {
            (state.edges).retain(|edge| self.minimal.merged_into[edge.target.index()].is_some());
        }
        unmetered(|meter| layout::exact_tables(self.source(grammar, &dfa, meter)))
    }

    fn source<'a>(&'a self, grammar: &'a Grammar, dfa: &'a Dfa, meter: Meter<'a>) -> Source<'a> {
        Source {
            grammar,
            automaton: &self.automaton,
            records: &self.records,
            dfa,
            meter,
        }
    }
}
