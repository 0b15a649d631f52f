//! Every public method of [`Analysis`]. Each only hands over to its layer.
//!
//! The hidden ones were released, and stay for that reason. Only the server needs them, and a new
//! one of that sort goes into [`crate::internal`].

use std::sync::Arc;

use grammar_engines::{Budget, Engine, NormalForm, Strategy};
use grammar_syntax::{Span, Syntax};

use crate::document::runs::{Expectation, Run, Test};
use crate::document::{Analysis, Document, Unexplorable};
use crate::editor::actions::QuickFix;
use crate::editor::hover::Hover;
use crate::editor::navigation::{Completions, Entry, Fold, NotRenamed, Occurrence, Renamable};
use crate::editor::{actions, hover, navigation};
use crate::model::Model;
use crate::notation::Remark;
use crate::questions::blame::Suspect;
use crate::questions::comparer::{
    Comparison, Counterexample, Difference, Limits as Reach, Verification,
};
use crate::questions::explore::{Ambiguity, Listing, Search, ShortestWords, Words};
use crate::questions::{blame, comparer, explore, kept_verification, repairs};
use crate::text::{Diagnostic, Edit, Fix, LineIndex};
use crate::write::convert::{NotConverted, Offer, Options};
use crate::write::import::Imported;
use crate::write::{convert, format, import};

/// # The file
impl Analysis {
    /// Analyses a text afresh.
    pub fn new(text: String) -> Self {
        Analysis(Document::new(text))
    }

    /// Analyses a later version of the file. The text is reparsed incrementally, and if the
    /// grammar is still the same, its tables and test runs are kept.
    pub fn update(&self, text: String) -> Self {
        Analysis(self.0.update(text))
    }

    /// The text that was analysed.
    pub fn text(&self) -> &str {
        self.0.text()
    }

    /// Its parse tree and typed lines.
    pub fn syntax(&self) -> &Syntax {
        self.0.syntax()
    }

    /// Its grammar, as far as it could be read.
    pub fn model(&self) -> &Model {
        self.0.model()
    }

    /// In the order of the text. No test is run for them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.0.diagnostics()
    }

    /// The test comments, in the order of the text.
    pub fn tests(&self) -> &[Test] {
        self.0.tests()
    }

    /// Converts between offsets, lines and columns.
    pub fn lines(&self) -> &LineIndex {
        self.0.lines()
    }

    /// Whether the grammar is free of errors that stop its tests.
    pub fn is_runnable(&self) -> bool {
        self.0.is_runnable()
    }

    /// Why the text was not read at all, if so. This is then the analysis of an empty text.
    pub fn refusal(&self) -> Option<String> {
        self.0.refusal()
    }

    /// Whether only plain comments go beyond ASCII, so that the file's encoding changes nothing.
    #[doc(hidden)]
    pub fn has_ascii_grammar(&self) -> bool {
        self.0.has_ascii_grammar()
    }

    /// Whether two versions have the same grammar, so that a verdict on one holds for the other.
    #[doc(hidden)]
    pub fn has_grammar_of(&self, other: &Analysis) -> bool {
        self.0.has_grammar_of(&other.0)
    }

    /// Says so if a test string has a letter that is no terminal, but looks just like one.
    #[doc(hidden)]
    pub fn lookalike_in(&self, word: &str) -> Option<String> {
        self.0.lookalike_in(word)
    }

    /// The format of a text that is no grammar as it stands, but that [`crate::import::import`] may read.
    #[doc(hidden)]
    pub fn foreign_format(&self) -> Option<&'static str> {
        import::foreign_format(&self.0)
    }
}

/// # Deciding words
impl Analysis {
    /// Decides a test string, by the given engine or else automatically.
    pub fn run(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.0.run(word, engine, budget)
    }

