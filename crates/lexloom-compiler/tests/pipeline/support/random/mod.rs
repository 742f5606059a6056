//! Random grammars, and inputs that suit them.

mod pattern;

use fastrand::Rng;

use super::built::{Built, TRIVIA};
use super::oracle::WORD_EDGES;
use super::spec::{Branch, EVERY_MODE, Ending, FAIL, Matcher, Rule, Spec, Then};
use pattern::{Pattern, noise};

/// What a random grammar may use.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub bytes: bool,
    pub unicode: bool,
    pub anchors: bool,
    pub lazy: bool,
    pub lookahead: bool,
    pub word_edges: bool,
    pub modes: bool,
    pub nested: bool,
    pub inner_lookahead: bool,
    pub groups: bool,
    pub closers: bool,
    pub failures: bool,
    /// With modes: several changes in a row, `mode *`, empty matches, a mode's own `eof`, a limit.
    pub rich_modes: bool,
    pub trivia: bool,
    pub layout: bool,
}

impl Features {
    /// Text or bytes, with nothing that depends on context.
    pub fn plain(rng: &mut Rng) -> Self {
        Self {
            bytes: rng.u32(0..4) == 0,
            unicode: rng.bool(),
            ..Self::default()
        }
    }

    pub fn any(rng: &mut Rng) -> Self {
        Self {
            anchors: rng.bool(),
            lazy: rng.bool(),
            lookahead: rng.bool(),
            word_edges: rng.u32(0..8) == 0,
            modes: rng.u32(0..3) == 0,
            nested: rng.u32(0..4) == 0,
            inner_lookahead: rng.u32(0..3) == 0,
            groups: rng.u32(0..3) == 0,
            closers: rng.u32(0..4) == 0,
            failures: rng.u32(0..3) == 0,
            rich_modes: rng.u32(0..3) > 0,
            trivia: rng.u32(0..3) == 0,
            layout: rng.u32(0..4) == 0,
            ..Self::plain(rng)
        }
    }
}

/// Line breaks, with the indentation after them.
const LINE_STARTS: [&str; 9] = [
    "\n",
    "\n",
    "\n ",
    "\n  ",
    "\r\n  ",
    "\n    ",
    "\n \t",
    "\n        ",
    "\n \n\t\t\t\t\t\t\t\t ",
];

pub struct RandomGrammar {
    pub spec: Spec,
    features: Features,
    /// What inputs are made of.
    patterns: Vec<Pattern>,
    literals: Vec<String>,
}

impl RandomGrammar {
    /// A grammar that compiles.
    pub fn new(rng: &mut Rng, features: Features) -> (Self, Built) {
        loop {
            let grammar = Self::draft(rng, features);
            let text = grammar.text();
            let errors = match Built::try_new(&text) {
                Ok(built) => return (grammar, built),
                Err(diagnostics) => diagnostics.into_iter().filter(|found| found.is_error()),
            };
            for error in errors {
                let expected = ["matches no text", "past its limit", "offsets at once"]
                    .iter()
                    .any(|words| error.message.contains(words));
                assert!(expected, "{text}\n{error:#?}");
            }
        }
    }

    /// At least `length` bytes: pieces that rules match, some cut short, and stray characters.
    pub fn input(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let (rarity, gap) = (
            pick(rng, &[2, 6, 60]),
            pick(rng, &["", " ", "\n", ";", ";"]),
        );
        let mut input = Vec::new();
        while input.len() < length {
            let start = input.len();
            let choice = rng.usize(..self.patterns.len() + self.literals.len());
            match self.patterns.get(choice) {
                Some(pattern) => pattern.sample(rng, &mut input),
                None => input.extend(self.literals[choice - self.patterns.len()].bytes()),
            }
            match rng.u32(0..2 * rarity) {
                0 => input.extend(noise(rng, self.features)),
                1 => {
                    let cut = rng.usize(start..=input.len());
                    if self.spec.bytes || std::str::from_utf8(&input[start..cut]).is_ok() {
                        input.truncate(cut);
                    }
                }
                _ if self.has_lines() && rng.bool() => {
                    input.extend(pick(rng, &LINE_STARTS).bytes())
                }
                _ => input.extend(gap.bytes()),
            }
        }
        input
    }

    fn has_lines(&self) -> bool {
        self.spec.layout || self.spec.rules.iter().any(|rule| !rule.extent.is_empty())
    }

