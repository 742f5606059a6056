//! Rules as a Rust enum under either derive.

use super::rules::kinds;
use super::{Pattern, Role, Rule};

/// A lexer generator with a derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derive {
    /// `#[derive(Lexloom)]`.
    Lexloom,
    /// `#[derive(Logos)]`.
    Logos,
}

impl Derive {
    /// The name of the crate, and of its attribute.
    pub fn krate(self) -> &'static str {
        match self {
            Self::Lexloom => "lexloom",
            Self::Logos => "logos",
        }
    }
}

/// The enum that a user would write for these rules.
pub fn token_enum(derive: Derive, name: &str, rules: &[Rule]) -> String {
    let krate = derive.krate();
    let mut source = format!("#[derive({krate}::{derive:?}, Clone)]\n");
    for rule in rules.iter().filter(|rule| rule.skip) {
        source += &format!("#[{krate}(skip({}))]\n", arguments(rule));
    }
    source += &format!(
        "pub enum {name}{} {{\n",
        if borrows(rules) { "<'s>" } else { "" }
    );
    for rule in kinds(rules) {
        let attribute = match rule.pattern {
            Pattern::Regex(_) => "regex",
            Pattern::Literal(_) | Pattern::Caseless(_) => "token",
        };
        let field = rule
            .field
            .map_or(String::new(), |field| format!("({field})"));
        source += &format!(
            "    #[{attribute}({})] {}{field},\n",
            arguments(rule),
            rule.name
        );
    }
    source + "}\n"
}

/// The enum's implementation of [`Token`](super::Token).
pub(crate) fn token_impl(name: &str, rules: &[Rule]) -> String {
    let (mut indices, mut values, mut roles) = (String::new(), String::new(), String::new());
    for (index, rule) in kinds(rules).enumerate() {
        let variant = &rule.name;
        indices += &format!("Self::{variant} {{ .. }} => {index},\n");
        roles += &format!("Self::{variant} {{ .. }} => Role::{:?},\n", role(variant));
        if let Some(field) = rule.field {
            let value = match field {
                "f64" => "value.to_bits()",
                "u64" => "*value",
                _ => "value.len() as u64",
            };
            values += &format!("Self::{variant}(value) => {value},\n");
        }
    }
    format!(
        "impl Token for {name}{} {{
            const KINDS: u64 = {};
            #[inline(always)] fn kind(&self) -> u64 {{ match self {{ {indices} }} }}
            #[inline(always)] fn value(&self) -> u64 {{ match self {{ {values} _ => 0 }} }}
            #[inline(always)] fn role(&self) -> Role {{ match self {{ {roles} }} }}
        }}\n",
        if borrows(rules) { "<'_>" } else { "" },
        kinds(rules).count()
    )
}

fn role(kind: &str) -> Role {
    match kind {
        "Ident" | "Name" | "PrivateName" => Role::Name,
        "Int" | "Float" | "Number" | "Char" | "Str" | "LongStr" | "RawStr" | "Template" => {
            Role::Literal
        }
        "LParen" | "LBracket" | "LBrace" => Role::Open,
        "RParen" | "RBracket" | "RBrace" => Role::Close,
        "Comma" | "Semi" | "Newline" => Role::Separator,
        _ if kind.starts_with("Kw") => Role::Keyword,
        _ => Role::Other,
    }
}

fn borrows(rules: &[Rule]) -> bool {
    rules
        .iter()
        .any(|rule| rule.field.is_some_and(|field| field.starts_with('&')))
}

fn arguments(rule: &Rule) -> String {
    let (Pattern::Literal(text) | Pattern::Caseless(text) | Pattern::Regex(text)) = &rule.pattern;
    let mut arguments = vec![format!("{text:?}")];
    arguments.extend(rule.arguments.map(str::to_owned));
    if matches!(rule.pattern, Pattern::Caseless(_)) {
        arguments.push("ignore(case)".to_owned());
    }
    // logos wants this on a pattern that runs to the end of the line.
    if text.ends_with(r"\n]*") {
        arguments.push("allow_greedy = true".to_owned());
    }
    arguments.join(", ")
}
