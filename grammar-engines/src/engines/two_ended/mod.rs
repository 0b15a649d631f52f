//! For dense scattered grammars, on whose short words the other engines can take seconds.
//!
//! This is `search` on short words of noncontracting scattered grammars: forward from the start
//! symbol and backward from the word, in turns, until the two meet or either runs dry.
//!
//! Either way can have a thousand times as many forms as the other. Both keep only forms that line
//! up with the word within the [`PartBounds`], and whose [`outlines`] lie between the start's and
//! the word's.

mod agenda;
mod bounds;
mod outlines;
mod packed;

use crate::model::{Finding, Writer};
use crate::search::{Tallies, TallyGraph, Task, guided};
use crate::support::{Memo, Meter, Metered, set_bits};
use crate::{Chart, Derivation, Grammar, Proof, RuleId, Symbol};
use agenda::Agenda;
use bounds::PartBounds;
use outlines::{Outline, Outlines};
use packed::{Packed, Packing, Step};

/// Outlines are worked out once the search has cost about as much as they will: this much for each
/// step between two tallies.
const WORK_A_LINK: u64 = 64;
/// A form's share of the list and the agenda.
const NODE_BYTES: usize = 2 * (size_of::<Node>() + 4);

/// Whether each form of a derivation fits one integer.
pub(super) fn takes(grammar: &Grammar, word_length: usize) -> bool {
    Packing::new(grammar, word_length).is_some() && grammar.contracting_rules().next().is_none()
}

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    guided::fill(task, chart).await?;
    let page = &mut chart.pages[0];
    if !guided::lines_up(task, page)? {
        return Ok(Finding::Excluded(Proof::BareRules));
    }
    let finding = search(task).await?;
    if let Finding::Derived(derivation) = &finding {
        page.used = guided::items_of(task.grammar, derivation);
    }
    Ok(finding)
}

async fn search(Task { grammar, word, meter, .. }: Task<'_>) -> Metered<Finding> {
    let Some(packing) = Packing::new(grammar, word.len()) else { return Ok(Finding::Nothing) };
    let (bounds, start) = (PartBounds::new(grammar, word, meter).await?, grammar.start_form());
    if !bounds.holds(start.iter().copied()) {
        return Ok(Finding::ExcludedByOrder);
    }
    let rules = bounds.rules.iter().map(|&id| grammar.rule(id));
    let tallies = match Tallies::new(grammar, rules, word, word.len(), meter)? {
        Some(tallies) => tallies.into_graph(&start, meter).await?,
        None => None,
    };
    let tallies = tallies.unwrap_or_else(|| TallyGraph::unknown(bounds.rules.len()));
    let mut outlines_due = WORK_A_LINK * tallies.links() as u64;
    let mut shared = Shared { grammar, packing, bounds, tallies, outlines: Outlines::all(), meter };
    let [mut forward, mut backward] =
        [Front::new(&shared, 0, &start)?, Front::new(&shared, 1, word)?];
    let meeting = loop {
        if forward.work + backward.work > outlines_due {
            let ends = [&forward, &backward].map(|front| front.nodes[0].outline(packing));
            let Shared { bounds, tallies, .. } = &shared;
            shared.outlines =
                Outlines::between(grammar, &bounds.rules, tallies, ends, meter).await?;
            outlines_due = u64::MAX;
        }
        let (own, other) = match forward.work <= backward.work {
            true => (&mut forward, &backward),
            false => (&mut backward, &forward),
        };
        let Some(id) = own.agenda.pop() else {
            let forms = forward.nodes.len() + backward.nodes.len();
            return Ok(Finding::Excluded(Proof::Searched { forms }));
        };
        if let Some(meeting) = own.expand(&shared, id, other)? {
            break meeting;
        }
        meter.pause().await;
    };
    let mut forms = forward.way_back(meeting);
    forms.reverse();
    forms.extend(backward.way_back(meeting).into_iter().skip(1));
    write(&shared, &forward.steps, &forms).map(Finding::Derived)
}

/// What both directions share.
struct Shared<'a> {
    grammar: &'a Grammar,
    packing: Packing,
    bounds: PartBounds,
    tallies: TallyGraph,
    outlines: Outlines,
    meter: &'a Meter,
}

/// The search in one direction.
struct Front {
    /// 0 forward, and 1 backward.
    direction: usize,
    /// One for each rule that the bounds leave.
    steps: Vec<Step>,
    /// With those that were not kept.
    seen: Memo<Packed, ()>,
    nodes: Vec<Node>,
    agenda: Agenda,
    places: Vec<u64>,
    /// The successors of the form at hand, with their tallies.
    successors: Vec<(Packed, u32)>,
    work: u64,
}

#[derive(Clone, Copy)]
struct Node {
    form: Packed,
    parent: u32,
    tally: u32,
}

