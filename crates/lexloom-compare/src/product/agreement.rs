//! Whether the two sides do the same in one pair of states.

use std::collections::BTreeSet;
use std::mem::discriminant;

use lexloom_compiler::{Compiled, Folding};
use lexloom_dfa::{Accept, Satisfied};
use lexloom_grammar::{CloserPiece, Extent, Matcher, ModeChange, Rule, Yield};
use lexloom_nfa::Context;

use super::neighbours::ending_in;
use super::{Pair, Search};
use crate::conditions::winning;
use crate::groups::{MOST_SAMPLES, Sample, Samples, Side, sample};

/// The rest of the input, where it does not matter.
const ANY_REST: &[Satisfied] = &[Satisfied::By(Vec::new())];

impl<'a> Search<'a> {
    fn accepts(&self, index: usize) -> [&'a [Accept]; 2] {
        let (lexers, states) = (self.lexers, self.nodes[index].pair.states);
        [0, 1].map(|side| {
            states[side].map_or(&[][..], |state| {
                &lexers[side].stages.minimal.dfa.state(state).accepts
            })
        })
    }

    pub(super) fn compare_accepts(&mut self, index: usize) {
        let (pair, accepts) = (self.nodes[index].pair, self.accepts(index));
        // An error covers whatever could have begun a match, so that must be the same too.
        if pair.states.contains(&None) {
            self.lone.get_or_insert(index);
        }
        for places in (0..=accepts[0].len())
            .flat_map(|left| (0..=accepts[1].len()).map(move |right| [left, right]))
        {
            let winners = [0, 1].map(|side| accepts[side].get(places[side]).copied());
            if winners == [None; 2] {
                continue;
            }
            let rests = self.conditions.satisfy(
                [0, 1].map(|side| winning(accepts[side], places[side])),
                pair.last,
            );
            if rests.iter().all(|rest| *rest == Satisfied::Never) {
                continue;
            }
            match winners {
                [Some(left), Some(right)] => self.compare_matches(index, [left, right], &rests),
                _ => self.doubt(index, &rests, "only one side matches some text"),
            }
        }
    }

    /// What the end of input gives in a node's modes.
    pub(super) fn compare_ends(&mut self, index: usize) {
        let modes = self.nodes[index].pair.modes;
        let [left, right] = [0, 1].map(|side| {
            let (lexer, mode) = (&self.lexers[side], modes[side]);
            let gives = lexer
                .grammar
                .eof_in(mode)
                .map(|yields| outcome(lexer, yields));
            let has_empty_match = lexer.has_empty_match(mode);
            let may_leave_first = has_empty_match && lexer.grammar.modes[mode.0].eof.is_none();
            (gives, may_leave_first, has_empty_match)
        });
        let cause = if (left.0, left.1) == (right.0, right.1) {
            return;
        } else if left.0 == right.0 && left.2 != right.2 {
            "only one side matches the empty text in some mode"
        } else {
            "they treat the end of input differently in some mode"
        };
        self.doubt(index, ANY_REST, cause);
    }

    /// Two matches of one text, which both win before any of `rests`.
    fn compare_matches(&mut self, index: usize, accepts: [Accept; 2], rests: &[Satisfied]) {
        let lexers = self.lexers;
        let ids = [0, 1].map(|side| lexers[side].rule_of(accepts[side].part));
        let rules = [0, 1].map(|side| &lexers[side].grammar.rules[ids[side].0]);
        let [left, right] = [0, 1].map(|side| outcome(&lexers[side], rules[side].yields));
        let names = [0, 1].map(|side| {
            BTreeSet::from_iter(lexers[side].group_names(ids[side]).map(|(_, name)| name))
        });
        let cause = if left.kind != right.kind || left.message.is_some() != right.message.is_some()
        {
            "they give some text different kinds"
        } else if left.is_trivia != right.is_trivia {
            "some text is trivia on only one side"
        } else if left.attempted != right.attempted {
            "they take some error for different kinds"
        } else if left.message != right.message {
            "they give some error different messages"
        } else if names[0] != names[1] {
            "they give some text groups of different names"
        } else if nesting(rules[0]) != nesting(rules[1]) {
            "their nested rules differ"
        } else {
            self.compare_groups_and_closers(index, accepts, rests);
            let changes = |side: usize| rules[side].then.iter().map(discriminant);
            if !changes(0).eq(changes(1)) {
                self.doubt(index, rests, "they change modes in different ways");
            }
            return self.follow(index, accepts, rules);
        };
        self.doubt(index, rests, cause);
        self.try_matches(index, accepts, &[], rests);
    }

    /// For every text with these two matches, not only that of the node.
    fn compare_groups_and_closers(
        &mut self,
        index: usize,
        accepts: [Accept; 2],
        rests: &[Satisfied],
    ) {
        let modes = self.nodes[index].pair.modes;
        if !self.compared.insert((modes, accepts)) {
            return;
        }
        let closes_alike = until(&self.lexers[0], accepts[0]) == until(&self.lexers[1], accepts[1]);
        let samples =
            match [0, 1].map(|side| Side::new(&self.lexers[side], modes[side], accepts[side])) {
                [Some(left), Some(right)] if !(closes_alike && left.is_copy_of(&right)) => {
                    sample(&[left, right])
                }
                _ => Samples::default(),
            };
        let (cause, others) = if !samples.differing.is_empty() {
            (
                "they may find different groups in some text",
                samples.differing,
            )
        } else if !closes_alike {
            (
                "their closers differ",
                self.telling_openers(&samples.agreeing(), accepts),
            )
        } else if samples.is_cut_short {
            ("their groups are too large to compare", Vec::new())
        } else {
            return;
        };
        self.doubt(index, rests, cause);
        self.try_matches(index, accepts, &others, rests);
        // Another text with these matches may need less after it.
        self.lower_bound = self.lower_bound.min(self.nodes[index].length);
    }

