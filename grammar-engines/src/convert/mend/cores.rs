//! Replaces a rule by cores: rules that need no more than stand-ins and cuts to fit the form.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::convert::Purpose;
use crate::convert::draft::Draft;
use crate::kinds::Kind;
use crate::{Class, Family, Grammar, NormalForm, Production, Rule, Symbol};

/// Substitution stops at this many right sides. Left recursion would go on for ever.
const MOST_SUBSTITUTIONS: usize = 64;

pub(super) fn allows_units(form: NormalForm) -> bool {
    matches!(form, NormalForm::KurodaUnit | NormalForm::PenttonenUnit | NormalForm::WeakChomsky)
}

pub(super) struct Cores<'a> {
    grammar: &'a Grammar,
    form: NormalForm,
    uses: FxHashMap<Symbol, Uses<'a>>,
    /// How often each two symbols are neighbours in a right side.
    neighbours: FxHashMap<(Symbol, Symbol), usize>,
}

#[derive(Default)]
struct Uses<'a> {
    on_left: usize,
    on_right: usize,
    /// The right sides of the rules whose whole left side it is.
    rights: Vec<&'a [Symbol]>,
}

impl<'a> Cores<'a> {
    /// `rules` may have new nonterminals, which `grammar` lacks.
    pub(super) fn new(grammar: &'a Grammar, form: NormalForm, rules: &'a [Rule]) -> Self {
        let mut uses: FxHashMap<Symbol, Uses> = FxHashMap::default();
        let mut neighbours = FxHashMap::default();
        for Production { left, right } in rules.iter().flat_map(|rule| &rule.parts) {
            left.iter().for_each(|&symbol| uses.entry(symbol).or_default().on_left += 1);
            right.iter().for_each(|&symbol| uses.entry(symbol).or_default().on_right += 1);
            right.windows(2).for_each(|two| *neighbours.entry((two[0], two[1])).or_default() += 1);
            if let [only] = left[..] {
                uses.entry(only).or_default().rights.push(right);
            }
        }
        Cores { grammar, form, uses, neighbours }
    }

    /// Whether the rule's nonterminal is on no other left side, and so means just its right side.
    pub(super) fn is_abbreviation(&self, rule: &Rule) -> bool {
        matches!(*rule.left(), [only] if !self.grammar.is_terminal(only)
            && self.uses[&only].on_left == 1
            && self.grammar.start_of(rule.group) != Some(only))
    }

    pub(super) fn is_core(&self, Production { left, right }: &Production) -> bool {
        let has_context = self.form.family() == Family::ContextSensitive;
        let may_erase =
            has_context && matches!(self.grammar.kind(), Kind::Sequential(Class::Unrestricted));
        !left.iter().any(|&symbol| self.grammar.is_terminal(symbol))
            && (right.len() >= left.len() || may_erase)
            && match left.len() {
                1 => !self.needs_substitution(right),
                _ if self.is_one_sided() => left.len() == 2 && right.first() == Some(&left[0]),
                _ => has_context,
            }
    }

    pub(super) fn of(&self, rule: &Production, draft: &mut Draft) -> Option<Vec<Production>> {
        match rule.left[..] {
            _ if self.is_core(rule) => Some(vec![rule.clone()]),
            _ if rule.left.iter().any(|&symbol| self.grammar.is_terminal(symbol)) => None,
            [left] => self.substituted(left, &rule.right),
            [first, second] if self.is_one_sided() && rule.right.len() > 1 => {
                (self.separated(first, second, &rule.right))
                    .or_else(|| self.handed_over(first, second, &rule.right, draft))
            }
            _ => None,
        }
    }

    fn is_one_sided(&self) -> bool {
        matches!(self.form, NormalForm::Penttonen | NormalForm::PenttonenUnit)
    }

    fn needs_substitution(&self, right: &[Symbol]) -> bool {
        right.first().is_some_and(|&first| !self.grammar.is_terminal(first))
            && (self.form == NormalForm::Greibach || right.len() == 1 && !allows_units(self.form))
    }

    /// Puts the right sides of the first symbol in its place. If no longer left side holds that
    /// symbol, one of its own rules must rewrite it, and may as well do so at once.
    fn substituted(&self, left: Symbol, right: &[Symbol]) -> Option<Vec<Production>> {
        // Elsewhere a rule may have to wait for its turn, and even `A -> A` may serve as a trap.
        if self.needs_substitution(right) && !matches!(self.grammar.kind(), Kind::Sequential(_)) {
            return None;
        }
        let mut seen = FxHashSet::from_iter([vec![left]]);
        let (mut open, mut cores) = (vec![right.to_vec()], Vec::new());
        while let Some(right) = open.pop() {
            if !seen.insert(right.clone()) {
                continue;
            }
            if !self.needs_substitution(&right) {
                cores.push(
                    Some(Production { left: vec![left], right }).filter(|c| self.is_core(c))?,
                );
                continue;
            }
            let Uses { on_left, rights, .. } = &self.uses[&right[0]];
            let is_free = *on_left == rights.len();
            // A symbol with no rule is more likely unfinished than meant to take the rule with it.
            if !is_free || rights.is_empty() || seen.len() + rights.len() > MOST_SUBSTITUTIONS {
                return None;
            }
            open.extend(rights.iter().rev().map(|first| [first, &right[1..]].concat()));
        }
        Some(cores)
    }

    /// `A B -> C δ` is `A -> C` and `B -> δ` if the two are only ever written together and read by
    /// this rule: each pair must then be rewritten by it, and may as well be at once.
    fn separated(&self, a: Symbol, b: Symbol, right: &[Symbol]) -> Option<Vec<Production>> {
        let together = *self.neighbours.get(&(a, b))?;
        let is_bound = |symbol| {
            let Uses { on_left, on_right, .. } = self.uses[&symbol];
            on_left == 1 && on_right == together && self.grammar.start_of(0) != Some(symbol)
        };
        if !(is_bound(a) && is_bound(b)) {
            return None;
        }
        Some([self.substituted(a, &right[..1])?, self.substituted(b, &right[1..])?].concat())
    }

    /// `A B -> C δ` as `A -> X`, `X B -> X Z`, `X -> C` and `C Z -> C δ`.
    ///
    /// With a left context only, `X` cannot see whether it has met a `B`, so this adds the step from
    /// `A` to `C`, and is safe only where that is a rule already. Nothing else is added: `X` waits
    /// unread until it meets a `B`; then neither it nor `Z` is read until it is `C`; and `Z` is
    /// read by the last rule alone. So the four steps may as well follow each other.
    fn handed_over(
        &self,
        a: Symbol,
        b: Symbol,
        right: &[Symbol],
        draft: &mut Draft,
    ) -> Option<Vec<Production>> {
        let c = right[0];
        let is_rule = self.uses[&a].rights.contains(&[c].as_slice());
        if !(is_rule && allows_units(self.form)) || self.grammar.is_terminal(c) {
            return None;
        }
        let (x, z) = (draft.fresh(Purpose::Part(a)), draft.fresh(Purpose::Link));
        let rules: [(&[Symbol], &[Symbol]); 4] =
            [(&[a], &[x]), (&[x, b], &[x, z]), (&[x], &[c]), (&[c, z], right)];
        Some(
            rules.map(|(left, right)| Production { left: left.into(), right: right.into() }).into(),
        )
    }
}
