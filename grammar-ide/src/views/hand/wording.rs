//! What a derivation by hand says.

use grammar_engines::by_hand::{Move, Walk};
use grammar_engines::{Rewrite, Symbol, System};

use super::moves::{HandMove, Spelling};
use super::{LONGEST_FORM, Status};
use crate::model::Model;
use crate::text::phrase::{count, grouped};

const MOST_SYMBOLS: usize = 16;

pub(super) fn no_walk(model: &Model) -> String {
    format!(
        "deriving by hand is not offered for {}: one step is a whole call, which can go in \
         endlessly many ways, so its steps cannot be listed. Running a test shows a derivation",
        model.dialect.described
    )
}

pub(super) fn dropped(moves: &[HandMove]) -> Option<String> {
    let what = moves
        .first()?
        .rule
        .as_ref()
        .map_or("The end of the turn".to_owned(), |rule| format!("`{rule}`"));
    let later = match moves.len() - 1 {
        0 => String::new(),
        later => format!(", with {} after it", count(later, "move")),
    };
    Some(format!("{what} is no longer possible here, and is left out{later}."))
}

pub(super) fn message(model: &Model, walk: &Walk, status: Status, has_goal: bool) -> String {
    let steps = count(walk.steps(), "step");
    match status {
        Status::Open => prompt(model, walk),
        Status::Reached => format!("The goal is reached, in {steps}."),
        Status::Word => {
            let what = match has_goal {
                true => "This is a word of the language, but not the goal.".to_owned(),
                false => format!("This is a word of the language, derived in {steps}."),
            };
            match walk.moves().next() {
                Some(_) => format!("{what} {}", prompt(model, walk)),
                None => format!("{what} No rule applies any more."),
            }
        }
        Status::Stuck => format!("{} Undo, and try another way.", stuck(model, walk)),
        Status::TooLong => format!(
            "The form has {}, and a derivation by hand ends at {}.",
            count(walk.occurrences().len(), "symbol"),
            grouped(LONGEST_FORM)
        ),
    }
}

/// The name of the table or component.
fn group(model: &Model, rewrite: Rewrite) -> &str {
    &model.groups[model.grammar.rule(rewrite.rule).group].name
}

fn stuck(model: &Model, walk: &Walk) -> String {
    if let step @ [first, ..] = walk.under_way() {
        return format!(
            "`{}` has no rule that applies, but may not end its turn after {}.",
            group(model, *first),
            count(step.len(), "rewrite")
        );
    }
    let left = walk.form().into_iter().find(|&symbol| model.grammar.is_nonterminal(symbol));
    let left = left.map_or(String::new(), |symbol| model.names.spell(symbol).into_owned());
    let why = match model.grammar.system {
        System::Parallel(_) => "No step can be made",
        System::Multigenerative(_) => "The components have no step that they can all make",
        _ => "No rule applies",
    };
    format!("{why}, and the nonterminal `{left}` is left.")
}

fn prompt(model: &Model, walk: &Walk) -> String {
    let step = walk.under_way();
    let part = step.first().and_then(|first| walk.next_part(first.rule)).map(|part| {
        let [left, right] =
            [&part.left, &part.right].map(|own| model.names.spell_some(own, MOST_SYMBOLS));
        format!("`{left} -> {right}`")
    });
    let part = part.unwrap_or_default();
    match (&model.grammar.system, step) {
        (System::Parallel(_), []) => "A step rewrites all symbols at once. Pick a rule for one; \
                                      those that leave no choice follow."
            .to_owned(),
        (System::Parallel(_), _) => "The step goes on: pick a rule for another symbol.".to_owned(),
        (System::Multigenerative(_), _) => {
            let name = model.groups.get(step.len()).map_or("", |group| &group.name);
            format!("All components step together. Pick a rule for `{name}`.")
        }
        (System::Cooperating(_), []) => {
            "Pick a rule and a place. That begins its component's turn.".to_owned()
        }
        (System::Cooperating(_), [first, ..]) => format!(
            "`{}` has made {} in its turn. Pick its next rule{}.",
            group(model, *first),
            count(step.len(), "rewrite"),
            if walk.moves().any(|own| own == Move::EndTurn) { ", or end the turn" } else { "" }
        ),
        (_, []) => "Pick a rule and a place.".to_owned(),
        _ => format!("The step goes on: pick the place of the rule's next part, {part}."),
    }
}

/// Those of a move's left side.
pub(super) fn positions(walk: &Walk, chosen: Move) -> Vec<usize> {
    let Move::Rewrite { rule, position } = chosen else { return Vec::new() };
    (position..).take(walk.next_part(rule).map_or(0, |part| part.left.len())).collect()
}

/// Counted from 1, without the separators of a tuple.
pub(super) fn place(model: &Model, form: &[Symbol], positions: &[usize]) -> String {
    let number =
        |at: usize| form[..=at].iter().filter(|&&own| Some(own) != model.separator()).count();
    match *positions {
        [] => String::new(),
        [only] => format!("symbol {}", number(only)),
        [first, .., last] => format!("symbols {} to {}", number(first), number(last)),
    }
}

/// A move as a noun.
pub(super) fn choice(model: &Model, spelling: &Spelling, walk: &Walk, chosen: Move) -> String {
    let Move::Rewrite { rule, .. } = chosen else { return "the end of the turn".to_owned() };
    format!("`{}` at {}", spelling.text(rule), place(model, &walk.form(), &positions(walk, chosen)))
}

/// A move as a command.
pub(super) fn advice(model: &Model, spelling: &Spelling, walk: &Walk, chosen: Move) -> String {
    match chosen {
        Move::EndTurn => "end the turn".to_owned(),
        _ => format!("apply {}", choice(model, spelling, walk, chosen)),
    }
}
