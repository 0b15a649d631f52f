//! The derivation and the chart of a run, as `kuroda.showRun` returns them.

use grammar_ide::Run;
use grammar_ide::views::{Cell, ChartView, MOST_STEPS, Picture, PictureFormat, Sheet, Steps};
use serde_json::{Value, json};

use super::to_proto::Converter;

/// A step of an L-system can use thousands of rules.
const MOST_RANGES: usize = 64;

/// Null unless the word was accepted.
pub(super) fn derivation(converter: Converter, run: &Run) -> Value {
    let model = converter.analysis.model();
    let (Some(derivation), Some(picture)) =
        (&run.derivation, Picture::of_derivation(model, run, MOST_STEPS))
    else {
        return Value::Null;
    };
    let steps = Steps::new(model, derivation, MOST_STEPS);
    let shown = steps.shown.iter().enumerate().map(|(index, step)| {
        let rules = step.rules.iter().take(MOST_RANGES);
        json!({
            "number": step.number,
            "foldedBefore": steps.folded_before(index).unwrap_or(0),
            "pieces": step.pieces(model).into_iter().map(piece).collect::<Value>(),
            "rule": step.rules_text(model),
            "ranges": rules.map(|&id| converter.range(model.source(id).span)).collect::<Vec<_>>(),
        })
    });
    json!({
        "total": steps.total,
        "text": steps.text(model, str::to_owned),
        "svg": picture.write(PictureFormat::Svg),
        "steps": shown.collect::<Value>(),
    })
}

fn piece((text, cell): (String, Option<Cell>)) -> Value {
    let (produced, rewritten) = match cell {
        Some(Cell::Symbol { produced, rewritten, .. }) => (produced, rewritten),
        _ => (false, false),
    };
    json!({ "text": text, "produced": produced, "rewritten": rewritten })
}

pub(super) fn chart(converter: Converter, run: &Run) -> Value {
    let chart = ChartView::new(converter.analysis.model(), &run.chart);
    let page = |sheet: &Sheet| json!({ "title": sheet.title, "svg": sheet.picture().write(PictureFormat::Svg) });
    json!({
        "text": chart.text(str::to_owned),
        "note": chart.note,
        "pages": chart.pages.iter().map(page).collect::<Value>(),
    })
}
