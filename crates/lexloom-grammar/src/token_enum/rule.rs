//! `#[token]`, `#[regex]`, `#[nested]` and `skip`: a pattern, then its options.

use proc_macro2::{Delimiter, TokenTree};

use super::arguments::{Arguments, Syntax};
use super::{Callback, Reader, Shape};
use crate::builder::{Fault, Name, Then, set_twice, unknown};
use crate::{Diagnostic, KindId, Matcher, Rule, Site, nearest};

const OPTIONS: [&str; 6] = [
    "priority",
    "callback",
    "ignore",
    "mode",
    "then",
    "allow_greedy",
];

/// How a rule's strings are to be taken.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Token,
    Regex,
    Nested,
}

#[derive(Default)]
pub(super) struct Options {
    given: Vec<(&'static str, Site)>,
    callback: Option<Callback>,
    priority: Option<usize>,
    ignore_case: bool,
    modes: Vec<Name>,
    then: Option<Then>,
}

impl Reader {
    /// Reads a pattern and the options after it.
    pub(super) fn rule(&mut self, kind: Option<KindId>, form: Form, mut arguments: Arguments) {
        let pattern = self.attempt(|reader| {
            let pattern = reader.pattern(form, &mut arguments)?;
            reader.comma(&mut arguments)?;
            Ok(pattern)
        });
        if pattern.is_none() {
            arguments.value(Syntax::Expression);
            arguments.eat(',');
        }
        let mut options = Options::default();
        let sound = self.each_argument(&mut arguments, |reader, arguments| {
            reader.option(arguments, &mut options)
        });
        // Without one of its options, a rule could tie with another for no fault of its own.
        self.add_rule(kind, pattern.filter(|_| sound), options);
    }

    pub(super) fn pattern(
        &mut self,
        form: Form,
        arguments: &mut Arguments,
    ) -> Result<(Matcher, Site), Fault> {
        if matches!(arguments.peek(0), Some(TokenTree::Ident(word)) if word == "nested")
            && matches!(form, Form::Regex)
        {
            arguments.bump();
            let mut inner = self.parentheses(arguments, "nested(\"/*\", \"*/\")")?;
            let pattern = self.pattern(Form::Nested, &mut inner)?;
            return self.end(inner).map(|()| pattern);
        }
        let (string, site) = self.string(arguments)?;
        match form {
            Form::Token => Ok((Matcher::Literal(string.literal()), site)),
            Form::Regex => Ok((Matcher::Regex(string.regex()), site)),
            Form::Nested if !arguments.eat(',') => {
                Err(self.expected(arguments, "`,` and the closing literal"))
            }
            Form::Nested => {
                let (closer, last) = self.string(arguments)?;
                let (open, close) = (string.literal(), closer.literal());
                let (first, last) = (self.origins[site.0].first, self.origins[last.0].last);
                let site = self.site_between(first, last);
                Ok((Matcher::Nested { open, close }, site))
            }
        }
    }

    pub(super) fn add_rule(
        &mut self,
        mut kind: Option<KindId>,
        pattern: Option<(Matcher, Site)>,
        mut options: Options,
    ) {
        // The scanner drops a skip far faster than it could hand it to a callback.
        let is_unit = kind.is_none_or(|kind| self.item.variants[kind.0].shape == Shape::Unit);
        if is_unit && options.callback.as_ref().is_some_and(only_skips) {
            (kind, options.callback) = (None, None);
        }
        let modes = self.builder.modes(options.modes);
        let rule = pattern.map(|(matcher, site)| Rule {
            kind,
            matcher,
            site,
            ignore_case: options.ignore_case,
            priority: options.priority,
            has_callback: options.callback.is_some(),
            modes,
            then: None,
        });
        if rule.is_some() {
            self.item.callbacks.push(options.callback);
        }
        self.builder.add_rule(rule, options.then);
    }

