//! The arguments of `#[lexloom(…)]`.

use lexloom_diagnostic::nearest;
use lexloom_grammar::builder::{AN_ERROR, Name, unknown};
use lexloom_grammar::{Definition, Diagnostic, Input, KindId, Matcher, Yield};
use proc_macro2::Delimiter;

use super::Reader;
use super::arguments::Arguments;
use super::options::{Form, Options};
use crate::Shape;

const SETTINGS: [&str; 15] = [
    "skip",
    "fail",
    "extras",
    "error",
    "kind",
    "layout",
    "test",
    "subpattern",
    "utf8",
    "ignore",
    "limit",
    "type",
    "lifetime",
    "crate",
    "export_dir",
];

impl Reader {
    pub(super) fn setting(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let name = self.word(arguments, "a setting, such as `skip \" +\"`")?;
        let Some(setting) = nearest(&name.text, SETTINGS) else {
            return Err(unknown_setting(&name));
        };
        if setting != name.text {
            // Read as what it was meant to be, so that code which relies on it still compiles.
            self.builder.report(unknown_setting(&name));
        }
        if matches!(
            setting,
            "extras" | "error" | "kind" | "utf8" | "lifetime" | "crate"
        ) {
            self.builder.once(setting, name.site)?;
        }
        match setting {
            "skip" => self.skip(arguments)?,
            "fail" => {
                let inner = self.parentheses(arguments, "fail(\"pattern\", \"message\")")?;
                self.fail_rule(inner);
            }
            "error" => self.error_type(arguments)?,
            "subpattern" => self.subpattern(arguments)?,
            "layout" => self.layout(arguments)?,
            "test" => self.test(arguments)?,
            "limit" => self.limits(arguments)?,
            "type" => self.choose_type(arguments)?,
            "lifetime" => self.choose_lifetime(arguments)?,
            "extras" => {
                self.equals(arguments, "extras = Type")?;
                self.item.extras = Some(self.rust::<syn::Type>(arguments, "a type")?);
            }
            "kind" => {
                self.equals(arguments, "kind = Kind")?;
                let Some(name) = arguments.ident() else {
                    return Err(self.expected(arguments, "a name for the enum of kinds"));
                };
                self.item.kind_enum = Some(name);
            }
            "utf8" => {
                self.equals(arguments, "utf8 = false")?;
                if !self.boolean(arguments)? {
                    self.builder.grammar.input = Input::Bytes;
                }
            }
            "ignore" => {
                self.case_flag(arguments)?;
                self.builder.ignore_case = true;
            }
            "crate" => {
                self.equals(arguments, "crate = path::to::lexloom")?;
                let path = self.rust::<syn::Path>(arguments, "a path, without quotes")?;
                self.item.crate_path = Some(path);
            }
            "export_dir" => {
                self.equals(arguments, "export_dir = \"graphs\"")?;
                self.string(arguments)?;
                let warning = Diagnostic::warning(name.site, "`export_dir` writes nothing")
                    .help("run `lexloom inspect FILE.rs --stage minimal --format dot` instead");
                self.builder.report(warning);
            }
            _ => unreachable!("`{setting}` is among the settings, but nothing reads it"),
        }
        Ok(())
    }

    /// Reads an argument of `#[lexloom(…)]` on a variant.
    pub(super) fn variant_setting(
        &mut self,
        kind: KindId,
        arguments: &mut Arguments,
    ) -> Result<(), Diagnostic> {
        let setting = self.word(arguments, "`label = \"a number\"` or `trivia`")?;
        if setting.text == "trivia" {
            self.trivia.push((kind, setting.site));
            return Ok(());
        } else if setting.text != "label" {
            let mut error = unknown("setting for a variant", &setting, &["label", "trivia"]);
            error
                .help
                .push(match SETTINGS.contains(&setting.text.as_str()) {
                    true => format!("`{}` belongs on the enum", setting.text),
                    false => "a rule's options follow its pattern: `#[token(\"a\", priority = 3)]`"
                        .to_owned(),
                });
            return Err(error);
        }
        self.equals(arguments, "label = \"a number\"")?;
        let (label, site) = self.string(arguments)?;
        let text = self.builder.grammar.kinds[kind.0].name.clone();
        self.builder
            .set_label(Name { text, ..setting }, label.literal(), site)
    }

    fn layout(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let mut inner = self.parentheses(arguments, "layout(Newline, Indent, Dedent)")?;
        let mut variant = || {
            let name = self.word(
                &mut inner,
                "three variants, as in `layout(Newline, Indent, Dedent)`",
            )?;
            self.comma(&mut inner).map(|()| name)
        };
        let kinds = [variant()?, variant()?, variant()?];
        self.end(inner)?;
        self.layout.extend(kinds.iter().cloned());
        self.builder.set_layout(kinds)
    }

