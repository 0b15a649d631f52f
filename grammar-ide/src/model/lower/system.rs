//! Builds what a kind adds to its rules: start symbols, tables, synchronisation, modes.

use grammar_engines::{
    CdMode, CdSystem, Class, LSystem, MultiSystem, Role, Rule, RuleId, Symbol, Sync, System,
};
use grammar_syntax::{Side, Span};
use rustc_hash::FxHashMap;

use super::directives::Name;
use super::limits::{MOST_COPIES, too_many_synced};
use super::rules::BOUNDARY;
use super::splitter::governs_bare_text;
use super::{Lowering, runs};
use crate::model::{Kind, RuleSource, Usage};
use crate::text::characters::normalised_name;
use crate::text::phrase::count;
use crate::text::{Code, Diagnostic};

/// A component's rules by label and by left side.
#[derive(Default)]
struct RuleIndex<'a> {
    labelled: FxHashMap<(usize, &'a str), Vec<RuleId>>,
    rewriting: FxHashMap<Symbol, Vec<RuleId>>,
}

impl Lowering<'_> {
    /// The system, and where its start is written. `first_unread` is the first line with a syntax
    /// error, which may be the one that would have named the start symbol.
    pub(super) fn system(
        &mut self,
        rules: &[Rule],
        sources: &[RuleSource],
        first_unread: Option<usize>,
    ) -> (System, Option<Span>) {
        let settings = self.settings;
        self.require_directives();
        let mut firsts = vec![None; settings.groups.len().max(1)];
        for (rule, source) in rules.iter().zip(sources).rev() {
            firsts[settings.scope_of(rule.group)] = Some((rule.left(), source.parts[0].left));
        }
        let written = |scope: usize| {
            settings.starts.get(&Some(scope)).or(settings.starts.get(&None)).copied()
        };
        let start_span = written(0).or(firsts[0].map(|(_, span)| span));
        let start = |lowering: &mut Self, scope| {
            lowering.start(scope, written(scope), firsts[scope], first_unread)
        };
        let sequential = |start, class| System::Sequential { start, class };
        let system = match settings.kind {
            Kind::ContextFree => sequential(start(self, 0), Class::ContextFree),
            Kind::ContextSensitive => sequential(start(self, 0), Class::ContextSensitive),
            Kind::Unrestricted => sequential(start(self, 0), Class::Unrestricted),
            Kind::Scattered => System::Scattered { start: start(self, 0) },
            Kind::Matrix => System::Matrix { start: start(self, 0) },
            Kind::LSystem | Kind::ExtendedLSystem => System::Parallel(LSystem {
                axiom: match (written(0), firsts[0]) {
                    (Some(axiom), _) => {
                        self.symbols(&self.splitter.right(axiom), 0, Usage::Directive)
                    }
                    (None, Some((left, _))) => left.to_vec(),
                    (None, None) => vec![start(self, 0)],
                },
                tables: settings.groups.len(),
                unmatched: settings.unmatched,
                boundary: settings.boundary.as_ref().map(|_| BOUNDARY),
            }),
            Kind::Multigenerative => System::Multigenerative(MultiSystem {
                starts: (0..settings.groups.len()).map(|scope| start(self, scope)).collect(),
                separator: self.alphabet.fresh(",", Role::Marker),
                syncs: self.syncs(rules, sources),
                mode: settings.multi_mode,
            }),
            Kind::Cd => System::Cooperating(CdSystem {
                start: start(self, 0),
                components: settings.groups.len(),
                mode: settings.cd_mode.unwrap_or(CdMode::Any),
                leftmost: settings.leftmost,
                lookahead: settings.lookahead.map(|(symbols, _)| symbols),
            }),
            Kind::Controlled => {
                let mut starts = vec![start(self, 0)];
                for (scope, group) in settings.groups.iter().enumerate().skip(1) {
                    let symbol = self.alphabet.intern(&group.name, false, scope);
                    let name = settings.group_names.get(&scope);
                    starts.push(name.map_or(symbol, |&name| {
                        self.alphabet.mention(name, symbol, Usage::Directive)
                    }));
                }
                System::Controlled { starts }
            }
        };
        (system, start_span)
    }

    fn require_directives(&mut self) {
        let settings = self.settings;
        let needed: &[(Name, &str)] = match settings.kind {
            Kind::Multigenerative => {
                &[(Name::Component, "%component G1"), (Name::Sync, "%sync (S, S)")]
            }
            Kind::Cd => &[(Name::Component, "%component P1"), (Name::Mode, "%mode =2")],
            Kind::Controlled => &[(Name::Control, "%control")],
            _ => &[],
        };
        for (_, example) in needed.iter().filter(|(name, _)| !settings.present.contains(name)) {
            let directive = example.split(' ').next().unwrap_or_default();
            let title = format!("{} needs `{directive}`", settings.kind.described());
            let line = settings.kind_line.unwrap_or_default();
            self.diagnostics.push(
                Diagnostic::new(Code::MissingDirective, line, title)
                    .help(format!("Add a line such as `{example}`.")),
            );
        }
        let has_table = settings.leftmost
            && matches!(
                settings.cd_mode,
                None | Some(CdMode::Counted(grammar_engines::Comparison::Exactly, _))
            );
        if let Some((_, line)) = settings.lookahead.filter(|_| !has_table) {
            let title = "the LL(k) condition is defined only for leftmost systems in mode `=k`";
            self.diagnostics
                .push(Diagnostic::new(Code::MisplacedDirective, line, title).help(
                    "Remove `%lookahead`, or use `%leftmost` and a mode such as `%mode =2`.",
                ));
        }
    }

    fn start(
        &mut self,
        scope: usize,
        written: Option<Span>,
        first_left: Option<(&[Symbol], Span)>,
        first_unread: Option<usize>,
    ) -> Symbol {
        let (symbols, span) = match (written, first_left) {
            (Some(span), _) => (self.written_start(span, scope), span),
            (None, Some((left, span))) => (left.to_vec(), span),
            (None, None) => {
                let group = self.settings.groups.get(scope).and_then(|group| group.span);
                (
                    Vec::new(),
                    group.or(self.syntax.lines().first().map(|line| line.span)).unwrap_or_default(),
                )
            }
        };
        let tuples = if self.settings.kind == Kind::Scattered { self.drafts } else { &[] };
        let tuple = tuples.iter().find(|draft| draft.lefts[0] == span);
        let tuple = tuple.filter(|draft| draft.lefts.len() > 1).map(|draft| draft.whole_left);
        if let [only] = symbols[..]
            && self.alphabet.role(only) == Role::Nonterminal
            && tuple.is_none()
        {
            return only;
        }
        let span = tuple.unwrap_or(span);
        let text = span.of(self.syntax.text());
        let (title, help) = match (written, first_left) {
            (Some(_), _) => (
                format!("`{text}` is not one nonterminal"),
                "Name the left side of a rule, as in `%start S`.",
            ),
            (None, Some(_)) => (
                format!(
                    "the first left side, `{text}`, is not one nonterminal, so it cannot be the start symbol"
                ),
                "Put the start symbol's rule first, or name it, as in `%start S`.",
            ),
            (None, None) => (
                "there is no rule, and so no start symbol".to_owned(),
                "Write a rule, such as `S -> a S b | ε`.",
            ),
        };
        let excused = written.is_none()
            && first_unread.is_some_and(|line| first_left.is_none() || line < span.start);
        // The rules may be there, and wait for the directive that opens their component.
        let lacks_component = written.is_none()
            && first_left.is_none()
            && self.diagnostics.iter().any(|found| found.code == Code::MissingDirective);
        if !excused && !lacks_component {
            self.diagnostics.push(Diagnostic::new(Code::NoStart, span, title).help(help));
        }
        self.alphabet.fresh("S", Role::Nonterminal)
    }

    fn written_start(&mut self, span: Span, scope: usize) -> Vec<Symbol> {
        match self.nonterminal_named(span, scope) {
            Some(symbol) => vec![self.alphabet.mention(span, symbol, Usage::Directive)],
            None => self.symbols(&self.splitter.symbols(span), scope, Usage::Directive),
        }
    }

    /// The nonterminal of the rules that a directive names; `expr` may stand for `<expr>`.
    fn nonterminal_named(&self, span: Span, scope: usize) -> Option<Symbol> {
        let name = match &self.splitter.symbols(span)[..] {
            [only] if only.class == runs::Class::Quoted => return None,
            [only] => only.name.clone(),
            _ => normalised_name(span.of(self.syntax.text())),
        };
        self.alphabet
            .nonterminal(&name, scope)
            .or_else(|| self.alphabet.nonterminal(&format!("<{name}>"), scope))
    }

    fn syncs(&mut self, rules: &[Rule], sources: &[RuleSource]) -> Vec<Sync> {
        let mut index = RuleIndex::default();
        for ((id, rule), source) in (0..).map(RuleId).zip(rules).zip(sources) {
            if let Some(label) = &source.label {
                index.labelled.entry((rule.group, label)).or_default().push(id);
            }
            rule.left().iter().for_each(|&left| index.rewriting.entry(left).or_default().push(id));
        }
        let (mut syncs, mut size) = (Vec::new(), 0);
        for side in &self.settings.syncs {
            match self.sync(side, &index) {
                Ok(sync) => {
                    if let Sync::Rules(rules) = &sync {
                        size += rules.iter().map(Vec::len).sum::<usize>();
                    }
                    syncs.push(sync);
                }
                Err(diagnostic) => self.diagnostics.push(diagnostic),
            }
            if size > MOST_COPIES {
                self.diagnostics.push(too_many_synced(side.span));
                break;
            }
        }
        syncs
    }

    fn sync(&mut self, side: &Side, index: &RuleIndex) -> Result<Sync, Diagnostic> {
        let groups = &self.settings.groups;
        let error = |span, title: String| {
            Diagnostic::new(Code::InvalidSync, span, title)
                .help("Name one nonterminal of each component, as in `%sync (A, B)`, or one rule label of each, as in `%sync (p1, q1)`.")
        };
        let parts = side
            .parts
            .as_ref()
            .ok_or_else(|| error(side.span, "`%sync` takes one tuple".to_owned()))?;
        if parts.len() != groups.len() {
            let title = format!(
                "this `%sync` has {}, but the system has {}",
                count(parts.len(), "part"),
                count(groups.len(), "component")
            );
            return Err(error(side.span, title));
        }
        let named: Vec<Option<Symbol>> = parts
            .iter()
            .enumerate()
            .map(|(scope, &part)| self.nonterminal_named(part, scope))
            .collect();
        let all_nonterminals: Option<Vec<Symbol>> = named.iter().copied().collect();
        let mut rules = Vec::new();
        for (scope, (&part, symbol)) in parts.iter().zip(named).enumerate() {
            let name = normalised_name(part.of(self.syntax.text()));
            let labelled =
                index.labelled.get(&(scope, &*name)).filter(|_| all_nonterminals.is_none());
            rules.push(match (labelled, symbol) {
                (Some(rules), _) => rules.clone(),
                (None, Some(symbol)) => {
                    self.alphabet.mention(part, symbol, Usage::Directive);
                    let rules = index.rewriting.get(&symbol).filter(|_| all_nonterminals.is_none());
                    rules.cloned().unwrap_or_default()
                }
                (None, None) => {
                    let title = format!(
                        "the component `{}` has no nonterminal or rule label `{name}`",
                        groups[scope].name
                    );
                    return Err(error(if part.is_empty() { side.span } else { part }, title));
                }
            });
        }
        Ok(all_nonterminals.map_or(Sync::Rules(rules), Sync::Nonterminals))
    }

    /// Adds the declared symbols that no rule uses, and reports contradictions.
    pub(super) fn declare_symbols(&mut self) {
        let settings = self.settings;
        for declaration in &settings.declarations {
            let (piece, scope) = (&declaration.piece, declaration.scope.unwrap_or(0));
            if governs_bare_text(piece)
                && self.alphabet.declared_terminal(&piece.name, scope)
                    == Some(!declaration.terminal)
            {
                let title =
                    format!("`{}` is declared both as a terminal and as a nonterminal", piece.name);
                self.diagnostics.push(
                    Diagnostic::new(Code::InvalidDirective, piece.span, title)
                        .help("Keep one, and put the terminal in quotes if you need both."),
                );
            } else if settings.kind.has_scopes()
                && declaration.scope.is_none()
                && !declaration.terminal
            {
                let mut used = (0..settings.groups.len())
                    .filter_map(|scope| self.alphabet.nonterminal(&piece.name, scope));
                if let Some(symbol) = used.next() {
                    self.alphabet.mention(piece.span, symbol, Usage::Declaration);
                }
            } else {
                self.alphabet.resolve(piece, scope, Usage::Declaration);
            }
        }
    }
}
