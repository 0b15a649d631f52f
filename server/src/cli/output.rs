//! Writes for people and for programs. Colour is stripped unless the stream is a terminal.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use annotate_snippets::renderer::DecorStyle;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use grammar_ide::phrase::count;
use grammar_ide::{Diagnostic, Severity, VerdictKind};
use serde::Serialize;

use super::Status;
use super::findings::MOST_SHOWN;
use super::input::Source;

pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub(super) const MARKED: Style = AnsiColor::Cyan.on_default().bold().underline();
pub(super) const FAINT: Style = Style::new().dimmed();

/// The line is left out of a diagnostic if it is longer, since it may have very many of them.
const LONGEST_EXCERPT: usize = 4096;

/// For text with styles.
pub(super) fn styled_stdout() -> impl Write {
    BufWriter::new(anstream::stdout())
}

/// For bytes that must arrive as they are.
pub(super) fn raw_stdout() -> impl Write {
    BufWriter::new(io::stdout())
}

pub(super) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

pub(super) fn verdict_style(verdict: VerdictKind) -> Style {
    match verdict {
        VerdictKind::Accepted => GOOD,
        VerdictKind::Rejected => BAD,
        VerdictKind::Unknown => DOUBTFUL,
    }
}

/// A user's text, without the control characters that a terminal would obey.
pub(super) fn inert(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}")
}

pub(super) fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Writes to standard error, whose failure there is nowhere to report.
pub(super) fn note(text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(super) fn remark(text: &str) {
    note(format_args!("note: {}", inert(text)));
}

/// Shows as many of a file's messages as anyone would read, and counts the rest.
pub(super) fn some_of(messages: &[String], show: impl Fn(&str)) {
    messages.iter().take(MOST_SHOWN).for_each(|message| show(message));
    if messages.len() > MOST_SHOWN {
        remark(&format!("and {}", count(messages.len() - MOST_SHOWN, "more message")));
    }
}

pub(super) fn complain(error: &impl Display) -> Status {
    note(format_args!("{}: {}", paint(BAD, "error"), inert(&error.to_string())));
    Status::CouldNotRun
}

/// A diagnostic with its line of source.
pub(super) fn excerpt(source: &Source, diagnostic: &Diagnostic) -> String {
    let lines = source.analysis.lines();
    let number = lines.line_of(diagnostic.span.start);
    let line = lines.span_of(number).unwrap_or_default();
    let within = |offset: usize| offset.clamp(line.start, line.end) - line.start;
    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let snippet = Snippet::source(line.of(source.analysis.text()))
        .line_start(number + 1)
        .path(inert(&source.name))
        .annotation(
            AnnotationKind::Primary
                .span(within(diagnostic.span.start)..within(diagnostic.span.end)),
        );
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(inert(help)));
    let title =
        Group::with_title(level.primary_title(&diagnostic.title).id(diagnostic.code.name()));
    let report = match line.end - line.start > LONGEST_EXCERPT {
        true => title.element(Origin::path(inert(&source.name)).line(number + 1)),
        false => title.element(snippet),
    };
    let report = report.elements(help);
    Renderer::styled().decor_style(DecorStyle::Ascii).render(&[report]) + "\n"
}
