//! What the readers share: resolving names, and the checks that need no syntax.

use std::collections::HashMap;

use lexloom_diagnostic::nearest;

use crate::names::is_reserved;
use crate::{
    Diagnostic, Failure, FailureId, Grammar, Kind, KindId, Limit, Literal, Matcher, Mode,
    ModeChange, ModeId, Notation, Regex, Rule, Site, Yield,
};

/// A mode's index must fit a byte of the tables.
const MAX_MODES: usize = 255;

/// Past this many, the input is most likely not a grammar at all.
const MAX_DIAGNOSTICS: usize = 200;

/// A name as the user wrote it.
#[derive(Clone, Debug)]
pub struct Name {
    /// The word itself.
    pub text: String,
    /// Where it is written.
    pub site: Site,
}

/// A [`ModeChange`] whose mode may not have been seen yet.
#[derive(Clone, Debug)]
pub enum Then<N = Name> {
    /// See [`ModeChange::Push`].
    Push(N),
    /// See [`ModeChange::Switch`].
    Switch(N),
    /// See [`ModeChange::Pop`].
    Pop,
}

/// Stands among the names of modes for every mode.
pub const EVERY_MODE: &str = "*";

/// Stands for an error among the kinds that a test expects.
pub const AN_ERROR: &str = "!";

/// Where kinds are named that may not have been seen yet.
#[derive(Default)]
pub(crate) struct References {
    pub labels: Vec<(Name, String)>,
    pub attempted: Vec<(Name, FailureId)>,
    pub layout: Option<[Name; 3]>,
    pub tests: Vec<(Literal, Site, Vec<Name>)>,
}

/// A grammar being read.
pub struct Builder {
    /// What has been read so far.
    pub grammar: Grammar,
    /// Whether every rule matches in any case.
    pub ignore_case: bool,
    diagnostics: Vec<Diagnostic>,
    kind_ids: HashMap<String, KindId>,
    mode_ids: HashMap<String, ModeId>,
    /// Each with the index of its rule, unless that was faulty.
    mode_changes: Vec<(Option<usize>, Then)>,
    /// By the message, and the name after `as`.
    failure_ids: HashMap<(String, Option<String>), FailureId>,
    pub(crate) references: References,
    /// Where the end of input got its rule: for one mode, or in general.
    eof_sites: HashMap<Option<ModeId>, Site>,
    settings: HashMap<String, Site>,
}

impl Builder {
    /// Starts a grammar of this name.
    pub fn new(name: &str, site: Site, notation: Notation) -> Self {
        Self {
            grammar: Grammar::new(name, site, notation),
            ignore_case: false,
            diagnostics: Vec::new(),
            kind_ids: HashMap::new(),
            mode_ids: HashMap::from([("Main".to_owned(), ModeId::MAIN)]),
            mode_changes: Vec::new(),
            failure_ids: HashMap::new(),
            references: References::default(),
            eof_sites: HashMap::new(),
            settings: HashMap::new(),
        }
    }

