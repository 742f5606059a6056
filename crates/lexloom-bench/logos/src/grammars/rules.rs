//! The rule lists. Among matches of one length, the earlier rule wins.

use serde_json::Value;

/// One of the benchmark's grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// C, with ASCII identifiers.
    C,
    /// Rust, with Unicode identifiers.
    Rust,
    /// Python, with Unicode identifiers.
    Python,
    /// JavaScript, with ASCII identifiers and without regex literals.
    JavaScript,
    /// JSON.
    Json,
    /// SQL, with SQLite's keywords in any case.
    Sql,
}

/// What a rule matches.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// This text.
    Literal(String),
    /// This text in any case.
    Caseless(String),
    /// A pattern in the syntax of the `regex` crate.
    Regex(String),
}

/// A token kind or a skip.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name.
    pub name: String,
    /// What it matches.
    pub pattern: Pattern,
    /// Whether its text is dropped.
    pub skip: bool,
    /// The type of the variant's field: a slice, a `String` or a number.
    pub(crate) field: Option<&'static str>,
    /// The rest of the attribute, such as a callback.
    pub(crate) arguments: Option<&'static str>,
}

impl Rule {
    /// A rule for a unit variant.
    pub fn new(name: impl Into<String>, pattern: Pattern) -> Self {
        Self {
            name: name.into(),
            pattern,
            skip: false,
            field: None,
            arguments: None,
        }
    }

    /// A rule for a unit variant that matches a regex.
    pub fn regex(name: &str, regex: &str) -> Self {
        Self::new(name, Pattern::Regex(regex.to_owned()))
    }

    /// A rule for text to drop.
    pub fn skip(regex: &str) -> Self {
        Self {
            skip: true,
            ..Self::regex("Skip", regex)
        }
    }
}

impl Language {
    /// Every grammar.
    pub const ALL: [Self; 6] = [
        Self::C,
        Self::Rust,
        Self::Python,
        Self::JavaScript,
        Self::Json,
        Self::Sql,
    ];

    /// The grammar's rules.
    pub fn rules(self) -> Vec<Rule> {
        match self {
            Self::C => read(include_str!("../../rules/c.json")),
            Self::Rust => read(include_str!("../../rules/rust.json")),
            Self::Python => read(include_str!("../../rules/python.json")),
            Self::JavaScript => read(include_str!("../../rules/javascript.json")),
            Self::Json => read(include_str!("../../rules/json.json")),
            Self::Sql => sql_keywords()
                .map(|word| {
                    Rule::new(
                        format!("Kw{}", word.replace('_', "")),
                        Pattern::Caseless(word.to_owned()),
                    )
                })
                .chain(read(include_str!("../../rules/sql.json")))
                .collect(),
        }
    }

    /// The code of the kind with this name.
    pub fn code(self, name: &str) -> Option<u64> {
        let index = kinds(&self.rules()).position(|rule| rule.name == name)?;
        Some(index as u64)
    }

    /// The number of kinds, which is the code of the first that a variant of the grammar adds.
    pub fn kinds(self) -> u64 {
        kinds(&self.rules()).count() as u64
    }
}

/// The rules that make tokens, in the order of their codes.
pub(crate) fn kinds(rules: &[Rule]) -> impl Iterator<Item = &Rule> {
    rules.iter().filter(|rule| !rule.skip)
}

/// SQLite's keywords, in upper case.
pub fn sql_keywords() -> impl Iterator<Item = &'static str> {
    include_str!("../../rules/sql-keywords.txt").split_whitespace()
}

/// The rules as a spec file.
pub fn spec(rules: &[Rule]) -> String {
    let line = |rule: &Rule| {
        let pattern = match &rule.pattern {
            Pattern::Literal(text) => format!("{text:?}"),
            Pattern::Caseless(text) => format!("{text:?}i"),
            Pattern::Regex(regex) => format!("/{}/", regex.replace('/', r"\/")),
        };
        if rule.skip {
            format!("skip {pattern}\n")
        } else {
            format!("{} = {pattern}\n", rule.name)
        }
    };
    rules.iter().map(line).collect()
}

fn read(json: &str) -> Vec<Rule> {
    let entries: Vec<Value> = serde_json::from_str(json).expect("a rule list is a JSON array");
    let rule = |entry: &Value| {
        let text = |key| entry[key].as_str().map(str::to_owned);
        let pattern = text("literal")
            .map(Pattern::Literal)
            .or(text("regex").map(Pattern::Regex));
        Rule {
            skip: entry["skip"] == true,
            ..Rule::new(
                text("name").expect("a rule has a name"),
                pattern.expect("a rule has a pattern"),
            )
        }
    };
    entries.iter().map(rule).collect()
}
