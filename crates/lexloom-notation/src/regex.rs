//! The language of a regex.

use std::collections::HashSet;
use std::ops::Range;

use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::effort::Meter;
use lexloom_nfa::{Builder, Edge, Fragment, FragmentKind, Look};
use lexloom_symbols::{Set, Speller, class_of};
use lexloom_syntax::{ErrorKind, Node, Pattern, Unit};

use crate::symbol::Meaning;
use crate::translation::Translation;
use crate::{Alphabet, Language, Notation, textbook};

pub(super) fn read(
    regex: &str,
    notation: Notation,
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Language, Diagnostic> {
    let mut notes = Vec::new();
    let ((source, has_sigma), hint) = match notation {
        Notation::Textbook => (textbook::translate(regex, alphabet, &mut notes)?, None),
        Notation::Regex => ((Translation::verbatim(regex), false), textbook::hint(regex)),
    };
    let pattern = lexloom_syntax::parse(&source.text, lexloom_compiler::bounds(limits)).map_err(
        |errors| {
            let mut fault =
                syntax_fault(&errors[0].kind).at(source.original(errors[0].span.clone()));
            fault.help.extend(hint.clone());
            fault
        },
    )?;
    let pattern = without_anchors(&pattern, true, true);
    let mut survey = Survey::default();
    survey.walk(&pattern, &source, alphabet)?;
    for symbol in alphabet.symbols.iter().filter(|_| alphabet.is_given) {
        if let Meaning::Word(word) = &symbol.meaning {
            let message =
                format!("the alphabet has the word `{word}`, but a regex's symbols are characters");
            return Err(Diagnostic::new(message));
        }
        survey.add(&symbol.meaning, &symbol.text);
    }
    notes.extend(hint.map(Diagnostic::new));
    let space = survey.bare_space.filter(|_| notation == Notation::Regex);
    notes.extend(space.map(|span| {
        let (what, meant) = match &regex[span.clone()] {
            " " => ("a space", "[ ]".to_owned()),
            "\n" => ("a line break", r"\n".to_owned()),
            other => ("this white space", other.escape_default().to_string()),
        };
        Diagnostic::warning(
            span,
            format!("{what} is a symbol here, which a text must have too"),
        )
        .help("remove the white space, or to have it ignored, pass `--textbook`")
        .help(format!("where it is meant, write `{meant}`"))
    }));

    let combinations = |states| limits.dfa_states(states);
    let mut builder = Builder::new(
        lexloom_nfa::Alphabet::Chars,
        limits.get(Limit::NfaStates),
        &combinations,
        Meter::UNLIMITED,
    );
    let fragments = builder.add_in_fragments(&pattern).map_err(|_| {
        // Only lookaheads come in combinations, and the survey has refused those.
        let limit = limits.get(Limit::NfaStates);
        Diagnostic::new(format!(
            "the pattern takes the NFA past its limit of {limit} states"
        ))
        .at(0..regex.len())
        .help(Limit::NfaStates.flag_help(limit))
    })?;
    let mut nfa = builder.finish();
    // No text holds a surrogate, so whether a range spans them must not tell two classes apart.
    for state in &mut nfa.states {
        if let Some(&Edge { target, .. }) = state.edges.last().filter(|edge| edge.last >= 0xD800) {
            let set: Set = state
                .edges
                .iter()
                .map(|edge| (edge.first, edge.last))
                .collect();
            let edge = |&(first, last): &(u32, u32)| Edge {
                first,
                last,
                target,
            };
            state.edges = alphabet
                .narrow(set.and(&Set::chars()))
                .ranges()
                .iter()
                .map(edge)
                .collect();
        }
    }
    Ok(Language {
        name: regex.to_owned(),
        is_table: false,
        state_names: (1..=nfa.states.len())
            .map(|number| number.to_string())
            .collect(),
        nfa,
        fragments: fragments
            .into_iter()
            .map(|fragment| as_written(fragment, &source))
            .collect(),
        alphabet: survey.classes.into_iter().collect(),
        speller: Speller {
            written: survey.written,
            ..Speller::default()
        },
        assertion: survey.assertion,
        has_sigma,
        notes,
    })
}

/// The fragment with its span in what the user wrote.
fn as_written(mut fragment: Fragment, source: &Translation) -> Fragment {
    if fragment.kind == FragmentKind::UnionSoFar {
        fragment.span.end += source.text[fragment.span.end..].find('|').unwrap_or(0);
    }
    fragment.span = source.original(fragment.span);
    fragment
}

fn syntax_fault(kind: &ErrorKind) -> Diagnostic {
    let fault = Diagnostic::new(kind.to_string());
    match *kind {
        ErrorKind::TooDeep(limit) => fault.help(Limit::Nesting.flag_help(limit)),
        ErrorKind::TooManyRepeats { limit, .. } => fault.help(Limit::Repetition.flag_help(limit)),
        _ => fault.helps(kind.help()),
    }
}

/// Drops a `^` at the start and a `$` at the end: a language is of whole texts anyway.
fn without_anchors(pattern: &Pattern, at_start: bool, at_end: bool) -> Pattern {
    let is_idle = |part: &Pattern, at_start, at_end| match part.node() {
        Node::Look(Look::InputStart | Look::LineStart | Look::CrlfLineStart) => at_start,
        Node::Look(Look::InputEnd | Look::LineEnd | Look::CrlfLineEnd) => at_end,
        _ => false,
    };
    let node = match pattern.node() {
        Node::Look(_) if is_idle(pattern, at_start, at_end) => Node::Empty,
        Node::Alternation(branches) => Node::Alternation(
            branches
                .iter()
                .map(|branch| without_anchors(branch, at_start, at_end))
                .collect(),
        ),
        Node::Concat(parts) => {
            let kept = parts.iter().enumerate().filter_map(|(index, part)| {
                let (first, last) = (at_start && index == 0, at_end && index + 1 == parts.len());
                (!is_idle(part, first, last)).then(|| without_anchors(part, first, last))
            });
            let kept: Vec<Pattern> = kept.collect();
            if kept.is_empty() {
                Node::Empty
            } else {
                Node::Concat(kept)
            }
        }
        _ => return pattern.clone(),
    };
    Pattern::new(node, pattern.span())
}

/// What a pattern is made of.
#[derive(Default)]
struct Survey {
    classes: HashSet<Set>,
    written: Vec<(String, Set)>,
    assertion: Option<Range<usize>>,
    /// The first white space that is neither escaped nor in a class, and so may be meant as layout.
    bare_space: Option<Range<usize>>,
}

impl Survey {
    fn add(&mut self, meaning: &Meaning, text: &str) {
        let Meaning::Characters(set) = meaning else {
            return;
        };
        // Under a flag, the text alone may mean another set.
        if self.classes.insert(set.clone()) && set.len() > 1 && class_of(text).as_ref() == Some(set)
        {
            self.written.push((text.to_owned(), set.clone()));
        }
    }

    fn walk(
        &mut self,
        pattern: &Pattern,
        source: &Translation,
        alphabet: &Alphabet,
    ) -> Result<(), Diagnostic> {
        let place = || source.original(pattern.span());
        let lexers_only = |what: &str| {
            Diagnostic::new(format!(
                "{what}, so no set of whole texts describes this pattern"
            ))
            .at(place())
            .help("make it a rule in a spec file, which `inspect` and `compare` take as it is")
        };
        match pattern.node() {
            Node::Empty => {}
            Node::Class(class) if class.unit() == Unit::Byte => {
                return Err(lexers_only("this matches bytes that are not characters"));
            }
            Node::Class(class) => {
                let set = class
                    .ranges()
                    .iter()
                    .copied()
                    .collect::<Set>()
                    .and(&Set::chars());
                let text = source.text.get(pattern.span()).unwrap_or_default();
                if text.parse().is_ok_and(char::is_whitespace) {
                    self.bare_space.get_or_insert_with(place);
                }
                let meaning = Meaning::Characters(alphabet.narrow(set));
                alphabet
                    .admit(&meaning, text)
                    .map_err(|fault| fault.at(place()))?;
                self.add(&meaning, text);
            }
            Node::Look(_) => _ = self.assertion.get_or_insert_with(place),
            Node::Concat(parts) | Node::Alternation(parts) => {
                parts
                    .iter()
                    .try_for_each(|part| self.walk(part, source, alphabet))?;
            }
            Node::Repeat(repeat) => self.walk(&repeat.body, source, alphabet)?,
            Node::Lookahead { .. } | Node::WordEdge(_) => {
                return Err(lexers_only("this depends on the text after a match"));
            }
        }
        Ok(())
    }
}
