//! The cases in `data/`: rules, an input, and tokens computed with regex-automata.

use std::ops::Range;

use serde_json::Value;

use super::built::ERROR;
use super::spec::{Matcher, Rule, Spec, Then};

pub struct Case {
    pub about: String,
    pub spec: Spec,
    pub input: String,
    pub tokens: Vec<(String, Range<usize>)>,
}

pub fn cases() -> Vec<Case> {
    let files = [
        include_str!("../data/longest-match.json"),
        include_str!("../data/context.json"),
    ];
    let lists = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap());
    lists.iter().flatten().map(case).collect()
}

fn case(json: &Value) -> Case {
    let list = |key: &str| json[key].as_array().unwrap().iter();
    let offset = |json: &Value| json.as_u64().unwrap() as usize;
    let token = |json: &Value| {
        let kind = json[0].as_str().unwrap_or(ERROR);
        (kind.to_owned(), offset(&json[1])..offset(&json[2]))
    };
    Case {
        about: json["about"].as_str().unwrap().to_owned(),
        spec: Spec {
            rules: list("rules").map(rule).collect(),
            ..Spec::default()
        },
        input: json["input"].as_str().unwrap().to_owned(),
        tokens: list("tokens").map(token).collect(),
    }
}

fn rule(json: &Value) -> Rule {
    let matcher = match json["literal"].as_str() {
        Some(text) => Matcher::Literal(text.to_owned()),
        None => Matcher::regex(json["regex"].as_str().unwrap()),
    };
    let kind = if json["skip"] == true {
        "skip"
    } else {
        json["name"].as_str().unwrap()
    };
    let then = |text: &str| match text.trim_end_matches(')').split_once('(') {
        Some(("push", mode)) => Then::Push(mode.to_owned()),
        Some((_, mode)) => Then::Switch(mode.to_owned()),
        None => Then::Pop,
    };
    Rule {
        modes: vec![json["mode"].as_str().unwrap_or("Main").to_owned()],
        then: json["then"].as_str().map(then).into_iter().collect(),
        ..Rule::new(kind, matcher)
    }
}
