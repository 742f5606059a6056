//! Refuses an untrusted grammar if some text makes its lexer take very many transitions for each
//! byte.
//!
//! After backtracking, the next scan reads the same text again. That costs most on repetitive text,
//! so this check repeats short texts, lexes them, and counts the engine's steps.

use std::collections::BTreeSet;

use lexloom_dfa::{Dfa, DfaStateId, ShortestTexts, Start};
use lexloom_diagnostic::quote_text;
use lexloom_engine::{Action, Cursor, Engine, Scanner};
use lexloom_grammar::{Diagnostic, Grammar, Input, Limit, RuleId};
use lexloom_nfa::{Context, Symbol};
use lexloom_syntax::effort::{Meter, Spent};

use crate::backtracking::{backtracking_states, tracked};
use crate::limits::most_moves;
use crate::memo::VecMemo;
use crate::stop::Stop;
use crate::subject::describe;
use crate::{Stages, limit_help};

/// The most texts of each sort that are tried in a mode, and the most symbols in one.
const MOST_TEXTS: usize = 128;
const LONGEST: usize = 64;

/// The copies of a text that are lexed first.
const FEWEST_COPIES: usize = 16;

/// Fails if a rule is found to cost more moves than the loading program's limits allow.
pub(crate) fn lexing_cost(
    grammar: &Grammar,
    stages: &Stages,
    meter: Meter<'_>,
) -> Result<(), Stop> {
    let Some(most) = most_moves(&grammar.limits) else {
        return Ok(());
    };
    let (automaton, dfa) = (&stages.automaton, &stages.minimal.dfa);
    let may_backtrack = backtracking_states(automaton, dfa);
    // An upper bound: each backtracking state is entered at most once for a byte, and the tracked
    // states are also stepped alongside each other.
    let count = may_backtrack.iter().filter(|&&it| it).count();
    if count.saturating_add(tracked(automaton, dfa).len().saturating_pow(2)) <= most {
        return Ok(());
    }
    let engine = Engine::restricted(&stages.tables, Scanner::Exact);
    for (mode, &start) in dfa.starts[..grammar.modes.len()].iter().enumerate() {
        for symbols in candidates(dfa, start, &may_backtrack, meter)? {
            let text = automaton.nfa.alphabet.spell(symbols.iter().copied());
            let is_input = grammar.input == Input::Bytes || std::str::from_utf8(&text).is_ok();
            if is_input && is_slow(&engine, mode as u8, &text, most, meter)? {
                let rule = furthest_reader(stages, start, &symbols, most);
                return rule.map_or(Ok(()), |rule| {
                    Err(too_slow(grammar, rule, &text, most).into())
                });
            }
        }
    }
    Ok(())
}

fn too_slow(grammar: &Grammar, rule: RuleId, text: &[u8], most: usize) -> Diagnostic {
    let message = format!(
        "{} takes over {most} moves a byte on {} repeated",
        describe(grammar, rule),
        quote_text(text)
    );
    let states = grammar.limits.get(Limit::NfaStates);
    let error = Diagnostic::error(grammar.rules[rule.0].site, message)
        .help("where it fails, a shorter token is taken and the same text is read again; let it count less, and check the length afterwards");
    error.help(limit_help(grammar, Limit::NfaStates, states))
}

/// The texts to repeat: single symbols, the shortest tokens, and the shortest texts that lead to a
/// backtracking state.
fn candidates(
    dfa: &Dfa,
    start: Start,
    may_backtrack: &[bool],
    meter: Meter<'_>,
) -> Result<BTreeSet<Vec<Symbol>>, Spent> {
    meter.spend(ShortestTexts::cost(dfa))?;
    let texts = ShortestTexts::new(dfa, start);
    let nearest = |is_wanted: &dyn Fn(DfaStateId) -> bool| {
        let wanted = texts.reached().iter().filter(|&&id| is_wanted(id));
        let texts = wanted.take(MOST_TEXTS).map(|&id| texts.to(id));
        Vec::from_iter(texts.take_while(|text| text.len() <= LONGEST))
    };
    let firsts = dfa.state(start.after(Context::Other)).input_edges().iter();
    let singles = firsts.take(MOST_TEXTS).map(|edge| vec![edge.first]);
    let tokens = nearest(&|id| !dfa.state(id).accepts.is_empty());
    let all = singles
        .chain(tokens)
        .chain(nearest(&|id| may_backtrack[id.index()]));
    let repeats_itself =
        |text: &[Symbol]| (1..text.len()).any(|at| text.chunks(at).all(|it| *it == text[..at]));
    let texts = all.filter(|text| !text.is_empty() && !repeats_itself(text));
    Ok(texts.collect())
}

/// Whether copies of a text take over `most` transitions a byte. The copies are doubled until the
/// cost is linear: four times the copies take under five times the transitions. So no run costs
/// much more than the previous run, which was within the bound.
fn is_slow(
    engine: &Engine<'_>,
    mode: u8,
    text: &[u8],
    most: usize,
    meter: Meter<'_>,
) -> Result<bool, Spent> {
    let (mut copies, mut earlier_steps) = (FEWEST_COPIES, [0; 2]);
    loop {
        let input = text.repeat(copies);
        let allowed = input.len() as u64 * most as u64;
        let (mut cursor, mut memo) = (Cursor::new(input.len(), false), VecMemo::default());
        cursor.modes_mut().switch(mode);
        cursor.keep_skips();
        while cursor.steps() <= allowed && cursor.next(engine, &input, &mut memo) != Action::End {}
        let steps = usize::try_from(cursor.steps()).unwrap_or(usize::MAX);
        if cursor.steps() > allowed {
            return Ok(true);
        }
        meter.spend(steps)?;
        if steps / 5 < earlier_steps[0] {
            return Ok(false);
        }
        (copies, earlier_steps) = (2 * copies, [earlier_steps[1], steps]);
    }
}

/// The rule to blame: the one whose scan reads furthest into copies of `symbols`.
fn furthest_reader(
    stages: &Stages,
    start: Start,
    symbols: &[Symbol],
    most: usize,
) -> Option<RuleId> {
    let dfa = &stages.minimal.dfa;
    let scans = (0..symbols.len()).filter_map(|skipped| {
        let mut read = symbols.iter().cycle().skip(symbols.len() + skipped - 1);
        let first = start.after(Context::of_symbol(read.next().copied()));
        let states = std::iter::successors(Some(first), |&id| dfa.state(id).next(*read.next()?));
        states.take(most).enumerate().last()
    });
    let (_, state) = scans.max()?;
    Some(
        stages
            .automaton
            .role(dfa.nearest_accept(state)?.part)
            .rule(),
    )
}
