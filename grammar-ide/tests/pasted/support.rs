use std::collections::BTreeSet;

use grammar_ide::{Analysis, Budget, Edit};

/// Each rule, with quotes around its terminals, and the start form.
pub(crate) fn grammar(analysis: &Analysis) -> (String, BTreeSet<String>) {
    let (grammar, names) = (&analysis.model().grammar, &analysis.model().names);
    let side = |symbols: &[grammar_ide::Symbol]| {
        let spell = |&symbol| match grammar.is_terminal(symbol) {
            true => format!("'{}'", names.name(symbol)),
            false => names.name(symbol).to_owned(),
        };
        symbols.iter().map(spell).collect::<Vec<_>>().join(" ")
    };
    let rules =
        grammar.rules.iter().map(|rule| format!("{} -> {}", side(rule.left()), side(rule.right())));
    (side(&grammar.start_form()), rules.collect())
}

/// The words of at most seven symbols; `None` if the file has an error.
pub(crate) fn language(analysis: &Analysis) -> Option<Vec<Vec<String>>> {
    let mut lengths = analysis.words(7, &Budget::default()).ok()?;
    let name = |symbol| analysis.model().names.name(symbol).to_owned();
    let words =
        lengths.by_ref().flatten().map(|word| word.into_iter().map(name).collect()).collect();
    assert_eq!(lengths.coverage().shortfall(), None, "{}", analysis.text());
    Some(words)
}

/// The file after the action for pasted text, which must be the preferred one at each diagnostic.
pub(crate) fn after_action(analysis: &Analysis) -> Result<Analysis, String> {
    let mut texts = BTreeSet::new();
    let mut codes = BTreeSet::new();
    for found in analysis
        .diagnostics()
        .iter()
        .filter(|found| !found.code.is_form_error() && codes.insert(found.code))
    {
        let fixes = analysis.quick_fixes(found.span, &Budget::default());
        let action = fixes.iter().find(|fix| fix.is_preferred() && !fix.is_safe);
        let action = action.ok_or(format!("there is no action at: {}", found.title))?;
        texts.insert(Edit::apply_all(analysis.text(), &action.fix.edits));
    }
    assert!(texts.len() <= 1);
    texts.pop_first().map(Analysis::new).ok_or("it is misread in silence".to_owned())
}

/// `KURODA_SEEDS` multiplies the number.
pub(crate) fn seeds(number: u64) -> std::ops::Range<u64> {
    0..number * std::env::var("KURODA_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}
