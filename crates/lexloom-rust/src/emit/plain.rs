//! `__plain`, which makes the tokens that need no callback. It runs for nearly every token, so it
//! is written to compile without a jump on the kind, which would mostly be mispredicted.
//!
//! A match on neighbouring variants of one shape compiles to nothing: the action is the tag.

use lexloom_grammar::KindId;

use super::{Code, Subject, callbacks};
use crate::Shape;

const SOME: &str = "::core::option::Option::Some";
const NONE: &str = "::core::option::Option::None";

/// With more runs of such variants, picking among them takes longer than a jump.
const MOST_RUNS: usize = 8;

/// A kind, and the expression for its token.
struct Arm {
    kind: usize,
    has_slice: bool,
    token: String,
}

/// A stub gets no variants with fields, whose types may be at fault.
pub(super) fn method(code: &mut Code, subject: &Subject<'_>, source: &str, is_real: bool) {
    let arms = arms(code, subject, is_real);
    let runs = arms.chunk_by(|a, b| a.kind + 1 == b.kind && a.has_slice == b.has_slice);
    let runs: Vec<&[Arm]> = runs.collect();
    let has_slices = arms.iter().any(|arm| arm.has_slice);
    code.line(match has_slices || runs.len() > 1 {
        true => "    #[inline(always)]",
        false => "    #[inline]",
    });
    code.line("    fn __plain(\n        __action: ::core::primitive::u32,");
    code.line(format!(
        "        __slice: impl ::core::ops::FnOnce() -> &{} {source},",
        subject.lifetime
    ));
    code.line("    ) -> ::core::option::Option<Self> {");
    match arms.last() {
        None => code.line(format!("        {NONE}")),
        Some(last) => {
            turn_away_others(code, subject, last.kind);
            if has_slices {
                code.line("        let __slice = __slice();");
            }
            match runs.len() {
                2..=MOST_RUNS => pick_among(code, &runs),
                _ => match_all(code, &arms),
            }
        }
    }
    code.line("    }\n");
}

/// Returns unless the action has an arm. If this were the match's last arm, older Rust would merge it
/// with the caller's tests into one jump.
fn turn_away_others(code: &mut Code, subject: &Subject<'_>, last: usize) {
    // Any other kind without an arm is never an action: its rules have callbacks, which are numbered
    // after the kinds, or it has no rule.
    let variants = subject.item.iter().flat_map(|item| &item.variants);
    let with_callbacks: String = (variants.enumerate().take(last))
        .filter(|(_, variant)| variant.callback.is_some())
        .map(|(kind, _)| format!(" || __action == {kind}"))
        .collect();
    code.line(format!("        if __action > {last}{with_callbacks} {{"));
    code.line(format!("            return {NONE};\n        }}"));
}

/// The action must have an arm.
fn match_all(code: &mut Code, arms: &[Arm]) {
    code.line(format!("        {SOME}(match __action {{"));
    if let [_, _, _] = arms {
        // Two numbers and a default would compile to comparisons, and those perhaps to a jump.
        for Arm { kind, token, .. } in arms {
            code.line(format!("            {kind} => {token},"));
        }
        code.line(format!("            _ => return {NONE},"));
    } else {
        write_arms(code, arms, 0);
    }
    code.line("        })");
}

/// An arm for each kind less `first`. The last takes whatever is left.
fn write_arms(code: &mut Code, arms: &[Arm], first: usize) {
    for (index, Arm { kind, token, .. }) in arms.iter().enumerate() {
        code.line(match index + 1 < arms.len() {
            true => format!("            {} => {token},", kind - first),
            false => format!("            _ => {token},"),
        });
    }
}

/// By ascending kind. Even a unit variant without a rule gets an arm, as that leaves fewer gaps.
fn arms(code: &mut Code, subject: &Subject<'_>, is_real: bool) -> Vec<Arm> {
    let grammar = subject.grammar;
    let mut is_yielded = vec![false; grammar.kinds.len()];
    let plain_rules = grammar.rules.iter().filter(|rule| !rule.has_callback);
    let yielded = plain_rules.map(|rule| rule.yields.kind());
    for KindId(kind) in yielded
        .chain([grammar.unmatched])
        .flatten()
        .chain(grammar.eof_kinds())
    {
        is_yielded[kind] = true;
    }
    let arm = |kind: usize| {
        let mut token = format!("Self::{}", subject.variant(kind));
        let has_slice = !subject.is_plain(kind, Shape::Unit);
        if has_slice {
            let takes_slice = is_real && is_yielded[kind] && subject.is_plain(kind, Shape::Field);
            let item = subject.item.filter(|_| takes_slice)?;
            let field = code.splice(callbacks::slice_field(item, &item.variants[kind]));
            token = format!("{token}({field})");
        }
        Some(Arm {
            kind,
            has_slice,
            token,
        })
    };
    (0..grammar.kinds.len()).filter_map(arm).collect()
}

/// Makes the nearest token of each run, and keeps that of the last run that the action reaches.
/// The action must be in a run.
fn pick_among(code: &mut Code, runs: &[&[Arm]]) {
    // The tokens that are not kept hold nothing to drop, and looking would take a branch.
    let undropped = "::core::mem::ManuallyDrop";
    for (index, run) in runs.iter().enumerate() {
        let (first, last) = (run[0].kind, run.len() - 1);
        let binding = if index == 0 { "mut __token" } else { "__next" };
        let nearest = format!("::core::cmp::Ord::min(__action.wrapping_sub({first}), {last})");
        code.line(format!(
            "        let {binding} = {undropped}::new(match {nearest} {{"
        ));
        write_arms(code, run, first);
        code.line("        });");
        if index > 0 {
            code.line(format!("        if __action >= {first} {{"));
            code.line("            __token = __next;\n        }");
        }
    }
    code.line(format!("        {SOME}({undropped}::into_inner(__token))"));
}
