//! Reads a traced run from its page, and refuses whatever breaks docs/trace-record.md. It shares no
//! code with the page's own reader.

mod description;
mod events;
mod state;
mod value;

pub use state::{Frame, State, Variable};
pub use value::Value;

use super::{Compiler, rendered, text_of};
use base64::prelude::{BASE64_STANDARD, Engine};
use bear2c::{Options, TracePage, Watch};
use description::Description;
use events::Event;
use serde_json::Value as Json;
use std::fs::{self, File};
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An instruction, or a loop's test.
    Step,
    Call,
    Return,
    Fail,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub kind: Kind,
    /// Its first line. A return has that of the caller's instruction, or 0 if there is none.
    pub line: usize,
    /// How many calls are under way once it has started.
    pub depth: usize,
    event: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Bytes,
    Work,
}

pub struct Record {
    pub steps: Vec<Step>,
    pub output: Vec<u8>,
    pub messages: String,
    /// `None` when a signal ended the program.
    pub status: Option<i32>,
    pub stopped_at: Option<Limit>,
    description: Description,
    events: Vec<Event>,
}

impl Record {
    /// Traces a program that must be accepted, built with every warning as an error.
    pub fn of_source(name: &str, source: impl AsRef<[u8]>, input: impl AsRef<[u8]>) -> Self {
        let mut options = Options::default();
        options.watch = Watch::Steps;
        let translation = bear2c::translate(name, source.as_ref(), &options);
        let (Some(c), Some(page)) = (translation.output(), translation.trace_page()) else {
            panic!("{name} was refused:\n{}", rendered(&translation));
        };
        let executable = Compiler::STRICT.compile(c);
        let executable = executable.unwrap_or_else(|complaint| panic!("{complaint}"));
        let record = Self::of_run(&mut Command::new(executable.path()), page, input);
        record.unwrap_or_else(|fault| panic!("{fault}"))
    }

    /// Runs a traced program as `--trace` does, with files for its output and its messages.
    pub fn of_run(
        command: &mut Command,
        page: &TracePage,
        input: impl AsRef<[u8]>,
    ) -> Result<Self, String> {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("input"), input).unwrap();
        command.current_dir(&folder);
        command.stdin(File::open(path("input")).unwrap());
        command.stdout(File::create(path("output")).unwrap());
        command.stderr(File::create(path("messages")).unwrap());
        let status = command.status().unwrap().code();
        let [record, output, messages] =
            ["record", "output", "messages"].map(|name| fs::read(path(name)).unwrap_or_default());
        Self::of_page(&page.with_run([&record, &output, &messages], status))
            .map_err(|fault| format!("{fault}\nstatus {status:?}\n{}", text_of(&messages[..])))
    }

    pub fn of_page(page: &str) -> Result<Self, String> {
        let run = block(page, "run")?;
        let decoded = |field: &str| {
            let text = run[field].as_str().ok_or(format!("no {field}"))?;
            BASE64_STANDARD.decode(text).map_err(|why| why.to_string())
        };
        let (bytes, messages) = (decoded("record")?, decoded("messages")?);
        let status = run["status"].as_i64().map(|status| status as i32);
        let (&machine, rest) = bytes.split_first_chunk().ok_or("the record is empty")?;
        let mut record = Self {
            steps: vec![],
            output: decoded("output")?,
            messages: text_of(&messages[..]),
            status,
            stopped_at: None,
            description: Description::read(&block(page, "description")?, machine)?,
            events: events::read(rest, status.is_none())?,
        };
        record.replay(messages.len())?;
        Ok(record)
    }

    /// Each step's kind and line.
    pub fn lines(&self) -> Vec<(Kind, usize)> {
        self.steps.iter().map(|one| (one.kind, one.line)).collect()
    }

    /// The function of each call, in order.
    pub fn calls(&self) -> Vec<&str> {
        let Description {
            sites, functions, ..
        } = &self.description;
        Vec::from_iter(self.events.iter().filter_map(|event| match event {
            Event::Call { site } => Some(&*functions[sites[*site].1?].0),
            _ => None,
        }))
    }

    /// The state when a step has started and has changed nothing yet.
    pub fn before(&self, step: usize) -> State<'_> {
        self.state_after(self.steps[step].event + 1)
    }

    /// The state when a step has made its changes. A call's are its parameters.
    pub fn after(&self, step: usize) -> State<'_> {
        let next = self.steps[step..].get(1);
        self.state_after(next.map_or(self.events.len(), |next| next.event))
    }

    pub fn at_end(&self) -> State<'_> {
        self.state_after(self.events.len())
    }

    fn state_after(&self, events: usize) -> State<'_> {
        let mut state = State::new(&self.description);
        for event in &self.events[..events] {
            state.apply(event).expect("it has been replayed");
        }
        state
    }

    /// Checks each event, and how the run ends, and lists the steps.
    fn replay(&mut self, bytes_of_messages: usize) -> Result<(), String> {
        let mut state = State::new(&self.description);
        for (at, event) in self.events.iter().enumerate() {
            state.apply(event).map_err(|why| {
                let (step, line) = (self.steps.len(), state.line());
                format!(
                    "after {step} steps, on line {line}, {why}: {:.200}",
                    format!("{event:?}")
                )
            })?;
            self.steps.extend(event.step().map(|kind| Step {
                kind,
                line: state.line(),
                depth: state.depth(),
                event: at,
            }));
        }
        self.stopped_at = state.stopped_at;
        let steps = self.steps.len() - usize::from(state.has_failed);
        demand(steps <= self.description.most_steps, "too many steps")?;
        if self.stopped_at.is_some() || self.status.is_none() {
            return Ok(());
        }
        demand(
            state.has_failed || state.depth() == 0,
            "the record ends inside a call",
        )?;
        demand(
            !state.has_failed || self.status == Some(70),
            "a run that failed has another status",
        )?;
        demand(
            state.progress[..2] == [self.output.len(), bytes_of_messages],
            "the last progress is not all the output and the messages",
        )
    }
}

fn block(page: &str, id: &str) -> Result<Json, String> {
    let opening = format!(r#"<script type="application/json" id="{id}">"#);
    let rest = page.split_once(&opening).ok_or(format!("no #{id}"))?.1;
    let text = rest.split_once("</script>").ok_or("no end of a block")?.0;
    serde_json::from_str(text).map_err(|why| format!("#{id}: {why}"))
}

fn demand(holds: bool, otherwise: &str) -> Result<(), String> {
    holds.then_some(()).ok_or_else(|| otherwise.to_owned())
}
