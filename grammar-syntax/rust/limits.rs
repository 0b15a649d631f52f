//! The limits on a text. They are checked in one pass, before the parser sees it.

/// The largest text that is read.
pub const MOST_BYTES: usize = 8 << 20;
/// The most lines and bars together. Each alternative has a line or a bar of its own.
pub const MOST_RULES: usize = 500_000;
/// The most brackets that may be open at once in an alternative.
pub const MOST_DEPTH: usize = 10_000;

/// The limit that a text passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// More than [`MOST_BYTES`].
    Bytes,
    /// More than [`MOST_RULES`].
    Rules,
    /// On this line, counted from 1.
    Depth {
        /// The line that nests too deeply.
        line: usize,
    },
}

impl Excess {
    pub(crate) fn of(text: &str) -> Option<Excess> {
        if text.len() > MOST_BYTES {
            return Some(Excess::Bytes);
        }
        let mut rules = 0;
        let lines = text.lines().flat_map(|line| line.split('\r'));
        for (index, line) in lines.enumerate().filter(|(_, line)| !line.is_empty()) {
            let line = line.trim_start();
            // A test may nest as it likes: it is one token.
            if line.starts_with("//") || line.starts_with('#') {
                rules += 1;
            } else {
                for alternative in line.split(['|', '∣']) {
                    rules += 1;
                    if is_too_deep(alternative) {
                        return Some(Excess::Depth { line: index + 1 });
                    }
                }
            }
            if rules > MOST_RULES {
                return Some(Excess::Rules);
            }
        }
        None
    }
}

fn is_too_deep(alternative: &str) -> bool {
    let mut depth = 0usize;
    alternative.bytes().any(|byte| {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > MOST_DEPTH
    })
}
