//! Two lexers. They are the same if they split every input into the same tokens, skips and errors,
//! with the same groups and messages.

use lexloom_compare::{Verdict, compare_lexers};
use lexloom_compiler::{Method, Stages};
use lexloom_diagnostic::{Diagnostic, quote_text};
use lexloom_grammar::Grammar;
use lexloom_render::{Document, Format, Machine, Stage, Table};
use serde_json::{Value, json};

use super::document::new_document;
use crate::Report;
use crate::lexer::{DescribeLexeme, LexerView, recompile};

/// Says that two lexers are the same, gives a text that tells them apart, or says what it cannot
/// decide. Each side is its name, its grammar and that grammar's stages.
pub fn compare_grammars(
    sides: [(&str, &Grammar, &Stages); 2],
    format: Format,
) -> Result<Report, Diagnostic> {
    let names = sides.map(|(name, ..)| name);
    let [left, right] = sides.map(|(.., stages)| &stages.automaton.nfa.alphabet);
    let method = Method {
        alphabet: Some(left.joined(right)),
        ..Method::default()
    };
    let [left, right] = sides.map(|(name, grammar, stages)| {
        let failure = format!("{name} does not compile over the symbols that both sides need");
        let fits = method.alphabet.as_ref() == Some(&stages.automaton.nfa.alphabet);
        (!fits)
            .then(|| recompile(grammar, &method, &failure))
            .transpose()
    });
    let recompiled = [left?, right?];
    let lexers = [0, 1].map(|side| {
        let (_, grammar, running_stages) = sides[side];
        let stages = recompiled[side].as_ref().unwrap_or(running_stages);
        LexerView {
            grammar,
            stages,
            running_stages,
            mode: None,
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
    Ok(Report {
        text: format.render(&document),
        clean: matches!(verdict, Verdict::Same),
    })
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
        &["side", "bytes", "kind", "text", "groups", "message"],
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
            ]);
        }
        lexemes.retain(|lexeme| !lexeme.is_skip());
        visible.push(lexemes);
    }
    document.table(table.without_empty_columns());
    if visible[0] == visible[1] {
        document.say(
            "On this text only the skips differ, which a lossless lexer shows.",
            &[],
        );
    }
}
