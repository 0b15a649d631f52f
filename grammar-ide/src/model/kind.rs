//! The kinds of grammar, as `%kind` names them.

use grammar_engines::{Family, NormalForm};

/// How a file's rules are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Every rule rewrites one nonterminal.
    ContextFree,
    /// No rule shortens a sentential form.
    ContextSensitive,
    /// Any rules of the Chomsky hierarchy.
    Unrestricted,
    /// A rule rewrites several nonterminals, in their order, at any distance.
    Scattered,
    /// A step applies every rule of one matrix.
    Matrix,
    /// A step rewrites every symbol at once, and every sentential form is a word.
    LSystem,
    /// An L-system with nonterminals.
    ExtendedLSystem,
    /// Components derive side by side, in step.
    Multigenerative,
    /// Components take turns on one sentential form.
    Cd,
    /// A control grammar calls components, and counts their rewrites.
    Controlled,
}

/// One argument of `%kind`. [`Kind`] is closed, so a later kind is a dialect of the nearest one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub(crate) kind: Kind,
    pub(crate) name: &'static str,
    pub(crate) described: &'static str,
    /// Whether a left side is `before < X > after`.
    pub(crate) has_contexts: bool,
}

/// Each [`Kind`]'s own dialect, in their order, and then the later kinds.
pub(crate) const DIALECTS: &[Dialect] = &[
    Dialect::new(Kind::ContextFree, "context-free", "a context-free grammar"),
    Dialect::new(Kind::ContextSensitive, "context-sensitive", "a context-sensitive grammar"),
    Dialect::new(Kind::Unrestricted, "unrestricted", "an unrestricted grammar"),
    Dialect::new(Kind::Scattered, "scattered", "a scattered grammar"),
    Dialect::new(Kind::Matrix, "matrix", "a matrix grammar"),
    Dialect::new(Kind::LSystem, "l-system", "an L-system").with_contexts(),
    Dialect::new(Kind::ExtendedLSystem, "extended-l-system", "an extended L-system")
        .with_contexts(),
    Dialect::new(Kind::Multigenerative, "multigenerative", "a multigenerative system"),
    Dialect::new(Kind::Cd, "cd", "a CD grammar system"),
    Dialect::new(Kind::Controlled, "controlled", "a controlled system"),
];

impl Dialect {
    const fn new(kind: Kind, name: &'static str, described: &'static str) -> Self {
        Dialect { kind, name, described, has_contexts: false }
    }

    const fn with_contexts(self) -> Self {
        Dialect { has_contexts: true, ..self }
    }
}

impl Kind {
    pub(crate) fn all() -> impl Iterator<Item = Kind> {
        let own = DIALECTS.iter().enumerate().filter(|(row, it)| it.kind as usize == *row);
        own.map(|(_, it)| it.kind)
    }

    pub(crate) fn dialect(self) -> Dialect {
        DIALECTS[self as usize]
    }

    /// The name that `%kind` takes, such as `l-system`.
    pub fn name(self) -> &'static str {
        self.dialect().name
    }

    /// As in "a matrix grammar".
    #[doc(hidden)]
    pub fn described(self) -> &'static str {
        self.dialect().described
    }

    pub(crate) fn is_l_system(self) -> bool {
        matches!(self, Kind::LSystem | Kind::ExtendedLSystem)
    }

    pub(crate) fn is_chomsky(self) -> bool {
        matches!(self, Kind::ContextFree | Kind::ContextSensitive | Kind::Unrestricted)
    }

    pub(crate) fn has_components(self) -> bool {
        matches!(self, Kind::Multigenerative | Kind::Cd | Kind::Controlled)
    }

    /// Whether each component has nonterminals of its own.
    pub(crate) fn has_scopes(self) -> bool {
        matches!(self, Kind::Multigenerative | Kind::Controlled)
    }

    pub(crate) fn of_form(form: NormalForm) -> Kind {
        match form.family() {
            Family::ContextFree => Kind::ContextFree,
            Family::ContextSensitive => Kind::ContextSensitive,
            Family::Scattered => Kind::Scattered,
            Family::Parallel => Kind::ExtendedLSystem,
        }
    }

    pub(crate) fn has_form(self, form: NormalForm) -> bool {
        match form.family() {
            Family::ContextFree => {
                self.is_chomsky() || self.has_components() || self == Kind::Matrix
            }
            Family::ContextSensitive => self.is_chomsky(),
            Family::Scattered | Family::Parallel => self == Kind::of_form(form),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_finds_its_own_dialect() {
        for dialect in DIALECTS {
            assert_eq!(dialect.kind.dialect().kind, dialect.kind);
        }
    }
}
