//! Why the pipeline stops before it has tables.

use lexloom_grammar::{Diagnostic, Grammar, Limit};
use lexloom_syntax::effort::Spent;

use crate::limit_help;
use crate::subject::Subject;

pub(crate) enum Stop {
    /// The grammar has errors, which the reader or an earlier stage has reported.
    Reported,
    /// This error leaves the later stages nothing to work on.
    Error(Box<Diagnostic>),
    /// The meter ran out during the work on this subject.
    Spent(Subject),
}

impl Stop {
    /// The error that is still to be reported.
    pub fn into_diagnostic(self, grammar: &Grammar) -> Option<Diagnostic> {
        match self {
            Self::Reported => None,
            Self::Error(error) => Some(*error),
            Self::Spent(subject) => Some(too_much_work(grammar, subject)),
        }
    }

    /// Names the subject that the work was for, if the meter ran out.
    pub fn blaming(self, subject: Subject) -> Self {
        match self {
            Self::Spent(_) => Self::Spent(subject),
            other => other,
        }
    }
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error(Box::new(error))
    }
}

impl From<Spent> for Stop {
    fn from(_: Spent) -> Self {
        Self::Spent(Subject::Grammar)
    }
}

fn too_much_work(grammar: &Grammar, subject: Subject) -> Diagnostic {
    let (name, states) = (subject.name(grammar), grammar.limits.get(Limit::NfaStates));
    let message =
        format!("{name} takes more work to compile than a limit of {states} NFA states allows");
    let help = limit_help(grammar, Limit::NfaStates, states);
    Diagnostic::error(subject.site(grammar), message).help(help)
}
