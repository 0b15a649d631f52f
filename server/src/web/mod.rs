//! The playground's worker. It answers one request at a time, about one document. The page cancels
//! a request by ending the worker, so nothing here must be kept.

mod document;
pub(crate) mod host;
mod reading;
mod requests;
mod session;

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Waker};

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::service::settings::Settings;
use crate::service::{self, background};
use document::Snapshot;
use host::{Error, Result};
use requests::Request;
use session::Session;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
}

pub(crate) fn start() {
    std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
}

#[wasm_bindgen]
struct Service {
    session: Arc<Session>,
    /// What is left of the work that follows an edit. Each poll does one turn of it.
    background: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

#[wasm_bindgen]
#[expect(unreachable_pub, reason = "wasm-bindgen exports only what is `pub`")]
impl Service {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Service { session: Arc::default(), background: None }
    }

    /// Takes a new text. Its verdicts are kept if the grammar and the settings are the same.
    pub fn update(&mut self, text: String, settings: &str) -> std::result::Result<(), String> {
        let settings = serde_json::from_str(settings).map_err(|error| error.to_string())?;
        let settings = Settings::read(&settings)?.unwrap_or_default();
        let mut state = self.session.state();
        let previous = state.document.take().filter(|_| state.settings == settings);
        let snapshot = Arc::new(Snapshot::new(text, previous.as_deref()));
        (state.settings, state.document) = (settings, Some(Arc::clone(&snapshot)));
        let session = Arc::clone(&self.session);
        self.background = Some(Box::pin(async move {
            // Here, nothing in it fails.
            let _ = background::diagnose_and_test(&session, &snapshot).await;
        }));
        Ok(())
    }

    /// Takes a [`Request`] as JSON. Gives JSON with its `result` or `error`, and with all that the
    /// page must be told besides.
    pub fn answer(&mut self, request: &str) -> String {
        let request = serde_json::from_str::<Value>(request).and_then(Request::deserialize);
        let result = request.map_err(|error| Error(error.to_string()));
        let mut answer = match result.and_then(|request| self.handle(request)) {
            Ok(result) => json!({ "result": result }),
            Err(Error(message)) => json!({ "error": message }),
        };
        self.session.hand_over_news(&mut answer);
        answer.to_string()
    }
}

impl Service {
    fn handle(&mut self, request: Request) -> Result<Value> {
        match request {
            Request::Turn => {
                self.background.take_if(|work| work.as_mut().poll(&mut unwatched()).is_ready());
                Ok(json!({ "isSettled": self.background.is_none() }))
            }
            Request::Execute(params) => {
                let mut command = Box::pin(service::execute(&self.session, params));
                loop {
                    if let std::task::Poll::Ready(result) = command.as_mut().poll(&mut unwatched())
                    {
                        return result;
                    }
                }
            }
            Request::Open { name, text } => reading::file(&name, text),
            Request::Ask(question) => {
                let state = self.session.state();
                let document = state
                    .document
                    .as_ref()
                    .ok_or_else(|| Error::invalid_params("there is no text yet"))?;
                question.answer(document.view(), &state.settings)
            }
        }
    }
}

/// Nothing here waits for anything outside, so nothing needs waking.
fn unwatched() -> Context<'static> {
    Context::from_waker(Waker::noop())
}
