//! Each engine against the brute force, on every word up to a length: members and near misses.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use fastrand::Rng;
use grammar_engines::{
    Budget, Decider, Detail, Doubt, Ending, Engine, Exhausted, Grammar, MultiMode, Outcome, Proof,
    Rule, Strategy, Symbol, System, Verdict,
};

use crate::oracle::{self, Word};
use crate::random::{Dice, scale};
use crate::replay;
use crate::sketch::{MARKER, describe, grammar, sequential, spell, symbols};

/// Every engine that applies is forced in turn, and `auto` is tried as well.
#[derive(Clone, Copy)]
struct Trial {
    grammars: u64,
    longest_word: usize,
    /// How far the brute force lets forms outgrow the longest word.
    slack: usize,
    /// Whether the problem is undecidable, so that unknown is a fair answer.
    open_ended: bool,
}

const EXACT: Trial = Trial { grammars: 200, longest_word: 6, slack: 0, open_ended: false };
/// For grammars that derive nearly every form, all of which `search` must visit.
const DENSE: Trial = Trial { longest_word: 5, ..EXACT };
const ERASING: Trial = Trial { longest_word: 4, slack: 3, ..EXACT };
const OPEN_ENDED: Trial = Trial { grammars: 120, open_ended: true, ..ERASING };

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    rejected: usize,
    unknown: usize,
    /// The verdicts that a parser's tables gave without their fallback.
    accepted_by_table: usize,
    rejected_by_table: usize,
    rejected_by_order: usize,
}

type Tallies = HashMap<Option<Engine>, Tally>;

fn only_rejects(engine: Option<Engine>) -> bool {
    matches!(engine, Some(Engine::Counting | Engine::GrammarNet | Engine::WindowCounts))
}

pub(crate) fn all_words(alphabet: &[Symbol], longest: usize) -> Vec<Word> {
    let mut words = vec![Vec::new()];
    let mut index = 0;
    while words[index].len() < longest {
        let word = words[index].clone();
        words.extend(alphabet.iter().map(|&letter| [word.clone(), vec![letter]].concat()));
        index += 1;
    }
    words
}

impl Trial {
    fn run(self, make: impl Fn(&mut Dice) -> Grammar) -> Tallies {
        let mut tallies = Tallies::new();
        let grammars = self.grammars * scale();
        let telling = (0..grammars)
            .filter(|&seed| self.compare(make(&mut Dice(Rng::with_seed(seed))), &mut tallies))
            .count();
        println!("{telling} of {grammars} grammars have members and non-members");
        tallies.iter().for_each(|(engine, tally)| println!("  {engine:?}: {tally:?}"));
        assert!(telling as u64 * 4 >= grammars, "too few telling grammars");
        let auto = &tallies[&None];
        assert!(auto.unknown * 4 <= auto.accepted + auto.rejected, "too many unknowns");
        for (engine, tally) in tallies.iter().filter(|(engine, _)| !only_rejects(**engine)) {
            let is_tried = tally.unknown <= tally.accepted + tally.rejected;
            assert!(is_tried, "{engine:?} is mostly silent: {tally:?}");
        }
        tallies
    }

