//! Who is tried, in what order, and why. This is the only place that chooses engines.

use smallvec::{SmallVec, smallvec};

use crate::kinds::Kind;
use crate::{Engine, Grammar};

/// Up to this length, `cyk` is instant, and gives a better reason than counting.
const SHORT_WORD: usize = 1000;

/// The races, each of which is run only if those before it gave no proof.
pub(super) type Plan = SmallVec<[Entrants; 2]>;

/// In the order of their first turns. Without a winner, the first one's chart is shown.
pub(super) type Entrants = SmallVec<[Entrant; 8]>;

#[derive(Clone, Copy)]
pub(super) struct Entrant {
    pub(super) engine: Engine,
    pub(super) is_mirrored: bool,
    /// Whether it runs on the grammar that the signals carry out.
    pub(super) is_carried: bool,
    /// In a long race it leaves most of its time to this engine, for as long as that runs.
    pub(super) yields_to: Option<Engine>,
    /// Other engines leave it most of their time while it seems far nearer to its end.
    pub(super) sets_pace: bool,
    /// About how many times longer than usual a unit of its work takes. Turns allow for that.
    pub(super) slowness: u64,
    /// Why it is in the plan, for the log.
    pub(super) why: &'static str,
}

impl Entrant {
    pub(super) fn new(engine: Engine, why: &'static str) -> Self {
        Entrant {
            engine,
            is_mirrored: false,
            is_carried: false,
            yields_to: None,
            sets_pace: false,
            slowness: 1,
            why,
        }
    }
}

pub(super) fn forced(grammar: &Grammar, engine: Engine) -> Plan {
    smallvec![race(grammar, &[Entrant::new(engine, "it was asked for")])]
}

/// The races on a `carried` grammar come before the last one, which is left with the words that
/// only the carried grammar has.
pub(super) fn automatic(
    grammar: &Grammar,
    carried: Option<&Grammar>,
    own: Engine,
    word_length: usize,
) -> Plan {
    let mut plan = direct(grammar, own, word_length);
    let why = "the rules that the grammar's signals carry out are easier to decide";
    for race in carried.into_iter().flat_map(|it| direct(it, Engine::VersionedCyk, word_length)) {
        // Its chart would be one of other rules than the user's.
        let entrants = race.into_iter().filter(|entrant| entrant.engine != Engine::VersionedCyk);
        let entrants = entrants.map(|entrant| Entrant { is_carried: true, why, ..entrant });
        plan.insert(plan.len() - 1, entrants.collect());
    }
    plan
}

/// A cheap refutation first, and then the kind's own engine with whatever may beat it.
fn direct(grammar: &Grammar, own: Engine, word_length: usize) -> Plan {
    let counting = Entrant::new(Engine::Counting, "letter counts may reject the word at once");
    let first = Entrant::new(own, "it is this kind's own engine");
    let saturation = Entrant::new(Engine::Saturation, "it holds many sentential forms at once");
    let search = Entrant {
        sets_pace: true,
        ..Entrant::new(Engine::Search, "it is quick where the order of rewrites matters little")
    };
    let dive = Entrant::new(Engine::Dive, "reducing the word may need no backtracking");
    let interactive = Entrant::new(
        Engine::InteractiveCyk,
        "tables can multiply the charts, where its search stays small",
    );
    let windows = Entrant {
        slowness: 4,
        ..Entrant::new(Engine::WindowCounts, "under erasing rules, a search may never end")
    };
    let deciders: &[Entrant] = match (own, grammar.kind()) {
        (Engine::VersionedCyk, _) if grammar.contracting_rules().next().is_some() => {
            &[Entrant { slowness: 4, ..first }, search, dive, saturation, windows]
        }
        // Saturation visits the same forms as the versions, but many at once.
        (Engine::VersionedCyk, _) => &[
            Entrant { yields_to: Some(Engine::Saturation), slowness: 4, ..first },
            saturation,
            search,
            dive,
        ],
        (Engine::ScatteredCyk, _) if Engine::searches_both_ways(grammar, word_length) => &[
            Entrant { yields_to: Some(Engine::Search), slowness: 2, ..first },
            saturation,
            Entrant::new(Engine::Search, "on a short word it can also go backward"),
        ],
        (Engine::ScatteredCyk, _) => &[Entrant { slowness: 2, ..first }, saturation],
        (Engine::ParallelCyk, Kind::Parallel(system)) if system.tables > 1 => &[first, interactive],
        _ => &[first],
    };
    let is_worth_counting =
        own != Engine::Counting && (own != Engine::Cyk || word_length > SHORT_WORD);
    let refuters: &[Entrant] = if is_worth_counting { &[counting] } else { &[] };
    [refuters, deciders]
        .into_iter()
        .map(|wanted| race(grammar, wanted))
        .filter(|race| !race.is_empty())
        .collect()
}

/// Those that take the grammar, from both ends of the word if they have a direction.
fn race(grammar: &Grammar, wanted: &[Entrant]) -> Entrants {
    let mut entrants = Entrants::new();
    for &entrant in wanted.iter().filter(|entrant| entrant.engine.applies_to(grammar)) {
        entrants.push(entrant);
        if entrant.engine.has_direction(grammar) {
            let why = "one end of the word can be far quicker than the other";
            entrants.push(Entrant { is_mirrored: true, why, ..entrant });
        }
    }
    entrants
}
