//! Brings single rules into a normal form, and leaves the rest of the grammar alone.
//!
//! A rule is mended only by steps that provably keep the language. Each has its argument beside it.

mod cores;
mod stand_ins;
mod timing;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::draft::{Attempt, Draft};
use super::kuroda::add_chain;
use super::{Converted, Purpose, Refusal};
use crate::kinds::Kind;
use crate::support::Meter;
use crate::{Budget, FormCheck, Grammar, NormalForm, Production, Rule, RuleId, Symbol, System};
use cores::Cores;
use timing::Timing;

/// A grammar with the same language, in which some rules have been replaced.
#[derive(Clone, Debug)]
pub struct Mended {
    /// The new grammar, in which the rules that were not mended stay as they were.
    pub converted: Converted,
    /// For each rule, the old one that it is or replaces; none for those of a new start symbol.
    /// Of the rules that replace one, the first takes over its left side or the beginning of it.
    pub origins: Vec<Option<RuleId>>,
}

/// Mends each part of a rule that breaks `form` and is `wanted`, if that can be done safely.
pub fn mend(
    grammar: &Grammar,
    form: NormalForm,
    wanted: impl Fn(RuleId, usize) -> bool,
    budget: &Budget,
) -> Result<Mended, Refusal> {
    grammar.validate().map_err(Refusal::Malformed)?;
    let meter = Meter::new(budget);
    let mut draft = Draft::new(grammar, &meter);
    let (targets, old_start) = targets(grammar, form, wanted);
    // What has become of each old rule, and the rules that it has brought along.
    let mut slots: Vec<Vec<Rule>> = grammar.rules.iter().map(|rule| vec![rule.clone()]).collect();
    stand_ins::lift_from_left_sides(grammar, form, &targets, &mut draft, &mut slots);
    let lifted: Vec<Rule> = slots.iter().flatten().cloned().collect();
    let mut mender =
        Mender { grammar, form, draft, cores: Cores::new(grammar, form, &lifted), targets };
    mender.mend_all(&mut slots)?;

    let (mut draft, mut system) = (mender.draft, grammar.system.clone());
    let mut rules: Vec<(Option<RuleId>, Rule)> = Vec::new();
    if let (Some(old), System::Sequential { start, .. }) = (old_start, &mut system) {
        *start = draft.fresh(Purpose::Start);
        let own = slots.iter().flatten().filter(|rule| rule.left() == [old]);
        rules.extend(own.map(|rule| (None, Rule::new(vec![*start], rule.right().to_vec()))));
    }
    for (id, slot) in (0..).map(RuleId).zip(slots) {
        rules.extend(slot.into_iter().map(|rule| (Some(id), rule)));
    }
    let (origins, rules) = rules.into_iter().unzip();
    let mut converted = draft.finish(system).converted;
    converted.grammar.rules = rules;
    Ok(Mended { converted, origins })
}

/// The parts to mend, by rule.
type Targets = BTreeMap<RuleId, BTreeSet<usize>>;

/// The targets, and the start symbol if it has to make way for a new one.
fn targets(
    grammar: &Grammar,
    form: NormalForm,
    wanted: impl Fn(RuleId, usize) -> bool,
) -> (Targets, Option<Symbol>) {
    let (check, timing) = (FormCheck::new(grammar), Timing::new(grammar));
    let breaches: Vec<(RuleId, usize)> = (grammar.numbered_rules())
        .filter(|(_, rule)| timing.allows_more_steps(rule))
        .flat_map(|(id, rule)| check.rule(form, rule).into_iter().map(move |(part, _)| (id, part)))
        .filter_map(|(id, part)| Some((id, part?)))
        .collect();
    let start = grammar.start_of(0);
    let old_start = match (form, grammar.kind(), start) {
        (NormalForm::ChomskyStrict, Kind::Sequential(_), Some(start)) => (breaches.iter())
            .any(|&(id, part)| wanted(id, part) && grammar.rule(id).right().contains(&start))
            .then_some(start),
        _ => None,
    };
    let mut targets = Targets::new();
    for (id, part) in breaches {
        // A new start symbol copies the rules of the old one, which must be mended first.
        if wanted(id, part) || grammar.rule(id).left() == old_start.as_slice() {
            targets.entry(id).or_default().insert(part);
        }
    }
    (targets, old_start)
}

