//! Turns the cases that run as spec text into enums, so that one corpus serves both ways in.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use serde_json::Value;

fn main() {
    let mut cases = Vec::new();
    for name in ["longest-match", "context"] {
        let path = format!("../crates/lexloom-compiler/tests/pipeline/data/{name}.json");
        println!("cargo::rerun-if-changed={path}");
        let json = fs::read_to_string(&path).expect("the cases are in the checkout");
        cases.extend(serde_json::from_str::<Vec<Value>>(&json).expect("the cases are a JSON list"));
    }
    let tests: String = cases.iter().map(test).collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo runs this");
    fs::write(Path::new(&folder).join("cases.rs"), tests).expect("the output folder is writable");
}

fn test(case: &Value) -> String {
    let (mut skips, mut variants) = (String::new(), BTreeMap::<&str, String>::new());
    // In the cases the earlier rule wins a tie.
    for (rule, priority) in list(&case["rules"]).rev().zip(1..) {
        let pattern = format!("{:?}", text(rule.get("literal").unwrap_or(&rule["regex"])));
        let options = ["mode", "then"].map(|key| {
            rule.get(key)
                .map(|value| format!(", {key} = {}", text(value)))
        });
        let options: String = options.into_iter().flatten().collect();
        let arguments = format!("{pattern}, priority = {priority}{options}");
        let attribute = if rule.get("literal").is_some() {
            "token"
        } else {
            "regex"
        };
        if rule["skip"] == true {
            skips += &format!("#[lexloom(skip({arguments}))]");
        } else {
            *variants.entry(text(&rule["name"])).or_default() +=
                &format!("#[{attribute}({arguments})]");
        }
    }
    let variants: String = variants
        .iter()
        .map(|(name, rules)| format!("{rules} {name},"))
        .collect();
    let token = |token: &Value| format!("({:?}, {}..{}),", token[0].as_str(), token[1], token[2]);
    let tokens: String = list(&case["tokens"]).map(token).collect();
    let name = text(&case["about"])
        .replace(|c: char| !c.is_ascii_alphanumeric(), " ")
        .to_lowercase();
    format!(
        "#[test] fn case_{}() {{ #[derive(Lexloom)] {skips} enum Token {{ {variants} }} check::<Token>({:?}, &[{tokens}]); }}\n",
        name.split_whitespace().collect::<Vec<_>>().join("_"),
        text(&case["input"]),
    )
}

fn list(json: &Value) -> std::slice::Iter<'_, Value> {
    json.as_array().expect("a list").iter()
}

fn text(json: &Value) -> &str {
    json.as_str().expect("a string")
}
