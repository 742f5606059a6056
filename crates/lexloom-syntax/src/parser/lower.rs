//! From `regex-syntax`'s AST to a [`Pattern`].

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::{Lowered, Parser};
use crate::effort::Spent;
use crate::extensions::{self, Extended};
use crate::flags::Flags;
use crate::span::span_of;
use crate::{
    Angle, Case, Class, ErrorKind, Failure, Look, Node, Pattern, Repeat, Span, Unit, WarningKind,
    WordEdge, class_cost, posix,
};

impl Parser<'_> {
    pub(super) fn regex(
        &mut self,
        text: &str,
        flags: Flags,
        depth: usize,
    ) -> Result<Lowered, Failure> {
        let nesting = self.bounds.nesting;
        let source = match extensions::parse(text, nesting, false, self.meter)? {
            Ok(source) => source,
            Err((kind, span)) => return self.report(kind, span),
        };
        // Text that would be faulty under `(?x)`, such as `[ ]`, cannot have been written for it.
        let text_to_check_for_spaces = flags.ignore_whitespace
            && text.contains(is_dropped_by_x)
            && extensions::parse(text, nesting, true, self.meter)?.is_ok();
        let mut lowering = Lowering {
            parser: self,
            source: &source,
            flags,
            text_to_check_for_spaces: text_to_check_for_spaces.then_some(text),
        };
        lowering.lower(&source.ast, depth)
    }
}

struct Lowering<'p, 'a> {
    parser: &'p mut Parser<'a>,
    source: &'p Extended,
    flags: Flags,
    /// The text of a named pattern that is used under `(?x)`. It becomes `None` after one warning.
    text_to_check_for_spaces: Option<&'p str>,
}

