//! Builds the grammar's rules from the drafts.

use grammar_engines::{Call, Comparison, Count, Production, Role, Rule, Symbol};
use grammar_syntax::Span;
use rustc_hash::FxHashMap;

use super::Lowering;
use super::arguments::{split_comparison, suggest};
use super::drafts::Draft;
use super::limits::{MOST_COPIES, too_many_symbols};
use super::runs::{Class, Piece};
use crate::model::{Kind, PartSource, RuleSource, Usage};
use crate::text::phrase::{count, nearest, quoted};
use crate::text::spellings::EMPTY_LETTERS;
use crate::text::{Code, Diagnostic, Edit};

/// The boundary marker, where there is one, is the first symbol of the alphabet.
pub(super) const BOUNDARY: Symbol = Symbol(0);

/// A misspelt name is compared with no more components than this, since each call may be one.
const MOST_CANDIDATES: usize = 64;

impl Lowering<'_> {
    pub(super) fn rules(&mut self) -> (Vec<Rule>, Vec<RuleSource>) {
        let settings = self.settings;
        if let Some(boundary) = &settings.boundary {
            let marker = self.alphabet.fresh(&boundary.name, Role::Marker);
            self.alphabet.mention(boundary.span, marker, Usage::Declaration);
        }
        let called = settings
            .groups
            .iter()
            .enumerate()
            .skip(1)
            .filter(|_| settings.kind == Kind::Controlled);
        let components: FxHashMap<&str, usize> =
            called.map(|(index, group)| (&*group.name, index)).collect();
        let (mut rules, mut sources) = (Vec::new(), Vec::new());
        let mut size = 0usize;
        for draft in self.drafts {
            let scope = settings.scope_of(draft.group);
            let mut side = |span, usage| self.symbols(&self.splitter.symbols(span), scope, usage);
            let lefts: Vec<Vec<Symbol>> =
                draft.lefts.iter().map(|&left| side(left, Usage::Left)).collect();
            let [before, after] = draft.contexts.map(|context| side(context, Usage::Context));
            let copied = lefts.iter().chain([&before, &after]).map(Vec::len).sum::<usize>();
            size = size.saturating_add(copied.saturating_mul(draft.alternatives.len()));
            if size > MOST_COPIES {
                self.diagnostics.push(too_many_symbols(draft.whole_left));
                break;
            }
            for alternative in &draft.alternatives {
                let mut rule = Rule {
                    group: draft.group,
                    before: before.clone(),
                    after: after.clone(),
                    ..Rule::default()
                };
                for (left, &right) in lefts.iter().zip(&alternative.rights) {
                    let pieces = self.splitter.right(right);
                    let right = match settings.kind == Kind::Controlled && draft.group == 0 {
                        true => self.control_right(&pieces, &components, &mut rule.calls),
                        false => self.symbols(&pieces, scope, Usage::Right),
                    };
                    rule.parts.push(Production { left: left.clone(), right });
                }
                rules.push(rule);
                sources.push(source(draft, alternative.span, &alternative.rights));
            }
        }
        (rules, sources)
    }

    pub(super) fn symbols(&mut self, pieces: &[Piece], scope: usize, usage: Usage) -> Vec<Symbol> {
        pieces.iter().filter_map(|piece| self.symbol(piece, scope, usage)).collect()
    }

    fn symbol(&mut self, piece: &Piece, scope: usize, usage: Usage) -> Option<Symbol> {
        let name = &*piece.name;
        let bare = piece.class == Class::Plain && !self.splitter.is_declared(name);
        if self.settings.boundary.as_ref().is_some_and(|boundary| boundary.name == name) {
            if usage != Usage::Context {
                let title = format!("`{name}` is the boundary marker, which no form holds");
                self.diagnostics.push(Diagnostic::new(Code::MisplacedBoundary, piece.span, title).help(format!(
                    "It can only stand in a context, as in `{name} < a -> b`. Choose another name for it in `%boundary`."
                )));
            }
            return Some(self.alphabet.mention(piece.span, BOUNDARY, usage));
        } else if piece.class == Class::Call {
            self.diagnostics
                .push(invalid_call(piece.span, "these braces follow no call of a control rule"));
            return None;
        } else if name.is_empty() || bare && EMPTY_LETTERS.contains(&name) {
            self.diagnostics.push(self.misplaced_empty(piece, usage));
            // It stays a symbol, so that the rule keeps its shape for the other checks.
        }
        Some(self.alphabet.resolve(piece, scope, usage))
    }

    fn misplaced_empty(&self, piece: &Piece, usage: Usage) -> Diagnostic {
        let (text, span) = (self.syntax.text(), piece.span);
        let place =
            if usage == Usage::Right { "among other symbols" } else { "where a symbol is needed" };
        let title = format!("`{}` is the empty word, but stands {place}", span.of(text));
        let mut diagnostic = Diagnostic::new(Code::MisplacedEmpty, span, title)
            .help("The empty word is a whole alternative, set off by `|`, as in `S -> a S b | ε`. Quote the letter if it is a terminal.");
        if usage == Usage::Right {
            let before = text[..span.start].trim_end_matches([' ', '\t']);
            if before.ends_with(['/', ',', ';']) {
                let separator = Span::new(before.len() - 1, before.len());
                diagnostic = diagnostic
                    .fix("Make it an alternative of its own", [Edit::replace(separator, "|")]);
            }
            diagnostic = diagnostic.fix("Remove it", [Edit::replace(span, "")]);
        }
        match piece.class {
            Class::Plain => {
                diagnostic.fix("Make it a terminal", [self.quoting(piece.span, &piece.name)])
            }
            _ => diagnostic,
        }
    }

    /// Quotes a symbol. Straight after a name, a single quote would be a prime.
    pub(super) fn quoting(&self, span: Span, name: &str) -> Edit {
        let after_name = self.syntax.text()[..span.start].ends_with(|c: char| !c.is_whitespace());
        Edit::replace(
            span,
            if after_name && !name.contains('"') { format!("\"{name}\"") } else { quoted(name) },
        )
    }

    fn control_right(
        &mut self,
        pieces: &[Piece],
        components: &FxHashMap<&str, usize>,
        calls: &mut Vec<Call>,
    ) -> Vec<Symbol> {
        let mut right = Vec::new();
        let mut pieces = pieces.iter().peekable();
        while let Some(piece) = pieces.next() {
            let name = &*piece.name;
            if piece.class == Class::Plain && name == "{" && !self.splitter.is_declared(name) {
                let end =
                    pieces.find(|piece| piece.name == "}").map_or(piece.span, |close| close.span);
                self.diagnostics.push(invalid_call(
                    piece.span.cover(end),
                    "these braces are no condition of a call",
                ));
                continue;
            }
            let braces =
                pieces.next_if(|next| next.class == Class::Call && piece.class != Class::Call);
            let is_call = piece.class != Class::Quoted
                && (braces.is_some() || !self.alphabet.is_whole_left(name, 0));
            match components.get(name).filter(|_| is_call) {
                Some(&component) => {
                    let bound = braces.and_then(|braces| self.bound(braces, calls.len()));
                    calls.push(Call { position: right.len(), bound });
                    right.push(self.alphabet.resolve(piece, component, Usage::Right));
                }
                None if braces.is_some() => {
                    let title = format!("there is no component `{name}`");
                    let diagnostic = Diagnostic::new(Code::UnknownComponent, piece.span, title)
                        .help(format!("Add `%component {name}`, followed by its rules."));
                    let candidates = components.keys().copied().take(MOST_CANDIDATES);
                    self.diagnostics.push(suggest(diagnostic, nearest(name, candidates)));
                    calls.push(Call { position: right.len(), bound: None });
                    right.push(self.alphabet.fresh(name, Role::Nonterminal));
                }
                None => right.extend(self.symbol(piece, 0, Usage::Right)),
            }
        }
        right
    }

    fn bound(&mut self, braces: &Piece, earlier_calls: usize) -> Option<(Comparison, Count)> {
        let (comparison, operand) = split_comparison(braces.name.trim_matches(['{', '}', ' ']))?;
        let problem =
            match (operand.starts_with('@'), operand.trim_start_matches('@').parse::<u32>()) {
                (false, Ok(number)) => return Some((comparison, Count::Number(number as usize))),
                (true, Ok(call @ 1..)) if call as usize <= earlier_calls => {
                    return Some((comparison, Count::OfCall(call as usize - 1)));
                }
                (true, _) => format!(
                    "`{operand}` is no earlier call: this one has {} before it",
                    count(earlier_calls, "call")
                ),
                (false, Err(_)) => format!("the number {operand} is too large"),
            };
        self.diagnostics.push(invalid_call(braces.span, &problem));
        None
    }
}

fn invalid_call(span: Span, title: &str) -> Diagnostic {
    Diagnostic::new(Code::InvalidCall, span, title).help(
        "In a control rule, `A{t}` makes any number of rewrites, `A{=3}`, `A{<=3}` and `A{>=3}` are bounded, \
         and in `A{t} B{=@1}` the second call makes as many as the first. `@` counts from 1 and only looks left.",
    )
}

fn source(draft: &Draft, span: Span, rights: &[Span]) -> RuleSource {
    let parts = draft.lefts.iter().zip(rights).map(|(&left, &right)| PartSource {
        left: if left.is_empty() { draft.whole_left } else { left },
        right,
    });
    RuleSource {
        span,
        lines: draft.lines,
        left: draft.whole_left,
        label: draft.label.clone(),
        parts: parts.collect(),
    }
}