    /// Returns whether some words are members and some are not.
    fn compare(self, grammar: Grammar, tallies: &mut Tallies) -> bool {
        let limit = self.longest_word + self.slack;
        let mut members = oracle::language(&grammar, limit);
        let mut rejections = Vec::new();
        let bare_members = bare_language(&grammar, self.longest_word);
        let words = match &grammar.system {
            System::Multigenerative(system) if system.mode == MultiMode::Tuple => {
                let is_tuple =
                    |word: &Word| word.split(|&s| s == MARKER).count() == system.starts.len();
                all_words(&symbols("ab#"), self.longest_word).into_iter().filter(is_tuple).collect()
            }
            _ => all_words(&symbols("ab"), self.longest_word),
        };
        let decider = Decider::new(grammar.clone()).unwrap();
        let applicable = Engine::ALL.iter().copied().filter(|engine| engine.applies_to(&grammar));
        for engine in applicable.map(Some).chain([None]) {
            // These may be unable to tell when erasing rules have been tried enough.
            let searches =
                matches!(engine, Some(Engine::Search | Engine::ScatteredCyk | Engine::Saturation));
            let may_run_out =
                self.open_ended || searches && grammar.rules.iter().any(|rule| rule.contracts());
            // Memory, unlike time, runs out at the same point on every machine.
            let memory = if may_run_out { 1 << 15 } else { 1 << 30 };
            let budget = Budget { time: Duration::MAX, memory, ..Budget::default() };
            let tally = tallies.entry(engine).or_default();
            for word in &words {
                let context =
                    || format!("{engine:?} on '{}' in {}", spell(word), describe(&grammar));
                let decision = decider.decide_with(word, Strategy::new(engine), &budget);
                let has_bug = decision.attempts.iter().any(|run| run.ending == Ending::FailedCheck);
                assert!(!has_bug, "fails the check: {}", context());
                let Outcome { verdict, chart, .. } = decision.outcome;
                let by_table = usize::from(chart.pages.is_empty());
                match verdict {
                    Verdict::Accepted(derivation) => {
                        (tally.accepted, tally.accepted_by_table) =
                            (tally.accepted + 1, tally.accepted_by_table + by_table);
                        let is_sound = replay::derives(&grammar, &derivation, word);
                        assert!(is_sound, "bad derivation: {}", context());
                        // A member whose forms are too long for the brute force is known from now on.
                        let is_news = members.insert(word.clone());
                        let may_be_news =
                            self.slack > 0 && !replay::is_within(&grammar, &derivation, limit);
                        assert!(!is_news || may_be_news, "accepts: {}", context());
                    }
                    Verdict::Rejected(proof) => {
                        (tally.rejected, tally.rejected_by_table) =
                            (tally.rejected + 1, tally.rejected_by_table + by_table);
                        tally.rejected_by_order +=
                            usize::from(decision.detail == Some(Detail::PartsOutOfOrder));
                        let is_certified = has_certificate(&proof)
                            || decision.outcome.engine == Some(Engine::WindowCounts);
                        assert_eq!(decision.is_checked, is_certified, "{proof:?}");
                        if let Some(Detail::ImpossibleWindow { window }) = &decision.detail {
                            let refuted = members.iter().find(|member| has_window(member, window));
                            assert!(has_window(word, window) && refuted.is_none(), "{}", context());
                        }
                        rejections.push((engine, word, proof));
                    }
                    Verdict::Unknown(Doubt::Exhausted(Exhausted::Memory)) if may_run_out => {
                        tally.unknown += 1
                    }
                    Verdict::Unknown(Doubt::Unrefuted) if only_rejects(engine) => {
                        tally.unknown += 1;
                    }
                    Verdict::Unknown(_) if decision.detail == Some(Detail::UnboundedErasing) => {
                        assert!(engine.is_some() && grammar.contracting_rules().next().is_some());
                    }
                    // On words this short it has the steps to try every reduction.
                    Verdict::Unknown(Doubt::Unrefuted) if engine == Some(Engine::Dive) => {
                        let erases = grammar.rules.iter().any(Rule::contracts);
                        assert!(erases || !members.contains(word), "gives up: {}", context());
                    }
                    Verdict::Unknown(doubt) => panic!("{doubt:?}: {}", context()),
                }
            }
        }
        for (engine, word, proof) in rejections {
            let context = || format!("{engine:?} on '{}' in {}", spell(word), describe(&grammar));
            assert!(!members.contains(word), "rejects, by {proof:?}: {}", context());
            let refuted = match proof {
                Proof::BareRules => bare_members.get(word),
                _ => members.iter().find(|member| refutes(member, &proof, word)),
            };
            assert_eq!(refuted, None, "{proof:?} is untrue: {}", context());
        }
        (1..words.len()).contains(&words.iter().filter(|&word| members.contains(word)).count())
    }
}

/// Words that the parts of the rules derive if nothing ties them together, for the kinds in which
/// those parts make one context-free grammar.
fn bare_language(grammar: &Grammar, limit: usize) -> BTreeSet<Word> {
    let (System::Scattered { .. } | System::Matrix { .. } | System::Cooperating(_)) =
        grammar.system
    else {
        return BTreeSet::new();
    };
    let parts = grammar.rules.iter().flat_map(|rule| &rule.parts);
    let rules = parts.map(|part| Rule::new(part.left.clone(), part.right.clone()));
    oracle::language(&sequential(rules.collect()), limit)
}

fn has_certificate(proof: &Proof) -> bool {
    matches!(
        proof,
        Proof::NoTerminal { .. }
            | Proof::EmptyLanguage
            | Proof::Neighbours { .. }
            | Proof::Counts(_)
    )
}

fn has_window(word: &Word, window: &[Option<Symbol>]) -> bool {
    let edge = vec![None; window.len() - 1];
    let padded = [edge.clone(), word.iter().copied().map(Some).collect(), edge].concat();
    padded.windows(window.len()).any(|own| own == window)
}

/// Whether a member of the language contradicts what a proof says about it.
fn refutes(member: &Word, proof: &Proof, word: &Word) -> bool {
    match *proof {
        Proof::EmptyLanguage => true,
        Proof::LongestPrefix { length } => {
            word.get(..=length).is_some_and(|p| member.starts_with(p))
        }
        Proof::Neighbours { position: 0 } => member.first() == word.first(),
        Proof::Neighbours { position } if position == word.len() => member.last() == word.last(),
        Proof::Neighbours { position } => {
            member.windows(2).any(|p| *p == word[position - 1..=position])
        }
        Proof::Counts(ref invariant) => {
            let weight = |symbol: &Symbol| {
                invariant
                    .weights
                    .iter()
                    .find(|(own, _)| own == symbol)
                    .map_or(0, |&(_, weight)| weight)
            };
            let holds = |word: &Word| {
                invariant
                    .relation
                    .allows((word.iter().map(weight).sum::<i64>() - invariant.constant).into())
            };
            !holds(member) || holds(word)
        }
        _ => false,
    }
}

