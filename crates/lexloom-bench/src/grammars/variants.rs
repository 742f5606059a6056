//! Every lexer of the benchmark: the plain grammars, and variants of C and JSON.

use super::enums::{kinds, role, token_impl};
use super::{Derive, Language, Role, Rule, token_enum};

/// The source of the module `enums`. Its sibling `consumers` has the callbacks that it names.
pub fn lexers(derive: Derive) -> String {
    let mut source = "use crate::grammars::{Role, Token};\n".to_owned();
    let mut add = |name: String, rules: &[Rule], first_code| {
        source += &token_enum(derive, &name, rules);
        source += &token_impl(&name, rules, first_code);
    };
    for language in Language::ALL {
        add(format!("{language:?}"), &language.rules(), 0);
    }
    for language in [Language::C, Language::Json] {
        let rules = language.rules();
        add(format!("{language:?}Bump"), &changed(&rules, bump), 0);
        add(format!("{language:?}Numbers"), &changed(&rules, numbers), 0);
        add(format!("{language:?}Slices"), &changed(&rules, slices), 0);
        let name = format!("{language:?}Modes");
        match derive {
            Derive::Lexloom => {
                let outside = changed(&rules, |rule| opener(rule, Some("then = push(Text)")));
                add(name, &[outside, inside_string(true)].concat(), 0);
            }
            Derive::Logos => {
                add(name.clone(), &changed(&rules, |rule| opener(rule, None)), 0);
                add(name + "Text", &inside_string(false), kinds(&rules).count());
            }
        }
    }
    source
}

fn changed(rules: &[Rule], change: impl Fn(&mut Rule)) -> Vec<Rule> {
    let mut rules = rules.to_vec();
    rules.iter_mut().for_each(change);
    rules
}

/// Cuts the rule for strings down to the opening quote.
fn opener(rule: &mut Rule, arguments: Option<&'static str>) {
    if rule.name == "Str" {
        *rule = Rule {
            arguments,
            ..Rule::regex("Str", "\"")
        };
    }
}

fn bump(rule: &mut Rule) {
    opener(rule, Some("super::consumers::rest_of_string"));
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
    if matches!(role(&rule.name), Role::Name | Role::Literal) {
        rule.field = Some("&'s str");
    }
}

fn inside_string(as_mode: bool) -> Vec<Rule> {
    let rule = |name, regex, arguments| Rule {
        arguments: as_mode.then_some(arguments),
        ..Rule::regex(name, regex)
    };
    vec![
        rule("Chars", r#"[^"\\]+"#, "mode = Text"),
        rule("Escape", r"\\(?s:.)", "mode = Text"),
        rule("Close", "\"", "mode = Text, then = pop"),
    ]
}
