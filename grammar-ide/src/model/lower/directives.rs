//! The table of directives.

use crate::model::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Name {
    Kind,
    Form,
    Language,
    Start,
    Symbols,
    Terminals,
    Nonterminals,
    Empty,
    Table,
    Boundary,
    Unmatched,
    Component,
    Sync,
    Mode,
    Leftmost,
    Lookahead,
    Control,
}

pub(crate) struct Spec {
    pub(crate) name: Name,
    /// With its `%`.
    pub(crate) spelling: &'static str,
    pub(crate) example: &'static str,
    pub(crate) fits: fn(Kind) -> bool,
}

const fn spec(
    name: Name,
    spelling: &'static str,
    example: &'static str,
    fits: fn(Kind) -> bool,
) -> Spec {
    Spec { name, spelling, example, fits }
}

pub(crate) const DIRECTIVES: [Spec; 18] = [
    spec(Name::Kind, "%kind", "%kind context-sensitive", |_| true),
    spec(Name::Form, "%form", "%form kuroda", |_| true),
    spec(Name::Language, "%language", "%language { a^n b^n | n >= 1 }", |_| true),
    spec(Name::Start, "%start", "%start S", |_| true),
    spec(Name::Start, "%axiom", "%axiom a b", Kind::is_l_system),
    spec(Name::Symbols, "%symbols", "%symbols letters", |_| true),
    spec(Name::Terminals, "%terminals", "%terminals id + #", |_| true),
    spec(Name::Nonterminals, "%nonterminals", "%nonterminals expr term", |_| true),
    spec(Name::Empty, "%empty", "%empty $", |_| true),
    spec(Name::Table, "%table", "%table grow", Kind::is_l_system),
    spec(Name::Boundary, "%boundary", "%boundary g", Kind::is_l_system),
    spec(Name::Unmatched, "%unmatched", "%unmatched block", Kind::is_l_system),
    spec(Name::Component, "%component", "%component G1", Kind::has_components),
    spec(Name::Sync, "%sync", "%sync (A, B)", |kind| kind == Kind::Multigenerative),
    spec(Name::Mode, "%mode", "%mode =2", |kind| matches!(kind, Kind::Multigenerative | Kind::Cd)),
    spec(Name::Leftmost, "%leftmost", "%leftmost", |kind| kind == Kind::Cd),
    spec(Name::Lookahead, "%lookahead", "%lookahead 2", |kind| kind == Kind::Cd),
    spec(Name::Control, "%control", "%control", |kind| kind == Kind::Controlled),
];

pub(crate) fn lookup(spelling: &str) -> Option<&'static Spec> {
    DIRECTIVES.iter().find(|spec| spec.spelling.eq_ignore_ascii_case(spelling))
}
