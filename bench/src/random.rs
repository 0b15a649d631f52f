//! Seeded random grammars of 15 rules, on members of 15 symbols and on those words shuffled,
//! which counting cannot reject.

use std::time::Duration;

use fastrand::Rng;
use grammar_ide::{Analysis, Symbol};

use crate::contest::{Contestant, Job};
use crate::report::{compared, heading, median_and_worst, row, time};
use crate::{Result, plain};

const GRAMMARS: usize = 200;
const RULES: usize = 15;
const LENGTH: usize = 15;
/// A job that takes longer is printed, so that it can be studied.
const NOTEWORTHY_MILLIS: f64 = 100.0;
const PATIENCE: Duration = Duration::from_millis(500);

fn pick(random: &mut Rng, letters: &str) -> char {
    letters.as_bytes()[random.usize(..letters.len())].into()
}

fn kuroda(random: &mut Rng, index: usize) -> String {
    let [a, b, c, d] = [(); 4].map(|()| pick(random, "SABCD"));
    match index {
        0 => format!("S -> {a} {b}"),
        1..6 => format!("{a} -> {b} {c}"),
        6..11 => format!("{a} {b} -> {c} {d}"),
        _ => format!("{a} -> {}", pick(random, "abc")),
    }
}

fn two_limited(random: &mut Rng, index: usize) -> String {
    let [a, b] = [(); 2].map(|()| pick(random, "ABC"));
    let [one, other] = [(); 2].map(|()| {
        let side = (0..random.usize(1..=2)).map(|_| pick(random, "ABCabc").to_string());
        side.collect::<Vec<_>>().join(" ")
    });
    if index < 2 { format!("S -> {a} {b}") } else { format!("({a}, {b}) -> ({one}, {other})") }
}

/// The end of a random derivation of the wanted length, if one is soon found.
fn member(analysis: &Analysis, random: &mut Rng) -> Option<Vec<Symbol>> {
    let grammar = &analysis.model().grammar;
    (0..200).find_map(|_| {
        let step = |form: &Vec<Symbol>| {
            let is_unfinished = |form: &Vec<_>| form.iter().any(|&s| grammar.is_nonterminal(s));
            let mut forms = plain::steps(grammar, form, LENGTH);
            forms.retain(|form| form.len() == LENGTH || is_unfinished(form));
            random.choice(forms)
        };
        let last = std::iter::successors(Some(grammar.start_form()), step).take(100).last()?;
        last.iter().all(|&symbol| grammar.is_terminal(symbol)).then_some(last)
    })
}

fn jobs(form: &str, rule: fn(&mut Rng, usize) -> String) -> impl Iterator<Item = Job> {
    let with_member = (0..).filter_map(move |seed| {
        let mut random = Rng::with_seed(seed);
        let rules: Vec<String> = (0..RULES).map(|index| rule(&mut random, index)).collect();
        let analysis = Analysis::new(format!("%form {form}\n{}", rules.join("\n")));
        let member = member(&analysis, &mut random)?;
        let mut shuffled = member.clone();
        random.shuffle(&mut shuffled);
        let spell = |word: Vec<Symbol>| analysis.model().names.spell_some(&word, LENGTH);
        Some([member, shuffled].map(|word| Job::new(analysis.text(), &spell(word))))
    });
    with_member.take(GRAMMARS).flatten()
}

pub(crate) fn two_limited_jobs() -> impl Iterator<Item = Job> {
    jobs("2-limited", two_limited)
}

pub(crate) fn run() -> Result<()> {
    let columns =
        ["form", "accepted", "rejected", "unknown", "median", "worst", "plain search, median"];
    heading("Random grammars", &columns);
    for (form, rule) in
        [("kuroda", kuroda as fn(&mut Rng, usize) -> String), ("2-limited", two_limited)]
    {
        let (mut verdicts, mut ours, mut plain) = (Vec::new(), Vec::new(), Vec::new());
        for job in jobs(form, rule) {
            let timing = job.once(Contestant::Kuroda, Duration::MAX)?.ok_or("no answer")?;
            let theirs = match timing.members[0] {
                Some(_) => job.peer(Contestant::PlainSearch, &timing, PATIENCE)?,
                None => None,
            };
            if timing.millis > NOTEWORTHY_MILLIS {
                eprintln!("{} on {:?} in\n{}", time(timing.millis), job.words[0], job.grammar);
            }
            plain.push(theirs.unwrap_or(f64::INFINITY));
            ours.push(timing.millis);
            verdicts.push(timing.members[0]);
        }
        let [accepted, rejected, unknown] = [Some(true), Some(false), None].map(|wanted| {
            verdicts.iter().filter(|&&verdict| verdict == wanted).count().to_string()
        });
        let (median, worst) = median_and_worst(ours);
        let plain = Some(median_and_worst(plain).0).filter(|millis| millis.is_finite());
        let plain = compared(plain, median, PATIENCE);
        row(&[form, &accepted, &rejected, &unknown, &time(median), &time(worst), &plain]);
    }
    Ok(())
}
