//! Where the sides may part ways, and the texts that might show it.

use lexloom_dfa::{Accept, Satisfied};
use lexloom_grammar::ModeId;

use super::Search;
use super::neighbours::ending_in;
use crate::groups::Sample;
use crate::probes::differ;

impl Search<'_> {
    /// Notes that the sides may part ways at a node, before any of `rests`, and tries it.
    pub(super) fn doubt(&mut self, index: usize, rests: &[Satisfied], cause: &'static str) {
        for rest in rests {
            let (rest, cause) = match rest {
                Satisfied::Never => continue,
                Satisfied::By(rest) => (rest.as_slice(), cause),
                Satisfied::Unknown => (&[][..], "their lookaheads are too large to compare"),
            };
            let length = self.nodes[index].length + self.length_of(rest);
            let text = [&self.text(index), rest].concat();
            let shows = self.try_text(&text);
            // Where only the text itself counts, what does not show on it needs a longer one.
            let unseen =
                !shows && self.nodes[index].pair.modes == [ModeId::MAIN; 2] && self.states_tell_all;
            self.lower_bound = self.lower_bound.min(length + usize::from(unseen));
            self.doubts.push((text, cause));
        }
    }

    /// Tries the node's own match with each side's closer, and each of `others` in its place.
    pub(super) fn try_matches(
        &mut self,
        index: usize,
        accepts: [Accept; 2],
        others: &[Sample],
        rests: &[Satisfied],
    ) {
        let text = self.text(index);
        let (earlier, own) = text.split_at(self.token_start(index));
        let others = others
            .iter()
            .filter_map(|(before, token)| Some((ending_in(*before, earlier)?, token.as_slice())));
        for (lead, token) in [(earlier.to_vec(), own)].into_iter().chain(others) {
            let text = [&lead, token].concat();
            let closers = (0..2)
                .filter_map(|side| {
                    self.lexers[side].closer(&accepts[side], &text, lead.len()..text.len())
                })
                .flat_map(|closer| {
                    let text = String::from_utf8_lossy(&closer);
                    [
                        closer.clone(),
                        closer.to_ascii_uppercase(),
                        closer.to_ascii_lowercase(),
                        text.to_uppercase().into_bytes(),
                        text.to_lowercase().into_bytes(),
                    ]
                });
            let closers: Vec<Vec<u8>> = [Vec::new()].into_iter().chain(closers).collect();
            for rest in rests {
                let Satisfied::By(rest) = rest else { continue };
                for closer in &closers {
                    self.try_text(&[text.as_slice(), rest, closer].concat());
                }
            }
        }
    }

    /// Whether the engines differ on a text. The first of the shortest such texts is kept.
    fn try_text(&mut self, text: &[u8]) -> bool {
        let (shows, length) = (differ(self.lexers, text), self.length_of(text));
        if shows && self.found.as_ref().is_none_or(|&(found, _)| length < found) {
            self.found = Some((length, text.to_vec()));
        }
        shows
    }
}
