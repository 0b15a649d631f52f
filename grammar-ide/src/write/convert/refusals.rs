//! Why a grammar was not converted, in words.

use grammar_engines::convert::{MOST_SYMBOLS, Refusal};
use grammar_engines::{Budget, Family, NormalForm, RuleId};

use super::offers::{dropping_empty_word, erasing_variant, is_convertible};
use crate::document::Document;
use crate::document::checks::{title_of, why_no_conversion};
use crate::document::runs::ran_out;
use crate::text::phrase::grouped;

pub(super) fn explain(
    file: &Document,
    refusal: Refusal,
    form: NormalForm,
    budget: &Budget,
) -> String {
    let model = &file.model;
    let rule = |id: RuleId| {
        let line = file.lines().line_of(model.source(id).span.start) + 1;
        format!("`{}` on line {line}", model.rule_text(id))
    };
    let none = || why_no_conversion(model, form);
    match refusal {
        Refusal::Malformed(malformed) => malformed.to_string(),
        Refusal::NotOffered | Refusal::Tables => none(),
        Refusal::NotContextFree(id) => {
            format!(
                "{} is not context-free, and {}; Kuroda normal form takes any rule",
                rule(id),
                none()
            )
        }
        Refusal::Context(id) if form.family() == Family::ContextSensitive => {
            let theory = match model.grammar.contracting_rules().next() {
                Some(id) => format!(
                    "{} shortens the sentential form, so no general conversion without erasing \
                     rules can exist",
                    rule(id)
                ),
                None => format!(
                    "{} changes more than its last symbol. A conversion of such rules that needs \
                     no erasing rules exists, but Kuroda does not have it",
                    rule(id)
                ),
            };
            format!(
                "{theory}; `--allow-erasing` gives an unrestricted grammar in {}",
                title_of(form)
            )
        }
        Refusal::Context(id) => format!("{} has a context, and {}", rule(id), none()),
        Refusal::Erasing(Some(id)) if !is_convertible(file, form, dropping_empty_word()) => {
            format!("{} erases, and {}", rule(id), none())
        }
        Refusal::Erasing(id) => format!(
            "the empty word is in the language, since {}, and no grammar in `{}` has it; \
             `--drop-empty-word` converts the rest{}",
            id.map_or("the axiom is empty".to_owned(), |id| rule(id) + " erases"),
            form.name(),
            erasing_variant(form)
                .map_or(String::new(), |other| format!(", and `--to {}` keeps it", other.name()))
        ),
        Refusal::TooLarge => format!(
            "the result would be huge: its rules pass the limit of {} symbols",
            grouped(MOST_SYMBOLS)
        ),
        Refusal::Exhausted(part) => ran_out(part, budget),
    }
}
