//! Reads the arguments of one directive.

use grammar_engines::{CdMode, Comparison};
use grammar_syntax::{Side, Span, Syntax};

use super::directives::{DIRECTIVES, Spec};
use super::runs::{Piece, Reading, listed_names};
use crate::model::Kind;
use crate::text::characters::{is_blank, normalised_name};
use crate::text::phrase::{listed, nearest};
use crate::text::{Code, Diagnostic, Edit};

/// One directive of the file.
pub(super) struct Use<'a> {
    pub(super) syntax: &'a Syntax,
    pub(super) spec: &'static Spec,
    pub(super) line: Span,
    pub(super) arguments: &'a Side,
}

pub(super) type Outcome = Result<(), Diagnostic>;

impl Use<'_> {
    pub(super) fn text(&self) -> &str {
        self.arguments.span.of(self.syntax.text())
    }

    pub(super) fn invalid(&self, title: String) -> Diagnostic {
        let span = if self.arguments.span.is_empty() { self.line } else { self.arguments.span };
        Diagnostic::new(Code::InvalidDirective, span, title)
    }

    pub(super) fn needs(&self, what: &str) -> Diagnostic {
        self.invalid(format!("`{}` takes {what}", self.spec.spelling))
            .help(format!("For example: `{}`.", self.spec.example))
    }

    pub(super) fn misplaced(&self) -> Diagnostic {
        let kinds = Kind::all().filter(|&kind| (self.spec.fits)(kind));
        let kinds = listed(kinds.map(|kind| format!("%kind {}", kind.name())), "or");
        let title = format!("`{}` does not fit this kind of grammar", self.spec.spelling);
        Diagnostic::new(Code::MisplacedDirective, self.line, title)
            .help(format!("Remove it, or declare {kinds}."))
    }

    pub(super) fn no_arguments(&self) -> Outcome {
        if self.text().is_empty() { Ok(()) } else { Err(self.needs("no arguments")) }
    }

    pub(super) fn names(&self, kind: Kind) -> Vec<Piece<'static>> {
        let reading =
            Reading { angle_names: !kind.is_l_system(), bracket_names: true, calls: false };
        listed_names(self.syntax, self.arguments.span, reading)
    }

    pub(super) fn one_name(&self, kind: Kind) -> Result<Piece<'static>, Diagnostic> {
        let [name] = <[_; 1]>::try_from(self.names(kind)).map_err(|_| self.needs("one name"))?;
        Ok(name)
    }

    pub(super) fn keyword<T: Copy>(&self, choices: &[(&'static str, T)]) -> Result<T, Diagnostic> {
        let typed = normalised_name(self.text());
        if let Some(&(_, value)) =
            choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&typed))
        {
            return Ok(value);
        }
        let names = || choices.iter().map(|&(name, _)| name);
        let title = match typed.is_empty() {
            true => format!("`{}` needs an argument", self.spec.spelling),
            false => format!("there is no `{} {typed}`", self.spec.spelling),
        };
        let diagnostic = self.invalid(title).help(format!("It takes {}.", listed(names(), "or")));
        Err(suggest(diagnostic, nearest(&typed, names())))
    }

    pub(super) fn cd_mode(&self) -> Result<CdMode, Diagnostic> {
        let text = self.text().replace(is_blank, "");
        match (text.as_str(), split_comparison(&text)) {
            ("*", _) => Ok(CdMode::Any),
            ("t" | "T", _) => Ok(CdMode::Terminating),
            (_, Some((comparison, number))) if let Ok(count @ 1..) = number.parse::<u32>() => {
                Ok(CdMode::Counted(comparison, count as usize))
            }
            _ => Err(self.needs("`=k`, `<=k` or `>=k` with k at least 1, `*` or `t`")),
        }
    }
}

/// Splits `<=3` into the comparison and the rest.
pub(super) fn split_comparison(text: &str) -> Option<(Comparison, &str)> {
    use Comparison::{AtLeast, AtMost, Exactly};
    let signs = [("=", Exactly), ("<=", AtMost), ("≤", AtMost), (">=", AtLeast), ("≥", AtLeast)];
    signs
        .into_iter()
        .find_map(|(sign, comparison)| Some((comparison, text.strip_prefix(sign)?.trim())))
}

/// Offers to replace the diagnostic's text by a name that it is close to.
pub(super) fn suggest(diagnostic: Diagnostic, name: Option<&str>) -> Diagnostic {
    let Some(name) = name else { return diagnostic };
    let edit = Edit::replace(diagnostic.span, name);
    diagnostic.help(format!("Did you mean `{name}`?")).fix(format!("Write `{name}`"), [edit])
}

pub(super) fn unknown_directive(syntax: &Syntax, name: Span) -> Diagnostic {
    let typed = name.of(syntax.text());
    let spellings = || DIRECTIVES.iter().map(|spec| spec.spelling);
    let diagnostic =
        Diagnostic::new(Code::UnknownDirective, name, format!("there is no directive `{typed}`"))
            .help(format!(
                "The directives are {}. A comment starts with `//`.",
                listed(spellings(), "and")
            ));
    suggest(diagnostic, nearest(typed, spellings()))
}
