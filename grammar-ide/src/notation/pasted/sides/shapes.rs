//! Finds the kind of grammar, and gives each statement its shape: tuples, contexts or a matrix.

use rustc_hash::FxHashSet;

use super::Shape;
use crate::model::Kind;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::layout::Statement;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::notation::pasted::quotes::{masked, split};
use crate::notation::{Remark, Result, shown};
use crate::text::phrase::count;

pub(super) fn shape(
    statements: &[&Statement],
    facts: &mut Facts,
    notes: &mut Notes,
) -> Result<Vec<Shape<String>>> {
    let first = statements[0];
    if !is_grammar(statements) {
        let text = "no line is a rule, since no left side is used on a right side; if this is a grammar, write `->` for its arrow";
        return Err(Remark::at(first.line, text));
    }
    let is_tuple = |statement: &&Statement| {
        parts(&statement.productions[0].left).is_some_and(|parts| parts.len() > 1)
    };
    if facts.kind.is_none() && has_names_in_parentheses(statements) {
        notes.remark(first.line, "pairs", || {
            "each `(x,y)` is read as one nonterminal; for the parts of a rule, declare `%kind scattered`".to_owned()
        });
        let mut shapes = statements
            .iter()
            .map(|statement| shaped(statement, facts))
            .collect::<Result<Vec<_>>>()?;
        shapes
            .iter_mut()
            .flat_map(Shape::sides_mut)
            .for_each(|side| *side = with_bracket_names(side));
        return Ok(shapes);
    } else if facts.kind.is_none() && statements.iter().any(is_tuple) {
        facts.kind = Some(Kind::Scattered);
    } else if facts.kind.is_none() && is_l_system(statements, facts) {
        facts.kind = Some(Kind::LSystem);
        notes.remark(first.line, "kind", || {
            "the grammar is read as an L-system, which rewrites all symbols at once; to rewrite one at a time, declare `%kind unrestricted`".to_owned()
        });
    }
    statements.iter().map(|statement| shaped(statement, facts)).collect()
}

/// A grammar made from a machine has names such as `(q,a)`, which stand beside other symbols.
fn has_names_in_parentheses(statements: &[&Statement]) -> bool {
    let productions = || statements.iter().flat_map(|statement| &statement.productions);
    let lefts = || {
        productions().filter(|production| {
            production.left.contains(',') && with_bracket_names(&production.left) != production.left
        })
    };
    lefts().any(|production| parts(&production.left).is_none())
        || lefts().next().is_some()
            && !lefts().any(|production| {
                production.right.starts_with('(') && production.right.ends_with(')')
            })
}

/// With `[q,a]` for each `(q,a)`.
fn with_bracket_names(side: &str) -> String {
    let piece = |piece: &&str| match piece.split_once(')') {
        Some((name, rest)) if name.contains(',') && !name.contains('|') => {
            format!("[{name}]{rest}")
        }
        _ => format!("({piece}"),
    };
    let pieces = split(side, "(");
    pieces[0].to_owned() + &pieces[1..].iter().map(piece).collect::<String>()
}

/// Settings and headers have `=` and `:` too.
fn is_grammar(statements: &[&Statement]) -> bool {
    let productions = || statements.iter().flat_map(|statement| &statement.productions);
    let lefts: FxHashSet<&str> =
        productions().flat_map(|production| words(&production.left)).collect();
    let is_rule = |left: &str, right: &str| {
        right.contains(['|', '"', '\''])
            || left.len() == 1 && left.starts_with(char::is_uppercase)
            || left.starts_with('<')
            || words(right).any(|word| lefts.contains(word))
    };
    !matches!(&*statements[0].arrow, ":" | "=")
        || productions().any(|production| is_rule(&production.left, &production.right))
}

