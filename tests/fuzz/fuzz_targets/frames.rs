//! The frame reader gets through any input, and a bad body never costs the next frame.
#![no_main]

// The server is a binary, so its module is compiled in.
#[path = "../../../server/src/lsp/frames.rs"]
mod frames;

use frames::Message;

const EXIT: &str = r#"{"jsonrpc":"2.0","method":"exit"}"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = bytes;
    while let Some(message) = frames::read(&mut input) {
        match message {
            Message::Call(call) => assert!(serde_json::to_string(&call).is_ok()),
            Message::Answer(answer) => assert!(serde_json::to_string(&answer).is_ok()),
            Message::Refused(refusal) => assert!(refusal.is_error()),
        }
    }

    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let stream = [framed(bytes), framed(EXIT.as_bytes())].concat();
    let mut input = &stream[..];
    assert!(frames::read(&mut input).is_some());
    assert!(
        matches!(frames::read(&mut input), Some(Message::Call(call)) if call.method() == "exit")
    );
});