    /// As [`Analysis::run`], with a say in where the engines run.
    pub fn run_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        self.0.run_with(word, strategy, budget)
    }

    /// As [`Analysis::run`], for those who will show the chart. If another engine answers first,
    /// the matching one gets a little time to fill its chart.
    pub fn run_charted(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.0.run_charted(word, engine, budget)
    }

    /// Gives a run of this grammar its [`Run::closest`], if it was rejected. Says whether that is
    /// news.
    pub fn find_closest(&self, run: &Run, budget: &Budget) -> bool {
        blame::find_closest(&self.0, run, budget)
    }

    /// As [`Analysis::run_charted`], with a say in where the engines run.
    #[doc(hidden)]
    pub fn run_charted_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        self.0.run_charted_with(word, strategy, budget)
    }

    /// A run of this word and strategy, with the chart of the matching engine, which gets the
    /// budget. `None` if the run has as much of a chart as that would give.
    #[doc(hidden)]
    pub fn charted(
        &self,
        word: &str,
        run: &Run,
        strategy: Strategy,
        budget: &Budget,
    ) -> Option<Run> {
        self.0.charted(word, run, strategy, budget)
    }

    /// The run that was remembered for a test string of this very grammar.
    #[doc(hidden)]
    pub fn remembered(&self, word: &str) -> Option<Arc<Run>> {
        self.0.remembered(word)
    }

    /// Keeps a run, without its chart, which may be huge. A cancelled run is not kept, and an
    /// unknown does not replace a verdict or an unknown that took longer. If engines have ever
    /// disagreed on the word, that is what is kept and returned.
    #[doc(hidden)]
    pub fn remember(&self, word: &str, run: Run) -> Arc<Run> {
        self.0.remember(word, run)
    }

    /// If the run fails the test, finds the closest derivation or the [suspects](Self::suspects).
    /// Says whether that is news.
    #[doc(hidden)]
    pub fn find_blame(&self, test: &Test, run: &Run, budget: &Budget) -> bool {
        blame::find_blame(&self.0, test, run, budget)
    }

    /// The rules under suspicion for the `reject` tests that fail, once [`Self::find_blame`] has
    /// been called for one of them.
    #[doc(hidden)]
    pub fn suspects(&self) -> Arc<[Suspect]> {
        blame::suspects_of_tests(&self.0)
    }

    /// Where the grammar is wrong, in a sentence, if the run fails the test and that has been found.
    #[doc(hidden)]
    pub fn blame(&self, test: &Test, run: &Run) -> Option<String> {
        blame::blame_sentence(&self.0, test, run)
    }

    /// The `test-failed` diagnostics of the remembered runs, and then those of `suspect-rule`.
    #[doc(hidden)]
    pub fn test_failures(&self) -> impl Iterator<Item = Diagnostic> {
        blame::test_failures(&self.0)
    }
}

/// # Writing
impl Analysis {
    /// The whole text, formatted.
    pub fn formatted(&self) -> String {
        format::formatted(&self.0)
    }

    /// The whole text of a file with the same language and tests, in `form`.
    pub fn converted(&self, form: NormalForm, budget: &Budget) -> Result<String, NotConverted> {
        convert::converted(&self.0, form, budget)
    }

    /// As [`Analysis::converted`], with options.
    pub fn converted_with(
        &self,
        form: NormalForm,
        options: Options,
        budget: &Budget,
    ) -> Result<String, NotConverted> {
        convert::converted_with(&self.0, form, options, budget)
    }

    /// Every safe fix for a `form-` error, until none is left.
    pub fn fix_all(&self, budget: &Budget) -> Option<Fix> {
        actions::fix_all(&self.0, budget)
    }

    /// What NLTK reads in this text, if that is another grammar than `.kgr` reads.
    pub fn as_nltk(&self) -> Option<Result<Imported, Remark>> {
        import::as_nltk(&self.0)
    }

    /// The edits that format the file, at most one a line. There are none for text in another
    /// notation whose spacing is part of that notation.
    #[doc(hidden)]
    pub fn format_edits(&self) -> Vec<Edit> {
        format::format_edits(&self.0)
    }

    /// The conversions that would end the `form-` errors. One that loses a word comes last.
    #[doc(hidden)]
    pub fn conversion_offers(&self) -> Vec<Offer> {
        convert::conversion_offers(&self.0)
    }

    /// As [`Analysis::conversion_offers`], if the file declared this form.
    #[doc(hidden)]
    pub fn conversion_offers_for(&self, form: NormalForm) -> Vec<Offer> {
        convert::conversion_offers_for(&self.0, form)
    }

