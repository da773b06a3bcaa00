//! The loops around the statement that is being checked, and their labels.

use super::names::{Declared, Name, declared_twice, name_at};
use super::spelling::{closest, suggest};
use super::wording::quoted;
use crate::diagnostic::{Report, Reports, codes};
use crate::ir::LoopId;
use crate::source::{Source, Span};
use crate::text;

#[derive(Debug, Default)]
pub struct Loops<'s> {
    /// Outermost first.
    open: Vec<(LoopId, Option<(Name<'s>, Span)>)>,
    started: u32,
}

impl<'s> Loops<'s> {
    /// Starts a loop, whose label must differ from those around it.
    pub fn enter(
        &mut self,
        source: &'s Source,
        label: Option<Span>,
        reports: &mut Reports,
    ) -> LoopId {
        let label = label.map(|span| (name_at(source, span), span));
        if let Some((name, span)) = &label
            && let Some((_, _, first)) = self.labelled().find(|(_, outer, _)| outer == name)
        {
            let report = declared_twice(source, Declared::Loop, first, *span);
            reports.add(report.help(text!(
                "a loop's label must differ from those of the loops around it"
            )));
        }
        let id = LoopId(self.started);
        self.started += 1;
        self.open.push((id, label));
        id
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }

    /// The loop that a jump acts on: the one with its label, or else the innermost.
    pub fn target(
        &self,
        source: &Source,
        keyword: Span,
        label: Option<Span>,
        reports: &mut Reports,
    ) -> Option<LoopId> {
        let Some((innermost, _)) = self.open.last() else {
            let message = text!(
                "{jump} is not inside a loop",
                jump = quoted(source.slice(keyword))
            );
            reports.add(Report::new(codes::JUMP_OUTSIDE_LOOP, keyword, message));
            return None;
        };
        let Some(label) = label else {
            return Some(*innermost);
        };
        let name = name_at(source, label);
        let found = self.labelled().find(|(_, outer, _)| *outer == name);
        if found.is_none() {
            let message = text!(
                "no loop around this jump is labelled {name}",
                name = quoted(&name)
            );
            let meant = closest(&name, self.labelled().map(|(_, outer, _)| outer));
            reports.add(suggest(
                Report::new(codes::UNKNOWN_LABEL, label, message),
                meant,
            ));
        }
        found.map(|(id, _, _)| id)
    }

    fn labelled(&self) -> impl Iterator<Item = (LoopId, &str, Span)> {
        self.open.iter().rev().filter_map(|(id, label)| {
            let (name, span) = label.as_ref()?;
            Some((*id, &**name, *span))
        })
    }
}
