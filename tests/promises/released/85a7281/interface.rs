// Written by `scripts/check-promises --record`. Mend the library, never this file.


fn engines_Attempt_Fields(_it: grammar_engines::Attempt) { let _: &grammar_engines::Engine = &_it.engine; let _: &bool = &_it.is_mirrored; let _: &std::time::Duration = &_it.time; let _: &u64 = &_it.work; let _: &grammar_engines::Ending = &_it.ending; }
fn engines_Attempt_Traits(it: grammar_engines::Attempt) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Chart_links<'s>(p0: &'s grammar_engines::Chart) -> &'s [grammar_engines::Link] { grammar_engines::Chart::links(p0) }
fn engines_Charts_Fields<'a>(_it: grammar_engines::Charts<'a>) { }
fn engines_Charts_new<'a>(p0: &'a grammar_engines::Grammar, p1: &grammar_engines::Budget) -> grammar_engines::Charts<'a> { grammar_engines::Charts::new(p0, p1) }
fn engines_Charts_of_form<'a, 's>(p0: &'s grammar_engines::Charts<'a>, p1: grammar_engines::PageTitle, p2: &[grammar_engines::Symbol]) -> Result<grammar_engines::Page, grammar_engines::Exhausted> { grammar_engines::Charts::of_form(p0, p1, p2) }
fn engines_Charts_of_generation<'a, 's>(p0: &'s grammar_engines::Charts<'a>, p1: &[grammar_engines::Symbol], p2: Option<&grammar_engines::Page>, p3: Option<usize>) -> Result<grammar_engines::Page, grammar_engines::Exhausted> { grammar_engines::Charts::of_generation(p0, p1, p2, p3) }
fn engines_Charts_line_up<'a, 's>(p0: &'s grammar_engines::Charts<'a>, p1: &grammar_engines::Page, p2: &[grammar_engines::Symbol]) -> Option<Vec<grammar_engines::Item>> { grammar_engines::Charts::line_up(p0, p1, p2) }
fn engines_Charts_source<'a, 's>(p0: &'s grammar_engines::Charts<'a>, p1: &grammar_engines::Page, p2: grammar_engines::Item) -> Option<grammar_engines::Source> { grammar_engines::Charts::source(p0, p1, p2) }
fn engines_Charts_source_in<'a, 's>(p0: &'s grammar_engines::Charts<'a>, p1: &grammar_engines::Page, p2: Option<usize>, p3: grammar_engines::Item) -> Option<grammar_engines::Source> { grammar_engines::Charts::source_in(p0, p1, p2, p3) }
fn engines_Charts_Traits<'a>(it: grammar_engines::Charts<'a>) -> impl Sized + Send + Unpin + std::panic::UnwindSafe { it }
fn engines_Decider_decide_with<'s>(p0: &'s grammar_engines::Decider, p1: &[grammar_engines::Symbol], p2: grammar_engines::Strategy, p3: &grammar_engines::Budget) -> grammar_engines::Decision { grammar_engines::Decider::decide_with(p0, p1, p2, p3) }
fn engines_Decision_Fields(_it: grammar_engines::Decision) { let _: &grammar_engines::Outcome = &_it.outcome; let _: &Option<grammar_engines::Detail> = &_it.detail; let _: &bool = &_it.is_checked; let _: &Vec<grammar_engines::Attempt> = &_it.attempts; }
fn engines_Decision_Traits(it: grammar_engines::Decision) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Detail_Variants(it: grammar_engines::Detail) { match it {
    grammar_engines::Detail::FalseCertificate => { }
    grammar_engines::Detail::Disagreement => { }
    grammar_engines::Detail::NoDerivationFound => { }
    grammar_engines::Detail::UnboundedErasing => { }
    grammar_engines::Detail::CappedRuns { cap: p0 } => { let _: usize = p0; }
    grammar_engines::Detail::ImpossibleWindow { window: p0 } => { let _: Vec<Option<grammar_engines::Symbol>> = p0; }
    grammar_engines::Detail::WindowCounts { width: p0 } => { let _: usize = p0; }
    grammar_engines::Detail::PartsOutOfOrder => { }
    grammar_engines::Detail::CountedSignals { rules: p0 } => { let _: usize = p0; }
    _ => {}
} }
fn engines_Detail_Traits(it: grammar_engines::Detail) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Ending_Variants(it: grammar_engines::Ending) { match it {
    grammar_engines::Ending::Accepted => { }
    grammar_engines::Ending::Rejected => { }
    grammar_engines::Ending::Inconclusive => { }
    grammar_engines::Ending::Beaten => { }
    grammar_engines::Ending::Exhausted { 0: p0 } => { let _: grammar_engines::Exhausted = p0; }
    grammar_engines::Ending::FailedCheck => { }
    _ => {}
} }
fn engines_Ending_Traits(it: grammar_engines::Ending) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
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
    grammar_engines::Engine::WindowCounts => { }
    grammar_engines::Engine::Dive => { }
    _ => {}
} }
fn engines_Link_Fields(_it: grammar_engines::Link) { let _: &usize = &_it.parent; let _: &Option<grammar_engines::RuleId> = &_it.reduced; let _: &usize = &_it.start; let _: &usize = &_it.end; let _: &Option<usize> = &_it.table; }
fn engines_Link_Traits(it: grammar_engines::Link) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Page_holds<'s>(p0: &'s grammar_engines::Page, p1: grammar_engines::Item) -> bool { grammar_engines::Page::holds(p0, p1) }
fn engines_Source_Fields(_it: grammar_engines::Source) { let _: &Option<grammar_engines::RuleId> = &_it.rule; let _: &u32 = &_it.part; let _: &Vec<grammar_engines::Item> = &_it.items; }
fn engines_Source_Traits(it: grammar_engines::Source) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_Strategy_Fields(_it: grammar_engines::Strategy) { let _: &Option<grammar_engines::Engine> = &_it.engine; let _: &bool = &_it.one_thread; }
fn engines_Strategy_new(p0: Option<grammar_engines::Engine>) -> grammar_engines::Strategy { grammar_engines::Strategy::new(p0) }
fn engines_Strategy_on_one_thread(p0: grammar_engines::Strategy) -> grammar_engines::Strategy { grammar_engines::Strategy::on_one_thread(p0) }
fn engines_Strategy_Traits(it: grammar_engines::Strategy) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Conversion_Fields(_it: grammar_engines::convert::Conversion) { let _: &grammar_engines::convert::Converted = &_it.converted; let _: &Vec<grammar_engines::convert::Trace> = &_it.traces; let _: &Vec<Option<grammar_engines::convert::Job>> = &_it.jobs; }
fn engines_convert_Conversion_Traits(it: grammar_engines::convert::Conversion) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Job_Variants(it: grammar_engines::convert::Job) { match it {
    grammar_engines::convert::Job::First { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Last { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Busy { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Seeking { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Waiting { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Ready { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Countdown { 0: p0, 1: p1 } => { let _: grammar_engines::Symbol = p0; let _: usize = p1; }
    grammar_engines::convert::Job::Seen { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Guess { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::convert::Job::Pair { 0: p0, 1: p1 } => { let _: grammar_engines::Symbol = p0; let _: grammar_engines::Symbol = p1; }
    grammar_engines::convert::Job::Cell { 0: p0, 1: p1 } => { let _: grammar_engines::Symbol = p0; let _: bool = p1; }
    grammar_engines::convert::Job::Demand { 0: p0, 1: p1, 2: p2 } => { let _: grammar_engines::Symbol = p0; let _: grammar_engines::Symbol = p1; let _: bool = p2; }
    grammar_engines::convert::Job::Setup { 0: p0 } => { let _: bool = p0; }
    grammar_engines::convert::Job::Sender { 0: p0 } => { let _: bool = p0; }
    grammar_engines::convert::Job::Receiver { 0: p0 } => { let _: bool = p0; }
    _ => {}
} }
fn engines_convert_Job_Traits(it: grammar_engines::convert::Job) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Leave_Fields(_it: grammar_engines::convert::Leave) { let _: &bool = &_it.to_erase; let _: &bool = &_it.to_lose_empty_word; }
fn engines_convert_Leave_Traits(it: grammar_engines::convert::Leave) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Step_Variants(it: grammar_engines::convert::Step) { match it {
    grammar_engines::convert::Step::Start => { }
    grammar_engines::convert::Step::StandIn => { }
    grammar_engines::convert::Step::Split => { }
    grammar_engines::convert::Step::Pad => { }
    grammar_engines::convert::Step::Chain => { }
    grammar_engines::convert::Step::SkipErased => { }
    grammar_engines::convert::Step::SkipUnit => { }
    grammar_engines::convert::Step::Beside => { }
    grammar_engines::convert::Step::Corner => { }
    grammar_engines::convert::Step::Copy => { }
    grammar_engines::convert::Step::Stretch => { }
    grammar_engines::convert::Step::Countdown => { }
    grammar_engines::convert::Step::Partner => { }
    grammar_engines::convert::Step::Ends => { }
    grammar_engines::convert::Step::Lock => { }
    grammar_engines::convert::Step::Finish => { }
    grammar_engines::convert::Step::MarkContext => { }
    grammar_engines::convert::Step::FirstPair => { }
    grammar_engines::convert::Step::Cell => { }
    grammar_engines::convert::Step::Signal => { }
    grammar_engines::convert::Step::Demand => { }
    _ => {}
} }
fn engines_convert_Step_Traits(it: grammar_engines::convert::Step) -> impl Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_Trace_Fields(_it: grammar_engines::convert::Trace) { }
fn engines_convert_Trace_origin(p0: grammar_engines::convert::Trace) -> Option<grammar_engines::RuleId> { grammar_engines::convert::Trace::origin(p0) }
fn engines_convert_Trace_steps(p0: grammar_engines::convert::Trace) -> impl Iterator<Item = grammar_engines::convert::Step> { grammar_engines::convert::Trace::steps(p0) }
fn engines_convert_Trace_Traits(it: grammar_engines::convert::Trace) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_convert_convert_with(p0: &grammar_engines::Grammar, p1: grammar_engines::NormalForm, p2: grammar_engines::convert::Leave, p3: &grammar_engines::Budget) -> Result<grammar_engines::convert::Conversion, grammar_engines::convert::Refusal> { grammar_engines::convert::convert_with(p0, p1, p2, p3) }
fn engines_convert_obstacle(p0: &grammar_engines::Grammar, p1: grammar_engines::NormalForm, p2: grammar_engines::convert::Leave) -> Option<grammar_engines::convert::Refusal> { grammar_engines::convert::obstacle(p0, p1, p2) }
fn engines_explore_Claim_Variants(it: grammar_engines::explore::Claim) { match it {
    grammar_engines::explore::Claim::Matching { 0: p0, 1: p1 } => { let _: grammar_engines::explore::Pattern = p0; let _: grammar_engines::explore::Condition = p1; }
    grammar_engines::explore::Claim::Union { 0: p0, 1: p1 } => { let _: Box<grammar_engines::explore::Claim> = p0; let _: Box<grammar_engines::explore::Claim> = p1; }
    grammar_engines::explore::Claim::Intersection { 0: p0, 1: p1 } => { let _: Box<grammar_engines::explore::Claim> = p0; let _: Box<grammar_engines::explore::Claim> = p1; }
    grammar_engines::explore::Claim::Difference { 0: p0, 1: p1 } => { let _: Box<grammar_engines::explore::Claim> = p0; let _: Box<grammar_engines::explore::Claim> = p1; }
    _ => {}
} }
fn engines_explore_Claim_Traits(it: grammar_engines::explore::Claim) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Closest_Fields(_it: grammar_engines::explore::Closest) { let _: &grammar_engines::Derivation = &_it.derivation; let _: &Vec<grammar_engines::Symbol> = &_it.form; let _: &Vec<grammar_engines::Symbol> = &_it.compared; let _: &Vec<Vec<grammar_engines::RuleId>> = &_it.next_steps; let _: &bool = &_it.is_exhaustive; }
fn engines_explore_Closest_Traits(it: grammar_engines::explore::Closest) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Condition_Variants(it: grammar_engines::explore::Condition) { match it {
    grammar_engines::explore::Condition::Zero { 0: p0 } => { let _: grammar_engines::explore::Sum = p0; }
    grammar_engines::explore::Condition::NotNegative { 0: p0 } => { let _: grammar_engines::explore::Sum = p0; }
    grammar_engines::explore::Condition::Multiple { 0: p0, 1: p1 } => { let _: grammar_engines::explore::Sum = p0; let _: i64 = p1; }
    grammar_engines::explore::Condition::Not { 0: p0 } => { let _: Box<grammar_engines::explore::Condition> = p0; }
    grammar_engines::explore::Condition::All { 0: p0 } => { let _: Vec<grammar_engines::explore::Condition> = p0; }
    grammar_engines::explore::Condition::Any { 0: p0 } => { let _: Vec<grammar_engines::explore::Condition> = p0; }
    _ => {}
} }
fn engines_explore_Condition_Traits(it: grammar_engines::explore::Condition) -> impl Sized + Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Lister_on_one_thread<'a>(p0: grammar_engines::explore::Lister<'a>) -> grammar_engines::explore::Lister<'a> { grammar_engines::explore::Lister::on_one_thread(p0) }
fn engines_explore_Move_Variants(it: grammar_engines::explore::Move) { match it {
    grammar_engines::explore::Move::Rewrite { rule: p0, position: p1 } => { let _: grammar_engines::RuleId = p0; let _: usize = p1; }
    grammar_engines::explore::Move::EndTurn => { }
    _ => {}
} }
fn engines_explore_Move_Traits(it: grammar_engines::explore::Move) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Pattern_Variants(it: grammar_engines::explore::Pattern) { match it {
    grammar_engines::explore::Pattern::Letter { 0: p0 } => { let _: grammar_engines::Symbol = p0; }
    grammar_engines::explore::Pattern::Sequence { 0: p0 } => { let _: Vec<grammar_engines::explore::Pattern> = p0; }
    grammar_engines::explore::Pattern::Choice { 0: p0 } => { let _: Vec<grammar_engines::explore::Pattern> = p0; }
    grammar_engines::explore::Pattern::Star { 0: p0 } => { let _: Box<grammar_engines::explore::Pattern> = p0; }
    grammar_engines::explore::Pattern::Tally { 0: p0 } => { let _: usize = p0; }
    _ => {}
} }
fn engines_explore_Pattern_Traits(it: grammar_engines::explore::Pattern) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Reach_Variants(it: grammar_engines::explore::Reach) { match it {
    grammar_engines::explore::Reach::Within { 0: p0 } => { let _: Vec<grammar_engines::explore::Move> = p0; }
    grammar_engines::explore::Reach::Beyond { 0: p0 } => { let _: Option<grammar_engines::Proof> = p0; }
    grammar_engines::explore::Reach::Unknown { 0: p0 } => { let _: grammar_engines::Doubt = p0; }
    _ => {}
} }
fn engines_explore_Reach_Traits(it: grammar_engines::explore::Reach) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Sum_Fields(_it: grammar_engines::explore::Sum) { }
fn engines_explore_Sum_number(p0: i64) -> grammar_engines::explore::Sum { grammar_engines::explore::Sum::number(p0) }
fn engines_explore_Sum_variable(p0: usize) -> grammar_engines::explore::Sum { grammar_engines::explore::Sum::variable(p0) }
fn engines_explore_Sum_as_number<'s>(p0: &'s grammar_engines::explore::Sum) -> Option<i64> { grammar_engines::explore::Sum::as_number(p0) }
fn engines_explore_Sum_plus<'s>(p0: &'s grammar_engines::explore::Sum, p1: i64, p2: &grammar_engines::explore::Sum) -> Option<grammar_engines::explore::Sum> { grammar_engines::explore::Sum::plus(p0, p1, p2) }
fn engines_explore_Sum_Traits(it: grammar_engines::explore::Sum) -> impl Sized + Clone + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_Walk_Fields<'a>(_it: grammar_engines::explore::Walk<'a>) { }
fn engines_explore_Walk_reach<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>, p1: &[grammar_engines::Symbol], p2: &grammar_engines::Budget) -> grammar_engines::explore::Reach { grammar_engines::explore::Walk::reach(p0, p1, p2) }
fn engines_explore_Walk_new<'a>(p0: &'a grammar_engines::Grammar) -> Option<grammar_engines::explore::Walk<'a>> { grammar_engines::explore::Walk::new(p0) }
fn engines_explore_Walk_form<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> Vec<grammar_engines::Symbol> { grammar_engines::explore::Walk::form(p0) }
fn engines_explore_Walk_occurrences<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> impl ExactSizeIterator<Item = grammar_engines::Occurrence> { grammar_engines::explore::Walk::occurrences(p0) }
fn engines_explore_Walk_newest<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> grammar_engines::Occurrence { grammar_engines::explore::Walk::newest(p0) }
fn engines_explore_Walk_steps<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> usize { grammar_engines::explore::Walk::steps(p0) }
fn engines_explore_Walk_derivation<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> grammar_engines::Derivation { grammar_engines::explore::Walk::derivation(p0) }
fn engines_explore_Walk_under_way<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> &'s [grammar_engines::Rewrite] { grammar_engines::explore::Walk::under_way(p0) }
fn engines_explore_Walk_yields<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>, p1: &[grammar_engines::Symbol]) -> bool { grammar_engines::explore::Walk::yields(p0, p1) }
fn engines_explore_Walk_is_terminal<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> bool { grammar_engines::explore::Walk::is_terminal(p0) }
fn engines_explore_Walk_next_part<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>, p1: grammar_engines::RuleId) -> Option<&'a grammar_engines::Production> { grammar_engines::explore::Walk::next_part(p0, p1) }
fn engines_explore_Walk_moves<'a, 's>(p0: &'s grammar_engines::explore::Walk<'a>) -> impl Iterator<Item = grammar_engines::explore::Move> { grammar_engines::explore::Walk::moves(p0) }
fn engines_explore_Walk_make<'a, 's>(p0: &'s mut grammar_engines::explore::Walk<'a>, p1: grammar_engines::explore::Move) -> bool { grammar_engines::explore::Walk::make(p0, p1) }
fn engines_explore_Walk_Traits<'a>(it: grammar_engines::explore::Walk<'a>) -> impl Sized + Clone + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn engines_explore_closest(p0: &grammar_engines::Decider, p1: &[grammar_engines::Symbol], p2: &grammar_engines::Budget) -> Option<grammar_engines::explore::Closest> { grammar_engines::explore::closest(p0, p1, p2) }
fn engines_explore_prove_within(p0: &grammar_engines::Decider, p1: &grammar_engines::explore::Claim, p2: &grammar_engines::Budget) -> Result<bool, grammar_engines::Exhausted> { grammar_engines::explore::prove_within(p0, p1, p2) }

