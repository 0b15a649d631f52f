//! Any text as ASCII that pdfLaTeX sets with its basic fonts, in the typewriter family.

use unicode_normalization::UnicodeNormalization;

use crate::text::characters::is_math_letter;

/// The characters of the basic mathematical fonts, each followed by its command.
const MATHEMATICS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ɛ\varepsilon
    ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi
    ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    ΑA ΒB Γ\Gamma Δ\Delta ΕE ΖZ ΗH Θ\Theta ΙI ΚK Λ\Lambda ΜM ΝN Ξ\Xi ΟO Π\Pi ΡP Σ\Sigma ΤT
    Υ\Upsilon Φ\Phi ΧX Ψ\Psi Ω\Omega ′{}' ″{}'' ‴{}''' …\ldots ⋯\cdots ⋮\vdots ·\cdot •\bullet
    →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow ↑\uparrow ↓\downarrow ¬\neg
    ∧\wedge ∨\vee ∩\cap ∪\cup ∈\in ∅\emptyset ⊂\subset ⊆\subseteq ∀\forall ∃\exists ∞\infty
    ≤\leq ≥\geq ≠\neq ≡\equiv ≈\approx ×\times ÷\div ±\pm −- ∗\ast ∘\circ ⊕\oplus ⊗\otimes
    ⊢\vdash ⊣\dashv ⊤\top ⊥\bot ⟨\langle ⟩\rangle ∣\mid †\dagger §\mathsection ◇\diamond
    △\triangle ▷\triangleright ◁\triangleleft ♠\spadesuit ♣\clubsuit";

/// Combining marks that the typewriter font has, with their commands.
const ACCENTS: [(char, char); 10] = [
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{308}', '"'),
    ('\u{30a}', 'r'),
    ('\u{30c}', 'v'),
    ('\u{327}', 'c'),
];

pub(super) fn escape(text: &str) -> String {
    text.chars().map(escape_character).collect()
}

fn escape_character(character: char) -> String {
    let plain = || std::iter::once(character).nfkc().map(escape_character).collect::<String>();
    match character {
        ' ' => r"\ ".to_owned(),
        // The font keeps the upright quote and the grave accent away from their ASCII places.
        '\'' => r"\symbol{13}".to_owned(),
        '`' => r"\symbol{18}".to_owned(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' | '<' | '>' | '|' => {
            format!(r"\symbol{{{}}}", u32::from(character))
        }
        '!'..='~' => character.into(),
        '‘' => "{`}".to_owned(),
        '’' => "'".to_owned(),
        '“' | '”' | '„' => escape_character('"'),
        '–' | '—' => "-".to_owned(),
        'ß' => r"\ss{}".to_owned(),
        'æ' => r"\ae{}".to_owned(),
        'ø' => r"\o{}".to_owned(),
        '₀'..='₎' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => {
            format!(r"\textsubscript{{{}}}", plain())
        }
        '⁰' | 'ⁱ' | '¹' | '²' | '³' | '⁴'..='ⁿ' => {
            format!(r"\textsuperscript{{{}}}", plain())
        }
        _ if is_math_letter(character) && !std::iter::once(character).nfkc().eq([character]) => {
            format!(r"\textit{{{}}}", plain())
        }
        _ => mathematical(character)
            .or_else(|| accented(character))
            .unwrap_or_else(|| code_point(character)),
    }
}

fn mathematical(character: char) -> Option<String> {
    let command = MATHEMATICS.split_whitespace().find_map(|entry| entry.strip_prefix(character))?;
    Some(format!(r"${{{command}}}$"))
}

fn accented(character: char) -> Option<String> {
    let [letter, mark] = std::iter::once(character).nfd().collect::<Vec<_>>()[..] else {
        return None;
    };
    let (_, command) = ACCENTS.iter().find(|(known, _)| *known == mark)?;
    letter.is_ascii_alphabetic().then(|| format!(r"\{command}{{{letter}}}"))
}

fn code_point(character: char) -> String {
    let code = u32::from(character);
    let digits = if code > 0xffff { format!("{code:06X}") } else { format!("{code:04X}") };
    let (upper, lower) = digits.split_at(digits.len() / 2);
    format!(r"\codepoint{{{upper}}}{{{lower}}}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_of_character_has_its_spelling() {
        assert_eq!(escape("a_%"), r"a\symbol{95}\symbol{37}");
        assert_eq!(escape("αé"), r"${\alpha}$\'{e}");
        assert_eq!(escape("𝑆₁"), r"\textit{S}\textsubscript{1}");
        assert_eq!(escape("中🙂"), r"\codepoint{4E}{2D}\codepoint{01F}{642}");
    }

    #[test]
    fn every_character_becomes_ascii() {
        let all = ('\0'..='\u{2fff}').chain('\u{1d400}'..='\u{1d7ff}');
        assert!(all.map(escape_character).all(|text| text.is_ascii() && !text.is_empty()));
    }
}
