//! A first look at all lines: which arrow the text uses, and what stands around it.

use rustc_hash::FxHashSet;

use super::headings::{Key, heading};
use super::leads::{Lead, lead, remove_bullets};
use crate::notation::pasted::arrows::{Arrow, Strength, all};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::page::{Line, Standing};
use crate::notation::pasted::prose::{Lexis, is_plain_word, is_sentence, words};
use crate::notation::pasted::quotes::masked;

pub(super) struct Survey {
    pub(super) candidates: Vec<Candidate>,
    /// That of the rules' arrow.
    pub(super) main: Strength,
    /// That of the lines that hold the grammar.
    pub(super) standing: Standing,
    pub(super) lexis: Lexis,
    pub(super) written: Written,
}

/// A line with the arrow that it would have as a rule.
pub(super) struct Candidate {
    pub(super) line: Line,
    pub(super) mask: String,
    pub(super) arrow: Option<Arrow>,
    pub(super) lead: Lead,
}

impl Candidate {
    pub(super) fn sides(&self) -> Option<(&str, &str)> {
        let arrow = self.arrow?;
        Some((self.mask[self.lead.length..arrow.start].trim(), self.mask[arrow.end..].trim()))
    }

    fn is_rule_with(&self, strength: Strength) -> bool {
        self.arrow.is_some_and(|arrow| arrow.strength >= strength)
            && self.sides().is_some_and(|(left, _)| !left.is_empty())
    }
}

/// What stands around the arrows of all lines, rules or not.
#[derive(Default)]
pub(super) struct Written {
    lefts: FxHashSet<String>,
    /// Words and characters.
    rights: FxHashSet<String>,
}

impl Written {
    pub(super) fn on_right(&self, text: &str) -> bool {
        self.rights.contains(text)
    }
}

pub(super) fn survey(mut lines: Vec<Line>, facts: &Facts, notes: &mut Notes) -> Survey {
    let main = main_strength(&lines);
    let mut written = Written::default();
    let mut marks = FxHashSet::default();
    for mask in
        lines.iter().filter(|l| l.standing != Standing::Heading).map(|line| masked(&line.text))
    {
        let right =
            arrow_of(&mask, main).map_or(mask.strip_prefix('|').unwrap_or(""), |a| &mask[a.end..]);
        marks.extend(right.chars());
        written.rights.extend(words(right).map(str::to_owned));
    }
    // A rule comes first whose left side is one symbol, so a mark before that is a bullet for all.
    let mut first_rules = lines
        .iter()
        .filter(|line| arrow_of(&masked(&line.text), main).is_some_and(|a| a.strength >= main));
    let first_mark = first_rules.next().and_then(|line| line.text.chars().next());
    for line in &mut lines {
        let is_symbol =
            |bullet: &str| bullet.chars().all(|c| marks.contains(&c) && first_mark != Some(c));
        remove_bullets(line, is_symbol, facts, notes);
    }
    written.rights.extend(marks.into_iter().map(String::from));
    let mut candidates = candidates(lines, main);
    let lefts = candidates.iter().filter_map(Candidate::sides).map(|(left, _)| left.to_owned());
    written.lefts.extend(lefts);
    for candidate in &mut candidates {
        let is_embedded = candidate.sides().is_some_and(|(left, _)| {
            is_sentence(left) && !words(left).all(|word| written.on_right(word))
        });
        if is_embedded && main >= Strength::Assignment {
            candidate.embed();
        }
    }
    let rules = || candidates.iter().filter(|candidate| candidate.is_rule_with(main));
    let standing =
        rules().map(|rule| rule.line.standing).max().unwrap_or_default().max(Standing::InSentence);
    let lexis = Lexis::of(
        rules()
            .filter(|rule| rule.line.standing == standing && !rule.is_titled(main, &written))
            .filter_map(Candidate::sides),
    );
    Survey { candidates, main, standing, lexis, written }
}

