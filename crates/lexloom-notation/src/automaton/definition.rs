//! Holds an automaton's moves to the parts that its other lines name.

use std::collections::HashSet;

use lexloom_diagnostic::Diagnostic;

use super::draft::{Draft, MOST_DOUBTED, State};
use super::names::{self, Name};
use super::parts::{Part, Role};
use crate::alphabet::{self, includes};
use crate::symbol::{Meaning, Symbol};

const NEEDS_A_PLACE: &str =
    "a state without moves needs a row, or a place in a line such as `Q = {p, q}`";

/// The keys of the states that these parts name, which need no row.
pub(super) fn declared(parts: &[Part<'_>]) -> HashSet<String> {
    let naming = parts
        .iter()
        .filter(|part| matches!(part.role, Role::States | Role::Accepting));
    naming
        .flat_map(|part| names::members(&part.value))
        .map(names::key)
        .collect()
}

/// Gives the draft its start, its accepting states and the rest of its alphabet.
pub(super) fn apply(parts: &[Part<'_>], draft: &mut Draft) -> Result<(), Diagnostic> {
    let has_states = parts.iter().any(|part| part.role == Role::States);
    let settled = parts
        .iter()
        .filter_map(|part| settled(part, has_states, draft).transpose());
    let parts: Vec<Part<'_>> = settled.collect::<Result<_, _>>()?;
    let of = |role: Role| parts.iter().filter(move |part| part.role == role);
    let declared = declared(&Vec::from_iter(of(Role::States).cloned()));
    for part in of(Role::States) {
        check_states(part, &declared, draft)?;
    }
    add_alphabet(&Vec::from_iter(of(Role::Alphabet)), draft)?;
    mark(
        &Vec::from_iter(of(Role::Start)),
        &declared,
        draft,
        |state| &mut state.start,
    )?;
    mark(
        &Vec::from_iter(of(Role::Accepting)),
        &declared,
        draft,
        |state| &mut state.accepting,
    )
}

/// The part with a role that is sure, unless it is only a formula's letter.
fn settled<'t>(
    part: &Part<'t>,
    has_states: bool,
    draft: &Draft,
) -> Result<Option<Part<'t>>, Diagnostic> {
    let found = draft.find_all(&part.value);
    let are_states = found.iter().all(Result::is_ok);
    let Role::Unsure(letter) = part.role else {
        return Ok((are_states || !part.may_be_letter).then(|| part.clone()));
    };
    let are_symbols = alphabet::members(&part.value).is_ok_and(|symbols| {
        !symbols.is_empty() && symbols.iter().all(|it| draft.has_symbol(&it.meaning))
    });
    let role = match (letter, are_states, are_symbols) {
        ('S', true, _) if !has_states && found.len() == draft.states.len() => Role::States,
        ('S', true, _) if found.len() == 1 => Role::Start,
        ('S' | 'I', true, false) => Role::Start,
        ('A', true, false) => Role::Accepting,
        (_, false, true) => Role::Alphabet,
        _ => {
            let fault = part
                .line
                .fault(format!("`{letter}` could name more than one part"));
            return Err(fault.help("write `states:`, `alphabet:`, `start:` or `final:`"));
        }
    };
    Ok(Some(Part {
        role,
        ..part.clone()
    }))
}

