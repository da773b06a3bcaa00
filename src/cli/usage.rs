//! Says why the arguments were refused. The layout and the English are clap's, made again from the
//! facts in its error so that they can be translated.

use super::help;
use super::locale::say;
use bear2c::{Text, text};
use clap::Command;
use clap::builder::styling::Style;
use clap::builder::{StyledStr, Styles};
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use std::io::Write;
use std::process::ExitCode;

const STYLES: Styles = Styles::styled();

/// To clap, a request for the help or the version is an error too.
pub fn answer(error: &Error, command: Command) -> ExitCode {
    use ErrorKind::{DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand};
    let usage = match error.get(ContextKind::Usage) {
        Some(ContextValue::StyledStr(usage)) => Some(usage),
        _ => None,
    };
    let answer = match (error.kind(), cause(error)) {
        (DisplayHelp | DisplayHelpOnMissingArgumentOrSubcommand, _) => help::page(command),
        (_, Some(cause)) => complaint(cause, tips(error), usage),
        (_, None) => error.render().ansi().to_string(),
    };
    if error.use_stderr() {
        return wrong(&answer);
    }
    anstream::stdout().write_all(answer.as_bytes()).ok();
    ExitCode::SUCCESS
}

/// For a rule that clap cannot check.
pub fn refuse(cause: Text, mut command: Command) -> ExitCode {
    wrong(&complaint(cause, Vec::new(), Some(&command.render_usage())))
}

fn wrong(answer: &str) -> ExitCode {
    anstream::stderr().write_all(answer.as_bytes()).ok();
    ExitCode::from(2)
}

fn complaint(cause: Text, tips: Vec<Text>, usage: Option<&StyledStr>) -> String {
    let labelled = |style, label, text| {
        let label = painted(style, &format!("{}:", say(label)));
        format!("{label} {}", say(text))
    };
    let tip = |tip| format!("  {}", labelled(STYLES.get_valid(), text!("tip"), tip));
    let flag = painted(STYLES.get_literal(), "--help");
    let mut paragraphs = vec![
        labelled(STYLES.get_error(), text!("error"), cause),
        Vec::from_iter(tips.into_iter().map(tip)).join("\n"),
        usage.map(help::with_headings).unwrap_or_default(),
        say(text!("For more information, try '{flag}'.", flag)),
    ];
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n\n") + "\n"
}

/// There is one for each kind of error that this command's arguments can give.
fn cause(error: &Error) -> Option<Text> {
    let (valid, invalid) = (STYLES.get_valid(), STYLES.get_invalid());
    let all = |kind, style| facts(error, kind, style);
    let culprit = |style| all(ContextKind::InvalidArg, style).concat();
    let (argument, flag) = (culprit(invalid), culprit(STYLES.get_literal()));
    let value = all(ContextKind::InvalidValue, invalid).concat();
    Some(match error.kind() {
        ErrorKind::UnknownArgument => text!("unexpected argument '{argument}' found", argument),
        ErrorKind::ArgumentConflict => match &all(ContextKind::PriorArg, invalid)[..] {
            [other] => text!(
                "the argument '{argument}' cannot be used with '{other}'",
                argument,
                other
            ),
            others => above(
                text!("the argument '{argument}' cannot be used with:", argument),
                others.iter().cloned().map(Text::verbatim),
            ),
        },
        ErrorKind::MissingRequiredArgument => above(
            text!("the following required arguments were not provided:"),
            all(ContextKind::InvalidArg, valid)
                .into_iter()
                .map(Text::verbatim),
        ),
        ErrorKind::InvalidValue => above(
            if value == painted(invalid, "") {
                text!(
                    "a value is required for '{argument}' but none was supplied",
                    argument
                )
            } else {
                text!("invalid value '{value}' for '{flag}'", value, flag)
            },
            help::possible_values(&all(ContextKind::ValidValue, valid)),
        ),
        ErrorKind::TooManyValues => {
            text!(
                "unexpected value '{value}' for '{flag}' found; no more were expected",
                value,
                flag
            )
        }
        ErrorKind::InvalidUtf8 => text!("invalid UTF-8 was detected in one or more arguments"),
        _ => return None,
    })
}

fn tips(error: &Error) -> Vec<Text> {
    let valid = STYLES.get_valid();
    let mut tips = Vec::new();
    for argument in facts(error, ContextKind::SuggestedArg, valid) {
        tips.push(text!("a similar argument exists: '{argument}'", argument));
    }
    for value in facts(error, ContextKind::SuggestedValue, valid) {
        tips.push(text!("a similar value exists: '{value}'", value));
    }
    // clap has already worded this one, and its others are about subcommands.
    if error.get(ContextKind::Suggested).is_some()
        && let Some(word) = error.get(ContextKind::InvalidArg)
    {
        tips.push(text!(
            "to pass '{word}' as a value, use '{escaped}'",
            word = painted(STYLES.get_invalid(), &word.to_string()),
            escaped = painted(valid, &format!("-- {word}")),
        ));
    }
    tips
}

fn facts(error: &Error, kind: ContextKind, style: &Style) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::String(one)) => vec![painted(style, one)],
        Some(ContextValue::Strings(all)) => all.iter().map(|one| painted(style, one)).collect(),
        _ => Vec::new(),
    }
}

/// A sentence, with some indented lines below it.
fn above(sentence: Text, lines: impl IntoIterator<Item = Text>) -> Text {
    Text::joined([sentence].into_iter().chain(lines), "\n  ")
}

fn painted(style: &Style, text: &str) -> String {
    format!("{style}{text}{style:#}")
}
