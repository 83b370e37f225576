//! A client of rust-analyzer, over the Language Server Protocol.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};

/// The first message waits for the macro to be built.
const PATIENCE: Duration = Duration::from_secs(600);

/// The protocol's errors for a request that is worth sending again.
const CONTENT_MODIFIED: i64 = -32801;
const SERVER_CANCELLED: i64 = -32802;

/// It ends with this process, when its input closes.
pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    /// Numbers both the requests and the versions of the text.
    counter: u64,
    pub uri: String,
}

impl Server {
    /// Opens a package with one empty file, and waits until it is loaded.
    pub fn start() -> Self {
        let toolchain = env::var_os("LR_EDITOR_TOOLCHAIN").expect("run this with `.ci/editor`");
        let (toolchain, package) = (PathBuf::from(toolchain), write_package());
        let programs = toolchain.join("bin");
        let path = env::var_os("PATH").unwrap();
        let path = env::join_paths([programs.clone()].into_iter().chain(env::split_paths(&path)));
        let mut process = Command::new(programs.join("rust-analyzer"))
            .current_dir(&package)
            .env("PATH", path.unwrap())
            .env("CARGO", programs.join("cargo"))
            .env("RUSTC", programs.join("rustc"))
            .env("RUSTUP_TOOLCHAIN", &toolchain)
            .env("CARGO_TARGET_DIR", package.join("target"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(package.join("server.log")).unwrap())
            .spawn()
            .expect("the toolchain should have rust-analyzer");
        let (sender, messages) = channel();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        thread::spawn(move || while read(&mut output).is_some_and(|it| sender.send(it).is_ok()) {});
        let root = format!("file://{}", package.display());
        let mut server = Self { process, messages, counter: 0, uri: format!("{root}/lib.rs") };
        server.initialize(&root);
        server
    }

    fn initialize(&mut self, root: &str) {
        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "textDocument": { "hover": { "contentFormat": ["markdown"] }, "diagnostic": {} },
        });
        let options = json!({
            "checkOnSave": false,
            "cachePriming": { "enable": false },
            "diagnostics": { "experimental": { "enable": true } },
        });
        let parameters = json!({
            "rootUri": root, "capabilities": capabilities, "initializationOptions": options,
        });
        self.request("initialize", &parameters).unwrap();
        self.send(json!({ "method": "initialized", "params": {} }));
        loop {
            let status = self.receive()["params"].take();
            if status["quiescent"] == true {
                assert_eq!(status["health"], "ok", "{status}");
                break;
            }
        }
        let document = json!({ "uri": self.uri, "languageId": "rust", "version": 0, "text": "" });
        self.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
    }

    pub fn set_text(&mut self, text: &str) {
        self.counter += 1;
        let parameters = json!({
            "textDocument": { "uri": self.uri, "version": self.counter },
            "contentChanges": [{ "text": text }],
        });
        self.send(json!({ "method": "textDocument/didChange", "params": parameters }));
    }

    /// The result, or the server's error.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, Value> {
        for _ in 0..20 {
            self.counter += 1;
            self.send(json!({ "id": self.counter, "method": method, "params": parameters }));
            let mut answer = self.receive();
            while answer["id"] != self.counter || answer.get("method").is_some() {
                answer = self.receive();
            }
            match answer["error"]["code"].as_i64() {
                None => return Ok(answer["result"].take()),
                Some(CONTENT_MODIFIED | SERVER_CANCELLED) => {}
                Some(_) => return Err(answer["error"].take()),
            }
        }
        panic!("`{method}` was cancelled every time");
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (message, input) = (message.to_string(), self.process.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{message}", message.len()).unwrap();
    }

    fn receive(&mut self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("rust-analyzer should answer")
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut length = None;
    for line in output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()) {
        length = length.or(line.strip_prefix("Content-Length: ").and_then(|it| it.parse().ok()));
    }
    let mut body = vec![0; length?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

fn write_package() -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
    let manifest = format!(
        "[package]\nname = 'edited'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n\
         [dependencies]\nlr-runtime.path = '{}'\n",
        root.join("lr-runtime").display()
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("lib.rs"), "").unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    package
}
