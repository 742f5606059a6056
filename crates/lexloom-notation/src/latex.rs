//! The characters that a piece of LaTeX would print.

use std::ops::Range;

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::of_maths;

/// Commands that print one character, beside those that Lexloom writes for maths.
#[rustfmt::skip]
const SIGNS: &[(&str, char)] = &[
    ("eps", 'ε'), ("varnothing", '∅'), ("empty", '∅'), ("O", '∅'), ("sum", 'Σ'), ("bigcup", '∪'),
    ("union", '∪'), ("lor", '∪'), ("vert", '|'), ("textbar", '|'), ("textasteriskcentered", '*'),
    ("bullet", '·'), ("rightarrow", '→'), ("longrightarrow", '→'), ("Rightarrow", '→'),
    ("mapsto", '→'), ("leftarrow", '←'), ("leftrightarrow", '↔'), ("dots", '…'), ("cdots", '…'),
    ("lbrace", '{'), ("rbrace", '}'), ("textbraceleft", '{'), ("textbraceright", '}'),
    ("langle", '⟨'), ("rangle", '⟩'), ("lnot", '¬'), ("setminus", '∖'), ("checkmark", '✓'),
    ("textendash", '-'), ("textemdash", '-'), ("backslash", '\\'), ("textbackslash", '\\'),
    ("textless", '<'), ("textgreater", '>'), ("textasciicircum", '^'), ("textasciitilde", '~'),
    ("textquotedbl", '"'), ("textquotesingle", '\''), ("prime", '\''), ("textasciigrave", '`'),
    ("quad", ' '), ("qquad", ' '), ("item", ' '),
];

/// Commands that only change how what follows them looks.
#[rustfmt::skip]
const STYLES: &[&str] = &[
    "text", "textbf", "textit", "textrm", "textsf", "texttt", "emph", "mathbf", "mathit", "mathrm",
    "mathsf", "mathtt", "mathcal", "boldsymbol", "mbox", "ensuremath", "bf", "it", "rm", "tt",
    "ttfamily", "bfseries", "displaystyle", "left", "right", "big", "bigl", "bigr", "Big", "Bigl",
    "Bigr", "bigg", "biggl", "biggr", "noindent", "relax", "allowbreak",
];

/// An arrow with its argument on top.
const LABELLED_ARROW: &str = "xrightarrow";

/// One printed character.
#[derive(Clone)]
pub(super) struct Glyph {
    pub character: char,
    /// The bytes that wrote it.
    pub span: Range<usize>,
}

/// Whether a text has a set such as `\{0, 1\}` or `\{a\}^*`, where a regex would have literal braces.
pub(super) fn has_set(text: &str) -> bool {
    let is_list = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == ',' || c == ' ');
        after.starts_with(r"\}") && rest[..rest.len() - after.len()].contains(',')
    };
    text.contains(r"\}^") || text.split(r"\{").skip(1).any(is_list)
}

/// Whether a text is between LaTeX's dollars, or has one of its commands.
pub(super) fn is_latex(text: &str) -> bool {
    let (mut dollars, mut rest) = (0, text);
    while let Some(at) = rest.find(['\\', '$']) {
        let after = &rest[at + 1..];
        if rest[at..].starts_with('$') {
            dollars += 1;
            rest = after;
            continue;
        }
        let name = command(after);
        if printed_by(name).is_some() || STYLES.contains(&name) || name == LABELLED_ARROW {
            return true;
        }
        rest = &after[name.len()..];
    }
    let text = text.trim().trim_end_matches(['.', ',']);
    let has_content = !text.trim_matches('$').is_empty();
    dollars > 1 && dollars % 2 == 0 && has_content && (text.starts_with('$') || text.ends_with('$'))
}

/// What `text` prints. A superscript keeps its `^` and its braces, and a subscript loses both.
pub(super) fn glyphs(text: &str) -> Result<Vec<Glyph>, Diagnostic> {
    let mut glyphs = Vec::new();
    // For each open brace, what its closer prints.
    let mut groups: Vec<Option<char>> = Vec::new();
    // Set where the next brace opens an argument, and so is not printed.
    let mut argument: Option<Option<char>> = None;
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at + character.len_utf8()..];
        let name = if character == '\\' { command(rest) } else { "" };
        let span = at..at + character.len_utf8() + name.len();
        at = span.end;
        let awaited = argument.take();
        let printed = match (character, name) {
            ('$', _) | ('\\', "(" | ")" | "[" | "]" | "!" | "\\" | "/") => None,
            ('~', _) | ('\\', "," | ";" | ":" | " ") => Some(' '),
            ('_', _) => {
                argument = Some(None);
                None
            }
            ('{', _) if awaited.is_some() || rest.starts_with('}') || starts_with_style(rest) => {
                groups.push(awaited.flatten());
                None
            }
            ('{', _) => {
                groups.push(Some('}'));
                Some('{')
            }
            ('}', _) => groups.pop().unwrap_or(Some('}')),
            ('\\', "symbol") if rest.starts_with(r"symbol{34}") => {
                at += "{34}".len();
                Some('"')
            }
            ('\\', LABELLED_ARROW) => {
                argument = Some(Some('→'));
                Some('-')
            }
            ('\\', _) if STYLES.contains(&name) => {
                argument = Some(None);
                None
            }
            ('\\', _) if name.starts_with(['{', '}', '#', '$', '%', '&', '_']) => {
                name.chars().next()
            }
            ('\\', _) => Some(printed_by(name).ok_or_else(|| {
                Diagnostic::new(format!("the LaTeX command `\\{name}` has no meaning here"))
                    .at(span.clone())
                    .help("write the character that it stands for")
            })?),
            _ => Some(character),
        };
        glyphs.extend(printed.map(|character| Glyph { character, span }));
    }
    Ok(glyphs)
}

/// What `text` prints, on one level: `q^{*}` is `q*`.
pub(super) fn printed(text: &str) -> Result<String, Diagnostic> {
    let printed: String = glyphs(text)?.iter().map(|glyph| glyph.character).collect();
    let lowered = printed
        .replace(['∗', '⋆'], "*")
        .replace("^{*}", "*")
        .replace("^*", "*");
    Ok(lowered.trim().to_owned())
}

/// The name of the command whose backslash stands before `rest`.
pub(super) fn command(rest: &str) -> &str {
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    &rest[..letters.max(rest.chars().next().map_or(0, char::len_utf8))]
}

fn printed_by(name: &str) -> Option<char> {
    let found = SIGNS.iter().find(|&&(known, _)| known == name);
    found.map(|&(_, sign)| sign).or(of_maths(name))
}

/// As `{\tt a}` does after its brace.
fn starts_with_style(rest: &str) -> bool {
    let name = rest.strip_prefix('\\').map(command);
    name.is_some_and(|name| STYLES.contains(&name))
}
