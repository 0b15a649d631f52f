//! `versioned-cyk`: a chart for each version of the word.
//!
//! A version is a sentential form, and its chart uses only the rules with one symbol on the left.
//! Where the chart lines up the right side of any other rule, the form with that stretch replaced
//! by the left side is a new version. Every derivation is found, because only one-symbol rules
//! follow its last use of another rule.
//!
//! Shorter versions go first and none is visited twice. Without contracting rules they are
//! finitely many; with them, this order is a search under a growing bound on their length,
//! which ends if counting bounds that length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use crate::chart::{Filler, Spans, TreeReader, Walker};
use crate::model::{Certificate, Finding, FormStore, Neighbours, Writer};
use crate::search::Task;
use crate::support::{Metered, Progress};
use crate::{Chart, Derivation, Item, Link, Occurrence, Page, PageTitle, Proof, RuleId, Symbol};

/// How a version came from its parent, whose stretch `start..end` was reduced.
#[derive(Clone, Copy)]
struct Fork {
    parent: u32,
    /// How many versions were filled before the parent.
    parent_page: u32,
    rule: RuleId,
    start: u32,
    end: u32,
}

impl Fork {
    fn link(self) -> Link {
        let [parent, start, end] = [self.parent_page, self.start, self.end].map(|n| n as usize);
        Link { parent, reduced: Some(self.rule), start, end, table: None }
    }
}

struct Versions<'a> {
    task: Task<'a>,
    neighbours: &'a Neighbours,
    forking_rules: Vec<RuleId>,
    longest_form: usize,
    filler: Filler<'a>,
    forms: FormStore,
    /// For each version but the first, which is the word.
    forks: Vec<Fork>,
    /// By length, and the newest first.
    queue: BinaryHeap<(Reverse<u32>, u32)>,
}

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let neighbours = task.neighbours()?;
    let forking = grammar.numbered_rules().filter(|(_, rule)| rule.left().len() > 1);
    let mut versions = Versions {
        task,
        neighbours,
        forking_rules: forking.map(|(id, _)| id).collect(),
        longest_form: task.longest_form().unwrap_or(usize::MAX),
        filler: Filler::new(task.bare_rules()),
        forms: FormStore::new(),
        forks: Vec::new(),
        queue: BinaryHeap::from([(Reverse(0), 0)]),
    };
    versions.forms.add(word, meter)?;
    let start = grammar.start_form()[0];
    while let Some((_, id)) = versions.queue.pop() {
        let form = versions.forms.get(id as usize).to_vec();
        let spans = versions.filler.fill(&form, meter).await?;
        chart.filled += 1;
        if let Some((fork, first)) = versions.fork_of(id).zip(chart.pages.first_mut())
            && first.links.len() < Chart::MOST_LINKS
        {
            first.links.push(fork.link());
        }
        if spans.derives(start, 0, form.len()) {
            return versions.retrace(id, chart).await.map(Finding::Derived);
        }
        meter.report(Progress::Symbols(word.len()));
        versions.fork((id, chart.filled as u32 - 1), &form, &spans).await?;
        if chart.pages.len() < Chart::MOST_PAGES {
            chart.pages.push(Page::new(versions.title(id, chart.filled), &form, spans));
        } else {
            meter.release(spans.bytes());
        }
        // Later versions are free of impossible neighbours by construction.
        if let Some(position) = neighbours.first_clash(word).filter(|_| id == 0) {
            let possible = Arc::clone(neighbours);
            return Ok(Finding::Certified(Certificate::Neighbours { possible, position }));
        }
    }
    Ok(Finding::Excluded(Proof::Searched { forms: versions.forms.len() }))
}

impl Versions<'_> {
    fn fork_of(&self, id: u32) -> Option<Fork> {
        id.checked_sub(1).map(|index| self.forks[index as usize])
    }

    fn title(&self, id: u32, number: usize) -> PageTitle {
        PageTitle::Version { number, reduced: self.fork_of(id).map(|fork| fork.rule) }
    }

    async fn fork(
        &mut self,
        (parent, parent_page): (u32, u32),
        form: &[Symbol],
        spans: &Spans,
    ) -> Metered<()> {
        let Task { grammar, meter, .. } = self.task;
        let mut walker = Walker::default();
        let mut version = Vec::new();
        for &rule in &self.forking_rules {
            let (left, right) = (grammar.rule(rule).left(), grammar.rule(rule).right());
            meter.tick(form.len())?;
            for start in 0..=form.len() {
                if !self.neighbours.allow(form[..start].last().copied(), Some(left[0])) {
                    continue;
                }
                for end in walker.ends(spans, right.iter().copied(), start, meter)?.iter() {
                    meter.tick(16 + form.len())?;
                    version.clear();
                    version.extend(form[..start].iter().chain(left).chain(&form[end..]));
                    if version.len() <= self.longest_form
                        && self.neighbours.first_clash(&version).is_none()
                        && self.forms.find(&version).is_none()
                    {
                        let id = self.forms.add(&version, meter)?;
                        self.forks.push(Fork {
                            parent,
                            parent_page,
                            rule,
                            start: start as u32,
                            end: end as u32,
                        });
                        self.queue.push((Reverse(version.len() as u32), id as u32));
                    }
                    meter.pause().await;
                }
            }
        }
        Ok(())
    }

    /// Derives the accepted version from the start symbol, and then each parent from its child.
    async fn retrace(&mut self, accepted: u32, chart: &mut Chart) -> Metered<Derivation> {
        let Task { grammar, meter, .. } = self.task;
        meter.report(Progress::Answered);
        let parent = |&id: &u32| self.fork_of(id).map(|fork| fork.parent);
        let path: Vec<u32> = std::iter::successors(Some(accepted), parent).collect();
        let mut writer = Writer::new(grammar, meter);
        let mut tape = writer.start_tape();
        let mut undone: Option<Fork> = None;
        let links = chart.pages.first_mut().map(|first| std::mem::take(&mut first.links));
        chart.pages.drain(..).for_each(|page| meter.release(page.spans.bytes()));
        for (index, &id) in path.iter().enumerate() {
            let form = self.forms.get(id as usize);
            let spans = self.filler.fill(form, meter).await?;
            let (roots, start, end) = match undone {
                None => (grammar.start_form(), 0, form.len()),
                Some(Fork { rule, start, end, .. }) => {
                    writer.rewrite_on(&mut tape, rule, 0, start as usize)?;
                    writer.end_step();
                    (grammar.rule(rule).right().to_vec(), start as usize, end as usize)
                }
            };
            let boundaries =
                spans.split(&roots, (start, end), |_, _| true, meter)?.unwrap_or_default();
            let place = start..start + roots.len();
            let occurrences: Vec<Occurrence> = tape[place.clone()].to_vec();
            let mut used = Vec::new();
            let reader = TreeReader { rules: self.task.bare_rules(), spans: &spans, form, meter };
            let items = occurrences.into_iter().zip(Item::along(&roots, &boundaries));
            tape.splice(place, reader.derive(items, &mut writer, &mut used)?);
            if Chart::keeps(index, path.len()) {
                let title = self.title(id, path.len() - index);
                chart.pages.push(Page { used, ..Page::new(title, form, spans) });
            } else {
                meter.release(spans.bytes());
            }
            undone = self.fork_of(id);
        }
        chart.pages.reverse();
        chart.pages[0].links = links.unwrap_or_default();
        Ok(writer.finish())
    }
}
