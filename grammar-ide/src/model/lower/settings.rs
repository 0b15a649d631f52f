//! Reads the directives.

use grammar_engines::{CdMode, MultiMode, NormalForm, Unmatched};
use grammar_syntax::{Side, Span, Syntax, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::{Outcome, Use, unknown_directive};
use super::directives::{Name, lookup};
use super::runs::{Class, Piece};
use super::statements::{Body, Statements};
use crate::model::kind::{DIALECTS, Dialect};
use crate::model::{Group, Kind, Notation};
use crate::text::characters::normalised_name;
use crate::text::{Code, Diagnostic};

/// A table for a longer lookahead would be of no use to anyone, and could be huge.
const MOST_LOOKAHEAD: usize = 16;

/// Each alternative and each test is compared with all of them.
const MOST_EMPTY_NAMES: usize = 64;

pub(super) struct Settings {
    pub(super) kind: Kind,
    pub(super) kind_line: Option<Span>,
    /// What `%kind` names.
    pub(super) named: Option<Dialect>,
    pub(super) form: Option<(NormalForm, Span)>,
    pub(super) notation: Option<Notation>,
    /// The arguments of `%start`, by component; `None` is for all.
    pub(super) starts: FxHashMap<Option<usize>, Span>,
    pub(super) declarations: Vec<Declaration>,
    pub(super) empty_names: Vec<String>,
    pub(super) groups: Vec<Group>,
    /// Where the name of each group is written.
    pub(super) group_names: FxHashMap<usize, Span>,
    /// The offset at which each group opens, in the order of the text.
    sections: Vec<(usize, usize)>,
    pub(super) boundary: Option<Piece<'static>>,
    pub(super) unmatched: Unmatched,
    pub(super) unmatched_line: Option<Span>,
    pub(super) syncs: Vec<Side>,
    pub(super) multi_mode: MultiMode,
    pub(super) cd_mode: Option<CdMode>,
    pub(super) leftmost: bool,
    pub(super) lookahead: Option<(usize, Span)>,
    /// The directives that the file has, readable or not.
    pub(super) present: FxHashSet<Name>,
}

pub(super) struct Declaration {
    pub(super) piece: Piece<'static>,
    pub(super) terminal: bool,
    /// The component that it is for; `None` is for all.
    pub(super) scope: Option<usize>,
}

impl Settings {
    pub(super) fn read(
        syntax: &Syntax,
        statements: &Statements,
        form_implies_kind: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut settings = Settings {
            kind: Kind::Unrestricted,
            kind_line: None,
            named: None,
            form: None,
            notation: None,
            starts: FxHashMap::default(),
            declarations: Vec::new(),
            empty_names: Vec::new(),
            groups: Vec::new(),
            group_names: FxHashMap::default(),
            sections: Vec::new(),
            boundary: None,
            unmatched: Unmatched::Keep,
            unmatched_line: None,
            syncs: Vec::new(),
            multi_mode: MultiMode::Tuple,
            cd_mode: None,
            leftmost: false,
            lookahead: None,
            present: FxHashSet::default(),
        };
        let mut uses = Vec::new();
        for &(line, directive) in &statements.directives {
            match lookup(directive.name.of(syntax.text())) {
                Some(spec) => {
                    uses.push(Use { syntax, spec, line, arguments: &directive.arguments })
                }
                None => diagnostics.push(unknown_directive(syntax, directive.name)),
            }
        }
        let (deciding, others): (Vec<_>, Vec<_>) =
            uses.into_iter().partition(|used| matches!(used.spec.name, Name::Kind | Name::Form));
        let mut earlier = FxHashMap::default();
        diagnostics
            .extend(deciding.iter().filter_map(|used| settings.apply(used, &mut earlier).err()));
        settings.infer_kind(statements, form_implies_kind);
        settings.open_implied_group(statements, &others);
        // After a misspelt `%kind`, nothing is known about which directives fit.
        let kind_is_known = settings.kind_line.is_some() || !settings.present.contains(&Name::Kind);
        for used in &others {
            if (used.spec.fits)(settings.kind) {
                diagnostics.extend(settings.apply(used, &mut earlier).err());
            } else if kind_is_known {
                diagnostics.push(used.misplaced());
            }
        }
        settings
    }

    pub(super) fn has_contexts(&self) -> bool {
        self.named.unwrap_or(self.kind.dialect()).has_contexts
    }

    /// The table or component that is open at an offset.
    pub(super) fn group_at(&self, offset: usize) -> Option<usize> {
        let opened = self.sections.partition_point(|&(start, _)| start <= offset);
        opened.checked_sub(1).map(|index| self.sections[index].1)
    }

    /// The group, if its nonterminals are its own.
    pub(super) fn scope_of(&self, group: usize) -> usize {
        if self.kind.has_scopes() { group } else { 0 }
    }

    fn infer_kind(&mut self, statements: &Statements, form_implies_kind: bool) {
        let is_scattered = |body: &Body| {
            let Body::Rule(rule) = body else { return false };
            let tuples_only = || rule.alternatives.iter().all(|right| right.parts.is_some());
            rule.left.parts.as_ref().is_some_and(|parts| parts.len() > 1 || tuples_only())
        };
        self.kind = match self.form {
            _ if self.kind_line.is_some() => self.kind,
            _ if statements.rules.iter().any(|rule| is_scattered(&rule.body)) => Kind::Scattered,
            Some((form, _)) if form_implies_kind => Kind::of_form(form),
            _ => Kind::Unrestricted,
        };
    }

    /// Makes group 0 where no directive does: for the rules before any `%table`, and so for all
    /// rules of a plain grammar. It is also reserved for a control grammar.
    fn open_implied_group(&mut self, statements: &Statements, uses: &[Use]) {
        let first_table =
            uses.iter().find(|used| used.spec.name == Name::Table && self.kind.is_l_system());
        let has_loose_rules = first_table.is_none_or(|table| {
            statements.rules.first().is_some_and(|rule| rule.span.start < table.line.start)
        });
        if self.kind == Kind::Controlled {
            self.groups.push(Group { name: "control".to_owned(), span: None });
        } else if !self.kind.has_components() && has_loose_rules {
            self.groups.push(Group::default());
            self.sections.push((0, 0));
        }
    }

    fn apply(
        &mut self,
        used: &Use,
        earlier: &mut FxHashMap<(Name, Option<usize>, String), String>,
    ) -> Outcome {
        let name = used.spec.name;
        self.present.insert(name);
        let scope = self.group_at(used.line.start).filter(|_| self.kind.has_scopes());
        let arguments = normalised_name(used.text()).into_owned();
        // A setting may be repeated, but not changed; a name may open only one group.
        let arguments = arguments.split_whitespace().collect::<Vec<_>>().join(" ");
        let key = match name {
            Name::Terminals | Name::Nonterminals | Name::Empty | Name::Sync | Name::Language => {
                None
            }
            Name::Table | Name::Component => Some((name, None, arguments.clone())),
            Name::Start => Some((name, scope, String::new())),
            _ => Some((name, None, String::new())),
        };
        match key.and_then(|key| earlier.insert(key, arguments.clone())) {
            Some(_) if matches!(name, Name::Table | Name::Component) => {
                self.apply_new(used, scope)?;
                Err(used
                    .invalid(format!("the name `{arguments}` is already taken"))
                    .help("Give each its own name."))
            }
            Some(first) if first != arguments => {
                let title =
                    format!("this contradicts the earlier `{} {first}`", used.spec.spelling);
                Err(used.invalid(title).help("Remove one of the two."))
            }
            _ => self.apply_new(used, scope),
        }
    }

    fn apply_new(&mut self, used: &Use, scope: Option<usize>) -> Outcome {
        match used.spec.name {
            Name::Kind => {
                let dialect =
                    used.keyword(&Vec::from_iter(DIALECTS.iter().map(|&own| (own.name, own))))?;
                (self.kind, self.named) = (dialect.kind, Some(dialect));
                self.kind_line = Some(used.line);
            }
            Name::Form => {
                self.form = Some((
                    used.keyword(&NormalForm::ALL.map(|form| (form.name(), form)))?,
                    used.line,
                ));
            }
            // It needs the terminals, so `statement` reads it once they are known.
            Name::Language => {}
            Name::Symbols => {
                self.notation = Some(
                    used.keyword(&[("letters", Notation::Letters), ("words", Notation::Words)])?,
                );
            }
            Name::Unmatched => {
                self.unmatched =
                    used.keyword(&[("keep", Unmatched::Keep), ("block", Unmatched::Block)])?;
                self.unmatched_line = Some(used.line);
            }
            Name::Start
                if self.kind == Kind::Controlled && scope.is_some_and(|group| group > 0) =>
            {
                let title = "a component of a controlled system has no `%start`";
                return Err(Diagnostic::new(Code::MisplacedDirective, used.line, title)
                    .help("It is named after its start symbol, as in `%component A`."));
            }
            Name::Start if used.text().is_empty() => return Err(used.needs("the start symbol")),
            Name::Start => drop(self.starts.insert(scope, used.arguments.span)),
            Name::Terminals | Name::Nonterminals => self.declare(used, scope)?,
            Name::Empty if self.empty_names.len() == MOST_EMPTY_NAMES => {
                return Err(
                    used.invalid(format!("`%empty` passes the limit of {MOST_EMPTY_NAMES} names"))
                );
            }
            Name::Empty => self.empty_names.push(used.one_name(self.kind)?.name.into_owned()),
            Name::Boundary => self.boundary = Some(used.one_name(self.kind)?),
            Name::Table | Name::Component => {
                let group = self.groups.len();
                self.sections.push((used.line.start, group));
                self.groups.push(Group {
                    name: normalised_name(used.text()).into(),
                    span: Some(used.line),
                });
                self.group_names.insert(group, used.one_name(self.kind)?.span);
            }
            Name::Control => {
                self.sections.push((used.line.start, 0));
                self.groups[0].span = Some(used.line);
                used.no_arguments()?;
            }
            Name::Sync => self.syncs.push(match used.arguments.span.is_empty() {
                true => Side::plain(used.line),
                false => used.arguments.clone(),
            }),
            Name::Mode if self.kind == Kind::Cd => self.cd_mode = Some(used.cd_mode()?),
            Name::Mode => {
                use MultiMode::{Concatenation, First, Tuple, Union};
                let modes = [
                    ("tuple", Tuple),
                    ("concatenation", Concatenation),
                    ("union", Union),
                    ("first", First),
                ];
                self.multi_mode = used.keyword(&modes)?;
            }
            Name::Leftmost => {
                self.leftmost = true;
                used.no_arguments()?;
            }
            Name::Lookahead => {
                let symbols = used.text().parse().ok().filter(|k| (1..=MOST_LOOKAHEAD).contains(k));
                let symbols = symbols
                    .ok_or_else(|| used.needs(&format!("a number from 1 to {MOST_LOOKAHEAD}")))?;
                self.lookahead = Some((symbols, used.line));
            }
        }
        Ok(())
    }

    fn declare(&mut self, used: &Use, scope: Option<usize>) -> Outcome {
        let terminal = used.spec.name == Name::Terminals;
        let tokens = used.syntax.tokens_in(used.arguments.span);
        if let Some(token) =
            tokens.iter().find(|token| matches!(token.kind, TokenKind::Arrow | TokenKind::Bar))
        {
            return Err(Diagnostic::new(
                Code::InvalidDirective,
                token.span,
                "a name cannot hold a bar or an arrow",
            )
            .help("Put such a terminal in quotes wherever it stands, as in `E -> E '||' T`."));
        }
        for piece in used.names(self.kind) {
            if piece.name.is_empty()
                || piece.class == if terminal { Class::Named } else { Class::Quoted }
            {
                let what = if piece.name.is_empty() {
                    "the empty word"
                } else if terminal {
                    "a nonterminal"
                } else {
                    "a terminal"
                };
                let title = format!("`{}` is always {what}", piece.span.of(used.syntax.text()));
                return Err(Diagnostic::new(Code::InvalidDirective, piece.span, title).help(
                    "Quotes make a terminal, and brackets a nonterminal. Remove it from this list.",
                ));
            }
            self.declarations.push(Declaration { piece, terminal, scope });
        }
        Ok(())
    }
}
