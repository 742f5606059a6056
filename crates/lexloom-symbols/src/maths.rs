//! The characters that LaTeX has commands of maths for.

/// The maths that prints a character beyond ASCII.
pub fn maths(character: char) -> Option<&'static str> {
    if character.is_ascii() {
        return None;
    }
    let found = MATHS.iter().find(|&&(sign, _)| sign == character);
    found.map(|&(_, command)| command)
}

/// The character that the command `\name` prints.
pub fn of_maths(name: &str) -> Option<char> {
    let found = MATHS
        .iter()
        .find(|(_, command)| command.strip_prefix('\\') == Some(name));
    found.map(|&(sign, _)| sign)
}

#[rustfmt::skip]
const MATHS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ϵ', r"\epsilon"), ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"),
    ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"), ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"),
    ('ρ', r"\rho"), ('σ', r"\sigma"), ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"),
    ('ϕ', r"\phi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"), ('Γ', r"\Gamma"),
    ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"),
    ('Σ', r"\Sigma"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
    ('∅', r"\emptyset"), ('→', r"\to"), ('←', r"\gets"), ('…', r"\ldots"), ('∪', r"\cup"),
    ('∩', r"\cap"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('∘', r"\circ"), ('∗', r"\ast"),
    ('⋆', r"\star"), ('∣', r"\mid"), ('×', r"\times"), ('÷', r"\div"), ('¬', r"\neg"),
    ('∧', r"\wedge"), ('∨', r"\vee"), ('∈', r"\in"), ('≠', r"\neq"), ('≤', r"\leq"), ('≥', r"\geq"),
    ('⊢', r"\vdash"), ('⊣', r"\dashv"), ('⊥', r"\bot"), ('⊤', r"\top"), ('′', "{}'"), ('⁺', "{}^+"),
    ('⁰', "{}^0"), ('¹', "{}^1"), ('²', "{}^2"), ('³', "{}^3"), ('⁴', "{}^4"), ('⁵', "{}^5"),
    ('⁶', "{}^6"), ('⁷', "{}^7"), ('⁸', "{}^8"), ('⁹', "{}^9"),
    ('₀', "{}_0"), ('₁', "{}_1"), ('₂', "{}_2"), ('₃', "{}_3"), ('₄', "{}_4"), ('₅', "{}_5"),
    ('₆', "{}_6"), ('₇', "{}_7"), ('₈', "{}_8"), ('₉', "{}_9"),
];
