//! x86-64, where every CPU has SSE2.

use core::arch::asm;
use core::arch::x86_64::{__m128i, _mm_cmplt_epi8, _mm_movemask_epi8, _mm_set1_epi8};
use core::mem::transmute;

use super::avx::Avx2;
use super::cpu::{Cpu, Lexemes, Room, Work};
use super::portable::Portable;
use super::marks::{BLOCK, Marks};

/// The marks of a block's rows.
///
/// This is assembly for the sake of debug builds, where each intrinsic is a call and these forty would
/// take as long as the walk.
#[inline(always)]
pub(crate) fn marks(rows: &[u16; BLOCK], bails_end: u16) -> Marks {
    let (after_ending, reports, not_bails): (u64, u64, u64);
    // SAFETY: this is compiled only where SSE2 is enabled, and it reads only the 128 bytes of `rows`.
    unsafe {
        asm!(
            "movd {limit}, {bails_end:e}",
            "pshuflw {limit}, {limit}, 0",
            "punpcklqdq {limit}, {limit}",
            "pcmpeqw {low_byte}, {low_byte}",
            "psrlw {low_byte}, 8",
            "pxor {zero}, {zero}",
            // Sixteen rows at a time, the last first.
            ".irp offset, 96, 64, 32, 0",
            "movdqu {a}, [{rows} + \\offset]",
            "movdqu {b}, [{rows} + \\offset + 16]",
            // What an id lacks to the end of the bail rows is 0 or not, and packing keeps it so.
            "movdqa {lacks_a}, {limit}",
            "movdqa {lacks_b}, {limit}",
            "psubusw {lacks_a}, {a}",
            "psubusw {lacks_b}, {b}",
            "packsswb {lacks_a}, {lacks_b}",
            "pcmpeqb {lacks_a}, {zero}",
            "pmovmskb {bits:e}, {lacks_a}",
            "shl {not_bails}, 16",
            "or {not_bails}, {bits}",
            // Each of the two low bits of an id is shifted to the top of its byte in turn.
            "pand {a}, {low_byte}",
            "pand {b}, {low_byte}",
            "packuswb {a}, {b}",
            "psllw {a}, 6",
            "pmovmskb {bits:e}, {a}",
            "shl {reports}, 16",
            "or {reports}, {bits}",
            "paddb {a}, {a}",
            "pmovmskb {bits:e}, {a}",
            "shl {after_ending}, 16",
            "or {after_ending}, {bits}",
            ".endr",
            rows = in(reg) rows,
            bails_end = in(reg) bails_end as u32,
            after_ending = inout(reg) 0_u64 => after_ending,
            reports = inout(reg) 0_u64 => reports,
            not_bails = inout(reg) 0_u64 => not_bails,
            bits = out(reg) _,
            limit = out(xmm_reg) _,
            low_byte = out(xmm_reg) _,
            zero = out(xmm_reg) _,
            a = out(xmm_reg) _,
            b = out(xmm_reg) _,
            lacks_a = out(xmm_reg) _,
            lacks_b = out(xmm_reg) _,
            options(pure, readonly, nostack),
        );
    }
    Marks {
        after_ending,
        reports,
        bails: !not_bails,
    }
}

/// A bit for each byte that is `\r` or below, or beyond ASCII.
#[inline(always)]
pub(crate) fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
    // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
    unsafe {
        let bytes = transmute::<[u8; 16], __m128i>(*bytes);
        // The comparison is signed, so bytes beyond ASCII are less too.
        _mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(b'\r' as i8 + 1))) as u16
    }
}

#[derive(Clone, Copy)]
struct Sse2;

#[inline(never)]
pub(crate) fn with_best_cpu(work: impl Work) {
    match Avx2::detect() {
        Some(avx2) => avx2.run_best(work),
        None => work.run(Sse2),
    }
}

impl Cpu for Sse2 {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        marks(rows, bails_end)
    }

    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        Portable.pack(lexemes, room);
    }
}
