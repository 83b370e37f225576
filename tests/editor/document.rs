//! An editor's requests, in terms of offsets into a text of ASCII.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::server::Server;

/// Loading takes far longer than any test, so they all take turns with one server.
static SERVER: LazyLock<Mutex<Server>> = LazyLock::new(|| Mutex::new(Server::start()));

pub struct Document {
    server: MutexGuard<'static, Server>,
    pub text: String,
}

impl Document {
    pub fn open(text: &str) -> Self {
        assert!(text.is_ascii());
        let mut server = SERVER.lock().unwrap_or_else(PoisonError::into_inner);
        server.set_text(text);
        Self { server, text: text.to_owned() }
    }

    pub fn definitions(&mut self, offset: usize) -> Vec<usize> {
        let mut places = self.ask("definition", offset, json!({}));
        // A name with an error on it also leads to `compile_error!`, but not first.
        if let Some(places) = places.as_array_mut() {
            assert!(places.first().is_none_or(|it| it["uri"] == self.server.uri));
            places.retain(|it| !it["uri"].as_str().unwrap().ends_with("core/src/macros/mod.rs"));
        }
        self.starts(&places)
    }

    pub fn references(&mut self, offset: usize) -> Vec<usize> {
        let context = json!({ "context": { "includeDeclaration": true } });
        let places = self.ask("references", offset, context);
        let mut starts = self.starts(&places);
        starts.dedup();
        starts
    }

    /// The text after a rename.
    pub fn renamed(&mut self, offset: usize, name: &str) -> String {
        self.ask("prepareRename", offset, json!({}));
        let answer = self.ask("rename", offset, json!({ "newName": name }));
        let mut edits = answer["documentChanges"][0]["edits"].as_array().unwrap().clone();
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            let [start, end] = ["start", "end"].map(|side| self.offset(&edit["range"][side]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        text
    }

    pub fn hover(&mut self, offset: usize) -> String {
        let answer = self.ask("hover", offset, json!({}));
        answer["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// Each offer, by the text that it inserts.
    pub fn completions(&mut self, offset: usize) -> BTreeMap<String, Value> {
        let answer = self.ask("completion", offset, json!({}));
        let inserted = |item: &Value| item["textEdit"]["newText"].as_str().unwrap().to_owned();
        answer["items"]
            .as_array()
            .into_iter()
            .flatten()
            .map(|it| (inserted(it), it.clone()))
            .collect()
    }

    /// The errors and warnings of rust-analyzer itself, each with its offset.
    pub fn diagnostics(&mut self) -> Vec<(usize, String)> {
        let answer = self.ask("diagnostic", 0, json!({}));
        let is_shown = |it: &&Value| it["severity"].as_u64().unwrap() <= 2;
        let found = answer["items"].as_array().unwrap().iter().filter(is_shown);
        let start = |it: &Value| self.offset(&it["range"]["start"]);
        found.map(|it| (start(it), it["message"].as_str().unwrap().to_owned())).collect()
    }

    pub fn line_at(&self, offset: usize) -> &str {
        self.text.lines().nth(self.text[..offset].matches('\n').count()).unwrap()
    }

    fn ask(&mut self, request: &str, offset: usize, mut parameters: Value) -> Value {
        let before = &self.text[..offset];
        let column = offset - before.rfind('\n').map_or(0, |end| end + 1);
        parameters["textDocument"] = json!({ "uri": self.server.uri });
        parameters["position"] =
            json!({ "line": before.matches('\n').count(), "character": column });
        let answer = self.server.request(&format!("textDocument/{request}"), &parameters);
        answer.unwrap_or_else(|error| panic!("{request} in `{}`: {error}", self.line_at(offset)))
    }

    fn starts(&self, places: &Value) -> Vec<usize> {
        let start = |place: &Value| {
            assert_eq!(place["uri"], self.server.uri);
            self.offset(&place["range"]["start"])
        };
        let mut starts: Vec<_> = places.as_array().into_iter().flatten().map(start).collect();
        starts.sort_unstable();
        starts
    }

    fn offset(&self, position: &Value) -> usize {
        let [line, column] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        self.text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    }
}
