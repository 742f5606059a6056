//! The entry point, and the named patterns that a grammar's rules share.

mod lower;

use std::collections::{HashMap, HashSet};

use crate::effort::{Meter, Spent};
use crate::error::Fault;
use crate::flags::Flags;
use crate::lazy::{Choice, Choices};
use crate::{
    Case, Class, Error, ErrorKind, Failure, Lookaheads, Node, Pattern, Span, Warning, WarningKind,
};

/// The units of work for a byte of a pattern's text, and for a fault or a warning.
const BYTE_COST: usize = 200;
const FAULT_COST: usize = 2_000;

/// Parses one regex with no named patterns, Unicode on.
pub fn parse(regex: &str, bounds: Bounds) -> Result<Pattern, Vec<Error>> {
    let mut parser = Parser::new(bounds, Meter::UNLIMITED);
    let text = Text::Regex {
        text: regex,
        unicode: true,
    };
    parser
        .parse(Source {
            text,
            ignore_case: false,
        })
        .map_err(|_| parser.take_errors())
}

/// The limits that a pattern's text must keep to.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The deepest nesting, counted as the `regex` crate counts it.
    pub nesting: usize,
    /// The largest repetition count.
    pub repetition: usize,
}

/// A pattern as written.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// Its text.
    pub text: Text<'a>,
    /// Whether it matches in any case.
    pub ignore_case: bool,
}

/// The forms a pattern is written in.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    /// A regular expression.
    Regex {
        /// The expression.
        text: &'a str,
        /// Whether the `u` flag starts on.
        unicode: bool,
    },
    /// A literal string.
    Chars(&'a str),
    /// A literal byte string.
    Bytes(&'a [u8]),
}

#[derive(Clone)]
struct Lowered {
    pattern: Pattern,
    /// The error to report if a rule starts with this pattern, because a Unicode word edge comes
    /// before its first character.
    leading_word_edge: Option<Fault>,
}

/// Parses patterns that may refer to named ones, and gathers every fault once.
pub struct Parser<'a> {
    bounds: Bounds,
    meter: Meter<'a>,
    definitions: Vec<(&'a str, Option<Source<'a>>)>,
    by_name: HashMap<&'a str, usize>,
    /// A named pattern takes on the flags of the place that uses it.
    lowered: HashMap<(usize, Flags), Option<Lowered>>,
    /// The definitions being read, outermost first.
    open: Vec<usize>,
    errors: Vec<Error>,
    seen_errors: HashSet<Error>,
    choices: Choices,
    last_choices: Vec<Choice>,
    warnings: Vec<Warning>,
    seen_warnings: HashSet<Warning>,
}

impl<'a> Parser<'a> {
    /// A parser with no named patterns.
    pub fn new(bounds: Bounds, meter: Meter<'a>) -> Self {
        Self {
            bounds,
            meter,
            definitions: Vec::new(),
            by_name: HashMap::new(),
            lowered: HashMap::new(),
            open: Vec::new(),
            errors: Vec::new(),
            seen_errors: HashSet::new(),
            choices: Choices::default(),
            last_choices: Vec::new(),
            warnings: Vec::new(),
            seen_warnings: HashSet::new(),
        }
    }

    /// Names a pattern; uses of one with no source fail without a further error.
    ///
    /// If the name is taken, the first meaning stays and its index is returned.
    pub fn define(&mut self, name: &'a str, source: Option<Source<'a>>) -> Option<usize> {
        let index = self.definitions.len();
        self.definitions.push((name, source));
        Some(*self.by_name.entry(name).or_insert(index)).filter(|&first| first != index)
    }

    /// Finds the faults of the named pattern with this index, used or not.
    pub fn check_definition(&mut self, index: usize) -> Result<(), Spent> {
        Failure::recover(self.definition(index, Flags::default(), 0))?;
        Ok(())
    }

    /// Parses a rule's pattern. Its faults are kept for [`Self::take_errors`].
    pub fn parse(&mut self, source: Source<'_>) -> Result<Pattern, Failure> {
        let Lowered {
            pattern,
            leading_word_edge,
        } = self.source(source, Flags::default(), 0)?;
        if let Some((fault, span)) = leading_word_edge {
            return self.report(fault, span);
        }
        if let (Some(angle), Lookaheads::Within) = (pattern.angle(), pattern.lookaheads()) {
            self.warn(self.warning(WarningKind::InnerAngle(angle), pattern.span()))?;
        }
        let (idle, last_choices) = self.choices.at_end_of(&pattern, self.meter)?;
        idle.into_iter()
            .try_for_each(|warning| self.warn(warning))?;
        self.last_choices = last_choices;
        Ok(pattern)
    }

