//! Reads the protocol's frames, and repairs or refuses what would otherwise end the server.

use std::io::{self, BufRead, Read};

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

const MOST_BODY_BYTES: u64 = 256 << 20;
const MOST_HEADER_BYTES: u64 = 1 << 20;

#[derive(Debug)]
pub(super) enum Message {
    Call(Request),
    /// The client's answer to a request of ours.
    Answer(Response),
    /// A message that cannot be used, as the error to send back.
    Refused(Response),
}

/// The next message; `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Message> {
    let (mut length, mut has_headers, mut is_utf8) = (None, false, true);
    loop {
        let mut line = Vec::new();
        if input.take(MOST_HEADER_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of a body comes before the next header on its line.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        }
        if let Some((_, charset)) =
            line.strip_prefix("content-type:").and_then(|value| value.split_once("charset="))
        {
            let charset = charset.trim_start_matches('"');
            is_utf8 = charset.starts_with("utf-8") || charset.starts_with("utf8");
        }
        match line.trim().is_empty() {
            true if has_headers => break,
            true => {}
            false => has_headers = true,
        }
    }
    let Some(length) = length else {
        return Some(refuse(
            Id::Null,
            ErrorCode::ParseError,
            "the frame has no valid Content-Length header",
        ));
    };
    if length > MOST_BODY_BYTES {
        // The body is not skipped: such a length is far more likely false than true.
        return Some(refuse(
            Id::Null,
            ErrorCode::ParseError,
            "the frame is longer than the limit of 256 MiB",
        ));
    }
    let mut body = Vec::new();
    let read = io::copy(&mut input.take(length), &mut body).ok()?;
    (read == length).then(|| match decode(&String::from_utf8_lossy(&body)) {
        Message::Call(call) if !is_utf8 => refuse(
            call.id().cloned().unwrap_or(Id::Null),
            ErrorCode::InvalidRequest,
            "the only charset is utf-8",
        ),
        message => message,
    })
}

fn decode(body: &str) -> Message {
    let parsed = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)));
    let mut value: Value = match parsed {
        Ok(value) => value,
        Err(error) => {
            return refuse(
                Id::Null,
                ErrorCode::ParseError,
                &format!("the body is not JSON: {error}"),
            );
        }
    };
    let id =
        value.get("id").and_then(|id| serde_json::from_value(id.clone()).ok()).unwrap_or(Id::Null);
    let Some(fields) = value.as_object_mut() else {
        return refuse(id, ErrorCode::InvalidRequest, "a message must be a JSON object");
    };
    let method = fields.get("method").map(|method| method.as_str().unwrap_or_default());
    let is_call =
        method.is_some() || !(fields.contains_key("result") || fields.contains_key("error"));
    if matches!(method, Some("shutdown" | "exit")) || fields.get("params") == Some(&Value::Null) {
        fields.remove("params");
    }
    match is_call {
        true => serde_json::from_value(value).map_or_else(
            |error| {
                refuse(
                    id,
                    ErrorCode::InvalidRequest,
                    &format!("the message is no request: {error}"),
                )
            },
            Message::Call,
        ),
        // An answer is never answered, but whoever waits for it must hear something.
        false => Message::Answer(
            serde_json::from_value(value)
                .unwrap_or_else(|_| Response::from_error(id, Error::invalid_request())),
        ),
    }
}

fn refuse(id: Id, code: ErrorCode, message: &str) -> Message {
    Message::Refused(Response::from_error(
        id,
        Error { code, message: message.to_owned().into(), data: None },
    ))
}

/// Replaces each escape of half a surrogate pair by U+FFFD, which is as long in UTF-16.
fn without_lone_surrogates(mut json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut repaired = String::with_capacity(json.len());
    while let Some(backslash) = json.find('\\') {
        repaired += &json[..backslash];
        json = &json[backslash..];
        let length = match unit(json) {
            Some(0xd800..0xdc00) if matches!(unit(&json[6..]), Some(0xdc00..0xe000)) => 12,
            Some(0xd800..0xe000) => {
                repaired.push('\u{fffd}');
                json = &json[6..];
                continue;
            }
            _ => json.ceil_char_boundary(2),
        };
        repaired += &json[..length];
        json = &json[length..];
    }
    repaired + json
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let json = r#""\ud83d\ude00 \ud83d \ude00 \\ud83d \n \é\"#;
        assert_eq!(
            without_lone_surrogates(json),
            "\"\\ud83d\\ude00 \u{fffd} \u{fffd} \\\\ud83d \\n \\é\\"
        );
    }
}
