//! A condition on letter counts, as a sentence.

use grammar_engines::{Invariant, Relation, Symbol};

use crate::model::Names;
use crate::text::phrase::{grouped, joined};

pub(super) fn sentence(names: &Names, word: &[Symbol], invariant: &Invariant) -> String {
    let &Invariant { ref weights, relation, constant } = invariant;
    let name = |symbol| format!("`{}`", names.spell(symbol));
    let occurrences = |symbol| grouped(word.iter().filter(|&&own| own == symbol).count());
    let both = |one, other| format!("{} and {}", occurrences(one), occurrences(other));
    let (claim, found) = match (&weights[..], relation, constant) {
        ([], ..) => {
            return "the nonterminals can never all be used up, so there is no word at all"
                .to_owned();
        }
        (&[(one, 1), (other, -1)], Relation::Equal, 0) => {
            (format!("as many {} as {}", name(one), name(other)), both(one, other))
        }
        (&[(more, 1), (fewer, -1)] | &[(fewer, -1), (more, 1)], Relation::AtLeast, 0) => {
            (format!("at least as many {} as {}", name(more), name(fewer)), both(more, fewer))
        }
        (&[(only, 1)], Relation::Equal, _) => {
            (format!("exactly {constant} {}", name(only)), occurrences(only))
        }
        (&[(only, 1)], Relation::AtLeast, _) => {
            (format!("at least {constant} {}", name(only)), occurrences(only))
        }
        (&[(only, -1)], Relation::AtLeast, _) => {
            (format!("at most {} {}", constant.unsigned_abs(), name(only)), occurrences(only))
        }
        (&[(only, 1)], Relation::Congruent(2), _) => (
            format!("an {} number of {}", if constant == 0 { "even" } else { "odd" }, name(only)),
            occurrences(only),
        ),
        _ => {
            let counts = weights
                .iter()
                .map(|&(symbol, _)| format!("{} {}", occurrences(symbol), name(symbol)));
            (
                format!("counts such that `{}`", formula(names, invariant)),
                joined(counts.collect(), "and"),
            )
        }
    };
    format!("every word has {claim}; this one has {found}")
}

/// As in `#a + 2·#b ≥ #c + 1`, with nothing negative on either side.
fn formula(names: &Names, &Invariant { ref weights, relation, constant }: &Invariant) -> String {
    let side = |sign: i64| {
        let terms = weights.iter().filter(|(_, weight)| weight.signum() == sign).map(
            |&(symbol, weight)| match weight.unsigned_abs() {
                1 => format!("#{}", names.spell(symbol)),
                factor => format!("{factor}·#{}", names.spell(symbol)),
            },
        );
        let terms: Vec<String> = terms
            .chain((constant.signum() == -sign).then(|| constant.unsigned_abs().to_string()))
            .collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
    };
    match relation {
        Relation::Equal => format!("{} = {}", side(1), side(-1)),
        Relation::AtLeast => format!("{} ≥ {}", side(1), side(-1)),
        Relation::Congruent(modulus) => format!("{} ≡ {} (mod {modulus})", side(1), side(-1)),
    }
}
