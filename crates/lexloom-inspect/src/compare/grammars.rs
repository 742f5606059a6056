//! Two lexers. They are the same if they split every input into the same tokens, skips and errors,
//! with the same groups and messages.

use lexloom_compare::{Verdict, compare_lexers};
use lexloom_compiler::{Method, Stages};
use lexloom_diagnostic::{Diagnostic, quote_text};
use lexloom_grammar::Grammar;
use lexloom_render::{Document, Format, Machine, Stage, Table};
use serde_json::{Value, json};

use super::document::{add_sides, new_document, report};
use crate::Report;
use crate::lexer::{
    DescribeLexeme, InspectOptions, LexerView, LoneRules, SiteLines, describe_lexer, recompile,
};

/// One of two lexers to compare.
#[derive(Clone, Copy)]
pub struct GrammarSide<'a> {
    /// What the output calls it.
    pub name: &'a str,
    /// Its rules.
    pub grammar: &'a Grammar,
    /// What they compile to.
    pub stages: &'a Stages,
    /// Where they are written, if in a file.
    pub lines: Option<&'a SiteLines>,
}

/// Says that two lexers are the same, gives a text that tells them apart, or says what it cannot
/// decide.
pub fn compare_grammars(sides: [GrammarSide<'_>; 2], format: Format) -> Result<Report, Diagnostic> {
    Ok(report(&describe_grammar_comparison(sides, format)?, format))
}

/// The document that [`compare_grammars`] writes.
pub fn describe_grammar_comparison(
    sides: [GrammarSide<'_>; 2],
    format: Format,
) -> Result<Document, Diagnostic> {
    let names = sides.map(|side| side.name);
    let [left, right] = sides.map(|side| &side.stages.automaton.nfa.alphabet);
    let method = Method {
        alphabet: Some(left.joined(right)),
        ..Method::default()
    };
    let [left, right] = sides.map(|side| {
        let name = side.name;
        let failure = format!("{name} does not compile over the symbols that both sides need");
        let fits = method.alphabet.as_ref() == Some(&side.stages.automaton.nfa.alphabet);
        (!fits)
            .then(|| recompile(side.grammar, &method, &failure))
            .transpose()
    });
    let recompiled = [left?, right?];
    let lexers = [0, 1].map(|side| {
        let GrammarSide {
            grammar,
            stages: running_stages,
            lines,
            ..
        } = sides[side];
        let stages = recompiled[side].as_ref().unwrap_or(running_stages);
        LexerView {
            grammar,
            stages,
            running_stages,
            mode: None,
            lines,
        }
    });
    let verdict = compare_lexers(&lexers.each_ref().map(LexerView::compiled))?;
    let mut document = new_document(names);
    match &verdict {
        Verdict::Same => {
            document.say(
                "They are the same: every input gives the same tokens, skips and errors.",
                &[],
            );
            if format == Format::Csv {
                document.table(plain_verdict("same"));
            }
        }
        Verdict::Undecided(cause) => {
            document.say(
                &format!("Cannot decide: {cause}, but no text was found that tells them apart."),
                &[],
            );
            (document.data["same"], document.data["undecided"]) = (Value::Null, json!(cause));
            if format == Format::Csv {
                document.table(plain_verdict(&format!("cannot decide: {cause}")));
            }
        }
        Verdict::Differ { text, shortest } => {
            write_difference(names, &lexers, text, *shortest, &mut document)
        }
    }
    for (name, lexer) in names.iter().zip(&lexers).filter(|_| format.has_diagrams()) {
        let titled = |machine| Machine {
            title: (*name).to_owned(),
            ..machine
        };
        document.machines.extend(
            lexer
                .with_running_stages()
                .machine(Stage::Minimal)
                .map(titled),
        );
    }
    if format == Format::Html {
        // The page's text box holds only UTF-8. The verdict's table shows any other text's tokens.
        let input = match &verdict {
            Verdict::Differ { text, .. } => std::str::from_utf8(text).ok().map(str::as_bytes),
            _ => None,
        };
        let pages = sides.map(|side| {
            let options = InspectOptions {
                format,
                input,
                lines: side.lines,
                lone_rules: LoneRules::Only(None),
                ..InspectOptions::default()
            };
            describe_lexer(side.grammar, side.stages, &options)
        });
        document.differs = input.is_some();
        add_sides(&mut document, pages);
    }
    Ok(document)
}

fn plain_verdict(verdict: &str) -> Table {
    let mut table = Table::new("Verdict", &["side", "verdict"]);
    table.row(["both".to_owned(), verdict.to_owned()]);
    table
}

fn write_difference(
    names: [&str; 2],
    lexers: &[LexerView<'_>; 2],
    text: &[u8],
    shortest: bool,
    document: &mut Document,
) {
    let claim = match shortest {
        true => "They differ. A shortest text that they match differently is §.",
        false => "They differ on §. There may be a shorter such text.",
    };
    document.say(claim, &[&quote_text(text)]);
    let data = &mut document.data;
    (data["same"], data["text"], data["shortest"]) = (
        json!(false),
        json!(String::from_utf8_lossy(text)),
        json!(shortest),
    );
    let mut table = Table::new(
        "Tokens",
        &["side", "bytes", "kind", "text", "groups", "message", "note"],
    );
    let mut visible = Vec::new();
    for ((name, lexer), key) in names.iter().zip(lexers).zip(["left", "right"]) {
        let mut lexemes = lexer.compiled().lex(text);
        data[key] =
            json!({"tokens": lexemes.iter().map(|lexeme| lexeme.json(text)).collect::<Value>()});
        for lexeme in &lexemes {
            table.row([
                (*name).to_owned(),
                lexeme.span_text(),
                lexeme.name().to_owned(),
                quote_text(&text[lexeme.span.clone()]),
                lexeme.describe_groups(text),
                lexeme.message(),
                lexeme.note(),
            ]);
        }
        lexemes.retain(|lexeme| !lexeme.is_dropped());
        visible.push(lexemes);
    }
    document.table(table.without_empty_columns());
    if visible[0] == visible[1] {
        document.say(
            "On this text only skips or trivia differ, which a lossless lexer shows.",
            &[],
        );
    }
}