fn ide_Analysis_pasted_fix<'s>(p0: &'s grammar_ide::Analysis) -> Option<grammar_ide::Fix> { grammar_ide::Analysis::pasted_fix(p0) }
fn ide_Analysis_repair_fixes<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_syntax::Span, p2: &grammar_engines::Budget) -> Vec<grammar_ide::QuickFix> { grammar_ide::Analysis::repair_fixes(p0, p1, p2) }
fn ide_Analysis_has_ascii_grammar<'s>(p0: &'s grammar_ide::Analysis) -> bool { grammar_ide::Analysis::has_ascii_grammar(p0) }
fn ide_Analysis_find_closest<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Run, p2: &grammar_engines::Budget) -> bool { grammar_ide::Analysis::find_closest(p0, p1, p2) }
fn ide_Analysis_find_blame<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Test, p2: &grammar_ide::Run, p3: &grammar_engines::Budget) -> bool { grammar_ide::Analysis::find_blame(p0, p1, p2, p3) }
fn ide_Analysis_suspects<'s>(p0: &'s grammar_ide::Analysis) -> std::sync::Arc<[grammar_ide::blame::Suspect]> { grammar_ide::Analysis::suspects(p0) }
fn ide_Analysis_blame<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Test, p2: &grammar_ide::Run) -> Option<String> { grammar_ide::Analysis::blame(p0, p1, p2) }
fn ide_Analysis_conversion_offers<'s>(p0: &'s grammar_ide::Analysis) -> Vec<grammar_ide::convert::Offer> { grammar_ide::Analysis::conversion_offers(p0) }
fn ide_Analysis_conversion_offers_for<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_engines::NormalForm) -> Vec<grammar_ide::convert::Offer> { grammar_ide::Analysis::conversion_offers_for(p0, p1) }
fn ide_Analysis_retreat_from_form<'s>(p0: &'s grammar_ide::Analysis) -> Option<grammar_ide::Fix> { grammar_ide::Analysis::retreat_from_form(p0) }
fn ide_Analysis_converted_with<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_engines::NormalForm, p2: grammar_ide::convert::Options, p3: &grammar_engines::Budget) -> Result<String, grammar_ide::convert::NotConverted> { grammar_ide::Analysis::converted_with(p0, p1, p2, p3) }
fn ide_Analysis_compare_with_tests<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::Analysis, p2: usize, p3: &grammar_engines::Budget, p4: impl std::ops::FnMut(usize)) -> Result<grammar_ide::explore::Comparison, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::compare_with_tests(p0, p1, p2, p3, p4) }
fn ide_Analysis_listing<'s>(p0: &'s grammar_ide::Analysis, p1: usize, p2: &grammar_engines::Budget) -> Result<grammar_ide::explore::Listing, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::listing(p0, p1, p2) }
fn ide_Analysis_as_nltk<'s>(p0: &'s grammar_ide::Analysis) -> Option<Result<grammar_ide::import::Imported, grammar_ide::import::Remark>> { grammar_ide::Analysis::as_nltk(p0) }
fn ide_Analysis_statement_reading<'s>(p0: &'s grammar_ide::Analysis) -> Option<String> { grammar_ide::Analysis::statement_reading(p0) }
fn ide_Analysis_stated_expectation<'s>(p0: &'s grammar_ide::Analysis, p1: &str) -> Option<grammar_ide::Expectation> { grammar_ide::Analysis::stated_expectation(p0, p1) }
fn ide_Analysis_verifiable<'s>(p0: &'s grammar_ide::Analysis) -> Option<grammar_syntax::Span> { grammar_ide::Analysis::verifiable(p0) }
fn ide_Analysis_verification<'s>(p0: &'s grammar_ide::Analysis) -> Option<std::sync::Arc<grammar_ide::stated::Verification>> { grammar_ide::Analysis::verification(p0) }
fn ide_Analysis_prepare_verification<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_engines::Budget) { grammar_ide::Analysis::prepare_verification(p0, p1) }
fn ide_Analysis_remember_verification<'s>(p0: &'s grammar_ide::Analysis, p1: grammar_ide::stated::Verification) -> std::sync::Arc<grammar_ide::stated::Verification> { grammar_ide::Analysis::remember_verification(p0, p1) }
fn ide_Analysis_remembered_difference<'s>(p0: &'s grammar_ide::Analysis) -> Option<grammar_ide::Diagnostic> { grammar_ide::Analysis::remembered_difference(p0) }
fn ide_Analysis_statement_failures<'s>(p0: &'s grammar_ide::Analysis) -> Vec<grammar_ide::Diagnostic> { grammar_ide::Analysis::statement_failures(p0) }
fn ide_Analysis_proves_no_extra_words<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_engines::Budget) -> bool { grammar_ide::Analysis::proves_no_extra_words(p0, p1) }
fn ide_Analysis_repairs<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::stated::Counterexample, p2: &grammar_engines::Budget) -> Vec<grammar_ide::Fix> { grammar_ide::Analysis::repairs(p0, p1, p2) }
fn ide_Analysis_repairs_for_test<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: &grammar_engines::Budget) -> Vec<grammar_ide::Fix> { grammar_ide::Analysis::repairs_for_test(p0, p1, p2) }
fn ide_Analysis_verify<'s>(p0: &'s grammar_ide::Analysis, p1: &grammar_ide::stated::Reach, p2: &grammar_engines::Budget) -> Result<grammar_ide::stated::Verification, grammar_ide::explore::Unexplorable> { grammar_ide::Analysis::verify(p0, p1, p2) }
fn ide_Analysis_run_charted_with<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: grammar_engines::Strategy, p3: &grammar_engines::Budget) -> grammar_ide::Run { grammar_ide::Analysis::run_charted_with(p0, p1, p2, p3) }
fn ide_Analysis_charted<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: &grammar_ide::Run, p3: grammar_engines::Strategy, p4: &grammar_engines::Budget) -> Option<grammar_ide::Run> { grammar_ide::Analysis::charted(p0, p1, p2, p3, p4) }
fn ide_Analysis_run_with<'s>(p0: &'s grammar_ide::Analysis, p1: &str, p2: grammar_engines::Strategy, p3: &grammar_engines::Budget) -> grammar_ide::Run { grammar_ide::Analysis::run_with(p0, p1, p2, p3) }
fn ide_Analysis_lookalike_in<'s>(p0: &'s grammar_ide::Analysis, p1: &str) -> Option<String> { grammar_ide::Analysis::lookalike_in(p0, p1) }
fn ide_Attempt_Same(it: grammar_ide::Attempt) -> grammar_engines::Attempt { it }
fn ide_Budget_Same(it: grammar_ide::Budget) -> grammar_engines::Budget { it }
fn ide_Cancel_Same(it: grammar_ide::Cancel) -> grammar_engines::Cancel { it }
fn ide_Charset_Fields(_it: grammar_ide::Charset) { }
fn ide_Charset_named(p0: &str) -> Option<grammar_ide::Charset> { grammar_ide::Charset::named(p0) }
fn ide_Charset_name(p0: grammar_ide::Charset) -> &'static str { grammar_ide::Charset::name(p0) }
fn ide_Charset_Traits(it: grammar_ide::Charset) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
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
    grammar_ide::Code::SuspectRule => { }
    grammar_ide::Code::InvalidLanguage => { }
    grammar_ide::Code::LanguageDiffers => { }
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
    grammar_ide::Code::GarbledText => { }
    grammar_ide::Code::LookalikeLetter => { }
    _ => {}
} }
fn ide_Decoded_Fields(_it: grammar_ide::Decoded) { }
fn ide_Decoded_new(p0: Vec<u8>, p1: Option<grammar_ide::Charset>) -> Result<grammar_ide::Decoded, grammar_ide::EncodingError> { grammar_ide::Decoded::new(p0, p1) }
fn ide_Decoded_text<'s>(p0: &'s grammar_ide::Decoded) -> &'s str { grammar_ide::Decoded::text(p0) }
fn ide_Decoded_charset<'s>(p0: &'s grammar_ide::Decoded) -> grammar_ide::Charset { grammar_ide::Decoded::charset(p0) }
fn ide_Decoded_guess<'s>(p0: &'s grammar_ide::Decoded) -> Option<String> { grammar_ide::Decoded::guess(p0) }
fn ide_Decoded_respaced<'s>(p0: &'s grammar_ide::Decoded, p1: &str) -> Result<Vec<u8>, grammar_ide::EncodingError> { grammar_ide::Decoded::respaced(p0, p1) }
fn ide_Decoded_Traits(it: grammar_ide::Decoded) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Derivation_Same(it: grammar_ide::Derivation) -> grammar_engines::Derivation { it }
fn ide_EncodingError_Fields(_it: grammar_ide::EncodingError) { let _: &bool = &_it.needs_name; }
fn ide_EncodingError_Traits(it: grammar_ide::EncodingError) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_Ending_Same(it: grammar_ide::Ending) -> grammar_engines::Ending { it }
fn ide_Engine_Same(it: grammar_ide::Engine) -> grammar_engines::Engine { it }
fn ide_Exhausted_Same(it: grammar_ide::Exhausted) -> grammar_engines::Exhausted { it }
const _: usize = grammar_ide::MOST_BYTES;
fn ide_Offer_Fields(_it: grammar_ide::Offer) { let _: &f64 = &_it.timeout; let _: &f64 = &_it.memory; let _: &String = &_it.label; }
fn ide_Offer_Traits(it: grammar_ide::Offer) -> impl Sized + Clone + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_QuickFix_is_preferred<'s>(p0: &'s grammar_ide::QuickFix) -> bool { grammar_ide::QuickFix::is_preferred(p0) }
fn ide_Run_Fields(_it: grammar_ide::Run) { let _: &Option<grammar_engines::Engine> = &_it.engine; let _: &String = &_it.reason; let _: &std::time::Duration = &_it.elapsed; let _: &Option<grammar_engines::Exhausted> = &_it.exhausted; let _: &Option<Vec<grammar_engines::Symbol>> = &_it.word; let _: &Option<grammar_engines::Derivation> = &_it.derivation; let _: &grammar_engines::Chart = &_it.chart; let _: &Vec<grammar_engines::Attempt> = &_it.attempts; }
fn ide_Run_larger_chart_budget<'s>(p0: &'s grammar_ide::Run, p1: &grammar_engines::Budget) -> Option<grammar_ide::Offer> { grammar_ide::Run::larger_chart_budget(p0, p1) }
fn ide_Run_larger_budget<'s>(p0: &'s grammar_ide::Run, p1: &grammar_engines::Budget) -> Option<grammar_ide::Offer> { grammar_ide::Run::larger_budget(p0, p1) }
fn ide_Run_was_cut_short<'s>(p0: &'s grammar_ide::Run) -> bool { grammar_ide::Run::was_cut_short(p0) }
fn ide_Run_without_chart<'s>(p0: &'s grammar_ide::Run) -> grammar_ide::Run { grammar_ide::Run::without_chart(p0) }
fn ide_Run_tried<'s>(p0: &'s grammar_ide::Run) -> Vec<grammar_engines::Engine> { grammar_ide::Run::tried(p0) }
fn ide_Run_is_disputed<'s>(p0: &'s grammar_ide::Run) -> bool { grammar_ide::Run::is_disputed(p0) }
fn ide_Run_closest<'s>(p0: &'s grammar_ide::Run) -> Option<&'s grammar_ide::blame::Closest> { grammar_ide::Run::closest(p0) }
fn ide_Span_Same(it: grammar_ide::Span) -> grammar_syntax::Span { it }
fn ide_Strategy_Same(it: grammar_ide::Strategy) -> grammar_engines::Strategy { it }
fn ide_Symbol_Same(it: grammar_ide::Symbol) -> grammar_engines::Symbol { it }
fn ide_blame_Closest_Fields(_it: grammar_ide::blame::Closest) { let _: &String = &_it.sentence; let _: &grammar_engines::Derivation = &_it.derivation; let _: &Vec<grammar_engines::Symbol> = &_it.form; }
fn ide_blame_Closest_Traits(it: grammar_ide::blame::Closest) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_blame_Suspect_Fields(_it: grammar_ide::blame::Suspect) { let _: &grammar_engines::RuleId = &_it.rule; let _: &f64 = &_it.score; let _: &String = &_it.reason; }
fn ide_blame_Suspect_Traits(it: grammar_ide::blame::Suspect) -> impl Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_blame_closest(p0: &grammar_ide::Model, p1: &[grammar_engines::Symbol], p2: &grammar_engines::Budget) -> Option<grammar_ide::blame::Closest> { grammar_ide::blame::closest(p0, p1, p2) }
fn ide_blame_suspects(p0: &grammar_ide::Model, p1: &[Vec<grammar_engines::Symbol>], p2: &[Vec<grammar_engines::Symbol>], p3: &grammar_engines::Budget) -> Vec<grammar_ide::blame::Suspect> { grammar_ide::blame::suspects(p0, p1, p2, p3) }
fn ide_blame_suspects_sentence(p0: &grammar_ide::Model, p1: &[grammar_ide::blame::Suspect]) -> Option<String> { grammar_ide::blame::suspects_sentence(p0, p1) }
fn ide_convert_NormalForm_Same(it: grammar_ide::convert::NormalForm) -> grammar_engines::NormalForm { it }
fn ide_convert_Offer_Fields(_it: grammar_ide::convert::Offer) { let _: &String = &_it.title; let _: &grammar_engines::NormalForm = &_it.form; let _: &grammar_ide::convert::Options = &_it.options; }
fn ide_convert_Offer_Traits(it: grammar_ide::convert::Offer) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_convert_Options_Fields(_it: grammar_ide::convert::Options) { let _: &bool = &_it.allow_erasing; let _: &bool = &_it.drop_empty_word; let _: &bool = &_it.explain; }
fn ide_convert_Options_Traits(it: grammar_ide::convert::Options) -> impl Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Comparison_Fields(_it: grammar_ide::explore::Comparison) { let _: &grammar_ide::explore::Search<grammar_ide::explore::Difference> = &_it.search; let _: &Option<String> = &_it.test_word; let _: &usize = &_it.tests_agreed; let _: &usize = &_it.tests_unknown; }
fn ide_explore_Comparison_on_tests<'s>(p0: &'s grammar_ide::explore::Comparison) -> String { grammar_ide::explore::Comparison::on_tests(p0) }
fn ide_explore_Comparison_Traits(it: grammar_ide::explore::Comparison) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_ListedWord_Fields(_it: grammar_ide::explore::ListedWord) { let _: &String = &_it.word; let _: &String = &_it.length; let _: &bool = &_it.is_test; }
fn ide_explore_ListedWord_Traits(it: grammar_ide::explore::ListedWord) -> impl Sized + Clone + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_explore_Listing_Fields(_it: grammar_ide::explore::Listing) { let _: &grammar_ide::explore::ShortestWords = &_it.found; let _: &Vec<grammar_ide::explore::ListedWord> = &_it.entries; }
fn ide_explore_Listing_title<'s>(p0: &'s grammar_ide::explore::Listing) -> String { grammar_ide::explore::Listing::title(p0) }
fn ide_explore_Listing_summary<'s>(p0: &'s grammar_ide::explore::Listing) -> String { grammar_ide::explore::Listing::summary(p0) }
fn ide_explore_Listing_Traits(it: grammar_ide::explore::Listing) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_import_import_with(p0: &str, p1: &[String]) -> Result<grammar_ide::import::Imported, grammar_ide::import::Remark> { grammar_ide::import::import_with(p0, p1) }
fn ide_phrase_sentence(p0: &str) -> String { grammar_ide::phrase::sentence(p0) }
fn ide_stated_Counterexample_Fields(_it: grammar_ide::stated::Counterexample) { let _: &String = &_it.word; let _: &String = &_it.test_string; let _: &usize = &_it.length; let _: &grammar_ide::stated::Problem = &_it.problem; let _: &String = &_it.reason; let _: &Option<grammar_engines::Derivation> = &_it.derivation; let _: &Option<grammar_ide::blame::Closest> = &_it.closest; let _: &Vec<grammar_ide::blame::Suspect> = &_it.suspects; }
fn ide_stated_Counterexample_shown<'s>(p0: &'s grammar_ide::stated::Counterexample) -> &'s str { grammar_ide::stated::Counterexample::shown(p0) }
fn ide_stated_Counterexample_explanation<'s>(p0: &'s grammar_ide::stated::Counterexample, p1: &grammar_ide::Model) -> Vec<String> { grammar_ide::stated::Counterexample::explanation(p0, p1) }
fn ide_stated_Counterexample_title<'s>(p0: &'s grammar_ide::stated::Counterexample) -> String { grammar_ide::stated::Counterexample::title(p0) }
fn ide_stated_Counterexample_Traits(it: grammar_ide::stated::Counterexample) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_stated_Grade_Fields(_it: grammar_ide::stated::Grade) { let _: &grammar_ide::stated::Mark = &_it.mark; let _: &String = &_it.message; let _: &Option<grammar_ide::stated::Verification> = &_it.verification; let _: &Option<usize> = &_it.line; let _: &grammar_ide::Analysis = &_it.file; }
fn ide_stated_Grade_Traits(it: grammar_ide::stated::Grade) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_stated_Grader_Fields<'a>(_it: grammar_ide::stated::Grader<'a>) { }
fn ide_stated_Grader_new<'a>(p0: &'a grammar_ide::Analysis, p1: Option<grammar_ide::stated::Reach>, p2: &grammar_engines::Budget) -> Result<grammar_ide::stated::Grader<'a>, grammar_ide::explore::Unexplorable> { grammar_ide::stated::Grader::new(p0, p1, p2) }
fn ide_stated_Grader_grade<'a, 's>(p0: &'s grammar_ide::stated::Grader<'a>, p1: &grammar_ide::Analysis, p2: &grammar_engines::Budget) -> grammar_ide::stated::Grade { grammar_ide::stated::Grader::grade(p0, p1, p2) }
fn ide_stated_Grader_repairs<'a, 's>(p0: &'s grammar_ide::stated::Grader<'a>, p1: &grammar_ide::stated::Grade, p2: &grammar_engines::Budget) -> Vec<grammar_ide::Fix> { grammar_ide::stated::Grader::repairs(p0, p1, p2) }
fn ide_stated_Grader_lacking_terminals<'a, 's>(p0: &'s grammar_ide::stated::Grader<'a>, p1: &grammar_ide::Analysis) -> Option<String> { grammar_ide::stated::Grader::lacking_terminals(p0, p1) }
fn ide_stated_Grader_Traits<'a>(it: grammar_ide::stated::Grader<'a>) -> impl Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_stated_Mark_Variants(it: grammar_ide::stated::Mark) { match it {
    grammar_ide::stated::Mark::Holds => { }
    grammar_ide::stated::Mark::Wrong => { }
    grammar_ide::stated::Mark::WrongForm => { }
    grammar_ide::stated::Mark::Unknown => { }
    grammar_ide::stated::Mark::Error => { }
    _ => {}
} }
fn ide_stated_Mark_name(p0: grammar_ide::stated::Mark) -> &'static str { grammar_ide::stated::Mark::name(p0) }
fn ide_stated_Mark_Traits(it: grammar_ide::stated::Mark) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_stated_Problem_Variants(it: grammar_ide::stated::Problem) { match it {
    grammar_ide::stated::Problem::Extra => { }
    grammar_ide::stated::Problem::Missing => { }
    _ => {}
} }
fn ide_stated_Problem_name(p0: grammar_ide::stated::Problem) -> &'static str { grammar_ide::stated::Problem::name(p0) }
fn ide_stated_Problem_Traits(it: grammar_ide::stated::Problem) -> impl Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
const _: std::time::Duration = grammar_ide::stated::REPAIR_TIME;
fn ide_stated_Reach_Fields(_it: grammar_ide::stated::Reach) { }
fn ide_stated_Reach_up_to(p0: usize) -> grammar_ide::stated::Reach { grammar_ide::stated::Reach::up_to(p0) }
fn ide_stated_Reach_whole_budget() -> grammar_ide::stated::Reach { grammar_ide::stated::Reach::whole_budget() }
fn ide_stated_Reach_prompt() -> grammar_ide::stated::Reach { grammar_ide::stated::Reach::prompt() }
fn ide_stated_Reach_on_one_thread(p0: grammar_ide::stated::Reach) -> grammar_ide::stated::Reach { grammar_ide::stated::Reach::on_one_thread(p0) }
fn ide_stated_Reach_Traits(it: grammar_ide::stated::Reach) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_stated_Verification_Fields(_it: grammar_ide::stated::Verification) { let _: &Option<grammar_ide::stated::Counterexample> = &_it.counterexample; let _: &grammar_ide::explore::Coverage = &_it.coverage; let _: &usize = &_it.settled; let _: &bool = &_it.no_extra_words; }
fn ide_stated_Verification_holds<'s>(p0: &'s grammar_ide::stated::Verification) -> bool { grammar_ide::stated::Verification::holds(p0) }
fn ide_stated_Verification_summary<'s>(p0: &'s grammar_ide::stated::Verification) -> String { grammar_ide::stated::Verification::summary(p0) }
fn ide_stated_Verification_Traits(it: grammar_ide::stated::Verification) -> impl Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_ComparisonView_Fields(_it: grammar_ide::views::ComparisonView) { }
fn ide_views_ComparisonView_new(p0: [(&grammar_ide::Analysis, &str,); 2], p1: Option<usize>, p2: bool, p3: &grammar_engines::Budget, p4: &grammar_engines::Budget) -> Result<grammar_ide::views::ComparisonView, grammar_ide::explore::Unexplorable> { grammar_ide::views::ComparisonView::new(p0, p1, p2, p3, p4) }
fn ide_views_ComparisonView_Traits(it: grammar_ide::views::ComparisonView) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_DerivationView_Fields(_it: grammar_ide::views::DerivationView<u8>) { }
fn ide_views_DerivationView_folded(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: impl Fn(grammar_syntax::Span) -> u8) -> Option<grammar_ide::views::DerivationView<u8>> { grammar_ide::views::DerivationView::folded(p0, p1, p2) }
fn ide_views_DerivationView_around(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: usize, p3: impl Fn(grammar_syntax::Span) -> u8) -> Option<grammar_ide::views::DerivationView<u8>> { grammar_ide::views::DerivationView::around(p0, p1, p2, p3) }
fn ide_views_DerivationView_Traits(it: grammar_ide::views::DerivationView<u8>) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_HandMove_Fields(_it: grammar_ide::views::HandMove) { }
fn ide_views_HandMove_Traits(it: grammar_ide::views::HandMove) -> impl Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + serde::Serialize + serde::de::DeserializeOwned + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_HandRequest_Fields(_it: grammar_ide::views::HandRequest) { let _: &Option<String> = &_it.goal; let _: &Vec<grammar_ide::views::HandMove> = &_it.moves; let _: &bool = &_it.ask; let _: &Vec<grammar_ide::views::HandMove> = &_it.way; }
fn ide_views_HandRequest_Traits(it: grammar_ide::views::HandRequest) -> impl Sized + Clone + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_HandView_Fields(_it: grammar_ide::views::HandView<u8>) { }
fn ide_views_HandView_new(p0: &grammar_ide::Analysis, p1: &grammar_ide::views::HandRequest, p2: &grammar_engines::Budget, p3: &grammar_engines::Budget, p4: impl Fn(grammar_syntax::Span) -> u8) -> Result<grammar_ide::views::HandView<u8>, grammar_ide::explore::Unexplorable> { grammar_ide::views::HandView::new(p0, p1, p2, p3, p4) }
fn ide_views_HandView_message<'s>(p0: &'s grammar_ide::views::HandView<u8>) -> &'s str { grammar_ide::views::HandView::message(p0) }
fn ide_views_HandView_Traits(it: grammar_ide::views::HandView<u8>) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Lesson_Fields<'a>(_it: grammar_ide::views::Lesson<'a>) { }
fn ide_views_Lesson_page<'o, 's>(p0: &'s grammar_ide::views::Lesson<'o>, p1: grammar_ide::views::Part, p2: impl Fn(grammar_syntax::Span) -> u8) -> grammar_ide::views::PageView<u8> { grammar_ide::views::Lesson::page(p0, p1, p2) }
fn ide_views_Lesson_report<'o, 's>(p0: &'s grammar_ide::views::Lesson<'o>, p1: grammar_ide::views::Part) -> grammar_ide::views::Report { grammar_ide::views::Lesson::report(p0, p1) }
fn ide_views_Lesson_new<'a>(p0: &'a grammar_ide::Model, p1: &'a grammar_ide::Run, p2: &grammar_engines::Budget) -> grammar_ide::views::Lesson<'a> { grammar_ide::views::Lesson::new(p0, p1, p2) }
fn ide_views_Lesson_algorithm<'a>(p0: &grammar_ide::Model, p1: &grammar_ide::Run) -> String { grammar_ide::views::Lesson::algorithm(p0, p1) }
fn ide_views_Lesson_account<'a>(p0: &grammar_ide::Model, p1: &grammar_ide::Run) -> String { grammar_ide::views::Lesson::account(p0, p1) }
fn ide_views_Lesson_pages<'a, 's>(p0: &'s grammar_ide::views::Lesson<'a>) -> usize { grammar_ide::views::Lesson::pages(p0) }
fn ide_views_Lesson_Traits<'a>(it: grammar_ide::views::Lesson<'a>) -> impl Sized + Unpin + std::panic::UnwindSafe { it }
fn ide_views_PageView_Fields(_it: grammar_ide::views::PageView<u8>) { }
fn ide_views_PageView_Traits(it: grammar_ide::views::PageView<u8>) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Part_Fields(_it: grammar_ide::views::Part) { let _: &Option<usize> = &_it.page; let _: &Option<usize> = &_it.row; let _: &Option<usize> = &_it.symbol; }
fn ide_views_Part_Traits(it: grammar_ide::views::Part) -> impl Sized + Clone + Copy + Default + Send + Sync + Unpin + serde::de::DeserializeOwned + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Picture_of_steps(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: usize, p3: usize) -> Option<grammar_ide::views::Picture> { grammar_ide::views::Picture::of_steps(p0, p1, p2, p3) }
fn ide_views_Picture_of_closest(p0: &grammar_ide::Model, p1: &grammar_ide::Run, p2: usize, p3: usize) -> Option<grammar_ide::views::Picture> { grammar_ide::views::Picture::of_closest(p0, p1, p2, p3) }
fn ide_views_Report_Fields(_it: grammar_ide::views::Report) { }
fn ide_views_Report_chart<'s>(p0: &'s grammar_ide::views::Report) -> &'s grammar_ide::views::ChartView { grammar_ide::views::Report::chart(p0) }
fn ide_views_Report_is_cut<'s>(p0: &'s grammar_ide::views::Report) -> bool { grammar_ide::views::Report::is_cut(p0) }
fn ide_views_Report_text<'s>(p0: &'s grammar_ide::views::Report, p1: impl Fn(&str) -> String) -> String { grammar_ide::views::Report::text(p0, p1) }
fn ide_views_Report_picture<'s>(p0: &'s grammar_ide::views::Report) -> grammar_ide::views::Picture { grammar_ide::views::Report::picture(p0) }
fn ide_views_Report_Traits(it: grammar_ide::views::Report) -> impl Sized + Send + Sync + Unpin + serde::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn ide_views_Steps_between(p0: &grammar_ide::Model, p1: &grammar_engines::Derivation, p2: usize, p3: usize) -> grammar_ide::views::Steps { grammar_ide::views::Steps::between(p0, p1, p2, p3) }