impl Node {
    fn outline(self, packing: Packing) -> Outline {
        Outline { tally: self.tally, ends: packing.ends(self.form) }
    }
}

impl Front {
    fn new(shared: &Shared, direction: usize, first: &[Symbol]) -> Metered<Self> {
        let Shared { grammar, packing, bounds, tallies, meter, .. } = shared;
        let step = |&rule: &RuleId| {
            let sides = grammar.rule(rule).parts.iter().map(|part| match direction {
                0 => (&part.left[..], &part.right[..]),
                _ => (&part.right[..], &part.left[..]),
            });
            packing.step(sides)
        };
        meter.tick(32 * bounds.rules.len())?;
        meter.reserve(192 * bounds.rules.len())?;
        let (form, mut seen) = (packing.pack(first), Memo::new());
        seen.add(form, (), meter)?;
        let mut agenda = Agenda::new(direction);
        agenda.push(0, 0, 0);
        Ok(Front {
            direction,
            steps: bounds.rules.iter().map(step).collect(),
            seen,
            nodes: vec![Node { form, parent: 0, tally: tallies.ends[direction] }],
            agenda,
            successors: Vec::new(),
            places: vec![0; grammar.roles.len()],
            work: 0,
        })
    }

    /// Adds a form's successors, and gives one that the other direction has too.
    fn expand(&mut self, shared: &Shared, parent: u32, other: &Front) -> Metered<Option<Packed>> {
        let Shared { grammar, packing, bounds, tallies, outlines, meter } = shared;
        let Front { direction, steps, seen, nodes, agenda, places, successors, work } = self;
        let (Node { form, tally, .. }, started) = (nodes[parent as usize], meter.work());
        meter.tick(24 + steps.len())?;
        // It may have been kept before the outlines were known.
        if !outlines.allow(nodes[parent as usize].outline(*packing)) {
            return Ok(None);
        }
        packing.note_places(form, places);
        let capacity = successors.capacity();
        for (rule, tally) in tallies.steps(*direction, tally) {
            packing.each_result(&steps[rule], form, places, &mut |result| {
                if outlines.allow(Outline { tally, ends: result.ends }) {
                    if successors.len() >= capacity {
                        meter.reserve(2 * size_of::<(Packed, u32)>())?;
                    }
                    successors.push((result.form, tally));
                }
                meter.tick(3)
            })?;
        }
        packing.clear_places(form, places);
        // Asking for all in a row lets the processor wait for several at once.
        meter.tick(6 * successors.len())?;
        successors.retain(|(form, _)| seen.get(form).is_none());
        for (form, tally) in successors.drain(..) {
            meter.tick(40)?;
            if seen.get(&form).is_some() {
                continue;
            }
            seen.add(form, (), meter)?;
            let (mut length, mut terminals) = (0, 0);
            let count = |&symbol: &Symbol| {
                (length, terminals) =
                    (length + 1, terminals + usize::from(grammar.is_terminal(symbol)));
            };
            if bounds.holds(packing.symbols(form).inspect(count)) {
                meter.reserve(NODE_BYTES)?;
                agenda.push(nodes.len() as u32, length, terminals);
                nodes.push(Node { form, parent, tally });
                if other.seen.get(&form).is_some() {
                    return Ok(Some(form));
                }
            }
        }
        *work += meter.work() - started;
        Ok(None)
    }

    /// The forms from one that was kept to the first.
    fn way_back(&self, form: Packed) -> Vec<Packed> {
        let last = self.nodes.iter().rposition(|node| node.form == form);
        let parent = |&id: &usize| (id > 0).then(|| self.nodes[id].parent as usize);
        std::iter::successors(last, parent).map(|id| self.nodes[id].form).collect()
    }
}

/// Finds the step from each form to the next once more, this time writing it down.
fn write(shared: &Shared, steps: &[Step], forms: &[Packed]) -> Metered<Derivation> {
    let Shared { grammar, packing, bounds, meter, .. } = shared;
    let mut writer = Writer::new(grammar, meter);
    let (mut tape, mut places) = (writer.start_tape(), vec![0; grammar.roles.len()]);
    for pair in forms.windows(2) {
        let mut found = None;
        packing.note_places(pair[0], &mut places);
        for (&rule, step) in bounds.rules.iter().zip(steps) {
            packing.each_result(step, pair[0], &places, &mut |result| {
                found = found.or((result.form == pair[1]).then_some((rule, result.rewritten)));
                meter.tick(2)
            })?;
        }
        packing.clear_places(pair[0], &mut places);
        // Without one, the checker refuses the derivation.
        let Some((rule, rewritten)) = found else { break };
        let length_before = tape.len();
        for (part, place) in (0..).zip(set_bits(rewritten)) {
            let position = place + tape.len() - length_before;
            writer.rewrite_on(&mut tape, rule, part, position)?;
        }
        writer.end_step();
    }
    Ok(writer.finish())
}
