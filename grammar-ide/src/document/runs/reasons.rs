//! Verdicts in words that a student can follow.

use grammar_engines::{
    Attempt, Budget, Decision, Detail, Doubt, Ending, Exhausted, Proof, Symbol, Verdict,
};

use super::{invariants, windows};
use crate::model::Model;
use crate::text::phrase::{abridged, count, grouped};

const MOST_SYMBOLS: usize = 16;

pub(crate) fn foreign(piece: &str, within: &str) -> String {
    let place = if within.len() > piece.len() {
        format!(" in `{}`", abridged(within, 40))
    } else {
        String::new()
    };
    format!("`{}`{place} is no terminal of the grammar", abridged(piece, 40))
}

pub(super) fn explain(
    model: &Model,
    word: &[Symbol],
    decision: &Decision,
    budget: &Budget,
) -> String {
    if decision.detail == Some(Detail::Disagreement) {
        return disagreement(&decision.attempts);
    }
    if decision.detail == Some(Detail::FalseCertificate) {
        return "the engine's reason against it failed its check, which is a bug in Kuroda"
            .to_owned();
    }
    if let Some(Detail::ImpossibleWindow { window }) = &decision.detail {
        return windows::impossible(&model.names, window);
    }
    if let Some(Detail::WindowCounts { width }) = decision.detail {
        return windows::counts(&model.names, word, width);
    }
    match &decision.outcome.verdict {
        Verdict::Accepted(derivation) => {
            format!("derived in {}", count(derivation.steps().len(), "step"))
        }
        Verdict::Rejected(proof) => match decision.detail {
            Some(Detail::CappedRuns { cap }) => format!(
                "{}, with a run of {cap} equal symbols that get erased standing for all longer runs",
                rejection(model, word, proof)
            ),
            Some(Detail::PartsOutOfOrder) => "each way to derive it needs one part of a rule at a \
                place where the rule's other parts cannot stand beside it in their order"
                .to_owned(),
            Some(Detail::CountedSignals { rules }) => format!(
                "the grammar sends signals from left to right and may lose none, so it only \
                 carries out {}, which cannot derive it",
                count(rules, "simpler rule")
            ),
            _ => rejection(model, word, proof),
        },
        Verdict::Unknown(doubt) => match decision.detail {
            Some(Detail::NoDerivationFound) => {
                "this engine can only accept, and it found no derivation".to_owned()
            }
            Some(Detail::UnboundedErasing) => "this engine must know how many symbols a \
                derivation can erase, and counting letters sets no limit to that"
                .to_owned(),
            _ => unknown(model, doubt, budget),
        },
    }
}

pub(super) fn disagreement(attempts: &[Attempt]) -> String {
    let who = |ending: Ending| {
        let attempt = attempts.iter().find(|attempt| attempt.ending == ending);
        attempt.map_or("an engine".to_owned(), |attempt| format!("`{}`", attempt.engine.name()))
    };
    format!(
        "{} accepts it and {} rejects it, which is a bug in Kuroda; please report it, with this \
         grammar and word",
        who(Ending::Accepted),
        who(Ending::Rejected)
    )
}

/// What a verdict rests on, for the log.
pub(super) fn grounds(decision: &Decision) -> &'static str {
    match decision.outcome.verdict {
        Verdict::Accepted(_) => "accepted, and the checker has replayed the derivation",
        Verdict::Rejected(_) if decision.is_checked => {
            "rejected, and the checker has verified the reason"
        }
        Verdict::Rejected(_) => "rejected, by a search that came to its end",
        Verdict::Unknown(_) => "unknown",
    }
}

pub(crate) fn rejection(model: &Model, word: &[Symbol], proof: &Proof) -> String {
    let at = |position: usize| model.names.spell(word[position]);
    match *proof {
        Proof::NoTerminal { position } => foreign(&at(position), ""),
        Proof::EmptyLanguage => "the start symbol derives no word at all".to_owned(),
        Proof::LongestPrefix { .. } | Proof::Neighbours { .. } if word.is_empty() => {
            "the start symbol does not derive the empty word".to_owned()
        }
        Proof::LongestPrefix { length: 0 } => {
            format!("the grammar derives no word that starts with `{}`", at(0))
        }
        Proof::LongestPrefix { length } if length == word.len() => {
            "the grammar derives longer words that start like this, but none that ends here"
                .to_owned()
        }
        Proof::LongestPrefix { length } => format!(
            "the grammar derives words that start with `{}`, but none that goes on with `{}` (symbol {})",
            model.names.spell_some(&word[..length], MOST_SYMBOLS),
            at(length),
            length + 1
        ),
        Proof::Neighbours { position: 0 } => format!("no sentential form starts with `{}`", at(0)),
        Proof::Neighbours { position } if position == word.len() => {
            format!("no sentential form ends with `{}`", at(position - 1))
        }
        Proof::Neighbours { position } => format!(
            "no sentential form has `{}` directly before `{}` (symbols {position} and {})",
            at(position - 1),
            at(position),
            position + 1
        ),
        Proof::BareRules => {
            "the rules cannot derive it, even if each may be used on its own, at any time"
                .to_owned()
        }
        Proof::ChartsRepeat { charts } => format!(
            "the axiom derives it in no generation: after {} nothing new appears",
            count(charts, "chart")
        ),
        Proof::Counts(ref invariant) => invariants::sentence(&model.names, word, invariant),
        Proof::Stuck { position } => {
            let place = match position == word.len() {
                true => "at the end of the word".to_owned(),
                false => format!("at `{}` (symbol {})", at(position), position + 1),
            };
            format!("the parser's tables force every choice, and it gets stuck {place}")
        }
        Proof::CallCount { rule, index, count: rewrites, bound } => format!(
            "in the only possible parse, call {} of `{}` makes {}, where it is compared with {}",
            index + 1,
            model.rule_text(rule),
            count(rewrites, "rewrite"),
            grouped(bound)
        ),
        Proof::CallCounts => {
            "in no parse does every call make the number of rewrites that it must".to_owned()
        }
        Proof::OutOfStep => {
            "a component can derive it, but the others cannot finish in the same step".to_owned()
        }
        Proof::NoNetLabel { labels } => {
            format!(
                "none of the net's {} gives the start symbol the whole word",
                count(labels, "label")
            )
        }
        Proof::Saturated => {
            "every form that derives it was found, and the start symbol is not among them"
                .to_owned()
        }
        Proof::Searched { forms } => {
            format!("every possibility was tried ({})", count(forms, "sentential form"))
        }
    }
}

pub(crate) fn unknown(model: &Model, doubt: &Doubt, budget: &Budget) -> String {
    match doubt {
        Doubt::Exhausted(part) => ran_out(*part, budget),
        Doubt::NotApplicable(engine) => format!(
            "the engine `{}` does not apply to this grammar: it takes {}",
            engine.name(),
            engine.scope()
        ),
        Doubt::Unrefuted => "this engine can only reject, and it found no reason to".to_owned(),
        Doubt::NoEngine => {
            format!("there is no engine for {} like this one", model.dialect.described)
        }
        Doubt::Unverified(fault) => {
            format!("the engine's derivation failed its check, which is a bug in Kuroda: {fault}")
        }
    }
}

pub(crate) fn ran_out(part: Exhausted, budget: &Budget) -> String {
    match part {
        Exhausted::Time => format!("the time budget of {} s ran out", budget.time.as_secs_f64()),
        Exhausted::Memory => format!("the memory budget of {} MB ran out", budget.memory >> 20),
        Exhausted::Cancelled => "the run was cancelled".to_owned(),
    }
}