    /// Makes inputs of any length from two short pieces, each repeated and then broken off.
    pub fn pump(&self, rng: &mut Rng) -> impl Fn(usize) -> Vec<u8> + use<> {
        let piece = |rng: &mut Rng| {
            let text = self.input(rng, 12);
            let mut cuts: Vec<usize> = (0..=text.len()).collect();
            cuts.retain(|&at| self.spec.bytes || std::str::from_utf8(&text[..at]).is_ok());
            let first = if rng.bool() {
                0
            } else {
                rng.usize(..cuts.len() - 1)
            };
            let last = (first + pick(rng, &[1, 1, 1, 2, 3, 5])).min(cuts.len() - 1);
            text[cuts[first]..cuts[last]].to_vec()
        };
        let pieces = [(); 2].map(|()| [piece(rng), piece(rng), piece(rng)]);
        move |length| {
            let stretch = |[before, unit, after]: &[Vec<u8>; 3]| {
                [
                    before.clone(),
                    unit.repeat(length / 2 / unit.len()),
                    after.clone(),
                ]
                .concat()
            };
            pieces.iter().flat_map(stretch).collect()
        }
    }

    /// The spec, with a low limit: the few grammars that explode would take most of the time.
    pub fn text(&self) -> String {
        format!("limit dfa_states = 1500\n{}", self.spec)
    }

    /// A grammar that may hold a rule which matches nothing.
    pub fn draft(rng: &mut Rng, mut features: Features) -> Self {
        // Within a rule, a word edge sees no bytes of a character that began before the token.
        features.word_edges &= !(features.bytes && (features.inner_lookahead || features.groups));
        features.rich_modes &= features.modes;
        let spec = Spec {
            bytes: features.bytes,
            eof: rng.u32(0..4) == 0,
            unmatched: rng.u32(0..4) == 0,
            mode_depth: (features.rich_modes && rng.u32(0..4) == 0).then(|| rng.usize(1..5)),
            layout: features.layout,
            ..Spec::default()
        };
        let mut grammar = Self {
            spec,
            features,
            patterns: Vec::new(),
            literals: Vec::new(),
        };
        let modes = &["Main", "Inner", "Other"][..if features.modes { rng.usize(2..4) } else { 1 }];
        for index in 0..modes.len() + rng.usize(0..6) {
            let kind = match rng.u32(0..8) {
                0 if index > 0 => "skip".to_owned(),
                1 => "K0".to_owned(),
                2 if features.failures => format!("{FAIL}{index}"),
                3 | 4 if features.trivia => format!("{TRIVIA}{index}"),
                5 if features.layout && index > 0 => "Newline".to_owned(),
                _ => format!("K{index}"),
            };
            let leaves = features.rich_modes && index >= modes.len() && rng.u32(0..3) == 0;
            let mut rule = Rule::new(&kind, grammar.matcher(rng, leaves));
            rule.shortens_errors = leaves || features.inner_lookahead || features.groups;
            if features.closers && !leaves && rng.u32(0..3) == 0 {
                rule.until = grammar.closer(rng, &rule.matcher);
                rule.extent = pick(rng, &["", "", "line ", "indented line "]);
            }
            rule.ignore_case =
                !matches!(rule.matcher, Matcher::Nested { .. }) && rng.u32(0..10) == 0;
            // The oracle knows of no flags within an opener; `closers.rs` tests those.
            let opener = format!("{:?}", rule.matcher);
            rule.ignore_case |= rule.until.is_some() && opener.contains("(?i");
            rule.ignore_case &= rule.until.is_none() || !opener.contains("(?-u");
            if !rule.ignore_case && opener.contains("(?i") {
                rule.until = None;
            }
            if kind.starts_with(FAIL) && rng.bool() {
                let mut kinds = grammar
                    .spec
                    .rules
                    .iter()
                    .filter_map(|rule| rule.kind.clone());
                rule.attempted = kinds.find(|kind| !kind.starts_with(FAIL));
            }
            rule.modes = vec![modes[index % modes.len()].to_owned()];
            if features.modes {
                let count = if features.rich_modes {
                    pick(rng, &[1, 1, 2, 3])
                } else {
                    1
                };
                let change = |_| match (rng.u32(0..8), pick(rng, modes).to_owned()) {
                    _ if leaves => Some(Then::Pop),
                    (0 | 1, target) => Some(Then::Push(target)),
                    (2, target) => Some(Then::Switch(target)),
                    (3 | 4, _) => Some(Then::Pop),
                    _ => None,
                };
                rule.then = (0..count).filter_map(change).collect();
                rule.modes.extend(
                    (rng.u32(0..3) == 0).then(|| modes[(index + 1) % modes.len()].to_owned()),
                );
            }
            grammar.spec.rules.push(rule);
        }
        for (index, &mode) in modes.iter().enumerate().filter(|_| features.rich_modes) {
            let kind = format!("{}End{index}", pick(rng, &["", FAIL]));
            grammar
                .spec
                .own_eofs
                .extend((rng.u32(0..3) == 0).then(|| (mode.to_owned(), kind)));
        }
        let newline = pick(rng, &[r"\n", r"\r?\n", r"\r?\n", r"\n\x20*", r"[;\n]"]);
        let spaces = if features.layout {
            r"[\x20\t]+"
        } else {
            r"[\x20\n]+"
        };
        for (kind, regex) in [
            ("Newline", newline),
            ("skip", spaces),
            ("Semicolon", ";"),
            ("Any", "(?s:.)"),
        ] {
            let is_wanted = if kind == "Newline" {
                features.layout
            } else {
                rng.bool()
            };
            if is_wanted {
                let modes = if features.rich_modes {
                    &[EVERY_MODE]
                } else {
                    modes
                };
                let modes = modes.iter().map(|&mode| mode.to_owned()).collect();
                grammar.spec.rules.push(Rule {
                    modes,
                    ..Rule::new(kind, Matcher::regex(regex))
                });
            }
        }
        grammar
    }

