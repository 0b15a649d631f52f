//! The Chomsky hierarchy: a step replaces one left side.

use super::{StepRelation, require};
use crate::{Fault, Form, Rewrite};

pub(super) struct Sequential;

impl StepRelation for Sequential {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        require(step.len() == 1)?;
        form.apply_all(step)
    }
}
