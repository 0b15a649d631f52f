//! Decides for each line whether it is a rule, goes on with one, or says something else.

use super::headings::{Key, heading, members};
use super::survey::{Candidate, Survey, Written, survey};
use super::tails::cut_remarks;
use super::{Item, Production, Statement};
use crate::notation::pasted::arrows::{Arrow, Strength};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::page::{Line, Standing};
use crate::notation::pasted::prose::{Lexis, is_plain_word, is_sentence, words};
use crate::notation::shown;
use crate::text::spellings::{ARROW, FILE, meaning, test_keyword};

/// Headings after which arrows only illustrate the grammar.
const ASIDES: [&str; 9] = [
    "deriv",
    "example",
    "explanation",
    "how it works",
    "how this works",
    "why ",
    "proof",
    "ableitung",
    "verif",
];

/// The rule that the next line may go on with.
struct Open {
    place: usize,
    indent: usize,
    /// Nothing followed its arrow, so each line below is an alternative.
    is_block: bool,
}

struct Sorter<'a> {
    items: Vec<Item>,
    open: Option<Open>,
    /// A heading whose value is on the next line.
    pending: Option<Key>,
    main: Strength,
    standing: Standing,
    lexis: Lexis,
    written: Written,
    has_seen_rule: bool,
    first_left: String,
    /// The prose since the last rule, and its line.
    interruption: Option<(usize, String)>,
    in_aside: bool,
    facts: &'a mut Facts,
    notes: &'a mut Notes,
}

pub(super) fn sort(lines: Vec<Line>, facts: &mut Facts, notes: &mut Notes) -> (Vec<Item>, Lexis) {
    let Survey { candidates, main, standing, lexis, written } = survey(lines, facts, notes);
    let (items, open, pending) = Default::default();
    let mut sorter = Sorter {
        items,
        open,
        pending,
        main,
        standing,
        lexis,
        written,
        has_seen_rule: false,
        first_left: String::new(),
        interruption: None,
        in_aside: false,
        facts,
        notes,
    };
    candidates.into_iter().for_each(|candidate| sorter.add(candidate));
    (sorter.items, sorter.lexis)
}

