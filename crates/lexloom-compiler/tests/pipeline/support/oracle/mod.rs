//! What a grammar means, worked out rule by rule with regex-automata.

mod layout;
mod regex;
mod word_edge;

use std::ops::Range;

use super::built::{Detail, ERROR, Lexeme, SKIP, TOO_DEEP, UNCLOSED, is_dropped};
use super::spec::{EVERY_MODE, Ending, FAIL, Matcher, Rule, Spec, Then};
use layout::{Detailed, lay_out};
use regex::Regex;
pub use regex::WORD_EDGES;
use word_edge::is_word_edge;

pub struct Oracle<'a> {
    spec: &'a Spec,
    /// For each rule, its alternatives.
    rules: Vec<Vec<Branch>>,
    /// Bytes read for the current input.
    cost: usize,
    /// For each lexeme of the last input that is no skip.
    pub details: Vec<Detail>,
}

struct Branch {
    body: Regex,
    condition: Option<Condition>,
}

enum Condition {
    Lookahead(Box<Regex>, bool),
    WordEdge(&'static str),
}

impl Condition {
    fn holds(&mut self, input: &[u8], at: usize, cost: &mut usize) -> bool {
        match self {
            Self::WordEdge(edge) => is_word_edge(edge, input, at),
            Self::Lookahead(regex, negated) => regex.matches(input, at, cost) != *negated,
        }
    }
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self {
            spec,
            rules: spec.rules.iter().map(branches).collect(),
            cost: 0,
            details: Vec::new(),
        }
    }

