//! Every lexer of the benchmark: the plain grammars, and the variants that some jobs need.

use super::enums::token_impl;
use super::{Derive, Language, Pattern, Rule, token_enum};

/// The source of the module `enums`. Its sibling `consumers` has the callbacks that it names.
pub fn lexers(derive: Derive) -> String {
    let mut source = "use crate::grammars::{Role, Token};\n".to_owned();
    let mut add = |language: Language, variant: &str, rules: Vec<Rule>| {
        let name = format!("{language:?}{variant}");
        source += &token_enum(derive, &name, &rules);
        source += &token_impl(&name, &rules);
    };
    for language in Language::ALL {
        add(language, "", language.rules());
    }
    for language in [Language::C, Language::Json] {
        add(language, "Bump", changed(language, bump));
        add(language, "Numbers", changed(language, numbers));
    }
    for language in [Language::Rust, Language::JavaScript] {
        add(language, "Slices", changed(language, slices));
        add(language, "Owned", changed(language, owned));
        match derive {
            Derive::Lexloom => {
                add(language, "Lookahead", extended(language, call()));
                add(language, "GoingBack", extended(language, cast()));
            }
            Derive::Logos => add(language, "Lossless", skips_as_last_tokens(language)),
        }
    }
    if derive == Derive::Lexloom {
        add(Language::Json, "Modes", json_with_string_mode());
    }
    source
}

fn changed(language: Language, change: impl Fn(&mut Rule)) -> Vec<Rule> {
    let mut rules = language.rules();
    rules.iter_mut().for_each(change);
    rules
}

fn extended(language: Language, rule: Rule) -> Vec<Rule> {
    [language.rules(), vec![rule]].concat()
}

/// Cuts the rule for strings down to the opening quote.
fn opener(rule: &mut Rule, arguments: &'static str) {
    if rule.name == "Str" {
        *rule = Rule {
            arguments: Some(arguments),
            ..Rule::regex("Str", "\"")
        };
    }
}

fn bump(rule: &mut Rule) {
    opener(rule, "super::consumers::rest_of_string");
}

fn numbers(rule: &mut Rule) {
    (rule.field, rule.arguments) = match rule.name.as_str() {
        "Int" => (
            Some("u64"),
            Some("|lexer| super::consumers::c_integer(lexer.slice())"),
        ),
        "Number" => (Some("f64"), Some("|lexer| lexer.slice().parse().ok()")),
        _ => (None, None),
    };
}

fn slices(rule: &mut Rule) {
    if has_varying_text(rule) {
        rule.field = Some("&'s str");
    }
}

fn owned(rule: &mut Rule) {
    if has_varying_text(rule) {
        rule.field = Some("String");
        rule.arguments = Some("|lexer| lexer.slice().to_owned()");
    }
}

fn has_varying_text(rule: &Rule) -> bool {
    !rule.skip && matches!(rule.pattern, Pattern::Regex(_))
}

/// Its priority is above a name's and below a keyword's.
fn call() -> Rule {
    Rule {
        arguments: Some("priority = 3"),
        ..Rule::regex("Call", r"[a-z_][a-z0-9_]*(?=\s*\()")
    }
}

/// It reads past most names that a space follows, and nearly always fails.
fn cast() -> Rule {
    Rule::regex("Cast", "[a-z_][a-z0-9_]* +as +[a-z0-9]+")
}

/// They go last so that the other tokens keep their codes.
fn skips_as_last_tokens(language: Language) -> Vec<Rule> {
    let mut rules = language.rules();
    rules.sort_by_key(|rule| rule.skip);
    rules.iter_mut().for_each(|rule| rule.skip = false);
    rules
}

fn json_with_string_mode() -> Vec<Rule> {
    let rule = |name, regex, arguments| Rule {
        arguments: Some(arguments),
        ..Rule::regex(name, regex)
    };
    let mut rules = changed(Language::Json, |rule| opener(rule, "then = push(Text)"));
    rules.extend([
        rule("Chars", r#"[^"\\]+"#, "mode = Text"),
        rule("Escape", r"\\(?s:.)", "mode = Text"),
        rule("Close", "\"", "mode = Text, then = pop"),
    ]);
    rules
}