/// The strongest kind of arrow that is not just a symbol in rules with a weaker one.
fn main_strength(lines: &[Line]) -> Strength {
    let mut pairs = Vec::new();
    for line in lines
        .iter()
        .filter(|line| line.standing != Standing::Heading && !line.text.starts_with('|'))
    {
        let mask = masked(&line.text);
        let mut arrows = after_label(&mask);
        // In `Rule: F = FF` the rule starts after its heading.
        let introduces_rule = arrows.len() > 1
            && Key::of(&mask[..arrows[0].start]) == Some(Key::Rules)
            && arrows[0].start > 2;
        arrows.drain(..usize::from(introduces_rule));
        if let Some((first, best)) = arrows.first().zip(arrows.iter().map(|a| a.strength).max()) {
            let is_heading = best < Strength::Assignment
                && !introduces_rule
                && (heading(&mask).is_some_and(|(_, name, _)| name.len() > 2)
                    || mask.ends_with(':') && mask.contains(' ')
                    || is_sentence(&mask) && !mask.contains('|'));
            pairs.extend((!is_heading).then_some((first.strength, best)));
        }
    }
    let number = |strength| pairs.iter().filter(|(_, best)| *best == strength).count();
    let strengths = [
        Strength::Colon,
        Strength::Equals,
        Strength::Assignment,
        Strength::Double,
        Strength::Plain,
    ];
    let numbers = strengths.map(number);
    let counts =
        |&&(first, best): &&(Strength, Strength)| numbers[best as usize] >= numbers[first as usize];
    pairs.iter().filter(counts).map(|&(_, best)| best).max().unwrap_or(Strength::Colon)
}

/// The arrows of a line, without the colon of `p1: S = a`.
fn after_label(mask: &str) -> Vec<Arrow> {
    let mut arrows = all(mask);
    let is_label = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() < name.len() && ["", "p", "r", "rule "].contains(&&*stem.to_lowercase())
    };
    if let [first, _, ..] = arrows[..]
        && first.strength == Strength::Colon
        && is_label(&mask[..first.start])
    {
        arrows.remove(0);
    }
    arrows
}

fn arrow_of(mask: &str, main: Strength) -> Option<Arrow> {
    let arrows = after_label(mask);
    let strongest = arrows.iter().map(|arrow| arrow.strength).max()?;
    arrows.into_iter().find(|arrow| arrow.strength >= main.min(strongest))
}

fn candidates(lines: Vec<Line>, main: Strength) -> Vec<Candidate> {
    let candidate = |line: Line| {
        let mask = masked(&line.text);
        let is_other = line.standing == Standing::Heading || mask.starts_with('|');
        let arrow = arrow_of(&mask, main).filter(|_| !is_other);
        Candidate { line, mask, arrow, lead: Lead::default() }
    };
    let mut candidates: Vec<Candidate> = lines.into_iter().map(candidate).collect();
    let numbers = candidates.iter().filter(|c| c.is_rule_with(main)).map(|rule| {
        rule.mask.split_once([' ', '\t']).and_then(|(number, _)| number.parse::<u32>().ok())
    });
    let numbers: Option<Vec<u32>> = numbers.collect();
    let is_numbered = numbers.is_some_and(|numbers| numbers.windows(2).all(|two| two[0] < two[1]));
    for candidate in &mut candidates {
        if let Some(arrow) = candidate.arrow {
            candidate.lead = lead(&candidate.line.text[..arrow.start], is_numbered);
        }
    }
    candidates
}

impl Candidate {
    /// Takes the last word before the arrow for the left side, as in `Use the rule S -> a`.
    fn embed(&mut self) {
        let Some(arrow) = self.arrow else { return };
        let before = self.mask[..arrow.start].trim_end();
        let name = before.strip_suffix('>').and_then(|rest| rest.rfind('<'));
        let length = name.or_else(|| before.rfind(' ')).unwrap_or(0);
        self.lead =
            Lead { length, label: None, words: Some(self.line.text[..length].trim().to_owned()) };
        self.line.standing = Standing::InSentence;
    }

    /// Whether it is a heading or a title, in a text whose rules have the same `:` or `=`.
    pub(super) fn is_titled(&self, main: Strength, written: &Written) -> bool {
        let Some((left, right)) = self.sides().filter(|_| main < Strength::Assignment) else {
            return false;
        };
        let is_used = words(left).all(|word| written.on_right(word));
        let is_heading = match heading(&self.mask) {
            Some((Key::Start, name, value)) => {
                name.len() > 1
                    && !value.is_empty()
                    && !value.contains([' ', '|', '"', '*', '+', ';'])
            }
            Some((_, name, _)) => name.chars().count() > 2 || !name.is_ascii(),
            None => false,
        };
        let is_other_arrow = self.arrow.is_some_and(|arrow| arrow.strength < main);
        !is_used
            && (is_heading
                || is_sentence(left)
                || is_sentence(right)
                    && !right.contains(['|', '"'])
                    && (is_other_arrow || main == Strength::Colon)
                    && words(left).any(is_plain_word)
                    && !words(right).any(|word| written.lefts.contains(word))
                || words(left).count() > 1 && right.is_empty())
    }
}