#[test]
fn context_free() {
    EXACT.run(|dice| dice.context_free(1));
    ERASING.run(|dice| dice.context_free(0));
}

#[test]
fn kuroda_form() {
    let tallies = DENSE.run(|dice| dice.kuroda(false));
    let (net, non_members) = (&tallies[&Some(Engine::GrammarNet)], tallies[&None].rejected);
    assert!(net.accepted == 0 && net.rejected * 10 > non_members * 9);
}

#[test]
fn penttonen_form() {
    DENSE.run(|dice| dice.kuroda(true));
}

#[test]
fn noncontracting() {
    let tallies = EXACT.run(|dice| dice.general(false));
    assert!(tallies[&Some(Engine::Counting)].rejected * 4 > tallies[&None].rejected);
}

#[test]
fn unrestricted() {
    OPEN_ENDED.run(|dice| dice.general(true));
}

#[test]
fn scattered() {
    EXACT.run(|dice| dice.scattered(2..=2, 1));
    let tallies = EXACT.run(|dice| dice.scattered(1..=3, 1));
    assert!(tallies[&Some(Engine::Search)].rejected_by_order > 200);
    OPEN_ENDED.run(|dice| dice.scattered(1..=3, 0));
}

#[test]
fn matrix() {
    EXACT.run(|dice| dice.matrix(1));
    OPEN_ENDED.run(|dice| dice.matrix(0));
}

#[test]
fn dense_pairs() {
    let start = symbols("S")[0];
    for system in [System::Scattered { start }, System::Matrix { start }] {
        Trial { grammars: 40, ..EXACT }.run(|dice| grammar(dice.dense_pairs(), system.clone()));
    }
}

#[test]
fn l_systems() {
    for tables in [1, 2] {
        Trial { longest_word: 7 - tables, ..EXACT }.run(|dice| dice.l_system(tables, 1));
        ERASING.run(|dice| dice.l_system(tables, 0));
    }
}

#[test]
fn interactive_l_systems() {
    EXACT.run(|dice| dice.interactive(1));
    OPEN_ENDED.run(|dice| dice.interactive(0));
}

#[test]
fn multigenerative() {
    for mode in [MultiMode::Tuple, MultiMode::Concatenation, MultiMode::First, MultiMode::Union] {
        // The brute force's forms also hold the separator and the components that are left out.
        let trial = Trial { grammars: 100, longest_word: 5, slack: 3, ..EXACT };
        trial.run(|dice| dice.multigenerative(mode, 2, 1));
        Trial { open_ended: true, ..trial }.run(|dice| dice.multigenerative(mode, 3, 1));
        Trial { open_ended: true, longest_word: 4, ..trial }
            .run(|dice| dice.multigenerative(mode, 2, 0));
    }
}

#[test]
fn cooperating() {
    Trial { longest_word: 5, ..EXACT }.run(|dice| dice.cooperating(None, 1));
    Trial { slack: 2, ..OPEN_ENDED }.run(|dice| dice.cooperating(None, 0));
}

#[track_caller]
fn assert_tables_decide_a_good_share(tally: &Tally) {
    assert!(
        tally.accepted_by_table * 8 > tally.accepted
            && tally.rejected_by_table * 2 > tally.rejected,
        "{tally:?}"
    );
}

#[test]
fn cooperating_with_lookahead() {
    for lookahead in [1, 2, 3] {
        Trial { grammars: 60, ..EXACT }.run(|dice| dice.cooperating(Some(lookahead), 1));
        Trial { grammars: 40, ..OPEN_ENDED }.run(|dice| dice.cooperating(Some(lookahead), 0));
        let tallies = EXACT.run(|dice| dice.predictable(lookahead));
        assert_tables_decide_a_good_share(&tallies[&Some(Engine::CdLl)]);
    }
}

#[test]
fn cooperating_with_overlapping_turns() {
    for lookahead in [1, 2, 3] {
        Trial { grammars: 600, ..EXACT }.run(|dice| dice.overlapping_turns(lookahead, 1));
        Trial { grammars: 300, ..ERASING }.run(|dice| dice.overlapping_turns(lookahead, 0));
    }
}

#[test]
fn controlled_with_cycles() {
    Trial { grammars: 600, longest_word: 3, slack: 1, ..EXACT }.run(Dice::controlled_with_cycles);
}

#[test]
fn controlled() {
    for shortest in [1, 0] {
        let tallies = Trial { grammars: 400, longest_word: 5, slack: 1, ..EXACT }
            .run(|dice| dice.controlled(shortest));
        assert_tables_decide_a_good_share(&tallies[&Some(Engine::ControlledLr)]);
    }
}
