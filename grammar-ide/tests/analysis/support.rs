use grammar_ide::{Analysis, Budget, Run};

pub(crate) fn analyse(text: &str) -> Analysis {
    Analysis::new(text.to_owned())
}

pub(crate) fn run(text: &str, word: &str) -> Run {
    analyse(text).run(word, None, &Budget::default())
}

/// Each diagnostic as its code and the text that it underlines.
pub(crate) fn findings(text: &str) -> Vec<String> {
    let analysis = analyse(text);
    let found = analysis.diagnostics().iter();
    found
        .map(|diagnostic| format!("{} «{}»", diagnostic.code.name(), diagnostic.span.of(text)))
        .collect()
}

/// The rules as they were read, with spaces between their symbols.
pub(crate) fn rules(analysis: &Analysis) -> Vec<String> {
    let model = analysis.model();
    model.grammar.numbered_rules().map(|(id, _)| model.rule_text(id)).collect()
}

/// A text without its `‸`, and the offset of that mark.
pub(crate) fn cursor(marked: &str) -> (Analysis, usize) {
    (analyse(&marked.replace('‸', "")), marked.find('‸').unwrap())
}
