//! The ledger whose items are the windows of a form: each few symbols that stand side by side.

use std::iter::repeat_n;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Change, Ledger, MOST_CHANGES, Question};
use crate::model::{Attempted, Condition, GaveUp, Sum, Window, Windows};
use crate::support::Meter;
use crate::{Grammar, Production, Symbol};

type Stretch = Vec<Option<Symbol>>;

/// Every window of a form that has a symbol of it. The empty form has some too, of edges alone.
pub(crate) fn windows_of(form: &[Symbol], width: usize) -> impl Iterator<Item = Window> {
    let at = move |place: usize| form.get(place.checked_sub(width - 1)?).copied();
    (0..form.len() + width - 1).map(move |first| (first..first + width).map(at).collect())
}

pub(crate) struct WindowLedger {
    pub(super) ledger: Ledger,
    pub(crate) windows: Windows,
    items: FxHashMap<Window, usize>,
}

impl WindowLedger {
    /// A change for each rule between each two contexts that the windows allow. If the start form
    /// or one of those changes has windows that are not listed, it gives these instead.
    pub(crate) fn new(
        grammar: &Grammar,
        windows: &Windows,
        meter: &Meter,
    ) -> Attempted<Result<Self, Vec<Window>>> {
        let &Windows { width, ref all } = windows;
        let items: FxHashMap<Window, usize> = all.iter().cloned().zip(0..).collect();
        if width == 0 || items.len() != all.len() || all.iter().any(|own| own.len() != width) {
            return Err(GaveUp::TooHard);
        }
        let (mut missing, mut is_missing) = (Vec::new(), FxHashSet::default());
        let mut item = |window: &[Option<Symbol>]| {
            let item = items.get(window).copied();
            if item.is_none() && is_missing.insert(Window::from(window)) {
                missing.push(Window::from(window));
            }
            item
        };
        let start = windows_of(&grammar.start_form(), width).filter_map(|own| item(&own)).collect();
        let mut ledger = Ledger { start, changes: Vec::new() };
        let contexts = Contexts::new(windows, &items);
        for (family, rule) in grammar.productions().enumerate() {
            meter.tick(10 * rule.left.len() + rule.right.len())?;
            let (before, after) = context_lengths(rule, width);
            for old in contexts.around(&rule.left, before, after, meter)? {
                let mut new = old.clone();
                new.splice(before..old.len() - after, rule.right.iter().copied().map(Some));
                let takes = old.windows(width).filter_map(&mut item).collect();
                let gives = new.windows(width).filter_map(&mut item).collect();
                ledger.add(Change { takes, gives, family }, meter)?;
            }
        }
        let is_closed = missing.is_empty();
        Ok(if is_closed {
            Ok(Self { ledger, windows: windows.clone(), items })
        } else {
            Err(missing)
        })
    }

    /// Whether a form can have just the windows of this word.
    pub(crate) fn question_of_word(&self, word: &[Symbol], meter: &Meter) -> Attempted<Question> {
        let (mut ends, mut goal) = (vec![Sum::default(); self.items.len()], Condition::TRUE);
        for window in windows_of(word, self.windows.width) {
            meter.tick(8)?;
            match self.items.get(&window) {
                Some(&item) => ends[item].constant += 1,
                None => goal = Condition::FALSE,
            }
        }
        meter.tick(20 * self.ledger.changes.len())?;
        Ok(Question { ledger: self.ledger.clone(), ends, goal })
    }

    /// Whether any word can have this window.
    pub(crate) fn question_of_window(&self, grammar: &Grammar, window: &Window) -> Question {
        let variable = self.items.get(window).map(|&item| self.ledger.left_over(item));
        let goal = Condition::NotNegative(Sum::total(-1, variable));
        self.question(|own| !own.iter().flatten().any(|&s| grammar.is_nonterminal(s)), goal)
    }

    pub(super) fn question(&self, may_stay: impl Fn(&Window) -> bool, goal: Condition) -> Question {
        let end =
            |(item, window)| Sum::total(0, may_stay(window).then(|| self.ledger.left_over(item)));
        let ends = self.windows.all.iter().enumerate().map(end).collect();
        Question { ledger: self.ledger.clone(), ends, goal }
    }
}

/// How many symbols before and after a left side share a window with what the rule changes.
fn context_lengths(rule: &Production, width: usize) -> (usize, usize) {
    let (before, after) = kept_ends(rule);
    ((width - 1).saturating_sub(before), (width - 1).saturating_sub(after))
}

/// How many symbols a rule leaves as they are at its start, and then at its end.
pub(super) fn kept_ends(Production { left, right }: &Production) -> (usize, usize) {
    let before = left.iter().zip(right).take_while(|(old, new)| old == new).count();
    let from_the_end = left[before..].iter().rev().zip(right[before..].iter().rev());
    (before, from_the_end.take_while(|(old, new)| old == new).count())
}

struct Contexts<'a> {
    width: usize,
    items: &'a FxHashMap<Window, usize>,
    alphabet: Stretch,
}

impl<'a> Contexts<'a> {
    fn new(windows: &Windows, items: &'a FxHashMap<Window, usize>) -> Self {
        let mut alphabet: Stretch = windows.all.iter().flatten().copied().collect();
        alphabet.sort_unstable();
        alphabet.dedup();
        Contexts { width: windows.width, items, alphabet }
    }

    /// The left side between any contexts of these lengths, such that all windows are listed.
    fn around(
        &self,
        left: &[Symbol],
        before: usize,
        after: usize,
        meter: &Meter,
    ) -> Attempted<Vec<Stretch>> {
        let fits =
            |stretch: &Stretch| stretch.windows(self.width).all(|w| self.items.contains_key(w));
        let mut stretches: Vec<Stretch> = vec![left.iter().copied().map(Some).collect()];
        stretches.retain(fits);
        for is_before in repeat_n(true, before).chain(repeat_n(false, after)) {
            let mut longer = Vec::new();
            for mut stretch in stretches {
                let place = if is_before { 0 } else { stretch.len() };
                stretch.insert(place, None);
                meter.tick(4 * self.alphabet.len() * stretch.len())?;
                for &symbol in &self.alphabet {
                    stretch[place] = symbol;
                    longer.extend(fits(&stretch).then(|| stretch.clone()));
                }
                if longer.len() > MOST_CHANGES {
                    return Err(GaveUp::TooHard);
                }
            }
            stretches = longer;
        }
        Ok(stretches)
    }
}