    /// Reads `("text" => Kind ! Kind)`.
    fn test(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let mut inner = self.parentheses(arguments, "test(\"1..2\" => Int Dots Int)")?;
        let ((text, site), mut expected) = (self.string(&mut inner)?, Vec::new());
        if !(inner.eat('=') && inner.eat('>')) {
            return Err(self.expected(&inner, "`=>` and the kinds that the text gives"));
        }
        while !inner.is_empty() {
            let site = self.site(inner.span());
            expected.push(match inner.eat('!') {
                true => Name {
                    text: AN_ERROR.to_owned(),
                    site,
                },
                false => self.word(&mut inner, "a variant's name, or `!` for an error")?,
            });
        }
        self.builder.add_test(text.literal(), site, expected);
        Ok(())
    }

    /// Applies the settings that need every variant and rule to be known.
    pub(super) fn settle_kinds(&mut self) {
        for name in std::mem::take(&mut self.layout) {
            let variant = self
                .builder
                .kind(&name.text)
                .map(|it| &self.item.variants[it.0]);
            if variant.is_some_and(|it| it.shape != Shape::Unit) {
                let message = format!("the layout's `{}` cannot have fields", name.text);
                let help = "layout makes this token where there is no text to fill them from";
                self.builder
                    .report(Diagnostic::error(name.site, message).help(help));
            }
        }
        for (kind, site) in std::mem::take(&mut self.trivia) {
            let grammar = &mut self.builder.grammar;
            let mut is_plain =
                grammar.unmatched != Some(kind) && grammar.eof_kinds().all(|it| it != kind);
            let mut has_rule = grammar.incomplete;
            for rule in grammar
                .rules
                .iter_mut()
                .filter(|it| it.yields.kind() == Some(kind))
            {
                rule.yields = Yield::Trivia(kind);
                (is_plain, has_rule) = (is_plain && !rule.has_callback, true);
            }
            if !is_plain {
                let message =
                    "trivia cannot have a callback, named fields, `#[eof]` or `#[unmatched]`";
                let help =
                    "only a lossless lexer makes trivia, and its other tokens must not differ";
                self.builder
                    .report(Diagnostic::error(site, message).help(help));
            } else if !has_rule {
                let help = "give it a pattern without `lexloom::skip`, which would drop its kind";
                let error = Diagnostic::error(site, "no rule gives this trivia");
                self.builder.report(error.help(help));
            }
        }
    }

    fn skip(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        if let Some(inner) = arguments.group(Delimiter::Parenthesis) {
            self.rule(Yield::Skip, Form::Regex, inner);
        } else if arguments.is_punct(0, '=') {
            let error = self.error(arguments.span(), "a skip takes no `=`");
            return Err(error.help("write `skip \"…\"`"));
        } else {
            let pattern = self.pattern(Form::Regex, arguments)?;
            self.add_rule(Yield::Skip, Some(pattern), Options::default());
        }
        Ok(())
    }

    /// Reads `= Type`, `(Type)` or `(Type, callback)`.
    fn error_type(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let Some(mut inner) = arguments.group(Delimiter::Parenthesis) else {
            self.equals(arguments, "error = Type")?;
            self.item.error = Some(self.rust::<syn::Type>(arguments, "a type")?);
            return Ok(());
        };
        self.item.error = Some(self.rust::<syn::Type>(&mut inner, "a type")?);
        self.comma(&mut inner)?;
        self.item.error_callback = self.sole_callback(inner);
        Ok(())
    }

    fn subpattern(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let name = self.word(arguments, "a name, as in `subpattern digit = \"[0-9]\"`")?;
        let pattern = self
            .equals(arguments, "subpattern digit = \"[0-9]\"")
            .and_then(|()| self.string(arguments));
        let sound = pattern.as_ref().ok();
        self.builder.grammar.definitions.push(Definition {
            name: name.text,
            matcher: sound.map(|(string, _)| Matcher::Regex(string.regex())),
            ignore_case: false,
            site: sound.map_or(name.site, |(_, site)| *site),
        });
        pattern.map(drop)
    }

    fn limits(&mut self, arguments: &mut Arguments) -> Result<(), Diagnostic> {
        let mut inner = self.parentheses(arguments, "limit(dfa_states = 100_000)")?;
        self.each_argument(&mut inner, |reader, arguments| {
            let name = reader.word(arguments, "a limit's name")?;
            reader.equals(arguments, "dfa_states = 100_000")?;
            let value = reader.number(arguments)?;
            reader.builder.set_limit(&name, &value)
        });
        Ok(())
    }
}

fn unknown_setting(name: &Name) -> Diagnostic {
    let mut error = unknown("setting", name, &SETTINGS);
    if name.text == "source" {
        error.help = vec!["the input is `str`, or `[u8]` with `utf8 = false`".to_owned()];
    }
    error
}
