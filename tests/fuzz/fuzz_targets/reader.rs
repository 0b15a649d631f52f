//! Any bytes decode or are refused, and any text has an analysis that points into it.
#![no_main]

use grammar_ide::{Analysis, Decoded, Encoding};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(decoded) = Decoded::new(bytes.to_vec(), None) {
        decoded.guess();
        assert!(decoded.respaced(decoded.text()).ok().is_none_or(|same| same == bytes));
    }
    let Ok((text, encoding)) = Encoding::decode(bytes) else { return };
    assert_eq!(encoding.encode(&text).as_deref(), Some(bytes));

    let analysis = Analysis::new(text.clone());
    for diagnostic in analysis.diagnostics() {
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        assert!(edits.chain([diagnostic.span]).all(|span| text.get(span.range()).is_some()));
    }
    let is_stopped = analysis.diagnostics().iter().any(|found| found.code.stops_tests());
    assert_eq!(analysis.is_runnable(), !is_stopped);

    // The text with its middle third missing stands for the version before an edit.
    let [start, end] = [1, 2].map(|third| text.floor_char_boundary(text.len() * third / 3));
    analysis.hover(start);
    let updated = Analysis::new(text[..start].to_owned() + &text[end..]).update(text);
    assert_eq!(updated.syntax().lines(), analysis.syntax().lines());
    assert_eq!(updated.diagnostics(), analysis.diagnostics());
});
