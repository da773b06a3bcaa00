//! Reports lines that are out of line, and keywords that stand where nothing calls for them.

use super::Parser;
use super::blocks::{Head, is_head};
use crate::diagnostic::{Report, codes};
use crate::lang::common::limits::Depth;
use crate::lang::common::parse::Stop;
use crate::lang::common::tokens::{Token, indentation};
use crate::lang::common::wording::{counted, quoted};
use crate::lang::educativo::MISALIGNED;
use crate::lang::educativo::syntax::InstructionKind;
use crate::lang::educativo::words::{BLOCK_END, OTHERWISE, THEN, names_a_block};
use crate::source::Span;
use crate::text;

impl Parser<'_> {
    /// Reports the line that comes next. `is_plain` says that it can only belong with `model`.
    pub(super) fn misaligned(
        &mut self,
        line: Head,
        model: Head,
        is_plain: bool,
    ) -> Result<(), Stop> {
        self.unread.distrust_blocks();
        let (found, wanted) = (line.margin as usize, model.margin as usize);
        let start = self
            .source
            .line_span(self.source.line(line.span.start))
            .start;
        if self.has_guess(start, line.span.start) {
            return self.leave_unreported();
        }
        let (above, is_branch) = (
            self.memory.read_end,
            matches!(self.memory.upcoming, THEN | OTHERWISE),
        );
        if !is_branch
            && self.scanned.text[..above as usize].ends_with(':')
            && indentation(self.source, above) == line.margin
        {
            self.memory.lost_head = Some(line.margin);
            let message = text!("a block is indented deeper than its `si pasa:` or `si no pasa:`");
            return self.report(Report::new(MISALIGNED, line.span, message));
        }
        let (what, help) = match self.memory.upcoming {
            THEN => (
                text!("its `evaluar`"),
                text!(
                    "`si pasa:` stands level with its `evaluar`, or deeper; a tab reaches the next \
                     multiple of 4"
                ),
            ),
            OTHERWISE => (
                text!("its `si pasa:`"),
                text!(
                    "`si no pasa:` stands level with its `si pasa:`; a tab reaches the next \
                     multiple of 4"
                ),
            ),
            _ => (
                text!("its block"),
                text!("the lines of one block line up; a tab reaches the next multiple of 4"),
            ),
        };
        let columns = counted(
            found.abs_diff(wanted),
            [
                text!("no columns"),
                text!("1 column"),
                text!("{count} columns"),
            ],
        );
        let message = match found > wanted {
            true => text!(
                "this line is indented {columns} more than {what}",
                columns,
                what
            ),
            false => text!(
                "this line is indented {columns} less than {what}",
                columns,
                what
            ),
        };
        let mut report = Report::new(MISALIGNED, line.span, message)
            .related(model.span, text!("it should line up with this"))
            .help(help);
        let (below, _) = self.line_below();
        let keeps_block =
            !is_head(self.memory.upcoming) || (below > line.margin) == (below > model.margin);
        if is_plain && keeps_block && self.margin_text().is_some() && wanted <= 200 {
            let margin = Span::at(start).to(Span::at(line.span.start));
            report = report.fix(text!("line it up"), margin, " ".repeat(wanted));
        }
        self.report(report)
    }

    /// A `si pasa:` or a `si no pasa:` that no `evaluar` has taken.
    pub(super) fn stray_branch(&mut self, depth: Depth) -> Result<InstructionKind, Stop> {
        let (head, meant) = (self.head(), self.memory.upcoming);
        let is_expected = self.memory.lost_head.is_some_and(|at| at <= head.margin);
        if is_expected {
            self.leave_unreported()?;
        } else {
            let (message, help) = match meant {
                THEN => (
                    text!("this `si pasa:` does not follow an `evaluar`"),
                    text!("write `evaluar` and a condition on the line above"),
                ),
                _ => (
                    text!("this `si no pasa:` is not level with a `si pasa:` that lacks one"),
                    text!(
                        "it comes right after the block of its `si pasa:`, and is indented as \
                         that is"
                    ),
                ),
            };
            self.report(Report::new(codes::MISPLACED, head.span, message).help(help))?;
        }
        self.memory.lost_head = (meant == THEN).then_some(head.margin);
        self.leave_line_unread();
        Ok(InstructionKind::Unread(vec![self.block(head, depth)?]))
    }

    pub(super) fn stray_keyword(&mut self, word: Token, meant: &str) -> Result<(), Stop> {
        let (line, whole) = (self.rest_of_line(), self.whole_line());
        let follows_block = indentation(self.source, self.memory.read_end) > self.memory.margin;
        self.skip_line();
        let written = quoted(self.source.slice(line));
        let report = match meant {
            BLOCK_END if self.memory.lost_closers > 0 => {
                self.memory.lost_closers -= 1;
                return self.leave_unreported();
            }
            BLOCK_END => {
                self.memory.lost_an_end |= !names_a_block(self.source.slice(line));
                let message = text!(
                    "Educativo has no {written}: a block ends with its indentation",
                    written
                );
                let report = Report::new(codes::FOREIGN_FORM, line, message);
                match follows_block {
                    true => report.fix(text!("remove it"), whole, ""),
                    false => {
                        report.help(text!("indent every line of the block, and remove this one"))
                    }
                }
            }
            "INICIO" => {
                let message = text!("`INICIO` stands once, at the start of the program");
                Report::new(codes::MISPLACED, word.span, message)
            }
            _ if std::mem::take(&mut self.memory.lost_a_definition) => {
                return self.leave_unreported();
            }
            _ => {
                let message = text!("this {written} has no definition to end", written);
                Report::new(codes::UNBALANCED_BRACES, line, message).help(text!(
                    "remove it, or start the definition with `funcion` or `procedimiento`"
                ))
            }
        };
        self.report(report)
    }
}
