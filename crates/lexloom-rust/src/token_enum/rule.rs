//! `#[token]`, `#[regex]`, `#[nested]`, `#[eof]`, `skip` and `fail`: a pattern, then its options.

use lexloom_diagnostic::nearest;
use lexloom_grammar::builder::{
    EOF_KEEPS_MODE, EVERY_MODE, NESTED_HAS_CLOSER, Name, Then, check_room, set_twice, unknown,
};
use lexloom_grammar::{Closer, Diagnostic, Extent, Matcher, Rule, Site, Yield};
use proc_macro2::{Delimiter, TokenTree};

use super::Reader;
use super::arguments::{Arguments, Syntax};
use super::options::{Form, Options};
use crate::token_tree::is_word;
use crate::{Callback, Shape};

const OPTIONS: [&str; 11] = [
    "priority",
    "callback",
    "ignore",
    "mode",
    "then",
    "until",
    "until_line",
    "until_indented_line",
    "as",
    "reads_ahead",
    "allow_greedy",
];

impl Reader {
    /// Reads a pattern and the options after it.
    pub(super) fn rule(&mut self, yields: Yield, form: Form, mut arguments: Arguments) {
        let pattern = self.leading(&mut arguments, |reader, it| reader.pattern(form, it));
        let (options, sound) = self.options(arguments);
        // Without one of its options, a rule could tie with another for no fault of its own.
        self.add_rule(yields, pattern.filter(|_| sound), options);
    }

    /// Reads what is within `fail(…)`.
    pub(super) fn fail_rule(&mut self, mut arguments: Arguments) {
        let site = self.site(arguments.span());
        let is_eof = arguments.peek(0).is_some_and(|tree| is_word(tree, "eof"));
        let pattern = self.leading(&mut arguments, |reader, arguments| match is_eof {
            true => reader.word(arguments, "`eof`").map(|_| None),
            false => reader.pattern(Form::Regex, arguments).map(Some),
        });
        let message = self.leading(&mut arguments, |reader, arguments| {
            if !matches!(arguments.peek(0), Some(TokenTree::Literal(_))) {
                return Err(reader.expected(
                    arguments,
                    "a message, as in `fail(\"pattern\", \"what is wrong\")`",
                ));
            }
            reader.string(arguments)
        });
        let (mut options, sound) = self.options(arguments);
        let yields = message.and_then(|(message, site)| {
            let attempted = options.attempted.take();
            self.attempt(|reader| reader.builder.failure(message.literal(), site, attempted))
        });
        options.given.retain(|&(option, _)| option != "as");
        let callback = match (is_eof, yields) {
            (true, Some(yields)) => self.add_eof(yields, site, options),
            _ => {
                let callback = options.callback.take();
                let pattern = pattern.flatten().filter(|_| sound && yields.is_some());
                self.add_rule(yields.unwrap_or(Yield::Skip), pattern, options);
                callback
            }
        };
        if let Some(callback) = callback {
            let error = self.error(callback.first, "a `fail` rule takes no callback");
            let help = "`error(Type, callback)` makes every error, and may ask `lex.cause()`";
            self.builder.report(error.help(help));
        }
    }

    /// Reads the options of a rule for the end of input, and gives its callback.
    pub(super) fn eof_rule(
        &mut self,
        yields: Yield,
        site: Site,
        arguments: Arguments,
    ) -> Option<Callback> {
        let (options, _) = self.options(arguments);
        self.add_eof(yields, site, options)
    }

    fn add_eof(&mut self, yields: Yield, site: Site, options: Options) -> Option<Callback> {
        for &(option, site) in &options.given {
            let message = match option {
                "callback" | "reads_ahead" | "mode" => continue,
                "then" => EOF_KEEPS_MODE.to_owned(),
                _ => format!("`{option}` means nothing to an `eof` rule"),
            };
            self.builder.report(Diagnostic::error(site, message));
        }
        let modes = match options.modes.is_empty() {
            true => Vec::new(),
            false => self.builder.modes(options.modes),
        };
        self.builder.set_eof(yields, &modes, site);
        options.callback
    }

    /// Reads the callback of `#[unmatched(…)]` or `error(…)`, which have no other options.
    pub(super) fn sole_callback(&mut self, arguments: Arguments) -> Option<Callback> {
        let (options, _) = self.options(arguments);
        for &(option, site) in &options.given {
            if !matches!(option, "callback" | "reads_ahead") {
                let error = Diagnostic::error(site, format!("`{option}` means nothing here"));
                self.builder
                    .report(error.help("only a callback and `reads_ahead` may stand here"));
            }
        }
        options.callback
    }

    /// Reads an argument that comes before the options, or passes a faulty one.
    fn leading<T>(
        &mut self,
        arguments: &mut Arguments,
        read: impl FnOnce(&mut Self, &mut Arguments) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        let value = self.attempt(|reader| {
            let value = read(reader, arguments)?;
            reader.comma(arguments).map(|()| value)
        });
        if value.is_none() {
            arguments.value(Syntax::Expression);
            arguments.eat(',');
        }
        value
    }

    /// The options, and whether all were sound.
    fn options(&mut self, mut arguments: Arguments) -> (Options, bool) {
        let mut options = Options::default();
        let sound = self.each_argument(&mut arguments, |reader, arguments| {
            reader.option(arguments, &mut options)
        });
        match (options.site_of("reads_ahead"), &mut options.callback) {
            (Some(_), Some(callback)) => callback.reads_ahead = true,
            (Some(site), None) if sound => {
                let error = Diagnostic::error(site, "`reads_ahead` needs a callback");
                let help = "remove it; for a function of this name, write `callback = reads_ahead`";
                self.builder.report(error.help(help));
            }
            _ => {}
        }
        (options, sound)
    }

