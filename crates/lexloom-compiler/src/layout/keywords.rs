//! Takes keywords out of a DFA that is too large for the fused table, to be found by their hash.
//!
//! A keyword is a rule for one fixed text. Where another rule, its *host*, would take that text in its
//! place, the states that spell the keyword merge with the host's.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexloom_dfa::{Accept, Dfa, minimize};
use lexloom_engine::tables::{Ending, Keyword};
use lexloom_grammar::Yield;
use lexloom_nfa::PartId;
use lexloom_syntax::effort::{Meter, Spent};

use super::endings::Exit;
use super::guesses::Guesses;
use super::source::Source;
use crate::{RecordId, Role};

/// A generous estimate of the rows for one DFA state, counting each entry and each bet.
const ROWS_PER_STATE: usize = 3;

pub(super) struct Keywords {
    /// The minimal DFA without them.
    pub dfa: Dfa,
    pub hosts: BTreeSet<RecordId>,
    pub section: Vec<u8>,
}

impl Keywords {
    /// Takes keywords out of `subsets`, whose accepts list the next best rule behind each keyword.
    /// `rows` is the room in the fused table. `None` if no keyword has a host.
    pub fn take_from(
        subsets: &Dfa,
        source: Source<'_>,
        guesses: &Guesses,
        rows: usize,
    ) -> Result<Option<Self>, Spent> {
        let mut hosts = hosts(subsets, source, guesses);
        let text_of = |&part: &PartId| {
            let exit = Exit::of(RecordId(source.automaton.role(part).rule().0));
            let text = source.automaton.keyword_text(part)?;
            exit.fits(source).then_some((part, exit, text))
        };
        let mut keywords: Vec<_> = hosts.keys().filter_map(text_of).collect();
        if keywords.is_empty() {
            return Ok(None);
        }
        // The shortest are the commonest in most texts, so they keep the rows that are surely spare.
        keywords.sort_by_key(|(.., text)| text.len());
        let others = without(subsets, &keywords.iter().map(|it| it.0).collect())
            .states
            .len();
        let mut spare = rows.checked_sub(ROWS_PER_STATE * others);
        let modes = |part| &source.grammar.rules[source.automaton.role(part).rule().0].modes;
        keywords.retain(|(part, _, text)| {
            spare = spare.and_then(|spare| spare.checked_sub(text.len() * modes(*part).len()));
            spare.is_none()
        });
        let mut entries = Vec::new();
        for (part, exit, text) in &keywords {
            for mode in modes(*part) {
                let ending = exit.ending(source, guesses, mode.0 as u8, false);
                entries.extend(
                    Keyword::new(text, 0..text.len(), mode.0 as u8).map(|it| (*part, it, ending)),
                );
            }
        }
        let mut taken: BTreeSet<PartId> = entries.iter().map(|entry| entry.0).collect();
        let section = table(&entries, source.meter, |unplaced| {
            _ = taken.remove(&unplaced)
        })?;
        hosts.retain(|part, _| taken.contains(part));
        Ok((!taken.is_empty()).then(|| Self {
            dfa: without(subsets, &taken),
            hosts: hosts.into_values().flatten().collect(),
            section,
        }))
    }
}

/// The minimal DFA in which these parts never match.
fn without(subsets: &Dfa, parts: &BTreeSet<PartId>) -> Dfa {
    let mut dfa = subsets.clone();
    for state in &mut dfa.states {
        state.accepts.retain(|it| !parts.contains(&it.part));
    }
    minimize(&dfa).dfa
}

/// The possible keywords, each with its hosts. Such a part wins wherever it matches, and the next
/// best rule there differs from it only in its token.
fn hosts(subsets: &Dfa, source: Source<'_>, guesses: &Guesses) -> BTreeMap<PartId, Vec<RecordId>> {
    let plain_rule = |accept: &Accept| {
        let Role::Rule(id) = source.automaton.role(accept.part) else {
            return None;
        };
        let rule = &source.grammar.rules[id.0];
        let is_plain = matches!(rule.yields, Yield::Token(_)) && !rule.has_closer();
        (is_plain && accept.is_certain()).then_some(rule)
    };
    let can_host = |exit: Exit| {
        exit.fits(source) && exit.ending(source, guesses, 0, false).as_host().is_some()
    };
    let (mut hosts, mut hostless) = (BTreeMap::<_, Vec<_>>::new(), BTreeSet::new());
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
        hostless.extend(others.iter().map(|accept| accept.part));
    }
    hosts.retain(|part, _| !hostless.contains(part));
    hosts
}

/// Builds the perfect hash table. From the fullest bucket on, each bucket takes the first salt that
/// puts its keywords in free slots. If no salt does, its keywords are passed to `unplaced`.
fn table(
    entries: &[(PartId, Keyword, Ending)],
    meter: Meter<'_>,
    mut unplaced: impl FnMut(PartId),
) -> Result<Vec<u8>, Spent> {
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
        let mut probes = 0;
        let fits = |&salt: &u16| {
            let mut slots = BTreeSet::new();
            members.iter().all(|entry| {
                let slot = entry.1.slot(salt, counts[1]);
                probes += 1;
                records[slot].is_none() && slots.insert(slot)
            })
        };
        let salt = (0..MOST_TRIES).find(fits);
        meter.spend(16 * probes)?;
        let Some(salt) = salt else {
            members.iter().for_each(|entry| unplaced(entry.0));
            continue;
        };
        salts[bucket] = salt;
        for &(_, keyword, ending) in members {
            records[keyword.slot(salt, counts[1])] = Some(keyword.record(ending));
        }
    }
    let mut table = counts[0].to_le_bytes().to_vec();
    table.extend(salts.into_iter().flat_map(u16::to_le_bytes));
    for record in records {
        table.extend_from_slice(&record.unwrap_or(Keyword::NO_RECORD));
    }
    Ok(table)
}
