//! Proves that a grammar has no word outside a [`Claim`], at any length. A claim is a language that
//! is given by a pattern and arithmetic, such as "aⁱbʲ where i = j".

use tracing::debug;

pub use crate::model::{Claim, Condition, Pattern, Sum};

use crate::analyses::{argue, close_spans, close_windows};
use crate::check::{Labelled, Question, has_spans, has_windows};
use crate::model::{Attempted, Automaton, Basis, unless_too_hard};
use crate::support::{Meter, without_pause};
use crate::{Budget, Decider, Exhausted, Grammar};

/// For each way of counting: about 0.2 s.
const WORK: u64 = 60_000_000;

#[derive(Clone, Copy, Debug)]
enum Method {
    Spans,
    Windows(usize),
}

/// Whether it can be proved that every word of the grammar is in the claim.
///
/// True only if a checker has verified the proof. False says nothing: there may be another word,
/// or the methods may not reach that far. The answer is the same on every machine.
///
/// ```
/// # use grammar_engines::*;
/// use grammar_engines::inclusion::{Claim, Condition, Pattern, Sum, prove_within};
///
/// // S -> a S b | ε
/// let [start, a, b] = [0, 1, 2].map(Symbol);
/// let decider = Decider::new(Grammar {
///     roles: vec![Role::Nonterminal, Role::Terminal, Role::Terminal],
///     rules: vec![Rule::new(vec![start], vec![a, start, b]), Rule::new(vec![start], vec![])],
///     system: System::Sequential { start, class: Class::ContextFree },
/// })?;
/// // a^i b^j, where i - j = 0
/// let power = |letter, variable| {
///     let once = vec![Pattern::Letter(letter), Pattern::Tally(variable)];
///     Pattern::Star(Box::new(Pattern::Sequence(once)))
/// };
/// let excess = Sum::variable(0).plus(-1, &Sum::variable(1)).unwrap();
/// let pattern = Pattern::Sequence(vec![power(a, 0), power(b, 1)]);
/// let claim = Claim::Matching(pattern, Condition::Zero(excess));
/// assert_eq!(prove_within(&decider, &claim, &Budget::default()), Ok(true));
/// # Ok::<(), Malformed>(())
/// ```
pub fn prove_within(decider: &Decider, claim: &Claim, budget: &Budget) -> Result<bool, Exhausted> {
    let (grammar, meter) = (decider.grammar(), Meter::new(budget));
    let Some(claim) = bounded(WORK / 10, &meter, |meter| Automaton::new(claim, meter))? else {
        return Ok(false);
    };
    let spans = has_spans(grammar).then_some(Method::Spans);
    let windows = (1..=3).filter(|_| has_windows(grammar)).map(Method::Windows);
    for method in spans.into_iter().chain(windows) {
        let proof = bounded(2 * WORK, &meter, |meter| prove(grammar, &claim, method, meter))?;
        debug!("counting {method:?}: {proof:?}");
        if proof == Some(true) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Running out of work, unlike running out of the budget, is only a proof that was not found.
fn bounded<T>(
    work: u64,
    meter: &Meter,
    attempt: impl FnOnce(&Meter) -> Attempted<T>,
) -> Result<Option<T>, Exhausted> {
    let meter = meter.attempt(work as usize);
    unless_too_hard(attempt(&meter)).or_else(|part| match part {
        Exhausted::Time if meter.has_overrun() => Ok(None),
        _ => Err(part),
    })
}

fn prove(grammar: &Grammar, claim: &Automaton, method: Method, meter: &Meter) -> Attempted<bool> {
    let basis = match method {
        Method::Spans => Basis::Spans(close_spans(grammar, claim, meter)?),
        Method::Windows(width) => {
            let labelled = Labelled::new(grammar, claim, meter)?.grammar;
            Basis::Windows(without_pause(close_windows(&labelled, width, WORK, meter))?.windows)
        }
    };
    let question = Question::of_extra_words(grammar, claim, &basis, meter)?;
    let argument = without_pause(argue(&question, WORK, meter))?;
    let is_proof = question.is_refuted_by(&argument, meter)?;
    debug_assert!(is_proof, "an argument failed its check");
    Ok(is_proof)
}
