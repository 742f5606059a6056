//! Python, with the tokens of CPython 3.11's `tokenize` module.
//!
//! Three modes say what a line break means:
//!
//! | mode | where | a line break is |
//! |---|---|---|
//! | `Main` | before a statement | `Nl`: the line was blank |
//! | `Statement` | within one | `Newline`: the statement ends |
//! | `Bracketed` | within `()`, `[]` or `{}` | `Nl`: the statement goes on |

use std::fmt;

use lexloom::{Cause, FilterResult, Lexer, Lexloom, Skip};

/// A Python token. Keywords are names, and an f-string is one string.
#[derive(Lexloom, Clone, Copy, Debug, PartialEq, Eq)]
#[lexloom(extras = Indents, error(Error, |lex| Error::Lexer(lex.cause().unwrap_or_default())))]
#[lexloom(skip(r"[ \t\f]+", mode = *))]
#[lexloom(skip(r"\\\r?\n", mode = [Statement, Bracketed]))]
#[lexloom(skip(r"\A\u{feff}", priority = 3))]
#[lexloom(subpattern digits = "[0-9](_?[0-9])*")]
#[lexloom(subpattern point = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexloom(subpattern exponent = "[eE][-+]?(?&digits)")]
#[lexloom(subpattern float = "(?&point)(?&exponent)?|(?&digits)(?&exponent)")]
#[lexloom(subpattern prefix = "(?i:[rubf]|r[bf]|[bf]r)?")]
#[lexloom(subpattern escape = r"\\(\r\n|(?s:.))")]
// This wins only where no whole string matches, as that would be longer.
#[lexloom(fail(
    r#"(?&prefix)('''|""")"#,
    "this string is never closed",
    mode = [Statement, Bracketed]
))]
pub enum Token {
    /// An identifier or a keyword.
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = [Statement, Bracketed])]
    Name,

    /// An integer, a float or an imaginary number.
    #[regex("0(_?0)*|[1-9](_?[0-9])*", mode = [Statement, Bracketed])]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode = [Statement, Bracketed])]
    #[regex("(?&float)[jJ]?|(?&digits)[jJ]", mode = [Statement, Bracketed])]
    Number,

    /// A string with its prefix. The lazy `*?` ends a long string at its first three quotes.
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'", mode = [Statement, Bracketed])]
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#, mode = [Statement, Bracketed])]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''", mode = [Statement, Bracketed])]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#, mode = [Statement, Bracketed])]
    String,

    /// An operator or a delimiter.
    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?", mode = [Statement, Bracketed])]
    #[regex(r"[~,;.]|!=|->|\.\.\.", mode = [Statement, Bracketed])]
    #[regex(r"[(\[{]", mode = [Statement, Bracketed], then = push(Bracketed))]
    #[regex(r"[)\]}]", mode = [Statement, Bracketed], then = pop)]
    Op,

    /// A comment. A last line with nothing else gets an `Nl` even without a line break.
    #[regex(r"#[^\r\n]*", mode = *)]
    #[regex(r"#[^\r\n]*\z", |lex| lex.queue(Token::Nl), priority = 3)]
    Comment,

    /// The end of a statement's line.
    #[regex(r"\r?\n", mode = Statement, then = switch(Main))]
    Newline,

    /// Any other line break.
    #[regex(r"\r?\n", mode = [Main, Bracketed])]
    Nl,

    /// The white space before the first statement of a block.
    ///
    /// A rule cannot match nothing, yet a line with no indentation matters too. So this one
    /// takes the statement's first character as well, and its callback gives that back.
    #[regex(r"[ \t\f]*[^ \t\f#\r\n]", indentation, then = switch(Statement))]
    Indent,

    /// The end of a block. It has no rule: callbacks queue it.
    Dedent,

    /// The end of the input.
    #[eof(end_of_input)]
    EndMarker,
}

/// The columns at which the open blocks start, outermost first.
#[derive(Clone, Debug, Default)]
pub struct Indents(Vec<usize>);

impl Indents {
    fn innermost(&self) -> usize {
        self.0.last().copied().unwrap_or(0)
    }
}

/// Why some text is not Python.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// What the rules alone can tell.
    Lexer(Cause<'static>),
    /// A line is indented less than the one before, but not as far out as an open block.
    Misaligned,
    /// The input ends within brackets.
    UnclosedBracket,
}

impl Default for Error {
    fn default() -> Self {
        Self::Lexer(Cause::Unmatched)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(cause) => cause.fmt(f),
            Self::Misaligned => f.write_str("this line is not aligned with any open block"),
            Self::UnclosedBracket => f.write_str("the input ends within brackets"),
        }
    }
}

const TAB_STOP: usize = 8;

fn indentation(lex: &mut Lexer<Token>) -> FilterResult<(), Error> {
    let first_character = lex.slice().trim_start_matches([' ', '\t', '\x0c']);
    lex.give_back(first_character.len());

    let column = lex.slice().bytes().fold(0, |column, byte| match byte {
        b' ' => column + 1,
        b'\t' => (column / TAB_STOP + 1) * TAB_STOP,
        _form_feed => 0,
    });
    if column > lex.extras.innermost() {
        lex.extras.0.push(column);
        return FilterResult::Emit(());
    }
    close_blocks_beyond(column, lex);
    if column == lex.extras.innermost() {
        FilterResult::Skip
    } else {
        FilterResult::Error(Error::Misaligned)
    }
}

fn close_blocks_beyond(column: usize, lex: &mut Lexer<Token>) {
    while lex.extras.0.pop_if(|start| *start > column).is_some() {
        lex.queue(Token::Dedent);
    }
}

/// Queued tokens follow the current one, so this skips and queues `EndMarker` last.
/// A `fail` rule for the end of input in `Bracketed` would leave the blocks open.
fn end_of_input(lex: &mut Lexer<Token>) -> Result<Skip, Error> {
    if lex.mode() != TokenMode::Main {
        lex.queue(Token::Newline);
    }
    close_blocks_beyond(0, lex);
    lex.queue(Token::EndMarker);
    match lex.mode() {
        TokenMode::Bracketed => Err(Error::UnclosedBracket),
        TokenMode::Main | TokenMode::Statement => Ok(Skip),
    }
}
