//! The one table of diagnostic codes. The reference page is generated from it, and a test checks
//! that each example gives its code.

use super::Severity;

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $meaning:literal $example:literal)*) => {
        /// What a diagnostic is about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code { $(#[doc = $meaning] $variant),* }

        impl Code {
            /// Every code, in the order of the reference page.
            pub const ALL: &[Code] = &[$(Code::$variant),*];

            /// The name that users see, such as `no-start`.
            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name),* }
            }

            /// The severity that the reference page gives it.
            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity),* }
            }

            /// What it means, as the reference page says.
            pub fn meaning(self) -> &'static str {
                match self { $(Code::$variant => $meaning),* }
            }

            /// A file that gives this diagnostic.
            pub fn example(self) -> &'static str {
                match self { $(Code::$variant => $example),* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error
        "The line is no rule, directive, comment or test. The rest of the file is still read."
        "S -> A\nA => a"
    AmbiguousHash "ambiguous-hash" Error
        "A `#` could be a terminal or the start of a comment."
        "S -> a S b | ε # the base case"
    AmbiguousSymbols "ambiguous-symbols" Error
        "A word could be one symbol or several."
        "S -> aSb | S S"
    MisplacedEmpty "misplaced-empty" Error
        "The empty word stands among other symbols, or on a left side."
        "S -> aSb/ε"
    NoStart "no-start" Error
        "The start symbol is missing, or is not one nonterminal. In a file with no rule yet it is only an info, with an example as its fix."
        "A B -> B A\nS -> A B\nA -> a\nB -> b"
    UnknownDirective "unknown-directive" Error
        "There is no directive of this name."
        "%strat S\nS -> a"
    InvalidDirective "invalid-directive" Error
        "A directive's arguments are wrong, or contradict an earlier directive."
        "%kind regular\nS -> a"
    MisplacedDirective "misplaced-directive" Error
        "The directive does not belong to this kind of grammar, or not in this place."
        "%leftmost\nS -> a"
    MissingDirective "missing-directive" Error
        "This kind of grammar needs a directive that the file lacks."
        "%kind cd\n%component P\nS -> a"
    MisplacedBoundary "misplaced-boundary" Error
        "An L-system's boundary marker stands outside a context."
        "%kind l-system\n%boundary g\na -> a g"
    InvalidSync "invalid-sync" Error
        "A `%sync` does not name one nonterminal or rule label of each component."
        "%kind multigenerative\n%component G\nS -> a\n%component H\nS -> b\n%sync (S)"
    UnknownComponent "unknown-component" Error
        "A control rule calls a component that does not exist."
        "%kind controlled\n%control\nS -> B{t}\n%component A\nA -> a"
    InvalidCall "invalid-call" Error
        "A call's braces cannot be read, or count a call that is not an earlier one."
        "%kind controlled\n%control\nS -> A{=@2} A{t}\n%component A\nA -> a"
    KindLeftSide "kind-left-side" Error
        "This kind of grammar rewrites one nonterminal, or in an L-system one symbol, at a time."
        "%kind context-free\nS -> a S | a\na S -> a a"
    KindContracting "kind-contracting" Error
        "A rule of a context-sensitive grammar makes the form shorter."
        "%kind context-sensitive\nS -> A B\nA B -> a"
    KindParts "kind-parts" Error
        "The two sides of a scattered rule have different numbers of parts."
        "S -> A B\n(A, B) -> (a, b) | (a, b, c)"
    KindContext "kind-context" Error
        "The `<` and `>` of an L-system's left side are repeated or out of order."
        "%kind l-system\n%start a\na > b < c -> a"
    KindMatrix "kind-matrix" Error
        "A matrix stands outside a matrix grammar, or is written wrongly."
        "S -> A B\n[A -> a, B -> b]"
    FormKind "form-kind" Error
        "The normal form is not defined for this kind of grammar."
        "%kind scattered\n%form ep0l\nS -> a"
    FormLeftSide "form-left-side" Error
        "The left side is longer than the normal form allows, or holds a terminal."
        "%form kuroda\nS -> A A\nA -> a\na A -> A A"
    FormLength "form-length" Error
        "The right side has a length that the normal form does not allow."
        "%form kuroda\nS -> A A A\nA -> a"
    FormTerminal "form-terminal" Error
        "A terminal stands where the normal form needs a nonterminal, or the reverse."
        "%form chomsky\nS -> a S | a"
    FormUnit "form-unit" Error
        "One nonterminal becomes one other, which the normal form does not allow."
        "%form kuroda\nS -> A\nA -> a"
    FormEmpty "form-empty" Error
        "The normal form does not allow this erasing rule."
        "%form chomsky\nS -> A A\nA -> a | ε"
    FormStart "form-start" Error
        "The normal form keeps the start symbol off right sides."
        "%form chomsky-strict\nS -> S S | a"
    FormContext "form-context" Error
        "The rule changes its context, or has one where the normal form allows none."
        "%form penttonen\nS -> A B\nA B -> B A\nA -> a\nB -> b"
    FormParts "form-parts" Error
        "A scattered rule has a number of parts that 2-limited form does not allow."
        "%form 2-limited\nS -> A A\nA -> a"
    FormAxiom "form-axiom" Error
        "The normal form needs one nonterminal as the axiom."
        "%form ep0l\n%unmatched block\n%start S S\nS -> a"
    FormTables "form-tables" Error
        "The normal form allows one table."
        "%form ep0l\n%unmatched block\n%table grow\nS -> S S\n%table stop\nS -> a"
    FormImpliedRule "form-implied-rule" Error
        "Under `%unmatched keep` a terminal with no rule has the rule `a -> a`, which the normal form forbids."
        "%form ep0l\nS -> S S | a"
    InvalidTest "invalid-test" Error
        "A test string cannot be read or is too long. The other tests still run."
        "S -> a S | a\n// accept: a^99999999999"
    TestFailed "test-failed" Error
        "A test's verdict is not the expected one. Editors show it; `kuroda check` runs no tests."
        "S -> a\n// accept: a a"
    SuspectRule "suspect-rule" Info
        "A `reject` test fails or the `%language` lacks a word, and this rule goes with the wrong words more than with the right ones. Editors show it."
        "S -> a S b | a S | ε\n// accept: a b\n// reject: a a b"
    InvalidLanguage "invalid-language" Error
        "The `%language` statement cannot be read, or has a name that is neither a terminal nor a variable. The tests still run."
        "%language { a^n d^n | n >= 1 }\nS -> a S b | a b"
    LanguageDiffers "language-differs" Error
        "The grammar derives a word that its `%language` lacks, or the reverse. Editors and `kuroda verify` show it; `kuroda check` runs no words."
        "%language { a^n b^n | n >= 1 }\nS -> a S b | ε"
    UndefinedNonterminal "undefined-nonterminal" Warning
        "A nonterminal is on no left side, so nothing ever rewrites it."
        "S -> a B"
    UnreachableSymbol "unreachable-symbol" Warning
        "No form that is derived from the start holds this symbol, so its rules never apply."
        "S -> a\nA -> b"
    UnproductiveSymbol "unproductive-symbol" Warning
        "No form that holds this nonterminal leads to a word."
        "S -> a | A\nA -> b A"
    DeadRule "dead-rule" Warning
        "No form has what this rule needs: all its symbols, side by side if they must be, or a `%sync` that allows it."
        "S -> A B\nB A -> A B\nA -> a\nB -> b"
    DuplicateRule "duplicate-rule" Warning
        "The same table or component has this alternative already."
        "S -> a | b\nS -> a"
    EmptyLanguage "empty-language" Warning
        "No derivation ends in a word, so every test string is rejected."
        "S -> a S"
    TerminalLeftSide "terminal-left-side" Warning
        "A left side has no nonterminal. The rule is used, though most definitions forbid it."
        "S -> a b\na b -> b a"
    LlConflict "ll-conflict" Warning
        "A lookahead leaves two turns of a CD system, or two control rules. Verdicts stay exact, but may be slow."
        "%kind cd\n%mode =1\n%leftmost\n%lookahead 1\n%component P\nS -> a | a S"
    SlrConflict "slr-conflict" Warning
        "A component of a controlled system is not SLR(1) where it is called. Verdicts stay exact, but may be slow."
        "%kind controlled\n%control\nS -> A{t}\n%component A\nA -> A A | a"
    TableTooLarge "table-too-large" Warning
        "The parser's table is too large to build, so it is neither checked nor used."
        "%kind cd\n%mode =1\n%leftmost\n%lookahead 16\n%component P\nS -> a S | b S | c S | ε"
    TrailingPunctuation "trailing-punctuation" Warning
        "A `,`, `;` or `.` ends most rules, and is read as a terminal."
        "S -> a A;\nA -> b;"
    DoubtfulReading "doubtful-reading" Warning
        "The text has a meaning, but very likely not the intended one."
        "S -> A B\nAB -> B A\nA -> a\nB -> b"
    MathItalics "math-italics" Warning
        "Mathematical italics, as pasted from a PDF, differ from the plain letters that they look like."
        "𝑆 -> 𝑎𝑆 | 𝑎"
    EmptyLookalike "empty-lookalike" Hint
        "A symbol that some books use for the empty word only ever stands alone."
        "S -> a S | $"
    GarbledText "garbled-text" Warning
        "Characters were read in the wrong encoding and saved again, as `>` does in Windows PowerShell 5."
        "S -> a S b | ╬╡"
    LookalikeLetter "lookalike-letter" Warning
        "Two symbols look the same, but one has a letter of another script."
        "S -> a S b | \u{430}"
}

impl Code {
    /// Whether it reports a broken normal form.
    pub fn is_form_error(self) -> bool {
        self.name().starts_with("form-")
    }

    /// Whether the text that it marks could go without any effect on the language.
    #[doc(hidden)]
    pub fn marks_dead_text(self) -> bool {
        matches!(self, Code::UnreachableSymbol | Code::DeadRule | Code::DuplicateRule)
    }

    /// Whether the file may have been read in another way than its author meant.
    pub fn doubts_reading(self) -> bool {
        matches!(
            self,
            Code::DoubtfulReading
                | Code::TrailingPunctuation
                | Code::MathItalics
                | Code::EmptyLookalike
                | Code::GarbledText
                | Code::LookalikeLetter
        )
    }

    /// Whether the grammar's meaning is in doubt, so that no verdict on it could be trusted.
    pub fn stops_tests(self) -> bool {
        self.severity() == Severity::Error
            && !self.is_form_error()
            && !matches!(self, Code::InvalidTest | Code::TestFailed)
            && !matches!(self, Code::InvalidLanguage | Code::LanguageDiffers)
    }
}
