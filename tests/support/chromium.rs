//! Drives headless Chromium over its DevTools pipe, with real pointer and key events.

#![allow(dead_code, reason = "each test file uses its own part")]

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, fs, thread};
use tempfile::TempDir;

const SHIFT: u8 = 8;
const DEADLINE: Duration = Duration::from_secs(120);

/// Chromium wants its pipe on descriptors 3 and 4, and starts as root only without its sandbox.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
const FLAGS: &str = "--headless --remote-debugging-pipe --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync --disable-dev-shm-usage";

pub struct Browser {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    /// All that came which was not the answer to a command.
    events: Vec<Value>,
    last_id: u64,
    session: Option<Value>,
    folder: TempDir,
}

impl Browser {
    /// Opens a page from a file, in the browser that `CHROMIUM` names, or else `chromium`.
    pub fn open(page: &str) -> Self {
        let mut browser = Self::launch();
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call(
            "Emulation.setFocusEmulationEnabled",
            json!({ "enabled": true }),
        );
        browser.resize(1280, 800);
        browser.load(page);
        browser
    }

    /// Goes on to another page.
    pub fn load(&mut self, page: &str) {
        let name = format!("page-{}.html", self.last_id);
        let file = self.folder.path().join(&name);
        fs::write(&file, page).unwrap();
        let url = format!("file://{}", file.display());
        self.call("Page.navigate", json!({ "url": url }));
        let is_loaded =
            format!("location.href.endsWith('{name}') && document.readyState == 'complete'");
        while self.evaluate(&is_loaded) != true {
            thread::sleep(Duration::from_millis(20));
        }
    }

    fn launch() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .arg(env::var_os("CHROMIUM").unwrap_or("chromium".into()))
            .args(FLAGS.split(' '))
            .arg(format!(
                "--user-data-dir={}/profile",
                folder.path().display()
            ))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = mpsc::channel();
        let pipe = BufReader::new(process.stdout.take().unwrap());
        thread::spawn(move || {
            let mut texts = pipe.split(0).map_while(Result::ok);
            texts.try_for_each(|text| sender.send(serde_json::from_slice(&text).unwrap()))
        });
        Self {
            commands: process.stdin.take().unwrap(),
            process,
            messages,
            events: Vec::new(),
            last_id: 0,
            session: None,
            folder,
        }
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut command = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.commands
            .write_all(format!("{command}\0").as_bytes())
            .expect("is Chromium installed?");
        loop {
            let mut message = self
                .messages
                .recv_timeout(DEADLINE)
                .expect("no answer from Chromium");
            if message["id"] == self.last_id {
                assert_eq!(message["error"], Value::Null, "{method}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let params = json!({ "expression": expression, "returnByValue": true });
        let mut answer = self.call("Runtime.evaluate", params);
        assert_eq!(answer["exceptionDetails"], Value::Null, "{expression}");
        answer["result"]["value"].take()
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// Moves the pointer to the element that a JavaScript expression gives.
    pub fn point_at(&mut self, element: &str) {
        let event = self.move_to(element);
        self.call("Input.dispatchMouseEvent", event);
    }

    /// Clicks the first element that a selector matches.
    pub fn click(&mut self, selector: &str) {
        let mut event = self.move_to(&format!("document.querySelector({})", json!(selector)));
        event["button"] = "left".into();
        event["clickCount"] = 1.into();
        for kind in ["mousePressed", "mouseReleased"] {
            event["type"] = kind.into();
            self.call("Input.dispatchMouseEvent", event.clone());
        }
    }

    /// Replaces what a field holds, and presses Enter.
    pub fn enter(&mut self, selector: &str, text: &str) {
        self.click(selector);
        self.evaluate("document.activeElement.select()");
        self.call("Input.insertText", json!({ "text": text }));
        self.press("Enter");
    }

    /// The event that moves the pointer to an element, once that is in view.
    fn move_to(&mut self, element: &str) -> Value {
        self.evaluate(&format!(
            "{{ const element = {element};
               element.scrollIntoView({{ block: 'nearest' }});
               const box = element.getBoundingClientRect();
               ({{ type: 'mouseMoved', x: box.left + box.width / 2, y: box.top + box.height / 2 }}) }}"
        ))
    }

    /// Presses a key, such as `n`, `Enter` or `Shift+Home`.
    pub fn press(&mut self, key: &str) {
        let (key, modifiers) = key
            .strip_prefix("Shift+")
            .map_or((key, 0), |key| (key, SHIFT));
        let mut down = json!({ "type": "keyDown", "key": key, "modifiers": modifiers });
        match key {
            "Tab" => down["windowsVirtualKeyCode"] = 9.into(),
            "Enter" => {
                down["windowsVirtualKeyCode"] = 13.into();
                down["text"] = "\r".into();
            }
            _ => {}
        }
        self.call("Input.dispatchKeyEvent", down);
        self.call(
            "Input.dispatchKeyEvent",
            json!({ "type": "keyUp", "key": key }),
        );
    }

    /// The parameters of each event of one kind so far.
    pub fn events(&self, method: &str) -> Vec<&Value> {
        let matching = self.events.iter().filter(|event| event["method"] == method);
        matching.map(|event| &event["params"]).collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.commands
            .write_all(b"{\"id\":0,\"method\":\"Browser.close\"}\0")
            .ok();
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
