//! Compiles a job to its diagnostics and its views.

use lexloom_compiler::{Stages, compile_file};
use lexloom_diagnostic::{Diagnostic, Severity};
use lexloom_grammar::{Grammar, Imposer, Limit, Limits, Reading, read_spec_with_limits};
use lexloom_inspect::{
    ExplainOptions, GrammarSide, InspectOptions, LoneRules, SiteLines, callback_note,
    describe_grammar_comparison, describe_language, describe_language_comparison, describe_lexer,
};
use lexloom_notation::{Alphabet, Language, Written};
use lexloom_render::{Document, Format, page_data};
use lexloom_rust::{RustFileError, read_rust_file};

use crate::advice;
use crate::job::{Job, Source, SourceKind, Sources};
use crate::outcome::Outcome;

/// Larger views would freeze the page, and with it the editor.
pub const MAX_VIEW_BYTES: usize = 16 << 20;

pub fn compile(job: &Job) -> Outcome {
    let mut compiler = Compiler {
        job,
        // These limits also bound the work that compiling a grammar may take.
        limits: Limits::held_by(Imposer::Program),
        diagnostics: Vec::new(),
    };
    let document = match &job.sources {
        Sources::One([source]) => compiler.show(source),
        Sources::Two(sources) => compiler.compare(sources),
    };
    let views = document.map(|document| page_data(&document));
    let views = views.and_then(|views| match views.get().len() <= MAX_VIEW_BYTES {
        true => Some(views),
        false => compiler.or_report(
            0,
            Err(
                Diagnostic::new("this compiles, but is too large to draw at every edit")
                    .help("`lexloom inspect` and `explain` write a page of any size"),
            ),
        ),
    });
    let mut diagnostics = compiler.diagnostics;
    for (_, diagnostic) in &mut diagnostics {
        advice::reword(diagnostic, &job.sources);
    }
    Outcome { diagnostics, views }
}

/// Its methods give `None` once they have reported an error.
struct Compiler<'j> {
    job: &'j Job,
    limits: Limits,
    diagnostics: Vec<(usize, Diagnostic)>,
}

struct Lexer {
    grammar: Grammar,
    stages: Stages,
    lines: SiteLines,
}

impl Compiler<'_> {
    fn show(&mut self, source: &Source) -> Option<Document> {
        let document = match source.as_language() {
            Some(written) => {
                let alphabet = self.alphabet()?.unwrap_or_default();
                let language = Language::read(written, &alphabet, &self.limits);
                let language = self.or_report(0, language)?;
                self.report(0, language.notes().iter().cloned());
                let options = ExplainOptions {
                    format: Format::Html,
                    complete: self.job.complete,
                    limits: self.limits.clone(),
                    ..ExplainOptions::default()
                };
                describe_language(&language, &options)
            }
            None => {
                let lexer = self.lexer(0, source)?;
                let options = InspectOptions {
                    format: Format::Html,
                    lines: Some(&lexer.lines),
                    lone_rules: LoneRules::Only(self.job.rule.as_deref()),
                    ..InspectOptions::default()
                };
                describe_lexer(&lexer.grammar, &lexer.stages, &options)
            }
        };
        self.or_report(0, document)
    }

    fn compare(&mut self, sources: &[Source; 2]) -> Option<Document> {
        match sources.each_ref().map(Source::as_language) {
            [Some(left), Some(right)] => self.compare_languages([left, right]),
            [None, None] => {
                let [left, right] = [0, 1].map(|side| self.lexer(side, &sources[side]));
                let lexers = [left?, right?];
                let sides = [0, 1].map(|side| GrammarSide {
                    name: &sources[side].name,
                    grammar: &lexers[side].grammar,
                    stages: &lexers[side].stages,
                    lines: Some(&lexers[side].lines),
                });
                self.or_report(0, describe_grammar_comparison(sides, Format::Html))
            }
            _ => {
                let fault =
                    Diagnostic::new("a lexer cannot be compared with a regex or an automaton");
                let help = "a lexer gives tokens, so compare it with a Spec or with Rust";
                self.or_report(1, Err(fault.help(help)))
            }
        }
    }

    fn compare_languages(&mut self, written: [Written<'_>; 2]) -> Option<Document> {
        let alphabet = self.alphabet()?;
        let languages = Language::read_pair(written, alphabet.as_ref(), &self.limits);
        let [left, right] = &(languages.map_err(|fault| self.diagnostics.push(fault))).ok()?;
        for (side, (own, other)) in [(left, right), (right, left)].into_iter().enumerate() {
            self.report(side, own.notes().iter().cloned());
            self.report(side, own.symbols_beyond(other).map(as_note));
        }
        let document = describe_language_comparison([left, right], Format::Html, &self.limits);
        self.or_report(0, document)
    }

    /// `Some(None)` if the job gives none.
    fn alphabet(&mut self) -> Option<Option<Alphabet>> {
        let given = Some(self.job.alphabet.trim()).filter(|text| !text.is_empty());
        // Its places are not in a text.
        let unplaced = |fault: Diagnostic| {
            Diagnostic::new(format!("in the Alphabet box, {}", fault.message)).helps(fault.help)
        };
        self.or_report(0, given.map(Alphabet::parse).transpose().map_err(unplaced))
    }

    fn lexer(&mut self, side: usize, source: &Source) -> Option<Lexer> {
        let reading = match source.kind {
            SourceKind::Rust => self.or_report(side, self.read_rust(&source.text))?,
            _ => read_spec_with_limits(&source.text, self.limits.clone()),
        };
        let (diagnostics, stages) = compile_file(&reading);
        self.report(side, diagnostics);
        let stages = stages?;
        let note = callback_note(&reading.grammar).map(Diagnostic::new);
        self.report(side, note.map(as_note));
        Some(Lexer {
            lines: SiteLines::new(&source.text, &reading),
            grammar: reading.grammar,
            stages,
        })
    }

    fn read_rust(&self, text: &str) -> Result<Reading, Diagnostic> {
        let is_comparison = matches!(self.job.sources, Sources::Two(_));
        let mut reading = match read_rust_file(text, self.job.enum_name.as_deref()) {
            // The name is for the followed file, and a side may hold any other text.
            Err(RustFileError::NoSuchName { .. }) if is_comparison => read_rust_file(text, None),
            read => read,
        }?;
        let mut limits = self.limits.clone();
        // The enum may lower the server's limits, but not raise them.
        for limit in Limit::ALL {
            let own = reading.grammar.limits.get(limit);
            if own < limits.get(limit) {
                limits.set(limit, own);
            }
        }
        reading.grammar.limits = limits;
        Ok(reading)
    }

    fn report(&mut self, side: usize, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        (self.diagnostics).extend(diagnostics.into_iter().map(|each| (side, each)));
    }

    fn or_report<T>(&mut self, side: usize, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|fault| self.report(side, [fault])).ok()
    }
}

fn as_note(diagnostic: Diagnostic) -> Diagnostic {
    diagnostic.with_severity(Severity::Note)
}
