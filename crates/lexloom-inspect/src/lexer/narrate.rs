//! A trace in words.

use lexloom_dfa::DfaStateId;
use lexloom_diagnostic::{braces, counted, quote_text};
use lexloom_engine::Cause;
use lexloom_grammar::Extent;
use lexloom_render::{Document, Stage, Table};
use serde_json::{Value, json};

use super::lexeme::DescribeLexeme;
use super::sentences;
use super::trace::{LongestMatch, MAX_STEPS, Step, Trace, TracedLexeme};

impl Trace<'_> {
    pub fn narrate(&self, stage: Stage, document: &mut Document) {
        let mut overview = Table::new(
            "Tokens",
            &["bytes", "kind", "mode", "text", "groups", "message", "note"],
        );
        for TracedLexeme { lexeme, mode, .. } in &self.lexemes {
            let mode = self.lexer.mode_to_name(*mode).unwrap_or_default();
            overview.row([
                lexeme.span_text(),
                lexeme.name().to_owned(),
                mode.to_owned(),
                quote_text(&self.text[lexeme.span.clone()]),
                lexeme.describe_groups(self.text),
                lexeme.message(),
                lexeme.note(),
            ]);
        }
        document.table(overview.without_empty_columns());
        self.lexer.write_if_merged(document);
        // Neither the fused table nor a tagged DFA has a state for each step of a scan.
        let stage = match stage {
            Stage::Nfa if !self.lexer.stages.subsets.is_merged() => stage,
            Stage::Dfa | Stage::Minimal => stage,
            Stage::Nfa | Stage::Tables | Stage::Groups => {
                document.say("The states below are those of the minimal DFA.", &[]);
                Stage::Minimal
            }
        };
        let mut is_cut_short = false;
        for traced in &self.lexemes {
            let title = format!("{} at {}", traced.lexeme.name(), traced.lexeme.span_text());
            if self.is_eof(traced) {
                document.heading(&title);
                document.say(&self.eof_verdict(traced), &[]);
            } else if traced.is_added {
                document.heading(&title);
                document.say(self.layout_verdict(traced), &[]);
            } else if traced.steps.is_empty() {
                is_cut_short = true;
            } else {
                document.heading(&title);
                document.table(self.steps(traced, stage, &title));
                document.say(&self.verdict(traced), &[]);
            }
        }
        if is_cut_short {
            document.say(
                &format!("The steps after the first {MAX_STEPS} are left out."),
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

    fn steps(&self, traced: &TracedLexeme<'_>, stage: Stage, title: &str) -> Table {
        let mut table = Table::new(title, &["at", "reads", "state", "last accept", "note"]);
        let mut last = String::new();
        for step in &traced.steps {
            if let Some(accept) = step.holding_accepts().next() {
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
        let stop = scan_end(traced);
        let reads = if stop < self.text.len() {
            quote_text(&self.text[self.lexer.symbol_span(self.text, stop)])
        } else {
            "end".to_owned()
        };
        table.row([stop.to_string(), reads, "-".to_owned(), last, String::new()]);
        table.without_empty_columns()
    }

    /// The result of each condition that a step tested, up to the first accept that holds.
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
            Some(sentences::condition_result(&name, &demand, *holds))
        });
        let cut = step.cut.map(|state| {
            format!(
                "a lazy rule cuts to state {}",
                self.state_name(state, stage)
            )
        });
        let is_ignored = step.ignores_accepts && step.accepts.iter().any(|&(_, holds)| holds);
        let ignored = is_ignored.then(|| sentences::EMPTY_MATCH_IGNORED.to_owned());
        tests
            .chain(ignored)
            .chain(cut)
            .collect::<Vec<_>>()
            .join("; ")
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
            Stage::Minimal | Stage::Tables | Stage::Groups => stages.minimal.merged_into
                [state.index()]
            .map_or("-".to_owned(), |id| id.0.to_string()),
        }
    }

    fn eof_verdict(&self, traced: &TracedLexeme<'_>) -> String {
        let mode = &self.lexer.grammar.modes[traced.mode.0];
        let result = match traced.lexeme.cause {
            Some(cause) => Err(quoted(cause)),
            None => Ok(traced.lexeme.name()),
        };
        sentences::end_of_input(mode.eof.map(|_| mode.name.as_str()), result)
    }

    fn layout_verdict(&self, TracedLexeme { lexeme, .. }: &TracedLexeme<'_>) -> &'static str {
        let mut names = self.lexer.layout_names().into_iter().flatten();
        match names.position(|name| lexeme.kind == Some(name)) {
            Some(0) => sentences::ENDS_LAST_LINE,
            Some(1) => sentences::OPENS_BLOCK,
            Some(_) if lexeme.span.start == self.text.len() => sentences::CLOSES_LAST_BLOCK,
            Some(_) => sentences::CLOSES_BLOCK,
            None => sentences::MISALIGNED,
        }
    }

    fn verdict(&self, traced: &TracedLexeme<'_>) -> String {
        let lexer = self.lexer;
        let in_mode = lexer.mode_to_name(traced.mode).map(sentences::in_mode);
        let in_mode = in_mode.unwrap_or_default();
        let Some(longest @ &LongestMatch { rule, end, .. }) = traced.longest.as_ref() else {
            return sentences::unmatched(&traced.lexeme.span_text(), &in_mode);
        };
        let mut verdict = Vec::new();
        if scan_end(traced) > end {
            let distance = counted(scan_end(traced) - end, "byte");
            verdict.push(sentences::goes_back(&distance, end));
        }
        let subject = sentences::subject(lexer, rule);
        verdict.push(match end == traced.lexeme.span.start {
            true => sentences::empty_match(&subject, &in_mode),
            false => sentences::longest_match(&subject, &in_mode),
        });
        for &loser in &longest.losers {
            let reason = lexer.reason(rule, loser);
            verdict.push(sentences::beats(&lexer.rule_title(loser), &reason));
        }
        verdict.extend(self.consequences(traced, longest));
        verdict.join(" ")
    }

    /// What follows from a match, in sentences.
    fn consequences(
        &self,
        traced: &TracedLexeme<'_>,
        longest: &LongestMatch,
    ) -> impl Iterator<Item = String> {
        let lexeme = &traced.lexeme;
        let groups = lexeme.describe_groups(self.text);
        let groups = (!groups.is_empty()).then(|| sentences::groups(&groups));
        let closer = self.closer(traced, longest).map(|closer| {
            let closer = sentences::closer(self.extent(longest), &quote_text(&closer));
            match self.is_unclosed(traced, longest) {
                true => sentences::unclosed(&closer, "the rest of the input"),
                false => sentences::closed(&closer, &lexeme.span.end.to_string()),
            }
        });
        let yields = self.lexer.grammar.rules[longest.rule.0].yields;
        let outcome = match lexeme.cause {
            Some(Cause::TooDeep) => Some(sentences::too_deep("`mode_depth`")),
            Some(cause @ Cause::Failed(_)) => Some(sentences::fails(&quoted(cause))),
            _ if lexeme.is_trivia => Some(sentences::IS_TRIVIA.to_owned()),
            _ if lexeme.is_skip() && self.lexer.grammar.is_newline(yields) => {
                Some(sentences::ENDS_BLANK_LINE.to_owned())
            }
            _ => None,
        };
        let changes = self.changes_made(traced, longest);
        let changes = changes.as_deref().map(sentences::mode_changes);
        [groups, closer, outcome, changes].into_iter().flatten()
    }

    fn closer(&self, traced: &TracedLexeme<'_>, longest: &LongestMatch) -> Option<Vec<u8>> {
        let opener = traced.lexeme.span.start..longest.end;
        let compiled = self.lexer.compiled();
        let mut closing = compiled.closer(&longest.accept, self.text, opener)?;
        Some(closing.split_off(self.extent(longest).lead().len()))
    }

    fn extent(&self, longest: &LongestMatch) -> Extent {
        let until = &self.lexer.grammar.rules[longest.rule.0].until;
        until.as_ref().map_or(Extent::Anywhere, |it| it.extent)
    }

    fn is_unclosed(&self, traced: &TracedLexeme<'_>, longest: &LongestMatch) -> bool {
        self.lexer.grammar.rules[longest.rule.0].has_closer() && !traced.is_closed
    }

    fn changes_made(&self, traced: &TracedLexeme<'_>, longest: &LongestMatch) -> Option<String> {
        let is_refused =
            self.is_unclosed(traced, longest) || traced.lexeme.cause == Some(Cause::TooDeep);
        self.lexer
            .mode_changes(longest.rule)
            .filter(|_| !is_refused)
    }

    fn json(&self, traced: &TracedLexeme<'_>, stage: Stage) -> Value {
        let (lexer, grammar) = (self.lexer, self.lexer.grammar);
        let steps = traced.steps.iter().map(|step| {
            json!({
                "end": step.read.end,
                "state": self.state_name(step.state, stage),
                "accepts": step.holding_accepts().next().map(|accept| lexer.part_name(accept.part)),
                "cut": step.cut.map(|state| self.state_name(state, stage)),
            })
        });
        let longest = traced.longest.as_ref();
        let beats = longest.iter().flat_map(|longest| {
            longest.losers.iter().map(|&loser| json!({"rule": grammar.rule_name(loser), "because": lexer.reason(longest.rule, loser)}))
        });
        let mut data = traced.lexeme.json(self.text);
        data["mode"] = json!(grammar.modes[traced.mode.0].name);
        data["steps"] = steps.collect();
        data["beats"] = beats.collect();
        data["then"] = json!(longest.and_then(|longest| self.changes_made(traced, longest)));
        let closer = longest.and_then(|longest| self.closer(traced, longest));
        data["closer"] = json!(closer.as_deref().map(String::from_utf8_lossy));
        data["went_back"] =
            json!(longest.map_or(0, |longest| scan_end(traced).saturating_sub(longest.end)));
        data
    }
}

fn quoted(cause: Cause<'_>) -> String {
    quote_text(cause.to_string().as_bytes())
}

fn scan_end(traced: &TracedLexeme<'_>) -> usize {
    traced
        .steps
        .last()
        .map_or(traced.lexeme.span.end, |step| step.read.end)
}