impl Sorter<'_> {
    fn add(&mut self, mut candidate: Candidate) {
        let Candidate { line, mask, .. } = &candidate;
        if line.text.is_empty() {
            let is_blank = line.comments.is_empty();
            self.open = self.open.take().filter(|open| !is_blank || !open.is_block).map(|open| {
                Open { indent: if is_blank { usize::MAX } else { open.indent }, ..open }
            });
            self.items.extend(is_blank.then_some(Item::Blank));
        } else if self.goes_on(&candidate) {
            return self.extend(candidate);
        } else if self.is_rule(&candidate) {
            return self.start_rule(candidate);
        } else {
            self.open = None;
            let comment = match candidate.arrow.is_some_and(Arrow::is_strong) {
                true => self.passed_over(line),
                false => self.read_other(line, mask),
            };
            self.items.extend(comment.map(Item::Comment));
        }
        self.items.extend(candidate.line.comments.drain(..).map(Item::Comment));
    }

    fn is_rule(&self, candidate: &Candidate) -> bool {
        let (Some(arrow), Some((left, right))) = (candidate.arrow, candidate.sides()) else {
            return false;
        };
        let is_derivation = arrow.strength == Strength::Double
            && candidate.mask[arrow.end..].starts_with(['*', '+', '^', '⁺'])
            && self.main > arrow.strength;
        if left.is_empty()
            || as_test(&candidate.line.text).is_some()
            || self.in_aside
            || candidate.line.standing < self.standing
            || is_derivation
        {
            return false;
        }
        if arrow.is_strong() || arrow.strength >= self.main {
            return !candidate.is_titled(self.main, &self.written);
        }
        // A weak arrow among stronger ones is more often a heading's or a sentence's.
        let (has_bar, has_rule) = (right.contains('|'), self.lexis.lefts.contains(left));
        let is_used = self.written.on_right(left)
            || has_rule
            || left.len() <= 3 && left.chars().all(|c| self.written.on_right(&c.to_string()));
        let is_name = !left.contains(' ')
            || left.starts_with('<')
            || words(left).all(|word| self.written.on_right(word));
        let is_description = right.is_empty()
            || right.contains("^n")
            || right.starts_with('{') && right.ends_with('}')
            || self.lexis.is_prose(right) && !has_bar;
        let key = heading(&candidate.mask).map(|(key, ..)| key);
        let uses_rules = || {
            words(right).any(|word| {
                self.lexis.lefts.contains(word)
                    || word.chars().any(|c| self.lexis.lefts.contains(&c.to_string()))
            })
        };
        is_name
            && !is_description
            && match key {
                _ if has_bar && (is_used || key.is_none() || left == "S") => true,
                Some(Key::Start) if left == "S" => {
                    right != "S" && (is_used || right.chars().count() > 1)
                }
                Some(_) => is_used && !right.contains(',') && (self.has_seen_rule || !has_rule),
                None => is_used || !self.has_seen_rule && !is_plain_word(left) && uses_rules(),
            }
    }

    fn goes_on(&self, candidate: &Candidate) -> bool {
        let Candidate { line, mask, arrow, .. } = candidate;
        let Some((open, above)) =
            self.open.as_ref().and_then(|open| Some((open, self.right_at(open.place)?)))
        else {
            return false;
        };
        if line.standing == Standing::Heading {
            return false;
        }
        if mask.starts_with('|') || mask == ";" || mask == "." {
            return true;
        }
        let is_indented = line.indent > open.indent;
        match arrow {
            Some(arrow) if arrow.start == 0 => {
                arrow.strength >= self.main || arrow.strength < Strength::Double
            }
            Some(arrow) if arrow.is_strong() => false,
            Some(arrow) if arrow.strength >= self.main => is_indented && open.is_block,
            _ if open.indent == usize::MAX
                || heading(mask).is_some_and(|(_, name, _)| name.len() < mask.len())
                    && !is_indented =>
            {
                false
            }
            Some(_) if !is_indented => false,
            _ if open.is_block && is_indented || mask.starts_with("/ ") => true,
            _ if self.lexis.is_prose(mask) || above.ends_with([';', '.']) => false,
            _ => {
                is_indented
                    || above.ends_with('|')
                    || mask.ends_with(';')
                    || above.ends_with(',') && self.main < Strength::Double
            }
        }
    }

    fn right_at(&self, place: usize) -> Option<&str> {
        let Item::Rule(statement) = &self.items[place] else { return None };
        Some(&statement.productions[0].right)
    }

    fn start_rule(&mut self, candidate: Candidate) {
        let Candidate { mut line, arrow: Some(arrow), lead, .. } = candidate else { return };
        let written = arrow.of(&line.text).to_owned();
        if meaning(&written, FILE) != Some(ARROW) {
            self.notes.guess(line.number, &written, "the arrow");
        }
        let led = line.text[..lead.length].trim();
        if !led.is_empty() && lead.label.as_deref() != Some(led) {
            let meaning =
                if lead.words.is_some() { "a remark before the rule" } else { "the rule's label" };
            self.notes.guess(line.number, led, meaning);
        }
        if let Some(words) = lead.words {
            self.facts.read_prose(line.number, &words);
            self.items.push(Item::Comment(words));
        }
        let right =
            cut_remarks(&line.text[arrow.end..], line.number, &self.lexis, self.facts, self.notes);
        let left = line.text[lead.length..arrow.start].trim().to_owned();
        if let Some((number, text)) = self.interruption.take().filter(|_| left == self.first_left) {
            self.notes.remark(number, "two grammars", || format!("the rules above and below {} are read as one grammar; import each on its own if they are two", shown(&text)));
        }
        if !self.has_seen_rule {
            self.first_left.clone_from(&left);
        }
        self.open = Some(Open {
            place: self.items.len(),
            indent: line.indent,
            is_block: right.0.is_empty(),
        });
        (self.has_seen_rule, self.pending) = (true, None);
        line.comments.splice(..0, right.1);
        self.items.push(Item::Rule(Statement {
            line: line.number,
            label: lead.label,
            productions: vec![Production { left, right: right.0 }],
            arrow: written,
            comments: line.comments,
            ..Statement::default()
        }));
    }

    fn extend(&mut self, candidate: Candidate) {
        let Candidate { mut line, arrow, .. } = candidate;
        let Some(open) = &self.open else { return };
        let Item::Rule(statement) = &mut self.items[open.place] else { return };
        let after_arrow =
            arrow.filter(|arrow| arrow.start == 0).map(|arrow| &line.text[arrow.end..]);
        let (text, remarks) = cut_remarks(
            after_arrow.unwrap_or(&line.text),
            line.number,
            &self.lexis,
            self.facts,
            self.notes,
        );
        let right = &mut statement.productions[0].right;
        let is_joined = text.starts_with(['|', ';', '.', ','])
            || text.starts_with("/ ")
            || right.ends_with(['|', ',']);
        // Only yacc writes the empty word as nothing before the first bar.
        if let Some(first) = text
            .strip_prefix('|')
            .filter(|_| right.is_empty() && statement.arrow != ":" && statement.comments.is_empty())
        {
            self.notes.add(
                line.number,
                "|",
                "the start of the first alternative",
                Some("for the empty word, write `ε` before it".to_owned()),
            );
            *right = first.trim().to_owned();
        } else if is_joined || right.is_empty() && after_arrow.is_none() {
            if !text.starts_with(['|', ';', '.']) {
                self.notes.remark(line.number, "goes on", || {
                    format!("{} is read as part of the rule above", shown(&line.text))
                });
            }
            *right += &format!(" {text}");
        } else if after_arrow.is_some() || open.is_block || self.lexis.is_lettered {
            self.notes.remark(line.number, "alternative below", || {
                format!("{} is read as another alternative of the rule above", shown(&line.text))
            });
            *right += &format!(" | {text}");
        } else {
            self.notes.remark(line.number, "wrapped", || format!("{} is read as the rest of the line above; for another alternative, start it with `|`", shown(&line.text)));
            *right += &format!(" {text}");
        }
        statement.comments.extend(remarks.into_iter().chain(line.comments.drain(..)));
    }

    fn passed_over(&mut self, line: &Line) -> Option<String> {
        self.notes.remark(line.number, "passed over", || {
            format!("{} and lines like it are read as explanation, and kept as comments; for a rule, move it up to the others", shown(&line.text))
        });
        Some(line.text.clone())
    }

    fn read_heading(&mut self, line: &Line, key: Key, name: &str, value: &str) {
        self.facts.read_heading(line.number, key, name, value);
        self.notes.remark(line.number, key.described(), || {
            format!("{} is read as naming {}", shown(&line.text), key.described())
        });
    }

    /// Takes what a line without a rule says, and returns it as a comment.
    fn read_other(&mut self, line: &Line, mask: &str) -> Option<String> {
        let text = line.text.as_str();
        if !text.contains(char::is_alphanumeric) {
            return None;
        }
        if let Some(test) = as_test(text) {
            self.notes.remark(line.number, "test", || format!("{} is read as a test", shown(text)));
            return Some(test);
        }
        let pending = self.pending.take();
        match heading(text) {
            _ if line.standing == Standing::Heading => {
                self.notes.remark(line.number, "definition", || {
                    format!(
                        "{} is read as defining the symbols, and kept as a comment",
                        shown(text)
                    )
                });
                return Some(text.to_owned());
            }
            Some((key, _, "")) if !is_sentence(mask) || text.ends_with(':') => {
                self.pending = Some(key);
                self.in_aside &= key != Key::Rules;
            }
            Some((key, name, value)) if !is_sentence(value) => {
                self.read_heading(line, key, name, value);
                return Some(text.to_owned());
            }
            _ if let Some(key) = pending.filter(|&key| key != Key::Rules) => {
                self.read_heading(line, key, "", text);
                return Some(text.to_owned());
            }
            _ => match &members(text)[..] {
                [name] => self.facts.start_hints.push((line.number, name.clone())),
                _ => self.facts.read_prose(line.number, text),
            },
        }
        // `G[S]:`, as many books have it.
        let named = text.strip_prefix('G').and_then(|rest| {
            rest.trim_end_matches(':').strip_prefix(['[', '('])?.strip_suffix([']', ')'])
        });
        self.facts.start_hints.extend(named.map(|name| (line.number, name.to_owned())));
        self.interruption = self.has_seen_rule.then(|| (line.number, text.to_owned()));
        let lower = text.to_lowercase();
        let is_title = text.ends_with(':') || words(text).count() <= 6;
        self.in_aside |=
            self.has_seen_rule && is_title && ASIDES.iter().any(|aside| lower.contains(aside));
        self.notes.remark(line.number, "no rule", || {
            format!("{} is no rule; such lines are kept as comments", shown(text))
        });
        Some(text.to_owned())
    }
}

/// `accept: ab`, or `Rejected: ba`, as a test's comment.
fn as_test(text: &str) -> Option<String> {
    let (name, word) = text.split_once(':')?;
    let keyword = test_keyword(name.trim())?;
    (!word.trim().is_empty()).then(|| format!("{keyword}:{word}"))
}
