//! One grammar of a YAML file: its alphabets, start symbol and productions.

use grammar_engines::{Production, Role, Rule, Symbol};
use rustc_hash::FxHashMap;

use super::Type;
use super::tree::Node;
use crate::notation::sketch::Builder;
use crate::notation::{Result, shown};
use crate::text::phrase::count;

/// In a context, and unless an alphabet lists it, this name marks the ends of the form.
const BOUNDARY: &str = "g";

pub(super) struct Component {
    gtype: Type,
    group: usize,
    symbols: FxHashMap<String, Symbol>,
    pub(super) start: Symbol,
    pub(super) boundary: Option<Symbol>,
}

impl Component {
    pub(super) fn read(
        node: &Node,
        gtype: Type,
        group: usize,
        builder: &mut Builder,
    ) -> Result<Self> {
        let mut fields = node.fields("productions")?;
        let mut grammar = Component {
            gtype,
            group,
            symbols: FxHashMap::default(),
            start: Symbol(0),
            boundary: None,
        };
        for (key, role) in [("nonterminals", Role::Nonterminal), ("terminals", Role::Terminal)] {
            for item in fields.require(key)?.items() {
                grammar.declare(item, role, builder)?;
            }
        }
        grammar.start = grammar.nonterminal(fields.require("start")?, builder)?;
        let environment =
            if gtype == Type::Interactive { fields.take("environment") } else { None };
        let sizes = environment.map(sizes).transpose()?;
        for production in fields.require("productions")?.items() {
            let rule = grammar.rule(production, builder)?;
            if sizes
                .is_some_and(|[left, right]| rule.before.len() > left || rule.after.len() > right)
            {
                builder.warn(
                    production.line,
                    "a context is longer than `environment` allows, and is kept whole",
                );
            }
            builder.add_rule(rule, production.line)?;
        }
        fields.leftovers().for_each(|remark| builder.warnings.add(remark));
        Ok(grammar)
    }

    fn declare(&mut self, item: &Node, role: Role, builder: &mut Builder) -> Result<()> {
        let name = builder.clean(item.text()?, item.line)?;
        if name.is_empty() {
            return Err(item.error("a symbol needs a name"));
        }
        if role == Role::Terminal && crate::text::spellings::EMPTY_LETTERS.contains(&&*name) {
            builder.warn(
                item.line,
                format!("`{name}` is listed as a terminal, so it is not the empty word"),
            );
        }
        let symbol = builder.symbol(&name, role, self.group);
        match self.symbols.insert(name, symbol) {
            Some(other) if other != symbol => Err(item.error(format!(
                "{} is both a terminal and a nonterminal",
                shown(builder.name(symbol))
            ))),
            _ => Ok(()),
        }
    }

    fn listed(&self, name: &str, node: &Node) -> Result<Symbol> {
        self.symbols.get(name).copied().ok_or_else(|| {
            node.error(format!("{} is in neither `nonterminals` nor `terminals`", shown(name)))
        })
    }

    pub(super) fn nonterminal(&self, node: &Node, builder: &mut Builder) -> Result<Symbol> {
        let symbol = self.listed(&builder.clean(node.text()?, node.line)?, node)?;
        match builder.is_nonterminal(symbol) {
            true => Ok(symbol),
            false => {
                Err(node.error(format!("{} must be a nonterminal", shown(builder.name(symbol)))))
            }
        }
    }

    /// An empty name stands for no symbol.
    fn word(
        &mut self,
        node: &Node,
        is_context: bool,
        builder: &mut Builder,
    ) -> Result<Vec<Symbol>> {
        let mut word = Vec::new();
        for item in node.items() {
            let name = builder.clean(item.text()?, item.line)?;
            if is_context && name == BOUNDARY && !self.symbols.contains_key(BOUNDARY) {
                builder.warn(item.line, "`g` is read as the boundary marker, which matches only beyond an end of the form");
                word.push(*self.boundary.insert(builder.symbol(BOUNDARY, Role::Marker, 0)));
            } else if !name.is_empty() {
                word.push(self.listed(&name, item)?);
            }
        }
        Ok(word)
    }

    fn rule(&mut self, production: &Node, builder: &mut Builder) -> Result<Rule> {
        let mut fields = production.fields("lhs")?;
        let (lhs, rhs) = (fields.require("lhs")?, fields.require("rhs")?);
        let left = match self.gtype {
            Type::Scattered | Type::Multigenerative => lhs
                .items()
                .iter()
                .map(|item| self.nonterminal(item, builder))
                .collect::<Result<_>>()?,
            _ => self.word(lhs, false, builder)?,
        };
        let parts = match (self.gtype, left.len()) {
            (_, 0) => return Err(lhs.error("`lhs` is empty")),
            (Type::Scattered, _) => self.scattered_parts(&left, rhs, builder)?,
            (Type::ContextSensitive, _) | (_, 1) => {
                vec![Production { left, right: self.word(rhs, false, builder)? }]
            }
            _ => return Err(lhs.error("with this `gtype`, `lhs` is one symbol")),
        };
        let mut context = |key| match fields.take(key).filter(|node| !node.items().is_empty()) {
            Some(node) if self.gtype == Type::Interactive => self.word(node, true, builder),
            Some(node) => Err(node.error(format!("`{key}` needs `gtype: epil`"))),
            None => Ok(Vec::new()),
        };
        let (before, after) = (context("lenv")?, context("renv")?);
        fields.leftovers().for_each(|remark| builder.warnings.add(remark));
        Ok(Rule { parts, group: self.group, before, after, calls: Vec::new() })
    }

    fn scattered_parts(
        &mut self,
        left: &[Symbol],
        rhs: &Node,
        builder: &mut Builder,
    ) -> Result<Vec<Production>> {
        let is_one_word = left.len() == 1 && !rhs.items().iter().any(Node::is_list);
        let rights = if is_one_word { std::slice::from_ref(rhs) } else { rhs.items() };
        if rights.len() != left.len() {
            return Err(rhs.error(format!(
                "`lhs` has {}, so `rhs` needs as many lists, as in `[['a', 'A'], ['b']]`",
                count(left.len(), "nonterminal")
            )));
        }
        let part = |(&symbol, right)| {
            Ok(Production { left: vec![symbol], right: self.word(right, false, builder)? })
        };
        left.iter().zip(rights).map(part).collect()
    }
}

fn sizes(environment: &Node) -> Result<[usize; 2]> {
    let size = |node: &Node| node.text().ok()?.parse().ok();
    let sizes: Option<Vec<usize>> = environment.items().iter().map(size).collect();
    let sizes = sizes.and_then(|sizes| sizes.try_into().ok());
    sizes.ok_or_else(|| environment.error("`environment` is two numbers, such as `[1, 1]`"))
}
