//! The current token of a stream. Each `Lexeme` and `Reader` answers from these methods.

use core::ops::Range;

use lexloom_engine::{Buffer, Position};

use crate::generated::Tables;
use crate::input::Source;
use crate::state::State;

impl State {
    #[inline(always)]
    pub(crate) fn span_in(&self, buffer: &Buffer) -> Range<u64> {
        buffer.absolute(self.cursor.span())
    }

    #[inline(always)]
    pub(crate) fn slice_in<'b, S: Source + ?Sized>(&self, buffer: &'b Buffer) -> &'b S {
        S::__buffered(buffer).__part_or_empty(self.cursor.span())
    }

    pub(crate) fn group_in<'b, S: Source + ?Sized>(
        &self,
        tables: &Tables<'_>,
        buffer: &'b Buffer,
        name: &str,
    ) -> Option<&'b S> {
        S::__buffered(buffer).__get(self.group(tables, buffer.bytes(), name)?)
    }

    pub(crate) fn group_span_in(
        &self,
        tables: &Tables<'_>,
        buffer: &Buffer,
        name: &str,
    ) -> Option<Range<u64>> {
        Some(buffer.absolute(self.group(tables, buffer.bytes(), name)?))
    }

    #[inline]
    pub(crate) fn groups_in<'t, 'b>(
        &self,
        tables: &Tables<'t>,
        buffer: &'b Buffer,
    ) -> impl Iterator<Item = (&'t str, Option<Range<u64>>)> + use<'t, 'b> {
        self.named_groups(tables, buffer.bytes(), |span| buffer.absolute(span))
    }

    #[inline]
    pub(crate) fn start_position_in(&mut self, buffer: &Buffer) -> Position {
        self.start_position(buffer.bytes(), buffer.is_text())
    }

    #[inline]
    pub(crate) fn end_position_in(&mut self, buffer: &Buffer) -> Position {
        self.end_position(buffer.bytes(), buffer.is_text())
    }
}
