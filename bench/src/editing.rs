//! The time from an edit to its diagnostics, over the protocol, while a slow test runs.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::report::{heading, median_and_worst, millis_since, peak_megabytes, row, time};
use crate::{Result, growth, workloads};

const EDITS: i64 = 60;
const BETWEEN_KEYS: Duration = Duration::from_millis(50);
const URI: &str = "file:///large.kgr";

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Server {
    fn start() -> Result<Self> {
        let binary = std::env::current_exe()?.with_file_name("kuroda");
        let mut process =
            Command::new(binary).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().ok_or("no pipe")?);
        let mut server = Server { process, output };
        server.send(Some(1), "initialize", json!({ "capabilities": {} }))?;
        server.wait_for(|message| message["id"] == 1)?;
        server.send(None, "initialized", json!({}))?;
        Ok(server)
    }

    fn send(&mut self, id: Option<i64>, method: &str, params: Value) -> Result<()> {
        let mut message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        if let Some(id) = id {
            message["id"] = id.into();
        }
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self.process.stdin.as_mut().ok_or("no pipe")?.write_all(frame.as_bytes())?)
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            let mut header = String::new();
            self.output.read_line(&mut header)?;
            let length = header.strip_prefix("Content-Length: ").ok_or("the server has ended")?;
            let mut body = vec![0; length.trim().parse::<usize>()? + 2];
            self.output.read_exact(&mut body)?;
            let message = serde_json::from_slice(&body)?;
            if is_wanted(&message) {
                return Ok(message);
            }
        }
    }

    fn diagnostics(&mut self, version: i64) -> Result<usize> {
        let message = self.wait_for(|message| message["params"]["version"] == version)?;
        Ok(message["params"]["diagnostics"].as_array().map_or(0, Vec::len))
    }
}

/// The copy language, with a test that no budget suffices for, and more rules up to `rules`.
fn grammar(rules: usize) -> Result<String> {
    let copy = workloads::text("copy-20")?;
    let copy = copy.lines().filter(|line| line.contains("->"));
    let spaced = |line: &str| {
        let characters = line.replace("->", "→").chars().map(String::from).collect::<Vec<_>>();
        characters.join(" ")
    };
    let mut lines = vec!["S -> N0 N1".to_owned()];
    let count = (rules - 14) / 3;
    lines.extend((0..count).flat_map(|index| {
        let [one, other] = [1, 2].map(|child| (2 * index + child) % count);
        [
            format!("N{index} -> N{one} N{other}"),
            format!("N{one} N{other} -> N{other} N{one}"),
            format!("N{index} -> c"),
        ]
    }));
    lines.extend(copy.map(spaced));
    lines.push(format!("// accept: {}\n", growth::copy(40_000)));
    Ok(format!("%kind context-sensitive\n{}", lines.join("\n")))
}

pub(crate) fn run() -> Result<()> {
    heading("An edit to its diagnostics", &["rules", "median", "worst", "the server's memory"]);
    for rules in [100, 1000, 10_000] {
        let mut server = Server::start()?;
        let document =
            json!({ "uri": URI, "languageId": "kuroda", "version": 0, "text": grammar(rules)? });
        server.send(None, "textDocument/didOpen", json!({ "textDocument": document }))?;
        let at_first = server.diagnostics(0)?;
        let mut delays = Vec::new();
        for version in 1..=EDITS {
            std::thread::sleep(BETWEEN_KEYS);
            // Each edit changes the grammar: it adds an alternative with an undefined name, or
            // takes it away.
            let (added, removed) = if version % 2 == 1 { (" | Q", 0) } else { ("", 4) };
            let place = |character: usize| json!({ "line": 1, "character": character });
            let range = json!({ "start": place(10), "end": place(10 + removed) });
            let change = json!({
                "textDocument": { "uri": URI, "version": version },
                "contentChanges": [{ "range": range, "text": added }],
            });
            let started = Instant::now();
            server.send(None, "textDocument/didChange", change)?;
            let found = server.diagnostics(version)?;
            delays.push(millis_since(started));
            if (found > at_first) == added.is_empty() {
                return Err("the diagnostics do not follow the edit".into());
            }
        }
        let memory = format!("{:.0} MB", peak_megabytes(server.process.id())?);
        server.process.kill()?;
        server.process.wait()?;
        let (median, worst) = median_and_worst(delays);
        row(&[&rules.to_string(), &time(median), &time(worst), &memory]);
    }
    Ok(())
}
