//! The three commands, through the library.

mod automata;
mod compare;
mod compare_details;
mod details;
mod escaping;
mod explain;
mod fused;
mod latex;
mod lexers;
mod notation;
mod runnable;
mod tables;

use lexloom_compiler::{Stages, compile};
use lexloom_grammar::{Grammar, Limits, read_spec};
use lexloom_inspect::{
    ExplainOptions, InspectOptions, compare_languages, describe_lexer, explain, inspect,
};
use lexloom_notation::{Language, Notation};
use lexloom_render::{Format, Stage, page_data};
use serde_json::Value;

fn regex(text: &str) -> Language {
    Language::from_regex(text, Notation::Regex, &Limits::default()).unwrap()
}

fn textbook(text: &str) -> Language {
    Language::from_regex(text, Notation::Textbook, &Limits::default()).unwrap()
}

#[track_caller]
fn table(text: &str) -> Language {
    Language::from_table("table", text, &Limits::default())
        .unwrap_or_else(|fault| panic!("{fault} in\n{text}"))
}

/// What `inspect` writes, but of a page its data before that is packed.
fn readable(spec: &str, options: &InspectOptions<'_>) -> String {
    let (grammar, stages) = compiled(spec);
    let written = inspect(&grammar, &stages, options).unwrap().text;
    match options.format {
        Format::Html => page_data(&describe_lexer(&grammar, &stages, options).unwrap()).to_string(),
        _ => written,
    }
}

fn explained(language: &Language, options: ExplainOptions<'_>) -> Value {
    let options = ExplainOptions {
        format: Format::Json,
        ..options
    };
    serde_json::from_str(&explain(language, &options).unwrap()).unwrap()
}

/// A shortest text that only one of two languages has.
fn difference(left: &Language, right: &Language) -> Option<String> {
    let report = compare_languages([left, right], Format::Json, &Limits::default()).unwrap();
    let data: Value = serde_json::from_str(&report.text).unwrap();
    assert_eq!(data["same"], report.clean);
    data["text"].as_str().map(str::to_owned)
}

#[track_caller]
fn compiled(spec: &str) -> (Grammar, Stages) {
    let reading = read_spec(spec);
    assert_eq!(reading.diagnostics, []);
    let compilation = compile(&reading.grammar);
    let stages = compilation
        .stages
        .unwrap_or_else(|| panic!("{:?}", compilation.diagnostics));
    (reading.grammar, stages)
}

fn inspected((grammar, stages): &(Grammar, Stages), options: InspectOptions<'_>) -> Value {
    let options = InspectOptions {
        format: Format::Json,
        ..options
    };
    serde_json::from_str(&inspect(grammar, stages, &options).unwrap().text).unwrap()
}

fn stage(stage: Stage) -> InspectOptions<'static> {
    InspectOptions {
        stage: Some(stage),
        ..Default::default()
    }
}

fn traced(text: &str) -> InspectOptions<'_> {
    InspectOptions {
        input: Some(text.as_bytes()),
        ..Default::default()
    }
}

fn field<'v>(list: &'v Value, key: &str) -> Vec<&'v str> {
    items(list)
        .iter()
        .filter_map(|item| item[key].as_str())
        .collect()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// Every text of up to `length` of these characters, shortest first.
fn texts(alphabet: &str, length: usize) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts
                .iter()
                .flat_map(|text| alphabet.chars().map(move |last| format!("{text}{last}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer)
        .take(length + 1)
        .flatten()
        .collect()
}
