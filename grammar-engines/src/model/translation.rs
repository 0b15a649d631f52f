//! Turns a derivation of a grammar that was made from another into a derivation of that other.

use crate::model::Writer;
use crate::support::{Meter, Metered};
use crate::{Derivation, Form, Grammar, Occurrence, Rewrite};

/// Each occurrence has an *image*: the occurrence of the original that it stands for.
///
/// `write` gets the rewrites of each step from right to left. With each come the images of the
/// first and the last symbol of its left side. It writes what the original does, and adds the
/// images of the right side to a list, again from right to left.
#[inline]
pub(super) fn translate(
    (made, derivation): (&Grammar, &Derivation),
    original: &Grammar,
    meter: &Meter,
    mut write: impl FnMut(&mut Writer, Rewrite, [Occurrence; 2], &mut Vec<Occurrence>) -> Metered<()>,
) -> Metered<Derivation> {
    let (mut form, mut writer) = (Form::start(made), Writer::new(original, meter));
    let mut images = vec![Occurrence(0)];
    // A fault ends the derivation early, which the checker then refuses.
    'steps: for step in derivation.steps() {
        let older = images.len();
        for &rewrite in step.iter().rev() {
            let Some(last) = form.matched(rewrite).ok().and_then(Iterator::last) else {
                break 'steps;
            };
            let ends = [rewrite.at, last].map(|end| images[end.index()]);
            write(&mut writer, rewrite, ends, &mut images)?;
        }
        writer.end_step();
        images[older..].reverse();
        if form.apply_all(step).is_err() {
            break;
        }
    }
    Ok(writer.finish())
}
