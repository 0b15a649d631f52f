//! Moves typed nodes along the text, so that the lines after an edit need not be read again.

use crate::{Breakage, Content, Line, Side, Span, Token};

pub(crate) trait Spanned {
    fn start(&self) -> usize;
    fn each_span(&mut self, visit: &mut impl FnMut(&mut Span));
}

/// `old`, with `new` in place of what started within `replaced`, and the rest moved by `growth`.
pub(crate) fn spliced<T: Spanned + Clone>(
    old: &[T],
    replaced: Span,
    new: Vec<T>,
    growth: isize,
) -> Vec<T> {
    let [from, to] =
        [replaced.start, replaced.end].map(|at| old.partition_point(|node| node.start() < at));
    let moved = old[to..].iter().cloned().map(|mut node| {
        node.each_span(&mut |span| {
            span.start = span.start.wrapping_add_signed(growth);
            span.end = span.end.wrapping_add_signed(growth);
        });
        node
    });
    old[..from].iter().cloned().chain(new).chain(moved).collect()
}

impl Spanned for Token {
    fn start(&self) -> usize {
        self.span.start
    }

    fn each_span(&mut self, visit: &mut impl FnMut(&mut Span)) {
        visit(&mut self.span);
    }
}

impl Spanned for Line {
    fn start(&self) -> usize {
        self.span.start
    }

    fn each_span(&mut self, visit: &mut impl FnMut(&mut Span)) {
        let Line { span, content, comment } = self;
        comment.iter_mut().chain([span]).for_each(&mut *visit);
        match content {
            Content::Comment | Content::Broken(Breakage::NoArrow | Breakage::NoLeftSide) => {}
            Content::Broken(Breakage::SecondArrow(span) | Breakage::StrayQuote(span)) => {
                visit(span)
            }
            Content::Test(test) => [&mut test.keyword, &mut test.word].into_iter().for_each(visit),
            Content::Directive(directive) => {
                spans_of(&mut directive.arguments).chain([&mut directive.name]).for_each(visit)
            }
            Content::Rule(rule) => {
                let sides = rule.alternatives.iter_mut().chain([&mut rule.left]);
                sides
                    .flat_map(spans_of)
                    .chain(&mut rule.label)
                    .chain([&mut rule.arrow])
                    .for_each(visit)
            }
            Content::Matrix(matrix) => {
                let productions = matrix.productions.iter_mut();
                let parts = productions.flat_map(|p| [&mut p.left, &mut p.arrow, &mut p.right]);
                parts.chain(&mut matrix.label).chain([&mut matrix.body]).for_each(visit)
            }
            Content::Continuation(sides) => sides.iter_mut().flat_map(spans_of).for_each(visit),
        }
    }
}

fn spans_of(Side { span, parts }: &mut Side) -> impl Iterator<Item = &mut Span> {
    parts.iter_mut().flatten().chain([span])
}
