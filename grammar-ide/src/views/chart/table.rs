//! An engine's table, with names for its ids.

use grammar_engines::{Phrase, Table, Term};
use serde::Serialize;

use crate::model::Model;
use crate::text::phrase::{abridged, count};
use crate::views::picture::{printable, short_name};

pub(in crate::views) const MOST_ROWS: usize = 60;
const MOST_COLUMNS: usize = 24;
const MOST_CELL_CHARACTERS: usize = 60;

#[derive(Debug, Serialize)]
pub(in crate::views) struct Grid {
    pub(super) header: Vec<String>,
    /// Each as long as the header.
    pub(super) rows: Vec<Vec<String>>,
}

impl Grid {
    /// The grid, and what is cut from it.
    pub(super) fn new(model: &Model, table: &Table) -> (Self, Vec<String>) {
        let columns = table.header.len().min(MOST_COLUMNS);
        let row = |phrases: &Vec<Phrase>| {
            let text =
                |phrase: &Phrase| abridged(&phrase_text(model, phrase), MOST_CELL_CHARACTERS);
            (0..columns).map(|column| phrases.get(column).map(text).unwrap_or_default()).collect()
        };
        let rows: Vec<Vec<String>> = table.rows.iter().take(MOST_ROWS).map(row).collect();
        let cuts = [
            (table.rows.len() - rows.len() + table.omitted, "more row"),
            (table.header.len() - columns, "more column"),
        ];
        let cuts = cuts.into_iter().filter(|&(number, _)| number > 0);
        let notes = cuts.map(|(number, noun)| format!("Cut: {}.", count(number, noun))).collect();
        (Grid { header: row(&table.header), rows }, notes)
    }

    /// A grid of texts, which must be as many in each row as in the header.
    pub(in crate::views) fn of_texts(header: &[&str], rows: Vec<Vec<String>>) -> Self {
        let fitted = |text: &String| printable(&abridged(text, MOST_CELL_CHARACTERS));
        let rows = rows.iter().map(|row| row.iter().map(fitted).collect()).collect();
        Grid { header: header.iter().map(|&heading| heading.to_owned()).collect(), rows }
    }

    pub(super) fn pieces(&self) -> usize {
        self.all_rows().flatten().map(|text| 1 + usize::from(!text.is_empty())).sum()
    }

    /// The header, and then the rows.
    pub(super) fn all_rows(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.header).chain(&self.rows)
    }

    /// The greatest size of a text in each column.
    pub(super) fn column_sizes(&self, size: impl Fn(&str) -> usize) -> Vec<usize> {
        let greatest = |column: usize| self.all_rows().map(|row| size(&row[column])).max();
        (0..self.header.len()).filter_map(greatest).collect()
    }
}

pub(super) fn phrase_text(model: &Model, phrase: &Phrase) -> String {
    let words = phrase.iter().map(|&term| match term {
        Term::Symbol(symbol) => short_name(model, symbol),
        Term::Rule(rule) => model.rule_text(rule),
        Term::Group(index) => match model.groups.get(index) {
            Some(group) if !group.name.is_empty() => printable(&group.name),
            _ => (index + 1).to_string(),
        },
        Term::Number(number) => number.to_string(),
        Term::Fixed(text) => text.to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use grammar_engines::{Chart, RuleId};

    use super::*;
    use crate::document::Document;
    use crate::views::ChartView;
    use crate::views::PictureFormat;

    fn view(table: impl FnOnce(&Model) -> Table) -> ChartView {
        let analysis =
            Document::new("%kind cd\n%mode t\n%component P\nS -> '<' S | ε\n".to_owned());
        let model = analysis.model();
        ChartView::new(model, &Chart { tables: vec![table(model)], ..Chart::default() })
    }

    #[test]
    fn every_term_gets_its_name() {
        let view = view(|model| {
            let rule = model.grammar.rule(RuleId(0));
            let (left, first) = (Term::Symbol(rule.left()[0]), Term::Symbol(rule.right()[0]));
            Table {
                title: vec![Term::Fixed("Table of"), Term::Group(0)],
                header: vec![vec![], vec![first], vec![Term::Fixed("end")]],
                rows: vec![vec![vec![left], vec![Term::Rule(RuleId(0))], vec![Term::Number(7)]]],
                omitted: 0,
            }
        });
        let expected = "Table of P\n   │ <        │ end\n───┼──────────┼─────\n S │ S -> < S │ 7";
        assert_eq!(view.text(str::to_owned), expected);
        let svg = view.pages[0].picture().write(PictureFormat::Svg);
        assert_eq!(svg.matches(r#"class="cell""#).count(), 6);
        assert!(svg.contains(">S -&gt; &lt; S<"));
    }

    #[test]
    fn a_large_table_is_cut_and_says_so() {
        let row = vec![vec![Term::Number(1)]; 30];
        let view = view(|_| Table {
            header: row.clone(),
            rows: vec![row; 100],
            omitted: 5,
            ..Table::default()
        });
        assert!(view.text(str::to_owned).ends_with("Cut: 45 more rows.\nCut: 6 more columns."));
    }
}