    /// Adds an error or a warning.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.grammar.incomplete |= diagnostic.is_error();
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        } else if diagnostic.is_error() && !self.has_given_up() {
            let message = format!("too many faults; only the first {MAX_DIAGNOSTICS} are shown");
            let last = Diagnostic::error(diagnostic.cause().site, message);
            self.diagnostics.push(last);
        }
    }

    /// Whether further faults go unreported.
    pub fn has_given_up(&self) -> bool {
        self.diagnostics.len() > MAX_DIAGNOSTICS
    }

    /// Refuses a setting that has been made before.
    pub fn once(&mut self, setting: &str, site: Site) -> Result<(), Diagnostic> {
        match self.settings.get(setting) {
            Some(&first) => Err(set_twice(setting, first, site)),
            None => {
                self.settings.insert(setting.to_owned(), site);
                Ok(())
            }
        }
    }

    /// Adds a kind of token.
    pub fn add_kind(&mut self, name: Name) -> KindId {
        let kind = KindId(self.grammar.kinds.len());
        self.kind_ids.insert(name.text.clone(), kind);
        self.grammar.kinds.push(Kind::new(name.text, name.site));
        kind
    }

    /// The kind of this name, if it has been added.
    pub fn kind(&self, name: &str) -> Option<KindId> {
        self.kind_ids.get(name).copied()
    }

    /// What a `fail` rule yields that has this message, and perhaps the name of a kind after `as`.
    pub fn failure(
        &mut self,
        message: Literal,
        site: Site,
        attempted: Option<Name>,
    ) -> Result<Yield, Diagnostic> {
        let (message, failures) = (words(message, "message", site)?, &mut self.grammar.failures);
        let key = (
            message.clone(),
            attempted.as_ref().map(|it| it.text.clone()),
        );
        let id = *self.failure_ids.entry(key).or_insert_with(|| {
            failures.push(Failure {
                message,
                attempted: None,
            });
            FailureId(failures.len() - 1)
        });
        (self.references.attempted).extend(attempted.map(|kind| (kind, id)));
        Ok(Yield::Fail(id))
    }

    /// Gives a label to the kind of this name.
    pub fn set_label(&mut self, kind: Name, label: Literal, site: Site) -> Result<(), Diagnostic> {
        let label = words(label, "label", site)?;
        self.once(&format!("label {}", kind.text), kind.site)?;
        self.references.labels.push((kind, label));
        Ok(())
    }

    /// Names the kinds of the layout: `Newline`, `Indent` and `Dedent`.
    pub fn set_layout(&mut self, kinds: [Name; 3]) -> Result<(), Diagnostic> {
        self.once("layout", kinds[0].site)?;
        self.references.layout = Some(kinds);
        Ok(())
    }

    /// Adds a test. Among the names that it expects, [`AN_ERROR`] stands for an error.
    pub fn add_test(&mut self, text: Literal, site: Site, expected: Vec<Name>) {
        self.references.tests.push((text, site, expected));
    }

    /// Makes `kind` the token for text that no rule matches.
    pub fn set_unmatched(&mut self, kind: KindId, site: Site) {
        self.grammar.unmatched.get_or_insert(kind);
        if let Err(fault) = self.once("unmatched", site) {
            self.report(fault);
        }
    }

    /// Gives the end of input a rule in these modes. With none, it is the general one.
    pub fn set_eof(&mut self, yields: Yield, modes: &[ModeId], site: Site) {
        let general = modes.is_empty().then_some(None);
        for mode in modes.iter().copied().map(Some).chain(general) {
            if let Some(&first) = self.eof_sites.get(&mode) {
                return self.report(set_twice("eof", first, site));
            }
            self.eof_sites.insert(mode, site);
            match mode {
                Some(mode) => self.grammar.modes[mode.0].eof = Some(yields),
                None => self.grammar.eof = Some(yields),
            }
        }
    }

    /// The modes with these names, which exist from now on; `Main` if there are no names. For
    /// [`EVERY_MODE`] it is none, as they are not all known yet.
    pub fn modes(&mut self, names: Vec<Name>) -> Vec<ModeId> {
        let (mut modes, mut is_every) = (Vec::new(), false);
        for name in names {
            if name.text == EVERY_MODE {
                is_every = true;
            } else {
                let mode = self.mode(name);
                modes.extend((!modes.contains(&mode)).then_some(mode));
            }
        }
        match (is_every, modes.is_empty()) {
            (true, _) => Vec::new(),
            (false, true) => vec![ModeId::MAIN],
            (false, false) => modes,
        }
    }

    fn mode(&mut self, Name { text, site }: Name) -> ModeId {
        if let Some(&mode) = self.mode_ids.get(&text) {
            return mode;
        }
        let mut mode = ModeId(self.grammar.modes.len());
        if is_reserved(&text) && self.grammar.notation != Notation::Data {
            self.report(reserved(&text, site, "a mode"));
            mode = ModeId::MAIN;
        } else if mode.0 < MAX_MODES {
            let name = text.clone();
            self.grammar.modes.push(Mode {
                name,
                site,
                eof: None,
            });
        } else {
            let message = format!("`{text}` is one mode too many: a lexer has at most {MAX_MODES}");
            self.report(Diagnostic::error(site, message));
            mode = ModeId::MAIN;
        }
        self.mode_ids.insert(text, mode);
        mode
    }

    /// Adds a rule. A faulty one is left out, but its mode changes are still checked.
    pub fn add_rule(&mut self, rule: Option<Rule>, then: Vec<Then>) {
        let index = rule.is_some().then_some(self.grammar.rules.len());
        self.grammar.rules.extend(rule);
        self.mode_changes
            .extend(then.into_iter().map(|then| (index, then)));
    }

    /// Leaves the names of modes and kinds unresolved, for when they may lie in unread text.
    pub fn forget_references(&mut self) {
        self.mode_changes.clear();
        self.references = References::default();
    }

    /// Reads `name = value`, where the value is decimal digits and underscores.
    pub fn set_limit(&mut self, name: &Name, value: &Name) -> Result<(), Diagnostic> {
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
                Err(Diagnostic::error(value.site, message))
            }
        }
    }

    /// Resolves the names of modes and kinds, and gives the grammar with all that was reported.
    pub fn finish(mut self) -> (Grammar, Vec<Diagnostic>) {
        for (rule, then) in std::mem::take(&mut self.mode_changes) {
            let change = match then {
                Then::Push(name) => self.target(&name).map(ModeChange::Push),
                Then::Switch(name) => self.target(&name).map(ModeChange::Switch),
                Then::Pop => Some(ModeChange::Pop),
            };
            if let Some(rule) = rule {
                self.grammar.rules[rule].then.extend(change);
            }
        }
        self.resolve_kinds();
        for rule in &mut self.grammar.rules {
            rule.ignore_case |= self.ignore_case;
            if let (Some(_), Matcher::Regex(opener)) = (&rule.until, &rule.matcher) {
                // That holds for all of the opener, and so is taken to be meant for the closer too.
                rule.ignore_case |= Regex::starts_with_flag(&opener.text, 'i');
            }
            if rule.modes.is_empty() {
                rule.modes = (0..self.grammar.modes.len()).map(ModeId).collect();
            }
        }
        (self.grammar, self.diagnostics)
    }

    fn target(&mut self, name: &Name) -> Option<ModeId> {
        let mode = self.mode_ids.get(&name.text).copied();
        if mode.is_none() && !self.has_given_up() {
            let Name { text, site } = name;
            let known = self.grammar.modes.iter().map(|mode| mode.name.as_str());
            let help = match (nearest(text, known), self.grammar.notation) {
                (Some(near), _) => format!("did you mean `{near}`?"),
                (None, Notation::Spec) => format!("give it rules: `mode {text} {{ … }}`"),
                (None, Notation::Enum) => format!("give it rules, each with `mode = {text}`"),
                (None, Notation::Data) => format!("give it rules, each with `.in_mode({text:?})`"),
            };
            self.report(Diagnostic::error(*site, format!("unknown mode `{text}`")).help(help));
        }
        mode
    }
}

