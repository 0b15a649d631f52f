//! A small language client on the server's standard input and output.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub(crate) const URI: &str = "file:///grammars/a%20b.kgr";
/// Only a hang takes this long.
const DEADLINE: Duration = Duration::from_secs(60);

pub(crate) fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub(crate) fn range(from: (usize, usize), to: (usize, usize)) -> Value {
    json!({ "start": position(from.0, from.1), "end": position(to.0, to.1) })
}

pub(crate) struct Client {
    server: Child,
    input: Option<ChildStdin>,
    messages: mpsc::Receiver<Value>,
    /// Messages that arrived while another was awaited.
    backlog: VecDeque<Value>,
    last_id: i64,
    pub(crate) version: i64,
    pub(crate) capabilities: Value,
    /// What the server gets if it asks for its settings.
    pub(crate) settings: Value,
}

impl Client {
    /// A server that has not been initialised.
    pub(crate) fn spawn() -> Self {
        let mut server = super::kuroda()
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length: usize =
                    header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
                let mut body = vec![0; length + 2];
                if output.read_exact(&mut body).is_err()
                    || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
                {
                    break;
                }
                header.clear();
            }
        });
        let input = server.stdin.take();
        Client {
            server,
            input,
            messages,
            backlog: VecDeque::new(),
            last_id: 0,
            version: 0,
            capabilities: Value::Null,
            settings: Value::Null,
        }
    }

    pub(crate) fn with(capabilities: Value, options: Value) -> Self {
        let mut client = Client::spawn();
        let answer = client.request(
            "initialize",
            json!({ "capabilities": capabilities, "initializationOptions": options }),
        );
        client.capabilities = answer["capabilities"].clone();
        client.notify("initialized", json!({}));
        client
    }

    /// A server with default settings and one open document, at [`URI`].
    pub(crate) fn editing(text: &str) -> Self {
        let mut client = Client::with(json!({}), Value::Null);
        client.open(text);
        client
    }

    pub(crate) fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub(crate) fn send_body(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send_body(
            &json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        );
    }

    /// Sends a request without waiting, and returns its id.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send_body(
            &json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params })
                .to_string(),
        );
        self.last_id
    }

    /// The first message that passes a test. The server's own requests are granted on the way.
    pub(crate) fn wait_for(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.backlog.iter().position(&wanted) {
            return self.backlog.remove(index).unwrap();
        }
        loop {
            let message = self.messages.recv_timeout(DEADLINE).expect("the server fell silent");
            if message["method"].is_string() && !message["id"].is_null() {
                let result = (message["method"] == "workspace/configuration")
                    .then(|| json!([self.settings]));
                self.send_body(
                    &json!({ "jsonrpc": "2.0", "id": message["id"], "result": result }).to_string(),
                );
            }
            if wanted(&message) {
                return message;
            }
            self.backlog.push_back(message);
        }
    }

    /// How many messages of a method have arrived while others were awaited.
    pub(crate) fn count_received(&self, method: &str) -> usize {
        self.backlog.iter().filter(|message| message["method"] == method).count()
    }

    /// The whole response to a request.
    pub(crate) fn response(&mut self, id: i64) -> Value {
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    /// The result of a request that must succeed.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response["error"].is_null(), "{method}: {response}");
        response["result"].take()
    }

    /// A `textDocument/` request on the open document.
    pub(crate) fn query(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Runs a command on the open document.
    pub(crate) fn execute(&mut self, command: &str, mut argument: Value) -> Value {
        argument["uri"] = URI.into();
        self.request(
            "workspace/executeCommand",
            json!({ "command": command, "arguments": [argument] }),
        )
    }

    pub(crate) fn open(&mut self, text: &str) {
        self.version += 1;
        self.open_at(URI, text);
    }

    pub(crate) fn open_at(&mut self, uri: &str, text: &str) {
        let document =
            json!({ "uri": uri, "languageId": "kuroda", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn edit(&mut self, range: Value, text: &str) {
        self.version += 1;
        let changes = json!([{ "range": range, "text": text }]);
        self.notify("textDocument/didChange", json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": changes }));
    }

    /// The next diagnostics for the current version.
    pub(crate) fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let message = self.wait_for(|m| {
            m["method"] == "textDocument/publishDiagnostics" && m["params"]["version"] == version
        });
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
    }

    pub(crate) fn exit_status(&mut self) -> i32 {
        let started = Instant::now();
        loop {
            if let Some(status) = self.server.try_wait().unwrap() {
                return status.code().unwrap();
            }
            assert!(started.elapsed() < DEADLINE, "the server does not exit");
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    /// How many of the server's threads are running or ready to run.
    #[cfg(target_os = "linux")]
    pub(crate) fn busy_threads(&self) -> usize {
        self.thread_states().into_iter().filter(|&state| state == 'R').count()
    }

    #[cfg(target_os = "linux")]
    pub(crate) fn thread_states(&self) -> Vec<char> {
        let tasks = std::fs::read_dir(format!("/proc/{}/task", self.server.id())).unwrap();
        let states =
            tasks.filter_map(|task| std::fs::read_to_string(task.ok()?.path().join("stat")).ok());
        states.filter_map(|stat| stat.rsplit(") ").next()?.chars().next()).collect()
    }

    /// The server's time on the processor, in hundredths of a second.
    #[cfg(target_os = "linux")]
    pub(crate) fn processor_ticks(&self) -> u64 {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", self.server.id())).unwrap();
        let fields = stat.rsplit(") ").next().unwrap().split(' ');
        fields.skip(11).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }

    #[cfg(target_os = "linux")]
    pub(crate) fn signal(&self, signal: rustix::process::Signal) {
        let server = rustix::process::Pid::from_child(&self.server);
        rustix::process::kill_process(server, signal).unwrap();
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