    /// Text and groups of the opener. Inputs repeat their pieces often enough for those to come again.
    fn closer(&mut self, rng: &mut Rng, opener: &Matcher) -> Option<String> {
        let names: Vec<&str> = match opener {
            Matcher::Nested { .. } => return None,
            Matcher::Literal(_) => Vec::new(),
            Matcher::Regex { branches, .. } => {
                let groups = branches
                    .iter()
                    .flat_map(|branch| branch.body.split("(?<").skip(1));
                groups.filter_map(|rest| rest.split('>').next()).collect()
            }
        };
        let pieces = (0..rng.u32(1..4)).map(|_| match names.is_empty() || rng.u32(0..3) == 0 {
            true => self.literal(rng).chars().take(2).collect(),
            false => format!("{{{}}}", pick(rng, &names)),
        });
        Some(pieces.collect())
    }

    fn matcher(&mut self, rng: &mut Rng, may_be_empty: bool) -> Matcher {
        match rng.u32(0..8) {
            0..3 if may_be_empty => Matcher::Literal(String::new()),
            0 | 1 => Matcher::Literal(self.literal(rng)),
            2 | 3 if self.features.nested && !may_be_empty => Matcher::Nested {
                open: self.literal(rng),
                close: self.literal(rng),
            },
            choice => {
                let mut lazy = false;
                let branch = |_| {
                    let depth = rng.u32(1..4);
                    let random = if may_be_empty {
                        Pattern::random
                    } else {
                        Pattern::random_filled
                    };
                    let pattern = random(rng, self.features, depth);
                    lazy |= pattern.is_lazy();
                    let (body, ending) = (pattern.text(), self.ending(rng, pattern));
                    let ending =
                        ending.filter(|it| !may_be_empty || !matches!(it, Ending::WordEdge(_)));
                    Branch { body, ending }
                };
                let branches = (0..1 + u32::from(choice == 7)).map(branch).collect();
                Matcher::Regex { branches, lazy }
            }
        }
    }

    fn ending(&mut self, rng: &mut Rng, body: Pattern) -> Option<Ending> {
        if self.features.lookahead && rng.bool() {
            let depth = rng.u32(0..3);
            let ahead = if rng.u32(0..4) == 0 {
                Pattern::random
            } else {
                Pattern::random_filled
            }(
                rng,
                Features {
                    groups: false,
                    ..self.features
                },
                depth,
            );
            let ending = Ending::Lookahead {
                body: ahead.text(),
                negated: rng.bool(),
            };
            self.patterns.push(Pattern::Concat(vec![body, ahead]));
            return Some(ending);
        }
        self.patterns.push(body);
        (self.features.word_edges && rng.bool()).then(|| {
            let edge = pick(rng, &WORD_EDGES);
            Ending::WordEdge(pick(rng, &[r"\b", edge]))
        })
    }

    fn literal(&mut self, rng: &mut Rng) -> String {
        let letters = ['a', 'a', 'b', 'b', 'c', 'k', '-', '"', 'é', '語'];
        let letters = &letters[..if self.features.unicode { 10 } else { 8 }];
        let text: String = (0..rng.u32(1..4)).map(|_| pick(rng, letters)).collect();
        self.literals.push(text.clone());
        text
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}
