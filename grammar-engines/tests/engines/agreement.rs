//! Each engine against the brute force, on every word up to a length: members and near misses.

use std::time::Duration;

use fastrand::Rng;
use grammar_engines::{
    Budget, Decider, Doubt, Engine, Exhausted, Grammar, Proof, Symbol, System, Verdict,
};

use crate::oracle::{self, Word};
use crate::random::Dice;
use crate::sketch::{describe, spell, symbols};

#[derive(Clone, Copy)]
struct Trial {
    /// Each is forced in turn; the matching one is tried as well.
    engines: &'static [Engine],
    grammars: u64,
    longest_word: usize,
    /// How far the brute force lets forms outgrow the longest word.
    slack: usize,
    /// Whether the problem is undecidable, so that unknown is a fair answer.
    open_ended: bool,
}

const EXACT: Trial =
    Trial { engines: &[], grammars: 300, longest_word: 6, slack: 0, open_ended: false };
const ERASING: Trial = Trial { longest_word: 4, slack: 3, ..EXACT };
const OPEN_ENDED: Trial = Trial { grammars: 120, open_ended: true, ..ERASING };

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    rejected: usize,
    unknown: usize,
    /// Grammars with both members and non-members among the words.
    mixed: u64,
}

fn all_words(alphabet: &[Symbol], longest: usize) -> Vec<Word> {
    let mut words = vec![Vec::new()];
    let mut index = 0;
    while words[index].len() < longest {
        let word = words[index].clone();
        words.extend(alphabet.iter().map(|&letter| [word.clone(), vec![letter]].concat()));
        index += 1;
    }
    words
}

/// `KURODA_SEEDS=50` runs fifty times as many grammars.
fn scale() -> u64 {
    std::env::var("KURODA_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

impl Trial {
    fn run(self, make: impl Fn(&mut Dice) -> Grammar) {
        let mut tally = Tally::default();
        let grammars = self.grammars * scale();
        for seed in 0..grammars {
            self.compare(make(&mut Dice(Rng::with_seed(seed))), &mut tally);
        }
        println!("{tally:?}");
        assert!(tally.mixed * 4 >= grammars, "too few telling grammars: {tally:?}");
        assert!(
            tally.unknown * 4 <= tally.accepted + tally.rejected,
            "too many unknowns: {tally:?}"
        );
    }

    fn compare(self, grammar: Grammar, tally: &mut Tally) {
        let members = oracle::language(&grammar, self.longest_word + self.slack);
        let words = all_words(&symbols("ab"), self.longest_word);
        let found = words.iter().filter(|&word| members.contains(word)).count();
        tally.mixed += u64::from(0 < found && found < words.len());
        let decider = Decider::new(grammar.clone()).unwrap();
        // Memory, unlike time, runs out at the same point on every machine.
        let memory = if self.open_ended { 1 << 14 } else { 1 << 30 };
        let budget = Budget { time: Duration::MAX, memory, ..Budget::default() };
        for word in &words {
            for engine in self.engines.iter().copied().map(Some).chain([None]) {
                let context =
                    || format!("{engine:?} on '{}' in {}", spell(word), describe(&grammar));
                match decider.decide(word, engine, &budget).verdict {
                    Verdict::Accepted(derivation) => {
                        tally.accepted += 1;
                        assert!(members.contains(word) || self.slack > 0, "accepts: {}", context());
                        let forms: Vec<Word> = derivation.forms(&grammar).collect();
                        assert!(derives(&grammar, &forms, word), "bad derivation: {}", context());
                    }
                    Verdict::Rejected(proof) => {
                        tally.rejected += 1;
                        assert!(!members.contains(word), "rejects, by {proof:?}: {}", context());
                        let refuted = members.iter().find(|member| refutes(member, &proof, word));
                        assert_eq!(refuted, None, "{proof:?} is untrue: {}", context());
                    }
                    Verdict::Unknown(Doubt::Exhausted(Exhausted::Memory)) if self.open_ended => {
                        tally.unknown += 1;
                    }
                    Verdict::Unknown(doubt) => panic!("{doubt:?}: {}", context()),
                }
            }
        }
    }
}

/// Whether the forms are a derivation by the brute force's own steps.
fn derives(grammar: &Grammar, forms: &[Word], word: &Word) -> bool {
    let limit = forms.iter().map(Vec::len).max().unwrap();
    let follows = |pair: &[Word]| match grammar.system {
        System::Controlled { .. } => true,
        // Listing the steps of a long parallel form would take too long.
        System::Parallel(_) if limit > 10 => true,
        System::Cooperating(_) => oracle::steps(grammar, &pair[0], limit + 2).contains(&pair[1]),
        _ => oracle::steps(grammar, &pair[0], limit).contains(&pair[1]),
    };
    forms[0] == grammar.start_form()
        && forms.windows(2).all(follows)
        && oracle::words_of(grammar, forms[forms.len() - 1].clone()).contains(word)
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
        _ => false,
    }
}

const CONTEXT_FREE: &[Engine] = &[Engine::Cyk, Engine::VersionedCyk, Engine::ScatteredCyk];
const SEQUENTIAL: &[Engine] = &[Engine::VersionedCyk];

#[test]
fn context_free() {
    Trial { engines: CONTEXT_FREE, ..EXACT }.run(|dice| dice.context_free(1));
}

#[test]
fn context_free_with_erasing() {
    Trial { engines: &CONTEXT_FREE[..2], ..ERASING }.run(|dice| dice.context_free(0));
}

#[test]
fn kuroda_form() {
    Trial { engines: SEQUENTIAL, ..EXACT }.run(|dice| dice.kuroda(false));
}

#[test]
fn penttonen_form() {
    Trial { engines: SEQUENTIAL, ..EXACT }.run(|dice| dice.kuroda(true));
}

#[test]
fn noncontracting() {
    Trial { engines: SEQUENTIAL, ..EXACT }.run(|dice| dice.general(false));
}

#[test]
fn unrestricted() {
    Trial { engines: &[Engine::VersionedCyk], ..OPEN_ENDED }.run(|dice| dice.general(true));
}

#[test]
fn two_limited() {
    Trial { engines: &[Engine::ScatteredCyk], ..EXACT }.run(|dice| dice.scattered(2..=2, 1));
}

#[test]
fn scattered() {
    Trial { engines: &[Engine::ScatteredCyk], ..EXACT }.run(|dice| dice.scattered(1..=3, 1));
}

#[test]
fn scattered_with_erasing() {
    Trial { engines: &[Engine::ScatteredCyk], ..OPEN_ENDED }.run(|dice| dice.scattered(1..=3, 0));
}

#[test]
fn propagating_l_systems() {
    Trial { engines: &[Engine::ParallelCyk], ..EXACT }.run(|dice| dice.l_system(1, 1));
}

#[test]
fn l_systems_with_erasing() {
    Trial { engines: &[Engine::ParallelCyk], ..ERASING }.run(|dice| dice.l_system(1, 0));
}

#[test]
fn table_l_systems() {
    Trial { engines: &[Engine::ParallelCyk], ..EXACT }.run(|dice| dice.l_system(2, 1));
}

#[test]
fn table_l_systems_with_erasing() {
    Trial { engines: &[Engine::ParallelCyk], ..ERASING }.run(|dice| dice.l_system(2, 0));
}
