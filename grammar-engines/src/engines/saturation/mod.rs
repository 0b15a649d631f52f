//! `saturation`: all forms that derive the word, at once, for noncontracting grammars,
//! scattered ones too. A Chomsky grammar with [`erasing`] rules is padded first.
//!
//! Call a set of forms *closed* if it holds every form that derives one of its own. The closure of
//! the word is built from its last symbol to its first, by [`Saturation::prepend`]. The word is a
//! member if the start symbol is in it. Forms with impossible neighbours are dropped on the way.
//!
//! Take `S -> A B`, `A B -> B A`, `A -> a`, `B -> b`, and the word `b a`. The closure of `a` is
//! {`a`, `A`}. Putting `b` before it gives {`b a`, `b A`}, and only rules whose right side takes
//! in the first symbol can add more:
//!
//! | undoing | adds |
//! |---|---|
//! | `B -> b` | `B a` and `B A`, as one edge `B` to the old set |
//! | `A B -> B A` | `A B`: an edge `A` to the closure of `B`, which is another `prepend` |
//! | `S -> A B` | `S`, so the word is a member |
//!
//! Such calls nest as deep as the word is long, so they are kept on a stack of their own.

mod closing;
mod erasing;
mod scattered;
mod sets;
mod witness;

use crate::kinds::Kind;
use crate::model::{Finding, Neighbours, Writer};
use crate::search::Task;
use crate::support::{Memo, Metered, Progress};
use crate::{Grammar, Occurrence, Proof, RuleId, Symbol};
use closing::{Closing, Reversed};
use scattered::Reducing;
use sets::{Set, Sets};

/// What the nested calls take for each symbol of the word, with their edges.
const STACK_BYTES_A_SYMBOL: usize = 256;

struct Saturation<'a> {
    task: Task<'a>,
    neighbours: &'a Neighbours,
    /// The rules by the first symbol of their right side.
    by_first: &'a [Vec<Reversed<'a>>],
    sets: Sets<'a>,
    prepended: Memo<(Symbol, Set), Set>,
    reduced: Memo<(RuleId, u32, Set), Set>,
    /// The symbols whose edges have changed, for each call under way, innermost last.
    changed: Vec<Symbol>,
}

/// A question about a closed set, whose answer is another.
#[derive(Clone, Copy)]
enum Call {
    /// The closure of a symbol followed by the set.
    Prepend(Symbol, Set),
    /// The closure of the forms that become one of the set by a rule's parts from this one on.
    BeforeParts(RuleId, u32, Set),
}

/// A call under way.
enum Frame<'a> {
    Closing(Closing<'a>),
    Reducing(Reducing),
}

enum Step {
    /// The frame is to be resumed with the answer to this call.
    Needs(Call),
    Done(Set),
}

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    match task.grammar.contracting_rules().next() {
        Some(_) => erasing::run(task).await,
        None => saturate(task).await,
    }
}

async fn saturate(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    meter.reserve((word.len() + 1).saturating_mul(STACK_BYTES_A_SYMBOL))?;
    let erases_start =
        |(_, rule): &(RuleId, &crate::Rule)| rule.parts.len() == 1 && rule.right().is_empty();
    if word.is_empty()
        && let Some((id, _)) = grammar.numbered_rules().find(erases_start)
    {
        let mut writer = Writer::new(grammar, meter);
        writer.rewrite(id, 0, Occurrence(0))?;
        return Ok(Finding::Derived(writer.finish()));
    }
    let by_first = by_first(grammar);
    let mut saturation = Saturation::new(task, &by_first)?;
    // The closures of the word's suffixes, from the empty one up.
    let (mut closures, mut frames) = (vec![Set::END], Vec::new());
    for (done, &symbol) in word.iter().rev().enumerate() {
        closures.push(saturation.prepend(symbol, closures[done], &mut frames).await?);
        meter.report(Progress::Symbols(done + 1));
    }
    let after_start = saturation.sets.after(closures[word.len()], grammar.start_form()[0]);
    if !saturation.sets.has_end(after_start) {
        return Ok(Finding::Excluded(Proof::Saturated));
    }
    meter.report(Progress::Answered);
    match grammar.kind() {
        Kind::Scattered => saturation.derive_within(closures[word.len()]).await,
        _ => witness::derive(saturation, &closures).await.map(Finding::Derived),
    }
}

fn by_first(grammar: &Grammar) -> Vec<Vec<Reversed<'_>>> {
    let mut by_first = vec![Vec::new(); grammar.roles.len()];
    // A rule that contracts needs the start symbol, which stands alone.
    for (id, rule) in grammar.numbered_rules().filter(|(_, rule)| !rule.contracts()) {
        let (first, rest) = (rule.right()[0], &rule.right()[1..]);
        by_first[first.index()].push(Reversed { id, left: rule.left(), rest });
    }
    by_first
}

