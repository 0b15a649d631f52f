//! Moves name their rule by its text, so that a derivation outlasts an edit of other rules.

use grammar_engines::RuleId;
use grammar_engines::by_hand::Move;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::model::Model;
use crate::views::steps::rules_text;

/// One choice in a derivation by hand. An editor takes it from a view, and sends it back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandMove {
    /// None for the end of a turn.
    pub(super) rule: Option<String>,
    #[serde(default)]
    at: usize,
}

pub(super) struct Spelling {
    /// By rule. Only rules that are the same in every way share a text.
    texts: Vec<String>,
    first: FxHashMap<String, RuleId>,
}

impl Spelling {
    pub(super) fn new(model: &Model) -> Self {
        let (mut texts, mut first) = (Vec::new(), FxHashMap::default());
        for (id, rule) in model.grammar.numbered_rules() {
            // Long rules are abridged, and may then look alike.
            let plain = rules_text(model, &[id]);
            let (mut text, mut number) = (plain.clone(), 1);
            while model.grammar.rule(*first.entry(text.clone()).or_insert(id)) != rule {
                number += 1;
                text = format!("{plain} ({number})");
            }
            texts.push(text);
        }
        Spelling { texts, first }
    }

    pub(super) fn text(&self, rule: RuleId) -> &str {
        &self.texts[rule.index()]
    }

    /// Whether an earlier rule is the same.
    pub(super) fn is_repeated(&self, rule: RuleId) -> bool {
        self.first[self.text(rule)] != rule
    }

    pub(super) fn read(&self, written: &HandMove) -> Option<Move> {
        let Some(text) = &written.rule else { return Some(Move::EndTurn) };
        Some(Move::Rewrite { rule: *self.first.get(text)?, position: written.at })
    }

    pub(super) fn write(&self, chosen: Move) -> HandMove {
        match chosen {
            Move::Rewrite { rule, position } => {
                HandMove { rule: Some(self.text(rule).to_owned()), at: position }
            }
            _ => HandMove { rule: None, at: 0 },
        }
    }
}
