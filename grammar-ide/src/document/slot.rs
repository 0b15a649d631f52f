//! A place where a higher layer keeps its findings with a document, which does not look into it.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

/// What may be kept. A document can cross threads and outlive a panic, and so must this.
pub(crate) trait Keepable: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Keepable for T {}

/// Holds one value of each type that is asked for, so that its users need not know of each other.
#[derive(Default)]
pub(crate) struct Slot(OnceLock<(Box<dyn Keepable>, Box<Slot>)>);

impl Slot {
    /// The value of this type, which starts as its default.
    pub(crate) fn of<T: Keepable + Default>(&self) -> &T {
        let (first, rest) = self.0.get_or_init(|| (Box::new(T::default()), Box::default()));
        (&**first as &dyn Any).downcast_ref().unwrap_or_else(|| rest.of())
    }
}
