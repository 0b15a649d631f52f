//! Nonterminals that no rule rewrites.

use crate::model::{Model, Usage};
use crate::text::{Code, Diagnostic};

pub(super) fn check(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &model.grammar;
    let mut settled = vec![false; grammar.roles.len()];
    for symbol in grammar.productions().flat_map(|part| &part.left) {
        settled[symbol.index()] = true;
    }
    // A declaration is the place to warn only if the symbol is used nowhere.
    let declared = |usage| usage == Usage::Declaration;
    let uses = model.mentions.iter().filter(|mention| !declared(mention.usage));
    for mention in uses.chain(model.mentions.iter().filter(|mention| declared(mention.usage))) {
        let name = model.names.name(mention.symbol);
        if !grammar.is_nonterminal(mention.symbol)
            || std::mem::replace(&mut settled[mention.symbol.index()], true)
            || model.unread_lefts.contains(name)
        {
            continue;
        }
        let title = format!("the nonterminal `{name}` has no rule");
        diagnostics
            .push(Diagnostic::new(Code::UndefinedNonterminal, mention.span, title).help(format!(
            "No derivation that uses it can end in a word. Add a rule such as `{name} -> a`, or \
             write `'{name}'` if it is a terminal."
        )));
    }
}
