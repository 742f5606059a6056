//! Whether closers and fields fit the groups of their rules.

use lexloom_diagnostic::nearest;
use lexloom_grammar::{Closer, CloserPiece, Diagnostic, Field, Grammar, Input, Matcher, RuleId};

use crate::Automaton;
use crate::subject::describe;

/// Reports each closer and field that names a group which is missing, or that does not fit.
pub(crate) fn groups(grammar: &Grammar, automaton: &Automaton, diagnostics: &mut Vec<Diagnostic>) {
    let mut is_built = vec![false; grammar.rules.len()];
    for &part in automaton.entries[..grammar.modes.len()].iter().flatten() {
        is_built[automaton.role(part).rule().0] = true;
    }
    let mut rules_of_kinds = vec![Vec::new(); grammar.kinds.len()];
    for (rule, id) in grammar.rules.iter().zip((0..).map(RuleId)) {
        if let Some(kind) = rule.yields.kind() {
            rules_of_kinds[kind.0].push(id);
        }
        if let (Some(closer), true) = (&rule.until, is_built[id.0]) {
            diagnostics.extend(closer_fault(grammar, automaton, id, closer));
        }
    }
    for (kind, rules) in grammar.kinds.iter().zip(&rules_of_kinds) {
        // A rule that is faulty may be the one with the group.
        if !rules.is_empty() && rules.iter().all(|rule| is_built[rule.0]) {
            let faults = kind
                .fields
                .iter()
                .filter_map(|it| field_fault(grammar, automaton, rules, it));
            diagnostics.extend(faults);
        }
    }
}

fn closer_fault(
    grammar: &Grammar,
    automaton: &Automaton,
    rule: RuleId,
    closer: &Closer,
) -> Option<Diagnostic> {
    let known = names(automaton, &[rule]);
    if let Some(name) = closer.groups().find(|name| !known.contains(name)) {
        let message = format!(
            "the opener of {} has no group `{name}`",
            describe(grammar, rule)
        );
        let error = Diagnostic::error(closer.site, message).help(name_help(name, &known));
        return Some(error.help("a brace in a closer is written `{{` or `}}`"));
    }
    let opens_twice = match &grammar.rules[rule.0].matcher {
        Matcher::Regex(regex) => regex.text.contains(r"\{\{"),
        Matcher::Literal(open) | Matcher::Nested { open, .. } => open.as_bytes().starts_with(b"{{"),
    };
    if opens_twice && closer.written.as_bytes() == b"}}" {
        let warning = Diagnostic::warning(closer.site, "in a closer, `}}` stands for one brace");
        return Some(warning.help("for two, write `}}}}`"));
    }
    let is_invalid = |piece: &CloserPiece| matches!(piece, CloserPiece::Text(bytes) if std::str::from_utf8(bytes).is_err());
    (grammar.input == Input::Text && closer.pieces.iter().any(is_invalid)).then(|| {
        Diagnostic::error(
            closer.site,
            "this closer is not UTF-8, but the input is text",
        )
    })
}

fn field_fault(
    grammar: &Grammar,
    automaton: &Automaton,
    rules: &[RuleId],
    field: &Field,
) -> Option<Diagnostic> {
    let Field { name, site, .. } = field;
    let known = names(automaton, rules);
    if !known.contains(&name.as_str()) {
        let message = format!(
            "{} has no group `{name}` for this field",
            describe(grammar, rules[0])
        );
        return Some(Diagnostic::error(*site, message).help(name_help(name, &known)));
    }
    let (rule, why) = rules
        .iter()
        .filter(|_| !field.is_optional)
        .find_map(|&rule| {
            let found = automaton
                .groups(rule)
                .and_then(|it| Some((it, it.index_of(name)?)));
            match found {
                None => Some((rule, "this pattern lacks it")),
                Some((groups, index)) => groups.tagged.may_be_absent[index]
                    .then_some((rule, "this pattern can match without it")),
            }
        })?;
    let error = Diagnostic::error(
        *site,
        format!("the group `{name}` may be absent, so its field needs an `Option`"),
    );
    Some(error.related(grammar.rules[rule.0].site, why))
}

fn names<'a>(automaton: &'a Automaton, rules: &[RuleId]) -> Vec<&'a str> {
    let groups = rules.iter().filter_map(|&rule| automaton.groups(rule));
    let names = groups.flat_map(|groups| &groups.names);
    names.map(String::as_str).collect()
}

fn name_help(name: &str, known: &[&str]) -> String {
    match nearest(name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if !name.starts_with(|first: char| first.is_alphabetic() || first == '_') => {
            "only a named group will do, such as `(?<name>…)`".to_owned()
        }
        None => format!("name a part of the pattern: `(?<{name}>…)`"),
    }
}
