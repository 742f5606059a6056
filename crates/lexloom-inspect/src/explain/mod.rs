//! The construction from a regex or an NFA to a minimal DFA, worked as in a textbook.

mod machines;
mod names;
mod program;
mod run;
mod sentences;
mod steps;
mod walkthrough;
mod working;

use lexloom_dfa::DfaStateId;
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::Limits;
use lexloom_notation::Language;
use lexloom_render::{Document, Format, Machine, Prose, Stage, page_data};
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};

use program::program;
use run::Run;
use working::{Row, Working};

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
    Ok(options.format.render(&describe(language, options)?))
}

/// What the page of [`explain`] shows, as JSON for a page that is open already.
pub fn language_page_data(
    language: &Language,
    limits: Limits,
) -> Result<Box<RawValue>, Diagnostic> {
    let options = ExplainOptions {
        format: Format::Html,
        limits,
        ..ExplainOptions::default()
    };
    Ok(page_data(&describe(language, &options)?))
}

fn describe(language: &Language, options: &ExplainOptions<'_>) -> Result<Document, Diagnostic> {
    if let Some(span) = &language.assertion {
        return Err(Diagnostic::new(
            "the textbook construction has no step for an assertion inside a pattern",
        )
        .at(span.clone())
        .help("make it a rule in a spec file, and `inspect` that"));
    }
    let working = Working::new(language, options.complete, &options.limits)?;
    let run = options.input.map(|text| Run::new(&working, text));
    let mut machines = working.machines();
    let title = Prose::new("From § to its minimal DFA", &[&language.name]);
    let mut document = Document {
        title,
        ..Document::default()
    };
    match options.format {
        Format::Json => document.data = data(&working, &machines[0], run.as_ref()),
        Format::Html => {
            let stage = options.stage.unwrap_or(Stage::Minimal);
            document.program = Some(program(&working, options.input, stage));
            if options.stage.is_none() {
                document.construction = working.walkthrough();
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
        working.tell_alphabet(&mut document);
        working.tell_nfa(&machines[0], &mut document);
        working.tell_subsets(&machines[1], &mut document);
        working.tell_partitions(&machines[2], &mut document);
    }
    if let Some(run) = &run {
        run.tell(&mut document);
        for machine in &mut machines {
            machine.visit(run.steps.iter().filter_map(|&(_, state)| state));
        }
    }
    let wanted = |machine: &Machine| options.stage.is_none_or(|stage| stage == machine.stage);
    document.machines = machines.into_iter().filter(wanted).collect();
    Ok(document)
}

fn data(working: &Working<'_>, nfa: &Machine, run: Option<&Run<'_>>) -> Value {
    let symbols = || working.columns.iter().map(|column| column.label.clone());
    let table = |rows: &[Row]| {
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
    let mut nfa_states: Vec<_> = nfa.states.iter().zip(&working.closures).collect();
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
            "epsilon": cells.get(working.columns.len()).cloned().unwrap_or_default(),
            "closure": working.nfa_names(closure),
        })
    });
    let names = |block: &Vec<DfaStateId>| {
        block
            .iter()
            .map(|id| json!(working.dfa[id.index()].name))
            .collect::<Value>()
    };
    let rounds = working
        .rounds
        .iter()
        .map(|round| round.blocks.iter().map(names).collect::<Value>());
    let mut data = json!({
        "symbols": symbols().collect::<Value>(),
        "nfa": nfa_states.collect::<Value>(),
        "dfa": table(&working.dfa),
        "rounds": rounds.collect::<Value>(),
        "minimal": table(&working.minimal),
    });
    if let starts @ [_, _, ..] = &working.starts()[..] {
        data["starts"] = json!(working.nfa_names(starts));
    }
    if let Some(run) = run {
        data["run"] = run.json();
    }
    data
}
