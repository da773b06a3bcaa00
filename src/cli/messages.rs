//! Writes diagnostics and failures to standard error, in the format that was asked for.

use super::arguments::{Arguments, Format};
use super::failure::Failure;
use super::locale::{self, say};
use annotate_snippets::{Group, Level, Renderer};
use anstream::{AutoStream, ColorChoice};
use bear2c::{MessageFormat, Severity, Translation, text};
use serde_json::json;
use std::io::{self, Write};

pub struct Messages {
    format: MessageFormat,
    quiet: bool,
}

impl Messages {
    pub fn new(arguments: &Arguments) -> Self {
        let colored = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        Self {
            format: match arguments.message_format {
                Format::Human if colored => MessageFormat::Colored,
                Format::Human => MessageFormat::Human,
                Format::Short => MessageFormat::Short,
                Format::Json => MessageFormat::Json,
            },
            quiet: arguments.quiet,
        }
    }

    pub fn diagnostics(&self, file: &str, translation: &Translation) {
        let all = translation.diagnostics().iter();
        let shown: Vec<_> = all
            .filter(|d| !self.quiet || d.severity() == Severity::Error)
            .collect();
        let Some(first) = shown.first() else { return };
        let for_people = matches!(self.format, MessageFormat::Human | MessageFormat::Colored);
        for diagnostic in &shown {
            let gap = if for_people { "\n" } else { "" };
            print(&(diagnostic.render(self.format) + gap));
        }
        if let Some(omitted) = translation.omitted() {
            self.remark(Remark::Note { file }, omitted, None);
        }
        if for_people {
            let first_error = shown.iter().find(|d| d.severity() == Severity::Error);
            let code = first_error.unwrap_or(first).code();
            let flag = locale::to_repeat().map(|locale| format!(" --locale {}", locale.name()));
            let command = format!("bear2c --explain {code}{}", flag.unwrap_or_default());
            print(&say(text!("For a short lesson, run `{command}`.", command)));
        }
    }

    pub fn failure(&self, failure: &Failure) {
        let mut help = failure.help.clone();
        if self.format == MessageFormat::Json && !failure.log.is_empty() {
            help = Some(format!(
                "{}\n{}",
                failure.log.trim_end(),
                help.unwrap_or_default()
            ));
        } else if !failure.log.is_empty() {
            print(failure.log.trim_end());
        }
        self.remark(Remark::Error, &failure.message, help.as_deref());
    }

    /// A message that has no code and no place in the source.
    fn remark(&self, remark: Remark, message: &str, help: Option<&str>) {
        let (level, name, severity, file) = match remark {
            Remark::Note { file } => (Level::NOTE, text!("level" | "note"), "note", Some(file)),
            Remark::Error => (Level::ERROR, text!("error"), "error", None),
        };
        let draw = |renderer: Renderer| {
            let advice = Level::HELP.with_name(say(text!("help")));
            let help = help.map(|text| advice.secondary_title(escaped(text)));
            let title = level.with_name(say(name)).primary_title(escaped(message));
            let titles = [title].into_iter().chain(help);
            let lines = titles.map(|title| renderer.render(&[Group::with_title(title)]));
            lines.collect::<Vec<_>>().join("\n")
        };
        print(&match self.format {
            MessageFormat::Json => json!({
                "code": null, "severity": severity, "message": message, "file": file,
                "start": null, "end": null, "label": null, "help": help, "related": [],
                "suggestion": null,
            })
            .to_string(),
            MessageFormat::Short => {
                let help = help.map(|text| format!("; {text}")).unwrap_or_default();
                escaped(&format!(
                    "{}: {severity}: {message}{help}",
                    file.unwrap_or("bear2c")
                ))
            }
            MessageFormat::Colored => draw(Renderer::styled()),
            _ => draw(Renderer::plain()),
        });
    }
}

enum Remark<'a> {
    Note { file: &'a str },
    Error,
}

/// A file's name may hold anything, and must not drive the terminal.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_control() {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// There is nowhere to report that standard error failed, and the exit status still tells.
fn print(text: &str) {
    let mut stderr = AutoStream::always(io::stderr().lock());
    stderr.write_all(format!("{text}\n").as_bytes()).ok();
}
