//! From a scanner to the draft of its spec.

mod comments;
mod lets;
mod names;
mod rules;

use crate::c::{Action, Program, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::draft::{Draft, Remark};
use crate::file::{Aside, Scanner};
use names::Names;
use rules::Rules;

pub fn draft(scanner: &Scanner<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Draft> {
    let spans = scanner.rules.iter().map(|rule| rule.action.clone());
    let mut program = Program::read(scanner.text(), &scanner.conditions, &scanner.code, spans)?;
    let echo = program.default_action("ECHO")?;
    let terminate = program.default_action("yyterminate")?;
    let groups: Vec<_> = (scanner.rules.split_inclusive(|rule| !rule.shares_action)).collect();
    let actions = groups.iter().map(|group| match group.last() {
        Some(last) if !last.shares_action => program.action(last.action.clone()),
        _ => program.default_action("ECHO"),
    });
    let actions: Vec<Action> = actions.collect::<Result<_>>()?;

    let values = (actions.iter().chain([&echo, &terminate])).filter_map(|it| it.value.as_ref());
    let written = values.filter_map(|(value, _)| match value {
        Value::Name(name) => Some(name.as_str()),
        _ => None,
    });
    let mut rules = Rules::new(scanner, Names::new(written));
    for (group, action) in groups.into_iter().zip(&actions) {
        for (index, rule) in group.iter().enumerate() {
            let above = remarks(scanner, &rule.asides, &mut program, warnings)?;
            rules.add(rule, action, above, index > 0)?;
        }
    }
    let ending = remarks(scanner, &scanner.last_asides, &mut program, warnings)?;
    let (rules, ending) = rules.finish(ending, &echo, &terminate, warnings);
    let mut draft = Draft {
        ignores_case: scanner.definitions.dialect.ignores_case,
        modes: modes(scanner),
        title: Vec::new(),
        lets: Vec::new(),
        names: Vec::new(),
        after_lets: Vec::new(),
        rules,
        ending,
    };
    lets::declare(scanner, &mut draft);
    let mut outside = program.outside_warnings()?;
    outside.sort_by_key(|warning| warning.labels[0].0.start);
    draft.after_lets.push(Remark::Blank);
    draft.after_lets.extend(outside.iter().map(Remark::to_do));
    warnings.extend(outside);
    Ok(draft)
}

fn modes(scanner: &Scanner<'_>) -> Vec<String> {
    let declared = scanner.conditions[1..].iter().copied();
    let mut names = Names::new(declared.clone().filter(|&name| name != "Main"));
    let main = names.invented("Main");
    let others = declared.map(|name| names.written(name));
    [main].into_iter().chain(others).collect()
}

/// What stands between rules, as comments.
fn remarks(
    scanner: &Scanner<'_>,
    asides: &[Aside],
    program: &mut Program<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Remark>> {
    let mut remarks = Vec::new();
    for aside in asides {
        if let Aside::Code(span) = aside {
            let warning = program.loose_code(span.clone())?;
            remarks.extend(warning.iter().map(Remark::to_do));
            warnings.extend(warning);
        }
        remarks.extend(comments::of_aside(scanner.text(), aside));
    }
    Ok(remarks)
}
