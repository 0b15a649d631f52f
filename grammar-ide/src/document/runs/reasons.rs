//! Verdicts in words that a student can follow.

use grammar_engines::{
    Attempt, Budget, Comparison, Decision, Detail, Doubt, Ending, Exhausted, Proof, Symbol, Verdict,
};

use super::{Voice, invariants, windows};
use crate::model::Model;
use crate::text::phrase::{abridged, count, grouped};

const MOST_SYMBOLS: usize = 16;

pub(crate) fn foreign(piece: &str, within: &str, voice: Voice) -> String {
    let place = if within.len() > piece.len() {
        format!(" in `{}`", abridged(within, 40))
    } else {
        String::new()
    };
    format!("`{}`{place} is not a terminal {}", abridged(piece, 40), voice.of_grammar)
}

pub(super) fn explain(
    model: &Model,
    word: &[Symbol],
    decision: &Decision,
    budget: &Budget,
    voice: Voice,
) -> String {
    let Voice { grammar, word: this, .. } = voice;
    if decision.detail == Some(Detail::Disagreement) {
        return disagreement(&decision.attempts);
    }
    if decision.detail == Some(Detail::FalseCertificate) {
        return "the engine's proof that the word cannot be derived failed its check, which is a \
            bug in Kuroda"
            .to_owned();
    }
    if let Some(Detail::ImpossibleWindow { window }) = &decision.detail {
        return windows::impossible(&model.names, window, voice);
    }
    if let Some(Detail::WindowCounts { width }) = decision.detail {
        return windows::counts(&model.names, word, width, voice);
    }
    match &decision.outcome.verdict {
        Verdict::Accepted(derivation) => {
            format!("derived in {}", count(derivation.steps().len(), "step"))
        }
        Verdict::Rejected(proof) => match decision.detail {
            Some(Detail::CappedRuns { cap }) => format!(
                "{}; rows of {cap} or more equal symbols that are erased later counted as one case",
                rejection(model, word, proof, voice)
            ),
            Some(Detail::PartsOutOfOrder) => format!(
                "to derive {this}, {grammar} would have to use one part of a rule at a place where \
                 the rule's other parts cannot apply in their left-to-right order"
            ),
            Some(Detail::CountedSignals { rules }) => format!(
                "{grammar} only simulates {}, by passing marks from left to right, and {this} \
                 cannot be derived with those",
                count(rules, "simpler rule")
            ),
            _ => rejection(model, word, proof, voice),
        },
        Verdict::Unknown(doubt) => match decision.detail {
            Some(Detail::NoDerivationFound) => {
                "this engine can only accept words, and it found no derivation".to_owned()
            }
            Some(Detail::UnboundedErasing) => "this engine needs a limit on how many symbols a \
                derivation of the word can erase, and it found none"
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

pub(crate) fn rejection(model: &Model, word: &[Symbol], proof: &Proof, voice: Voice) -> String {
    let Voice { grammar, of_grammar, word: this } = voice;
    let at = |position: usize| model.names.spell(word[position]);
    match *proof {
        Proof::NoTerminal { position } => foreign(&at(position), "", voice),
        Proof::EmptyLanguage => format!("{grammar} derives no word at all"),
        Proof::LongestPrefix { .. } | Proof::Neighbours { .. } if word.is_empty() => {
            format!("{grammar} does not derive the empty word")
        }
        Proof::LongestPrefix { length: 0 } => {
            format!("{grammar} derives no word that starts with `{}`", at(0))
        }
        Proof::LongestPrefix { length } if length == word.len() => {
            format!("{grammar} derives longer words that start with {this}, but not {this} itself")
        }
        Proof::LongestPrefix { length } => format!(
            "{grammar} derives words that start with `{}`, but none that goes on with `{}` \
             (symbol {})",
            model.names.spell_some(&word[..length], MOST_SYMBOLS),
            at(length),
            length + 1
        ),
        Proof::Neighbours { position: 0 } => {
            format!("no sentential form {of_grammar} starts with `{}`", at(0))
        }
        Proof::Neighbours { position } if position == word.len() => {
            format!("no sentential form {of_grammar} ends with `{}`", at(position - 1))
        }
        Proof::Neighbours { position } => format!(
            "no sentential form {of_grammar} has `{}` directly before `{}`, as {this} has at \
             positions {position} and {}",
            at(position - 1),
            at(position),
            position + 1
        ),
        Proof::BareRules => format!(
            "{grammar} could not derive {this} even if each rule, or part of a rule, could be used \
             on its own at any time"
        ),
        Proof::ChartsRepeat { charts } => format!(
            "{grammar} does not derive {this} in any number of steps: working backwards from it \
             finds nothing new after {}",
            count(charts, "CYK chart")
        ),
        Proof::Counts(ref invariant) => invariants::sentence(&model.names, word, invariant, voice),
        Proof::Stuck { position } => {
            let place = match position == word.len() {
                true => "at the end of the word".to_owned(),
                false => format!("at `{}` (symbol {})", at(position), position + 1),
            };
            format!(
                "the parser for {grammar} has only one choice at each step, and gets stuck {place}"
            )
        }
        Proof::CallCount { rule, index, count: rewrites, bound } => {
            let condition = model.grammar.rule(rule).calls.get(index).and_then(|call| call.bound);
            let limit = match condition {
                Some((Comparison::AtMost, _)) => "at most",
                Some((Comparison::AtLeast, _)) => "at least",
                _ => "exactly",
            };
            format!(
                "to derive {this} in {grammar}, call {} of `{}` would have to make {}, but it must \
                 make {limit} {}",
                index + 1,
                model.rule_text(rule),
                count(rewrites, "rewrite"),
                grouped(bound)
            )
        }
        Proof::CallCounts => format!(
            "{grammar} cannot derive {this} with every call making the number of rewrites that \
             its braces ask for"
        ),
        Proof::OutOfStep => format!(
            "a component {of_grammar} can derive {this}, but the others cannot finish in the same \
             step"
        ),
        Proof::NoNetLabel { labels } => format!(
            "each part of {this} was labelled with the symbols {of_grammar} that may derive it \
             ({}), and the whole word did not get the start symbol",
            count(labels, "label")
        ),
        Proof::Saturated => format!(
            "applying the rules {of_grammar} backwards to {this} never leads to the start symbol"
        ),
        Proof::Searched { forms: 0 } => {
            format!("every possibility was ruled out, so {grammar} does not derive {this}")
        }
        Proof::Searched { forms } => format!(
            "every possibility was tried ({}), and {grammar} does not derive {this}",
            count(forms, "sentential form")
        ),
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
        Doubt::Unrefuted => {
            "this engine can only reject words, and it found no reason to reject this one"
                .to_owned()
        }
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
