//! What an editor asks about a place in the text: hover, navigation, completion and actions.

pub(crate) mod actions;
pub(crate) mod hover;
pub(crate) mod navigation;
mod statement;
