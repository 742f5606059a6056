//! A scanner that knows only the JSON of a DFA, as the manual describes it.

use lexloom_inspect::InspectOptions;
use lexloom_render::Stage;
use serde_json::Value;

use crate::{compiled, inspected, items, stage, texts, traced};

struct Scanner<'a> {
    dfa: &'a Value,
    /// Bytes or characters.
    input: Vec<u32>,
}

fn find<'v>(list: &'v Value, key: &str, value: &Value) -> &'v Value {
    items(list).iter().find(|it| it[key] == *value).unwrap()
}

impl<'a> Scanner<'a> {
    fn context(&self, at: Option<usize>) -> &'static str {
        match at.and_then(|at| self.input.get(at)) {
            None => "none",
            Some(10) => "lf",
            Some(13) => "cr",
            Some(48..=57 | 65..=90 | 95 | 97..=122) => "word",
            Some(_) => "other",
        }
    }

    fn holds(&self, found: &Value, at: usize) -> bool {
        let test = &found["test"];
        items(&found["before"]).contains(&self.context(Some(at)).into())
            && (test.is_null() || {
                let ahead = self.longest(&test["entry"], at).is_some();
                let behind = self
                    .longest(&test["entry"], at - 1)
                    .is_some_and(|it| it.1 == at);
                test["holds"][usize::from(ahead) + 2 * usize::from(behind)] == true
            })
    }

    /// The ranges of a move, with those of the classes that it names.
    fn ranges(&self, step: &'a Value) -> impl Iterator<Item = &'a Value> {
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let named = step["classes"].as_array().into_iter().flatten();
        let classes = named.flat_map(move |pair| {
            &items(&self.dfa["classes"])[number(&pair[0])..=number(&pair[1])]
        });
        items(&step["ranges"]).iter().chain(classes.flat_map(items))
    }

    /// The rule of the longest match, and its end.
    fn longest(&self, entry: &Value, start: usize) -> Option<(&'a Value, usize)> {
        let state = |name: &Value| find(&self.dfa["states"], "name", name);
        let starts = &find(&self.dfa["entries"], "number", entry)["after"];
        let (mut now, mut best) = (state(&starts[self.context(start.checked_sub(1))]), None);
        for at in start.. {
            let holding = |state: &'a Value| {
                (items(&state["matches"]).iter()).filter(move |it| self.holds(it, at))
            };
            best = holding(now).next().map(|it| (&it["rule"], at)).or(best);
            while let Some(cut) = holding(now).find(|it| !it["cut"].is_null()) {
                now = state(&cut["cut"]);
            }
            let has = |range: &Value| {
                let [first, last] = [0, 1].map(|end| range[end].as_u64().unwrap() as u32);
                (self.input.get(at)).is_some_and(|symbol| (first..=last).contains(symbol))
            };
            match (items(&now["moves"]).iter()).find(|it| self.ranges(it).any(has)) {
                Some(found) => now = state(&found["to"]),
                None => break,
            }
        }
        best
    }

    fn kinds(&self) -> Vec<&'a Value> {
        let (mut at, mut kinds) = (0, Vec::new());
        while at < self.input.len() {
            let (rule, end) = self.longest(&0.into(), at).unwrap();
            kinds.push(&find(&self.dfa["rules"], "number", rule)["kind"]);
            at = end;
        }
        kinds
    }
}

#[test]
fn another_program_finds_the_same_tokens() {
    let lexer = compiled(
        r"
        First = /(?m:^)a/
        Last  = /é(?m:$)/
        Call  = /a+(?=é*b)/
        Lazy  = /b(?s:.)*?a(?!a)/
        Any   = /(?s:.)/",
    );
    let words = compiled("Word = /[aé]+\\b/ \n Any = /(?s:.)/");
    for (lexer, bytes) in [(&lexer, true), (&lexer, false), (&words, false)] {
        let dfas = [Stage::Dfa, Stage::Minimal].map(|which| {
            let options = InspectOptions {
                bytes,
                ..stage(which)
            };
            inspected(lexer, options)
        });
        for text in texts("abé\n", 4) {
            let trace = inspected(lexer, traced(&text));
            let expected: Vec<_> = items(&trace["tokens"])
                .iter()
                .map(|it| &it["kind"])
                .collect();
            for dfa in &dfas {
                let input = match dfa["alphabet"].as_str().unwrap() {
                    "bytes" => text.bytes().map(u32::from).collect(),
                    _ => text.chars().map(u32::from).collect(),
                };
                assert_eq!(Scanner { dfa, input }.kinds(), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn a_large_class_is_listed_once() {
    let word = |index: usize| {
        String::from_iter(
            (0..6).map(|at| char::from(b'a' + ((index * 7_919) >> (4 * at) & 15) as u8)),
        )
    };
    let keywords = (0..2_000).map(|index| format!("K{index} = \"{}\"\n", word(index)));
    let rest = "Name = /[\\p{XID_Start}_]\\p{XID_Continue}*/\nskip /\\s+/";
    let dfa = inspected(
        &compiled(&(keywords.collect::<String>() + rest)),
        stage(Stage::Minimal),
    );
    assert!(items(&dfa["states"]).len() > 7_000);
    assert!(format!("{dfa:#}").len() < 50_000_000);
    let input = format!("{0} {0}é", word(9))
        .chars()
        .map(u32::from)
        .collect();
    let kinds = Scanner { dfa: &dfa, input }.kinds();
    assert_eq!(kinds, [&"K9".into(), &Value::Null, &"Name".into()]);
}
