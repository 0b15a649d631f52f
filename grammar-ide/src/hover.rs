//! What the editor shows for a production, a symbol or a test.

use grammar_engines::{FormCheck, Role, Rule, RuleId, Symbol};
use grammar_syntax::Span;
use rustc_hash::FxHashMap;

use crate::analysis::Analysis;
use crate::diagnostics::fitting_forms;
use crate::kind::Kind;
use crate::markdown::{block, code, prose};
use crate::phrase::{count, joined};
use crate::testing::{Split, Test};
use crate::views::Steps;

/// What to show about the place under the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// What to show, in Markdown.
    pub markdown: String,
}

const MOST_LISTED: usize = 12;
const MOST_STEPS: usize = 24;

impl Analysis {
    /// Hover text never runs a test; it shows the runs that are remembered.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        if let Some(test) = self.tests().iter().find(|test| test.span.touches(offset)) {
            return Some(Hover { span: test.span, markdown: self.test_hover(test) });
        }
        let mention = self.model.mention_at(offset);
        let rules = self.rules_at(offset);
        let mut sections: Vec<String> =
            mention.iter().map(|mention| self.symbol_hover(mention.symbol)).collect();
        let check = FormCheck::new(&self.model.grammar);
        sections
            .extend(rules.iter().take(MOST_LISTED).map(|&id| self.production_hover(id, &check)));
        let span = match (mention, &rules[..]) {
            (Some(mention), _) => mention.span,
            (None, [only]) if self.model.source(*only).span.touches(offset) => {
                self.model.source(*only).span
            }
            (None, _) => self.model.source(*rules.first()?).lines,
        };
        Some(Hover { span, markdown: sections.join("\n\n---\n\n") })
    }

    /// The alternative under the cursor, or else all those of the rule.
    pub(crate) fn rules_at(&self, offset: usize) -> Vec<RuleId> {
        let ids = self.model.grammar.numbered_rules().map(|(id, _)| id);
        let on_line: Vec<RuleId> =
            ids.filter(|&id| self.model.source(id).lines.touches(offset)).collect();
        match on_line.iter().find(|&&id| self.model.source(id).span.touches(offset)) {
            Some(&id) => vec![id],
            None => on_line,
        }
    }

    fn symbol_hover(&self, symbol: Symbol) -> String {
        let model = &self.model;
        let grammar = &model.grammar;
        let is_start = (0..model.groups.len()).any(|group| grammar.start_of(group) == Some(symbol));
        let role = match grammar.roles[symbol.index()] {
            Role::Marker => "the boundary marker, which contexts see beyond both ends of a form",
            _ if model.kind == Kind::LSystem => "a symbol of the L-system",
            Role::Terminal => "a terminal",
            Role::Nonterminal if is_start && !model.kind.is_l_system() => {
                "a nonterminal, and the start symbol"
            }
            Role::Nonterminal => "a nonterminal",
        };
        let rules_where = |test: &dyn Fn(&Rule) -> bool| -> Vec<RuleId> {
            grammar.numbered_rules().filter(|(_, rule)| test(rule)).map(|(id, _)| id).collect()
        };
        let rewriting =
            rules_where(&|rule| rule.parts.iter().any(|part| part.left.contains(&symbol)));
        let writing =
            rules_where(&|rule| rule.parts.iter().any(|part| part.right.contains(&symbol)));
        let (lead, listed) = match (rewriting.len(), writing.len()) {
            (0, 0) => ("No rule rewrites or writes it.".to_owned(), rewriting),
            (0, rules) => (
                format!("No rule rewrites it. It is written by {}:", count(rules, "rule")),
                writing,
            ),
            (rules, _) => (format!("It is rewritten by {}:", count(rules, "rule")), rewriting),
        };
        let mut lines: Vec<String> =
            listed.iter().take(MOST_LISTED).map(|&id| model.rule_text(id)).collect();
        lines.extend(
            (listed.len() > MOST_LISTED)
                .then(|| format!("… and {} more", listed.len() - MOST_LISTED)),
        );
        let listing = if lines.is_empty() {
            String::new()
        } else {
            format!("\n\n{}", block(&lines.join("\n")))
        };
        format!("{} is {role}. {lead}{listing}", code(&model.names.spell(symbol)))
    }

    fn production_hover(&self, id: RuleId, check: &FormCheck) -> String {
        let model = &self.model;
        let rule = model.grammar.rule(id);
        let forms: Vec<String> =
            fitting_forms(model, check, rule).map(|form| code(form.name())).collect();
        let forms =
            if forms.is_empty() { "no normal form".to_owned() } else { joined(forms, "and") };
        let uses_rule = |test: &&Test| {
            let run = self.remembered(&test.word);
            run.is_some_and(|run| {
                run.derivation.as_ref().is_some_and(|d| d.rewrites().iter().any(|r| r.rule == id))
            })
        };
        let users: Vec<&Test> = self.tests().iter().filter(uses_rule).collect();
        let mut words: Vec<String> =
            users.iter().take(MOST_LISTED).map(|test| code(&test.shown_word(30))).collect();
        words.extend(
            (users.len() > MOST_LISTED).then(|| format!("{} more", users.len() - MOST_LISTED)),
        );
        let usage = match words.is_empty() {
            true => "No test's derivation uses it so far.".to_owned(),
            false => format!("Used in the derivation of {}.", joined(words, "and")),
        };
        format!(
            "Production {} has the shape {}.\n\nIt fits {forms}.\n\n{usage}",
            code(&model.rule_text(id)),
            code(&self.shape(rule))
        )
    }

    /// The rule with its nonterminals renamed `A`, `B`, … and its terminals `a`, `b`, ….
    fn shape(&self, rule: &Rule) -> String {
        let mut letters: FxHashMap<Symbol, String> = FxHashMap::default();
        let mut used = [0u8; 2];
        self.model.rule_text_with(rule, &mut |symbol| {
            let letter = letters.entry(symbol).or_insert_with(|| {
                let terminal = !self.model.grammar.is_nonterminal(symbol);
                let next = &mut used[usize::from(terminal)];
                *next = next.wrapping_add(1);
                char::from(if terminal { b'a' } else { b'A' } + next.wrapping_sub(1) % 26)
                    .to_string()
            });
            letter.clone()
        })
    }

    fn test_hover(&self, test: &Test) -> String {
        let Some(language) = &self.language else {
            return "Tests do not run while the grammar has errors.".to_owned();
        };
        let split = match language.terminals.split(&test.word) {
            Split::Word(word) => {
                let word = word.expand();
                let symbols =
                    word.iter().filter(|&&symbol| self.model.grammar.is_terminal(symbol)).count();
                format!(
                    "Read as {}: {}",
                    count(symbols, "symbol"),
                    code(&self.model.form_text(&word, 60))
                )
            }
            Split::Foreign { .. } => "It does not split into terminals.".to_owned(),
            Split::Invalid(problem) => return prose(&format!("It cannot run: {problem}.")),
        };
        let Some(run) = self.remembered(&test.word) else {
            return format!("{split}\n\nNot run yet.");
        };
        let steps = run
            .derivation
            .as_ref()
            .map(|derivation| Steps::new(&self.model, derivation, MOST_STEPS));
        let steps = steps.map_or(String::new(), |steps| {
            format!("\n\n{}", block(&steps.text(&self.model, str::to_owned)))
        });
        format!(
            "{split}\n\n**{}** ({}). {}{steps}",
            run.verdict().name(),
            run.effort(),
            prose(&run.reason_sentence())
        )
    }
}
