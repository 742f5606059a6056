//! A grammar from data.

use std::string::String;

use lexloom_grammar::{Data, DataYield};

use super::diagnostic::Error;
use super::grammar::Grammar;
use super::limits::Limits;
use super::load;
use super::rule::{Rule, regex};

impl Grammar {
    /// A builder without rules.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

/// Takes a grammar's rules from data. A name may be any text, and nothing needs quoting.
///
/// As in a spec, the longest match wins, and among matches of equal length the earliest rule wins.
///
/// ```
/// use lexloom::runtime::{Grammar, Rule};
///
/// let mut builder = Grammar::builder();
/// for keyword in ["if", "c++", "\"/*"] {
///     builder.token(keyword, Rule::literal(keyword));
/// }
/// builder.token("word", Rule::regex("[a-z]+")).skip(Rule::literal(" "));
/// let grammar = builder.build()?;
///
/// let names = grammar.lexer("if c c++").flatten().map(|kind| grammar.name(kind));
/// assert!(names.eq(["if", "word", "c++"]));
/// # Ok::<(), lexloom::runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    data: Data,
    limits: Limits,
}

impl Builder {
    /// Adds a rule for the kind of this name. A kind may have several.
    pub fn token(&mut self, name: impl Into<String>, rule: Rule) -> &mut Self {
        self.add(DataYield::Token(name.into()), rule)
    }

    /// Adds a rule for text to drop.
    pub fn skip(&mut self, rule: Rule) -> &mut Self {
        self.add(DataYield::Skip, rule)
    }

    /// Adds a rule for text that is an error, whose [cause](super::Lexer::cause) has this message.
    pub fn fail(&mut self, message: impl Into<String>, rule: Rule) -> &mut Self {
        self.add(DataYield::Fail(message.into(), None), rule)
    }

    /// Like [`Self::fail`], for an error that was [meant to be](super::Lexer::attempted) the kind `name`.
    pub fn fail_as(
        &mut self,
        name: impl Into<String>,
        message: impl Into<String>,
        rule: Rule,
    ) -> &mut Self {
        self.add(DataYield::Fail(message.into(), Some(name.into())), rule)
    }

    /// Adds a rule for text to drop, which a [lossless](super::Lexer::lossless) lexer gives as the kind `name`.
    pub fn trivia(&mut self, name: impl Into<String>, rule: Rule) -> &mut Self {
        self.add(DataYield::Trivia(name.into()), rule)
    }

    /// Has indentation give tokens of the kinds `indent` and `dedent`, as `layout` does in a spec. Lines
    /// end at the rules of `newline`.
    pub fn layout(
        &mut self,
        newline: impl Into<String>,
        indent: impl Into<String>,
        dedent: impl Into<String>,
    ) -> &mut Self {
        self.data.layout = Some([newline.into(), indent.into(), dedent.into()]);
        self
    }

    /// Makes text that no rule matches a token of this name, in place of an error.
    pub fn unmatched(&mut self, name: impl Into<String>) -> &mut Self {
        self.data.unmatched = Some(name.into());
        self
    }

    /// Sets the [label](Grammar::label) of the kind of this name.
    pub fn label(&mut self, name: impl Into<String>, label: impl Into<String>) -> &mut Self {
        self.data.labels.push((name.into(), label.into()));
        self
    }

    /// Names a pattern, for use in others as `(?&name)`.
    pub fn define(&mut self, name: impl Into<String>, pattern: impl Into<String>) -> &mut Self {
        (self.data.definitions).push((name.into(), regex(pattern.into())));
        self
    }

    /// Makes it a grammar of bytes, whose rules may match what is not UTF-8.
    pub fn bytes(&mut self) -> &mut Self {
        self.data.is_bytes = true;
        self
    }

    /// Replaces the default limits.
    pub fn limits(&mut self, limits: &Limits) -> &mut Self {
        self.limits.clone_from(limits);
        self
    }

    /// Compiles the rules so far.
    ///
    /// # Errors
    ///
    /// If the rules have errors, or exceed a limit.
    pub fn build(&self) -> Result<Grammar, Error> {
        load::data(&self.data, &self.limits.0).map(Grammar::of)
    }

    fn add(&mut self, yields: DataYield, rule: Rule) -> &mut Self {
        self.data.rules.push((yields, rule.0));
        self
    }
}
