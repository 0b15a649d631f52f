//! The language server: messages, documents and threads, around what `service` answers.

mod backend;
mod configuration;
mod documents;
mod frames;
pub(crate) mod host;
mod plain_text;
mod pool;
mod progress;
pub(crate) mod reports;
mod session;
mod trace;
mod transport;
mod verbatim;

use std::io;
use std::process::ExitCode;

use tokio::sync::mpsc;
use tower_lsp::LspService;

use backend::Backend;

pub(crate) fn main(verbose: bool) -> ExitCode {
    crate::log::start(verbose);
    // One thread runs every handler, so they see the documents in the order of the messages.
    let mut builder = tokio::runtime::Builder::new_current_thread();
    // The only blocking work that tokio gets is writing to standard output.
    let runtime = match builder.enable_time().max_blocking_threads(1).build() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("error: the server could not start: {error}");
            return ExitCode::from(2);
        }
    };
    let (incoming, received) = mpsc::channel(64);
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = frames::read(&mut input)
            && incoming.blocking_send(message).is_ok()
        {}
    });
    let (service, socket) = LspService::build(Backend::new)
        .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress)
        .custom_method("$/setTrace", Backend::set_trace)
        .finish();
    let was_shut_down =
        runtime.block_on(transport::serve(service, socket, received, tokio::io::stdout()));
    // Waiting for the runtime would mean waiting for a client that has stopped reading.
    runtime.shutdown_background();
    ExitCode::from(u8::from(!was_shut_down))
}