    /// For each context, the first few of `openers` that the two sides close with different texts.
    fn telling_openers(&self, openers: &[Sample], accepts: [Accept; 2]) -> Vec<Sample> {
        let is_telling = |(before, opener): &&Sample| {
            let lead = ending_in(*before, &[]).unwrap_or_default();
            let text = [lead.as_slice(), opener].concat();
            let [left, right] = [0, 1].map(|side| {
                let closer =
                    self.lexers[side].closer(&accepts[side], &text, lead.len()..text.len())?;
                let has_case = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
                let folding = until(&self.lexers[side], accepts[side]).and_then(|it| it.1);
                let ignores_case = folding.is_some() && closer.iter().any(has_case);
                Some((closer, ignores_case))
            });
            left != right
        };
        let telling = Context::ALL.into_iter().flat_map(|context| {
            let own = openers.iter().filter(move |(before, _)| *before == context);
            own.filter(is_telling).take(MOST_SAMPLES)
        });
        telling.cloned().collect()
    }

    /// Goes on to the token after one that both sides match, in every pair of modes that it names.
    /// A `pop` returns to modes that have been entered already.
    fn follow(&mut self, index: usize, accepts: [Accept; 2], rules: [&Rule; 2]) {
        let pair = self.nodes[index].pair;
        let longest = rules[0].then.len().max(rules[1].then.len());
        // The last change comes first: the node's text leads into its modes.
        let entered = (1..=longest.max(1)).map(|back| {
            [0, 1].map(|side| match rules[side].then.iter().nth_back(back - 1) {
                Some(&(ModeChange::Push(mode) | ModeChange::Switch(mode))) => mode,
                Some(ModeChange::Pop) | None => pair.modes[side],
            })
        });
        let entered: Vec<_> = entered
            .filter(|&modes| modes != pair.modes || self.sees_context)
            .collect();
        if entered.is_empty() {
            return;
        }
        let mut closer = Vec::new();
        if rules[0].has_closer() {
            let text = self.text(index);
            let opener = self.token_start(index)..text.len();
            closer.extend(
                self.lexers[0]
                    .closer(&accepts[0], &text, opener)
                    .into_iter()
                    .flatten(),
            );
        }
        if rules[0]
            .until
            .as_ref()
            .is_some_and(|it| it.groups().next().is_some() || it.extent != Extent::Anywhere)
        {
            // Another opener, or another line, may make a shorter closer.
            self.lower_bound = self.lower_bound.min(self.nodes[index].length);
        }
        let last = (closer.last()).map_or(pair.last, |&byte| Context::of(Some(byte)));
        for modes in entered {
            self.enter(modes, Some(index), closer.clone(), last);
        }
    }

    /// Lazy rules must take their cuts together.
    pub(super) fn compare_cuts(&mut self, index: usize) {
        let pair = self.nodes[index].pair;
        let cuts = self.accepts(index).map(|accepts| {
            accepts
                .iter()
                .copied()
                .filter(|accept| accept.cut.is_some())
                .collect::<Vec<_>>()
        });
        let cause = "a lazy rule with a lookahead may stop at different places";
        if cuts[0].len() != cuts[1].len() {
            return self.doubt(index, ANY_REST, cause);
        }
        for (&left, &right) in cuts[0].iter().zip(&cuts[1]) {
            for holds in [true, false] {
                let rests = self
                    .conditions
                    .satisfy([vec![(left, holds)], vec![(right, !holds)]], pair.last);
                self.doubt(index, &rests, cause);
            }
            let states = [(0, left), (1, right)].map(|(side, accept)| {
                self.lexers[side]
                    .stages
                    .minimal
                    .dfa
                    .state(pair.states[side]?)
                    .next(accept.cut?)
            });
            self.push(Pair { states, ..pair }, Some(index), Vec::new());
        }
    }
}

/// What a rule gives. A skip has no kind and no message.
#[derive(Clone, Copy, PartialEq)]
struct Outcome<'a> {
    kind: Option<&'a str>,
    is_trivia: bool,
    message: Option<&'a str>,
    attempted: Option<&'a str>,
}

fn outcome<'a>(lexer: &Compiled<'a>, yields: Yield) -> Outcome<'a> {
    Outcome {
        kind: lexer.kind_name(yields),
        is_trivia: matches!(yields, Yield::Trivia(_)),
        message: lexer.message(yields),
        attempted: lexer.attempted_name(yields),
    }
}

/// The closer of an `until` rule, and how it ignores case.
fn until<'l>(
    lexer: &'l Compiled<'_>,
    accept: Accept,
) -> Option<(&'l [CloserPiece], Option<&'l Folding>, Extent)> {
    let id = lexer.rule_of(accept.part);
    let closer = lexer.grammar.rules[id.0].until.as_ref()?;
    Some((
        &closer.pieces,
        lexer.stages.automaton.folding(id),
        closer.extent,
    ))
}

/// A nested rule's opener and closer, and whether case is ignored where that matters.
fn nesting(rule: &Rule) -> Option<(&[u8], &[u8], bool)> {
    let Matcher::Nested { open, close } = &rule.matcher else {
        return None;
    };
    let (open, close) = (open.as_bytes(), close.as_bytes());
    let has_case = open
        .iter()
        .chain(close)
        .any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    Some((open, close, rule.ignore_case && has_case))
}
