//! The reader of rules that a program gives as data.

use std::sync::Arc;

use crate::builder::{Builder, EOF_KEEPS_MODE, NESTED_HAS_CLOSER, Name, Then, check_room};
use crate::{
    Closer, Definition, Diagnostic, Extent, Grammar, Input, KindId, Limits, Literal, Matcher,
    Notation, Regex, Rule, Site, Yield,
};

/// A grammar whose names are not resolved yet. They may be any text.
#[derive(Clone, Debug, Default)]
pub struct Data {
    /// Whether the input is bytes.
    pub is_bytes: bool,
    /// Names, and the regexes that they stand for.
    pub definitions: Vec<(String, Regex)>,
    /// In order of rank.
    pub rules: Vec<(DataYield, DataRule)>,
    /// The kind that unmatched text becomes.
    pub unmatched: Option<String>,
    /// The kinds of the layout.
    pub layout: Option<[String; 3]>,
    /// The names of kinds, and their labels.
    pub labels: Vec<(String, String)>,
}

/// A [`Yield`], with the name of its kind or its message.
#[derive(Clone, Debug)]
pub enum DataYield {
    /// A token.
    Token(String),
    /// A skip that keeps its kind.
    Trivia(String),
    /// Nothing.
    Skip,
    /// An error, and the kind that it was meant to be.
    Fail(String, Option<String>),
}

/// What a rule is for.
#[derive(Clone, Debug)]
pub enum DataMatcher {
    /// Some text.
    Text(Matcher),
    /// The end of input.
    Eof,
}

/// A [`Rule`], but for what it yields.
#[derive(Clone, Debug)]
pub struct DataRule {
    /// What it matches.
    pub matcher: DataMatcher,
    /// Its closer, as written.
    pub until: Option<(Literal, Extent)>,
    /// Whether it matches in any case.
    pub ignore_case: bool,
    /// Its modes, if it names any.
    pub modes: Vec<String>,
    /// Its changes of mode.
    pub then: Vec<Then<String>>,
}

/// What data was found to say.
pub struct DataReading {
    /// Every rule that could be read.
    pub grammar: Grammar,
    /// The reader's own errors.
    pub diagnostics: Vec<Diagnostic>,
    /// Indexed by [`Site`]: what it is a part of, and its text.
    pub parts: Vec<(Owner, String)>,
}

/// What a piece of [`Data`] belongs to.
#[derive(Clone, Debug)]
pub enum Owner {
    /// The whole.
    Grammar,
    /// The pattern of this name.
    Definition(Arc<str>),
    /// The rule with this index.
    Rule(usize),
}

/// Reads data, with all its faults.
pub fn read_data(data: &Data, limits: Limits) -> DataReading {
    let mut reader = Reader {
        builder: Builder::new("Token", Site(0), Notation::Data),
        parts: vec![(Owner::Grammar, String::new())],
        owner: Owner::Grammar,
    };
    reader.builder.grammar.limits = limits;
    if data.is_bytes {
        reader.builder.grammar.input = Input::Bytes;
    }
    for (name, regex) in &data.definitions {
        reader.owner = Owner::Definition(name.as_str().into());
        let site = reader.site(&regex.text);
        reader.builder.grammar.definitions.push(Definition {
            name: name.clone(),
            matcher: Some(Matcher::Regex(regex.clone())),
            ignore_case: false,
            site,
        });
    }
    for (index, (yields, rule)) in data.rules.iter().enumerate() {
        reader.owner = Owner::Rule(index);
        if let Err(fault) = reader.read_rule(yields, rule) {
            reader.builder.report(fault);
        }
    }
    reader.owner = Owner::Grammar;
    reader.builder.grammar.unmatched = data.unmatched.as_ref().map(|name| reader.kind(name));
    if let Some(kinds) = &data.layout {
        kinds.iter().for_each(|kind| _ = reader.kind(kind));
        let names = kinds.each_ref().map(|kind| reader.name(kind));
        reader.builder.references.layout = Some(names);
    }
    for (kind, label) in &data.labels {
        let (kind, site) = (reader.name(kind), reader.site(label));
        if let Err(fault) = (reader.builder).set_label(kind, Literal::Text(label.clone()), site) {
            reader.builder.report(fault);
        }
    }
    let (grammar, diagnostics) = reader.builder.finish();
    DataReading {
        grammar,
        diagnostics,
        parts: reader.parts,
    }
}

