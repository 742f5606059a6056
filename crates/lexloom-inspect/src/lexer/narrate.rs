//! A trace in words.

use lexloom_compiler::quote_text;
use lexloom_dfa::DfaStateId;
use lexloom_grammar::{Matcher, RuleId};
use serde_json::{Value, json};

use super::trace::{MOST_STEPS, Step, Trace, Traced};
use crate::Stage;
use crate::document::{Document, Table, braces, count};

/// The longest match of a scan.
struct Best {
    rule: RuleId,
    end: usize,
    /// The other rules that match the same text.
    losers: Vec<RuleId>,
}

impl Trace<'_> {
    pub fn narrate(&self, stage: Stage, document: &mut Document) {
        let grammar = self.lexer.grammar;
        let mut overview = Table::new("Tokens", &["bytes", "kind", "mode", "text"]);
        for Traced { lexeme, mode, .. } in &self.lexemes {
            let mode = if grammar.modes.len() > 1 {
                grammar.modes[mode.0].name.clone()
            } else {
                String::new()
            };
            overview.row([
                lexeme.place(),
                lexeme.name().to_owned(),
                mode,
                quote_text(&self.text[lexeme.span.clone()]),
            ]);
        }
        document.table(overview.without_empty_columns());
        for traced in self
            .lexemes
            .iter()
            .filter(|traced| !traced.steps.is_empty())
        {
            let title = format!("{} at {}", traced.lexeme.name(), traced.lexeme.place());
            document.heading(&title);
            document.table(self.steps(traced, stage, &title));
            document.say(&self.verdict(traced), &[]);
        }
        if self
            .lexemes
            .iter()
            .any(|traced| traced.steps.is_empty() && !traced.lexeme.span.is_empty())
        {
            document.say(
                &format!("The steps after the first {MOST_STEPS} are left out."),
                &[],
            );
        }
        document.data["stage"] = stage.name().into();
        document.data["tokens"] = self
            .lexemes
            .iter()
            .map(|traced| self.json(traced, stage))
            .collect();
    }

    fn steps(&self, traced: &Traced<'_>, stage: Stage, title: &str) -> Table {
        let mut table = Table::new(title, &["at", "reads", "state", "last accept", "note"]);
        let mut last = String::new();
        for step in &traced.steps {
            if let Some(accept) = step.holding().next() {
                last = format!("{} to {}", self.lexer.part_name(accept.part), step.read.end);
            }
            let reads = if step.read.is_empty() {
                String::new()
            } else {
                quote_text(&self.text[step.read.clone()])
            };
            table.row([
                step.read.start.to_string(),
                reads,
                self.state_name(step.state, stage),
                last.clone(),
                self.note(step, stage),
            ]);
        }
        let stop = read_to(traced);
        let reads = if stop < self.text.len() {
            quote_text(&self.text[self.lexer.unit_at(self.text, stop)])
        } else {
            "end".to_owned()
        };
        table.row([stop.to_string(), reads, "-".to_owned(), last, String::new()]);
        table.without_empty_columns()
    }

    /// How the conditions of a step came out, as far as they mattered.
    fn note(&self, step: &Step, stage: Stage) -> String {
        let tried = step
            .accepts
            .iter()
            .position(|&(_, holds)| holds)
            .map_or(step.accepts.len(), |first| first + 1);
        let tests = step.accepts[..tried].iter().filter_map(|(accept, holds)| {
            let (name, demand) = (
                self.lexer.part_name(accept.part),
                self.lexer.demand(accept)?,
            );
            Some(format!(
                "{name} {demand}: {}",
                if *holds { "yes" } else { "no" }
            ))
        });
        let cut = step.cut.map(|state| {
            format!(
                "a lazy rule cuts to state {}",
                self.state_name(state, stage)
            )
        });
        tests.chain(cut).collect::<Vec<_>>().join("; ")
    }

    fn state_name(&self, state: DfaStateId, stage: Stage) -> String {
        let stages = self.lexer.stages;
        match stage {
            Stage::Nfa => braces(
                stages.subsets.sets[state.index()]
                    .iter()
                    .map(|id| id.0.to_string()),
            ),
            Stage::Dfa => state.0.to_string(),
            Stage::Minimal | Stage::Tables => stages.minimal.merged_into[state.index()]
                .map_or("-".to_owned(), |id| id.0.to_string()),
        }
    }

    fn best(&self, traced: &Traced<'_>) -> Option<Best> {
        traced.steps.iter().rev().find_map(|step| {
            let mut rules: Vec<RuleId> = step
                .holding()
                .map(|accept| self.lexer.rule_of(accept.part))
                .collect();
            rules.dedup();
            let (&rule, losers) = rules.split_first()?;
            Some(Best {
                rule,
                end: step.read.end,
                losers: losers.to_vec(),
            })
        })
    }

    fn verdict(&self, traced: &Traced<'_>) -> String {
        let (lexer, grammar) = (self.lexer, self.lexer.grammar);
        let Some(Best { rule, end, losers }) = self.best(traced) else {
            return format!(
                "No rule matches, so {} is unmatched.",
                traced.lexeme.place()
            );
        };
        let name = grammar.rules[rule.0]
            .kind
            .map_or("A skip rule", |_| grammar.rule_name(rule));
        let mut sentences = Vec::new();
        if read_to(traced) > end {
            sentences.push(format!(
                "Nothing longer matches, so the scanner goes back {}, to {end}.",
                count(read_to(traced) - end, "byte")
            ));
        }
        sentences.push(format!("{name} has the longest match."));
        for &loser in &losers {
            sentences.push(format!(
                "It beats {} on the same text, because {}.",
                grammar.rule_name(loser),
                lexer.reason(rule, loser)
            ));
        }
        let is_nested = matches!(grammar.rules[rule.0].matcher, Matcher::Nested { .. });
        let as_unmatched = grammar
            .unmatched
            .is_some_and(|kind| traced.lexeme.kind == Some(&grammar.kinds[kind.0].name));
        match (is_nested, traced.lexeme.is_error || as_unmatched) {
            (true, true) => sentences.push(
                "That is an opener with no matching closer, so the rest of the input is unmatched."
                    .to_owned(),
            ),
            (true, false) => sentences.push(format!(
                "That is an opener, and its matching closer ends at {}.",
                traced.lexeme.span.end
            )),
            (false, true) => sentences
                .push("Its push would pass the limit `mode_depth`, which is an error.".to_owned()),
            (false, false) => {}
        }
        sentences.extend(
            lexer
                .mode_change(rule)
                .filter(|_| !traced.lexeme.is_error)
                .map(|change| format!("Then: {change}.")),
        );
        sentences.join(" ")
    }

    fn json(&self, traced: &Traced<'_>, stage: Stage) -> Value {
        let (lexer, grammar) = (self.lexer, self.lexer.grammar);
        let steps = traced.steps.iter().map(|step| {
            json!({
                "end": step.read.end,
                "state": self.state_name(step.state, stage),
                "accepts": step.holding().next().map(|accept| lexer.part_name(accept.part)),
                "cut": step.cut.map(|state| self.state_name(state, stage)),
            })
        });
        let best = self.best(traced);
        let beats = best.iter().flat_map(|best| {
            best.losers.iter().map(|&loser| json!({"rule": grammar.rule_name(loser), "because": lexer.reason(best.rule, loser)}))
        });
        let mut data = traced.lexeme.json(self.text);
        data["mode"] = json!(grammar.modes[traced.mode.0].name);
        data["steps"] = steps.collect();
        data["beats"] = beats.collect();
        data["went_back"] = json!(best.map_or(0, |best| read_to(traced) - best.end));
        data
    }
}

fn read_to(traced: &Traced<'_>) -> usize {
    traced
        .steps
        .last()
        .map_or(traced.lexeme.span.end, |step| step.read.end)
}
