//! The stretches of a short word that each symbol can end as, given that the parts of a rule keep
//! their order.
//!
//! A part must end before the last place where the next part can start, and start after the first
//! place where the one before it can end. The chart of the bare rules is filled within such bounds,
//! and cut down to the items of whole trees. That narrows the bounds, until nothing changes.

use smallvec::SmallVec;

use crate::support::{Meter, Metered, set_bits};
use crate::{Grammar, Production, RuleId, Symbol};

/// A bit for each position from 0 to the word's length.
type Places = u64;

pub(super) struct PartBounds {
    /// Those whose parts all have a place.
    pub(super) rules: Vec<RuleId>,
    items: Items,
}

/// For each symbol and start, the ends.
#[derive(Clone)]
struct Items {
    length: usize,
    ends: Vec<Places>,
}

/// A part of a rule, and where its stretch may start and end.
struct Bounded<'a> {
    part: &'a Production,
    allowed: [Places; 2],
    /// Where it does so in some tree.
    used: [Places; 2],
}

impl PartBounds {
    /// The word has 1 to 63 symbols, and no rule that contracts has a use.
    pub(super) async fn new(grammar: &Grammar, word: &[Symbol], meter: &Meter) -> Metered<Self> {
        let (length, cells) = (word.len(), grammar.roles.len() * (word.len() + 1));
        meter.reserve(16 * cells + 96 * grammar.productions().count())?;
        let free = |part| Bounded { part, allowed: [!0; 2], used: [0; 2] };
        let rules = grammar.numbered_rules().filter(|(_, rule)| !rule.contracts());
        let mut rules: Vec<(RuleId, Vec<Bounded>)> =
            rules.map(|(id, rule)| (id, rule.parts.iter().map(free).collect())).collect();
        loop {
            meter.tick(cells)?;
            let mut items = Items { length, ends: vec![0; cells] };
            let mut chart = items.clone();
            let mut parts = Vec::from_iter(rules.iter_mut().flat_map(|(_, parts)| parts));
            for start in (0..length).rev() {
                chart.add(word[start], start, 2 << start);
                chart.fill(&parts, start, meter)?;
                meter.pause().await;
            }
            let first = grammar.start_form()[0];
            items.add(first, 0, chart.of(first, 0) & 1 << length);
            for start in 0..length {
                items.descend(&chart, &mut parts, start, meter)?;
                meter.pause().await;
            }
            let mut is_narrower = false;
            rules.retain_mut(|(_, parts)| {
                let is_used = parts.iter().all(|it| it.used[0] != 0);
                is_narrower |=
                    if is_used { narrow(parts) } else { parts.iter().any(|it| it.used[0] != 0) };
                is_used
            });
            if !is_narrower {
                return Ok(PartBounds {
                    rules: rules.into_iter().map(|(id, _)| id).collect(),
                    items,
                });
            }
        }
    }

    /// False only if no derivation of the word has this form.
    #[inline]
    pub(super) fn holds(&self, form: impl Iterator<Item = Symbol>) -> bool {
        self.items.after(1, form) >> self.items.length & 1 == 1
    }
}

/// Bounds each part by its neighbours, and says whether that rules out a place that it used.
fn narrow(parts: &mut [Bounded]) -> bool {
    for at in 1..parts.len() {
        let (first_end, last_start) =
            (parts[at - 1].used[1].trailing_zeros(), parts[at].used[0].ilog2());
        parts[at].allowed[0] &= !0 << first_end;
        parts[at - 1].allowed[1] &= !0 >> (63 - last_start);
    }
    let mut is_narrower = false;
    for Bounded { allowed, used, .. } in parts {
        is_narrower |= used[0] & !allowed[0] != 0 || used[1] & !allowed[1] != 0;
        *used = [0; 2];
    }
    is_narrower
}

impl Items {
    #[inline]
    fn of(&self, symbol: Symbol, start: usize) -> Places {
        self.ends[symbol.index() * (self.length + 1) + start]
    }

    /// Says whether any is new.
    fn add(&mut self, symbol: Symbol, start: usize, ends: Places) -> bool {
        let known = &mut self.ends[symbol.index() * (self.length + 1) + start];
        std::mem::replace(known, *known | ends) != *known
    }

    #[inline]
    fn after(&self, starts: Places, symbols: impl IntoIterator<Item = Symbol>) -> Places {
        let step = |starts, symbol| set_bits(starts).fold(0, |ends, at| ends | self.of(symbol, at));
        symbols.into_iter().fold(starts, step)
    }

    /// Adds what the parts derive from one start. The later starts are done.
    fn fill(&mut self, parts: &[&mut Bounded], start: usize, meter: &Meter) -> Metered<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for Bounded { part, allowed, .. } in parts.iter().map(|it| &**it) {
                meter.tick(part.right.len())?;
                let ends = self.after(allowed[0] & 1 << start, part.right.iter().copied());
                changed |= self.add(part.left[0], start, ends & allowed[1]);
            }
        }
        Ok(())
    }

    /// Adds the items of a chart that lie directly below those from one start. The earlier starts
    /// are done.
    fn descend(
        &mut self,
        chart: &Items,
        parts: &mut [&mut Bounded],
        start: usize,
        meter: &Meter,
    ) -> Metered<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for Bounded { part, allowed, used } in parts.iter_mut().map(|it| &mut **it) {
                meter.tick(0)?;
                let wanted = self.of(part.left[0], start) & allowed[1];
                let (mut reached, mut starts) =
                    (allowed[0] & 1 << start, SmallVec::<[_; 4]>::new());
                for &symbol in part.right.iter().filter(|_| wanted != 0) {
                    starts.push(reached);
                    reached = chart.after(reached, [symbol]);
                }
                let mut ends = wanted & reached;
                if ends == 0 {
                    continue;
                }
                meter.tick(8 * part.right.len())?;
                *used = [used[0] | 1 << start, used[1] | ends];
                for (&symbol, starts) in part.right.iter().zip(starts).rev() {
                    let later = std::mem::take(&mut ends);
                    for at in set_bits(starts).filter(|&at| chart.of(symbol, at) & later != 0) {
                        changed |=
                            self.add(symbol, at, chart.of(symbol, at) & later) && at == start;
                        ends |= 1 << at;
                    }
                }
            }
        }
        Ok(())
    }
}
