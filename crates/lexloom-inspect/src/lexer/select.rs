//! Cuts a grammar down to a mode or to some rules, and compiles it again.

use std::collections::HashMap;

use lexloom_compiler::{Compilation, Method, Stages, compile_by};
use lexloom_diagnostic::{Diagnostic, nearest};
use lexloom_grammar::{Grammar, ModeChange, ModeId, RuleId, Yield};

/// With more names than this, a message does not list them.
const MAX_LISTED: usize = 12;

pub(super) fn mode(grammar: &Grammar, name: &str) -> Result<ModeId, Diagnostic> {
    let names = grammar.modes.iter().map(|mode| mode.name.as_str());
    let place = names.clone().position(|known| known == name);
    place.map(ModeId).ok_or_else(|| {
        unknown(
            &format!("`{}` has no mode", grammar.name),
            name,
            names.collect(),
        )
    })
}

/// Names each rule in a way that most edits leave alone, as in "Name 2" for the second `Name`.
pub(super) fn rule_keys(grammar: &Grammar) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let names = (0..grammar.rules.len()).map(|id| grammar.rule_name(RuleId(id)));
    let keys = names.map(|name| {
        let count = counts.entry(name).or_default();
        *count += 1;
        format!("{name} {count}")
    });
    keys.collect()
}

/// Compiles only the named rules.
pub(super) fn rules(
    grammar: &Grammar,
    names: &[String],
    only: Option<ModeId>,
) -> Result<(Grammar, Stages), Diagnostic> {
    let in_mode = |id: &RuleId| only.is_none_or(|mode| grammar.rules[id.0].modes.contains(&mode));
    let candidates = (0..grammar.rules.len()).map(RuleId).filter(in_mode);
    let known: Vec<&str> = candidates.clone().map(|id| grammar.rule_name(id)).collect();
    if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
        let eofs = grammar
            .modes
            .iter()
            .filter_map(|mode| mode.eof)
            .chain(grammar.eof);
        let mut special = eofs.chain(grammar.unmatched.map(Yield::Token));
        if special.any(|yields| grammar.name_of(yields) == name) {
            return Err(Diagnostic::new(format!(
                "`{name}` has no pattern, and so no automaton to show"
            )));
        }
        let owner = only.map_or(&grammar.name, |mode| &grammar.modes[mode.0].name);
        return Err(unknown(&format!("`{owner}` has no rule"), name, known));
    }
    let chosen = candidates.filter(|&id| names.iter().any(|name| name == grammar.rule_name(id)));
    alone(grammar, chosen, only, &Method::default())
}

/// Compiles only some rules. The smaller grammar has the modes that hold those rules, and after
/// them the modes that the rules change to.
pub(super) fn alone(
    grammar: &Grammar,
    chosen: impl IntoIterator<Item = RuleId>,
    only: Option<ModeId>,
    method: &Method,
) -> Result<(Grammar, Stages), Diagnostic> {
    let mut rules = Vec::from_iter(chosen.into_iter().map(|id| grammar.rules[id.0].clone()));
    let mut modes: Vec<ModeId> = rules.iter().flat_map(|rule| &rule.modes).copied().collect();
    modes.retain(|&mode| only.is_none_or(|only| only == mode));
    modes.sort_unstable();
    modes.dedup();
    for change in rules.iter_mut().flat_map(|rule| &mut rule.then) {
        if let ModeChange::Push(mode) | ModeChange::Switch(mode) = change {
            if !modes.contains(mode) {
                modes.push(*mode);
            }
            *mode = renumbered(&modes, *mode).expect("it is kept");
        }
    }
    for rule in &mut rules {
        let kept = rule.modes.iter().filter_map(|&it| renumbered(&modes, it));
        rule.modes = kept.collect();
    }
    let modes = modes
        .iter()
        .map(|mode| grammar.modes[mode.0].clone())
        .collect();
    let mut smaller = Grammar {
        rules,
        modes,
        layout: None,
        tests: Vec::new(),
        ..grammar.clone()
    };
    // The group that a field takes may be in a rule that is left out.
    smaller
        .kinds
        .iter_mut()
        .for_each(|kind| kind.fields.clear());
    let failure = "these rules do not compile without the others";
    let stages = recompile(&smaller, method, failure)?;
    Ok((smaller, stages))
}

/// Compiles a grammar again. If that fails, the error has the message `failure`, and the causes as help.
pub(crate) fn recompile(
    grammar: &Grammar,
    method: &Method,
    failure: &str,
) -> Result<Stages, Diagnostic> {
    let Compilation {
        stages,
        diagnostics,
    } = compile_by(&with_empty_modes_allowed(grammar), method);
    stages.ok_or_else(|| {
        let errors = diagnostics.into_iter().filter(|it| it.is_error());
        let notes = errors.flat_map(|error| [error.message].into_iter().chain(error.help));
        notes.fold(Diagnostic::new(failure), Diagnostic::help)
    })
}

fn renumbered(kept: &[ModeId], mode: ModeId) -> Option<ModeId> {
    kept.iter().position(|&it| it == mode).map(ModeId)
}

/// The compiler refuses a mode without any rule, so each such mode gets an `eof` rule that changes
/// nothing: the general one, or else an empty skip.
fn with_empty_modes_allowed(grammar: &Grammar) -> Grammar {
    let mut allowed = grammar.clone();
    for (id, mode) in allowed.modes.iter_mut().enumerate() {
        let id = ModeId(id);
        if !grammar.rules.iter().any(|rule| rule.modes.contains(&id)) {
            mode.eof = grammar.eof_in(id).or(Some(Yield::Skip));
        }
    }
    allowed
}

fn unknown(lack: &str, name: &str, mut known: Vec<&str>) -> Diagnostic {
    known.sort_unstable();
    known.dedup();
    let help = match nearest(name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.len() <= MAX_LISTED => format!("it has {}", known.join(", ")),
        None => "without options, `inspect` lists them".to_owned(),
    };
    Diagnostic::new(format!("{lack} called `{name}`")).help(help)
}
