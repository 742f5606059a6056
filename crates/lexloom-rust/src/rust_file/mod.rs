//! Finding a token enum in a whole `.rs` file.
//!
//! The file is only split into tokens, so the code around the enum need not parse.

mod find;
mod prepare;

use std::fmt;
use std::ops::Range;

use lexloom_diagnostic::nearest;
use lexloom_grammar::{Diagnostic, Place, Reading, Site, Spelling};
use proc_macro2::{Span, TokenStream};

use crate::read_enum;
use find::{Found, find_enums};
use prepare::{assume_cfg, too_deep};

/// Why a Rust file gave no grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RustFileError {
    /// The file, or the enum, is not Rust.
    Syntax {
        /// What is wrong.
        message: String,
        /// Where, in bytes.
        range: Range<usize>,
    },
    /// No enum derives `Lexloom`.
    NoEnum,
    /// Several enums fit. These are their names, with their modules.
    Several(Vec<String>),
    /// No enum has the name asked for.
    NoSuchName {
        /// The name asked for.
        name: String,
        /// The names there are.
        found: Vec<String>,
    },
}

impl fmt::Display for RustFileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { message, .. } => f.write_str(message),
            Self::NoEnum => f.write_str("no enum in this file has `#[derive(Lexloom)]`"),
            Self::Several(names) => {
                write!(f, "this file has several lexers: `{}`", names.join("`, `"))
            }
            Self::NoSuchName { name, found } => {
                write!(f, "this file has no lexer called `{name}`; ")?;
                match nearest(name, found.iter().map(String::as_str)) {
                    Some(near) => write!(f, "did you mean `{near}`?"),
                    None => write!(f, "it has `{}`", found.join("`, `")),
                }
            }
        }
    }
}

impl std::error::Error for RustFileError {}

impl From<RustFileError> for lexloom_diagnostic::Diagnostic {
    fn from(error: RustFileError) -> Self {
        match error {
            RustFileError::Syntax { message, range } => Self::error(range, message),
            RustFileError::Several(_) => {
                Self::new(error.to_string()).help("pick one with `--name`")
            }
            _ => Self::new(error.to_string()),
        }
    }
}

/// Reads the enum that derives `Lexloom`, in whatever module or function it lies.
///
/// `name` picks among several, as `Token` or `module::Token`. Every `cfg` and `cfg_attr` is
/// taken to hold, with a warning where that decides a rule.
///
/// # Errors
///
/// When there is not exactly one such enum, or it is not Rust.
pub fn read_rust_file(text: &str, name: Option<&str>) -> Result<Reading, RustFileError> {
    let (start, tokens) = tokenize(text)?;
    let range =
        |first: Span, last: Span| start + first.byte_range().start..start + last.byte_range().end;
    let syntax_error = |message: String, span: Span| RustFileError::Syntax {
        message,
        range: range(span, span),
    };
    let chosen = choose(find_enums(tokens), name)?;
    if let Some(span) = too_deep(&chosen.tokens) {
        return Err(syntax_error("this nests too deeply".to_owned(), span));
    }
    let mut conditions = Vec::new();
    let tokens = assume_cfg(chosen.tokens.into_iter().collect(), false, &mut conditions);
    let read = read_enum(tokens).map_err(|error| syntax_error(error.to_string(), error.span()))?;
    let places = read.origins.into_iter().map(|origin| Place {
        range: range(origin.first, origin.last),
        spelling: origin.string.map_or(Spelling::Opaque, Spelling::Rust),
    });
    let mut reading = Reading {
        is_cut_short: false,
        grammar: read.grammar,
        diagnostics: read.diagnostics,
        places: places.collect(),
    };
    if let Some(&span) = conditions.first() {
        let site = Site(reading.places.len());
        reading.places.push(Place {
            range: range(span, span),
            spelling: Spelling::Opaque,
        });
        let message = "conditions on variants are not evaluated; each is taken to hold";
        reading.diagnostics.push(Diagnostic::warning(site, message));
    }
    Ok(reading)
}

/// The file's tokens, and the offset that their spans count from.
fn tokenize(text: &str) -> Result<(usize, TokenStream), RustFileError> {
    let mut code = text.trim_start_matches('\u{FEFF}');
    if code.starts_with("#!/") {
        code = &code[code.find('\n').unwrap_or(code.len())..];
    }
    let start = text.len() - code.len();
    let tokens = code.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().byte_range();
        RustFileError::Syntax {
            message: "this is not Rust: a bracket, quote or comment is unmatched, or a character \
                      is out of place"
                .to_owned(),
            range: start + at.start..start + at.end,
        }
    })?;
    Ok((start, tokens))
}

fn choose(mut enums: Vec<Found>, name: Option<&str>) -> Result<Found, RustFileError> {
    let paths = |enums: &[Found]| enums.iter().map(|each| each.path.clone()).collect();
    if let Some(name) = name.filter(|_| !enums.is_empty()) {
        let found = paths(&enums);
        if enums.iter().any(|each| each.path == name) {
            enums.retain(|each| each.path == name);
        } else {
            enums.retain(|each| each.path.ends_with(&format!("::{name}")));
        }
        if enums.is_empty() {
            let name = name.to_owned();
            return Err(RustFileError::NoSuchName { name, found });
        }
    }
    match enums.len() {
        0 | 1 => enums.pop().ok_or(RustFileError::NoEnum),
        _ => Err(RustFileError::Several(paths(&enums))),
    }
}
