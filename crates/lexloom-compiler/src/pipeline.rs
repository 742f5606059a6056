//! The pipeline.

use lexloom_dfa::minimize;
use lexloom_grammar::{Diagnostic, Grammar, Input, Reading, RuleId};
use lexloom_nfa::Alphabet;
use lexloom_syntax::effort::{Allowance, Meter, Spent};

use crate::limits::allowance;
use crate::patterns::Parsed;
use crate::stop::Stop;
use crate::subsets::Rules;
use crate::{Automaton, Compiled, Patience, Ranking, Records, Stages, checks, layout, patterns};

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

/// Compiles a grammar that was read from a file. Returns the reader's and the compiler's
/// diagnostics, with spans in the file and sorted by them. Returns the stages too, unless there is
/// an error.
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

/// Like [`compile`], with a choice of [`Method`], for tools that show or test the stages.
pub fn compile_by(grammar: &Grammar, method: &Method) -> Compilation {
    let allowance = allowance(&grammar.limits).map(Allowance::new);
    let meter = allowance
        .as_ref()
        .map_or(Meter::UNLIMITED, Allowance::meter);
    compile_metered(grammar, method, meter)
}

/// Like [`compile_by`], but charges `meter` instead of the allowance that the grammar's limits give.
pub fn compile_metered(grammar: &Grammar, method: &Method, meter: Meter<'_>) -> Compilation {
    let mut diagnostics = Vec::new();
    let stages = run(grammar, method, meter, &mut diagnostics)
        .map_err(|stop| diagnostics.extend(stop.into_diagnostic(grammar)))
        .ok();
    diagnostics.sort_by_key(|diagnostic| diagnostic.cause().site);
    Compilation {
        diagnostics,
        stages,
    }
}

fn run(
    grammar: &Grammar,
    method: &Method,
    meter: Meter<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Stages, Stop> {
    checks::modes(grammar, diagnostics);
    let patterns = patterns::parse(grammar, meter, diagnostics)?;
    let ranking = Ranking::new(grammar, &patterns);
    let alphabet = match &method.alphabet {
        Some(alphabet) => alphabet.clone(),
        None => smallest_alphabet(grammar, &patterns, meter)?,
    };
    let automaton = Automaton::build(grammar, &patterns, alphabet, meter, diagnostics)?;
    checks::groups(grammar, &automaton, diagnostics);
    let rules = Rules {
        grammar,
        ranking: &ranking,
        automaton: &automaton,
        meter,
    };
    let subsets = rules.determinize(method.patience)?;
    let angle = |RuleId(rule)| patterns[rule].as_ref()?.pattern.angle();
    checks::matches(rules, &subsets, angle, diagnostics)?;
    checks::alternatives(rules, &patterns, diagnostics)?;
    if grammar.incomplete || diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Stop::Reported);
    }
    let minimal = minimize(&subsets.dfa);
    let records = Records::new(grammar, &automaton, &minimal.dfa);
    let source = layout::Source {
        grammar,
        automaton: &automaton,
        records: &records,
        dfa: &minimal.dfa,
        meter,
    };
    let tables = layout::tables(source, &subsets.dfa)?;
    let stages = Stages {
        ranking,
        automaton,
        subsets,
        minimal,
        records,
        tables,
    };
    checks::lexing_cost(grammar, &stages, meter)?;
    checks::line_breaks(
        Compiled {
            grammar,
            stages: &stages,
        },
        diagnostics,
    );
    checks::tests(grammar, &stages, meter, diagnostics)?;
    Ok(stages)
}

fn smallest_alphabet(
    grammar: &Grammar,
    patterns: &[Option<Parsed>],
    meter: Meter<'_>,
) -> Result<Alphabet, Spent> {
    let rules = patterns.iter().flatten();
    let all = rules.flat_map(|it| it.closer.iter().chain([&it.pattern]));
    match grammar.input {
        Input::Text => Alphabet::for_text(all, meter),
        Input::Bytes => Ok(Alphabet::Bytes),
    }
}
