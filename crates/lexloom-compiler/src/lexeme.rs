//! Lexes a text with a compiled grammar, for the tools that show or compare lexemes.

use std::ops::Range;

use lexloom_dfa::Accept;
use lexloom_engine::tables::Role;
use lexloom_engine::{Action, Cause, Cursor, Engine, ErrorKind, Modes, Note, Scanner, Tables};
use lexloom_grammar::Matcher;

use crate::memo::VecMemo;
use crate::{Compiled, RecordId};

/// A token, a skip or an error, as the engine found it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Lexeme<'a> {
    /// `None` for a skip, and for an error that no kind stands for.
    pub kind: Option<&'a str>,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// Why it is an error, if it is one.
    pub cause: Option<Cause<'a>>,
    /// The kind that it was meant to be, if it is an error.
    pub attempted: Option<&'a str>,
    /// Whether only a lexer that keeps skips gives its kind.
    pub is_trivia: bool,
    /// Its named groups.
    pub groups: Captures<'a>,
}

/// A lexeme, and what else a trace needs to know of the cursor there.
pub struct Reported<'a> {
    /// The lexeme.
    pub lexeme: Lexeme<'a>,
    /// For a rule with a closer, whether the closer was found. The lexeme's cause does not tell, if
    /// the grammar has a kind for unmatched text.
    pub is_closed: bool,
    /// Whether layout has added it.
    pub is_added: bool,
    /// The mode stack after it.
    pub after: Modes,
}

/// The named groups of a match in reading order, each with its bytes unless it took no part.
#[derive(Clone, Default, Eq)]
pub struct Captures<'a>(pub Vec<(&'a str, Option<Range<usize>>)>);

impl PartialEq for Captures<'_> {
    /// Groups are asked for by name, so their order does not count.
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|group| other.0.contains(group))
    }
}

impl Captures<'_> {
    fn span(&self, name: &str) -> Option<Range<usize>> {
        self.0.iter().find(|(own, _)| *own == name)?.1.clone()
    }
}

impl Lexeme<'_> {
    /// Whether it has a cause.
    pub fn is_error(&self) -> bool {
        self.cause.is_some()
    }

    /// Whether a lexer that keeps no skips leaves it out.
    pub fn is_dropped(&self) -> bool {
        self.is_skip() || self.is_trivia
    }

    /// Whether it is neither a token nor an error.
    pub fn is_skip(&self) -> bool {
        self.kind.is_none() && !self.is_error()
    }
}

impl<'a> Compiled<'a> {
    /// The lexemes of a text. Empty skips are left out, since no lexer reports them.
    pub fn lex(&self, text: &[u8]) -> Vec<Lexeme<'a>> {
        let lexemes = self.lex_from(Modes::MAIN, text).into_iter();
        lexemes.map(|reported| reported.lexeme).collect()
    }

    /// The lexemes of a text that starts in `modes`.
    pub fn lex_from(&self, modes: Modes, text: &[u8]) -> Vec<Reported<'a>> {
        // Only the exact scanner notes the rule behind every lexeme.
        let engine = Engine::restricted(&self.stages.tables, Scanner::Exact);
        let (mut cursor, mut memo) = (Cursor::new(text.len(), false), VecMemo::default());
        cursor.keep_skips();
        *cursor.modes_mut() = modes;
        let lexemes = std::iter::from_fn(|| {
            let found = cursor.next(&engine, text, &mut memo);
            if let Action::Error(kind) = found {
                cursor.note_error(kind);
            }
            let (note, span) = (cursor.note(), cursor.span());
            (found != Action::End).then(|| {
                let lexeme = Lexeme {
                    kind: self.kind_of(found),
                    cause: note.cause(engine.tables()),
                    attempted: (note.attempted(engine.tables()))
                        .map(|kind| &*self.grammar.kinds[kind as usize].name),
                    is_trivia: note.error.is_none()
                        && engine.tables().role(note.rule) == Role::Trivia,
                    groups: self.noted_groups(note, engine.tables(), text, span.start),
                    span,
                };
                Reported {
                    lexeme,
                    is_closed: note.rule != Note::BLANK.rule
                        && note.error != Some(ErrorKind::Unclosed),
                    is_added: cursor.is_added_by_layout(engine.needs()),
                    after: cursor.modes().clone(),
                }
            })
        });
        lexemes
            .filter(|Reported { lexeme, .. }| !(lexeme.is_skip() && lexeme.span.is_empty()))
            .collect()
    }

    /// The text that ends the token, if the match that `accept` has at `span` is an opener.
    pub fn closer(&self, accept: &Accept, text: &[u8], span: Range<usize>) -> Option<Vec<u8>> {
        let rule = &self.grammar.rules[self.rule_of(accept.part).0];
        if let Matcher::Nested { close, .. } = &rule.matcher {
            return Some(close.as_bytes().to_vec());
        }
        let closer = rule.until.as_ref()?;
        let note = Note {
            rule: self.record_of(accept).0 as u32,
            length: span.len(),
            ..Note::BLANK
        };
        let groups = self.noted_groups(note, &Tables::new(&self.stages.tables), text, span.start);
        Some(closer.closing_text(|name| text[groups.span(name).unwrap_or_default()].to_vec()))
    }

    /// The name of the kind that an action gives, as if no callback had a say.
    fn kind_of(&self, found: Action) -> Option<&'a str> {
        let Action::Own(found) = found else {
            return None;
        };
        let (kinds, rules) = (&self.grammar.kinds, &self.grammar.rules);
        let kind = match (found as usize).checked_sub(kinds.len()) {
            None => found as usize,
            Some(rule_with_callback) => rules.get(rule_with_callback)?.yields.kind()?.0,
        };
        Some(&kinds[kind].name)
    }

    fn noted_groups(
        &self,
        note: Note,
        tables: &Tables<'_>,
        text: &[u8],
        start: usize,
    ) -> Captures<'a> {
        let rule = self.stages.records.rule(RecordId(note.rule as usize));
        let Some((rule, found)) = rule.zip(note.groups(tables, text, start)) else {
            return Captures::default();
        };
        found.find(|spans| {
            let named = self.group_names(rule);
            Captures(
                named
                    .map(|(group, name)| (name, spans.get(group)))
                    .collect(),
            )
        })
    }
}