struct Reader {
    builder: Builder,
    parts: Vec<(Owner, String)>,
    /// What is being read.
    owner: Owner,
}

impl Reader {
    fn read_rule(&mut self, yields: &DataYield, rule: &DataRule) -> Result<(), Diagnostic> {
        let yields = match yields {
            DataYield::Token(name) => Yield::Token(self.kind(name)),
            DataYield::Skip => Yield::Skip,
            DataYield::Trivia(name) => Yield::Trivia(self.kind(name)),
            DataYield::Fail(message, attempted) => {
                let (site, attempted) = (
                    self.site(message),
                    attempted.as_ref().map(|it| self.name(it)),
                );
                self.builder
                    .failure(Literal::Text(message.clone()), site, attempted)?
            }
        };
        let names = rule.modes.iter().map(|mode| self.name(mode)).collect();
        let modes = self.builder.modes(names);
        let DataMatcher::Text(matcher) = &rule.matcher else {
            let site = self.site("");
            check_eof(yields, rule).map_err(|message| Diagnostic::error(site, message))?;
            let modes = if rule.modes.is_empty() {
                &[][..]
            } else {
                &modes
            };
            self.builder.set_eof(yields, modes, site);
            return Ok(());
        };
        let site = match matcher {
            Matcher::Regex(regex) => self.site(&regex.text),
            Matcher::Literal(text) | Matcher::Nested { open: text, .. } => self.literal_site(text),
        };
        let until = match (&rule.until, matcher) {
            (None, _) => None,
            (Some(_), Matcher::Nested { .. }) => {
                return Err(Diagnostic::error(site, NESTED_HAS_CLOSER));
            }
            (Some((closer, extent)), _) => Some(Closer::read(
                closer.clone(),
                *extent,
                self.literal_site(closer),
            )?),
        };
        let mut changes = Vec::new();
        for change in &rule.then {
            check_room(&changes, site)?;
            changes.push(match change {
                Then::Push(mode) => Then::Push(self.name(mode)),
                Then::Switch(mode) => Then::Switch(self.name(mode)),
                Then::Pop => Then::Pop,
            });
        }
        let rule = Rule {
            yields,
            matcher: matcher.clone(),
            until,
            site,
            ignore_case: rule.ignore_case,
            priority: None,
            has_callback: false,
            modes,
            then: Vec::new(),
        };
        self.builder.add_rule(Some(rule), changes);
        Ok(())
    }

    /// The kind of this name, new or not.
    fn kind(&mut self, text: &str) -> KindId {
        self.builder.kind(text).unwrap_or_else(|| {
            let name = self.name(text);
            self.builder.add_kind(name)
        })
    }

    fn name(&mut self, text: &str) -> Name {
        Name {
            text: text.to_owned(),
            site: self.site(text),
        }
    }

    fn literal_site(&mut self, literal: &Literal) -> Site {
        self.site(&String::from_utf8_lossy(literal.as_bytes()))
    }

    fn site(&mut self, text: &str) -> Site {
        self.parts.push((self.owner.clone(), text.to_owned()));
        Site(self.parts.len() - 1)
    }
}

/// Refuses what a spec has no way to write.
fn check_eof(yields: Yield, rule: &DataRule) -> Result<(), &'static str> {
    if yields.is_dropped() {
        Err("the end of input cannot be skipped")
    } else if rule.until.is_some() {
        Err("the end of input has no closer")
    } else if !rule.then.is_empty() {
        Err(EOF_KEEPS_MODE)
    } else {
        Ok(())
    }
}
