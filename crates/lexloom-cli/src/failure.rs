//! Why a command stopped, and the exit status that says so.

use std::io;

use lexloom_diagnostic::{Severity, terminal};

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// Status 1: the grammar or the input has errors, or two sides differ. The user has been told.
    Faults,
    /// Status 2: a wrong call, or a file that cannot be read or written.
    Trouble { message: String, help: Vec<String> },
    /// Status 0: nobody reads standard output any more.
    ClosedPipe,
}

impl Failure {
    /// A wrong call, or a file that cannot be read or written.
    pub fn trouble(message: impl Into<String>) -> Self {
        Self::Trouble {
            message: message.into(),
            help: Vec::new(),
        }
    }

    /// An error of the system, where `action` is such as "read `a.txt`".
    pub fn cannot(action: &str, error: &io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default();
        Self::trouble(format!("cannot {action}: {cause}"))
    }

    /// An error in writing to standard output.
    pub fn of_stdout(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::cannot("write to standard output", &error),
        }
    }

    /// Adds a way out.
    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        if let Self::Trouble { help, .. } = &mut self {
            help.push(text.into());
        }
        self
    }

    /// Tells the user what they have not been told yet, and gives the exit status.
    pub fn report(self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Faults => 1,
            Self::Trouble { message, help } => {
                terminal::plain(Severity::Error, &message, &help);
                2
            }
        }
    }
}
