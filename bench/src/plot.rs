//! The plot of time against word length.

use std::path::Path;

use plotters::element::DashedPathElement;
use plotters::prelude::*;

use crate::Result;
use crate::report::time;

pub(crate) struct Curve {
    pub(crate) name: String,
    /// Symbols and milliseconds.
    pub(crate) points: Vec<(f64, f64)>,
}

const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(70, 70, 70),
];

/// A family has one colour. Its first curve is ours, and its peers' are dashed.
pub(crate) fn draw(path: &Path, families: &[Vec<Curve>]) -> Result<()> {
    let area = SVGBackend::new(path, (860, 600)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .margin_right(36)
        .x_label_area_size(44)
        .y_label_area_size(72)
        .build_cartesian_2d((8f64..1e6).log_scale(), (0.003f64..1e4).log_scale())?;
    let font = ("sans-serif", 16);
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(font)
        .x_desc("symbols in the word")
        .x_label_formatter(&|symbols| format!("{symbols:.0}"))
        .y_label_formatter(&|&millis| time(millis))
        .draw()?;
    for (curves, colour) in families.iter().zip(COLOURS.into_iter().cycle()) {
        for (index, curve) in curves.iter().enumerate() {
            let (points, style) = (curve.points.iter().copied(), colour.stroke_width(2));
            let dash = [0, 8, 2][index.min(2)];
            chart
                .draw_series(points.clone().map(|point| Circle::new(point, 3, colour.filled())))?;
            let series = match dash {
                0 => chart.draw_series(LineSeries::new(points, style))?,
                _ => chart.draw_series(DashedLineSeries::new(points, dash, 4, style))?,
            };
            series.label(&curve.name).legend(move |(x, y)| {
                let (dash, gap) = if dash == 0 { (24, 1) } else { (dash, 4) };
                DashedPathElement::new([(x, y), (x + 24, y)], dash, gap, style)
            });
        }
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(font)
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .draw()?;
    Ok(area.present()?)
}
