//! The pipeline.

use lexloom_dfa::minimize;
use lexloom_grammar::{Diagnostic, Grammar, Input, Reading, RuleId};
use lexloom_nfa::Alphabet;
use lexloom_syntax::effort;

use crate::limits::{allowance, too_much_work};
use crate::subsets::Rules;
use crate::{Automaton, Patience, Ranking, Records, Stages, checks, layout, patterns};

/// What compiling a grammar gave.
pub struct Compilation {
    /// Every error and warning, in the order of the user's text.
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if there was an error, here or in the reader.
    pub stages: Option<Stages>,
}

/// Compiles a grammar. Rules with faults are left out, so that the others are checked too.
pub fn compile(grammar: &Grammar) -> Compilation {
    compile_by(grammar, &Method::default())
}

/// Choices that change a grammar's automata, but not its tokens.
#[derive(Clone, Debug, Default)]
pub struct Method {
    /// Bytes, or classes that tell apart all that the grammar does. By default, a grammar of text has
    /// the fewest such classes.
    pub alphabet: Option<Alphabet>,
    /// How long subset construction is tried, before the DFAs of the rules are merged instead.
    pub patience: Patience,
}

/// Compiles what a file was found to say. Gives the reader's diagnostics and the compiler's, with their
/// spans in the file and in that order, and the stages unless one is an error.
pub fn compile_file(reading: &Reading) -> (Vec<lexloom_diagnostic::Diagnostic>, Option<Stages>) {
    let compilation = (!reading.is_cut_short).then(|| compile(&reading.grammar));
    let (found, stages) = compilation.map_or((Vec::new(), None), |it| (it.diagnostics, it.stages));
    let all = reading.diagnostics.iter().cloned().chain(found);
    let mut located: Vec<_> = all
        .map(|each| each.map_places(|part| reading.locate(&part)))
        .collect();
    located.sort_by_key(|each| each.cause().start);
    let is_sound = !located.iter().any(|each| each.is_error());
    (located, stages.filter(|_| is_sound))
}

/// The same as [`compile`], for those who show or test the stages.
pub fn compile_by(grammar: &Grammar, method: &Method) -> Compilation {
    let mut diagnostics = Vec::new();
    let stages = match allowance(&grammar.limits) {
        Some(allowance) => effort::within(allowance, || run(grammar, method, &mut diagnostics)),
        None => run(grammar, method, &mut diagnostics),
    };
    diagnostics.sort_by_key(|diagnostic| diagnostic.cause().site);
    Compilation {
        diagnostics,
        stages,
    }
}

fn run(grammar: &Grammar, method: &Method, diagnostics: &mut Vec<Diagnostic>) -> Option<Stages> {
    checks::modes(grammar, diagnostics);
    let patterns = patterns::parse(grammar, diagnostics)?;
    let ranking = Ranking::new(grammar, &patterns);
    let alphabet = method
        .alphabet
        .clone()
        .unwrap_or_else(|| match grammar.input {
            Input::Text => Alphabet::for_text(
                patterns
                    .iter()
                    .flatten()
                    .flat_map(|it| it.closer.iter().chain([&it.pattern])),
            ),
            Input::Bytes => Alphabet::Bytes,
        });
    check_effort(grammar, diagnostics)?;
    let automaton = Automaton::build(grammar, &patterns, alphabet, diagnostics)?;
    checks::groups(grammar, &automaton, diagnostics);
    let rules = Rules {
        grammar,
        ranking: &ranking,
        automaton: &automaton,
    };
    let subsets = (rules.determinize(method.patience))
        .map_err(|error| diagnostics.push(*error))
        .ok()?;
    let angle = |RuleId(rule)| patterns[rule].as_ref()?.pattern.angle();
    checks::matches(rules, &subsets, angle, diagnostics);
    checks::alternatives(grammar, &patterns, &automaton.nfa.alphabet, diagnostics);
    check_effort(grammar, diagnostics)?;
    if grammar.incomplete || diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let minimal = minimize(&subsets.dfa);
    let mut starts = minimal.dfa.starts[..grammar.modes.len()]
        .iter()
        .flat_map(|start| start.0);
    let has_empty_match = starts.any(|start| !minimal.dfa.state(start).accepts.is_empty());
    let records = Records::new(grammar, &automaton, has_empty_match);
    let tables = layout::tables(grammar, &automaton, &records, [&subsets.dfa, &minimal.dfa]);
    check_effort(grammar, diagnostics)?;
    let stages = Stages {
        ranking,
        automaton,
        subsets,
        minimal,
        records,
        tables,
    };
    if let Some(error) = checks::pace(grammar, &stages) {
        diagnostics.push(error);
        return None;
    }
    check_effort(grammar, diagnostics)?;
    Some(stages)
}

/// For the stages in which no one rule is to blame.
fn check_effort(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<()> {
    if effort::is_spent() {
        diagnostics.push(too_much_work(grammar, grammar.site, "the grammar"));
        return None;
    }
    Some(())
}
