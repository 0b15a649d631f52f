//! Characters that are not what they seem: garbled or invisible ones, and lookalikes of Latin
//! letters.

use grammar_syntax::{Content, Span, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::{Checker, declaration};
use crate::model::lower::statement_in;
use crate::model::{Model, Usage};
use crate::text::characters::{is_control, is_math_letter, lookalike, unquoted, with_code_point};
use crate::text::encoding::garbling;
use crate::text::spellings::EMPTY_LETTERS;
use crate::text::{Code, Diagnostic, Edit};

pub(super) fn check(text: &str, model: &Model, diagnostics: &mut Vec<Diagnostic>) {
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
        let directive = declaration(model, symbol);
        let title = format!(
            "{} looks like `{latin}`, but is another symbol",
            with_code_point(name(symbol))
        );
        diagnostics.push(
            Diagnostic::new(Code::LookalikeLetter, first, title)
                .help(format!("It may have been typed in another keyboard layout. If two symbols are meant, declare `{directive}`."))
                .fix(format!("Write the Latin `{latin}` throughout"), spans.iter().map(|&span| Edit::replace(span, &latin)))
                .fix("Declare it as a symbol of its own", [model.directive_edit(&directive)]),
        );
    }
}

impl Checker<'_> {
    /// Such as a terminal's colour codes, which would be symbols that nobody can see.
    pub(super) fn control_characters(&mut self) {
        let text = self.syntax.text();
        let lines = self.syntax.lines().iter().filter(|line| {
            !matches!(line.content, Content::Broken(_))
                && line.span.of(text).contains(is_control)
                && statement_in(self.syntax, line).is_none()
        });
        let tokens = lines.flat_map(|line| self.syntax.tokens_in(line.span));
        for token in tokens.filter(|t| matches!(t.kind, TokenKind::Word | TokenKind::Other)) {
            let written = token.span.of(text);
            if let Some(control) = written.chars().find(|&character| is_control(character)) {
                let title = format!("here is the control character U+{:04X}", u32::from(control));
                let removal = Edit::replace(token.span, written.replace(is_control, ""));
                self.diagnostics.push(
                    Diagnostic::new(Code::Syntax, token.span, title)
                        .help("Remove it, or put it in quotes if it is a terminal.")
                        .fix("Remove it", [removal]),
                );
            }
        }
    }

    pub(super) fn math_italics(&mut self) {
        let text = self.syntax.text();
        let is_italic = |span: &Span| {
            span.of(text).contains(is_math_letter) && !EMPTY_LETTERS.contains(&span.of(text))
        };
        let mut spans: Vec<Span> =
            self.record.bare.iter().map(|mention| mention.span).filter(is_italic).collect();
        let Some(&first) = spans.iter().min() else { return };
        let tests = self.syntax.lines().iter().filter_map(|line| match &line.content {
            Content::Test(test) => Some(test.word),
            _ => None,
        });
        spans.extend(tests.filter(is_italic));
        spans.sort();
        spans.dedup();
        let plain = |span: Span| -> String {
            span.of(text)
                .chars()
                .flat_map(|c| if is_math_letter(c) { c.nfkc().collect() } else { vec![c] })
                .collect()
        };
        let title = format!(
            "`{}` is in mathematical italics, and differs from `{}`",
            first.of(text),
            plain(first)
        );
        self.diagnostics.push(
            Diagnostic::new(Code::MathItalics, first, title)
                .help("Text pasted from a PDF often has such letters. A test typed on a keyboard will not match them.")
                .fix("Use plain letters throughout", spans.iter().map(|&span| Edit::replace(span, plain(span)))),
        );
    }
}
