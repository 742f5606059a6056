//! What `Σ` stands for.

use lexloom_diagnostic::{Diagnostic, braces};
use lexloom_symbols::Set;

use crate::list;
use crate::symbol::{Meaning, Symbol};

/// The symbols of `Σ` beyond those that a source uses itself. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    pub(super) symbols: Vec<Symbol>,
    /// Whether the user gave it, so that a source may use no other symbol.
    pub(super) is_given: bool,
}

impl Alphabet {
    /// Reads `01`, `a-z`, or a list such as `a,b` or `{letter, digit}`.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        let symbols = members(text)?;
        let is_sign =
            |symbol: &&Symbol| matches!(symbol.meaning, Meaning::Epsilon | Meaning::Sigma);
        match symbols.iter().find(is_sign) {
            Some(Symbol { text, .. }) => Err(Diagnostic::new(format!("`{text}` is not a symbol"))),
            None if symbols.is_empty() => Err(Diagnostic::new("an alphabet needs a symbol")),
            None => Ok(Self {
                symbols,
                is_given: true,
            }),
        }
    }

    /// A class such as `.` or `[^a]` within a given alphabet, and any other as it is.
    pub(super) fn narrow(&self, class: Set) -> Set {
        match self.is_given && class.len() > Set::chars().len() / 2 {
            true => class.and(&characters(&self.symbols)),
            false => class,
        }
    }

    /// Refuses a symbol that a given alphabet lacks.
    pub(super) fn admit(&self, meaning: &Meaning, text: &str) -> Result<(), Diagnostic> {
        if !self.is_given || includes(&self.symbols, meaning) {
            return Ok(());
        }
        let symbols = braces(self.symbols.iter().map(|symbol| &symbol.text));
        Err(Diagnostic::new(format!(
            "`{text}` is not in the alphabet {symbols}"
        )))
    }

    /// What to say of a `Σ` that stands for these symbols.
    pub(super) fn note(
        &self,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Option<Diagnostic> {
        let message = format!("`Σ` is read as {}, the symbols in use", braces(texts));
        let help = "for other symbols, pass `--alphabet`";
        (!self.is_given).then(|| Diagnostic::new(message).help(help))
    }
}

/// The symbols that `text` lists. One bare word is a symbol for each of its characters.
pub(super) fn members(text: &str) -> Result<Vec<Symbol>, Diagnostic> {
    let text = text.trim();
    let inside = list::inside(text, "{(");
    let members = list::split(inside.unwrap_or(text));
    let mut symbols = Symbol::read_each(&members)?;
    if let (
        [
            Symbol {
                meaning: Meaning::Word(word),
                is_quoted: false,
                ..
            },
        ],
        None,
    ) = (&symbols[..], inside)
    {
        let characters = word
            .chars()
            .map(|character| Symbol::read(&character.to_string()));
        symbols = characters.collect::<Result<_, _>>()?;
    }
    Ok(symbols)
}

/// Whether `symbols` have all that `meaning` reads.
pub(super) fn includes(symbols: &[Symbol], meaning: &Meaning) -> bool {
    match meaning {
        Meaning::Epsilon | Meaning::Sigma => true,
        Meaning::Word(_) => symbols.iter().any(|symbol| symbol.meaning == *meaning),
        Meaning::Characters(set) => set.minus(&characters(symbols)).is_empty(),
    }
}

fn characters(symbols: &[Symbol]) -> Set {
    let ranges = symbols.iter().flat_map(|symbol| match &symbol.meaning {
        Meaning::Characters(members) => members.ranges(),
        _ => &[],
    });
    ranges.copied().collect()
}
