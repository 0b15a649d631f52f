//! Characters that are not what they seem: garbled ones, and lookalikes of Latin letters.

use grammar_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Code, Diagnostic, Edit};
use crate::characters::{lookalike, unquoted};
use crate::model::{Model, Usage};
use crate::source::garbling;

pub(crate) fn check(text: &str, model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    if !text.is_ascii() {
        garbled(text, diagnostics);
        lookalikes(text, model, diagnostics);
    }
}

fn garbled(text: &str, diagnostics: &mut Vec<Diagnostic>) {
    let all = garbling::find(text);
    if let Some(first) = all.first() {
        let title = format!("`{}` looks like a garbled `{}`", first.span.of(text), first.meant);
        let cause = format!(
            "The text was UTF-8, but was read as {} and saved again. `>` does that in Windows \
             PowerShell 5; `kuroda import` and `kuroda convert` have `--output` instead.",
            first.charset
        );
        let edits = all.iter().map(|garbled| Edit::replace(garbled.span, &garbled.meant));
        diagnostics.push(
            Diagnostic::new(Code::GarbledText, first.span, title)
                .help(cause)
                .fix("Restore the garbled characters", edits),
        );
    }
    if let Some(at) = text.find(char::REPLACEMENT_CHARACTER) {
        let span = Span::new(at, at + char::REPLACEMENT_CHARACTER.len_utf8());
        diagnostics.push(
            Diagnostic::new(Code::GarbledText, span, "a character was lost here, when the text was read in the wrong encoding")
                .help("If the file is not saved yet, open it again in its own encoding. Otherwise type the character again."),
        );
    }
}

/// Such as "`а` (U+0430)".
pub(crate) fn with_code(name: &str) -> String {
    let odd = name.chars().find(|character| !character.is_ascii()).unwrap_or_default();
    format!("`{name}` (with U+{:04X})", u32::from(odd))
}

fn lookalikes(text: &str, model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let name = |symbol| model.names.name(symbol);
    let mut twins: FxHashMap<_, _> = model
        .grammar
        .symbols()
        .filter_map(|s| Some((s, (lookalike(name(s))?, Vec::new()))))
        .collect();
    if twins.is_empty() {
        return;
    }
    let names: FxHashSet<&str> = model.grammar.symbols().map(name).collect();
    twins.retain(|_, (latin, _)| names.contains(&**latin));
    for mention in &model.mentions {
        if mention.usage == Usage::Declaration {
            twins.remove(&mention.symbol);
        } else if let Some((_, spans)) =
            twins.get_mut(&mention.symbol).filter(|_| unquoted(mention.span.of(text)).is_none())
        {
            spans.push(mention.span);
        }
    }
    for (symbol, (latin, spans)) in twins {
        let Some(&first) = spans.first() else { continue };
        let list = if model.grammar.is_terminal(symbol) { "%terminals" } else { "%nonterminals" };
        let directive = format!("{list} {}", name(symbol));
        let title =
            format!("{} looks like `{latin}`, but is another symbol", with_code(name(symbol)));
        diagnostics.push(
            Diagnostic::new(Code::LookalikeLetter, first, title)
                .help(format!("It may have been typed in another keyboard layout. If two symbols are meant, declare `{directive}`."))
                .fix(format!("Write the Latin `{latin}` throughout"), spans.iter().map(|&span| Edit::replace(span, &latin)))
                .fix("Declare it as a symbol of its own", [model.directive_edit(&directive)]),
        );
    }
}
