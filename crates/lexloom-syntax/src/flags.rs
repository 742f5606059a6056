//! The flags in force at a place in a pattern.

use regex_syntax::ast::{self, Flag};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
    /// Only used for warnings. The flag `x` does not reach into a named pattern, but this field
    /// does.
    pub ignore_whitespace: bool,
}

impl Flags {
    pub fn apply(&mut self, written: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::Unicode, &mut self.unicode),
            (Flag::CRLF, &mut self.crlf),
            (Flag::IgnoreWhitespace, &mut self.ignore_whitespace),
        ] {
            *value = written.flag_state(flag).unwrap_or(*value);
        }
    }

    pub fn translator(self) -> Translator {
        TranslatorBuilder::new()
            // Whether a rule matches only UTF-8 is decided later, on the whole rule.
            .utf8(false)
            .case_insensitive(self.ignore_case)
            .dot_matches_new_line(self.dot_matches_new_line)
            .unicode(self.unicode)
            .crlf(self.crlf)
            .build()
    }
}

/// Which letters match their other case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// No letters: the flag `i` is off.
    Sensitive,
    /// ASCII letters: the flag `i` is on and `u` is off.
    Ascii,
    /// All letters.
    Unicode,
}

impl Case {
    pub(crate) fn new(is_ignored: bool, is_unicode: bool) -> Self {
        match (is_ignored, is_unicode) {
            (false, _) => Self::Sensitive,
            (true, false) => Self::Ascii,
            (true, true) => Self::Unicode,
        }
    }
}
