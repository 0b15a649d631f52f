//! Reads a picture back from its SVG.

use roxmltree::Document;

pub(super) struct Svg(Vec<Element>);

#[derive(Debug)]
pub(super) struct Element {
    pub(super) class: String,
    pub(super) text: String,
    pub(super) step: Option<usize>,
    /// The corners of a line, or the one place of anything else.
    pub(super) points: Vec<(f32, f32)>,
}

impl Svg {
    /// Fails unless the text is XML that a strict content security policy lets through, with
    /// every element on the paper.
    pub(super) fn read(text: &str) -> Svg {
        let document = Document::parse(text).unwrap();
        let root = document.root_element();
        assert!(root.has_tag_name(("http://www.w3.org/2000/svg", "svg")));
        let numbers = |text: &str| -> Vec<f32> {
            text.split([' ', ',']).map(|number| number.parse().unwrap()).collect()
        };
        let paper = numbers(root.attribute("viewBox").unwrap());
        let elements = root.descendants().skip(1).filter(|node| node.is_element()).map(|node| {
            assert!(["rect", "text", "polyline", "circle"].contains(&node.tag_name().name()));
            assert!(node.attributes().all(|a| a.name() != "style" && !a.name().starts_with("on")));
            let places = ["points", "x", "y", "cx", "cy"].map(|name| node.attribute(name));
            let places: Vec<f32> = places.into_iter().flatten().flat_map(numbers).collect();
            for (index, place) in places.iter().enumerate() {
                let (from, length) = (paper[index % 2], paper[2 + index % 2]);
                assert!((from..from + length).contains(place), "{node:?} is off the paper");
            }
            Element {
                class: node.attribute("class").unwrap().to_owned(),
                text: node.text().unwrap_or_default().to_owned(),
                step: node.attribute("data-step").map(|step| step.parse().unwrap()),
                points: places.chunks(2).map(|pair| (pair[0], pair[1])).collect(),
            }
        });
        Svg(elements.collect())
    }

    pub(super) fn all(&self, class: &str) -> Vec<&Element> {
        self.0.iter().filter(|element| element.class == class).collect()
    }

    /// All labels as one text.
    pub(super) fn labels(&self) -> String {
        self.all("label").iter().map(|label| label.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The symbols of each row, from the top down and from left to right.
    pub(super) fn rows(&self) -> Vec<String> {
        let mut symbols = [self.all("terminal"), self.all("nonterminal")].concat();
        let place = |symbol: &&Element| (symbol.points[0].1 as i64, symbol.points[0].0 as i64);
        symbols.sort_by_key(place);
        let rows = symbols.chunk_by(|a, b| place(a).0 == place(b).0);
        rows.map(|row| row.iter().map(|symbol| symbol.text.as_str()).collect::<Vec<_>>().join(" "))
            .collect()
    }

    /// The symbols that a step wrote.
    pub(super) fn written_by(&self, step: usize) -> Vec<&str> {
        let symbols = self.0.iter().filter(|element| element.class.ends_with("terminal"));
        symbols.filter(|symbol| symbol.step == Some(step)).map(|s| s.text.as_str()).collect()
    }
}
