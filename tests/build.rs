//! Turns the cases that run as spec text into enums, so that one corpus serves both ways in. The
//! cases that are whole specs become files for `include_lexer!`, and the frozen specs are generated again.
//! One more spec has too many keywords to write out.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

#[path = "../crates/lexloom-bench/build/spec_enum.rs"]
mod spec_enum;

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo runs this"));
    let write = |name: &str, text: &str| {
        fs::write(folder.join(name), text).expect("the output folder is writable");
    };
    let cases = [read("longest-match"), read("context")].concat();
    write("cases.rs", &cases.iter().map(test).collect::<String>());
    let mut modules = String::new();
    for case in read("languages") {
        let name = name(&case);
        write(&name, text(&case["spec"]));
        let path = folder.join(&name);
        modules += &format!(
            "pub mod {name} {{ lexloom::include_lexer!({path:?}); pub const CASE: &str = {:?}; }}\n",
            case.to_string()
        );
    }
    write("languages.rs", &modules);
    let mut tests = String::new();
    for case in read("specs") {
        let (name, spec) = (name(&case), text(&case["spec"]));
        write(&name, spec);
        let (path, derived) = (
            folder.join(&name),
            spec_enum::source(&lexloom_grammar::read_spec(spec).grammar),
        );
        tests += &format!(
            "#[test] fn {name}() {{ mod included {{ lexloom::include_lexer!({path:?}); }} \
             #[allow(non_camel_case_types)] mod derived {{ {derived} }} \
             check::<included::Token>({0:?}); check::<derived::Token>({0:?}); }}\n",
            case.to_string()
        );
    }
    write("specs.rs", &tests);
    let keywords = folder.join("keywords.loom");
    write("keywords.loom", &keywords_spec());
    write(
        "keywords.rs",
        &format!("lexloom::include_lexer!({keywords:?});"),
    );
    for (syntax, name) in [(1, "template"), (1, "packet"), (2, "markup"), (2, "script")] {
        let source = generate(&format!("frozen/syntax-{syntax}/{name}.loom"));
        write(&format!("{name}.rs"), &source);
    }
}

/// More keywords than the fused table has rows for. Each is a kind of its own name.
fn keywords_spec() -> String {
    let letters: Vec<char> = ('A'..='Z').chain('a'..='z').chain('0'..='9').collect();
    let keyword = |index: usize| {
        let rest = (1..15).map(|at| letters[index * at % letters.len()]);
        let word =
            format!("{}{}", letters[index % 26], letters[index / 26]) + &rest.collect::<String>();
        format!("{word} = {word:?}\n")
    };
    (0..300).map(keyword).collect::<String>() + "Name = /\\w+/\nskip \" \""
}

/// What `lexloom generate` writes.
fn generate(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    let spec = fs::read_to_string(path).expect("the frozen specs are in the checkout");
    let grammar = lexloom_grammar::read_spec(&spec).grammar;
    let stages = lexloom_compiler::compile(&grammar).stages;
    lexloom_rust::emit::spec_source(&grammar, &stages.expect("a released spec compiles").tables)
}

fn read(name: &str) -> Vec<Value> {
    let path = format!("../crates/lexloom-compiler/tests/pipeline/data/{name}.json");
    println!("cargo::rerun-if-changed={path}");
    let json = fs::read_to_string(&path).expect("the cases are in the checkout");
    serde_json::from_str(&json).expect("the cases are a JSON list")
}

/// What a case is about, as an identifier.
fn name(case: &Value) -> String {
    let words = text(&case["about"]).replace(|c: char| !c.is_ascii_alphanumeric(), " ");
    words
        .to_lowercase()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join("_")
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
    format!(
        "#[test] fn case_{}() {{ #[derive(Lexloom)] {skips} enum Token {{ {variants} }} check::<Token>({:?}, &[{tokens}]); }}\n",
        name(case),
        text(&case["input"]),
    )
}

fn list(json: &Value) -> std::slice::Iter<'_, Value> {
    json.as_array().expect("a list").iter()
}

fn text(json: &Value) -> &str {
    json.as_str().expect("a string")
}
