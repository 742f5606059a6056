//! A start condition that is saved in a variable and later restored, as a `push` and a `pop`.

use std::collections::{HashMap, HashSet};

use crate::byte_set::ByteSet;
use crate::c::{Action, Change, Program, Variable};
use crate::file::{Rule, Scanner};

/// Rewrites all such actions, or gives each that restores its `todo`. `groups` has their rules.
pub fn push_and_pop(
    scanner: &Scanner<'_>,
    groups: &[&[Rule]],
    actions: &mut [Action],
    program: &Program<'_>,
) {
    let restored = actions.iter().filter_map(|it| it.restores.as_ref());
    let restored: HashSet<_> = restored.map(|(variable, _)| variable.clone()).collect();
    for action in actions.iter_mut() {
        action.saves.take_if(|it| !restored.contains(it));
    }
    let modes = groups.iter().map(|group| {
        let for_text = group.iter().filter(|rule| rule.pattern.is_some());
        let modes = for_text.map(|rule| rule.conditions.unwrap_or(scanner.inclusive));
        modes.fold(ByteSet::EMPTY, |all, modes| all | modes)
    });
    let is_stack = restored.iter().all(|it| program.is_only_saved_to(it))
        && is_balanced(&modes.collect::<Vec<_>>(), actions);
    for action in actions {
        match (action.restores.take(), &action.changes[..]) {
            (Some(_), _) if is_stack => action.changes = vec![Change::Pop],
            (Some((_, todo)), _) => action.todos.push(todo),
            (None, &[Change::Switch(mode)]) if is_stack && action.saves.is_some() => {
                action.changes = vec![Change::Push(mode)];
            }
            _ => {}
        }
    }
}

/// A variable holds one start condition where a stack holds many. The two agree if each mode is
/// reached either always with nothing saved or always with the same variable saved, and if a mode
/// of the second kind leaves the stack alone until it restores that variable.
fn is_balanced(modes: &[ByteSet], actions: &[Action]) -> bool {
    let mut saved_in = HashMap::<u8, Option<&Variable>>::from([(0, None)]);
    let mut pending = vec![(0, None)];
    while let Some((mode, saved)) = pending.pop() {
        let is_active = |modes: ByteSet| !(modes & ByteSet::of(mode)).is_empty();
        for (_, action) in modes.iter().zip(actions).filter(|it| is_active(*it.0)) {
            let is_switch = |change: &Change| matches!(change, Change::Switch(_));
            let uses_stack = action.saves.is_some() || !action.changes.iter().all(is_switch);
            let restores_other = (action.restores.as_ref()).is_some_and(|it| saved != Some(&it.0));
            if restores_other || saved.is_some() && uses_stack {
                return false;
            }
            let saved = saved.or(action.saves.as_ref());
            for &change in &action.changes {
                let (Change::Switch(next) | Change::Push(next)) = change else {
                    continue;
                };
                match saved_in.insert(next, saved) {
                    None => pending.push((next, saved)),
                    Some(before) if before != saved => return false,
                    Some(_) => {}
                }
            }
        }
    }
    true
}
