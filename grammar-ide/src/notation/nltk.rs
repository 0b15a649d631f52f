//! Reads a grammar exactly as NLTK's `CFG.fromstring` and `PCFG.fromstring` do: whatever is
//! quoted is a terminal, and every other name a nonterminal.

use grammar_engines::{Class, Production, Role, Rule, RuleId, Symbol, System};
use rustc_hash::FxHashSet;

use super::sketch::{Builder, Sketch, some_of};
use super::{Remark, shown};
use crate::notation::script::{Entry, Rules};

pub(crate) struct Grammar {
    pub(crate) sketch: Sketch,
    /// Whether it has nothing that another notation would explain better.
    pub(crate) is_typical: bool,
}

#[derive(Default)]
struct Reader {
    builder: Builder,
    head: Vec<Entry>,
    body: Vec<Entry>,
    start: Option<Symbol>,
    has_terminal: bool,
}

/// `None` if NLTK would refuse the text, or it has no terminal, or tests that are meant for Kuroda.
pub(crate) fn read(source: &str) -> Option<Grammar> {
    if !source.contains(['"', '\'']) {
        return None;
    }
    let (mut reader, mut pending) = (Reader::default(), String::new());
    for (number, line) in (1..).zip(source.lines()) {
        pending += line.trim();
        if let Some(rest) = pending.strip_suffix('\\').filter(|_| !pending.starts_with('#')) {
            pending.truncate(rest.trim_end().len());
            pending.push(' ');
            reader.builder.warn(number, "`\\` is read as a mark that the rule goes on, as in NLTK");
        } else {
            reader.line(&std::mem::take(&mut pending), number)?;
        }
    }
    reader.finish()
}

fn is_name_start(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '/')
}

/// The name at the start of a text, and what follows it and its spaces.
fn name(text: &str) -> Option<(&str, &str)> {
    let length = text.find(|c| !is_name_start(c) && !"^<>-".contains(c)).unwrap_or(text.len());
    text.starts_with(is_name_start).then(|| (&text[..length], text[length..].trim_start()))
}

impl Reader {
    fn line(&mut self, text: &str, number: usize) -> Option<()> {
        let entries = if self.builder.rules().is_empty() { &mut self.head } else { &mut self.body };
        if text.is_empty() {
            entries.push(Entry::Blank);
        } else if let Some(comment) = text.strip_prefix('#') {
            let keyword = comment.trim_start().split_once(':').map(|(word, _)| word.to_lowercase());
            match keyword.as_deref() {
                Some("accept" | "reject") => return None,
                Some("test") => entries.push(Entry::Text(format!("// #{comment}"))),
                _ => entries.push(Entry::Text(format!("//{comment}"))),
            }
        } else if let Some(directive) = text.strip_prefix('%') {
            let (word, argument) = directive.trim_start().split_once(char::is_whitespace)?;
            let (start, _) = name(argument.trim_start())
                .filter(|(_, rest)| word == "start" && rest.is_empty())?;
            self.start = Some(self.symbol(start, Role::Nonterminal, number)?);
        } else {
            self.rule(text, number)?;
        }
        Some(())
    }

    fn symbol(&mut self, name: &str, role: Role, line: usize) -> Option<Symbol> {
        let name = self.builder.clean(name, line).ok().filter(|name| !name.is_empty())?;
        Some(self.builder.symbol(&name, role, 0))
    }

    fn rule(&mut self, text: &str, line: usize) -> Option<()> {
        let (left, rest) = name(text)?;
        let left = self.symbol(left, Role::Nonterminal, line)?;
        let mut rest = rest.strip_prefix("->")?.trim_start();
        let (mut rights, mut weights) = (vec![Vec::new()], Vec::new());
        while let Some(first) = rest.chars().next() {
            let (symbol, after) = match first {
                '|' => {
                    rights.push(Vec::new());
                    (None, &rest[1..])
                }
                '[' => {
                    let (weight, after) = rest[1..].split_once(']')?;
                    weight.parse::<f64>().ok().filter(|&weight| weight <= 1.0)?;
                    self.builder.warn(
                        line,
                        "the weights play no part in the language, and are kept as comments",
                    );
                    weights.push(format!("[{weight}]"));
                    (None, after)
                }
                '"' | '\'' => match rest[1..].split_once(first)? {
                    ("", after) => (None, after),
                    (terminal, after) => {
                        self.has_terminal = true;
                        (Some(self.symbol(terminal, Role::Terminal, line)?), after)
                    }
                },
                _ => {
                    let (nonterminal, after) = name(rest)?;
                    (Some(self.symbol(nonterminal, Role::Nonterminal, line)?), after)
                }
            };
            rights.last_mut()?.extend(symbol);
            rest = after.trim_start();
        }
        let first_id = self.builder.rules().len();
        for right in rights {
            let rule =
                Rule { parts: vec![Production { left: vec![left], right }], ..Rule::default() };
            self.builder.add_rule(rule, line).ok()?;
        }
        let ids = (first_id..self.builder.rules().len()).map(|id| RuleId(id as u32)).collect();
        let comment = (!weights.is_empty()).then(|| weights.join(" "));
        self.body.push(Entry::Rules(Rules { label: None, ids, comment }));
        Some(())
    }

    fn finish(self) -> Option<Grammar> {
        let Reader { mut builder, mut head, body, start, has_terminal } = self;
        let first = builder.rules().first().filter(|_| has_terminal)?.left()[0];
        let mut seen: FxHashSet<Symbol> =
            builder.rules().iter().map(|rule| rule.left()[0]).collect();
        let written = || builder.rules().iter().flat_map(Rule::right).copied();
        let undefined: Vec<&str> = written()
            .filter(|&s| builder.is_nonterminal(s) && seen.insert(s))
            .map(|s| builder.name(s))
            .collect();
        // A text that quotes only punctuation means `id` as a terminal, and `E' -> T E'` has no quotes.
        let is_word = |name: &str| {
            name.starts_with(char::is_alphanumeric) && name.ends_with(char::is_alphanumeric)
        };
        let quotes_words =
            written().any(|s| !builder.is_nonterminal(s) && is_word(builder.name(s)));
        let is_notation = |name: &&str| {
            super::pasted::may_be_empty(name) || name.starts_with('/') || *name == "or"
        };
        let is_typical = undefined.is_empty() || quotes_words && !undefined.iter().any(is_notation);
        if let Some(first) = undefined.first() {
            let names = some_of(undefined.iter().map(|name| shown(name)).collect());
            let text = format!(
                "read as nonterminals without a rule, as in NLTK: {names}; for a terminal, write `'{first}'`"
            );
            builder.warnings.add(Remark::general(text));
        }
        let system =
            System::Sequential { start: start.unwrap_or(first), class: Class::ContextFree };
        let mut sketch = builder.finish(None, system);
        head.push(Entry::Blank);
        (sketch.head, sketch.body) = (head, Some(body));
        Some(Grammar { sketch, is_typical })
    }
}
