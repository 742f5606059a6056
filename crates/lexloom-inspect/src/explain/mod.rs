//! The construction from a regex or an NFA to a minimal DFA, worked as in a textbook.

mod construction;
mod machines;
mod names;
mod program;
mod run;
mod sentences;
mod steps;
mod walkthrough;

use lexloom_dfa::DfaStateId;
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::Limits;
use lexloom_notation::Language;
use lexloom_render::{Document, Format, Machine, Prose, Stage};
use serde_json::{Map, Value, json};

use construction::{Construction, DfaRow};
use program::program;
use run::Run;

/// What [`explain`] shows.
#[derive(Clone, Debug, Default)]
pub struct ExplainOptions<'a> {
    /// The form of the output.
    pub format: Format,
    /// Only this automaton, without the steps. JSON always has them all.
    pub stage: Option<Stage>,
    /// Whether missing moves lead to a state `∅`.
    pub complete: bool,
    /// A text to run.
    pub input: Option<&'a str>,
    /// Bounds on cost.
    pub limits: Limits,
}

/// Works the construction step by step.
pub fn explain(language: &Language, options: &ExplainOptions<'_>) -> Result<String, Diagnostic> {
    Ok(options
        .format
        .render(&describe_language(language, options)?))
}

/// The document that [`explain`] writes.
pub fn describe_language(
    language: &Language,
    options: &ExplainOptions<'_>,
) -> Result<Document, Diagnostic> {
    if let Some(span) = &language.assertion {
        return Err(Diagnostic::new(
            "the textbook construction has no step for an assertion inside a pattern",
        )
        .at(span.clone())
        .help("make it a rule in a spec file, and `inspect` that"));
    }
    let construction = Construction::new(language, options.complete, &options.limits)?;
    let run = options.input.map(|text| Run::new(&construction, text));
    // `--stage nfa` asks for an NFA's table, whatever was given.
    let is_given_dfa = construction.is_deterministic && options.stage.is_none();
    let mut machines = construction.machines(is_given_dfa);
    let title = Prose::new("From § to its minimal DFA", &[&language.name]);
    let mut document = Document {
        title,
        ..Document::default()
    };
    match options.format {
        Format::Json => document.data = data(&construction, &machines[0], run.as_ref()),
        Format::Html => {
            let stage = options.stage.unwrap_or(Stage::Minimal);
            document.program = Some(program(&construction, options.input, stage, is_given_dfa));
            if options.stage.is_none() {
                document.construction = construction.walkthrough();
            }
        }
        _ => {}
    }
    if let Some(only) = machines
        .iter()
        .find(|machine| Some(machine.stage) == options.stage)
    {
        document.title = Prose::new(&format!("{} of §", only.title), &[&language.name]);
        document.table(only.grid());
    } else {
        construction.write_alphabet(&mut document);
        construction.write_nfa(&machines[0], &mut document);
        construction.write_subsets(&machines[1], &mut document);
        construction.write_partitions(&machines[2], &mut document);
    }
    if let Some(run) = &run {
        run.write(&mut document);
        for machine in &mut machines {
            machine.visit(run.steps.iter().filter_map(|&(_, state)| state));
        }
    }
    let wanted = |machine: &Machine| options.stage.is_none_or(|stage| stage == machine.stage);
    document.machines = machines.into_iter().filter(wanted).collect();
    Ok(document)
}

fn data(construction: &Construction<'_>, nfa: &Machine, run: Option<&Run<'_>>) -> Value {
    let columns = &construction.columns;
    let symbols = || columns.iter().map(|column| column.label.clone());
    let table = |rows: &[DfaRow]| {
        let states = rows.iter().map(|row| {
            let targets = row
                .next
                .iter()
                .map(|next| json!(next.map(|next| &rows[next].name)));
            let next: Map<_, _> = symbols().zip(targets).collect();
            json!({"name": row.name, "set": row.set, "accepting": row.accepting, "next": next})
        });
        states.collect::<Value>()
    };
    let mut nfa_states: Vec<_> = nfa.states.iter().zip(&construction.closures).collect();
    nfa_states.sort_by_key(|(state, _)| state.start.is_none());
    let nfa_states = nfa_states.into_iter().map(|(state, closure)| {
        let cells = nfa.cells(state);
        let next: Map<_, _> = symbols()
            .zip(cells.iter().map(|targets| json!(targets)))
            .collect();
        json!({
            "name": state.name,
            "accepting": state.accepts.is_some(),
            "next": next,
            "epsilon": cells.get(columns.len()).cloned().unwrap_or_default(),
            "closure": construction.nfa_names(closure),
        })
    });
    let names = |block: &Vec<DfaStateId>| {
        block
            .iter()
            .map(|id| json!(construction.dfa[id.index()].name))
            .collect::<Value>()
    };
    let rounds = construction
        .rounds
        .iter()
        .map(|round| round.blocks.iter().map(names).collect::<Value>());
    let mut data = json!({
        "symbols": symbols().collect::<Value>(),
        "nfa": nfa_states.collect::<Value>(),
        "dfa": table(&construction.dfa),
        "rounds": rounds.collect::<Value>(),
        "minimal": table(&construction.minimal),
    });
    if let starts @ [_, _, ..] = &construction.starts()[..] {
        data["starts"] = json!(construction.nfa_names(starts));
    }
    if let Some(run) = run {
        data["run"] = run.json();
    }
    data
}
