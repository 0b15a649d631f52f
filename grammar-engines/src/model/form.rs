//! A sentential form under rewriting, as linked lists, so that a rewrite costs only its own size.

use crate::{Fault, Grammar, Occurrence, Rewrite, Role, Symbol};

/// A sentential form under rewriting, which knows each symbol as an [`Occurrence`].
#[derive(Clone)]
pub struct Form<'a> {
    grammar: &'a Grammar,
    symbols: Vec<Symbol>,
    alive: Vec<bool>,
    all: Chain,
    /// The occurrences that are no terminals, for finding the leftmost quickly.
    open: Chain,
}

impl<'a> Form<'a> {
    /// The form that every derivation starts from.
    pub fn start(grammar: &'a Grammar) -> Self {
        let (all, open) = (Chain::new(), Chain::new());
        let mut form = Form { grammar, symbols: Vec::new(), alive: Vec::new(), all, open };
        form.insert(&grammar.start_form(), None, None);
        form
    }

    /// The symbol of an occurrence, whether or not it is still in the form.
    pub fn symbol(&self, occurrence: Occurrence) -> Symbol {
        self.symbols[occurrence.index()]
    }

    /// The number that the next occurrence will get.
    pub fn next_occurrence(&self) -> Occurrence {
        Occurrence(0).plus(self.symbols.len())
    }

    /// Whether the occurrence is one of a [`Role::Marker`].
    pub fn is_marker(&self, occurrence: Occurrence) -> bool {
        self.grammar.roles[self.symbol(occurrence).index()] == Role::Marker
    }

    /// Whether the occurrence has been written, and not yet rewritten.
    pub fn contains(&self, occurrence: Occurrence) -> bool {
        self.alive.get(occurrence.index()) == Some(&true)
    }

    /// The form's occurrences from left to right.
    pub fn occurrences(&self) -> impl Iterator<Item = Occurrence> {
        self.all.after(None)
    }

    /// The form's symbols from left to right.
    pub fn symbols(&self) -> Vec<Symbol> {
        self.occurrences().map(|occurrence| self.symbol(occurrence)).collect()
    }

    /// The occurrences of nonterminals and markers, from left to right.
    pub(crate) fn open(&self) -> impl Iterator<Item = Occurrence> {
        self.open.after(None)
    }

    /// The occurrences that a rewrite would replace, if its left side is there.
    pub fn matched(&self, rewrite: Rewrite) -> Result<impl Iterator<Item = Occurrence>, Fault> {
        let rule = self.grammar.rules.get(rewrite.rule.index());
        let part = rule.and_then(|rule| rule.parts.get(rewrite.part as usize));
        let left = &part.ok_or(Fault::UnknownRule)?.left;
        let window = || std::iter::once(rewrite.at).chain(self.all.after(Some(rewrite.at)));
        let present = self.contains(rewrite.at)
            && window().take(left.len()).map(|at| self.symbol(at)).eq(left.iter().copied());
        present.then(|| window().take(left.len())).ok_or(Fault::LeftSideAbsent)
    }

    /// Replaces a left side by its right side. Whether the kind allows that is not checked here.
    pub fn apply(&mut self, rewrite: Rewrite) -> Result<(), Fault> {
        let replaced: smallvec::SmallVec<[Occurrence; 4]> = self.matched(rewrite)?.collect();
        let grammar = self.grammar;
        let right = &grammar.rule(rewrite.rule).parts[rewrite.part as usize].right;
        let is_open = |&occurrence: &Occurrence| !grammar.is_terminal(self.symbol(occurrence));
        let mut open_anchor = replaced.iter().copied().find(is_open);
        if open_anchor.is_none() && right.iter().any(|&symbol| !grammar.is_terminal(symbol)) {
            open_anchor = self.all.before(rewrite.at).find(is_open);
        }
        self.insert(right, Some(rewrite.at), open_anchor);
        for occurrence in replaced {
            self.alive[occurrence.index()] = false;
            self.all.remove(occurrence);
            if !grammar.is_terminal(self.symbol(occurrence)) {
                self.open.remove(occurrence);
            }
        }
        Ok(())
    }

    /// Applies the rewrites in order, up to the first that fails.
    pub fn apply_all(&mut self, rewrites: &[Rewrite]) -> Result<(), Fault> {
        rewrites.iter().try_for_each(|&rewrite| self.apply(rewrite))
    }

    fn insert(
        &mut self,
        symbols: &[Symbol],
        mut anchor: Option<Occurrence>,
        mut open_anchor: Option<Occurrence>,
    ) {
        for &symbol in symbols {
            let occurrence = self.next_occurrence();
            self.symbols.push(symbol);
            self.alive.push(true);
            self.all.insert_after(anchor, occurrence);
            anchor = Some(occurrence);
            if !self.grammar.is_terminal(symbol) {
                self.open.insert_after(open_anchor, occurrence);
                open_anchor = Some(occurrence);
            }
        }
    }
}

/// A circular doubly linked list. Slot 0 is its head, and an occurrence has its number plus one.
#[derive(Clone)]
struct Chain {
    links: Vec<Link>,
}

#[derive(Clone, Copy, Default)]
struct Link {
    previous: u32,
    next: u32,
}

impl Chain {
    fn new() -> Self {
        Chain { links: vec![Link::default()] }
    }

    fn slot(occurrence: Option<Occurrence>) -> u32 {
        occurrence.map_or(0, |occurrence| occurrence.0 + 1)
    }

    fn walk(&self, mut slot: u32, step: fn(Link) -> u32) -> impl Iterator<Item = Occurrence> {
        std::iter::from_fn(move || {
            slot = step(self.links[slot as usize]);
            slot.checked_sub(1).map(Occurrence)
        })
        .fuse()
    }

    fn after(&self, occurrence: Option<Occurrence>) -> impl Iterator<Item = Occurrence> {
        self.walk(Self::slot(occurrence), |link| link.next)
    }

    fn before(&self, occurrence: Occurrence) -> impl Iterator<Item = Occurrence> {
        self.walk(Self::slot(Some(occurrence)), |link| link.previous)
    }

    fn insert_after(&mut self, anchor: Option<Occurrence>, newest: Occurrence) {
        let (previous, slot) = (Self::slot(anchor), Self::slot(Some(newest)));
        let next = self.links[previous as usize].next;
        self.links.resize(slot as usize, Link::default());
        self.links.push(Link { previous, next });
        self.links[previous as usize].next = slot;
        self.links[next as usize].previous = slot;
    }

    fn remove(&mut self, occurrence: Occurrence) {
        let Link { previous, next } = self.links[Self::slot(Some(occurrence)) as usize];
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
    }
}
