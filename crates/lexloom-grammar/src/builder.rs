//! What both readers share: resolving names, and the checks that need no syntax.

use std::collections::HashMap;

use crate::names::is_reserved;
use crate::{
    Diagnostic, Grammar, Kind, KindId, Limit, Mode, ModeChange, ModeId, Rule, Site, TieBreak,
    nearest,
};

/// A mode's index must fit a byte of the tables.
const MAX_MODES: usize = 255;

/// Past this many, the input is most likely not a grammar at all.
const MAX_DIAGNOSTICS: usize = 200;

/// A name as the user wrote it.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) site: Site,
}

/// A [`ModeChange`] whose mode may not have been seen yet.
#[derive(Debug)]
pub(crate) enum Then {
    Push(Name),
    Switch(Name),
    Pop,
}

/// The kinds that no pattern yields.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Special {
    Eof,
    Unmatched,
}

/// A grammar being read.
pub(crate) struct Builder {
    pub(crate) grammar: Grammar,
    /// Whether every rule matches in any case.
    pub(crate) ignore_case: bool,
    diagnostics: Vec<Diagnostic>,
    mode_ids: HashMap<String, ModeId>,
    /// Each with the index of its rule, unless that was faulty.
    mode_changes: Vec<(Option<usize>, Then)>,
    settings: HashMap<String, Site>,
}