    pub(super) fn pattern(
        &mut self,
        form: Form,
        arguments: &mut Arguments,
    ) -> Result<(Matcher, Site), Diagnostic> {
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
        mut yields: Yield,
        pattern: Option<(Matcher, Site)>,
        mut options: Options,
    ) {
        // The scanner drops a skip far faster than it could hand it to a callback.
        let shape = yields
            .kind()
            .map_or(Shape::Unit, |kind| self.item.variants[kind.0].shape);
        if shape == Shape::Unit && options.callback.as_ref().is_some_and(only_skips) {
            (yields, options.callback) = (Yield::Skip, None);
        }
        if let (Some((Matcher::Nested { .. }, _)), Some(site)) = (&pattern, options.closer_site()) {
            self.builder
                .report(Diagnostic::error(site, NESTED_HAS_CLOSER));
            options.until = None;
        }
        if let Some(site) = options.site_of("as") {
            let error = Diagnostic::error(site, "only a `fail` rule takes `as`");
            self.builder
                .report(error.help("an error of any other rule has that rule's kind"));
        }
        let modes = self.builder.modes(options.modes);
        let rule = pattern.map(|(matcher, site)| Rule {
            yields,
            matcher,
            until: options.until,
            site,
            ignore_case: options.ignore_case,
            priority: options.priority,
            has_callback: options.callback.is_some() || shape == Shape::Named,
            modes,
            then: Vec::new(),
        });
        if rule.is_some() {
            self.item.callbacks.push(options.callback);
        }
        self.builder.add_rule(rule, options.then);
    }

    fn option(
        &mut self,
        arguments: &mut Arguments,
        options: &mut Options,
    ) -> Result<(), Diagnostic> {
        let site = self.site(arguments.span());
        let option = self.option_name(arguments, options.callback.is_some())?;
        if let Some(first) = options.site_of(option) {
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
            "mode" => self.one_or_several(arguments, |reader, arguments| {
                options.modes.push(reader.mode_name(arguments)?);
                Ok(())
            })?,
            "then" => self.one_or_several(arguments, |reader, arguments| {
                check_room(&options.then, reader.site(arguments.span()))?;
                options.then.push(reader.mode_change(arguments)?);
                Ok(())
            })?,
            "until" | "until_line" | "until_indented_line" => {
                if let Some(first) = options.closer_site().filter(|&first| first != site) {
                    return Err(set_twice("until", first, site));
                }
                let extent = match option {
                    "until" => Extent::Anywhere,
                    "until_line" => Extent::Line,
                    _ => Extent::IndentedLine,
                };
                let (closer, site) = self.string(arguments)?;
                options.until = Some(Closer::read(closer.literal(), extent, site)?);
            }
            "as" => options.attempted = Some(self.word(arguments, "the name of a variant")?),
            "reads_ahead" => {}
            _ => drop(self.boolean(arguments)?),
        }
        Ok(())
    }

    /// Passes `name =`, `ignore` or `reads_ahead`. Anything else is a callback without its name.
    fn option_name(
        &mut self,
        arguments: &mut Arguments,
        has_callback: bool,
    ) -> Result<&'static str, Diagnostic> {
        let Some(TokenTree::Ident(ident)) = arguments.peek(0).cloned() else {
            return Ok("callback");
        };
        let word = ident.to_string();
        let near = nearest(&word, OPTIONS);
        let is_assigned = arguments.is_punct(1, '=');
        let is_option = match arguments.peek(1) {
            // That may be a function of the user's, which makes a callback.
            Some(TokenTree::Group(_)) if word.starts_with("until") => false,
            Some(TokenTree::Group(_)) => near == Some("ignore") || OPTIONS.contains(&&*word),
            Some(TokenTree::Literal(_) | TokenTree::Ident(_)) => near.is_some() && word != "move",
            _ if is_assigned || arguments.is_punct(1, ':') => is_assigned,
            _ => word == "reads_ahead" || has_callback && near == Some("reads_ahead"),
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
                None => return Err(error),
            }
        }
        let option = near.unwrap_or("callback");
        if !matches!(option, "ignore" | "reads_ahead") {
            self.equals(arguments, &format!("{option} = …"))?;
        }
        Ok(option)
    }

    /// Reads an item, or a list of them in `[…]`.
    fn one_or_several(
        &mut self,
        arguments: &mut Arguments,
        mut read: impl FnMut(&mut Self, &mut Arguments) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        arguments.open_fragment();
        let Some(mut list) = arguments.group(Delimiter::Bracket) else {
            return read(self, arguments);
        };
        loop {
            read(self, &mut list)?;
            self.comma(&mut list)?;
            if list.is_empty() {
                return Ok(());
            }
        }
    }

    fn mode_name(&mut self, arguments: &mut Arguments) -> Result<Name, Diagnostic> {
        let site = self.site(arguments.span());
        match arguments.eat('*') {
            true => Ok(Name {
                text: EVERY_MODE.to_owned(),
                site,
            }),
            false => self.word(arguments, "a mode's name, several in `[…]`, or `*`"),
        }
    }

    fn mode_change(&mut self, arguments: &mut Arguments) -> Result<Then, Diagnostic> {
        arguments.open_fragment();
        let verb = self.word(arguments, "`push(Mode)`, `switch(Mode)` or `pop`")?;
        let change = match verb.text.as_str() {
            "push" => Then::Push,
            "switch" => Then::Switch,
            "pop" => return Ok(Then::Pop),
            _ => return Err(unknown("mode change", &verb, &["push", "switch", "pop"])),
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
