//! Mends single rules in place. The new text is read back before anyone sees it.

mod spelling;
mod text;

use grammar_engines::convert::mend;
use grammar_engines::{Budget, Grammar, Rule, RuleId, Symbol};

use super::terminal_names;
use crate::document::Document;
use crate::text::Edit;
use spelling::{Spacing, Spelling};

/// Edits that mend the `wanted` parts of rules, and the file after them. They keep the language
/// and leave fewer `form-` errors; `None` if there are no such edits.
pub(crate) fn mend_rules(
    file: &Document,
    wanted: impl Fn(RuleId, usize) -> bool,
    budget: &Budget,
) -> Option<(Vec<Edit>, Document)> {
    let (form, _) = file.model.form.filter(|&(form, _)| file.model.kind.has_form(form))?;
    let grammar = file.sound_decider().ok()?.grammar();
    let mended = mend(grammar, form, wanted, budget).ok()?;
    let meant = &mended.converted.grammar;
    if meant.rules == grammar.rules {
        return None;
    }
    let read_back = |spacing| {
        let spelling = Spelling::new(file, &mended.converted, spacing);
        let edits = text::edits(file, &mended, &spelling);
        let written = file.draft(&edits);
        reads_back_as(file, &written, meant, &spelling).then_some((edits, written))
    };
    let (edits, written) = read_back(Spacing::AsWritten).or_else(|| read_back(Spacing::Pinned))?;
    (written.form_errors().count() < file.form_errors().count()).then_some((edits, written))
}

fn reads_back_as(
    file: &Document,
    written: &Document,
    meant: &Grammar,
    spelling: &Spelling,
) -> bool {
    let (read, kind) = (&written.model.grammar, written.model.kind);
    written.is_runnable()
        // A class that is not declared follows the rules, and changes no word.
        && (kind == file.model.kind || kind.is_chomsky() && file.model.kind.is_chomsky())
        && by_names(meant, |symbol| spelling.name(symbol))
            == by_names(read, |symbol| written.model.names.name(symbol))
        && terminal_names(file) == terminal_names(written)
}

/// Whether each symbol is a terminal, and its name.
type Named<'a> = Vec<(bool, &'a str)>;
/// The group, the sides and the places of the calls.
type NamedRule<'a> = (usize, Vec<Named<'a>>, Vec<usize>);

/// The start symbols and the set of rules, whatever the order and the symbols' numbers.
fn by_names<'a>(
    grammar: &'a Grammar,
    name: impl Fn(Symbol) -> &'a str,
) -> (Named<'a>, Vec<NamedRule<'a>>) {
    let named = |symbols: &[Symbol]| -> Named<'a> {
        symbols.iter().map(|&symbol| (grammar.is_terminal(symbol), name(symbol))).collect()
    };
    let entry = |rule: &Rule| {
        let sides = rule.parts.iter().flat_map(|part| [named(&part.left), named(&part.right)]);
        (rule.group, sides.collect(), rule.calls.iter().map(|call| call.position).collect())
    };
    let mut rules: Vec<_> = grammar.rules.iter().map(entry).collect();
    rules.sort_unstable();
    (named(&grammar.start_form()), rules)
}