/// Refuses a state that the list lacks, and a word in it that may be no state at all.
fn check_states(
    part: &Part<'_>,
    declared: &HashSet<String>,
    draft: &Draft,
) -> Result<(), Diagnostic> {
    let is_whole = !part.value.contains('…') && !part.value.contains("..");
    let is_stranger = |state: &&State| {
        is_whole && !state.is_added && !declared.contains(&names::key(&state.name))
    };
    let targeted = draft.targeted();
    let is_used = |id: usize| targeted.contains(&id) || !draft.states[id].moves.is_empty();
    let is_stray = |name: &&str| {
        !part.value.starts_with('{')
            && names::is_word(name)
            && !part
                .line
                .text
                .split(',')
                .any(|member| member.trim() == *name)
            && !draft.find(name).is_some_and(is_used)
    };
    if let Some(word) = names::members(&part.value).into_iter().find(is_stray) {
        let fault = part.line.fault(format!(
            "`{word}` could be a state without moves or a remark"
        ));
        return Err(
            fault.help("put the states in braces, as in `Q = {p, q}`, and `#` before a remark")
        );
    }
    draft
        .states
        .iter()
        .find(is_stranger)
        .map_or(Ok(()), |state| {
            let message = format!(
                "`{}` is not among the states of line {}",
                state.name, part.line.number
            );
            Err(Diagnostic::new(message)
                .at(state.span.clone())
                .help("add it there, or correct its name"))
        })
}

fn add_alphabet(parts: &[&Part<'_>], draft: &mut Draft) -> Result<(), Diagnostic> {
    let Some(part) = parts.first() else {
        return Ok(());
    };
    let mut symbols = Vec::new();
    for Part { value, line, .. } in parts {
        let members = alphabet::members(value);
        symbols.extend(members.map_err(|fault| line.fault(&fault.message).helps(fault.help))?);
    }
    symbols.retain(|symbol| !matches!(symbol.meaning, Meaning::Epsilon | Meaning::Sigma));
    let checked = draft.symbols.iter().take(MOST_DOUBTED);
    let all: Vec<Symbol> = checked.map(|used| used.symbol.clone()).collect();
    let all: Vec<&Symbol> = all.iter().collect();
    for used in draft.symbols.iter_mut().take(MOST_DOUBTED) {
        if includes(&symbols, &used.symbol.meaning) {
            used.symbol.is_quoted = true;
        } else if used.symbol.may_be_epsilon(&all) {
            used.symbol = Symbol::epsilon();
        } else {
            let (text, line) = (&used.symbol.text, part.line.number);
            let fault = Diagnostic::new(format!("`{text}` is not in the alphabet of line {line}"));
            return Err(fault
                .at(used.span.clone())
                .help("add it there, or correct the symbol"));
        }
    }
    for mut symbol in symbols {
        symbol.is_quoted = true;
        draft.add_symbol(symbol, part.line.span());
    }
    Ok(())
}

/// Sets a mark on the states that `parts` name. Any such marks in the moves must agree.
fn mark(
    parts: &[&Part<'_>],
    declared: &HashSet<String>,
    draft: &mut Draft,
    mark: fn(&mut State) -> &mut bool,
) -> Result<(), Diagnostic> {
    let marks = draft.states.iter_mut().map(|state| *mark(state)).zip(0..);
    let marked: HashSet<usize> = marks
        .filter(|&(is_marked, _)| is_marked)
        .map(|(_, id)| id)
        .collect();
    let is_given = !marked.is_empty() || parts.iter().any(|part| !part.may_be_letter);
    let mut named = HashSet::new();
    let mut first_line = None;
    for part in parts
        .iter()
        .filter(|part| !(part.may_be_letter && is_given))
    {
        first_line = first_line.or(Some(part.line));
        for found in draft.find_all(&part.value) {
            named.insert(match found.map_err(|name| Name::read(name).text) {
                Ok(id) => id,
                Err(name)
                    if declared.contains(&names::key(name))
                        && name.contains(char::is_alphanumeric) =>
                {
                    draft.find_or_add(name, part.line.span())
                }
                Err(name) => {
                    let help = draft.suggestion(name).unwrap_or(NEEDS_A_PLACE.to_owned());
                    return Err(part
                        .line
                        .fault(format!("there is no state `{name}`"))
                        .help(help));
                }
            });
        }
    }
    if let Some(line) = first_line.filter(|_| !marked.is_empty() && named != marked) {
        let fault = line.fault("the marks on the states say otherwise");
        return Err(fault.help("make the two agree, or leave one out"));
    }
    for id in named {
        *mark(&mut draft.states[id]) = true;
    }
    Ok(())
}