    /// Where no conversion keeps the language: another `%form` that the rules fit, or none at all.
    #[doc(hidden)]
    pub fn retreat_from_form(&self) -> Option<Fix> {
        convert::retreat_from_form(&self.0)
    }
}

/// # The language as a whole
impl Analysis {
    /// The words of at most `max_length` terminals.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Words<'_>, Unexplorable> {
        explore::words_up_to(&self.0, max_length, budget)
    }

    /// The first `count` words, or as many as the budget allows.
    pub fn shortest_words(
        &self,
        count: usize,
        budget: &Budget,
    ) -> Result<ShortestWords, Unexplorable> {
        explore::shortest_words(&self.0, count, budget)
    }

    /// Looks for a shortest word with two trees. `progress` hears of each length begun.
    pub fn ambiguity(
        &self,
        max_length: usize,
        budget: &Budget,
        progress: impl FnMut(usize),
    ) -> Result<Search<Ambiguity>, Unexplorable> {
        explore::ambiguity(&self.0, max_length, budget, progress)
    }

    /// Compares this language, the first, with another. `progress` hears of each length begun.
    pub fn compare(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        mut progress: impl FnMut(usize),
    ) -> Result<Search<Difference>, Unexplorable> {
        comparer::shortest_difference([&self.0, &second.0], max_length, budget, &mut progress)
    }

    /// As [`Analysis::compare`], but it also gives a word that is not known to be a shortest. If
    /// there is none, the tests of both files are tried on both grammars, whatever they expect.
    pub fn compare_with_tests(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        mut progress: impl FnMut(usize),
    ) -> Result<Comparison, Unexplorable> {
        comparer::compare_with_tests(
            [&self.0, &second.0],
            max_length,
            budget,
            budget,
            &mut progress,
        )
    }

    /// Compares the grammar with the file's `%language`.
    pub fn verify(&self, reach: &Reach, budget: &Budget) -> Result<Verification, Unexplorable> {
        comparer::verify(&self.0, reach, budget)
    }

    /// Whether it can be proved, within the budget, that the grammar has no word beyond its
    /// `%language`. [`Analysis::verify`] does this too. False says nothing.
    pub fn proves_no_extra_words(&self, budget: &Budget) -> bool {
        self.0.proves_no_extra_words(budget)
    }

    /// Up to three edits of one symbol or rule, best first, after each of which no difference from
    /// the `%language` is found, up to a length well past the counterexample.
    pub fn repairs(&self, found: &Counterexample, budget: &Budget) -> Vec<Fix> {
        repairs::repairs_for_statement(&self.0, found, budget)
    }

    /// As [`Analysis::repairs`], after each of which every test passes. `failed` is the string of a
    /// test that fails now. If the file states its language, that must hold too.
    pub fn repairs_for_test(&self, failed: &str, budget: &Budget) -> Vec<Fix> {
        repairs::repairs_for_test(&self.0, failed, budget)
    }

    /// As [`Analysis::shortest_words`].
    #[doc(hidden)]
    pub fn listing(&self, most: usize, budget: &Budget) -> Result<Listing, Unexplorable> {
        explore::listing(&self.0, most, budget)
    }

    /// The first few words, if they have been looked for in this very grammar.
    #[doc(hidden)]
    pub fn preview(&self) -> Option<&ShortestWords> {
        explore::preview(&self.0)
    }

    /// Looks for the first few words, on the calling thread alone, and keeps them unless the
    /// search was cancelled.
    #[doc(hidden)]
    pub fn prepare_preview(&self, budget: &Budget) {
        explore::prepare_preview(&self.0, budget)
    }

    /// The `%language` line, if both it and the grammar can be read.
    #[doc(hidden)]
    pub fn verifiable(&self) -> Option<Span> {
        kept_verification::verifiable(&self.0)
    }

    /// The verification that was remembered for this very grammar and statement.
    #[doc(hidden)]
    pub fn verification(&self) -> Option<Arc<Verification>> {
        kept_verification::kept_verification(&self.0)
    }

    /// Verifies briefly, on the calling thread alone, and remembers the result unless cancelled.
    #[doc(hidden)]
    pub fn prepare_verification(&self, budget: &Budget) {
        kept_verification::prepare_verification(&self.0, budget)
    }

    /// Keeps a verification, unless one that says more is known. Returns the one that is kept.
    #[doc(hidden)]
    pub fn remember_verification(&self, found: Verification) -> Arc<Verification> {
        kept_verification::remember_verification(&self.0, found)
    }

    /// The diagnostic of the remembered verification, if that found a difference.
    #[doc(hidden)]
    pub fn remembered_difference(&self) -> Option<Diagnostic> {
        kept_verification::remembered_difference(&self.0)
    }

    /// That diagnostic, and a `suspect-rule` for each of its suspects, unless the tests have theirs.
    #[doc(hidden)]
    pub fn statement_failures(&self) -> Vec<Diagnostic> {
        kept_verification::statement_failures(&self.0)
    }

    /// A sentence on how the statement was read, unless that is just as it is written.
    #[doc(hidden)]
    pub fn statement_reading(&self) -> Option<String> {
        self.0.statement_reading()
    }

    /// What the `%language` says of a test string, if that is found in a moment.
    #[doc(hidden)]
    pub fn stated_expectation(&self, word: &str) -> Option<Expectation> {
        self.0.stated_expectation(word)
    }
}