/// The text of a message or a label.
fn words(literal: Literal, what: &str, site: Site) -> Result<String, Diagnostic> {
    let fault = match literal {
        Literal::Text(text) if !text.trim().is_empty() => return Ok(text),
        Literal::Text(_) => format!("this {what} is empty"),
        Literal::Bytes(_) => format!("a {what} is text, not bytes"),
    };
    Err(Diagnostic::error(site, fault))
}

/// The error for a `name` that is none of the `known` ones.
pub fn unknown(what: &str, name: &Name, known: &[&str]) -> Diagnostic {
    let help = match nearest(&name.text, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.len() == 1 => format!("expected `{}`", known[0]),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    Diagnostic::error(name.site, format!("unknown {what} `{}`", name.text)).help(help)
}

/// Refuses a further change of mode, at `site`, if a rule has as many as it may.
pub fn check_room(changes: &[Then], site: Site) -> Result<(), Diagnostic> {
    const MOST: usize = ModeChange::MOST_IN_A_ROW;
    match changes.len() {
        ..MOST => Ok(()),
        _ => Err(Diagnostic::error(
            site,
            format!("a rule makes at most {MOST} changes of mode"),
        )),
    }
}

/// The message for `until` on a nested rule.
pub const NESTED_HAS_CLOSER: &str = "a nested rule has its closer already, and takes no `until`";

/// The message for a change of mode on an `eof` rule.
pub const EOF_KEEPS_MODE: &str = "an `eof` rule cannot change the mode, as nothing comes after it";

/// The error for a setting that is given a second time.
pub fn set_twice(setting: &str, first: Site, second: Site) -> Diagnostic {
    let error = Diagnostic::error(second, format!("`{setting}` is given twice"));
    error.related(first, "first given here")
}

/// The error for a name that `what` cannot have.
pub fn reserved(name: &str, site: Site, what: &str) -> Diagnostic {
    let message = format!("`{name}` cannot name {what}, as Rust reserves it");
    Diagnostic::error(site, message).help(format!("choose another name, such as `{name}_`"))
}
