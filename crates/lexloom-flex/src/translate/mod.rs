//! From a scanner to the draft of its spec.

mod comments;
mod lets;
mod names;
mod rules;
mod saved;

use lexloom_diagnostic::Diagnostic;

use crate::c::{Action, Program, Value};
use crate::draft::{Draft, Remark};
use crate::file::{Aside, Scanner};
use crate::outcome::Result;
use names::Names;
use rules::Rules;

pub fn draft(scanner: &Scanner<'_>) -> Result<Draft> {
    let spans = scanner.rules.iter().map(|rule| rule.action.clone());
    let mut program = Program::read(scanner.text(), &scanner.conditions, &scanner.code, spans)?;
    let mut echo = program.default_action("ECHO")?;
    let mut terminate = program.default_action("yyterminate")?;
    // The rules that flex adds never become a `pop` or an empty match.
    for action in [&mut echo, &mut terminate] {
        action.todos.extend(action.restores.take().map(|it| it.1));
        action.todos.extend(action.rewinds.take());
    }
    let groups: Vec<_> = (scanner.rules.split_inclusive(|rule| !rule.shares_action)).collect();
    let actions = groups.iter().map(|group| match group.last() {
        Some(last) if !last.shares_action => program.action(last.action.clone()),
        _ => program.default_action("ECHO"),
    });
    let mut actions: Vec<Action> = actions.collect::<Result<_>>()?;
    saved::push_and_pop(scanner, &groups, &mut actions, &program);
    mark_hidden_kinds(&mut actions);

    let values = (actions.iter().chain([&echo, &terminate])).filter_map(|it| it.value.as_ref());
    let written = values.filter_map(|(value, _)| match value {
        Value::Name(name) => Some(name.as_str()),
        _ => None,
    });
    let mut rules = Rules::new(scanner, Names::new(written));
    for (group, action) in groups.into_iter().zip(&actions) {
        for (index, rule) in group.iter().enumerate() {
            let above = remarks(scanner, &rule.asides, &mut program)?;
            rules.add(rule, action, above, index > 0)?;
        }
    }
    let ending = remarks(scanner, &scanner.last_asides, &mut program)?;
    let (rules, ending) = rules.finish(ending, &echo, &terminate);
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
    let mut outside = [program.outside_todos()?, scanner.unknown_options.clone()].concat();
    outside.sort_by_key(|todo| todo.cause().start);
    draft.after_lets.push(Remark::Blank);
    draft
        .after_lets
        .extend(outside.into_iter().map(Remark::Todo));
    Ok(draft)
}

/// Where several actions return 1 or `true` after other code, that code tends to set the kind.
fn mark_hidden_kinds(actions: &mut [Action]) {
    let says_found = |action: &&mut Action| match &action.value {
        Some((Value::Name(name), _)) => action.does_more && name.eq_ignore_ascii_case("true"),
        Some((value, _)) => action.does_more && *value == Value::Number(1),
        None => false,
    };
    let found: Vec<_> = actions.iter_mut().filter(says_found).collect();
    if found.len() < 2 {
        return;
    }
    for action in found {
        let message = "several actions return this value, so their other code may set the kind";
        let todo = (action.value.as_ref()).map(|it| Diagnostic::error(it.1.clone(), message));
        (action.todos).extend(todo.map(|it| it.help("name the rule's token after that kind")));
    }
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
) -> Result<Vec<Remark>> {
    let mut remarks = Vec::new();
    for aside in asides {
        if let Aside::Code(span) = aside {
            remarks.extend(program.loose_code(span.clone())?.map(Remark::Todo));
        }
        remarks.extend(comments::of_aside(scanner.text(), aside));
    }
    Ok(remarks)
}
