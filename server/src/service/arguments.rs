//! The one object that each command takes, and the document that it names.

use std::sync::Arc;

use crate::host::{self, Error, Result, Session, Snapshot};
use lsp_types::{ExecuteCommandParams, Url};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

#[derive(Deserialize)]
struct Subject {
    uri: Url,
}

pub(crate) fn read<T: DeserializeOwned>(
    session: &Session,
    params: &ExecuteCommandParams,
) -> Result<(T, Arc<Snapshot>)> {
    let (command, object) = (&params.command, params.arguments.first().unwrap_or(&Value::Null));
    let malformed = |error| {
        Error::invalid_params(format!("`{command}` takes one object with a `uri`: {error}"))
    };
    let arguments = T::deserialize(object).map_err(malformed)?;
    let Subject { uri } = Subject::deserialize(object).map_err(malformed)?;
    let closed = || Error::invalid_params(format!("{} is not open", host::spelling(&uri)));
    Ok((arguments, session.snapshot(&uri).ok_or_else(closed)?))
}