impl<'a> Saturation<'a> {
    fn new(task: Task<'a>, by_first: &'a [Vec<Reversed<'a>>]) -> Metered<Self> {
        Ok(Saturation {
            task,
            neighbours: task.neighbours()?,
            by_first,
            sets: Sets::new(task.meter),
            prepended: Memo::new(),
            reduced: Memo::new(),
            changed: Vec::new(),
        })
    }

    /// The closure of `symbol` followed by a closed set. `frames` is empty before and after.
    async fn prepend(
        &mut self,
        symbol: Symbol,
        set: Set,
        frames: &mut Vec<Frame<'a>>,
    ) -> Metered<Set> {
        if let Some(known) = self.known(Call::Prepend(symbol, set)) {
            return Ok(known);
        }
        frames.push(self.open(Call::Prepend(symbol, set))?);
        loop {
            if let Some(closure) = self.work_off(frames)? {
                return Ok(closure);
            }
            self.task.meter.pause().await;
        }
    }

    /// The answer to the outermost call, or `None` if the turn is over first.
    fn work_off(&mut self, frames: &mut Vec<Frame<'a>>) -> Metered<Option<Set>> {
        let meter = self.task.meter;
        // A frame that has not started yet, as is the top one here, takes no answer.
        let mut answer = Set::NONE;
        while let Some(frame) = frames.last_mut() {
            let step = match frame {
                Frame::Closing(closing) => closing.resume(self, answer, &mut |_| {})?,
                Frame::Reducing(reducing) => reducing.resume(self, answer)?,
            };
            match step {
                Step::Needs(call) => {
                    frames.push(self.open(call)?);
                    if meter.is_turn_over() {
                        return Ok(None);
                    }
                }
                Step::Done(set) => {
                    match frame {
                        Frame::Closing(closing) => self.prepended.add(closing.key, set, meter)?,
                        Frame::Reducing(reducing) => self.reduced.add(reducing.key, set, meter)?,
                    }
                    frames.truncate(frames.len() - 1);
                    answer = set;
                }
            }
        }
        Ok(Some(answer))
    }

    /// The answer to a call that is trivial, or that has been made before.
    #[inline(always)]
    fn known(&self, call: Call) -> Option<Set> {
        match call {
            Call::Prepend(_, Set::NONE) | Call::BeforeParts(.., Set::NONE) => Some(Set::NONE),
            Call::Prepend(symbol, set) => self.prepended.get(&(symbol, set)),
            Call::BeforeParts(rule, part, set) => {
                match part as usize == self.task.grammar.rule(rule).parts.len() {
                    true => Some(set),
                    false => self.reduced.get(&(rule, part, set)),
                }
            }
        }
    }

    #[inline]
    fn open(&mut self, call: Call) -> Metered<Frame<'a>> {
        Ok(match call {
            Call::Prepend(symbol, set) => Frame::Closing(Closing::new(self, symbol, set)?),
            Call::BeforeParts(rule, part, set) => Frame::Reducing(Reducing::new(rule, part, set)),
        })
    }

    fn that_may_follow(&mut self, symbol: Symbol, set: Set) -> Metered<Set> {
        let neighbours = self.neighbours;
        self.sets.filtered(set, |next| neighbours.allow(Some(symbol), next))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyses::Analyses;
    use crate::support::{Meter, without_pause};
    use crate::{Budget, Class, Role, Rule, System};

    const LETTERS: &str = "ABSab";

    fn symbols(text: &str) -> Vec<Symbol> {
        text.chars().map(|letter| Symbol(LETTERS.find(letter).unwrap() as u32)).collect()
    }

    fn forms(sets: &Sets, set: Set) -> Vec<String> {
        let longer = sets.edges(set).iter().flat_map(|edge| {
            let letter = LETTERS.as_bytes()[edge.symbol.index()] as char;
            forms(sets, edge.rest).into_iter().map(move |rest| format!("{letter}{rest}"))
        });
        sets.has_end(set).then(String::new).into_iter().chain(longer).collect()
    }

    #[test]
    fn the_worked_example_has_the_closures_that_it_shows() {
        let rules = [("S", "AB"), ("AB", "BA"), ("A", "a"), ("B", "b")];
        let grammar = &Grammar {
            roles: [[Role::Nonterminal; 3].as_slice(), &[Role::Terminal; 2]].concat(),
            rules: rules.map(|(left, right)| Rule::new(symbols(left), symbols(right))).into(),
            system: System::Sequential { start: symbols("S")[0], class: Class::ContextSensitive },
        };
        let (analyses, meter) = (&Analyses::default(), &Meter::new(&Budget::default()));
        let by_first = by_first(grammar);
        let mut saturation =
            Saturation::new(Task { grammar, analyses, word: &[], meter }, &by_first).unwrap();
        let mut closure = |word| {
            let set = symbols(word).into_iter().rfold(Set::END, |set, symbol| {
                without_pause(saturation.prepend(symbol, set, &mut Vec::new())).unwrap()
            });
            forms(&saturation.sets, set)
        };
        assert_eq!(closure("a"), ["A", "a"]);
        assert_eq!(closure("ba"), ["AB", "BA", "Ba", "S", "bA", "ba"]);
        assert_eq!(closure("aa"), ["AA", "Aa", "aA", "aa"]);
    }
}
