//! The errors that stop a file before a front end sees it. They own the numbers 1 to 9.

use super::{Code, Report};
use crate::locale::Text;
use crate::source::{Cause, MAX_SOURCE_BYTES, Span, Unreadable};
use crate::text;

const BINARY: Code = Code::Error(1);
const TOO_LARGE: Code = Code::Error(2);
const ENCODING: Code = Code::Error(3);
const EMPTY: Code = Code::Error(4);
pub const NO_RESOURCES: Code = Code::Error(5);

const SAVE_AS_UTF8: Text = text!("save it as UTF-8");

pub fn report(unreadable: &Unreadable) -> Report {
    let place = Span::at(unreadable.text.len() as u32);
    let error = |code, message, help| Report::new(code, place, message).help(help);
    match unreadable.cause {
        Cause::Binary => error(
            BINARY,
            text!("this is a binary file, not text: it holds a NUL byte"),
            text!("name the program's source, saved as plain text"),
        ),
        Cause::TooLarge => error(
            TOO_LARGE,
            text!(
                "this file is too large: the limit is {limit} MiB",
                limit = MAX_SOURCE_BYTES >> 20
            ),
            text!("check that it is the program's source, and not its data"),
        ),
        Cause::Utf32 => error(
            ENCODING,
            text!("this file is saved as UTF-32, which is not supported"),
            SAVE_AS_UTF8,
        ),
        Cause::UnmarkedUtf16 => error(
            ENCODING,
            text!("this file looks like UTF-16 without a byte-order mark"),
            SAVE_AS_UTF8,
        ),
        Cause::Malformed(encoding) => error(
            ENCODING,
            text!(
                "this file is marked as {encoding}, but the bytes here are not {encoding}",
                encoding
            ),
            text!("type the damaged character again, and save the file as UTF-8"),
        ),
        Cause::Empty => error(
            EMPTY,
            text!("this file is empty"),
            text!("if the program is open in an editor, save it first"),
        ),
    }
}