impl Lowering<'_, '_> {
    fn lower(&mut self, ast: &Ast, depth: usize) -> Result<Lowered, Failure> {
        let span = span_of(ast.span());
        if depth > self.parser.bounds.nesting {
            return self
                .parser
                .report(ErrorKind::TooDeep(self.parser.bounds.nesting), span);
        }
        match ast {
            Ast::Empty(_) => Ok(plain(Node::Empty, span)),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Ok(plain(Node::Empty, span))
            }
            Ast::Assertion(assertion) => Ok(self.assertion(&assertion.kind, span)),
            Ast::Repetition(repetition) => self.repetition(repetition, depth),
            Ast::Group(group) => self.group(group, depth),
            Ast::Alternation(alternation) => self.alternation(&alternation.asts, span, depth),
            Ast::Concat(concat) => self.concat(&concat.asts, span, depth),
            Ast::ClassUnicode(_) if self.source.names.contains_key(&span.start) => self
                .parser
                .named(&self.source.names[&span.start], span, self.flags, depth),
            _ => {
                let class = self.class(ast, depth)?;
                if self.would_differ_under_x(span.clone(), &class, depth)? {
                    self.text_to_check_for_spaces = None;
                    let warning = self.parser.warning(WarningKind::KeptSpace, span.clone());
                    self.parser.warn(warning)?;
                }
                let pattern = Pattern::new(Node::Class(class), span);
                Ok(Lowered {
                    pattern: pattern.in_case(Case::new(self.flags.ignore_case, self.flags.unicode)),
                    leading_word_edge: None,
                })
            }
        }
    }

    /// Whether the character or class at `span` would mean something else if `(?x)` reached into
    /// the named pattern.
    fn would_differ_under_x(
        &mut self,
        span: Span,
        class: &Class,
        depth: usize,
    ) -> Result<bool, Spent> {
        let written = match self.text_to_check_for_spaces {
            Some(text) if self.flags.ignore_whitespace => &text[span],
            _ => return Ok(false),
        };
        if !written.contains(is_dropped_by_x) {
            return Ok(false);
        }
        let (nesting, meter) = (self.parser.bounds.nesting, self.parser.meter);
        let Ok(source) = extensions::parse(written, nesting, true, meter)? else {
            return Ok(true);
        };
        let mut under_x = Lowering {
            parser: self.parser,
            source: &source,
            flags: self.flags,
            text_to_check_for_spaces: None,
        };
        let other = Failure::recover(under_x.lower(&source.ast, depth))?;
        let is_same =
            |other: Lowered| matches!(other.pattern.node(), Node::Class(it) if it == class);
        Ok(!other.is_some_and(is_same))
    }

    fn class(&mut self, ast: &Ast, depth: usize) -> Result<Class, Failure> {
        if let Err((kind, span)) = posix::check(ast) {
            return self.parser.report(kind, span);
        }
        let with_members;
        let ast = match ast {
            Ast::ClassBracketed(class) if !self.source.names.is_empty() => {
                let mut class = (**class).clone();
                self.insert_into_set(&mut class.kind, depth + 1)?;
                with_members = Ast::class_bracketed(class);
                &with_members
            }
            _ => ast,
        };
        let folds_case = self.flags.ignore_case && self.flags.unicode;
        let cost = class_cost::of_class(ast, folds_case);
        self.parser.meter.spend(cost)?;
        // The text would only be copied into each error.
        match self.flags.translator().translate("", ast) {
            Ok(hir) => Ok(Class::of_hir(&hir)),
            Err(error) => self.parser.report(
                ErrorKind::Syntax(error.kind().to_string()),
                span_of(error.span()),
            ),
        }
    }

    fn assertion(&self, kind: &ast::AssertionKind, span: Span) -> Lowered {
        use ast::AssertionKind::*;
        let Flags {
            multi_line,
            crlf,
            unicode,
            ..
        } = self.flags;
        let look = match kind {
            StartLine if multi_line && crlf => Look::CrlfLineStart,
            EndLine if multi_line && crlf => Look::CrlfLineEnd,
            StartLine if multi_line => Look::LineStart,
            EndLine if multi_line => Look::LineEnd,
            StartLine | StartText => Look::InputStart,
            EndLine | EndText => Look::InputEnd,
            WordBoundary => Look::AsciiWord(WordEdge::Boundary),
            NotWordBoundary => Look::AsciiWord(WordEdge::NotBoundary),
            WordBoundaryStart | WordBoundaryStartAngle => Look::AsciiWord(WordEdge::Start),
            WordBoundaryEnd | WordBoundaryEndAngle => Look::AsciiWord(WordEdge::End),
            WordBoundaryStartHalf => Look::AsciiWord(WordEdge::StartHalf),
            WordBoundaryEndHalf => Look::AsciiWord(WordEdge::EndHalf),
        };
        let angle = match kind {
            WordBoundaryStartAngle => Some(Angle::Open),
            WordBoundaryEndAngle => Some(Angle::Close),
            _ => None,
        };
        let (node, misplaced) = match look {
            Look::AsciiWord(edge) if unicode => {
                let fault = angle.map_or(
                    ErrorKind::MisplacedWordEdge(edge),
                    ErrorKind::MisplacedAngle,
                );
                (Node::WordEdge(edge), Some(fault))
            }
            _ => (Node::Look(look), None),
        };
        Lowered {
            pattern: Pattern::new(node, span.clone()).written_as(angle),
            leading_word_edge: misplaced.map(|fault| (fault, span)),
        }
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        depth: usize,
    ) -> Result<Lowered, Failure> {
        use ast::{RepetitionKind::*, RepetitionRange::*};
        let (min, max) = match repetition.op.kind {
            ZeroOrOne => (0, Some(1)),
            ZeroOrMore => (0, None),
            OneOrMore => (1, None),
            Range(Exactly(count)) => (count, Some(count)),
            Range(AtLeast(min)) => (min, None),
            Range(Bounded(min, max)) => (min, Some(max)),
        };
        let greedy = repetition.greedy != self.flags.swap_greed;
        let body = Failure::recover(self.lower(&repetition.ast, depth + 1))?;
        let (count, limit) = (max.unwrap_or(min), self.parser.bounds.repetition);
        if count as usize > limit.max(1) {
            let kind = ErrorKind::TooManyRepeats { count, limit };
            return self.parser.report(kind, span_of(&repetition.op.span));
        }
        let Lowered {
            pattern: body,
            leading_word_edge,
        } = body.ok_or(Failure::Faulty)?;
        let repeat = Repeat {
            body,
            min,
            max,
            greedy,
        };
        let pattern = Pattern::new(Node::Repeat(repeat), span_of(&repetition.span));
        if !greedy && max != Some(min) {
            let by_flag = self.flags.swap_greed;
            let kind = WarningKind::IdleLazy {
                is_followed: false,
                min,
                by_flag,
            };
            let warning = self.parser.warning(kind, span_of(&repetition.op.span));
            self.parser.choices.add(&pattern, warning);
        }
        Ok(Lowered {
            pattern,
            leading_word_edge,
        })
    }

    fn group(&mut self, group: &ast::Group, depth: usize) -> Result<Lowered, Failure> {
        let span = span_of(&group.span);
        let outer = self.flags;
        if let Some(flags) = group.flags() {
            self.flags.apply(flags);
        }
        let lowered = self.lower(&group.ast, depth + 1);
        self.flags = outer;
        let Lowered {
            pattern,
            leading_word_edge,
        } = lowered?;
        let pattern = match (&group.kind, self.source.lookaheads.get(&span.start)) {
            (ast::GroupKind::CaptureName { name, .. }, _) => {
                pattern.captured_as(self.source.group_name(name))
            }
            (_, Some(_)) if pattern.has_groups() => {
                return self.parser.report(ErrorKind::GroupInLookahead, span);
            }
            (_, Some(&negated)) => {
                let body = pattern;
                Pattern::new(Node::Lookahead { body, negated }, span)
            }
            (_, None) => pattern,
        };
        Ok(Lowered {
            pattern,
            leading_word_edge,
        })
    }

    fn alternation(&mut self, asts: &[Ast], span: Span, depth: usize) -> Result<Lowered, Failure> {
        let mut branches = Vec::new();
        let mut leading_word_edge = None;
        for ast in asts {
            if let Some(branch) = Failure::recover(self.lower(ast, depth + 1))? {
                branches.push(branch.pattern);
                leading_word_edge = leading_word_edge.or(branch.leading_word_edge);
            }
        }
        if branches.len() < asts.len() {
            return Err(Failure::Faulty);
        }
        let pattern = Pattern::new(Node::Alternation(branches), span.clone());
        let warning = self.parser.warning(WarningKind::CutOffAlternative, span);
        self.parser.choices.add(&pattern, warning);
        Ok(Lowered {
            pattern,
            leading_word_edge,
        })
    }

    fn concat(&mut self, asts: &[Ast], span: Span, depth: usize) -> Result<Lowered, Failure> {
        let mut parts = Vec::new();
        let (mut leading_word_edge, mut is_at_start, mut is_sound) = (None, true, true);
        for ast in asts {
            match Failure::recover(self.lower(ast, depth + 1))? {
                _ if matches!(ast, Ast::Flags(_)) => {}
                Some(part) => {
                    leading_word_edge =
                        leading_word_edge.or(part.leading_word_edge.filter(|_| is_at_start));
                    is_at_start &= part.pattern.weight() == 0;
                    parts.push(part.pattern);
                }
                None => is_sound = false,
            }
        }
        if !is_sound {
            return Err(Failure::Faulty);
        }
        let pattern = Pattern::concat(parts, span);
        Ok(Lowered {
            pattern,
            leading_word_edge,
        })
    }

    /// Replaces each `(?&name)` within brackets by the members of its class.
    fn insert_into_set(&mut self, set: &mut ClassSet, depth: usize) -> Result<(), Failure> {
        match set {
            ClassSet::Item(item) => self.insert_into_item(item, depth),
            ClassSet::BinaryOp(op) => {
                let left = Failure::recover(self.insert_into_set(&mut op.lhs, depth + 1))?;
                self.insert_into_set(&mut op.rhs, depth + 1)?;
                left.ok_or(Failure::Faulty)
            }
        }
    }

    fn insert_into_item(&mut self, item: &mut ClassSetItem, depth: usize) -> Result<(), Failure> {
        let place = *item.span();
        match item {
            ClassSetItem::Bracketed(inner) => self.insert_into_set(&mut inner.kind, depth + 1),
            ClassSetItem::Union(union) => {
                let mut outcome = Some(());
                for item in &mut union.items {
                    outcome =
                        Failure::recover(self.insert_into_item(item, depth + 1))?.and(outcome);
                }
                outcome.ok_or(Failure::Faulty)
            }
            ClassSetItem::Unicode(_) if self.source.names.contains_key(&place.start.offset) => {
                let name = &self.source.names[&place.start.offset];
                let named = self
                    .parser
                    .named(name, span_of(&place), self.flags, depth)?;
                match named.pattern.node() {
                    Node::Class(class) if !(class.unit() == Unit::Byte && self.flags.unicode) => {
                        let bytes = class.ranges().len() * size_of::<ClassSetItem>();
                        self.parser.meter.spend(bytes)?;
                        *item = members(class, place);
                        Ok(())
                    }
                    _ => self
                        .parser
                        .report(ErrorKind::NotAClass(name.clone()), span_of(&place)),
                }
            }
            _ => Ok(()),
        }
    }
}

fn plain(node: Node, span: Span) -> Lowered {
    Lowered {
        pattern: Pattern::new(node, span),
        leading_word_edge: None,
    }
}

fn is_dropped_by_x(character: char) -> bool {
    character.is_whitespace() || character == '#'
}

fn members(class: &Class, span: ast::Span) -> ClassSetItem {
    let kind = match class.unit() {
        Unit::Byte => ast::LiteralKind::HexFixed(ast::HexLiteralKind::X),
        Unit::Char => ast::LiteralKind::Verbatim,
    };
    let literal = |code| {
        Some(ast::Literal {
            span,
            kind: kind.clone(),
            c: char::from_u32(code)?,
        })
    };
    let ranges = class.ranges().iter().filter_map(|&(first, last)| {
        Some(ClassSetItem::Range(ast::ClassSetRange {
            span,
            start: literal(first)?,
            end: literal(last)?,
        }))
    });
    ClassSetItem::Union(ast::ClassSetUnion {
        span,
        items: ranges.collect(),
    })
}
