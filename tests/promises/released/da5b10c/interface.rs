// Written by `scripts/check-promises --record`. Mend the library, never this file.

fn syntax_Breakage_Variants(it: grammar_syntax::Breakage) { match it {
    grammar_syntax::Breakage::NoArrow => { }
    grammar_syntax::Breakage::NoLeftSide => { }
    grammar_syntax::Breakage::SecondArrow { 0: p0 } => { let _: grammar_syntax::Span = p0; }
    grammar_syntax::Breakage::StrayQuote { 0: p0 } => { let _: grammar_syntax::Span = p0; }
} }
fn syntax_Breakage_Traits(it: grammar_syntax::Breakage) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Content_Variants(it: grammar_syntax::Content) { match it {
    grammar_syntax::Content::Comment => { }
    grammar_syntax::Content::Test { 0: p0 } => { let _: grammar_syntax::Test = p0; }
    grammar_syntax::Content::Directive { 0: p0 } => { let _: grammar_syntax::Directive = p0; }
    grammar_syntax::Content::Rule { 0: p0 } => { let _: grammar_syntax::Rule = p0; }
    grammar_syntax::Content::Matrix { 0: p0 } => { let _: grammar_syntax::Matrix = p0; }
    grammar_syntax::Content::Continuation { 0: p0 } => { let _: Vec<grammar_syntax::Side> = p0; }
    grammar_syntax::Content::Broken { 0: p0 } => { let _: grammar_syntax::Breakage = p0; }
} }
fn syntax_Content_Traits(it: grammar_syntax::Content) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Directive_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Side) -> grammar_syntax::Directive { grammar_syntax::Directive { name: p0, arguments: p1 } }
fn syntax_Directive_Traits(it: grammar_syntax::Directive) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Excess_Variants(it: grammar_syntax::Excess) { match it {
    grammar_syntax::Excess::Bytes => { }
    grammar_syntax::Excess::Rules => { }
    grammar_syntax::Excess::Depth { line: p0 } => { let _: usize = p0; }
} }
fn syntax_Excess_Traits(it: grammar_syntax::Excess) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: &str = grammar_syntax::HIGHLIGHTS_QUERY;
fn syntax_Line_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Content, p2: Option<grammar_syntax::Span>) -> grammar_syntax::Line { grammar_syntax::Line { span: p0, content: p1, comment: p2 } }
fn syntax_Line_Traits(it: grammar_syntax::Line) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: usize = grammar_syntax::MOST_BYTES;
const _: usize = grammar_syntax::MOST_DEPTH;
const _: usize = grammar_syntax::MOST_RULES;
fn syntax_Matrix_Fields(p0: Option<grammar_syntax::Span>, p1: grammar_syntax::Span, p2: Vec<grammar_syntax::Production>) -> grammar_syntax::Matrix { grammar_syntax::Matrix { label: p0, body: p1, productions: p2 } }
fn syntax_Matrix_as_rule<'s>(p0: &'s grammar_syntax::Matrix) -> Option<grammar_syntax::Rule> { grammar_syntax::Matrix::as_rule(p0) }
fn syntax_Matrix_Traits(it: grammar_syntax::Matrix) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Production_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Span, p2: grammar_syntax::Span) -> grammar_syntax::Production { grammar_syntax::Production { left: p0, arrow: p1, right: p2 } }
fn syntax_Production_Traits(it: grammar_syntax::Production) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Rule_Fields(p0: Option<grammar_syntax::Span>, p1: grammar_syntax::Side, p2: grammar_syntax::Span, p3: Vec<grammar_syntax::Side>) -> grammar_syntax::Rule { grammar_syntax::Rule { label: p0, left: p1, arrow: p2, alternatives: p3 } }
fn syntax_Rule_Traits(it: grammar_syntax::Rule) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Side_Fields(p0: grammar_syntax::Span, p1: Option<Vec<grammar_syntax::Span>>) -> grammar_syntax::Side { grammar_syntax::Side { span: p0, parts: p1 } }
fn syntax_Side_plain(p0: grammar_syntax::Span) -> grammar_syntax::Side { grammar_syntax::Side::plain(p0) }
fn syntax_Side_Traits(it: grammar_syntax::Side) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Span_Fields(p0: usize, p1: usize) -> grammar_syntax::Span { grammar_syntax::Span { start: p0, end: p1 } }
fn syntax_Span_new(p0: usize, p1: usize) -> grammar_syntax::Span { grammar_syntax::Span::new(p0, p1) }
fn syntax_Span_empty_at(p0: usize) -> grammar_syntax::Span { grammar_syntax::Span::empty_at(p0) }
fn syntax_Span_is_empty(p0: grammar_syntax::Span) -> bool { grammar_syntax::Span::is_empty(p0) }
fn syntax_Span_cover(p0: grammar_syntax::Span, p1: grammar_syntax::Span) -> grammar_syntax::Span { grammar_syntax::Span::cover(p0, p1) }
fn syntax_Span_touches(p0: grammar_syntax::Span, p1: usize) -> bool { grammar_syntax::Span::touches(p0, p1) }
fn syntax_Span_range(p0: grammar_syntax::Span) -> std::ops::Range<usize> { grammar_syntax::Span::range(p0) }
fn syntax_Span_of(p0: grammar_syntax::Span, p1: &str) -> &str { grammar_syntax::Span::of(p0, p1) }
fn syntax_Span_Traits(it: grammar_syntax::Span) -> impl Sized + Clone + Copy + Default + Eq + From<std::ops::Range<usize>> + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Syntax_Fields(_it: grammar_syntax::Syntax) { }
fn syntax_Syntax_parse(p0: String) -> grammar_syntax::Syntax { grammar_syntax::Syntax::parse(p0) }
fn syntax_Syntax_reparse<'s>(p0: &'s grammar_syntax::Syntax, p1: String) -> grammar_syntax::Syntax { grammar_syntax::Syntax::reparse(p0, p1) }
fn syntax_Syntax_excess<'s>(p0: &'s grammar_syntax::Syntax) -> Option<grammar_syntax::Excess> { grammar_syntax::Syntax::excess(p0) }
fn syntax_Syntax_text<'s>(p0: &'s grammar_syntax::Syntax) -> &'s str { grammar_syntax::Syntax::text(p0) }
fn syntax_Syntax_tree<'s>(p0: &'s grammar_syntax::Syntax) -> &'s tree_sitter::Tree { grammar_syntax::Syntax::tree(p0) }
fn syntax_Syntax_lines<'s>(p0: &'s grammar_syntax::Syntax) -> &'s [grammar_syntax::Line] { grammar_syntax::Syntax::lines(p0) }
fn syntax_Syntax_tokens_in<'s>(p0: &'s grammar_syntax::Syntax, p1: grammar_syntax::Span) -> &'s [grammar_syntax::Token] { grammar_syntax::Syntax::tokens_in(p0, p1) }
fn syntax_Syntax_Traits(it: grammar_syntax::Syntax) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Test_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Span) -> grammar_syntax::Test { grammar_syntax::Test { keyword: p0, word: p1 } }
fn syntax_Test_Traits(it: grammar_syntax::Test) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_Token_Fields(p0: grammar_syntax::TokenKind, p1: grammar_syntax::Span) -> grammar_syntax::Token { grammar_syntax::Token { kind: p0, span: p1 } }
fn syntax_Token_Traits(it: grammar_syntax::Token) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_TokenKind_Variants(it: grammar_syntax::TokenKind) { match it {
    grammar_syntax::TokenKind::Word => { }
    grammar_syntax::TokenKind::Quoted => { }
    grammar_syntax::TokenKind::AngleName => { }
    grammar_syntax::TokenKind::BracketName => { }
    grammar_syntax::TokenKind::CallMode => { }
    grammar_syntax::TokenKind::Arrow => { }
    grammar_syntax::TokenKind::Bar => { }
    grammar_syntax::TokenKind::StrayQuote => { }
    grammar_syntax::TokenKind::Label => { }
    grammar_syntax::TokenKind::DirectiveName => { }
    grammar_syntax::TokenKind::TestKeyword => { }
    grammar_syntax::TokenKind::TestString => { }
    grammar_syntax::TokenKind::Comment => { }
    grammar_syntax::TokenKind::Other => { }
} }
fn syntax_TokenKind_Traits(it: grammar_syntax::TokenKind) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn syntax_language() -> tree_sitter::Language { grammar_syntax::language() }

