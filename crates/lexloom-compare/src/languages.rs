//! Two sets of whole texts.

use lexloom_dfa::{Comparison, Dfa, DfaState, DfaStateId, compare, minimize};
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Context, Symbol};
use lexloom_notation::Language;
use lexloom_symbols::FIRST_WORD;

/// What a comparison of two languages has found.
pub struct LanguageVerdict {
    /// The symbols of either side that are words, in the order in which the DFAs number them.
    pub words: Vec<String>,
    /// The minimal DFA of each side.
    pub dfas: [Dfa; 2],
    /// A shortest text that only one side has, unless they are the same.
    pub difference: Option<Vec<Symbol>>,
}

/// Decides whether two languages have the same texts.
pub fn compare_languages(
    sides: [&Language; 2],
    limits: &Limits,
) -> Result<LanguageVerdict, Diagnostic> {
    let mut words: Vec<String> = sides
        .iter()
        .flat_map(|side| side.speller.words.clone())
        .collect();
    words.sort();
    words.dedup();
    let dfas = [
        minimal_dfa(sides[0], &words, limits)?,
        minimal_dfa(sides[1], &words, limits)?,
    ];
    let [left, right] = dfas.each_ref().map(|dfa| (dfa, start(dfa)));
    let limit = limits.dfa_states(dfas[0].states.len() + dfas[1].states.len());
    let difference = match compare(left, right, limit, |left, right| {
        accepts(left) == accepts(right)
    }) {
        Comparison::Same => None,
        Comparison::Differ(symbols) => Some(symbols),
        Comparison::TooLarge => {
            let message =
                format!("comparing the two takes more than the limit of {limit} pairs of states");
            return Err(Diagnostic::new(message).help(Limit::DfaStates.flag_help(limit)));
        }
    };
    Ok(LanguageVerdict {
        words,
        dfas,
        difference,
    })
}

/// The minimal DFA, with its words numbered by their places in `words`.
fn minimal_dfa(language: &Language, words: &[String], limits: &Limits) -> Result<Dfa, Diagnostic> {
    let mut nfa = language.nfa.clone();
    for edge in nfa
        .states
        .iter_mut()
        .flat_map(|state| &mut state.edges)
        .filter(|edge| edge.first >= FIRST_WORD)
    {
        let word = &language.speller.words[(edge.first - FIRST_WORD) as usize];
        edge.first = FIRST_WORD + words.partition_point(|other| other < word) as Symbol;
        edge.last = edge.first;
    }
    Ok(minimize(&language.determinize(&nfa, limits)?.dfa).dfa)
}

/// The state in which a whole text starts.
pub fn start(dfa: &Dfa) -> DfaStateId {
    dfa.starts[0].after(Context::Edge)
}

/// Whether a whole text may end in this state.
pub fn accepts(state: Option<&DfaState>) -> bool {
    state.is_some_and(|state| {
        state
            .accepts
            .iter()
            .any(|accept| accept.after.contains(Context::Edge))
    })
}

/// The states that a text passes through, until it ends or has no move.
pub fn run(dfa: &Dfa, symbols: &[Symbol]) -> impl Iterator<Item = DfaStateId> {
    let mut symbols = symbols.iter();
    std::iter::successors(Some(start(dfa)), move |&state| {
        dfa.state(state).next(*symbols.next()?)
    })
}