fn is_l_system(statements: &[&Statement], facts: &Facts) -> bool {
    let productions = || statements.iter().flat_map(|statement| &statement.productions);
    let focus = |left: &str| contexts(left).map(|[_, focus, _]| focus.to_owned());
    let Some(lefts) = productions().map(|p| focus(&p.left)).collect::<Option<FxHashSet<String>>>()
    else {
        return false;
    };
    if facts.mentions_l_system {
        return lefts.iter().all(|left| !left.contains(' '));
    }
    let letters: FxHashSet<char> = lefts.iter().flat_map(|left| left.chars()).collect();
    if lefts.iter().any(|left| left.chars().count() != 1) {
        return false;
    }
    let has_context = productions()
        .any(|production| production.left.contains(" < ") || production.left.contains(" > "));
    let rights = || productions().flat_map(|production| split(&production.right, "|"));
    let never_ends = rights().all(|right| {
        right.contains(|c: char| letters.contains(&c) || c.is_uppercase())
            && !words(right).any(is_plain_word)
    });
    let marks =
        || rights().flat_map(str::chars).filter(|c| !c.is_whitespace() && !letters.contains(c));
    let is_drawing = marks().any(|c| "+-[]".contains(c))
        && marks().all(|c| c.is_uppercase() || "+-[]f&^\\/".contains(c));
    let axiom = facts.start.as_ref().filter(|_| facts.has_axiom).map(|(_, axiom)| axiom);
    has_context
        || never_ends
            && (is_drawing || marks().next().is_none() && lefts.len() > 1 || axiom.is_some())
        || axiom.is_some_and(|axiom| {
            axiom.chars().count() > 1 && !is_plain_word(axiom)
                || axiom.starts_with(char::is_lowercase)
        })
}

/// `before < focus > after`, with either context left out.
fn contexts(left: &str) -> Option<[&str; 3]> {
    let mask = masked(left);
    if left.len() == 1 {
        return Some(["", left, ""]);
    }
    let (opens, closes) = (mask.find('<'), mask.rfind('>'));
    let (start, end) = (opens.map_or(0, |at| at + 1), closes.unwrap_or(left.len()));
    // `<name>` is BNF.
    let is_name = opens == Some(0) && closes.is_some();
    let sides = [
        &left[..opens.unwrap_or(0)],
        left.get(start..end)?,
        &left[closes.map_or(end, |at| at + 1)..],
    ];
    (!is_name).then(|| sides.map(str::trim))
}

/// The parts of `(x, y)`.
fn parts(side: &str) -> Option<Vec<String>> {
    let inside = side.trim().strip_prefix('(')?.strip_suffix(')')?;
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, byte) in masked(inside).bytes().enumerate() {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' => depth = depth.checked_sub(1)?,
            b']' => depth = depth.saturating_sub(1),
            b',' if depth == 0 => {
                parts.push(inside[start..at].trim().to_owned());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(inside[start..].trim().to_owned());
    Some(parts)
}

fn shaped(statement: &Statement, facts: &Facts) -> Result<Shape<String>> {
    let (line, productions) = (statement.line, &statement.productions);
    let (left, right) = (&productions[0].left, &productions[0].right);
    let mut shape = Shape {
        line,
        lefts: productions.iter().map(|production| production.left.clone()).collect(),
        contexts: Default::default(),
        rights: vec![productions.iter().map(|production| production.right.clone()).collect()],
    };
    if statement.is_matrix
        && productions.iter().any(|production| masked(&production.right).contains('|'))
    {
        return Err(Remark::at(line, "a matrix has no alternatives: write one matrix for each"));
    } else if facts.is_l_system() {
        let [before, focus, after] = contexts(left).ok_or_else(|| {
            Remark::at(line, format!("{} is not `left < X > right`", shown(left)))
        })?;
        // Lindenmayer writes `*` for any context.
        let context = |text: &str| if text == "*" { String::new() } else { text.to_owned() };
        (shape.lefts, shape.contexts) = (vec![focus.to_owned()], [context(before), context(after)]);
    } else if let Some(lefts) = parts(left).filter(|_| facts.kind == Some(Kind::Scattered)) {
        let alternative = |text: &str| {
            let parts = parts(text).unwrap_or_else(|| vec![text.to_owned()]);
            let fault = format!(
                "the left side has {}, but {} has {}",
                count(lefts.len(), "part"),
                shown(text.trim()),
                parts.len()
            );
            if parts.len() == lefts.len() { Ok(parts) } else { Err(Remark::at(line, fault)) }
        };
        shape.rights = split(right, "|").into_iter().map(alternative).collect::<Result<_>>()?;
        if lefts.len() == 1 {
            shape.rights = vec![vec![shape.rights.concat().join("|")]];
        }
        shape.lefts = lefts;
    }
    Ok(shape)
}
