//! Explains a line that cannot be read, by the habit that most likely produced it.

use grammar_syntax::{Breakage, Span, Syntax, Token, TokenKind};

use crate::model::Header;
use crate::notation::pasted::{Key, heading, is_plain_word, is_sentence};
use crate::text::characters::is_blank;
use crate::text::phrase::{abridged, quoted};
use crate::text::spellings::{ADVICE, ARROW, has_arrow, spellings_of, test_keyword};
use crate::text::{Code, Diagnostic, Edit};

pub(super) fn explain(
    syntax: &Syntax,
    line: Span,
    breakage: Breakage,
    header: Header,
) -> Diagnostic {
    let error = |span, title: &str| Diagnostic::new(Code::Syntax, span, title);
    match breakage {
        Breakage::NoLeftSide => error(line, "this rule has no left side")
            .help("Write `S -> a`. To continue the rule above, start the line with `|`."),
        Breakage::StrayQuote(quote) => {
            let mark = quote.of(syntax.text());
            error(Span::new(quote.start, line.end), &format!("the quote `{mark}` is never closed"))
                .help(format!("Close it on this line. For the quote mark as a terminal, write `{}`.", quoted(mark)))
                .fix("Make the quote mark a terminal", [Edit::replace(quote, quoted(mark))])
        }
        Breakage::SecondArrow(_) if is_set_of_rules(line.of(syntax.text())) => {
            error(line, "this line is a set of rules")
                .help("Give each rule a line of its own, without the braces.")
        }
        Breakage::SecondArrow(arrow) => second_arrow(syntax, line, arrow, header),
        Breakage::NoArrow if has_enclosed_arrow(line.of(syntax.text())) => {
            error(line, "this line has its arrow inside parentheses")
                .help("A matrix has square brackets, as in `[A -> a A, B -> b B]`, and a scattered rule is `(A, B) -> (a A, b B)`. Quote a parenthesis that is a terminal.")
        }
        Breakage::NoArrow if let Some(error) = bare_test(syntax.text(), line) => error,
        Breakage::NoArrow if let Some(error) = heading_line(syntax.text(), line) => error,
        Breakage::NoArrow => match false_arrow(syntax.text(), line).filter(|&arrow| joins_sides(syntax.text(), line, arrow)) {
            Some(span) => {
                let written = span.of(syntax.text());
                let spaced = syntax.text()[..span.start].ends_with(is_blank);
                error(span, &format!("`{written}` is not an arrow"))
                    .help("Write `->`, `→` or `::=` between the sides of a rule, as in `S -> a S b`.")
                    .fix("Write `->`", [Edit::replace(span, if spaced { "->" } else { " ->" })])
            }
            None => error(line, "this line is no rule, directive or comment")
                .help("A rule has an arrow, as in `S -> a S b`. A line that continues a rule starts with `|`, and a comment with `//`.")
                .fix("Make the line a comment", [Edit::insert(line.start, "// ")]),
        },
    }
}

fn has_enclosed_arrow(line: &str) -> bool {
    let inside = line.split_once('(').and_then(|(_, rest)| rest.strip_suffix(')'));
    inside.is_some_and(has_arrow)
}

fn is_set_of_rules(line: &str) -> bool {
    let value = line.split_once('=').map_or(line, |(_, value)| value).trim_start();
    value.starts_with(['{', '(']) && value.trim_end_matches([')', '.', ',']).contains('}')
}

/// `accept: ab`, without its `//`.
fn bare_test(text: &str, line: Span) -> Option<Diagnostic> {
    let (name, _) = line.of(text).split_once(':')?;
    let keyword =
        test_keyword(name.trim()).or(name.eq_ignore_ascii_case("test").then_some("test"))?;
    let start = Span::new(line.start, line.start + name.len());
    Some(
        Diagnostic::new(Code::Syntax, start, "a test is a comment, and starts with `//`")
            .help(format!("Write `// {keyword}:` and the word."))
            .fix(format!("Write `// {keyword}:`"), [Edit::replace(start, format!("// {keyword}"))]),
    )
}

/// A line such as `Terminals: a, b`, which an arrow would turn into the start symbol's rule.
fn heading_line(text: &str, line: Span) -> Option<Diagnostic> {
    let (key, name, value) = heading(line.of(text)).filter(|(.., value)| !value.contains('|'))?;
    let is_set = value.starts_with('{');
    // `S = a S b` and `T: x` are rules.
    if name.len() <= 2 && name.is_ascii() && !is_set && !value.contains(", ") && !value.is_empty()
        || is_sentence(value)
    {
        return None;
    }
    let directive = match key {
        Key::Start => "%start",
        Key::Axiom => "%axiom",
        Key::Terminals => "%terminals",
        Key::Nonterminals => "%nonterminals",
        Key::Symbols | Key::Rules => return None,
    };
    let names =
        value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(value).trim();
    let written = format!("{directive} {names}");
    let error = Diagnostic::new(
        Code::Syntax,
        line,
        format!("`{name}` is no directive, and this line has no arrow"),
    )
    .help(format!("Write `{}`, or make the line a comment.", abridged(&written, 60)))
    .fix(format!("Write `{directive}`"), [Edit::replace(line, written)]);
    (!names.is_empty()).then_some(error)
}

