//! From patterns to parts: a rule's own, and one for each of its conditions.

use std::collections::HashMap;

use lexloom_syntax::effort::Meter;
use lexloom_syntax::{Class, Lookaheads, Node, Pattern};

use crate::fold::{Unfolded, fold};
use crate::thompson::Thompson;
use crate::writer::TooLarge;
use crate::{Alphabet, Condition, Exit, Fragment, Nfa, PartId};

/// Adds patterns to an [`Nfa`].
pub struct Builder<'l> {
    thompson: Thompson<'l>,
    most_combinations: &'l dyn Fn(usize) -> usize,
    /// The part for `\w`.
    word: Option<PartId>,
}

impl<'l> Builder<'l> {
    /// A builder for an NFA of at most `limit` states. Given a pattern's number of states,
    /// `most_combinations` limits the combinations of lookaheads that may be undecided at once.
    pub fn new(
        alphabet: Alphabet,
        limit: usize,
        most_combinations: &'l dyn Fn(usize) -> usize,
        meter: Meter<'l>,
    ) -> Self {
        Self {
            thompson: Thompson::new(alphabet, limit, meter),
            most_combinations,
            word: None,
        }
    }

    /// Adds a part for `pattern`, followed by one for each condition at its end.
    pub fn add(&mut self, pattern: &Pattern) -> Result<PartId, TooLarge> {
        // An assertion may decide what a group captures. Folding turns the assertion into a
        // condition, so that a stream waits for the text that decides it.
        if pattern.lookaheads() == Lookaheads::Within
            || self.thompson.needs_tags(pattern) && pattern.asserts_within()
        {
            return self.add_folded(pattern);
        }
        let part = self.thompson.rule(pattern)?;
        for (before, test, _) in std::mem::take(&mut self.thompson.deferred) {
            let condition = Some(self.condition(&test)?);
            self.thompson.out.accept(before, Exit { part, condition });
        }
        Ok(part)
    }

    /// Adds a part for a pattern without lookaheads, and gives its fragments, each after those
    /// within it.
    pub fn add_in_fragments(&mut self, pattern: &Pattern) -> Result<Vec<Fragment>, TooLarge> {
        debug_assert_eq!(pattern.lookaheads(), Lookaheads::None);
        self.thompson.fragments = Some(Vec::new());
        let added = self.add(pattern);
        let fragments = self.thompson.fragments.take();
        added.map(|_| fragments.unwrap_or_default())
    }

    /// Whether a part can match something other than valid UTF-8.
    pub fn breaks_utf8(&self, part: PartId) -> bool {
        self.thompson.saw_raw_byte && !self.nfa().keeps_to_utf8(part)
    }

    /// The groups of a part that keeps to UTF-8 which can start or end within a character.
    pub fn groups_within_characters(&self, part: PartId) -> Vec<usize> {
        match self.thompson.saw_raw_byte {
            true => self.nfa().groups_within_characters(part),
            false => Vec::new(),
        }
    }

    /// The NFA so far.
    pub fn nfa(&self) -> &Nfa {
        &self.thompson.out.nfa
    }

    /// The NFA.
    pub fn finish(self) -> Nfa {
        self.thompson.out.nfa
    }

    fn add_folded(&mut self, pattern: &Pattern) -> Result<PartId, TooLarge> {
        let mut unfolded = self.unfolded(pattern)?;
        if pattern.lookaheads() == Lookaheads::AtEnd {
            unfolded.leave_word_edges_at_exits();
        }
        let limit = (self.most_combinations)(unfolded.nfa.states.len());
        let (part, exit_word_edges) = fold(&unfolded, &mut self.thompson.out, limit)?;
        for (edge, state) in exit_word_edges {
            let word = self.word()?;
            let condition = Some(Condition::WordEdge { word, edge });
            self.thompson.out.accept(state, Exit { part, condition });
        }
        Ok(part)
    }

    /// Builds a pattern in an NFA of its own, with each lookahead where it is written.
    fn unfolded(&mut self, pattern: &Pattern) -> Result<Unfolded, TooLarge> {
        let own = self.thompson.out.empty_copy();
        let outer = (
            std::mem::replace(&mut self.thompson.out, own),
            self.word.take(),
        );
        let (mut tests, mut known) = (HashMap::new(), HashMap::new());
        let built = self.thompson.rule(pattern).and_then(|_| {
            while let Some((before, test, after)) = self.thompson.deferred.pop() {
                // The copies of a lookahead in `(…){n}` share one part, so that their runs can
                // merge.
                let address = std::ptr::from_ref(test.node());
                let condition = match known.get(&address) {
                    Some(&condition) => condition,
                    None => self.condition(&test)?,
                };
                known.insert(address, condition);
                tests.insert(before, condition);
                self.thompson.out.state(before).epsilons.push(after);
            }
            Ok(())
        });
        let nfa = std::mem::replace(&mut self.thompson.out, outer.0).nfa;
        let word = std::mem::replace(&mut self.word, outer.1);
        built.map(|()| Unfolded {
            nfa,
            tests,
            word,
            exit_word_edges: HashMap::new(),
        })
    }

    fn condition(&mut self, test: &Pattern) -> Result<Condition, TooLarge> {
        Ok(match *test.node() {
            Node::Lookahead { ref body, negated } => Condition::Lookahead {
                body: self.thompson.condition(body)?,
                negated,
            },
            Node::WordEdge(edge) => Condition::WordEdge {
                word: self.word()?,
                edge,
            },
            _ => unreachable!("only conditions are deferred"),
        })
    }

    fn word(&mut self) -> Result<PartId, TooLarge> {
        if let Some(word) = self.word {
            return Ok(word);
        }
        let pattern = Pattern::new(Node::Class(Class::word().clone()), 0..0);
        let word = self.thompson.condition(&pattern)?;
        Ok(*self.word.insert(word))
    }
}
