//! All the tokens of an input, with what it takes to lex only a part of it again.
//!
//! Every few thousand bytes, a *mark* saves the lexer's state after a token. A pass can start at any
//! mark. Once it reaches the state of another pass's mark, the tokens after that are the same, and
//! are taken over. That serves for an edit, and to join the work of several threads.
//!
//! | file | its job |
//! |---|---|
//! | `edit` | lexes again what an edit may have changed |
//! | `parts` | lexes an input in parts, which threads can share |
//! | `change` | finds the tokens that an edit has changed |
//! | `pass` | lexes and sets marks, until it meets a mark of another pass |

mod change;
mod edit;
mod parts;
mod pass;

pub use change::{Change, Edit};
pub use pass::Text;

use crate::columns::{Columns, Fork};
use pass::{Pass, Run};

/// How to share out an input.
#[derive(Clone, Copy)]
pub struct Sharing {
    /// At least 1.
    pub parts_in_round: usize,
    /// About how many bytes a part has. At least 1.
    pub part_length: usize,
    /// Runs the work.
    pub fork: Fork,
}

/// The tokens of an input of less than 4 GiB.
#[derive(Clone)]
pub struct TokenArray {
    run: Run,
    settings: pass::Settings,
}

impl TokenArray {
    /// The usual number of bytes from one mark to the next.
    const SPACING: u16 = 4096;

    /// An array that has not lexed yet.
    pub fn new(keeps_skips: bool) -> Self {
        Self::with_spacing(keeps_skips, Self::SPACING)
    }

    /// Like [`Self::new`]. Tests put the marks closer together.
    pub fn with_spacing(keeps_skips: bool, spacing: u16) -> Self {
        Self {
            run: Run::default(),
            settings: pass::Settings {
                keeps_skips,
                spacing: spacing.into(),
            },
        }
    }

    /// The tokens.
    #[inline(always)]
    pub fn columns(&self) -> &Columns {
        &self.run.columns
    }

    /// Removes every token, and gives the columns to write others to. Those have no marks, so
    /// [`Self::edit`] may not be used on them.
    pub fn start_over(&mut self) -> &mut Columns {
        self.run.clear();
        &mut self.run.columns
    }

    /// Lexes all of `text`, in the same memory. Gives the number of moves that this took.
    pub fn relex(&mut self, text: &Text<'_>) -> u64 {
        self.start_over();
        let mut pass = Pass::at_start(text, self.settings);
        pass.lex(&mut self.run, usize::MAX, &[], 0);
        pass.steps()
    }

    /// The bytes that are allocated, apart from very deep mode stacks.
    pub fn memory_usage(&self) -> usize {
        self.run.columns.memory_usage() + size_of::<pass::Mark>() * self.run.marks.capacity()
    }

    /// Gives back the memory that is not in use.
    pub fn shrink_to_fit(&mut self) {
        self.run.marks.shrink_to_fit();
        self.run.columns.shrink_to_fit();
    }
}
