//! The client's trace setting turns the engines' log on and off.

use lsp_types::{SetTraceParams, TraceValue};

use super::backend::Backend;

impl Backend {
    pub(super) async fn set_trace(&self, params: SetTraceParams) {
        crate::log::set_verbose(params.value != TraceValue::Off);
    }
}
