//! The signs of a course, and what slides and PDFs put in their place.

use std::sync::LazyLock;

use unicode_normalization::char::decompose_compatible;

/// Each sign with its look-alikes. Those in the private use area are the font Symbol's.
const LOOK_ALIKES: [(char, &str); 24] = [
    ('ε', "ϵλΛ∈∊ɛƐԑԐℇℰ\u{F065}\u{F06C}\u{F04C}\u{F0CE}"),
    ('∅', "φϕΦɸØ⌀⊘\u{F066}\u{F046}\u{F06A}\u{F0C6}"),
    ('Σ', "∑Ʃ⅀\u{F053}\u{F0E5}"),
    ('δ', "Δ∆∂ẟ\u{F064}\u{F044}"),
    ('∪', "⋃⊔ᴜ\u{F0C8}"),
    ('|', "∣│｜¦ǀ\u{F07C}"),
    ('+', "＋﹢\u{F02B}"),
    ('*', "∗⋆★☆✱✲⁎＊﹡٭\u{F02A}"),
    ('·', "⋅∘•◦∙○⚬・‧°\u{F0B7}\u{F0D7}\u{F0B0}"),
    ('^', "ˆ＾"),
    ('→', "⟶⇒⟹⇾↦➔➜➝➞⭢🡪►▶▷▸\u{F0AE}\u{F0DE}\u{F0E0}"),
    ('←', "⟵\u{F0AC}"),
    ('↔', "⟷⇄⇆\u{F0AB}"),
    ('-', "–—−‐‑‒―\u{F02D}"),
    ('…', "⋯"),
    ('\'', "‘’′"),
    ('"', "“”„"),
    ('(', "（\u{F028}"),
    (')', "）\u{F029}"),
    ('{', "｛\u{F07B}"),
    ('}', "｝\u{F07D}"),
    (',', "，\u{F02C}"),
    (':', "："),
    ('=', "＝\u{F03D}"),
];

/// Each look-alike with its sign, in order.
static SIGNS: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
    let pairs = |&(sign, alikes): &(char, &'static str)| alikes.chars().map(move |it| (it, sign));
    let mut signs: Vec<_> = LOOK_ALIKES.iter().flat_map(pairs).collect();
    signs.sort_unstable();
    signs
});

/// The sign that a character stands for, or else the character without its styling or lowering.
pub fn sign(character: char) -> char {
    if character.is_ascii() {
        return character;
    }
    let plain = match character {
        '₀'..='₉' => decomposed(character),
        _ => unstyled(character),
    };
    let found = SIGNS.binary_search_by_key(&plain, |&(alike, _)| alike);
    found.map_or(plain, |index| SIGNS[index].1)
}

/// `a` for the `𝑎` of a formula.
pub fn unstyled(character: char) -> char {
    match character {
        '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => decomposed(character),
        _ => character,
    }
}

fn decomposed(character: char) -> char {
    let mut plain = character;
    decompose_compatible(character, |part| plain = part);
    plain
}

/// Whether a character takes no room, so that nobody can have meant it as a symbol.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FE0E}' | '\u{FE0F}' | '\u{FEFF}'
    )
}

/// The text with each character as its [`sign`].
pub fn signs(text: &str) -> String {
    let visible = text.chars().filter(|&character| !is_invisible(character));
    visible.map(sign).collect()
}
