//! Runs an engine and has its finding checked. It is the only place that does, so no derivation
//! and no certificate escapes the checkers.

use super::plan::Entrant;
use crate::check::check_within;
use crate::model::{Certificate, Finding};
use crate::search::Task;
use crate::support::{Meter, Metered};
use crate::{Chart, Decider, Detail, Doubt, Ending, Exhausted, Proof, Symbol, Verdict};

pub(super) struct Ruling {
    pub(super) verdict: Verdict,
    pub(super) detail: Option<Detail>,
    pub(super) is_checked: bool,
    pub(super) chart: Chart,
}

impl Ruling {
    pub(super) fn new(verdict: Verdict) -> Self {
        Ruling { verdict, detail: None, is_checked: false, chart: Chart::default() }
    }

    fn ran_out(part: Exhausted) -> Self {
        Ruling::new(Verdict::Unknown(Doubt::Exhausted(part)))
    }

    fn checked(verdict: Verdict) -> Self {
        Ruling { is_checked: true, ..Ruling::new(verdict) }
    }

    pub(super) fn ending(&self) -> Ending {
        match self.verdict {
            Verdict::Accepted(_) => Ending::Accepted,
            Verdict::Rejected(_) => Ending::Rejected,
            Verdict::Unknown(Doubt::Exhausted(part)) => Ending::Exhausted(part),
            Verdict::Unknown(Doubt::Unverified(_)) => Ending::FailedCheck,
            Verdict::Unknown(_) if self.detail == Some(Detail::FalseCertificate) => {
                Ending::FailedCheck
            }
            Verdict::Unknown(_) => Ending::Inconclusive,
        }
    }
}

pub(super) async fn run(
    decider: &Decider,
    entrant: Entrant,
    word: &[Symbol],
    meter: &Meter,
) -> Ruling {
    let Some((signals, carried)) = entrant.is_carried.then(|| decider.carried()).flatten() else {
        return run_directly(decider, entrant, word, meter).await;
    };
    let ruling = run_directly(carried, entrant, &signals.inward(word), meter).await;
    let grammars = [decider.grammar(), carried.grammar()];
    match ruling.verdict {
        Verdict::Accepted(derivation) => (signals.relay(grammars, &derivation, word, meter))
            .map(|relayed| relayed.map_or(Finding::Nothing, Finding::Derived))
            .and_then(|finding| judge(decider, finding, word, meter))
            .unwrap_or_else(Ruling::ran_out),
        Verdict::Rejected(proof) => {
            let forms = if let Proof::Searched { forms } = proof { forms } else { 0 };
            let detail = Some(Detail::CountedSignals { rules: carried.grammar().rules.len() });
            Ruling { detail, ..Ruling::new(Verdict::Rejected(Proof::Searched { forms })) }
        }
        Verdict::Unknown(_) => ruling,
    }
}

async fn run_directly(
    decider: &Decider,
    entrant: Entrant,
    word: &[Symbol],
    meter: &Meter,
) -> Ruling {
    let (mut chart, mut mirrored_chart) = (Chart::default(), Chart::default());
    let reversed: Vec<Symbol>;
    let mut task = Task { grammar: decider.grammar(), analyses: &decider.analyses, word, meter };
    if entrant.is_mirrored {
        let (mirror, analyses) = decider.mirror();
        reversed = word.iter().rev().copied().collect();
        task = Task { grammar: &mirror.grammar, analyses, word: &reversed, meter };
    }
    let filled = if entrant.is_mirrored { &mut mirrored_chart } else { &mut chart };
    let finding = entrant.engine.run(task, &decider.tables, filled).await;
    let ruling = finding.and_then(|finding| {
        meter.last_turn();
        let finding = match finding {
            // The engines that have a direction give no reason that names a position.
            Finding::Derived(derivation) if entrant.is_mirrored => Finding::Derived(
                decider.mirror().0.reflect(decider.grammar(), &derivation, meter)?,
            ),
            other => other,
        };
        judge(decider, finding, word, meter)
    });
    Ruling { chart, ..ruling.unwrap_or_else(Ruling::ran_out) }
}

pub(super) fn judge(
    decider: &Decider,
    finding: Finding,
    word: &[Symbol],
    meter: &Meter,
) -> Metered<Ruling> {
    let grammar = decider.grammar();
    let unrefuted = || Ruling::new(Verdict::Unknown(Doubt::Unrefuted));
    Ok(match finding {
        Finding::Derived(derivation) => match check_within(grammar, &derivation, word, meter)? {
            Ok(()) => Ruling::checked(Verdict::Accepted(derivation)),
            Err(fault) => Ruling::new(Verdict::Unknown(Doubt::Unverified(fault))),
        },
        Finding::Certified(certificate) => {
            match decider.checker.accepts(grammar, &certificate, word, meter)? {
                true => certificate.proof(grammar).map(Verdict::Rejected).map_or_else(
                    unrefuted,
                    |verdict| Ruling { detail: detail(&certificate), ..Ruling::checked(verdict) },
                ),
                false => Ruling { detail: Some(Detail::FalseCertificate), ..unrefuted() },
            }
        }
        Finding::Excluded(proof) => Ruling::new(Verdict::Rejected(proof)),
        Finding::Stuck { position, due } => Ruling {
            detail: Some(Detail::StuckOn { due }),
            ..Ruling::new(Verdict::Rejected(Proof::Stuck { position }))
        },
        Finding::ExcludedUnderCap { forms, cap } => Ruling {
            detail: Some(Detail::CappedRuns { cap }),
            ..Ruling::new(Verdict::Rejected(Proof::Searched { forms }))
        },
        Finding::ExcludedByOrder => Ruling {
            detail: Some(Detail::PartsOutOfOrder),
            ..Ruling::new(Verdict::Rejected(Proof::Searched { forms: 0 }))
        },
        Finding::NoDerivation => Ruling { detail: Some(Detail::NoDerivationFound), ..unrefuted() },
        Finding::UnboundedErasing => {
            Ruling { detail: Some(Detail::UnboundedErasing), ..unrefuted() }
        }
        Finding::Nothing => unrefuted(),
    })
}

/// What a certificate proves, where no `Proof` says it.
fn detail(certificate: &Certificate) -> Option<Detail> {
    match certificate {
        Certificate::Counts { .. }
        | Certificate::Neighbours { .. }
        | Certificate::Endless { .. } => None,
        Certificate::Windows { impossible: Some(window), .. } => {
            Some(Detail::ImpossibleWindow { window: window.to_vec() })
        }
        Certificate::Windows { windows, .. } => Some(Detail::WindowCounts { width: windows.width }),
    }
}