struct Mender<'a> {
    grammar: &'a Grammar,
    form: NormalForm,
    draft: Draft<'a>,
    cores: Cores<'a>,
    targets: Targets,
}

impl Mender<'_> {
    /// New rules are shared within a component only.
    fn mend_all(&mut self, slots: &mut [Vec<Rule>]) -> Attempt {
        let mut groups: BTreeMap<usize, Vec<RuleId>> = BTreeMap::new();
        for (id, rule) in self.grammar.numbered_rules() {
            groups.entry(rule.group).or_default().push(id);
        }
        let check = FormCheck::new(self.grammar);
        for ids in groups.values() {
            self.draft.take_traced();
            for id in ids.iter().filter(|id| !self.targets.contains_key(id)) {
                let rule = &slots[id.index()][0];
                if let ([part], []) = (&rule.parts[..], &rule.calls[..]) {
                    self.draft.add(&part.left, &part.right)?;
                    if self.cores.is_abbreviation(rule) && check.rule(self.form, rule).is_empty() {
                        self.draft.adopt(part);
                    }
                }
            }
            for id in ids {
                if let Some(parts) = self.targets.remove(id) {
                    let slot = &mut slots[id.index()];
                    let mended = self.mend_rule(&slot[0], &parts)?;
                    slot.splice(..1, mended);
                }
            }
        }
        Ok(())
    }

    fn mend_rule(&mut self, rule: &Rule, parts: &BTreeSet<usize>) -> Attempt<Vec<Rule>> {
        let known = self.draft.rules().len();
        let mut rules = Vec::new();
        if rule.parts.len() > 1 {
            rules.push(self.mend_matrix(rule, parts)?);
        } else if let Some(cores) = self.cores.of(&rule.parts[0], &mut self.draft) {
            cores.iter().try_for_each(|core| self.add_shaped(core))?;
        } else {
            return Ok(vec![rule.clone()]);
        }
        let mut added = self.draft.rules()[known..].to_vec();
        // The heirs of the rule, then the links of a chain, then the other rules from the top down.
        added.sort_by_key(|Production { left, right }| match (&left[..], &right[..]) {
            _ if left[0] == rule.left()[0] => (0, None),
            ([_, _], _) => (1, None),
            ([left], [_, _]) => (2, Some(Reverse(*left))),
            _ => (3, None),
        });
        let group = rule.group;
        rules.extend(added.into_iter().map(|p| Rule { group, ..Rule::new(p.left, p.right) }));
        Ok(rules)
    }

    /// A new symbol may as well be rewritten right after the matrix, unless it hides a symbol that a
    /// later part of the matrix could have rewritten.
    fn mend_matrix(&mut self, rule: &Rule, parts: &BTreeSet<usize>) -> Attempt<Rule> {
        let mut mended = rule.clone();
        let mut read_later = BTreeSet::new();
        for (index, part) in rule.parts.iter().enumerate().rev() {
            let hides = self.splits()
                && part.right.len() > 2
                && part.right[1..].iter().any(|symbol| read_later.contains(symbol));
            if parts.contains(&index) && !hides && self.cores.is_core(part) {
                let right = self.lifted(part)?;
                mended.parts[index].right = match self.splits() {
                    true => self.draft.shortened(part.left[0], &right)?,
                    false => right,
                };
            }
            read_later.insert(part.left[0]);
        }
        Ok(mended)
    }

    fn splits(&self) -> bool {
        !matches!(self.form, NormalForm::WeakChomsky | NormalForm::Greibach)
    }

    fn add_shaped(&mut self, core: &Production) -> Attempt {
        let right = self.lifted(core)?;
        let right = self.draft.padded(&core.left, &right)?;
        match self.splits() {
            true => add_chain(&mut self.draft, &core.left, &right),
            false => self.draft.add(&core.left, &right),
        }
    }

    /// A stand-in is on no left side but that of its own rule, so it may as well be rewritten at once.
    fn lifted(&mut self, Production { left, right }: &Production) -> Attempt<Vec<Symbol>> {
        let stays = self.form == NormalForm::Greibach || left.len() == 1 && right.len() == 1;
        let (kept, rest) = right.split_at(usize::from(stays));
        Ok([kept, &self.draft.lifted(rest)?].concat())
    }
}
