//! Splits the bytes of a record into events.

use super::{Kind, Limit, demand};

#[derive(Debug)]
pub enum Event {
    Step {
        site: usize,
        slots: usize,
    },
    Call {
        site: usize,
    },
    Return,
    Fail {
        site: usize,
    },
    Declare(Declaration),
    Store {
        object: usize,
        offset: usize,
        size: usize,
        bytes: Vec<u8>,
    },
    Resize {
        object: usize,
        length: usize,
        size: usize,
    },
    Text(Vec<u8>),
    Result(Vec<u8>),
    Input(Vec<u8>),
    Progress([usize; 3]),
    Stop(Limit),
}

#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub slot: usize,
    pub variable: usize,
    pub size: usize,
    pub first: i32,
    /// The object and the offset, for a reference.
    pub target: Option<(usize, usize)>,
}

const CUT_SHORT: &str = "an event is cut short";

impl Event {
    /// The kind of step that it starts, if any.
    pub fn step(&self) -> Option<Kind> {
        match self {
            Event::Step { .. } => Some(Kind::Step),
            Event::Call { .. } => Some(Kind::Call),
            Event::Return => Some(Kind::Return),
            Event::Fail { .. } => Some(Kind::Fail),
            _ => None,
        }
    }
}

pub fn read(bytes: &[u8], has_crashed: bool) -> Result<Vec<Event>, String> {
    let (mut rest, mut events) = (Rest(bytes), vec![]);
    while !rest.0.is_empty() {
        match rest.event() {
            Ok(event) => events.push(event),
            Err(why) if why == CUT_SHORT && has_crashed => break,
            Err(why) => return Err(format!("after {} events, {why}", events.len())),
        }
    }
    Ok(events)
}

struct Rest<'a>(&'a [u8]);

impl Rest<'_> {
    fn event(&mut self) -> Result<Event, String> {
        Ok(match self.byte()? {
            1 => Event::Step {
                site: self.number()?,
                slots: self.number()?,
            },
            2 => Event::Call {
                site: self.number()?,
            },
            3 => Event::Return,
            4 => Event::Fail {
                site: self.number()?,
            },
            kind @ (5 | 6) => Event::Declare(Declaration {
                slot: self.number()?,
                variable: self.number()?,
                size: self.number()?,
                first: u32::try_from(self.number()?).map_err(|_| "too wide a first index")? as i32,
                target: match kind {
                    6 => Some((self.number()?, self.number()?)),
                    _ => None,
                },
            }),
            7 => Event::Store {
                object: self.number()?,
                offset: self.number()?,
                size: self.number()?,
                bytes: self.counted()?,
            },
            8 => Event::Resize {
                object: self.number()?,
                length: self.number()?,
                size: self.number()?,
            },
            9 => Event::Text(self.counted()?),
            10 => Event::Result(self.counted()?),
            11 => Event::Input(self.counted()?),
            12 => Event::Progress([self.number()?, self.number()?, self.number()?]),
            13 => {
                let reason = [Limit::Steps, Limit::Bytes, Limit::Work]
                    .get(self.number()?)
                    .copied();
                Event::Stop(reason.ok_or("an unknown reason to stop")?)
            }
            kind => return Err(format!("an event has the kind {kind}")),
        })
    }

    fn byte(&mut self) -> Result<u8, String> {
        Ok(*self.0.split_off_first().ok_or(CUT_SHORT)?)
    }

    fn number(&mut self) -> Result<usize, String> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.byte()?;
            demand(shift < 56, "a number is too long")?;
            number |= usize::from(byte & 127) << shift;
            if byte < 128 {
                return Ok(number);
            }
            shift += 7;
        }
    }

    fn counted(&mut self) -> Result<Vec<u8>, String> {
        let count = self.number()?;
        Ok(self.0.split_off(..count).ok_or(CUT_SHORT)?.to_vec())
    }
}