/// Whether an arrow in its place would make a rule, and not one of a title or a definition.
fn joins_sides(text: &str, line: Span, arrow: Span) -> bool {
    let (left, right) = (text[line.start..arrow.start].trim(), text[arrow.end..line.end].trim());
    let is_title = left.starts_with(char::is_uppercase)
        && left.contains(' ')
        && left.split(' ').any(is_plain_word);
    let is_definition = right.starts_with('{') && right.ends_with(['}', '{'])
        || right.starts_with('(') && right.matches(',').count() > 1 && !right.contains(['|', '"']);
    let is_heading = heading(line.of(text))
        .is_some_and(|(_, name, value)| name.len() > 2 && !value.contains('|'));
    !matches!(arrow.of(text), ":" | "=")
        || !(right.is_empty()
            || is_title
            || is_definition
            || is_heading
            || is_sentence(right) && !right.contains(['|', '"', '\'']))
}

/// The first thing that looks like an arrow, after any label.
fn false_arrow(text: &str, line: Span) -> Option<Span> {
    let find = |arrow: &str| {
        let start = line.start + line.of(text).find(arrow).filter(|&offset| offset > 0)?;
        Some(Span::new(start, start + arrow.len()))
    };
    spellings_of(ARROW, ADVICE).find_map(find)
}

fn second_arrow(syntax: &Syntax, line: Span, arrow: Span, header: Header) -> Diagnostic {
    let text = syntax.text();
    let tokens = syntax.tokens_in(Span::new(line.start, arrow.start));
    if let Some(diagnostic) = almost_matrix(syntax, line, arrow) {
        return diagnostic;
    }
    let right = &tokens
        [tokens.iter().position(|token| token.kind == TokenKind::Arrow).map_or(0, |i| i + 1)..];
    let mut diagnostic = Diagnostic::new(Code::Syntax, arrow, "two rules stand on one line")
        .help("Give each rule a line of its own. For the arrow as a terminal, put it in quotes.");
    if let Some(gap) = gap_between_rules(text, right) {
        diagnostic = diagnostic.fix("Start a new line", [Edit::replace(gap, header.line_end)]);
    }
    diagnostic.fix("Make the arrow a terminal", [Edit::replace(arrow, quoted(arrow.of(text)))])
}

fn almost_matrix(syntax: &Syntax, line: Span, arrow: Span) -> Option<Diagnostic> {
    let (text, tokens) = (syntax.text(), syntax.tokens_in(line));
    if let [name, equals, bracket, ..] = tokens
        && (name.kind, equals.span.of(text), bracket.span.of(text)) == (TokenKind::Word, "=", "[")
    {
        let label = format!("{}:", name.span.of(text));
        return Some(
            Diagnostic::new(Code::Syntax, equals.span, "a matrix is named with `:`, not with `=`")
                .help(format!("Write `{label} [A -> a A, B -> b B]`."))
                .fix(
                    format!("Write `{label}`"),
                    [Edit::replace(name.span.cover(equals.span), &label)],
                ),
        );
    }
    tokens
        .iter()
        .find(|token| token.kind != TokenKind::Label)
        .filter(|t| t.span.of(text) == "[")?;
    let diagnostic = Diagnostic::new(Code::Syntax, arrow, "this line has a second arrow, but is no matrix")
        .help("A matrix is `[A -> a A, B -> b B]`: with commas, on a line of its own, and without `|`. Quote a comma or an arrow that is a terminal.");
    let semicolons = tokens.iter().filter(|token| token.span.of(text) == ";");
    let commas: Vec<Edit> = semicolons.map(|token| Edit::replace(token.span, ",")).collect();
    Some(if commas.is_empty() {
        diagnostic
    } else {
        diagnostic.fix("Write `,` for each `;`", commas)
    })
}

/// The last comma or semicolon between two arrows, or else the last space.
fn gap_between_rules(text: &str, tokens: &[Token]) -> Option<Span> {
    let mut punctuated =
        tokens.windows(3).rev().filter(|three| matches!(three[1].span.of(text), "," | ";"));
    let mut gaps = tokens.windows(2).rev().map(|two| Span::new(two[0].span.end, two[1].span.start));
    let around = |three: &[Token]| Span::new(three[0].span.end, three[2].span.start);
    punctuated.next().map(around).or_else(|| gaps.find(|gap| !gap.is_empty()))
}
