//! Keeps the program from running off its stack.

use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::Checks;
use crate::analysis::{Chains, Facts, FrameSize, Precaution};
use crate::emit::tree::{Expr, Need, Note, Stmt, Storage};
use crate::ir::{self, ExprKind, FunctionId, Program, StmtKind, Type};
use crate::text;

/// A recursion no deeper than this counts as a chain of calls like any other.
const FEW_CALLS: u64 = 1_000;
const MANY_BRANCHES: u32 = 3;
/// What unoptimised C may keep in a frame, beside its variables.
const BYTES_PER_CALL: u64 = 64;
const BYTES_PER_STATEMENT: u64 = 16;
const BYTES_PER_ARGUMENT: u64 = 16;
const BYTES_PER_WATCHED_ARGUMENT: u64 = 40;
const BYTES_PER_OPERATION: u64 = 8;
const BYTES_PER_INDEX: u64 = 48;

/// The stack that the functions lowered so far take.
pub struct Frames {
    chains: Chains,
    /// Those whose callees may not all be lowered yet.
    waiting: Vec<(FunctionId, FrameSize)>,
    /// What is to be done if the stack may run out.
    precautions: FxHashMap<FunctionId, Precaution>,
}

impl Frames {
    pub fn new(program: &Program) -> Self {
        Self {
            chains: Chains::new(program),
            waiting: Vec::new(),
            precautions: FxHashMap::default(),
        }
    }

    /// `outermost` has the bytes of C's `main`. Every callee so far must have been lowered.
    pub fn may_run_out(&mut self, facts: &Facts, outermost: u64) -> bool {
        self.waiting.sort_by_key(|(id, _)| facts.calls.rank(*id));
        for (id, size) in self.waiting.drain(..) {
            let precaution = self.chains.add(facts, id, size);
            if precaution != Precaution::default() {
                self.precautions.insert(id, precaution);
            }
        }
        self.chains.may_run_out(outermost)
    }

    pub fn asks_nothing(&self) -> bool {
        self.precautions.is_empty()
    }
}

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
        if self.options.checks == Checks::Needed
            && facts.ranges.depth(id) <= FEW_CALLS
            && !matches!(self.program[id].result, Type::Int(_))
        {
            return;
        }
        self.frame.size.is_guarded = true;
        let helper = match self.options.checks {
            Checks::None => return,
            Checks::Needed if facts.ranges.is_shallow(id) => "check_depth",
            Checks::Needed if self.branches_widely(id) => "check_wide_stack",
            _ => "check_stack",
        };
        self.start(Some(self.program[id].name_span), false);
        self.out.push(self.stack_check(helper, id));
        self.explain(
            const { &text!("Each call takes room on the stack until it returns. A recursion that fills it stops \
             with an error, which names this line and column.") },
        );
    }

    /// Whether its time goes on entering and leaving base cases: it calls itself many times, and
    /// nothing in it may fail. If one returns a parameter, clang saves every register before it.
    fn branches_widely(&self, id: FunctionId) -> bool {
        let function = &self.program[id];
        let (mut calls, mut may_fail, mut returns_parameter) = (0, false, false);
        for statement in &function.body.statements {
            statement.walk_expressions(&mut |expr| {
                calls += u32::from(matches!(expr.kind, ExprKind::Call(callee, _) if callee == id));
                may_fail |= self.facts.may_fail(expr);
            });
        }
        function.body.walk(&mut |statement| {
            if let StmtKind::Return(Some(value)) = &statement.kind
                && let ExprKind::Variable(returned) = value.kind
            {
                returns_parameter |= self.unit[returned].storage == Storage::Parameter;
            }
        });
        calls >= MANY_BRANCHES && !may_fail && returns_parameter
    }

    pub fn count_bytes_of(&mut self, statement: &ir::Stmt) {
        let bytes = &mut self.frame.size.bytes;
        *bytes += BYTES_PER_STATEMENT;
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| {
                *bytes += match &expr.kind {
                    ExprKind::Constant(_) | ExprKind::Variable(_) => 0,
                    ExprKind::Index(..) => BYTES_PER_INDEX,
                    ExprKind::Call(_, arguments) => BYTES_PER_ARGUMENT * arguments.len() as u64,
                    _ => BYTES_PER_OPERATION,
                };
            });
        });
    }

    /// Notes what the function that has just been lowered takes.
    pub fn close_frame(&mut self, id: FunctionId) {
        let (mut size, parameters) = (self.frame.size, self.unit.parameters[id.index()].len());
        size.bytes += BYTES_PER_CALL + BYTES_PER_OPERATION * parameters as u64;
        if self.options.is_instrumented() && !size.is_guarded {
            size.bytes += BYTES_PER_CALL + BYTES_PER_WATCHED_ARGUMENT * parameters as u64;
        }
        if self.facts.calls.is_recursive(id) && !size.is_guarded {
            size.bytes *= self.facts.ranges.depth(id);
        }
        self.frames.waiting.push((id, size));
    }

    /// Applies to the function that `definition` has, if it has one.
    pub fn take_precaution(&mut self, definition: &mut Vec<Stmt<'p>>) {
        let mut statements = definition.iter_mut().enumerate();
        let found = statements.find(|(_, one)| matches!(one, Stmt::Function(_, Some(_))));
        let Some((at, Stmt::Function(id, Some(body)))) = found else {
            return;
        };
        let precaution = self.frames.precautions.remove(id).unwrap_or_default();
        if precaution.checks_stack && self.options.checks != Checks::None {
            body.statements
                .insert(0, self.stack_check("check_stack", *id));
        }
        if precaution.may_unroll {
            self.unit.inline.insert(*id);
            let rule = const {
                &text!(
                    "`inline` lets a C compiler unroll a small recursion, which pays for its check."
                )
            };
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
