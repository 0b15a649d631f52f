//! The kinds of grammar, as `%kind` names them.

use grammar_engines::{Family, NormalForm};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    ContextFree,
    ContextSensitive,
    Unrestricted,
    Scattered,
    Matrix,
    LSystem,
    ExtendedLSystem,
    Multigenerative,
    Cd,
    Controlled,
}

impl Kind {
    pub(crate) const ALL: [Kind; 10] = {
        use Kind::*;
        [
            ContextFree,
            ContextSensitive,
            Unrestricted,
            Scattered,
            Matrix,
            LSystem,
            ExtendedLSystem,
            Multigenerative,
            Cd,
            Controlled,
        ]
    };

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Kind::ContextFree => ("context-free", "a context-free grammar"),
            Kind::ContextSensitive => ("context-sensitive", "a context-sensitive grammar"),
            Kind::Unrestricted => ("unrestricted", "an unrestricted grammar"),
            Kind::Scattered => ("scattered", "a scattered grammar"),
            Kind::Matrix => ("matrix", "a matrix grammar"),
            Kind::LSystem => ("l-system", "an L-system"),
            Kind::ExtendedLSystem => ("extended-l-system", "an extended L-system"),
            Kind::Multigenerative => ("multigenerative", "a multigenerative system"),
            Kind::Cd => ("cd", "a CD grammar system"),
            Kind::Controlled => ("controlled", "a controlled system"),
        }
    }

    pub fn name(self) -> &'static str {
        self.wording().0
    }

    /// As in "a matrix grammar".
    pub fn described(self) -> &'static str {
        self.wording().1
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
