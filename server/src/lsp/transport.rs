//! Drives a tower-lsp service.
//!
//! The library's own loop ends at the first malformed frame, waits for standard input after
//! `exit`, lets notifications overtake each other and dies of a handler's panic.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures::future::{FutureExt, poll_fn, poll_immediate};
use futures::{SinkExt, StreamExt};
use serde::Serialize;
use tokio::io::{AsyncWrite, AsyncWriteExt};
use tokio::sync::mpsc;
use tower_lsp::jsonrpc::{Error, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::frames::Message;
use super::verbatim;

/// How long the last answers may take to go out, should the client have stopped reading.
const FAREWELL: Duration = Duration::from_secs(1);

tokio::task_local! {
    static OUTBOX: Outbox;
}

/// Serves until `exit` or the end of the input, and says whether `shutdown` came first.
pub(super) async fn serve<S: LanguageServer>(
    mut service: LspService<S>,
    socket: ClientSocket,
    mut incoming: mpsc::Receiver<Message>,
    output: impl AsyncWrite + Send + Unpin + 'static,
) -> bool {
    let (outbox, outgoing) = mpsc::unbounded_channel();
    let outbox = Outbox(outbox);
    let mut writer = tokio::spawn(write_frames(outgoing, output));
    let (mut calls, mut answers) = socket.split();
    let to_client = outbox.clone();
    tokio::spawn(async move {
        while let Some(call) = calls.next().await {
            to_client.send(&verbatim::outgoing_call(call));
        }
    });

    let mut was_shut_down = false;
    loop {
        let message = tokio::select! {
            message = incoming.recv() => message,
            _ = &mut writer => return was_shut_down,
        };
        let call = match message {
            None => break,
            Some(Message::Call(call)) if call.method() == "exit" => break,
            Some(Message::Call(call)) => verbatim::incoming(call),
            Some(Message::Answer(answer)) => {
                let _ = AssertUnwindSafe(answers.send(answer)).catch_unwind().await;
                continue;
            }
            Some(Message::Refused(refusal)) => {
                outbox.send(&refusal);
                continue;
            }
        };
        if poll_fn(|context| service.poll_ready(context)).await.is_err() {
            break;
        }
        let (id, is_shutdown) = (call.id().cloned(), call.method() == "shutdown");
        let handler = AssertUnwindSafe(OUTBOX.scope(outbox.clone(), service.call(call)));
        let mut handling = Box::pin(handler.catch_unwind().map(|result| {
            let error = match result {
                Ok(Ok(Some(answer))) => return Some(verbatim::outgoing_answer(answer)),
                // The library ignores a request that starts with `$/`, as if it were a notification.
                Ok(_) => Error::method_not_found(),
                Err(_) => Error::internal_error(),
            };
            id.map(|id| Response::from_error(id, error))
        }));
        // Each handler runs up to its first wait before the next message is read. That is where
        // an edit is applied, and where a request takes its snapshot.
        match poll_immediate(&mut handling).await {
            Some(answer) => {
                was_shut_down |= is_shutdown && answer.as_ref().is_some_and(Response::is_ok);
                answer.iter().for_each(|answer| outbox.send(answer));
            }
            None => {
                let outbox = outbox.clone();
                tokio::spawn(async move {
                    handling.await.iter().for_each(|answer| outbox.send(answer))
                });
            }
        }
    }
    outbox.close();
    let _ = tokio::time::timeout(FAREWELL, writer).await;
    was_shut_down
}

/// The bodies to write; `None` ends the writer.
#[derive(Clone)]
pub(super) struct Outbox(mpsc::UnboundedSender<Option<String>>);

impl Outbox {
    /// Within a handler, the way to send a message that must come before its answer. The library's
    /// client takes a detour, on which an answer can overtake.
    pub(super) fn of_handler() -> Option<Outbox> {
        OUTBOX.try_with(Outbox::clone).ok()
    }

    pub(super) fn send(&self, message: &impl Serialize) {
        if let Ok(body) = serde_json::to_string(message) {
            // Failure means that the client is gone, which the main loop notices.
            let _ = self.0.send(Some(body));
        }
    }

    fn close(&self) {
        let _ = self.0.send(None);
    }
}

async fn write_frames(
    mut bodies: mpsc::UnboundedReceiver<Option<String>>,
    mut output: impl AsyncWrite + Unpin,
) -> std::io::Result<()> {
    while let Some(Some(body)) = bodies.recv().await {
        output
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
            .await?;
        output.flush().await?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use lsp_types::{InitializeParams, InitializeResult, SymbolInformation, WorkspaceSymbolParams};
    use serde_json::json;
    use tokio::io::AsyncReadExt;
    use tower_lsp::jsonrpc::{Request, Result};

    use super::*;

    struct Panicking;

    #[tower_lsp::async_trait]
    impl LanguageServer for Panicking {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }

        async fn symbol(&self, _: WorkspaceSymbolParams) -> Result<Option<Vec<SymbolInformation>>> {
            panic!("a bug in a handler");
        }
    }

    #[tokio::test]
    async fn a_panic_is_answered_and_the_server_goes_on() {
        let (messages, incoming) = mpsc::channel(4);
        for call in [
            Request::build("initialize").params(json!({ "capabilities": {} })).id(1),
            Request::build("workspace/symbol").params(json!({ "query": "" })).id(2),
            Request::build("shutdown").id(3),
            Request::build("exit"),
        ] {
            messages.send(Message::Call(call.finish())).await.unwrap();
        }
        let (service, socket) = LspService::new(|_| Panicking);
        let (output, mut written) = tokio::io::duplex(1 << 16);
        assert!(serve(service, socket, incoming, output).await);
        let mut text = String::new();
        written.read_to_string(&mut text).await.unwrap();
        assert!(
            text.contains(r#""error":{"code":-32603,"message":"Internal error"},"id":2"#),
            "{text}"
        );
        assert!(text.contains(r#""result":null,"id":3"#), "{text}");
    }
}