fn engines_Action_Variants(it: grammar_engines::Action) { match it {
    grammar_engines::Action::Turn => { }
    grammar_engines::Action::Expand => { }
    grammar_engines::Action::Reduce => { }
    grammar_engines::Action::Shift => { }
    grammar_engines::Action::Finish => { }
} }
fn engines_Action_Traits(it: grammar_engines::Action) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Breach_Variants(it: grammar_engines::Breach) { match it {
    grammar_engines::Breach::LongLeft => { }
    grammar_engines::Breach::TerminalOnLeft { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::Breach::LongRight => { }
    grammar_engines::Breach::ShortRight => { }
    grammar_engines::Breach::Empty => { }
    grammar_engines::Breach::EmptyRecurringStart => { }
    grammar_engines::Breach::Unit => { }
    grammar_engines::Breach::MisplacedTerminal { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::Breach::NoLeadingTerminal => { }
    grammar_engines::Breach::StartOnRight { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::Breach::ChangesContext => { }
    grammar_engines::Breach::TooManyParts => { }
    grammar_engines::Breach::LonePart => { }
    grammar_engines::Breach::TerminalRewritten => { }
    grammar_engines::Breach::HasContext => { }
} }
fn engines_Breach_Traits(it: grammar_engines::Breach) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Budget_Fields(p0: std::time::Duration, p1: usize, p2: grammar_engines::Cancel) -> grammar_engines::Budget { grammar_engines::Budget { time: p0, memory: p1, cancel: p2 } }
fn engines_Budget_Traits(it: grammar_engines::Budget) -> impl Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Call_Fields(p0: usize, p1: Option<(grammar_engines::Comparison, grammar_engines::Count,)>) -> grammar_engines::Call { grammar_engines::Call { position: p0, bound: p1 } }
fn engines_Call_Traits(it: grammar_engines::Call) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Cancel_Fields(_it: grammar_engines::Cancel) { }
fn engines_Cancel_cancel<'s>(p0: &'s grammar_engines::Cancel) { grammar_engines::Cancel::cancel(p0) }
fn engines_Cancel_is_cancelled<'s>(p0: &'s grammar_engines::Cancel) -> bool { grammar_engines::Cancel::is_cancelled(p0) }
fn engines_Cancel_Traits(it: grammar_engines::Cancel) -> impl Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_CdMode_Variants(it: grammar_engines::CdMode) { match it {
    grammar_engines::CdMode::Counted { 0: p0, 1: p1 } => { let _: grammar_engines::Comparison = p0; let _: usize = p1; }
    grammar_engines::CdMode::Any => { }
    grammar_engines::CdMode::Terminating => { }
} }
fn engines_CdMode_Traits(it: grammar_engines::CdMode) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_CdSystem_Fields(p0: grammar_engines::Symbol, p1: usize, p2: grammar_engines::CdMode, p3: bool, p4: Option<usize>) -> grammar_engines::CdSystem { grammar_engines::CdSystem { start: p0, components: p1, mode: p2, leftmost: p3, lookahead: p4 } }
fn engines_CdSystem_Traits(it: grammar_engines::CdSystem) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Chart_Fields(p0: Vec<grammar_engines::Page>, p1: usize, p2: Vec<grammar_engines::Table>) -> grammar_engines::Chart { grammar_engines::Chart { pages: p0, filled: p1, tables: p2 } }
fn engines_Chart_Traits(it: grammar_engines::Chart) -> impl Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Choice_Fields(p0: grammar_engines::Action, p1: usize, p2: Vec<grammar_engines::RuleId>) -> grammar_engines::Choice { grammar_engines::Choice { action: p0, group: p1, rules: p2 } }
fn engines_Choice_Traits(it: grammar_engines::Choice) -> impl Sized + Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Class_Variants(it: grammar_engines::Class) { match it {
    grammar_engines::Class::ContextFree => { }
    grammar_engines::Class::ContextSensitive => { }
    grammar_engines::Class::Unrestricted => { }
} }
fn engines_Class_Traits(it: grammar_engines::Class) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Comparison_Variants(it: grammar_engines::Comparison) { match it {
    grammar_engines::Comparison::Exactly => { }
    grammar_engines::Comparison::AtMost => { }
    grammar_engines::Comparison::AtLeast => { }
} }
fn engines_Comparison_holds(p0: grammar_engines::Comparison, p1: usize, p2: usize) -> bool { grammar_engines::Comparison::holds(p0, p1, p2) }
fn engines_Comparison_Traits(it: grammar_engines::Comparison) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Conflict_Fields(p0: [grammar_engines::Choice; 2], p1: Vec<grammar_engines::Symbol>, p2: bool) -> grammar_engines::Conflict { grammar_engines::Conflict { choices: p0, lookahead: p1, at_end: p2 } }
fn engines_Conflict_Traits(it: grammar_engines::Conflict) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Count_Variants(it: grammar_engines::Count) { match it {
    grammar_engines::Count::Number { 0: p0 } => { let _: usize = p0; }
    grammar_engines::Count::OfCall { 0: p0 } => { let _: usize = p0; }
} }
fn engines_Count_Traits(it: grammar_engines::Count) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Decider_Fields(_it: grammar_engines::Decider) { }
fn engines_Decider_new(p0: grammar_engines::Grammar) -> Result<grammar_engines::Decider, grammar_engines::Malformed> { grammar_engines::Decider::new(p0) }
fn engines_Decider_grammar<'s>(p0: &'s grammar_engines::Decider) -> &'s grammar_engines::Grammar { grammar_engines::Decider::grammar(p0) }
fn engines_Decider_decide<'s>(p0: &'s grammar_engines::Decider, p1: &[grammar_engines::Symbol], p2: Option<grammar_engines::Engine>, p3: &grammar_engines::Budget) -> grammar_engines::Outcome { grammar_engines::Decider::decide(p0, p1, p2, p3) }
fn engines_Decider_conflicts<'s>(p0: &'s grammar_engines::Decider) -> Result<&'s [grammar_engines::Conflict], grammar_engines::TableTooLarge> { grammar_engines::Decider::conflicts(p0) }
fn engines_Decider_Traits(it: grammar_engines::Decider) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Derivation_Fields(_it: grammar_engines::Derivation) { }
fn engines_Derivation_from_steps<'a>(p0: impl IntoIterator<Item = &'a [grammar_engines::Rewrite]>) -> grammar_engines::Derivation { grammar_engines::Derivation::from_steps(p0) }
fn engines_Derivation_steps<'s>(p0: &'s grammar_engines::Derivation) -> impl ExactSizeIterator<Item = &'s [grammar_engines::Rewrite]> { grammar_engines::Derivation::steps(p0) }
fn engines_Derivation_rewrites<'s>(p0: &'s grammar_engines::Derivation) -> &'s [grammar_engines::Rewrite] { grammar_engines::Derivation::rewrites(p0) }
fn engines_Derivation_forms<'a>(p0: &'a grammar_engines::Derivation, p1: &'a grammar_engines::Grammar) -> impl Iterator<Item = Vec<grammar_engines::Symbol>> + 'a { grammar_engines::Derivation::forms(p0, p1) }
fn engines_Derivation_Traits(it: grammar_engines::Derivation) -> impl Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Doubt_Variants(it: grammar_engines::Doubt) { match it {
    grammar_engines::Doubt::Exhausted { 0: p0 } => { let _: grammar_engines::Exhausted = p0; }
    grammar_engines::Doubt::NotApplicable { 0: p0 } => { let _: grammar_engines::Engine = p0; }
    grammar_engines::Doubt::Unrefuted => { }
    grammar_engines::Doubt::NoEngine => { }
    grammar_engines::Doubt::Unverified { 0: p0 } => { let _: grammar_engines::Fault = p0; }
} }
fn engines_Doubt_Traits(it: grammar_engines::Doubt) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Engine_Variants(it: grammar_engines::Engine) { match it {
    grammar_engines::Engine::Cyk => { }
    grammar_engines::Engine::VersionedCyk => { }
    grammar_engines::Engine::ScatteredCyk => { }
    grammar_engines::Engine::ParallelCyk => { }
    grammar_engines::Engine::InteractiveCyk => { }
    grammar_engines::Engine::MultiCyk => { }
    grammar_engines::Engine::CdLl => { }
    grammar_engines::Engine::ControlledLr => { }
    grammar_engines::Engine::Search => { }
    grammar_engines::Engine::Saturation => { }
    grammar_engines::Engine::GrammarNet => { }
    grammar_engines::Engine::Counting => { }
    _ => {}
} }
const _: &[grammar_engines::Engine] = grammar_engines::Engine::ALL;
fn engines_Engine_name(p0: grammar_engines::Engine) -> &'static str { grammar_engines::Engine::name(p0) }
fn engines_Engine_named(p0: &str) -> Option<grammar_engines::Engine> { grammar_engines::Engine::named(p0) }
fn engines_Engine_scope(p0: grammar_engines::Engine) -> &'static str { grammar_engines::Engine::scope(p0) }
fn engines_Engine_applies_to(p0: grammar_engines::Engine, p1: &grammar_engines::Grammar) -> bool { grammar_engines::Engine::applies_to(p0, p1) }
fn engines_Engine_matching(p0: &grammar_engines::Grammar) -> Option<grammar_engines::Engine> { grammar_engines::Engine::matching(p0) }
fn engines_Engine_Traits(it: grammar_engines::Engine) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Exhausted_Variants(it: grammar_engines::Exhausted) { match it {
    grammar_engines::Exhausted::Time => { }
    grammar_engines::Exhausted::Memory => { }
    grammar_engines::Exhausted::Cancelled => { }
} }
fn engines_Exhausted_Traits(it: grammar_engines::Exhausted) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Family_Variants(it: grammar_engines::Family) { match it {
    grammar_engines::Family::ContextFree => { }
    grammar_engines::Family::ContextSensitive => { }
    grammar_engines::Family::Scattered => { }
    grammar_engines::Family::Parallel => { }
} }
fn engines_Family_Traits(it: grammar_engines::Family) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Fault_Variants(it: grammar_engines::Fault) { match it {
    grammar_engines::Fault::UnknownRule => { }
    grammar_engines::Fault::LeftSideAbsent => { }
    grammar_engines::Fault::IllegalStep => { }
    grammar_engines::Fault::WrongWord => { }
} }
fn engines_Fault_Traits(it: grammar_engines::Fault) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Form_Fields<'a>(_it: grammar_engines::Form<'a>) { }
fn engines_Form_start<'a>(p0: &'a grammar_engines::Grammar) -> grammar_engines::Form<'a> { grammar_engines::Form::start(p0) }
fn engines_Form_symbol<'a, 's>(p0: &'s grammar_engines::Form<'a>, p1: grammar_engines::Occurrence) -> grammar_engines::Symbol { grammar_engines::Form::symbol(p0, p1) }
fn engines_Form_next_occurrence<'a, 's>(p0: &'s grammar_engines::Form<'a>) -> grammar_engines::Occurrence { grammar_engines::Form::next_occurrence(p0) }
fn engines_Form_is_marker<'a, 's>(p0: &'s grammar_engines::Form<'a>, p1: grammar_engines::Occurrence) -> bool { grammar_engines::Form::is_marker(p0, p1) }
fn engines_Form_contains<'a, 's>(p0: &'s grammar_engines::Form<'a>, p1: grammar_engines::Occurrence) -> bool { grammar_engines::Form::contains(p0, p1) }
fn engines_Form_occurrences<'a, 's>(p0: &'s grammar_engines::Form<'a>) -> impl Iterator<Item = grammar_engines::Occurrence> { grammar_engines::Form::occurrences(p0) }
fn engines_Form_symbols<'a, 's>(p0: &'s grammar_engines::Form<'a>) -> Vec<grammar_engines::Symbol> { grammar_engines::Form::symbols(p0) }
fn engines_Form_matched<'a, 's>(p0: &'s grammar_engines::Form<'a>, p1: grammar_engines::Rewrite) -> Result<impl Iterator<Item = grammar_engines::Occurrence>, grammar_engines::Fault> { grammar_engines::Form::matched(p0, p1) }
fn engines_Form_apply<'a, 's>(p0: &'s mut grammar_engines::Form<'a>, p1: grammar_engines::Rewrite) -> Result<(), grammar_engines::Fault> { grammar_engines::Form::apply(p0, p1) }
fn engines_Form_apply_all<'a, 's>(p0: &'s mut grammar_engines::Form<'a>, p1: &[grammar_engines::Rewrite]) -> Result<(), grammar_engines::Fault> { grammar_engines::Form::apply_all(p0, p1) }
fn engines_Form_Traits<'a>(it: grammar_engines::Form<'a>) -> impl Sized + Clone + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_FormCheck_Fields<'a>(_it: grammar_engines::FormCheck<'a>) { }
fn engines_FormCheck_new<'a>(p0: &'a grammar_engines::Grammar) -> grammar_engines::FormCheck<'a> { grammar_engines::FormCheck::new(p0) }
fn engines_FormCheck_rule<'a, 's>(p0: &'s grammar_engines::FormCheck<'a>, p1: grammar_engines::NormalForm, p2: &grammar_engines::Rule) -> Vec<(Option<usize>, grammar_engines::Breach,)> { grammar_engines::FormCheck::rule(p0, p1, p2) }
fn engines_FormCheck_system<'a, 's>(p0: &'s grammar_engines::FormCheck<'a>, p1: grammar_engines::NormalForm) -> Vec<grammar_engines::SystemBreach> { grammar_engines::FormCheck::system(p0, p1) }
fn engines_FormCheck_Traits<'a>(it: grammar_engines::FormCheck<'a>) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Grammar_Fields(p0: Vec<grammar_engines::Role>, p1: Vec<grammar_engines::Rule>, p2: grammar_engines::System) -> grammar_engines::Grammar { grammar_engines::Grammar { roles: p0, rules: p1, system: p2 } }
fn engines_Grammar_validate<'s>(p0: &'s grammar_engines::Grammar) -> Result<(), grammar_engines::Malformed> { grammar_engines::Grammar::validate(p0) }
fn engines_Grammar_rule<'s>(p0: &'s grammar_engines::Grammar, p1: grammar_engines::RuleId) -> &'s grammar_engines::Rule { grammar_engines::Grammar::rule(p0, p1) }
fn engines_Grammar_numbered_rules<'s>(p0: &'s grammar_engines::Grammar) -> impl Iterator<Item = (grammar_engines::RuleId, &'s grammar_engines::Rule,)> + Clone { grammar_engines::Grammar::numbered_rules(p0) }
fn engines_Grammar_productions<'s>(p0: &'s grammar_engines::Grammar) -> impl Iterator<Item = &'s grammar_engines::Production> + Clone { grammar_engines::Grammar::productions(p0) }
fn engines_Grammar_symbols<'s>(p0: &'s grammar_engines::Grammar) -> impl Iterator<Item = grammar_engines::Symbol> + Clone + use<> { grammar_engines::Grammar::symbols(p0) }
fn engines_Grammar_is_terminal<'s>(p0: &'s grammar_engines::Grammar, p1: grammar_engines::Symbol) -> bool { grammar_engines::Grammar::is_terminal(p0, p1) }
fn engines_Grammar_is_nonterminal<'s>(p0: &'s grammar_engines::Grammar, p1: grammar_engines::Symbol) -> bool { grammar_engines::Grammar::is_nonterminal(p0, p1) }
fn engines_Grammar_start_form<'s>(p0: &'s grammar_engines::Grammar) -> Vec<grammar_engines::Symbol> { grammar_engines::Grammar::start_form(p0) }
fn engines_Grammar_start_of<'s>(p0: &'s grammar_engines::Grammar, p1: usize) -> Option<grammar_engines::Symbol> { grammar_engines::Grammar::start_of(p0, p1) }
fn engines_Grammar_is_context_free<'s>(p0: &'s grammar_engines::Grammar) -> bool { grammar_engines::Grammar::is_context_free(p0) }
fn engines_Grammar_contracting_rules<'s>(p0: &'s grammar_engines::Grammar) -> impl Iterator<Item = grammar_engines::RuleId> { grammar_engines::Grammar::contracting_rules(p0) }
fn engines_Grammar_Traits(it: grammar_engines::Grammar) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Invariant_Fields(p0: Vec<(grammar_engines::Symbol, i64,)>, p1: grammar_engines::Relation, p2: i64) -> grammar_engines::Invariant { grammar_engines::Invariant { weights: p0, relation: p1, constant: p2 } }
fn engines_Invariant_Traits(it: grammar_engines::Invariant) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Item_Fields(p0: grammar_engines::Symbol, p1: usize, p2: usize) -> grammar_engines::Item { grammar_engines::Item { symbol: p0, start: p1, end: p2 } }
fn engines_Item_Traits(it: grammar_engines::Item) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_LSystem_Fields(p0: Vec<grammar_engines::Symbol>, p1: usize, p2: grammar_engines::Unmatched, p3: Option<grammar_engines::Symbol>) -> grammar_engines::LSystem { grammar_engines::LSystem { axiom: p0, tables: p1, unmatched: p2, boundary: p3 } }
fn engines_LSystem_Traits(it: grammar_engines::LSystem) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Malformed_Variants(it: grammar_engines::Malformed) { match it {
    grammar_engines::Malformed::Rule { 0: p0 } => { let _: grammar_engines::RuleId = p0; }
    grammar_engines::Malformed::System => { }
} }
fn engines_Malformed_Traits(it: grammar_engines::Malformed) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_MultiMode_Variants(it: grammar_engines::MultiMode) { match it {
    grammar_engines::MultiMode::Tuple => { }
    grammar_engines::MultiMode::Concatenation => { }
    grammar_engines::MultiMode::Union => { }
    grammar_engines::MultiMode::First => { }
} }
fn engines_MultiMode_Traits(it: grammar_engines::MultiMode) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_MultiSystem_Fields(p0: Vec<grammar_engines::Symbol>, p1: grammar_engines::Symbol, p2: Vec<grammar_engines::Sync>, p3: grammar_engines::MultiMode) -> grammar_engines::MultiSystem { grammar_engines::MultiSystem { starts: p0, separator: p1, syncs: p2, mode: p3 } }
fn engines_MultiSystem_Traits(it: grammar_engines::MultiSystem) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_NormalForm_Variants(it: grammar_engines::NormalForm) { match it {
    grammar_engines::NormalForm::Chomsky => { }
    grammar_engines::NormalForm::ChomskyStrict => { }
    grammar_engines::NormalForm::WeakChomsky => { }
    grammar_engines::NormalForm::Greibach => { }
    grammar_engines::NormalForm::Kuroda => { }
    grammar_engines::NormalForm::KurodaUnit => { }
    grammar_engines::NormalForm::Penttonen => { }
    grammar_engines::NormalForm::PenttonenUnit => { }
    grammar_engines::NormalForm::TwoLimited => { }
    grammar_engines::NormalForm::Ep0l => { }
    grammar_engines::NormalForm::E0l => { }
    grammar_engines::NormalForm::Epil => { }
    grammar_engines::NormalForm::Eil => { }
} }
const _: [grammar_engines::NormalForm; 13] = grammar_engines::NormalForm::ALL;
fn engines_NormalForm_name(p0: grammar_engines::NormalForm) -> &'static str { grammar_engines::NormalForm::name(p0) }
fn engines_NormalForm_named(p0: &str) -> Option<grammar_engines::NormalForm> { grammar_engines::NormalForm::named(p0) }
fn engines_NormalForm_family(p0: grammar_engines::NormalForm) -> grammar_engines::Family { grammar_engines::NormalForm::family(p0) }
fn engines_NormalForm_Traits(it: grammar_engines::NormalForm) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Occurrence_Fields(p0: u32) -> grammar_engines::Occurrence { grammar_engines::Occurrence { 0: p0 } }
fn engines_Occurrence_index(p0: grammar_engines::Occurrence) -> usize { grammar_engines::Occurrence::index(p0) }
fn engines_Occurrence_Traits(it: grammar_engines::Occurrence) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Outcome_Fields(p0: grammar_engines::Verdict, p1: Option<grammar_engines::Engine>, p2: grammar_engines::Chart) -> grammar_engines::Outcome { grammar_engines::Outcome { verdict: p0, engine: p1, chart: p2 } }
fn engines_Outcome_Traits(it: grammar_engines::Outcome) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Page_Fields(_it: grammar_engines::Page) { let _: &grammar_engines::PageTitle = &_it.title; let _: &Vec<grammar_engines::Symbol> = &_it.base; let _: &Vec<grammar_engines::Item> = &_it.used; }
fn engines_Page_cell<'s>(p0: &'s grammar_engines::Page, p1: usize, p2: usize) -> Vec<grammar_engines::Symbol> { grammar_engines::Page::cell(p0, p1, p2) }
fn engines_Page_Traits(it: grammar_engines::Page) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_PageTitle_Variants(it: grammar_engines::PageTitle) { match it {
    grammar_engines::PageTitle::Word => { }
    grammar_engines::PageTitle::Component { 0: p0 } => { let _: usize = p0; }
    grammar_engines::PageTitle::Version { number: p0, reduced: p1 } => { let _: usize = p0; let _: Option<grammar_engines::RuleId> = p1; }
    grammar_engines::PageTitle::Generation { number: p0, table: p1 } => { let _: usize = p0; let _: Option<usize> = p1; }
} }
fn engines_PageTitle_Traits(it: grammar_engines::PageTitle) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: fn(grammar_engines::Phrase) -> Vec<grammar_engines::Term> = |same| same;
fn engines_Production_Fields(p0: Vec<grammar_engines::Symbol>, p1: Vec<grammar_engines::Symbol>) -> grammar_engines::Production { grammar_engines::Production { left: p0, right: p1 } }
fn engines_Production_Traits(it: grammar_engines::Production) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Proof_Variants(it: grammar_engines::Proof) { match it {
    grammar_engines::Proof::NoTerminal { position: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::EmptyLanguage => { }
    grammar_engines::Proof::LongestPrefix { length: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::Neighbours { position: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::BareRules => { }
    grammar_engines::Proof::ChartsRepeat { charts: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::Counts { 0: p0 } => { let _: grammar_engines::Invariant = p0; }
    grammar_engines::Proof::Stuck { position: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::CallCount { rule: p0, index: p1, count: p2, bound: p3 } => { let _: grammar_engines::RuleId = p0; let _: usize = p1; let _: usize = p2; let _: usize = p3; }
    grammar_engines::Proof::CallCounts => { }
    grammar_engines::Proof::OutOfStep => { }
    grammar_engines::Proof::NoNetLabel { labels: p0 } => { let _: usize = p0; }
    grammar_engines::Proof::Saturated => { }
    grammar_engines::Proof::Searched { forms: p0 } => { let _: usize = p0; }
} }
fn engines_Proof_Traits(it: grammar_engines::Proof) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Relation_Variants(it: grammar_engines::Relation) { match it {
    grammar_engines::Relation::Equal => { }
    grammar_engines::Relation::AtLeast => { }
    grammar_engines::Relation::Congruent { 0: p0 } => { let _: i64 = p0; }
} }
fn engines_Relation_allows(p0: grammar_engines::Relation, p1: i128) -> bool { grammar_engines::Relation::allows(p0, p1) }
fn engines_Relation_Traits(it: grammar_engines::Relation) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Rewrite_Fields(p0: grammar_engines::RuleId, p1: u32, p2: grammar_engines::Occurrence) -> grammar_engines::Rewrite { grammar_engines::Rewrite { rule: p0, part: p1, at: p2 } }
fn engines_Rewrite_Traits(it: grammar_engines::Rewrite) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Role_Variants(it: grammar_engines::Role) { match it {
    grammar_engines::Role::Terminal => { }
    grammar_engines::Role::Nonterminal => { }
    grammar_engines::Role::Marker => { }
} }
fn engines_Role_Traits(it: grammar_engines::Role) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Rule_Fields(p0: Vec<grammar_engines::Production>, p1: usize, p2: Vec<grammar_engines::Symbol>, p3: Vec<grammar_engines::Symbol>, p4: Vec<grammar_engines::Call>) -> grammar_engines::Rule { grammar_engines::Rule { parts: p0, group: p1, before: p2, after: p3, calls: p4 } }
fn engines_Rule_new(p0: Vec<grammar_engines::Symbol>, p1: Vec<grammar_engines::Symbol>) -> grammar_engines::Rule { grammar_engines::Rule::new(p0, p1) }
fn engines_Rule_left<'s>(p0: &'s grammar_engines::Rule) -> &'s [grammar_engines::Symbol] { grammar_engines::Rule::left(p0) }
fn engines_Rule_right<'s>(p0: &'s grammar_engines::Rule) -> &'s [grammar_engines::Symbol] { grammar_engines::Rule::right(p0) }
fn engines_Rule_has_context<'s>(p0: &'s grammar_engines::Rule) -> bool { grammar_engines::Rule::has_context(p0) }
fn engines_Rule_contracts<'s>(p0: &'s grammar_engines::Rule) -> bool { grammar_engines::Rule::contracts(p0) }
fn engines_Rule_Traits(it: grammar_engines::Rule) -> impl Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_RuleId_Fields(p0: u32) -> grammar_engines::RuleId { grammar_engines::RuleId { 0: p0 } }
fn engines_RuleId_index(p0: grammar_engines::RuleId) -> usize { grammar_engines::RuleId::index(p0) }
fn engines_RuleId_Traits(it: grammar_engines::RuleId) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Symbol_Fields(p0: u32) -> grammar_engines::Symbol { grammar_engines::Symbol { 0: p0 } }
fn engines_Symbol_index(p0: grammar_engines::Symbol) -> usize { grammar_engines::Symbol::index(p0) }
fn engines_Symbol_Traits(it: grammar_engines::Symbol) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Sync_Variants(it: grammar_engines::Sync) { match it {
    grammar_engines::Sync::Nonterminals { 0: p0 } => { let _: Vec<grammar_engines::Symbol> = p0; }
    grammar_engines::Sync::Rules { 0: p0 } => { let _: Vec<Vec<grammar_engines::RuleId>> = p0; }
} }
fn engines_Sync_Traits(it: grammar_engines::Sync) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_System_Variants(it: grammar_engines::System) { match it {
    grammar_engines::System::Sequential { start: p0, class: p1 } => { let _: grammar_engines::Symbol = p0; let _: grammar_engines::Class = p1; }
    grammar_engines::System::Scattered { start: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::System::Matrix { start: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::System::Parallel { 0: p0 } => { let _: grammar_engines::LSystem = p0; }
    grammar_engines::System::Multigenerative { 0: p0 } => { let _: grammar_engines::MultiSystem = p0; }
    grammar_engines::System::Cooperating { 0: p0 } => { let _: grammar_engines::CdSystem = p0; }
    grammar_engines::System::Controlled { starts: p0 } => { let _: Vec<grammar_engines::Symbol> = p0; }
} }
fn engines_System_Traits(it: grammar_engines::System) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_SystemBreach_Variants(it: grammar_engines::SystemBreach) { match it {
    grammar_engines::SystemBreach::Axiom => { }
    grammar_engines::SystemBreach::Tables => { }
    grammar_engines::SystemBreach::ImpliedRules { 0: p0 } => { let _: Vec<grammar_engines::Symbol> = p0; }
} }
fn engines_SystemBreach_Traits(it: grammar_engines::SystemBreach) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Table_Fields(p0: grammar_engines::Phrase, p1: Vec<grammar_engines::Phrase>, p2: Vec<Vec<grammar_engines::Phrase>>, p3: usize) -> grammar_engines::Table { grammar_engines::Table { title: p0, header: p1, rows: p2, omitted: p3 } }
fn engines_Table_Traits(it: grammar_engines::Table) -> impl Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_TableTooLarge_Fields() -> grammar_engines::TableTooLarge { grammar_engines::TableTooLarge {  } }
fn engines_TableTooLarge_Traits(it: grammar_engines::TableTooLarge) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Term_Variants(it: grammar_engines::Term) { match it {
    grammar_engines::Term::Symbol { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::Term::Rule { 0: p0 } => { let _: grammar_engines::RuleId = p0; }
    grammar_engines::Term::Group { 0: p0 } => { let _: usize = p0; }
    grammar_engines::Term::Number { 0: p0 } => { let _: usize = p0; }
    grammar_engines::Term::Fixed { 0: p0 } => { let _: &'static str = p0; }
} }
fn engines_Term_Traits(it: grammar_engines::Term) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Unmatched_Variants(it: grammar_engines::Unmatched) { match it {
    grammar_engines::Unmatched::Keep => { }
    grammar_engines::Unmatched::Block => { }
} }
fn engines_Unmatched_Traits(it: grammar_engines::Unmatched) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Verdict_Variants(it: grammar_engines::Verdict) { match it {
    grammar_engines::Verdict::Accepted { 0: p0 } => { let _: grammar_engines::Derivation = p0; }
    grammar_engines::Verdict::Rejected { 0: p0 } => { let _: grammar_engines::Proof = p0; }
    grammar_engines::Verdict::Unknown { 0: p0 } => { let _: grammar_engines::Doubt = p0; }
} }
fn engines_Verdict_Traits(it: grammar_engines::Verdict) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_check(p0: &grammar_engines::Grammar, p1: &grammar_engines::Derivation, p2: &[grammar_engines::Symbol]) -> Result<(), grammar_engines::Fault> { grammar_engines::check(p0, p1, p2) }
fn engines_convert_Converted_Fields(p0: grammar_engines::Grammar, p1: Vec<grammar_engines::convert::Purpose>) -> grammar_engines::convert::Converted { grammar_engines::convert::Converted { grammar: p0, purposes: p1 } }
fn engines_convert_Converted_Traits(it: grammar_engines::convert::Converted) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: usize = grammar_engines::convert::MOST_SYMBOLS;
fn engines_convert_Mended_Fields(p0: grammar_engines::convert::Converted, p1: Vec<Option<grammar_engines::RuleId>>) -> grammar_engines::convert::Mended { grammar_engines::convert::Mended { converted: p0, origins: p1 } }
fn engines_convert_Mended_Traits(it: grammar_engines::convert::Mended) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Purpose_Variants(it: grammar_engines::convert::Purpose) { match it {
    grammar_engines::convert::Purpose::Start => { }
    grammar_engines::convert::Purpose::StandIn { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Purpose::Part { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Purpose::Remainder { whole: p0, corner: p1 } => { let _: grammar_engines::Symbol = p0; let _: grammar_engines::Symbol = p1; }
    grammar_engines::convert::Purpose::Link => { }
    grammar_engines::convert::Purpose::Padding => { }
} }
fn engines_convert_Purpose_Traits(it: grammar_engines::convert::Purpose) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Refusal_Variants(it: grammar_engines::convert::Refusal) { match it {
    grammar_engines::convert::Refusal::Malformed { 0: p0 } => { let _: grammar_engines::Malformed = p0; }
    grammar_engines::convert::Refusal::NotOffered => { }
    grammar_engines::convert::Refusal::NotContextFree { 0: p0 } => { let _: grammar_engines::RuleId = p0; }
    grammar_engines::convert::Refusal::Context { 0: p0 } => { let _: grammar_engines::RuleId = p0; }
    grammar_engines::convert::Refusal::Tables => { }
    grammar_engines::convert::Refusal::Erasing { 0: p0 } => { let _: Option<grammar_engines::RuleId> = p0; }
    grammar_engines::convert::Refusal::TooLarge => { }
    grammar_engines::convert::Refusal::Exhausted { 0: p0 } => { let _: grammar_engines::Exhausted = p0; }
} }
fn engines_convert_Refusal_Traits(it: grammar_engines::convert::Refusal) -> impl Sized + Clone + Copy + Eq + From<grammar_engines::Exhausted> + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_convert(p0: &grammar_engines::Grammar, p1: grammar_engines::NormalForm, p2: &grammar_engines::Budget) -> Result<grammar_engines::convert::Converted, grammar_engines::convert::Refusal> { grammar_engines::convert::convert(p0, p1, p2) }
fn engines_convert_mend(p0: &grammar_engines::Grammar, p1: grammar_engines::NormalForm, p2: impl Fn(grammar_engines::RuleId, usize) -> bool, p3: &grammar_engines::Budget) -> Result<grammar_engines::convert::Mended, grammar_engines::convert::Refusal> { grammar_engines::convert::mend(p0, p1, p2, p3) }
fn engines_explore_Ambiguity_Fields(p0: grammar_engines::explore::Word, p1: [grammar_engines::explore::Tree; 2]) -> grammar_engines::explore::Ambiguity { grammar_engines::explore::Ambiguity { word: p0, trees: p1 } }
fn engines_explore_Ambiguity_Traits(it: grammar_engines::explore::Ambiguity) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_AmbiguitySearch_Fields<'a>(_it: grammar_engines::explore::AmbiguitySearch<'a>) { }
fn engines_explore_AmbiguitySearch_new<'a>(p0: &'a grammar_engines::Grammar, p1: &grammar_engines::Budget) -> Option<grammar_engines::explore::AmbiguitySearch<'a>> { grammar_engines::explore::AmbiguitySearch::new(p0, p1) }
fn engines_explore_AmbiguitySearch_next_length<'a, 's>(p0: &'s mut grammar_engines::explore::AmbiguitySearch<'a>) -> Result<Option<grammar_engines::explore::Ambiguity>, grammar_engines::Exhausted> { grammar_engines::explore::AmbiguitySearch::next_length(p0) }
fn engines_explore_AmbiguitySearch_is_finished<'a, 's>(p0: &'s grammar_engines::explore::AmbiguitySearch<'a>) -> bool { grammar_engines::explore::AmbiguitySearch::is_finished(p0) }
fn engines_explore_AmbiguitySearch_Traits<'a>(it: grammar_engines::explore::AmbiguitySearch<'a>) -> impl Sized + Send + Unpin + std::panic::UnwindSafe { it }
fn engines_explore_Branch_Fields(p0: grammar_engines::Symbol, p1: usize) -> grammar_engines::explore::Branch { grammar_engines::explore::Branch { symbol: p0, depth: p1 } }
fn engines_explore_Branch_Traits(it: grammar_engines::explore::Branch) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Flaws_Fields(p0: Vec<(grammar_engines::RuleId, grammar_engines::explore::Obstacle,)>, p1: Vec<grammar_engines::Symbol>, p2: Option<grammar_engines::Symbol>, p3: Vec<(grammar_engines::RuleId, grammar_engines::RuleId,)>) -> grammar_engines::explore::Flaws { grammar_engines::explore::Flaws { dead_rules: p0, unproductive: p1, hopeless_start: p2, duplicates: p3 } }
fn engines_explore_Flaws_of(p0: &grammar_engines::Grammar) -> grammar_engines::explore::Flaws { grammar_engines::explore::Flaws::of(p0) }
fn engines_explore_Flaws_Traits(it: grammar_engines::explore::Flaws) -> impl Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Lister_Fields<'a>(_it: grammar_engines::explore::Lister<'a>) { }
fn engines_explore_Lister_new<'a>(p0: &'a grammar_engines::Decider, p1: &grammar_engines::Budget) -> grammar_engines::explore::Lister<'a> { grammar_engines::explore::Lister::new(p0, p1) }
fn engines_explore_Lister_next_length<'a, 's>(p0: &'s mut grammar_engines::explore::Lister<'a>) -> Result<Vec<grammar_engines::explore::Word>, grammar_engines::explore::Stop> { grammar_engines::explore::Lister::next_length(p0) }
fn engines_explore_Lister_is_finished<'a, 's>(p0: &'s grammar_engines::explore::Lister<'a>) -> bool { grammar_engines::explore::Lister::is_finished(p0) }
fn engines_explore_Lister_take_strays<'a, 's>(p0: &'s mut grammar_engines::explore::Lister<'a>) -> Vec<grammar_engines::explore::Word> { grammar_engines::explore::Lister::take_strays(p0) }
fn engines_explore_Lister_Traits<'a>(it: grammar_engines::explore::Lister<'a>) -> impl Sized + Unpin { it }
fn engines_explore_Obstacle_Variants(it: grammar_engines::explore::Obstacle) { match it {
    grammar_engines::explore::Obstacle::Absent { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::explore::Obstacle::Apart { 0: p0, 1: p1 } => { let _: grammar_engines::Symbol = p0; let _: grammar_engines::Symbol = p1; }
    grammar_engines::explore::Obstacle::Unsynchronised => { }
} }
fn engines_explore_Obstacle_Traits(it: grammar_engines::explore::Obstacle) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Stop_Variants(it: grammar_engines::explore::Stop) { match it {
    grammar_engines::explore::Stop::Exhausted { 0: p0 } => { let _: grammar_engines::Exhausted = p0; }
    grammar_engines::explore::Stop::Undecided => { }
} }
fn engines_explore_Stop_Traits(it: grammar_engines::explore::Stop) -> impl Sized + Clone + Copy + Eq + From<grammar_engines::Exhausted> + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Tree_Fields(p0: Vec<grammar_engines::explore::Branch>) -> grammar_engines::explore::Tree { grammar_engines::explore::Tree { 0: p0 } }
fn engines_explore_Tree_Traits(it: grammar_engines::explore::Tree) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: fn(grammar_engines::explore::Word) -> Vec<grammar_engines::Symbol> = |same| same;

fn ide_Analysis_Fields(_it: grammar_ide::Analysis) { }
fn ide_Analysis_is_at_form_error<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_syntax::Span) -> bool { grammar_ide::Analysis::is_at_form_error(p0, p1) }
fn ide_Analysis_fix_all<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_engines::Budget) -> Option<grammar_ide::Fix> { grammar_ide::Analysis::fix_all(p0, p1) }
fn ide_Analysis_quick_fixes<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_syntax::Span, p2: &grammar_engines::Budget) -> Vec<grammar_ide::QuickFix> { grammar_ide::Analysis::quick_fixes(p0, p1, p2) }
fn ide_Analysis_new(p0: String) -> grammar_ide::Analysis { grammar_ide::Analysis::new(p0) }
fn ide_Analysis_update<'s>(p0: &'s grammar_ide::Analysis, p1: String) -> grammar_ide::Analysis { grammar_ide::Analysis::update(p0, p1) }
fn ide_Analysis_text<'s>(p0: &'s grammar_ide::Analysis) -> &'s str { grammar_ide::Analysis::text(p0) }
fn ide_Analysis_syntax<'s>(p0: &'s grammar_ide::Analysis) -> &'s grammar_syntax::Syntax { grammar_ide::Analysis::syntax(p0) }
fn ide_Analysis_model<'s>(p0: &'s grammar_ide::Analysis) -> &'s grammar_ide::Model { grammar_ide::Analysis::model(p0) }
fn ide_Analysis_diagnostics<'s>(p0: &'s grammar_ide::Analysis) -> &'s [grammar_ide::Diagnostic] { grammar_ide::Analysis::diagnostics(p0) }
fn ide_Analysis_tests<'s>(p0: &'s grammar_ide::Analysis) -> &'s [grammar_ide::Test] { grammar_ide::Analysis::tests(p0) }
fn ide_Analysis_lines<'s>(p0: &'s grammar_ide::Analysis) -> &'s grammar_ide::LineIndex { grammar_ide::Analysis::lines(p0) }
fn ide_Analysis_has_grammar_of<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Analysis) -> bool { grammar_ide::Analysis::has_grammar_of(p0, p1) }
fn ide_Analysis_is_runnable<'s>(p0: &'s grammar_ide::Analysis) -> bool { grammar_ide::Analysis::is_runnable(p0) }
fn ide_Analysis_converted<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_engines::NormalForm, p2: &grammar_engines::Budget) -> Result<String, grammar_ide::convert::NotConverted> { grammar_ide::Analysis::converted(p0, p1, p2) }
fn ide_Analysis_ambiguity<'s>(p0: &'s grammar_ide::Analysis, p1: usize, p2: &grammar_engines::Budget, p3: impl std::ops::FnMut(usize)) -> Result<grammar_ide::explore::Search<grammar_ide::explore::Ambiguity>, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::ambiguity(p0, p1, p2, p3) }
fn ide_Analysis_compare<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Analysis, p2: usize, p3: &grammar_engines::Budget, p4: impl std::ops::FnMut(usize)) -> Result<grammar_ide::explore::Search<grammar_ide::explore::Difference>, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::compare(p0, p1, p2, p3, p4) }
fn ide_Analysis_words<'s>(p0: &'s grammar_ide::Analysis, p1: usize, p2: &grammar_engines::Budget) -> Result<grammar_ide::explore::Words<'s>, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::words(p0, p1, p2) }
fn ide_Analysis_shortest_words<'s>(p0: &'s grammar_ide::Analysis, p1: usize, p2: &grammar_engines::Budget) -> Result<grammar_ide::explore::ShortestWords, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::shortest_words(p0, p1, p2) }
fn ide_Analysis_preview<'s>(p0: &'s grammar_ide::Analysis) -> Option<&'s grammar_ide::explore::ShortestWords> { grammar_ide::Analysis::preview(p0) }
fn ide_Analysis_prepare_preview<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_engines::Budget) { grammar_ide::Analysis::prepare_preview(p0, p1) }
fn ide_Analysis_formatted<'s>(p0: &'s grammar_ide::Analysis) -> String { grammar_ide::Analysis::formatted(p0) }
fn ide_Analysis_format_edits<'s>(p0: &'s grammar_ide::Analysis) -> Vec<grammar_ide::Edit> { grammar_ide::Analysis::format_edits(p0) }
fn ide_Analysis_hover<'s>(p0: &'s grammar_ide::Analysis, p1: usize) -> Option<grammar_ide::Hover> { grammar_ide::Analysis::hover(p0, p1) }
fn ide_Analysis_foreign_format<'s>(p0: &'s grammar_ide::Analysis) -> Option<&'static str> { grammar_ide::Analysis::foreign_format(p0) }
fn ide_Analysis_refusal<'s>(p0: &'s grammar_ide::Analysis) -> Option<String> { grammar_ide::Analysis::refusal(p0) }
fn ide_Analysis_completions<'s>(p0: &'s grammar_ide::Analysis, p1: usize) -> grammar_ide::navigation::Completions { grammar_ide::Analysis::completions(p0, p1) }
fn ide_Analysis_references<'s>(p0: &'s grammar_ide::Analysis, p1: usize) -> Vec<grammar_ide::navigation::Occurrence> { grammar_ide::Analysis::references(p0, p1) }
fn ide_Analysis_definitions<'s>(p0: &'s grammar_ide::Analysis, p1: usize) -> Vec<grammar_syntax::Span> { grammar_ide::Analysis::definitions(p0, p1) }
fn ide_Analysis_outline<'s>(p0: &'s grammar_ide::Analysis) -> Vec<grammar_ide::navigation::Entry> { grammar_ide::Analysis::outline(p0) }
fn ide_Analysis_folds<'s>(p0: &'s grammar_ide::Analysis) -> Vec<grammar_ide::navigation::Fold> { grammar_ide::Analysis::folds(p0) }
fn ide_Analysis_renamable<'s>(p0: &'s grammar_ide::Analysis, p1: usize) -> Result<grammar_ide::navigation::Renamable, grammar_ide::navigation::NotRenamed> { grammar_ide::Analysis::renamable(p0, p1) }
fn ide_Analysis_rename<'s>(p0: &'s grammar_ide::Analysis, p1: usize, p2: &str) -> Result<Vec<grammar_ide::Edit>, grammar_ide::navigation::NotRenamed> { grammar_ide::Analysis::rename(p0, p1, p2) }
fn ide_Analysis_run<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: Option<grammar_engines::Engine>, p3: &grammar_engines::Budget) -> grammar_ide::Run { grammar_ide::Analysis::run(p0, p1, p2, p3) }
fn ide_Analysis_run_charted<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: Option<grammar_engines::Engine>, p3: &grammar_engines::Budget) -> grammar_ide::Run { grammar_ide::Analysis::run_charted(p0, p1, p2, p3) }
fn ide_Analysis_remembered<'s>(p0: &'s grammar_ide::Analysis, p1: &str) -> Option<std::sync::Arc<grammar_ide::Run>> { grammar_ide::Analysis::remembered(p0, p1) }
fn ide_Analysis_test_failures<'s>(p0: &'s grammar_ide::Analysis) -> impl Iterator<Item = grammar_ide::Diagnostic> { grammar_ide::Analysis::test_failures(p0) }
fn ide_Analysis_remember<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: grammar_ide::Run) -> std::sync::Arc<grammar_ide::Run> { grammar_ide::Analysis::remember(p0, p1, p2) }
fn ide_Analysis_Traits(it: grammar_ide::Analysis) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::Budget as _;
#[allow(unused_imports)] use grammar_ide::Cancel as _;
fn ide_Code_Variants(it: grammar_ide::Code) { match it {
    grammar_ide::Code::Syntax => { }
    grammar_ide::Code::AmbiguousHash => { }
    grammar_ide::Code::AmbiguousSymbols => { }
    grammar_ide::Code::MisplacedEmpty => { }
    grammar_ide::Code::NoStart => { }
    grammar_ide::Code::UnknownDirective => { }
    grammar_ide::Code::InvalidDirective => { }
    grammar_ide::Code::MisplacedDirective => { }
    grammar_ide::Code::MissingDirective => { }
    grammar_ide::Code::MisplacedBoundary => { }
    grammar_ide::Code::InvalidSync => { }
    grammar_ide::Code::UnknownComponent => { }
    grammar_ide::Code::InvalidCall => { }
    grammar_ide::Code::KindLeftSide => { }
    grammar_ide::Code::KindContracting => { }
    grammar_ide::Code::KindParts => { }
    grammar_ide::Code::KindContext => { }
    grammar_ide::Code::KindMatrix => { }
    grammar_ide::Code::FormKind => { }
    grammar_ide::Code::FormLeftSide => { }
    grammar_ide::Code::FormLength => { }
    grammar_ide::Code::FormTerminal => { }
    grammar_ide::Code::FormUnit => { }
    grammar_ide::Code::FormEmpty => { }
    grammar_ide::Code::FormStart => { }
    grammar_ide::Code::FormContext => { }
    grammar_ide::Code::FormParts => { }
    grammar_ide::Code::FormAxiom => { }
    grammar_ide::Code::FormTables => { }
    grammar_ide::Code::FormImpliedRule => { }
    grammar_ide::Code::InvalidTest => { }
    grammar_ide::Code::TestFailed => { }
    grammar_ide::Code::UndefinedNonterminal => { }
    grammar_ide::Code::UnreachableSymbol => { }
    grammar_ide::Code::UnproductiveSymbol => { }
    grammar_ide::Code::DeadRule => { }
    grammar_ide::Code::DuplicateRule => { }
    grammar_ide::Code::EmptyLanguage => { }
    grammar_ide::Code::TerminalLeftSide => { }
    grammar_ide::Code::LlConflict => { }
    grammar_ide::Code::SlrConflict => { }
    grammar_ide::Code::TableTooLarge => { }
    grammar_ide::Code::TrailingPunctuation => { }
    grammar_ide::Code::DoubtfulReading => { }
    grammar_ide::Code::MathItalics => { }
    grammar_ide::Code::EmptyLookalike => { }
    _ => {}
} }
const _: &[grammar_ide::Code] = grammar_ide::Code::ALL;
fn ide_Code_name(p0: grammar_ide::Code) -> &'static str { grammar_ide::Code::name(p0) }
fn ide_Code_severity(p0: grammar_ide::Code) -> grammar_ide::Severity { grammar_ide::Code::severity(p0) }
fn ide_Code_meaning(p0: grammar_ide::Code) -> &'static str { grammar_ide::Code::meaning(p0) }
fn ide_Code_example(p0: grammar_ide::Code) -> &'static str { grammar_ide::Code::example(p0) }
fn ide_Code_is_form_error(p0: grammar_ide::Code) -> bool { grammar_ide::Code::is_form_error(p0) }
fn ide_Code_marks_dead_text(p0: grammar_ide::Code) -> bool { grammar_ide::Code::marks_dead_text(p0) }
fn ide_Code_doubts_reading(p0: grammar_ide::Code) -> bool { grammar_ide::Code::doubts_reading(p0) }
fn ide_Code_stops_tests(p0: grammar_ide::Code) -> bool { grammar_ide::Code::stops_tests(p0) }
fn ide_Code_Traits(it: grammar_ide::Code) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_DecodeError_Variants(it: grammar_ide::DecodeError) { match it {
    grammar_ide::DecodeError::TooLarge => { }
    grammar_ide::DecodeError::Binary => { }
    grammar_ide::DecodeError::BrokenUtf16 => { }
    grammar_ide::DecodeError::MixedEncodings { line: p0 } => { let _: usize = p0; }
    grammar_ide::DecodeError::DoubtfulCodePage { line: p0, letter: p1, code_page: p2 } => { let _: usize = p0; let _: char = p1; let _: &'static str = p2; }
} }
fn ide_DecodeError_Traits(it: grammar_ide::DecodeError) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::Derivation as _;
fn ide_Diagnostic_Fields(p0: grammar_ide::Code, p1: grammar_syntax::Span, p2: String, p3: Vec<String>, p4: Vec<grammar_ide::Fix>) -> grammar_ide::Diagnostic { grammar_ide::Diagnostic { code: p0, span: p1, title: p2, help: p3, fixes: p4 } }
fn ide_Diagnostic_severity<'s>(p0: &'s grammar_ide::Diagnostic) -> grammar_ide::Severity { grammar_ide::Diagnostic::severity(p0) }
fn ide_Diagnostic_message<'s>(p0: &'s grammar_ide::Diagnostic) -> String { grammar_ide::Diagnostic::message(p0) }
fn ide_Diagnostic_Traits(it: grammar_ide::Diagnostic) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Edit_Fields(p0: grammar_syntax::Span, p1: String) -> grammar_ide::Edit { grammar_ide::Edit { span: p0, text: p1 } }
fn ide_Edit_replace(p0: grammar_syntax::Span, p1: impl Into<String>) -> grammar_ide::Edit { grammar_ide::Edit::replace(p0, p1) }
fn ide_Edit_insert(p0: usize, p1: impl Into<String>) -> grammar_ide::Edit { grammar_ide::Edit::insert(p0, p1) }
fn ide_Edit_between(p0: &str, p1: &str) -> grammar_ide::Edit { grammar_ide::Edit::between(p0, p1) }
fn ide_Edit_apply_all(p0: &str, p1: &[grammar_ide::Edit]) -> String { grammar_ide::Edit::apply_all(p0, p1) }
fn ide_Edit_Traits(it: grammar_ide::Edit) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Encoding_Variants(it: grammar_ide::Encoding) { match it {
    grammar_ide::Encoding::Utf8 { mark: p0 } => { let _: bool = p0; }
    grammar_ide::Encoding::Utf16 { big_endian: p0, mark: p1 } => { let _: bool = p0; let _: bool = p1; }
    grammar_ide::Encoding::Windows1252 => { }
} }
fn ide_Encoding_decode(p0: &[u8]) -> Result<(String, grammar_ide::Encoding,), grammar_ide::DecodeError> { grammar_ide::Encoding::decode(p0) }
fn ide_Encoding_encode(p0: grammar_ide::Encoding, p1: &str) -> Option<Vec<u8>> { grammar_ide::Encoding::encode(p0, p1) }
fn ide_Encoding_Traits(it: grammar_ide::Encoding) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::Engine as _;
#[allow(unused_imports)] use grammar_ide::Exhausted as _;
fn ide_Expectation_Variants(it: grammar_ide::Expectation) { match it {
    grammar_ide::Expectation::Accept => { }
    grammar_ide::Expectation::Reject => { }
} }
fn ide_Expectation_Traits(it: grammar_ide::Expectation) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Fix_Fields(p0: String, p1: Vec<grammar_ide::Edit>) -> grammar_ide::Fix { grammar_ide::Fix { title: p0, edits: p1 } }
fn ide_Fix_Traits(it: grammar_ide::Fix) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Group_Fields(p0: String, p1: Option<grammar_syntax::Span>) -> grammar_ide::Group { grammar_ide::Group { name: p0, span: p1 } }
fn ide_Group_Traits(it: grammar_ide::Group) -> impl Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Hover_Fields(p0: grammar_syntax::Span, p1: String) -> grammar_ide::Hover { grammar_ide::Hover { span: p0, markdown: p1 } }
fn ide_Hover_Traits(it: grammar_ide::Hover) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Kind_Variants(it: grammar_ide::Kind) { match it {
    grammar_ide::Kind::ContextFree => { }
    grammar_ide::Kind::ContextSensitive => { }
    grammar_ide::Kind::Unrestricted => { }
    grammar_ide::Kind::Scattered => { }
    grammar_ide::Kind::Matrix => { }
    grammar_ide::Kind::LSystem => { }
    grammar_ide::Kind::ExtendedLSystem => { }
    grammar_ide::Kind::Multigenerative => { }
    grammar_ide::Kind::Cd => { }
    grammar_ide::Kind::Controlled => { }
} }
fn ide_Kind_name(p0: grammar_ide::Kind) -> &'static str { grammar_ide::Kind::name(p0) }
fn ide_Kind_described(p0: grammar_ide::Kind) -> &'static str { grammar_ide::Kind::described(p0) }
fn ide_Kind_Traits(it: grammar_ide::Kind) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_LineIndex_Fields(_it: grammar_ide::LineIndex) { }
fn ide_LineIndex_new(p0: &str) -> grammar_ide::LineIndex { grammar_ide::LineIndex::new(p0) }
fn ide_LineIndex_line_of<'s>(p0: &'s grammar_ide::LineIndex, p1: usize) -> usize { grammar_ide::LineIndex::line_of(p0, p1) }
fn ide_LineIndex_span_of<'s>(p0: &'s grammar_ide::LineIndex, p1: usize) -> Option<grammar_syntax::Span> { grammar_ide::LineIndex::span_of(p0, p1) }
fn ide_LineIndex_locate<'s>(p0: &'s grammar_ide::LineIndex, p1: &str, p2: usize) -> (usize, grammar_ide::Width,) { grammar_ide::LineIndex::locate(p0, p1, p2) }
fn ide_LineIndex_Traits(it: grammar_ide::LineIndex) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::MOST_BYTES as _;
fn ide_Mention_Fields(p0: grammar_syntax::Span, p1: grammar_engines::Symbol, p2: grammar_ide::Usage) -> grammar_ide::Mention { grammar_ide::Mention { span: p0, symbol: p1, usage: p2 } }
fn ide_Mention_Traits(it: grammar_ide::Mention) -> impl Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Model_Fields(_it: grammar_ide::Model) { let _: &grammar_engines::Grammar = &_it.grammar; let _: &grammar_ide::Names = &_it.names; let _: &grammar_ide::Kind = &_it.kind; let _: &Option<(grammar_engines::NormalForm, grammar_syntax::Span,)> = &_it.form; let _: &grammar_ide::Notation = &_it.notation; let _: &Vec<grammar_ide::Group> = &_it.groups; let _: &Vec<grammar_ide::RuleSource> = &_it.sources; let _: &Vec<grammar_ide::Mention> = &_it.mentions; }
fn ide_Model_word_text<'s>(p0: &'s grammar_ide::Model, p1: &[grammar_engines::Symbol]) -> String { grammar_ide::Model::word_text(p0, p1) }
fn ide_Model_word_length<'s>(p0: &'s grammar_ide::Model, p1: &[grammar_engines::Symbol]) -> usize { grammar_ide::Model::word_length(p0, p1) }
fn ide_Model_source<'s>(p0: &'s grammar_ide::Model, p1: grammar_engines::RuleId) -> &'s grammar_ide::RuleSource { grammar_ide::Model::source(p0, p1) }
fn ide_Model_mention_at<'s>(p0: &'s grammar_ide::Model, p1: usize) -> Option<&'s grammar_ide::Mention> { grammar_ide::Model::mention_at(p0, p1) }
fn ide_Model_separator<'s>(p0: &'s grammar_ide::Model) -> Option<grammar_engines::Symbol> { grammar_ide::Model::separator(p0) }
fn ide_Model_form_text<'s>(p0: &'s grammar_ide::Model, p1: &[grammar_engines::Symbol], p2: usize) -> String { grammar_ide::Model::form_text(p0, p1, p2) }
fn ide_Model_rule_text<'s>(p0: &'s grammar_ide::Model, p1: grammar_engines::RuleId) -> String { grammar_ide::Model::rule_text(p0, p1) }
fn ide_Model_Traits(it: grammar_ide::Model) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Names_Fields(_it: grammar_ide::Names) { }
fn ide_Names_name<'s>(p0: &'s grammar_ide::Names, p1: grammar_engines::Symbol) -> &'s str { grammar_ide::Names::name(p0, p1) }
fn ide_Names_spell<'s>(p0: &'s grammar_ide::Names, p1: grammar_engines::Symbol) -> std::borrow::Cow<'s, str> { grammar_ide::Names::spell(p0, p1) }
fn ide_Names_spell_all<'s>(p0: &'s grammar_ide::Names, p1: &[grammar_engines::Symbol]) -> String { grammar_ide::Names::spell_all(p0, p1) }
fn ide_Names_spell_some<'s>(p0: &'s grammar_ide::Names, p1: &[grammar_engines::Symbol], p2: usize) -> String { grammar_ide::Names::spell_some(p0, p1, p2) }
fn ide_Names_Traits(it: grammar_ide::Names) -> impl Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Notation_Variants(it: grammar_ide::Notation) { match it {
    grammar_ide::Notation::Letters => { }
    grammar_ide::Notation::Words => { }
} }
fn ide_Notation_Traits(it: grammar_ide::Notation) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_PartSource_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Span) -> grammar_ide::PartSource { grammar_ide::PartSource { left: p0, right: p1 } }
fn ide_PartSource_Traits(it: grammar_ide::PartSource) -> impl Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_QuickFix_Fields(p0: grammar_ide::Fix, p1: Option<grammar_ide::Diagnostic>, p2: bool) -> grammar_ide::QuickFix { grammar_ide::QuickFix { fix: p0, diagnostic: p1, is_safe: p2 } }
fn ide_QuickFix_Traits(it: grammar_ide::QuickFix) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_RuleSource_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Span, p2: grammar_syntax::Span, p3: Option<String>, p4: Vec<grammar_ide::PartSource>) -> grammar_ide::RuleSource { grammar_ide::RuleSource { span: p0, lines: p1, left: p2, label: p3, parts: p4 } }
fn ide_RuleSource_Traits(it: grammar_ide::RuleSource) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Run_Fields(_it: grammar_ide::Run) { let _: &Option<grammar_engines::Engine> = &_it.engine; let _: &String = &_it.reason; let _: &std::time::Duration = &_it.elapsed; let _: &Option<grammar_engines::Exhausted> = &_it.exhausted; let _: &Option<Vec<grammar_engines::Symbol>> = &_it.word; let _: &Option<grammar_engines::Derivation> = &_it.derivation; let _: &grammar_engines::Chart = &_it.chart; }
fn ide_Run_verdict<'s>(p0: &'s grammar_ide::Run) -> grammar_ide::VerdictKind { grammar_ide::Run::verdict(p0) }
fn ide_Run_into_summary(p0: grammar_ide::Run) -> grammar_ide::Run { grammar_ide::Run::into_summary(p0) }
fn ide_Run_engine_name<'s>(p0: &'s grammar_ide::Run) -> &'static str { grammar_ide::Run::engine_name(p0) }
fn ide_Run_effort<'s>(p0: &'s grammar_ide::Run) -> String { grammar_ide::Run::effort(p0) }
fn ide_Run_reason_sentence<'s>(p0: &'s grammar_ide::Run) -> String { grammar_ide::Run::reason_sentence(p0) }
fn ide_Run_Traits(it: grammar_ide::Run) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Severity_Variants(it: grammar_ide::Severity) { match it {
    grammar_ide::Severity::Error => { }
    grammar_ide::Severity::Warning => { }
    grammar_ide::Severity::Info => { }
    grammar_ide::Severity::Hint => { }
} }
fn ide_Severity_name(p0: grammar_ide::Severity) -> &'static str { grammar_ide::Severity::name(p0) }
fn ide_Severity_Traits(it: grammar_ide::Severity) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::Span as _;
#[allow(unused_imports)] use grammar_ide::Symbol as _;
fn ide_Test_Fields(p0: grammar_syntax::Span, p1: grammar_syntax::Span, p2: grammar_syntax::Span, p3: String, p4: Option<grammar_ide::Expectation>) -> grammar_ide::Test { grammar_ide::Test { span: p0, keyword: p1, word_span: p2, word: p3, expected: p4 } }
fn ide_Test_shown_word<'s>(p0: &'s grammar_ide::Test, p1: usize) -> String { grammar_ide::Test::shown_word(p0, p1) }
fn ide_Test_is_failed_by<'s>(p0: &'s grammar_ide::Test, p1: &grammar_ide::Run) -> bool { grammar_ide::Test::is_failed_by(p0, p1) }
fn ide_Test_failure<'s>(p0: &'s grammar_ide::Test, p1: &grammar_ide::Run) -> Option<grammar_ide::Diagnostic> { grammar_ide::Test::failure(p0, p1) }
fn ide_Test_Traits(it: grammar_ide::Test) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Usage_Variants(it: grammar_ide::Usage) { match it {
    grammar_ide::Usage::Left => { }
    grammar_ide::Usage::Right => { }
    grammar_ide::Usage::Context => { }
    grammar_ide::Usage::Directive => { }
    grammar_ide::Usage::Declaration => { }
} }
fn ide_Usage_Traits(it: grammar_ide::Usage) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_VerdictKind_Variants(it: grammar_ide::VerdictKind) { match it {
    grammar_ide::VerdictKind::Accepted => { }
    grammar_ide::VerdictKind::Rejected => { }
    grammar_ide::VerdictKind::Unknown => { }
} }
fn ide_VerdictKind_name(p0: grammar_ide::VerdictKind) -> &'static str { grammar_ide::VerdictKind::name(p0) }
fn ide_VerdictKind_Traits(it: grammar_ide::VerdictKind) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Width_Fields(p0: usize, p1: usize, p2: usize) -> grammar_ide::Width { grammar_ide::Width { bytes: p0, utf16: p1, characters: p2 } }
fn ide_Width_Traits(it: grammar_ide::Width) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
#[allow(unused_imports)] use grammar_ide::convert::NormalForm as _;
fn ide_convert_NotConverted_Fields(p0: String) -> grammar_ide::convert::NotConverted { grammar_ide::convert::NotConverted { 0: p0 } }
fn ide_convert_NotConverted_Traits(it: grammar_ide::convert::NotConverted) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Ambiguity_Fields(p0: String, p1: usize, p2: [grammar_ide::explore::ParseTree; 2]) -> grammar_ide::explore::Ambiguity { grammar_ide::explore::Ambiguity { word: p0, length: p1, trees: p2 } }
fn ide_explore_Ambiguity_Traits(it: grammar_ide::explore::Ambiguity) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Coverage_Variants(it: grammar_ide::explore::Coverage) { match it {
    grammar_ide::explore::Coverage::Everything => { }
    grammar_ide::explore::Coverage::UpTo { 0: p0 } => { let _: usize = p0; }
    grammar_ide::explore::Coverage::Stopped { length: p0, reason: p1 } => { let _: usize = p0; let _: String = p1; }
} }
fn ide_explore_Coverage_shortfall<'s>(p0: &'s grammar_ide::explore::Coverage) -> Option<String> { grammar_ide::explore::Coverage::shortfall(p0) }
fn ide_explore_Coverage_Traits(it: grammar_ide::explore::Coverage) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Difference_Fields(p0: String, p1: usize, p2: bool, p3: Option<String>) -> grammar_ide::explore::Difference { grammar_ide::explore::Difference { word: p0, length: p1, is_in_first: p2, foreign: p3 } }
fn ide_explore_Difference_Traits(it: grammar_ide::explore::Difference) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_ParseTree_Fields(p0: Vec<(usize, String,)>) -> grammar_ide::explore::ParseTree { grammar_ide::explore::ParseTree { 0: p0 } }
fn ide_explore_ParseTree_bracketed<'s>(p0: &'s grammar_ide::explore::ParseTree) -> String { grammar_ide::explore::ParseTree::bracketed(p0) }
fn ide_explore_ParseTree_outline<'s>(p0: &'s grammar_ide::explore::ParseTree) -> String { grammar_ide::explore::ParseTree::outline(p0) }
fn ide_explore_ParseTree_Traits(it: grammar_ide::explore::ParseTree) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Search_Variants(it: grammar_ide::explore::Search<u8>) { match it {
    grammar_ide::explore::Search::Found { 0: p0 } => { let _: u8 = p0; }
    grammar_ide::explore::Search::NotFound { 0: p0 } => { let _: grammar_ide::explore::Coverage = p0; }
} }
fn ide_explore_Search_Traits(it: grammar_ide::explore::Search<u8>) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_ShortestWords_Fields(p0: Vec<String>, p1: bool, p2: Option<String>) -> grammar_ide::explore::ShortestWords { grammar_ide::explore::ShortestWords { words: p0, is_whole_language: p1, shortfall: p2 } }
fn ide_explore_ShortestWords_headline<'s>(p0: &'s grammar_ide::explore::ShortestWords) -> String { grammar_ide::explore::ShortestWords::headline(p0) }
fn ide_explore_ShortestWords_summary<'s>(p0: &'s grammar_ide::explore::ShortestWords) -> String { grammar_ide::explore::ShortestWords::summary(p0) }
fn ide_explore_ShortestWords_Traits(it: grammar_ide::explore::ShortestWords) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Unexplorable_Fields(p0: String) -> grammar_ide::explore::Unexplorable { grammar_ide::explore::Unexplorable { 0: p0 } }
fn ide_explore_Unexplorable_Traits(it: grammar_ide::explore::Unexplorable) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Words_Fields<'a>(_it: grammar_ide::explore::Words<'a>) { }
fn ide_explore_Words_coverage<'o, 's>(p0: &'s grammar_ide::explore::Words<'o>) -> grammar_ide::explore::Coverage { grammar_ide::explore::Words::coverage(p0) }
fn ide_explore_Words_take_strays<'o, 's>(p0: &'s mut grammar_ide::explore::Words<'o>) -> Vec<grammar_engines::explore::Word> { grammar_ide::explore::Words::take_strays(p0) }
fn ide_explore_Words_Traits<'a>(it: grammar_ide::explore::Words<'a>) -> impl Sized + Iterator<Item = Vec<Vec<grammar_engines::Symbol>>> + Unpin { it }
fn ide_import_Imported_Fields(p0: String, p1: Vec<grammar_ide::import::Remark>) -> grammar_ide::import::Imported { grammar_ide::import::Imported { text: p0, warnings: p1 } }
fn ide_import_Imported_Traits(it: grammar_ide::import::Imported) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_import_Remark_Fields(p0: Option<usize>, p1: String) -> grammar_ide::import::Remark { grammar_ide::import::Remark { line: p0, text: p1 } }
fn ide_import_Remark_Traits(it: grammar_ide::import::Remark) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_import_import(p0: &str) -> Result<grammar_ide::import::Imported, grammar_ide::import::Remark> { grammar_ide::import::import(p0) }
fn ide_navigation_Completion_Fields(p0: String, p1: grammar_ide::navigation::CompletionKind, p2: String) -> grammar_ide::navigation::Completion { grammar_ide::navigation::Completion { text: p0, kind: p1, detail: p2 } }
fn ide_navigation_Completion_Traits(it: grammar_ide::navigation::Completion) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_CompletionKind_Variants(it: grammar_ide::navigation::CompletionKind) { match it {
    grammar_ide::navigation::CompletionKind::Nonterminal => { }
    grammar_ide::navigation::CompletionKind::Terminal => { }
    grammar_ide::navigation::CompletionKind::Label => { }
    grammar_ide::navigation::CompletionKind::Keyword => { }
    grammar_ide::navigation::CompletionKind::Argument => { }
} }
fn ide_navigation_CompletionKind_Traits(it: grammar_ide::navigation::CompletionKind) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_Completions_Fields(p0: grammar_syntax::Span, p1: Vec<grammar_ide::navigation::Completion>) -> grammar_ide::navigation::Completions { grammar_ide::navigation::Completions { span: p0, items: p1 } }
fn ide_navigation_Completions_Traits(it: grammar_ide::navigation::Completions) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_Entry_Fields(p0: String, p1: String, p2: grammar_ide::navigation::EntryKind, p3: grammar_syntax::Span, p4: grammar_syntax::Span, p5: Vec<grammar_ide::navigation::Entry>) -> grammar_ide::navigation::Entry { grammar_ide::navigation::Entry { name: p0, detail: p1, kind: p2, span: p3, head: p4, children: p5 } }
fn ide_navigation_Entry_Traits(it: grammar_ide::navigation::Entry) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_EntryKind_Variants(it: grammar_ide::navigation::EntryKind) { match it {
    grammar_ide::navigation::EntryKind::Section => { }
    grammar_ide::navigation::EntryKind::Rule => { }
    grammar_ide::navigation::EntryKind::Test => { }
} }
fn ide_navigation_EntryKind_Traits(it: grammar_ide::navigation::EntryKind) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_Fold_Fields(p0: usize, p1: usize, p2: bool) -> grammar_ide::navigation::Fold { grammar_ide::navigation::Fold { first: p0, last: p1, is_comment: p2 } }
fn ide_navigation_Fold_Traits(it: grammar_ide::navigation::Fold) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_NotRenamed_Fields(p0: String) -> grammar_ide::navigation::NotRenamed { grammar_ide::navigation::NotRenamed { 0: p0 } }
fn ide_navigation_NotRenamed_Traits(it: grammar_ide::navigation::NotRenamed) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_Occurrence_Fields(p0: grammar_syntax::Span, p1: bool) -> grammar_ide::navigation::Occurrence { grammar_ide::navigation::Occurrence { span: p0, is_definition: p1 } }
fn ide_navigation_Occurrence_Traits(it: grammar_ide::navigation::Occurrence) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_navigation_Renamable_Fields(p0: grammar_syntax::Span, p1: String) -> grammar_ide::navigation::Renamable { grammar_ide::navigation::Renamable { span: p0, name: p1 } }
fn ide_navigation_Renamable_Traits(it: grammar_ide::navigation::Renamable) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_phrase_abridged(p0: &str, p1: usize) -> String { grammar_ide::phrase::abridged(p0, p1) }
fn ide_phrase_count(p0: usize, p1: &str) -> String { grammar_ide::phrase::count(p0, p1) }
fn ide_phrase_shown_word(p0: &str, p1: usize) -> String { grammar_ide::phrase::shown_word(p0, p1) }
fn ide_views_Cell_Variants(it: grammar_ide::views::Cell) { match it {
    grammar_ide::views::Cell::Symbol { symbol: p0, produced: p1, rewritten: p2 } => { let _: grammar_engines::Symbol = p0; let _: bool = p1; let _: bool = p2; }
    grammar_ide::views::Cell::Gap { 0: p0 } => { let _: usize = p0; }
} }
fn ide_views_Cell_Traits(it: grammar_ide::views::Cell) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_ChartView_Fields(p0: Option<String>, p1: Vec<grammar_ide::views::Sheet>) -> grammar_ide::views::ChartView { grammar_ide::views::ChartView { note: p0, pages: p1 } }
fn ide_views_ChartView_text<'s>(p0: &'s grammar_ide::views::ChartView, p1: impl Fn(&str) -> String) -> String { grammar_ide::views::ChartView::text(p0, p1) }
fn ide_views_ChartView_new(p0: &grammar_ide::Model, p1: &grammar_engines::Chart) -> grammar_ide::views::ChartView { grammar_ide::views::ChartView::new(p0, p1) }
fn ide_views_ChartView_Traits(it: grammar_ide::views::ChartView) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Highlight_Variants(it: grammar_ide::views::Highlight) { match it {
    grammar_ide::views::Highlight::Nonterminal => { }
    grammar_ide::views::Highlight::Terminal => { }
    grammar_ide::views::Highlight::Keyword => { }
    grammar_ide::views::Highlight::Operator => { }
    grammar_ide::views::Highlight::Comment => { }
    grammar_ide::views::Highlight::Label => { }
    grammar_ide::views::Highlight::Argument => { }
} }
fn ide_views_Highlight_Traits(it: grammar_ide::views::Highlight) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: usize = grammar_ide::views::MOST_STEPS;
fn ide_views_Picture_Fields(_it: grammar_ide::views::Picture) { }
fn ide_views_Picture_write<'s>(p0: &'s grammar_ide::views::Picture, p1: grammar_ide::views::PictureFormat) -> String { grammar_ide::views::Picture::write(p0, p1) }
fn ide_views_Picture_of_derivation(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: usize) -> Option<grammar_ide::views::Picture> { grammar_ide::views::Picture::of_derivation(p0, p1, p2) }
fn ide_views_Picture_of_chart(p0: &grammar_ide::Model, p1: &grammar_ide::Run) -> grammar_ide::views::Picture { grammar_ide::views::Picture::of_chart(p0, p1) }
fn ide_views_Picture_of_run(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: bool, p3: usize) -> grammar_ide::views::Picture { grammar_ide::views::Picture::of_run(p0, p1, p2, p3) }
fn ide_views_Picture_Traits(it: grammar_ide::views::Picture) -> impl Sized + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_PictureFormat_Variants(it: grammar_ide::views::PictureFormat) { match it {
    grammar_ide::views::PictureFormat::Svg => { }
    grammar_ide::views::PictureFormat::Dot => { }
    grammar_ide::views::PictureFormat::Latex => { }
} }
fn ide_views_PictureFormat_Traits(it: grammar_ide::views::PictureFormat) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::de::DeserializeOwned + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Sheet_Fields(_it: grammar_ide::views::Sheet) { let _: &String = &_it.title; }
fn ide_views_Sheet_picture<'s>(p0: &'s grammar_ide::views::Sheet) -> grammar_ide::views::Picture { grammar_ide::views::Sheet::picture(p0) }
fn ide_views_Sheet_Traits(it: grammar_ide::views::Sheet) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Step_Fields(p0: usize, p1: Vec<grammar_ide::views::Cell>, p2: Vec<grammar_engines::RuleId>) -> grammar_ide::views::Step { grammar_ide::views::Step { number: p0, cells: p1, rules: p2 } }
fn ide_views_Step_pieces<'s>(p0: &'s grammar_ide::views::Step, p1: &grammar_ide::Model) -> Vec<(String, Option<grammar_ide::views::Cell>,)> { grammar_ide::views::Step::pieces(p0, p1) }
fn ide_views_Step_rules_text<'s>(p0: &'s grammar_ide::views::Step, p1: &grammar_ide::Model) -> String { grammar_ide::views::Step::rules_text(p0, p1) }
fn ide_views_Step_Traits(it: grammar_ide::views::Step) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Steps_Fields(p0: Vec<grammar_ide::views::Step>, p1: usize) -> grammar_ide::views::Steps { grammar_ide::views::Steps { shown: p0, total: p1 } }
fn ide_views_Steps_new(p0: &grammar_ide::Model, p1: &grammar_engines::Derivation, p2: usize) -> grammar_ide::views::Steps { grammar_ide::views::Steps::new(p0, p1, p2) }
fn ide_views_Steps_text<'s>(p0: &'s grammar_ide::views::Steps, p1: &grammar_ide::Model, p2: impl Fn(&str) -> String) -> String { grammar_ide::views::Steps::text(p0, p1, p2) }
fn ide_views_Steps_folded_before<'s>(p0: &'s grammar_ide::views::Steps, p1: usize) -> Option<usize> { grammar_ide::views::Steps::folded_before(p0, p1) }
fn ide_views_Steps_Traits(it: grammar_ide::views::Steps) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_highlights(p0: &grammar_ide::Analysis) -> Vec<(grammar_syntax::Span, grammar_ide::views::Highlight,)> { grammar_ide::views::highlights(p0) }
