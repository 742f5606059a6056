//! Finds the kinds that labels, `as`, `layout` and tests name, once all kinds are known.

use lexloom_diagnostic::nearest;

use crate::builder::{AN_ERROR, Builder, Name};
use crate::{Diagnostic, Input, KindId, Layout, Test, Yield};

impl Builder {
    pub(crate) fn resolve_kinds(&mut self) {
        let references = std::mem::take(&mut self.references);
        for (name, label) in references.labels {
            if let Some(KindId(kind)) = self.known_kind(&name) {
                self.grammar.kinds[kind].label = Some(label);
            }
        }
        for (name, failure) in references.attempted {
            self.grammar.failures[failure.0].attempted = self.known_kind(&name);
        }
        self.grammar.layout = references.layout.and_then(|names| self.layout(&names));
        for (text, site, names) in references.tests {
            if self.grammar.input == Input::Text && std::str::from_utf8(text.as_bytes()).is_err() {
                self.report(Diagnostic::error(
                    site,
                    "this test is not UTF-8, but the input is text",
                ));
            }
            let mut kind = |name: &Name| (name.text != AN_ERROR).then(|| self.known_kind(name))?;
            let expected = names.iter().map(|name| (kind(name), name.site)).collect();
            self.grammar.tests.push(Test {
                text,
                site,
                expected,
            });
        }
    }

    fn layout(&mut self, names: &[Name; 3]) -> Option<Layout> {
        let [newline, indent, dedent] = names.each_ref().map(|name| self.known_kind(name));
        let layout = Layout {
            newline: newline?,
            indent: indent?,
            dedent: dedent?,
            site: names[0].site,
        };
        for (index, (kind, Name { text, site })) in
            layout.kinds().into_iter().zip(names).enumerate()
        {
            let grammar = &self.grammar;
            let has_rule = grammar
                .rules
                .iter()
                .any(|rule| rule.yields == Yield::Token(kind));
            let (fault, help) = if layout.kinds()[..index].contains(&kind) {
                (
                    "is named twice",
                    "layout takes three kinds, as in `Newline`, `Indent` and `Dedent`",
                )
            } else if grammar.unmatched == Some(kind) || grammar.eof_kinds().any(|it| it == kind) {
                (
                    "is also for `eof` or `unmatched`",
                    "give that a kind of its own",
                )
            } else if grammar
                .rules
                .iter()
                .any(|it| it.yields == Yield::Trivia(kind))
            {
                ("is also trivia", "give that a kind of its own")
            } else if index == 0 && !has_rule && !grammar.incomplete {
                (
                    "has no rule",
                    r"it comes first, and so must match a line end, such as `\r?\n`",
                )
            } else {
                continue;
            };
            self.report(
                Diagnostic::error(*site, format!("the layout's `{text}` {fault}")).help(help),
            );
        }
        Some(layout)
    }

    /// The kind of this name; `None`, after an error, if there is none.
    fn known_kind(&mut self, Name { text, site }: &Name) -> Option<KindId> {
        let kind = self.kind(text);
        if kind.is_none() && !self.has_given_up() {
            let known = self.grammar.kinds.iter().map(|kind| kind.name.as_str());
            let help = match nearest(text, known) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "no token has this name".to_owned(),
            };
            self.report(Diagnostic::error(*site, format!("unknown token `{text}`")).help(help));
        }
        kind
    }
}
