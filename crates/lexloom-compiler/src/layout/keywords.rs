//! Takes keywords out of a DFA that is too large for the fused table, to be found by their hash.
//!
//! A keyword is a rule for one fixed text. Where another rule, its *host*, would take that text in its
//! place, the states that spell the keyword merge with the host's.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexloom_dfa::{Accept, Dfa, minimize};
use lexloom_engine::tables::{Ending, Keyword};
use lexloom_grammar::Yield;
use lexloom_nfa::{Nfa, PartId, effort};

use super::endings::Exit;
use super::guesses::Guesses;
use super::source::Source;
use crate::{RecordId, Role};

pub(super) struct Keywords {
    /// The minimal DFA without them.
    pub dfa: Dfa,
    pub hosts: BTreeSet<RecordId>,
    pub section: Vec<u8>,
}

impl Keywords {
    /// `subsets` lists every rule that matches in a state. `None` if no keyword has a host there.
    pub fn take_from(subsets: &Dfa, source: Source<'_>, guesses: &Guesses) -> Option<Self> {
        let mut hosts = hosts(subsets, source, guesses);
        let mut entries = Vec::new();
        hosts.retain(|&part, _| {
            let id = source.automaton.role(part).rule();
            let exit = Exit::of(RecordId(id.0));
            let text = only_text(&source.automaton.nfa, part).filter(|_| exit.fits(source));
            let before = entries.len();
            entries.extend(source.grammar.rules[id.0].modes.iter().filter_map(|mode| {
                let (text, mode) = (text.as_ref()?, mode.0 as u8);
                let keyword = Keyword::new(text, 0..text.len(), mode)?;
                Some((part, keyword, exit.ending(source, guesses, mode, false)))
            }));
            entries.len() > before
        });
        let section = table(&entries, |unplaced| _ = hosts.remove(&unplaced));
        if hosts.is_empty() {
            return None;
        }
        let mut dfa = subsets.clone();
        for state in &mut dfa.states {
            state.accepts.retain(|it| !hosts.contains_key(&it.part));
        }
        Some(Self {
            dfa: minimize(&dfa).dfa,
            hosts: hosts.into_values().flatten().collect(),
            section,
        })
    }
}

/// The parts that win wherever they match, each time before a rule that differs only in its token.
fn hosts(subsets: &Dfa, source: Source<'_>, guesses: &Guesses) -> BTreeMap<PartId, Vec<RecordId>> {
    let plain_rule = |accept: &Accept| {
        let Role::Rule(id) = source.automaton.role(accept.part) else {
            return None;
        };
        let rule = &source.grammar.rules[id.0];
        let is_plain = matches!(rule.yields, Yield::Token(_)) && !rule.has_closer();
        (is_plain && accept.is_certain()).then_some(rule)
    };
    let can_host = |exit: Exit| exit.fits(source) && exit.ending(source, guesses, 0, false).as_host().is_some();
    let (mut hosts, mut without) = (BTreeMap::<_, Vec<_>>::new(), BTreeSet::new());
    for state in &subsets.states {
        let mut others = &state.accepts[..];
        if let [winner, host, ..] = others {
            let rules = plain_rule(winner).zip(plain_rule(host));
            let are_alike = rules.is_some_and(|(winner, host)| winner.then == host.then);
            let record = are_alike.then(|| source.records.of_accept(source.automaton, host));
            if let Some(record) = record.filter(|&it| can_host(Exit::of(it))) {
                hosts.entry(winner.part).or_default().push(record);
                others = &others[1..];
            }
        }
        without.extend(others.iter().map(|accept| accept.part));
    }
    hosts.retain(|part, _| !without.contains(part));
    hosts
}

/// The text of a part that is a row of single characters, and nothing else.
fn only_text(nfa: &Nfa, part: PartId) -> Option<Vec<u8>> {
    let (mut symbols, mut state) = (Vec::new(), nfa.state(nfa.part(part).start));
    while state.exit.is_none() && symbols.len() <= Keyword::LONGEST {
        let [edge] = state.edges[..] else { return None };
        let members = nfa.alphabet.members((edge.first, edge.last));
        matches!(members[..], [(first, last)] if first == last && state.epsilons.is_empty())
            .then_some(())?;
        symbols.push(edge.first);
        state = nfa.state(edge.target);
    }
    (state.edges.is_empty() && state.epsilons.is_empty()).then(|| nfa.alphabet.spell(symbols))
}

/// The perfect hash table: the fullest bucket first, each takes the first salt that gives its keywords
/// free slots. Those of a bucket without one are left `unplaced`.
fn table(entries: &[(PartId, Keyword, Ending)], mut unplaced: impl FnMut(PartId)) -> Vec<u8> {
    const MOST_TRIES: u16 = 1_000;
    let counts = [entries.len() / 2 + 1, entries.len() * 5 / 4 + 1].map(|count| count as u32);
    let mut buckets = vec![Vec::new(); counts[0] as usize];
    for entry in entries {
        buckets[entry.1.bucket(counts[0])].push(entry);
    }
    let mut buckets: Vec<_> = buckets.into_iter().enumerate().collect();
    buckets.sort_by_key(|(_, members)| Reverse(members.len()));
    let (mut salts, mut records) = (vec![0; buckets.len()], vec![None; counts[1] as usize]);
    for (bucket, members) in buckets {
        let fits = |&salt: &u16| {
            let mut slots = BTreeSet::new();
            members.iter().all(|entry| {
                let slot = entry.1.slot(salt, counts[1]);
                effort::spend(16) && records[slot].is_none() && slots.insert(slot)
            })
        };
        let Some(salt) = (0..MOST_TRIES).find(fits) else {
            members.iter().for_each(|entry| unplaced(entry.0));
            continue;
        };
        salts[bucket] = salt;
        for &(_, keyword, ending) in members {
            records[keyword.slot(salt, counts[1])] = Some(keyword.record(ending));
        }
    }
    let head = counts[0].to_le_bytes().into_iter();
    let records = records
        .into_iter()
        .flat_map(|it| it.unwrap_or(Keyword::NO_RECORD));
    (head
        .chain(salts.into_iter().flat_map(u16::to_le_bytes))
        .chain(records))
    .collect()
}