impl Builder {
    pub(crate) fn new(name: &str, site: Site, tie_break: TieBreak) -> Self {
        Self {
            grammar: Grammar::new(name, site, tie_break),
            ignore_case: false,
            diagnostics: Vec::new(),
            mode_ids: HashMap::from([("Main".to_owned(), ModeId::MAIN)]),
            mode_changes: Vec::new(),
            settings: HashMap::new(),
        }
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.grammar.incomplete |= diagnostic.is_error();
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        } else if diagnostic.is_error() && !self.has_given_up() {
            let message = format!("too many faults; only the first {MAX_DIAGNOSTICS} are shown");
            let last = Diagnostic::error(diagnostic.primary.site, message);
            self.diagnostics.push(last);
        }
    }

    /// Whether further faults go unreported.
    pub(crate) fn has_given_up(&self) -> bool {
        self.diagnostics.len() > MAX_DIAGNOSTICS
    }

    /// Refuses a setting that has been made before.
    pub(crate) fn once(&mut self, setting: &str, site: Site) -> Result<(), Fault> {
        match self.settings.get(setting) {
            Some(&first) => Err(set_twice(setting, first, site)),
            None => {
                self.settings.insert(setting.to_owned(), site);
                Ok(())
            }
        }
    }

    pub(crate) fn add_kind(&mut self, name: Name) -> KindId {
        self.grammar.kinds.push(Kind {
            name: name.text,
            site: name.site,
        });
        KindId(self.grammar.kinds.len() - 1)
    }

    pub(crate) fn set_special(&mut self, special: Special, kind: KindId, site: Site) {
        let (setting, slot) = match special {
            Special::Eof => ("eof", &mut self.grammar.eof),
            Special::Unmatched => ("unmatched", &mut self.grammar.unmatched),
        };
        slot.get_or_insert(kind);
        if let Err(fault) = self.once(setting, site) {
            self.report(*fault);
        }
    }

    /// The modes with these names, which exist from now on; `Main` if there are none.
    pub(crate) fn modes(&mut self, names: Vec<Name>) -> Vec<ModeId> {
        let mut modes = Vec::new();
        for name in names {
            let mode = self.mode(name);
            if !modes.contains(&mode) {
                modes.push(mode);
            }
        }
        if modes.is_empty() {
            modes.push(ModeId::MAIN);
        }
        modes
    }

    fn mode(&mut self, Name { text, site }: Name) -> ModeId {
        if let Some(&mode) = self.mode_ids.get(&text) {
            return mode;
        }
        let mut mode = ModeId(self.grammar.modes.len());
        if is_reserved(&text) {
            self.report(reserved(&text, site, "a mode"));
            mode = ModeId::MAIN;
        } else if mode.0 < MAX_MODES {
            let name = text.clone();
            self.grammar.modes.push(Mode { name, site });
        } else {
            let message = format!("`{text}` is one mode too many: a lexer has at most {MAX_MODES}");
            self.report(Diagnostic::error(site, message));
            mode = ModeId::MAIN;
        }
        self.mode_ids.insert(text, mode);
        mode
    }

    /// Adds a rule. A faulty one is left out, but its mode change is still checked.
    pub(crate) fn add_rule(&mut self, rule: Option<Rule>, then: Option<Then>) {
        let index = rule.is_some().then_some(self.grammar.rules.len());
        self.grammar.rules.extend(rule);
        self.mode_changes.extend(then.map(|then| (index, then)));
    }

    /// Leaves mode changes unchecked, for when the modes they name may lie in unread text.
    pub(crate) fn forget_mode_changes(&mut self) {
        self.mode_changes.clear();
    }

    /// Reads `name = value`, where the value is decimal digits and underscores.
    pub(crate) fn set_limit(&mut self, name: &Name, value: &Name) -> Result<(), Fault> {
        let names = Limit::ALL.map(Limit::name);
        let limit = Limit::from_name(&name.text).ok_or_else(|| unknown("limit", name, &names))?;
        let ceiling = limit.ceiling();
        match value.text.replace('_', "").parse() {
            Ok(number) if (1..=ceiling).contains(&number) => {
                self.once(&name.text, name.site)?;
                self.grammar.limits.set(limit, number);
                Ok(())
            }
            _ => {
                let message = format!("`{}` takes a number from 1 to {ceiling}", name.text);
                Err(Diagnostic::error(value.site, message).into())
            }
        }
    }

    pub(crate) fn finish(mut self) -> (Grammar, Vec<Diagnostic>) {
        for (rule, then) in std::mem::take(&mut self.mode_changes) {
            let change = match then {
                Then::Push(name) => self.target(&name).map(ModeChange::Push),
                Then::Switch(name) => self.target(&name).map(ModeChange::Switch),
                Then::Pop => Some(ModeChange::Pop),
            };
            if let Some(rule) = rule {
                self.grammar.rules[rule].then = change;
            }
        }
        for rule in &mut self.grammar.rules {
            rule.ignore_case |= self.ignore_case;
        }
        (self.grammar, self.diagnostics)
    }

    fn target(&mut self, name: &Name) -> Option<ModeId> {
        let mode = self.mode_ids.get(&name.text).copied();
        if mode.is_none() && !self.has_given_up() {
            let Name { text, site } = name;
            let known = self.grammar.modes.iter().map(|mode| mode.name.as_str());
            let help = match (nearest(text, known), self.grammar.tie_break) {
                (Some(near), _) => format!("did you mean `{near}`?"),
                (None, TieBreak::Order) => format!("give it rules: `mode {text} {{ … }}`"),
                (None, TieBreak::Priority) => format!("give it rules, each with `mode = {text}`"),
            };
            self.report(Diagnostic::error(*site, format!("unknown mode `{text}`")).help(help));
        }
        mode
    }
}

/// An error that ends the reading of one item.
pub(crate) type Fault = Box<Diagnostic>;

/// The error for a `name` that is none of the `known` ones.
pub(crate) fn unknown(what: &str, name: &Name, known: &[&str]) -> Diagnostic {
    let help = match nearest(&name.text, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.len() == 1 => format!("expected `{}`", known[0]),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    Diagnostic::error(name.site, format!("unknown {what} `{}`", name.text)).help(help)
}

pub(crate) fn set_twice(setting: &str, first: Site, second: Site) -> Fault {
    let error = Diagnostic::error(second, format!("`{setting}` is given twice"));
    error.related(first, "first given here").into()
}

pub(crate) fn reserved(name: &str, site: Site, what: &str) -> Diagnostic {
    let message = format!("`{name}` cannot name {what}, as Rust reserves it");
    Diagnostic::error(site, message).help(format!("choose another name, such as `{name}_`"))
}