    /// Tokens, skips and errors. `None` where going back makes this plain method too slow.
    ///
    /// Where lookaheads within a rule decide how far an error goes, the oracle knows only bounds.
    /// It then takes the end from `claimed`, if that is within them.
    pub fn lex(&mut self, input: &[u8], claimed: &[Lexeme<'_>]) -> Option<Vec<Lexeme<'a>>> {
        let (mut lexemes, eof) = self.lex_without_layout(input, claimed)?;
        if self.spec.layout {
            lexemes = lay_out(lexemes, input);
        }
        let (lexemes, details): (_, Vec<_>) = lexemes.into_iter().chain(eof).unzip();
        self.details = details.into_iter().flatten().collect();
        Some(lexemes)
    }

    /// The lexemes, and apart from them what the end of input gives.
    fn lex_without_layout(
        &mut self,
        input: &[u8],
        claimed: &[Lexeme<'_>],
    ) -> Option<(Vec<Detailed<'a>>, Option<Detailed<'a>>)> {
        let spec = self.spec;
        let error = if spec.unmatched { "Unknown" } else { ERROR };
        let (mut lexemes, mut at, mut modes) = (Vec::new(), 0, vec!["Main"]);
        self.cost = 0;
        loop {
            if self.cost > 20_000 + (20 + 4 * spec.rules.len()) * input.len() {
                return None;
            }
            let mode = modes[modes.len() - 1];
            let own_eof = spec.own_eofs.iter().find(|(own, _)| own == mode);
            let own_eof = own_eof
                .map(|(_, kind)| kind.as_str())
                .filter(|_| at == input.len());
            let found = self.longest_match(mode, input, at);
            let found =
                found.filter(|&(_, end)| own_eof.is_none() && (end > at || modes.len() > 1));
            let mut detail = Detail::default();
            let (name, end) = match found {
                None if at == input.len() => match own_eof.or(spec.eof.then_some("End")) {
                    Some(kind) => (kind, at),
                    None => return Some((lexemes, None)),
                },
                None => {
                    let later = claimed.partition_point(|(_, span)| span.end <= at);
                    let claim = claimed.get(later).map_or(0, |(_, span)| span.end);
                    (error, self.end_of_error(mode, input, at, claim))
                }
                Some((index, end)) => {
                    let rule = &spec.rules[index];
                    detail = self.groups(index, input, at..end);
                    let meant = rule.attempted.as_ref().or(rule.kind.as_ref());
                    detail.attempted = meant.and_then(|kind| spec.kind_index(kind));
                    match end_of_token(rule, &detail, &input[at..], end - at) {
                        None => {
                            detail.cause = Some(UNCLOSED.to_owned());
                            detail = Some(detail).filter(|_| !spec.unmatched).unwrap_or_default();
                            (error, input.len())
                        }
                        Some(length) if !self.change(&mut modes, rule) => (TOO_DEEP, at + length),
                        Some(length) => (rule.kind.as_deref().unwrap_or(SKIP), at + length),
                    }
                }
            };
            let is_failure = name.starts_with(FAIL);
            detail.cause = detail.cause.or(is_failure.then(|| name.to_owned()));
            let name = if is_failure { ERROR } else { name };
            detail.attempted = detail
                .attempted
                .filter(|_| [ERROR, TOO_DEEP].contains(&name));
            let lexeme = ((name, at..end), (!is_dropped(name)).then_some(detail));
            if found.is_none() && at == input.len() {
                return Some((lexemes, Some(lexeme)));
            }
            lexemes.extend((name != SKIP || end > at).then_some(lexeme));
            at = end;
        }
    }

    /// Makes a rule's changes to the remembered modes and the current one, unless they go too deep.
    fn change(&self, modes: &mut Vec<&'a str>, rule: &'a Rule) -> bool {
        let room = if crate::HAS_ALLOCATOR { usize::MAX } else { 64 };
        let limit = self.spec.mode_depth.unwrap_or(room);
        let mut changed = modes.split_off(modes.len().saturating_sub(rule.then.len() + 1));
        let before = changed.clone();
        let fits = rule.then.iter().all(|then| {
            match then {
                Then::Push(mode) => changed.push(mode),
                Then::Switch(mode) => *changed.last_mut().unwrap() = mode,
                Then::Pop if changed.len() > 1 => _ = changed.pop(),
                Then::Pop => {}
            }
            modes.len() + changed.len() - 1 <= limit
        });
        modes.extend(if fits { changed } else { before });
        fits
    }

    /// The groups of a rule's match: those of its first alternative that takes just this text.
    fn groups(&mut self, rule: usize, input: &[u8], span: Range<usize>) -> Detail {
        let (mut detail, mut found) = (Detail::default(), None);
        for Branch { body, .. } in &self.rules[rule] {
            detail
                .groups
                .extend(body.group_names().map(|name| (name.to_owned(), None)));
        }
        for Branch { body, condition } in &mut self.rules[rule] {
            if found.is_none()
                && !detail.groups.is_empty()
                && (condition.as_mut()).is_none_or(|it| it.holds(input, span.end, &mut 0))
            {
                found = body.groups(input, span.clone());
            }
        }
        detail.groups.extend(found.unwrap_or_default());
        detail
    }

    /// The winning rule at `start`, and the end of its match.
    pub fn longest_match(
        &mut self,
        mode: &str,
        input: &[u8],
        start: usize,
    ) -> Option<(usize, usize)> {
        let ends =
            active(self.spec, mode).filter_map(|rule| Some((rule, self.end(rule, input, start)?)));
        ends.min_by_key(|&(_, end)| std::cmp::Reverse(end))
    }

    /// The end of one rule's match.
    pub fn end(&mut self, rule: usize, input: &[u8], start: usize) -> Option<usize> {
        let lazy = matches!(
            self.spec.rules[rule].matcher,
            Matcher::Regex { lazy: true, .. }
        );
        let cost = &mut self.cost;
        let mut ends = self.rules[rule]
            .iter_mut()
            .filter_map(|Branch { body, condition }| {
                let mut ahead = 0;
                let mut holds = |end| {
                    condition
                        .as_mut()
                        .is_none_or(|it| it.holds(input, end, &mut ahead))
                };
                let end = if lazy {
                    body.preferred_end(input, start, cost, holds)
                } else {
                    body.ends(input, start, cost)
                        .into_iter()
                        .rfind(|&end| holds(end))
                };
                *cost += ahead;
                end
            });
        if lazy { ends.next() } else { ends.max() }
    }

    fn end_of_error(&mut self, mode: &str, input: &[u8], start: usize, claim: usize) -> usize {
        let (mut least, mut most) = (start + 1, start + 1);
        for rule in active(self.spec, mode) {
            for branch in &mut self.rules[rule] {
                let end = branch.body.end_of_beginning(input, start);
                most = most.max(end);
                if !self.spec.rules[rule].shortens_errors {
                    least = least.max(end);
                }
            }
        }
        let mut end = claim.clamp(least, most);
        while !self.spec.bytes
            && input
                .get(end)
                .is_some_and(|byte| (0x80..0xC0).contains(byte))
        {
            end += 1;
        }
        end
    }
}

fn active(spec: &Spec, mode: &str) -> impl Iterator<Item = usize> {
    let is_meant = move |own: &String| own == mode || own == EVERY_MODE;
    (0..spec.rules.len()).filter(move |&rule| spec.rules[rule].modes.iter().any(is_meant))
}

fn branches(rule: &Rule) -> Vec<Branch> {
    let regex = |text: &str| Regex::new(text, rule.ignore_case);
    let condition = |ending: &Ending| match ending {
        Ending::Lookahead { body, negated } => Condition::Lookahead(regex(body).into(), *negated),
        Ending::WordEdge(edge) => Condition::WordEdge(edge),
    };
    match &rule.matcher {
        Matcher::Literal(text) | Matcher::Nested { open: text, .. } => {
            let escaped: String = text
                .chars()
                .map(|c| format!("\\{}", &c.escape_unicode().to_string()[1..]))
                .collect();
            vec![Branch {
                body: regex(&escaped),
                condition: None,
            }]
        }
        Matcher::Regex { branches, .. } => branches
            .iter()
            .map(|branch| Branch {
                body: regex(&branch.body),
                condition: branch.ending.as_ref().map(condition),
            })
            .collect(),
    }
}

/// Where the first `wanted` in `text` ends.
pub fn end_of_first(wanted: &[u8], ignores_case: bool, text: &[u8]) -> Option<usize> {
    let is_alike = |own: &[u8]| own == wanted || ignores_case && folded(own) == folded(wanted);
    let lengths = wanted.len().div_ceil(3)..=3 * wanted.len();
    let ends_at = |end: usize| {
        let starts = lengths.clone().filter_map(|it| end.checked_sub(it));
        starts.map(|start| &text[start..end]).any(is_alike)
    };
    (0..=text.len()).find(|&end| ends_at(end))
}

/// Where the first line ends that starts at `from` or later, and is `wanted`.
fn end_of_line(wanted: &[u8], rule: &Rule, input: &[u8], from: usize) -> Option<usize> {
    let is_alike = |own: &[u8]| own == wanted || rule.ignore_case && folded(own) == folded(wanted);
    let mut end = 0;
    input
        .split_inclusive(|&byte| byte == b'\n')
        .find_map(|whole| {
            end += whole.len();
            let line = (whole.strip_suffix(b"\r\n").or(whole.strip_suffix(b"\n"))).unwrap_or(whole);
            let blanks = line
                .iter()
                .take_while(|it| rule.extent != "line " && b" \t".contains(it));
            let is_closer = (0..=blanks.count()).any(|skipped| is_alike(&line[skipped..]));
            (end - whole.len() >= from && is_closer).then(|| end - whole.len() + line.len())
        })
}

/// Enough of Unicode's simple case folding for the letters of these tests.
fn folded(text: &[u8]) -> Result<String, Vec<u8>> {
    let text = std::str::from_utf8(text).map_err(|_| text.to_ascii_lowercase())?;
    let lower = text.chars().flat_map(char::to_lowercase);
    Ok(lower
        .collect::<String>()
        .replace('ſ', "s")
        .replace('ς', "σ"))
}

/// Follows a rule from its match at the start of `input` to its closer. Where both delimiters of a
/// nested one match, the longer wins, then the closer.
fn end_of_token(rule: &Rule, detail: &Detail, input: &[u8], mut at: usize) -> Option<usize> {
    if let Some(written) = &rule.until {
        let pieces = written
            .split(['{', '}'])
            .enumerate()
            .map(|(index, piece)| match index % 2 {
                0 => piece.as_bytes(),
                _ => &input[detail.groups[piece].clone().unwrap_or(0..0)],
            });
        let closer = pieces.collect::<Vec<_>>().concat();
        if !rule.extent.is_empty() {
            return end_of_line(&closer, rule, input, at);
        }
        return end_of_first(&closer, rule.ignore_case, &input[at..]).map(|end| at + end);
    }
    let Matcher::Nested { open, close } = &rule.matcher else {
        return Some(at);
    };
    let mut depth = 1;
    while depth > 0 {
        let rest = input.get(at..).filter(|rest| !rest.is_empty())?;
        let length = |text: &str| {
            if rest.starts_with(text.as_bytes()) {
                text.len()
            } else {
                0
            }
        };
        (depth, at) = match (length(open), length(close)) {
            (0, 0) => (depth, at + 1),
            (open, close) if open > close => (depth + 1, at + open),
            (_, close) => (depth - 1, at + close),
        };
    }
    Some(at)
}
