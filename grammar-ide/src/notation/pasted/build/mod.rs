//! Turns the rules' tokens into a sketch.

mod expansion;
mod roles;
mod start;

use grammar_engines::{Class, LSystem, Production, Role, Rule, RuleId, Symbol, System, Unmatched};

use super::Reading;
use super::facts::Facts;
use super::layout::Item;
use super::notes::Notes;
use super::sides::{Part, Rules, Shape};
use crate::model::Kind;
use crate::notation::script::{self, Entry};
use crate::notation::sketch::Builder;
use crate::notation::{Remark, Result};
use expansion::Expansion;
use roles::Roles;

struct Assembly<'a> {
    builder: Builder,
    roles: Roles<'a>,
    body: Vec<Entry>,
    /// The source line of each rule.
    lines: Vec<usize>,
    helpers: usize,
}

pub(super) fn reading(
    items: Vec<Item>,
    rules: Rules,
    facts: &Facts,
    mut notes: Notes,
) -> Result<Reading> {
    let roles = Roles::new(&rules, facts, &mut notes);
    let mut assembly = Assembly {
        builder: Builder::default(),
        roles,
        body: Vec::new(),
        lines: Vec::new(),
        helpers: 0,
    };
    let boundary =
        facts.boundary.as_ref().map(|name| assembly.builder.symbol(name, Role::Marker, 0));
    let (mut head, mut shapes) = (Vec::new(), rules.shapes.iter());
    for item in items {
        let entries = if assembly.lines.is_empty() { &mut head } else { &mut assembly.body };
        match item {
            Item::Blank => entries.push(Entry::Blank),
            Item::Comment(text) => {
                entries.push(Entry::Text(format!("// {text}").trim_end().to_owned()))
            }
            Item::Rule(statement) => {
                let comment =
                    Some(statement.comments.join(" ")).filter(|text| !text.trim().is_empty());
                let line = script::Rules { label: statement.label, ids: Vec::new(), comment };
                shapes.next().map_or(Ok(()), |shape| assembly.add(shape, line, &mut notes))?;
            }
        }
    }
    let start = start::find(&mut assembly, rules.start.as_ref(), facts, &mut notes)?;
    let system = match (facts.kind, &start[..]) {
        (Some(Kind::Scattered), &[start]) => System::Scattered { start },
        (Some(Kind::Matrix), &[start]) => System::Matrix { start },
        (_, &[start]) if !facts.is_l_system() => {
            System::Sequential { start, class: Class::Unrestricted }
        }
        _ => {
            let unmatched = if facts.blocks { Unmatched::Block } else { Unmatched::Keep };
            System::Parallel(LSystem { axiom: start, tables: 1, unmatched, boundary })
        }
    };
    let Assembly { mut builder, body, lines, .. } = assembly;
    let (guesses, remarks) = notes.finish();
    remarks.into_iter().for_each(|remark| builder.warnings.add(remark));
    let mut sketch = builder.finish(facts.kind, system);
    let has_head = head.iter().any(|entry| !matches!(entry, Entry::Blank));
    head.extend(has_head.then_some(Entry::Blank));
    head.extend(facts.kept_directives().into_iter().map(Entry::Text));
    (sketch.head, sketch.body) = (head, Some(body));
    Ok(Reading { sketch, guesses, lines })
}

impl Assembly<'_> {
    fn symbols(&mut self, side: &[Part], line: usize, notes: &mut Notes) -> Result<Vec<Symbol>> {
        let tokens = side
            .iter()
            .filter_map(|part| if let Part::Symbol(token) = part { Some(token) } else { None });
        tokens
            .filter_map(|token| {
                self.roles.symbol(token, line, &mut self.builder, notes).transpose()
            })
            .collect()
    }

    fn add(
        &mut self,
        shape: &Shape<Vec<Part>>,
        mut written: script::Rules,
        notes: &mut Notes,
    ) -> Result<()> {
        let line = shape.line;
        let lefts = shape
            .lefts
            .iter()
            .map(|left| self.symbols(left, line, notes))
            .collect::<Result<Vec<_>>>()?;
        if lefts.iter().any(Vec::is_empty) {
            return Err(Remark::at(line, "a left side needs a symbol, and this one is empty"));
        }
        let (before, after) = (
            self.symbols(&shape.contexts[0], line, notes)?,
            self.symbols(&shape.contexts[1], line, notes)?,
        );
        let mut helpers = Vec::new();
        let alternatives = match &lefts[..] {
            [left] => {
                let mut expansion = Expansion::new(self, left[0], line);
                let rights = expansion.alternatives(&shape.rights[0][0], notes)?;
                helpers = expansion.helpers;
                rights.into_iter().map(|right| vec![right]).collect()
            }
            _ => {
                let mut parts = |sides: &Vec<Vec<Part>>| {
                    sides
                        .iter()
                        .map(|side| self.symbols(side, line, notes))
                        .collect::<Result<Vec<_>>>()
                };
                shape.rights.iter().map(&mut parts).collect::<Result<Vec<_>>>()?
            }
        };
        for rights in alternatives {
            let parts = lefts
                .iter()
                .zip(rights)
                .map(|(left, right)| Production { left: left.clone(), right });
            let rule = Rule {
                parts: parts.collect(),
                before: before.clone(),
                after: after.clone(),
                ..Rule::default()
            };
            written.ids.extend(self.add_rule(rule, line)?);
        }
        self.body.push(Entry::Rules(written));
        for (left, rights) in helpers {
            let mut written = script::Rules::default();
            for right in rights {
                let rule =
                    Rule { parts: vec![Production { left: vec![left], right }], ..Rule::default() };
                written.ids.extend(self.add_rule(rule, line)?);
            }
            self.body.push(Entry::Rules(written));
        }
        Ok(())
    }

    /// `None` for a rule that is there already.
    fn add_rule(&mut self, rule: Rule, line: usize) -> Result<Option<RuleId>> {
        self.builder.add_rule(rule, line)?;
        let is_new = self.builder.rules().len() > self.lines.len();
        self.lines.extend(is_new.then_some(line));
        Ok(is_new.then(|| RuleId(self.lines.len() as u32 - 1)))
    }
}