    fn option(&mut self, arguments: &mut Arguments, options: &mut Options) -> Result<(), Fault> {
        let site = self.site(arguments.span());
        let option = self.option_name(arguments)?;
        if let Some(&(_, first)) = options.given.iter().find(|(given, _)| *given == option) {
            return Err(set_twice(option, first, site));
        }
        options.given.push((option, site));
        match option {
            "callback" => options.callback = Some(self.callback(arguments)?),
            "ignore" => {
                self.case_flag(arguments)?;
                options.ignore_case = true;
            }
            "priority" => {
                let Name { text, site } = self.number(arguments)?;
                let priority = text.replace('_', "").parse();
                let error = |_| Diagnostic::error(site, "expected a whole number");
                options.priority = Some(priority.map_err(error)?);
            }
            "mode" => self.mode_list(arguments, &mut options.modes)?,
            "then" => options.then = Some(self.mode_change(arguments)?),
            _ => drop(self.boolean(arguments)?),
        }
        Ok(())
    }

    /// Passes `name =` or `ignore`. Anything else is a callback without its name.
    fn option_name(&mut self, arguments: &mut Arguments) -> Result<&'static str, Fault> {
        let Some(TokenTree::Ident(ident)) = arguments.peek(0).cloned() else {
            return Ok("callback");
        };
        let word = ident.to_string();
        let near = nearest(&word, OPTIONS);
        let is_assigned = arguments.is_punct(1, '=');
        let is_option = match arguments.peek(1) {
            Some(TokenTree::Group(_)) => near == Some("ignore") || OPTIONS.contains(&&*word),
            Some(TokenTree::Literal(_) | TokenTree::Ident(_)) => near.is_some() && word != "move",
            _ => is_assigned,
        };
        if !is_option {
            return Ok("callback");
        }
        arguments.bump();
        if near != Some(&word) {
            let error = unknown("option", &self.name(&ident), &OPTIONS);
            // Read as what it was meant to be, so that the modes it names exist.
            match near {
                Some(_) => self.builder.report(error),
                None => return Err(error.into()),
            }
        }
        let option = near.unwrap_or("callback");
        if option != "ignore" {
            self.equals(arguments, &format!("{option} = …"))?;
        }
        Ok(option)
    }

    fn mode_list(&mut self, arguments: &mut Arguments, modes: &mut Vec<Name>) -> Result<(), Fault> {
        let Some(mut list) = arguments.group(Delimiter::Bracket) else {
            modes.push(self.word(arguments, "a mode's name, or several in `[…]`")?);
            return Ok(());
        };
        loop {
            modes.push(self.word(&mut list, "a mode's name")?);
            self.comma(&mut list)?;
            if list.is_empty() {
                return Ok(());
            }
        }
    }

    fn mode_change(&mut self, arguments: &mut Arguments) -> Result<Then, Fault> {
        arguments.open_fragment();
        let verb = self.word(arguments, "`push(Mode)`, `switch(Mode)` or `pop`")?;
        let change = match verb.text.as_str() {
            "push" => Then::Push,
            "switch" => Then::Switch,
            "pop" => return Ok(Then::Pop),
            _ => return Err(unknown("mode change", &verb, &["push", "switch", "pop"]).into()),
        };
        let mut inner = self.parentheses(arguments, &format!("{}(Mode)", verb.text))?;
        let mode = self.word(&mut inner, "a mode's name")?;
        self.end(inner).map(|()| change(mode))
    }
}

/// Whether a callback is, beyond doubt, the library's `skip` or returns its `Skip`.
fn only_skips(callback: &Callback) -> bool {
    let tokens = callback.tokens.clone().into_iter();
    let text: String = tokens.take(10).map(|tree| tree.to_string()).collect();
    matches!(
        text.as_str(),
        "lexloom::skip" | "::lexloom::skip" | "|_|lexloom::Skip" | "|_|::lexloom::Skip"
    )
}