// A place in the text, which only an editor asks about.
impl Analysis {
    /// Hover text never runs a test; it shows the runs that are remembered.
    #[doc(hidden)]
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(&self.0, offset)
    }

    /// What may be typed at an offset.
    #[doc(hidden)]
    pub fn completions(&self, offset: usize) -> Completions {
        navigation::completions(&self.0, offset)
    }

    /// The places that name what the cursor is on, tests included, in the order of the text.
    #[doc(hidden)]
    pub fn references(&self, offset: usize) -> Vec<Occurrence> {
        navigation::references(&self.0, offset)
    }

    /// The places that define what the cursor is on.
    #[doc(hidden)]
    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        navigation::definitions(&self.0, offset)
    }

    /// The name at an offset, or why it cannot be renamed.
    #[doc(hidden)]
    pub fn renamable(&self, offset: usize) -> Result<Renamable, NotRenamed> {
        navigation::renamable(&self.0, offset)
    }

    /// A terminal's new name may be in quotes, and is then quoted wherever a rule has it.
    #[doc(hidden)]
    pub fn rename(&self, offset: usize, typed: &str) -> Result<Vec<Edit>, NotRenamed> {
        navigation::rename(&self.0, offset, typed)
    }

    /// The rules and tests, inside their tables or components. A section ends with its last rule.
    #[doc(hidden)]
    pub fn outline(&self) -> Vec<Entry> {
        navigation::outline(&self.0)
    }

    /// Sections, rules of several lines, and runs of comments or of tests.
    #[doc(hidden)]
    pub fn folds(&self) -> Vec<Fold> {
        navigation::folds(&self.0)
    }

    /// The fixes for the diagnostics and tests on the lines of a selection. Those for what it
    /// touches come first.
    #[doc(hidden)]
    pub fn quick_fixes(&self, selection: Span, budget: &Budget) -> Vec<QuickFix> {
        actions::quick_fixes(&self.0, selection, budget)
    }

    /// The verified repairs of one small edit, if the selection touches a statement that does not
    /// hold or a test that fails. They are looked for once in each version.
    #[doc(hidden)]
    pub fn repair_fixes(&self, selection: Span, budget: &Budget) -> Vec<QuickFix> {
        actions::repair_fixes(&self.0, selection, budget)
    }

    /// Rewrites the file as `kuroda import` would, with the guesses in a comment at its top. `None`
    /// if nothing is wrong with the file, or if the import would read the same grammar.
    #[doc(hidden)]
    pub fn pasted_fix(&self) -> Option<Fix> {
        actions::pasted_fix(&self.0)
    }

    /// Whether a selection is on the line of a `form-` error, or on the `%form` line of a file that
    /// has one.
    #[doc(hidden)]
    pub fn is_at_form_error(&self, selection: Span) -> bool {
        actions::is_at_form_error(&self.0, selection)
    }
}
