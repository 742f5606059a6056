//! Random patterns, and texts that they are likely to match.

use fastrand::Rng;

use super::{Features, pick};
use crate::support::oracle::WORD_EDGES;

/// A pattern for one character or byte, and some of what it matches.
type Atom = (&'static str, &'static [&'static [u8]]);

macro_rules! atoms {
    ($($pattern:literal => $($sample:literal)*,)*) => {
        &[$(($pattern, &[$($sample.as_bytes()),*])),*]
    };
}

const ASCII: &[Atom] = atoms! {
    "a" => "a", "a" => "a", "a" => "a", "b" => "b", "b" => "b", "c" => "c",
    "0" => "0", "-" => "-", "\"" => "\"", r"\x20" => " ", r"\n" => "\n", r"\r" => "\r",
    "[ab]" => "a" "b",
    "[a-c]" => "a" "b" "c",
    "[b-k0]" => "b" "k" "0",
    r"[\x20\r\n]" => " " "\n" "\r",
    "(?i-u:a)" => "a" "A",
    r"(?-u:\w)" => "a" "_" "0" "K",
    "." => "a" "b" "-" "é" "語",
    "(?s:.)" => "a" "\n" "🦀",
    "[^a]" => "b" "c" "\n" "é",
    r#"[^"\n]"# => "a" "b" " " "語",
};

const UNICODE: &[Atom] = atoms! {
    "é" => "é", "è" => "è", "語" => "語", "🦀" => "🦀",
    "(?i:k)" => "k" "K" "\u{212A}",
    "(?i:é)" => "é" "É",
    "(?i:σ)" => "σ" "ς" "Σ",
    "[aé語]" => "a" "é" "語",
    "[é-語]" => "é" "σ" "\u{7FF}" "\u{800}" "語",
    "[^é🦀]" => "a" "è" "🦁" "\u{10FFFF}",
    r"[\u{D7FF}-\u{10000}]" => "\u{D7FF}" "\u{E000}" "\u{FFFF}" "\u{10000}",
    r"\p{Greek}" => "σ" "Σ",
    r"\s" => " " "\n" "\u{A0}" "\u{3000}",
    r"\d" => "0" "٣",
};

const BYTES: &[Atom] = &[
    (r"(?-u:\xFF)", &[b"\xFF"]),
    (r"(?-u:\xC3)", &[b"\xC3"]),
    (r"(?-u:[\x80-\xBF])", &[b"\x80", b"\xA9"]),
    (r"(?-u:[\x00\xE0-\xF4])", &[b"\0", b"\xE8", b"\xF0"]),
    (r"(?-u:[^a])", &[b"b", b"\xFF", b"\x80"]),
    (r"(?s-u:.)", &[b"a", b"\n", b"\xC3"]),
];

const ANCHORS: &[&str] = &[
    r"\A",
    r"\z",
    "^",
    "$",
    "(?m:^)",
    "(?m:^)",
    "(?m:$)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

pub enum Pattern {
    Atom(Atom),
    Anchor(&'static str),
    Concat(Vec<Pattern>),
    Alternation(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    /// A named group, and its number.
    Group(Box<Pattern>, u32),
    /// A lookahead, and whether it is negated.
    Lookahead(Box<Pattern>, bool),
}

impl Pattern {
    pub fn random(rng: &mut Rng, features: Features, depth: u32) -> Self {
        let several = |rng: &mut Rng| {
            (0..rng.u32(2..4))
                .map(|_| Self::random(rng, features, depth - 1))
                .collect()
        };
        if features.groups && rng.u32(0..4) == 0 {
            return Self::Group(Self::random(rng, features, depth).into(), rng.u32(..));
        }
        if features.inner_lookahead && depth > 0 && rng.u32(0..4) == 0 {
            return Self::with_lookahead(rng, features, depth - 1);
        }
        match if depth == 0 { 0 } else { rng.u32(0..10) } {
            0..3 if features.anchors && rng.u32(0..6) == 0 => Self::Anchor(pick(rng, ANCHORS)),
            0..3 => Self::Atom(atom(rng, features)),
            3..6 => Self::Concat(several(rng)),
            6 => Self::Alternation(several(rng)),
            _ => {
                let counts = [
                    (0, None),
                    (0, None),
                    (1, None),
                    (1, None),
                    (2, None),
                    (0, Some(1)),
                    (2, Some(2)),
                    (1, Some(3)),
                    (0, Some(2)),
                ];
                let (min, max) = pick(rng, &counts);
                let body = Box::new(Self::random(rng, features, depth - 1));
                Self::Repeat {
                    body,
                    min,
                    max,
                    lazy: features.lazy && rng.bool(),
                }
            }
        }
    }

    /// A lookahead alone, or before or after something. A Unicode word edge comes after a character.
    fn with_lookahead(rng: &mut Rng, features: Features, depth: u32) -> Self {
        let inside = Features {
            groups: false,
            ..features
        };
        let body = Self::random(rng, inside, depth).into();
        let lookahead = Self::Lookahead(body, rng.u32(0..3) > 0);
        let other = Self::random(rng, features, depth);
        Self::Concat(match rng.u32(0..6) {
            0 | 1 if features.word_edges => vec![
                Self::Atom(atom(rng, features)),
                Self::Anchor(pick(rng, &WORD_EDGES)),
                other,
            ],
            0 => vec![lookahead],
            1 | 2 => vec![other, lookahead],
            _ => vec![lookahead, other],
        })
    }

    /// A pattern that takes at least one byte, as a rule's must.
    pub fn random_filled(rng: &mut Rng, features: Features, depth: u32) -> Self {
        let pattern = Self::random(rng, features, depth);
        if !pattern.can_be_empty() {
            return pattern;
        }
        let mut parts = vec![pattern, Self::Atom(atom(rng, features))];
        rng.shuffle(&mut parts);
        Self::Concat(parts)
    }

    pub fn text(&self) -> String {
        let texts = |parts: &[Self]| parts.iter().map(Self::text).collect::<Vec<_>>();
        match self {
            Self::Atom((text, _)) | Self::Anchor(text) => (*text).to_owned(),
            Self::Concat(parts) => texts(parts).concat(),
            // The groups keep regex-syntax from factoring out a common prefix, which reorders paths.
            Self::Alternation(parts) => format!("(?:({}))", texts(parts).join(")|(")),
            Self::Group(body, number) => format!("(?<g{number}>{})", body.text()),
            Self::Lookahead(body, negated) => {
                format!("(?{}{})", if *negated { '!' } else { '=' }, body.text())
            }
            Self::Repeat {
                body,
                min,
                max,
                lazy,
            } => {
                let count = match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("(?:{}){count}{}", body.text(), if *lazy { "?" } else { "" })
            }
        }
    }

    pub fn is_lazy(&self) -> bool {
        match self {
            Self::Atom(_) | Self::Anchor(_) | Self::Lookahead(..) => false,
            Self::Group(body, _) => body.is_lazy(),
            Self::Concat(parts) | Self::Alternation(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { body, lazy, .. } => *lazy || body.is_lazy(),
        }
    }

    /// Appends a text that matches, but for anchors and lookaheads.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        match self {
            Self::Atom((_, samples)) => text.extend(pick(rng, samples)),
            Self::Lookahead(body, _) if rng.u32(0..3) == 0 => body.sample(rng, text),
            Self::Anchor(_) | Self::Lookahead(..) => {}
            Self::Group(body, _) => body.sample(rng, text),
            Self::Concat(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Alternation(parts) => parts[rng.usize(..parts.len())].sample(rng, text),
            Self::Repeat { body, min, max, .. } => {
                let more = if rng.u32(0..40) == 0 { 40 } else { 3 };
                for _ in 0..rng.u32(*min..=max.unwrap_or(min + more)) {
                    body.sample(rng, text);
                }
            }
        }
    }

    fn can_be_empty(&self) -> bool {
        match self {
            Self::Atom(_) => false,
            Self::Anchor(_) | Self::Lookahead(..) => true,
            Self::Group(body, _) => body.can_be_empty(),
            Self::Concat(parts) => parts.iter().all(Self::can_be_empty),
            Self::Alternation(parts) => parts.iter().any(Self::can_be_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.can_be_empty(),
        }
    }
}

/// One character, or in a grammar of bytes perhaps a broken one.
pub fn noise(rng: &mut Rng, features: Features) -> &'static [u8] {
    let (_, samples) = atom(
        rng,
        Features {
            unicode: true,
            ..features
        },
    );
    pick(rng, samples)
}

fn atom(rng: &mut Rng, features: Features) -> Atom {
    let atoms = match rng.u32(0..4) {
        0 if features.unicode => UNICODE,
        1 if features.bytes => BYTES,
        _ => ASCII,
    };
    pick(rng, atoms)
}
