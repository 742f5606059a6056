//! Classes in brackets, and the operators between them.

use lexloom_diagnostic::Diagnostic;

use super::Parser;
use crate::outcome::Result;
use crate::pattern::class::Class;

impl Parser<'_, '_> {
    /// A class, with any that `{-}` and `{+}` join to it.
    pub(super) fn classes(&mut self) -> Result<Class> {
        let ignores_case = self.flags.ignores_case;
        let (mut class, mut is_negated) = self.class()?;
        loop {
            self.cursor.skip_comments(self.flags.ignores_space)?;
            if self.cursor.eat("{-}").is_some() {
                class = class.without(&self.class()?.0, ignores_case);
            } else if let Some(span) = self.cursor.eat("{+}") {
                let (other, is_other_negated) = self.class()?;
                if is_negated || is_other_negated {
                    let message = "flex ignores the `^` of a class beside `{+}`, as the spec does";
                    let help = "if the `^` was meant, correct the class in the spec";
                    (self.warnings).push(Diagnostic::error(span, message).help(help));
                }
                let listed = |class: &Class, is_negated| match is_negated {
                    true => !class.set,
                    false => class.set,
                };
                let set = listed(&class, is_negated) | listed(&other, is_other_negated);
                class = Class::of_set(set, ignores_case);
            } else {
                return Ok(class);
            }
            is_negated = false;
        }
    }

    /// A class in brackets, and whether it is negated.
    fn class(&mut self) -> Result<(Class, bool)> {
        self.cursor.skip_comments(self.flags.ignores_space)?;
        let missing = Diagnostic::error(self.cursor.here(), "expected a class in brackets");
        let open = self.cursor.eat("[").ok_or(missing)?;
        let is_negated = self.cursor.eat("^").is_some();
        let members = self.cursor.members(open)?;
        let class = Class::bracketed(&members, is_negated, self.flags.ignores_case);
        Ok((class, is_negated))
    }
}
