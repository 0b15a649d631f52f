//! The ways from a file that breaks its `%form` to one that does not.

use grammar_engines::convert::obstacle;
use grammar_engines::{Family, NormalForm};

use super::Options;
use crate::document::Document;
use crate::model::Kind;
use crate::text::{Edit, Fix};

/// A conversion that an editor can offer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offer {
    /// It says what the conversion gives up, if anything.
    pub title: String,
    /// The declared form, or a variant of it.
    pub form: NormalForm,
    /// For [`Analysis::converted_with`](crate::Analysis::converted_with).
    pub options: Options,
}

pub(super) fn dropping_empty_word() -> Options {
    Options { drop_empty_word: true, ..Options::default() }
}

pub(super) fn erasing_variant(form: NormalForm) -> Option<NormalForm> {
    match form {
        NormalForm::Ep0l => Some(NormalForm::E0l),
        NormalForm::Epil => Some(NormalForm::Eil),
        _ => None,
    }
}

pub(super) fn is_convertible(file: &Document, form: NormalForm, options: Options) -> bool {
    file.is_runnable() && obstacle(&file.model.grammar, form, options.leave()).is_none()
}

pub(crate) fn conversion_offers(file: &Document) -> Vec<Offer> {
    file.model.form.map_or(Vec::new(), |(form, _)| conversion_offers_for(file, form))
}

pub(crate) fn conversion_offers_for(file: &Document, form: NormalForm) -> Vec<Offer> {
    let offer = |form: NormalForm, options, cost: &str| {
        let title = format!("Convert the whole grammar to `{}`{cost}", form.name());
        is_convertible(file, form, options).then_some(Offer { title, form, options })
    };
    let (plain, erasing) =
        (Options::default(), Options { allow_erasing: true, ..Options::default() });
    const ERASING: &str = " with erasing rules, as an unrestricted grammar";
    // The result declares the kind that the rules have had in silence.
    let declares_erasing = form.family() == Family::ContextSensitive
        && file.model.kind == Kind::Unrestricted
        && file.model.kind_line.is_none();
    let keeping = offer(form, plain, if declares_erasing { ERASING } else { "" })
        .or_else(|| offer(form, erasing, ERASING));
    match keeping {
        Some(offer) => vec![offer],
        None => {
            let variant = erasing_variant(form)
                .and_then(|other| offer(other, plain, ", which can have the empty word"));
            variant
                .into_iter()
                .chain(offer(form, dropping_empty_word(), ", which loses the empty word"))
                .collect()
        }
    }
}

pub(crate) fn retreat_from_form(file: &Document) -> Option<Fix> {
    let (form, line) = file.model.form.filter(|_| file.is_runnable())?;
    let offers = conversion_offers(file);
    if offers.iter().any(|offer| !offer.options.drop_empty_word) {
        return None;
    }
    let reason = match offers.is_empty() {
        true => format!("no conversion leads them to `{}`", form.name()),
        false => format!("`{}` cannot have the empty word", form.name()),
    };
    let variants = NormalForm::ALL.into_iter().filter(|other| other.family() == form.family());
    let changes = variants.map(|other| {
        let directive = format!("%form {}", other.name());
        Fix {
            title: format!("Use `{directive}`, which these rules fit, since {reason}"),
            edits: vec![Edit::replace(line, directive)],
        }
    });
    // Without `%form`, nothing else may say the kind.
    let kind = match file.model.kind_line {
        None if file.model.kind.is_l_system() => format!("%kind {}", file.model.kind.name()),
        _ => String::new(),
    };
    let removal = Fix {
        title: format!("Keep the rules, and remove `%form`, since {reason}"),
        edits: vec![Edit::replace(line, kind)],
    };
    changes.chain([removal]).find(|fix| {
        let changed = file.draft(&fix.edits);
        changed.form_errors().next().is_none()
            && changed.is_runnable()
            && changed.model.grammar.rules == file.model.grammar.rules
            && changed.model.kind.is_l_system() == file.model.kind.is_l_system()
    })
}
