//! Makes the page of a traced run. It is laid out when the program is translated, and the run is
//! put in afterwards.

use super::scripts::embedded;
use super::{Page, prose_and_code};
use crate::emit::MOST_BYTES;
use crate::{Text, text};
use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

/// Stands where the run will go. No text of the user's reaches a page with a zero byte in it.
const HOLE: &str = "\0";

/// A run-time error is explained whatever the limits.
const ROOM_FOR_AN_ERROR: usize = 100_000;

#[derive(Template)]
#[template(path = "trace.html", whitespace = "preserve")]
struct Layout<'a> {
    page: Page<'a>,
    description: String,
    run: &'a str,
}

/// A shortcut as `aria-keyshortcuts` has it, such as `Shift+ArrowLeft`, in the names on the keys.
fn keys(shortcut: &'static str) -> Text {
    let names = shortcut.split('+').map(|key| match key {
        "Shift" => text!("a key" | "Shift"),
        "Enter" => text!("a key" | "Enter"),
        "Home" => text!("a key" | "Home"),
        "End" => text!("a key" | "End"),
        "ArrowLeft" => text!("a key" | "Left"),
        "ArrowRight" => text!("a key" | "Right"),
        letter => Text::code(letter),
    });
    Text::joined(names, "+")
}

/// For the `bear2c` command, and no part of the interface: a page that lacks only its run.
#[doc(hidden)]
#[derive(Debug)]
pub struct TracePage {
    before: String,
    after: String,
}

impl TracePage {
    /// More output than this is left out of a page.
    pub const MOST_BYTES: usize = MOST_BYTES;

    pub(super) fn new(page: Page, description: &Value) -> Self {
        let layout = Layout {
            page,
            description: embedded(description),
            run: HOLE,
        };
        let text = format!("{layout}\n");
        let (before, after) = text.rsplit_once(HOLE).expect("the template has the run");
        Self {
            before: before.to_owned(),
            after: after.to_owned(),
        }
    }

    /// The whole page, given the files that the program wrote and its exit status.
    pub fn with_run(&self, [record, output, messages]: [&[u8]; 3], status: Option<i32>) -> String {
        // The step that passes the limit may write any amount.
        let room = (MOST_BYTES + ROOM_FOR_AN_ERROR).saturating_sub(record.len());
        let messages = &messages[..messages.len().min(room)];
        let output = &output[..output.len().min(room - messages.len())];
        let [record, output, messages] =
            [record, output, messages].map(|bytes| BASE64_STANDARD.encode(bytes));
        let run =
            json!({ "record": record, "output": output, "messages": messages, "status": status });
        format!("{}{run}{}", self.before, self.after)
    }
}
