//! Carries through lsp-types what it would change or refuse.
//!
//! Its `Url` normalises some URIs and rejects others, but a client knows a document by its own
//! spelling. So each URI is wrapped on the way in, as `verbatim:` and percent escapes, and
//! unwrapped on the way out.

use lsp_types::Url;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Id, Request, Response};

const SCHEME: &str = "verbatim:";

/// A call from the client, as the handlers get it.
pub(super) fn incoming(call: Request) -> Request {
    let (method, id, mut params) = call.into_parts();
    if let Some(params) = &mut params {
        if method == "initialize" && params.is_object() {
            // Nothing else is used, so nothing else may fail. `Abilities` reads the capabilities.
            *params = json!({
                "capabilities": { "experimental": params["capabilities"].take() },
                "initializationOptions": params["initializationOptions"].take(),
            });
        }
        respell(params, |uri| format!("{SCHEME}{}", utf8_percent_encode(uri, NON_ALPHANUMERIC)));
    }
    assemble(method.into_owned(), id, params)
}

pub(super) fn outgoing_call(call: Request) -> Request {
    let (method, id, mut params) = call.into_parts();
    params.iter_mut().for_each(|params| respell(params, unwrapped));
    assemble(method.into_owned(), id, params)
}

pub(super) fn outgoing_answer(answer: Response) -> Response {
    let (id, mut result) = answer.into_parts();
    result.iter_mut().for_each(|result| respell(result, unwrapped));
    Response::from_parts(id, result)
}

/// The URI as the client wrote it.
pub(crate) fn spelling(uri: &Url) -> String {
    unwrapped(uri.as_str())
}

/// The client's URI in its normal form, if it has one.
pub(super) fn normalised(uri: &Url) -> Option<Url> {
    Url::parse(&spelling(uri)).ok()
}

fn unwrapped(uri: &str) -> String {
    match uri.strip_prefix(SCHEME) {
        Some(escaped) => percent_decode_str(escaped).decode_utf8_lossy().into_owned(),
        None => uri.to_owned(),
    }
}

/// URIs stand under the keys `uri` and `href`, and are the keys of a workspace edit's `changes`.
fn respell(value: &mut Value, spell: fn(&str) -> String) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, spell)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri" | "href", Value::String(uri)) => *uri = spell(uri),
                    ("changes", Value::Object(changes)) => {
                        let taken = std::mem::take(changes).into_iter();
                        *changes = taken.map(|(uri, edits)| (spell(&uri), edits)).collect();
                    }
                    (_, field) => respell(field, spell),
                }
            }
        }
        _ => {}
    }
}

fn assemble(method: String, id: Option<Id>, params: Option<Value>) -> Request {
    let mut call = Request::build(method);
    if let Some(id) = id {
        call = call.id(id);
    }
    // JSON-RPC allows an object, an array or no field, but the library writes `()` as null.
    if let Some(params) = params.filter(|params| !params.is_null()) {
        call = call.params(params);
    }
    call.finish()
}
