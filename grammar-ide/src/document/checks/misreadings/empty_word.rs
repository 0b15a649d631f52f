//! The empty word where a symbol may be meant, and symbols where it may be.

use grammar_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Checker, doubt};
use crate::model::Mention;
use crate::text::spellings::{ADVICE, EMPTY, EMPTY_WORDS, meaning, spellings_of};
use crate::text::{Code, Diagnostic, Edit};

impl Checker<'_> {
    /// `term -> lambda` in a file that also has `lambda -> ...`.
    pub(super) fn empty_words_with_rules(&mut self) {
        for draft in &self.record.drafts {
            let scope = if self.record.kind.has_scopes() { draft.group } else { 0 };
            for right in draft.rights() {
                let name = right.of(self.syntax.text());
                if EMPTY_WORDS.contains(&name)
                    && self.record.whole_lefts[scope].contains(name)
                    && !self.record.declared.contains(name)
                {
                    let title =
                        format!("`{name}` could be the empty word or the symbol of that name");
                    let declaration = format!("%nonterminals {name}");
                    self.diagnostics.push(
                        Diagnostic::new(Code::AmbiguousSymbols, right, title)
                            .help(format!("Write `ε`, or declare `{declaration}`."))
                            .fix("Write `ε`", [Edit::replace(right, "ε")])
                            .fix(
                                format!("Declare `{name}` as a nonterminal"),
                                [self.model.header.edit(&declaration)],
                            ),
                    );
                }
            }
        }
    }

    /// An alternative that is `\epsilon`, or a mark such as `e` or `$`.
    pub(super) fn empty_lookalikes(&mut self) {
        let is_latex = |text: &str| text.starts_with('\\') && meaning(text, ADVICE) == Some(EMPTY);
        for (right, written) in self.undeclared_rights(is_latex) {
            self.diagnostics.push(
                doubt(right, format!("`{written}` is read as symbols, not as the empty word"))
                    .help("Write `ε`, or `epsilon` without the backslash.")
                    .fix("Write `ε`", [Edit::replace(right, "ε")]),
            );
        }
        let mut whole_rights: Option<FxHashSet<Span>> = None;
        for name in spellings_of(EMPTY, ADVICE) {
            let mentions: Vec<&Mention> = self.bare_named(name).collect();
            let Some(first) =
                mentions.first().filter(|first| !self.rewritten.contains(&first.symbol))
            else {
                continue;
            };
            let whole = whole_rights.get_or_insert_with(|| {
                self.record.drafts.iter().flat_map(|draft| draft.rights()).collect()
            });
            if mentions.iter().all(|mention| whole.contains(&mention.span)) {
                let directive = format!("%empty {name}");
                self.diagnostics.push(
                    Diagnostic::new(
                        Code::EmptyLookalike,
                        first.span,
                        format!("`{name}` is read as a symbol, not as the empty word"),
                    )
                    .help(format!(
                        "If it stands for the empty word, write `ε` or declare `{directive}`."
                    ))
                    .fix(format!("Declare `{directive}`"), [self.model.header.edit(&directive)]),
                );
            }
        }
    }

    /// `S ->` with every alternative on a line of its own has an unwritten ε at the top.
    pub(super) fn dangling_arrows(&mut self) {
        for two in self.record.drafts.iter().flat_map(|draft| draft.alternatives.windows(2)) {
            if let [right] = two[0].rights[..]
                && right.is_empty()
                && let Some(gap) = self.syntax.text().get(right.end..two[1].span.start)
                && gap.contains(['\n', '\r'])
            {
                self.diagnostics.push(
                    doubt(two[0].span, "nothing follows on this line, so the rule has the alternative `ε`")
                        .help("If that is meant, write `ε`. If not, move the next alternative up to this line.")
                        .fix("Write `ε`", [Edit::insert(right.end, " ε")]),
                );
            }
        }
    }
}
