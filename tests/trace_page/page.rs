//! Makes a page, and reads it in the browser.

use crate::chromium::Browser;
use crate::support::{bear2c, run};
use serde_json::json;
use std::{fs, thread};

pub fn page_of(name: &str, source: &str, input: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), source).unwrap();
    let outcome = run(bear2c().current_dir(&folder).args(["--trace", name]), input);
    assert!(outcome.stdout.ends_with("</html>\n"), "{}", outcome.stderr);
    assert!(outcome.stdout.len() < 10_000_000);
    outcome.stdout
}

/// An open page. No script of it may throw, and it may ask for nothing.
pub struct Page(pub Browser);

impl Drop for Page {
    fn drop(&mut self) {
        if !thread::panicking() {
            assert_eq!(json!(self.0.events("Runtime.exceptionThrown")), json!([]));
            assert_eq!(self.0.events("Network.requestWillBeSent").len(), 1);
        }
    }
}

impl Page {
    pub fn of(name: &str, source: &str, input: impl AsRef<[u8]>) -> Self {
        Self(Browser::open(&page_of(name, source, input)))
    }

    /// A JavaScript expression of `e`, for each element that a selector matches, joined by `|`.
    pub fn each(&mut self, selector: &str, expression: &str) -> String {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        let script = format!("{all}.map(e => {expression}).join('|')");
        self.0.evaluate(&script).as_str().unwrap().to_owned()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.each(selector, "e.textContent")
    }

    pub fn count(&mut self, selector: &str) -> usize {
        self.each(selector, "'x'").matches('x').count()
    }

    /// The boxes of a place, such as `m[1]`, or of each place of that name.
    pub fn value(&mut self, place: &str) -> String {
        self.text(&format!(
            ".box[data-place='{place}'], [data-place='{place}'] .box"
        ))
    }

    pub fn changed(&mut self) -> String {
        self.each(".changed[data-place]", "e.dataset.place")
    }

    pub fn step(&mut self) -> String {
        self.each("#step", "e.value")
    }

    pub fn line(&mut self) -> String {
        self.each("#source .now", "e.dataset.number")
    }

    pub fn press(&mut self, keys: &str) {
        keys.split(' ').for_each(|key| self.0.press(key));
    }

    pub fn visit(&mut self, line: u32) {
        self.0.click(&format!("#source [data-number='{line}']"));
    }

    /// A side of an element's box, in pixels.
    pub fn edge(&mut self, selector: &str, side: &str) -> f64 {
        let edge = self.each(selector, &format!("e.getBoundingClientRect().{side}"));
        edge.parse().expect(selector)
    }

    pub fn media(&mut self, settings: serde_json::Value) {
        self.0.call("Emulation.setEmulatedMedia", settings);
    }
}
