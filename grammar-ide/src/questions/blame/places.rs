//! Where a form differs from a word, and who wrote what stands there.

use std::ops::Range;

use grammar_engines::{Derivation, Form, Grammar, RuleId, Symbol};

/// Where a form and a word differ, once their common start and end are set aside.
pub(super) struct Gap {
    pub(super) own: Range<usize>,
    pub(super) wanted: Range<usize>,
}

impl Gap {
    pub(super) fn between(form: &[Symbol], word: &[Symbol]) -> Self {
        let same = |(own, wanted): &(&Symbol, &Symbol)| own == wanted;
        let start = form.iter().zip(word).take_while(same).count();
        let from_the_end = form[start..].iter().rev().zip(word[start..].iter().rev());
        let end = from_the_end.take_while(same).count();
        Gap { own: start..form.len() - end, wanted: start..word.len() - end }
    }
}

/// How a symbol of a derivation's last form came there.
#[derive(Clone, Copy)]
pub(super) struct Birth {
    /// It grows with each symbol that is written.
    pub(super) time: usize,
    /// The last rule that had it on its right side.
    pub(super) rule: Option<RuleId>,
    /// The last rule that had more of its kind on the right side than on the left.
    pub(super) origin: Option<RuleId>,
}

/// One for each symbol of the last form.
pub(super) fn births(grammar: &Grammar, derivation: &Derivation) -> Vec<Birth> {
    let mut form = Form::start(grammar);
    let unwritten = |time| Birth { time, rule: None, origin: None };
    let mut births: Vec<Birth> = (0..form.next_occurrence().index()).map(unwritten).collect();
    for &rewrite in derivation.rewrites() {
        let mut taken: Vec<_> = form.matched(rewrite).into_iter().flatten().collect();
        for &symbol in &grammar.rule(rewrite.rule).parts[rewrite.part as usize].right {
            let kept = taken.iter().position(|&own| form.symbol(own) == symbol);
            let origin =
                kept.map_or(Some(rewrite.rule), |at| births[taken.remove(at).index()].origin);
            births.push(Birth { time: births.len(), rule: Some(rewrite.rule), origin });
        }
        if form.apply(rewrite).is_err() {
            return Vec::new();
        }
    }
    form.occurrences().map(|own| births[own.index()]).collect()
}
