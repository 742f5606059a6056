//! What a grammar compiles to, and how it lexes a text.

mod backtracking;
mod contexts;
mod dfa_json;
mod explore;
mod fused;
mod groups;
mod lexeme;
mod machine_table;
mod narrate;
mod page;
mod program;
mod rules;
mod select;
mod sentences;
mod site_lines;
mod stages;
mod summary;
mod tables;
mod trace;
mod view;

use lexloom_compiler::{Method, Patience, Stages};
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Grammar, Input, ModeId};
use lexloom_nfa::Alphabet;
use lexloom_render::{Document, Format, Prose, Stage};
use serde_json::json;

use crate::Report;

pub(crate) use lexeme::DescribeLexeme;
pub use page::LoneRules;
pub(crate) use select::recompile;
pub use site_lines::SiteLines;
pub(crate) use view::LexerView;

/// What [`inspect`] shows.
#[derive(Clone, Debug, Default)]
pub struct InspectOptions<'a> {
    /// The form of the output.
    pub format: Format,
    /// An automaton to show instead of the summary, or whose states a trace names.
    pub stage: Option<Stage>,
    /// Compile only the rules of these names.
    pub rules: &'a [String],
    /// Show only this mode, and start a trace in it.
    pub mode: Option<&'a str>,
    /// A text to trace.
    pub input: Option<&'a [u8]>,
    /// Whether to show the automata over bytes, with states within a character.
    pub bytes: bool,
    /// Where the rules are written, if the grammar is from a file.
    pub lines: Option<&'a SiteLines>,
    /// The rules that the page can show alone.
    pub lone_rules: LoneRules<'a>,
}

/// Shows a grammar's sizes, one of its stages or a trace. An error means that an option is wrong.
pub fn inspect(
    grammar: &Grammar,
    stages: &Stages,
    options: &InspectOptions<'_>,
) -> Result<Report, Diagnostic> {
    let (document, clean) = select_and_describe(grammar, stages, options)?;
    let text = options.format.render(&document);
    Ok(Report { text, clean })
}

/// The document that [`inspect`] writes.
pub fn describe_lexer(
    grammar: &Grammar,
    stages: &Stages,
    options: &InspectOptions<'_>,
) -> Result<Document, Diagnostic> {
    select_and_describe(grammar, stages, options).map(|(document, _)| document)
}

/// Like [`describe`], for the mode and the rules that the options select.
fn select_and_describe(
    grammar: &Grammar,
    stages: &Stages,
    options: &InspectOptions<'_>,
) -> Result<(Document, bool), Diagnostic> {
    let mode = options
        .mode
        .map(|name| select::mode(grammar, name))
        .transpose()?;
    if grammar.input == Input::Text
        && options
            .input
            .is_some_and(|text| std::str::from_utf8(text).is_err())
    {
        return Err(Diagnostic::new(
            "the input is not UTF-8, and the grammar reads text",
        ));
    }
    let selected = (!options.rules.is_empty())
        .then(|| select::rules(grammar, options.rules, mode))
        .transpose()?;
    let (grammar, stages, mode) = match &selected {
        Some((grammar, stages)) => (grammar, stages, mode.and(Some(ModeId::MAIN))),
        None => (grammar, stages, mode),
    };
    let for_showing = stages_to_show(grammar, stages, options)?;
    let lexer = LexerView {
        grammar,
        stages: for_showing.as_ref().unwrap_or(stages),
        running_stages: stages,
        mode,
        lines: options.lines,
    };
    if options.stage == Some(Stage::Groups)
        && !lexer.shown_rules().any(|rule| lexer.shows_groups_of(rule))
    {
        let fault =
            Diagnostic::new("none of these rules has a named group, so there is no tagged DFA");
        return Err(fault.help("a group is written `(?<name>…)`"));
    }
    Ok(describe(&lexer, options))
}

/// Compiles the grammar again if the options need stages that the lexer was not built from: those
/// over bytes, or the subsets of a DFA that was merged from its rules' DFAs.
fn stages_to_show(
    grammar: &Grammar,
    stages: &Stages,
    options: &InspectOptions<'_>,
) -> Result<Option<Stages>, Diagnostic> {
    let lacks_bytes = options.bytes && !stages.automaton.nfa.alphabet.is_bytes();
    let shows_subsets = options.input.is_some()
        || options.format == Format::Html
        || matches!(options.stage, None | Some(Stage::Dfa));
    let method = Method {
        alphabet: options.bytes.then_some(Alphabet::Bytes),
        patience: Patience::Full,
    };
    (lacks_bytes || shows_subsets && stages.subsets.is_merged())
        .then(|| {
            recompile(
                grammar,
                &method,
                "over bytes, this grammar has automata that cannot be shown",
            )
        })
        .transpose()
}

/// The document, and whether the traced input is free of errors.
fn describe(lexer: &LexerView<'_>, options: &InspectOptions<'_>) -> (Document, bool) {
    let format = options.format;
    let stage = options.stage.unwrap_or(Stage::Minimal);
    let mut document = Document {
        data: json!({"name": lexer.grammar.name}),
        ..Document::default()
    };
    let trace = options
        .input
        .map(|text| lexer.trace(lexer.first_modes(), text));
    let mut what = "The lexer".to_owned();
    match (format, &trace, options.stage) {
        (Format::Html, ..) => {
            lexer.fill_page(options.input, stage, options.lone_rules, &mut document)
        }
        _ if format.has_only_diagrams() => {
            what = format!("{} of", stage.title());
        }
        (_, Some(trace), _) => {
            what = "A run of".to_owned();
            trace.narrate(stage, &mut document);
        }
        (_, None, Some(stage)) => {
            what = format!("{} of", stage.title());
            lexer.show_stage(stage, format, &mut document);
        }
        (_, None, None) => lexer.summarize(&mut document),
    }
    if format.has_diagrams() && format != Format::Html {
        // The fused table's rows stand for no state of the DFA that a trace runs on.
        document.machines.extend(
            lexer
                .machine(stage)
                .or_else(|| lexer.machine(Stage::Minimal)),
        );
        for machine in &mut document.machines {
            machine.visit(trace.iter().flat_map(|trace| trace.states(stage)));
        }
    }
    if !options.rules.is_empty() {
        what = format!("{what} §, with only {}", options.rules.join(", "));
    } else {
        what += " §";
    }
    what.extend(options.mode.map(|mode| format!(", in mode {mode}")));
    document.title = Prose::new(&what, &[&lexer.grammar.name]);
    let mut lexemes = trace.iter().flat_map(|trace| &trace.lexemes);
    (document, lexemes.all(|traced| !traced.lexeme.is_error()))
}