    /// If the last pattern parsed is lazy, gives the alternations after which it may end. In those,
    /// the first alternative that matches is final.
    pub fn take_last_choices(&mut self) -> Vec<Choice> {
        std::mem::take(&mut self.last_choices)
    }

    /// The faults found since the last call.
    pub fn take_errors(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.errors)
    }

    /// The warnings found since the last call. A warning about a named pattern is given only once.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }

    /// A warning about the text that is being read.
    fn warning(&self, kind: WarningKind, span: Span) -> Warning {
        Warning {
            kind,
            span,
            definition: self.open.last().copied(),
        }
    }

    fn warn(&mut self, warning: Warning) -> Result<(), Spent> {
        self.meter.spend(FAULT_COST)?;
        if warning.definition.is_none() || self.seen_warnings.insert(warning.clone()) {
            self.warnings.push(warning);
        }
        Ok(())
    }

    fn report<T>(&mut self, kind: ErrorKind, span: Span) -> Result<T, Failure> {
        self.meter.spend(FAULT_COST)?;
        let error = Error {
            kind,
            span,
            definition: self.open.last().copied(),
        };
        if error.definition.is_none() || self.seen_errors.insert(error.clone()) {
            self.errors.push(error);
        }
        Err(Failure::Faulty)
    }

    /// What `(?&name)`, written at `span` and `depth` levels down, stands for.
    fn named(
        &mut self,
        name: &str,
        span: Span,
        flags: Flags,
        depth: usize,
    ) -> Result<Lowered, Failure> {
        let Some(&index) = self.by_name.get(name) else {
            return self.report(ErrorKind::UnknownName(name.to_owned()), span);
        };
        if let Some(first) = self.open.iter().position(|&open| open == index) {
            let cycle = self.open[first..].iter().chain([&index]);
            let costs = cycle
                .clone()
                .map(|&step| 8 * self.definitions[step].0.len() + 64);
            self.meter.spend(costs.sum())?;
            let path = cycle
                .map(|&step| self.definitions[step].0.to_owned())
                .collect();
            return self.report(ErrorKind::CircularName(path), span);
        }
        let lowered = self.definition(index, flags, depth + 1)?;
        self.meter.spend(32 * lowered.pattern.names().len())?;
        if depth + lowered.pattern.height() > self.bounds.nesting {
            return self.report(ErrorKind::TooDeep(self.bounds.nesting), span);
        }
        Ok(Lowered {
            pattern: lowered.pattern.at(span.clone()),
            leading_word_edge: lowered.leading_word_edge.map(|(fault, _)| (fault, span)),
        })
    }

    fn definition(&mut self, index: usize, flags: Flags, depth: usize) -> Result<Lowered, Failure> {
        let flags = Flags {
            unicode: false,
            ..flags
        };
        if let Some(known) = self.lowered.get(&(index, flags)) {
            return known.clone().ok_or(Failure::Faulty);
        }
        let source = self.definitions[index].1.ok_or(Failure::Faulty)?;
        self.open.push(index);
        let lowered = self.source(source, flags, depth);
        self.open.pop();
        let lowered = Failure::recover(lowered)?;
        if lowered.is_none() {
            // Reported once, not again under other flags.
            self.definitions[index].1 = None;
        }
        self.lowered.insert((index, flags), lowered.clone());
        lowered.ok_or(Failure::Faulty)
    }

    fn source(
        &mut self,
        source: Source<'_>,
        outer: Flags,
        depth: usize,
    ) -> Result<Lowered, Failure> {
        let length = match source.text {
            Text::Regex { text, .. } | Text::Chars(text) => text.len(),
            Text::Bytes(bytes) => bytes.len(),
        };
        self.meter.spend(BYTE_COST.saturating_mul(length + 1))?;
        let ignore_case = outer.ignore_case || source.ignore_case;
        let classes: Vec<Class> = match source.text {
            Text::Regex { text, unicode } => {
                let flags = Flags {
                    ignore_case,
                    unicode,
                    ..outer
                };
                return self.regex(text, flags, depth);
            }
            Text::Chars(text) => text
                .chars()
                .map(|c| Class::of_literal_char(c, ignore_case))
                .collect(),
            Text::Bytes(bytes) => bytes
                .iter()
                .map(|&byte| Class::of_literal_byte(byte, ignore_case))
                .collect(),
        };
        let case = Case::new(ignore_case, matches!(source.text, Text::Chars(_)));
        let parts = classes
            .into_iter()
            .map(|class| Pattern::new(Node::Class(class), 0..0).in_case(case));
        Ok(Lowered {
            pattern: Pattern::concat(parts.collect(), 0..0),
            leading_word_edge: None,
        })
    }
}
