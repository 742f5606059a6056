//! A flex file, read into its definitions, start conditions and rules.

mod declarations;
mod jflex;
mod lines;
mod options;
mod rules;
mod scanner;

pub use lines::is_separator;
pub use scanner::{Aside, Declaration, Rule, Scanner};

use lexloom_diagnostic::Diagnostic;

use crate::outcome::Result;
use crate::pattern::{Definitions, Dialect, Encode, read_unused_definitions};
use lines::Lines;

/// Reads a text whose lines end in LF.
pub fn read<'t>(
    text: &'t str,
    ignores_case: bool,
    encode: Encode<'t>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Scanner<'t>> {
    let dialect = Dialect {
        ignores_case,
        ..Dialect::default()
    };
    let mut scanner = Scanner::new(Definitions::new(text, dialect, encode));
    let mut lines = Lines::new(text);
    if !text.lines().any(is_separator) {
        let message = "this is not a flex scanner, as it has no line `%%`";
        return Err(Diagnostic::error(lines.rest_of_line(), message)
            .help("that line stands between the definitions and the rules"));
    }
    jflex::refuse(text)?;
    declarations::read(&mut lines, &mut scanner)?;
    rules::read(&mut lines, &mut scanner, warnings)?;
    scanner.code.push(lines.at..text.len());
    read_unused_definitions(&mut scanner.definitions);
    Ok(scanner)
}
