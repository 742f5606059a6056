//! The arguments for writing tokens to columns.

use crate::columns::Columns;
use crate::engine::Engine;
use crate::exact::Memo;
use crate::lanes::Batch;

/// What a cursor lexes, and where its tokens go.
pub(crate) struct Writing<'a> {
    pub engine: &'a Engine<'a>,
    pub input: &'a [u8],
    pub memo: &'a mut dyn Memo,
    pub batch: &'a mut Batch,
    pub columns: &'a mut Columns,
}
