//! Keeps the program from running off its stack.

use super::Lowerer;
use crate::Checks;
use crate::analysis::{FrameSize, Precaution};
use crate::emit::tree::{Expr, Need, Note, Stmt};
use crate::ir::{FunctionId, Type};

/// A recursion no deeper than this counts as a chain of calls like any other.
const FEW_CALLS: u64 = 1_000;
const BYTES_PER_CALL: u64 = 64;

impl<'p> Lowerer<'p> {
    pub fn guard_recursion(&mut self, id: FunctionId) {
        let facts = self.facts;
        if !facts.calls.is_recursive(id) {
            return;
        }
        if facts.exits.lacks_base_case(self.program, &facts.calls, id) {
            self.unit.needs.insert(Need::EndlessRecursion);
        }
        // gcc must keep the frames of one whose result may wrap.
        if self.checks == Checks::Needed
            && facts.ranges.depth(id) <= FEW_CALLS
            && !matches!(self.program[id].result, Type::Int(_))
        {
            return;
        }
        self.frame.size.is_guarded = true;
        let helper = match self.checks {
            Checks::None => return,
            Checks::Needed if facts.ranges.is_shallow(id) => "check_depth",
            _ => "check_stack",
        };
        self.start(Some(self.program[id].name_span), false);
        self.out.push(self.stack_check(helper, id));
        self.explain(
            "Each call takes room on the stack until it returns. A recursion that fills it stops \
             with an error, which names this line and column.",
        );
    }

    /// What the function that has just been lowered takes.
    pub fn frame_size(&self, id: FunctionId) -> FrameSize {
        let mut size = self.frame.size;
        size.bytes += BYTES_PER_CALL;
        if self.facts.calls.is_recursive(id) && !size.is_guarded {
            size.bytes *= self.facts.ranges.depth(id);
        }
        size
    }

    /// Applies to the function that `definition` has, if it has one.
    pub fn take_precaution(&mut self, definition: &mut Vec<Stmt<'p>>, all: &[Precaution]) {
        let mut statements = definition.iter_mut().enumerate();
        let found = statements.find(|(_, one)| matches!(one, Stmt::Function(_, Some(_))));
        let Some((at, Stmt::Function(id, Some(body)))) = found else {
            return;
        };
        let precaution = all[id.index()];
        if precaution.checks_stack && self.checks != Checks::None {
            body.statements
                .insert(0, self.stack_check("check_stack", *id));
        }
        if precaution.may_unroll {
            self.unit.inline.insert(*id);
            let rule =
                "`inline` lets a C compiler unroll a small recursion, which pays for its check.";
            definition.insert(at, Stmt::Note(Note::Rule(rule, None)));
        } else if precaution.stays_apart {
            definition.insert(at, Stmt::NoInline);
        }
    }

    fn stack_check(&self, helper: &'static str, id: FunctionId) -> Stmt<'p> {
        let at = Expr::position(self.program[id].name_span.start);
        Stmt::Do(Expr::helper(helper, [at]))
    }
}
