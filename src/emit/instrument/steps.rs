//! Records a run's steps, its calls, and the variables that are in scope at each.

use std::mem::{replace, take};

use super::{Instrumenter, at_end_of_program, number, start_of_program};
use crate::emit::tree::{Block, Expr, Head, Op, Stmt, Storage};
use crate::ir::{self, BinaryOp, FunctionId, LoopKind, Program, StmtKind, Type, VariableId};
use crate::source::Span;

/// How a variable starts, by the numbers of `rt_trace_declare`.
#[derive(Clone, Copy)]
enum Start {
    Zeros,
    Value,
    /// Its place may be another variable's.
    Shared,
}

/// Where the walk through a function is.
#[derive(Clone, Copy)]
struct Scope {
    /// How many variables the page shows in the frame.
    slots: usize,
    origin: Option<Span>,
    /// A front end's own code stores, but takes no steps.
    is_made_up: bool,
    /// Where the test starts, on entering the body of a loop that tests halfway.
    halfway: Option<u32>,
}

impl<'p> Instrumenter<'_, 'p> {
    pub fn record_steps(&mut self, body: &mut Block<'p>) {
        let (program, mut opening) = (self.context.program, Vec::new());
        let is_made_up = self.function.is_some_and(|id| program[id].is_made_up);
        let mut scope = Scope {
            slots: 0,
            origin: None,
            is_made_up,
            halfway: None,
        };
        let mut rest = match self.function {
            Some(_) => take(body),
            None => Block::from(body.statements.split_off(start_of_program(body))),
        };
        match self.function {
            Some(_) if is_made_up => {}
            Some(id) => self.open_call(id, &mut scope, &mut opening),
            None => {
                opening.push(Stmt::Do(Expr::helper("trace_start", [])));
                self.reserve_statics(&mut scope, &mut opening);
                for id in program.globals() {
                    let is_zero = program[id].ty.is_aggregate();
                    let start = if is_zero { Start::Zeros } else { Start::Value };
                    self.show(id, start, &mut scope, &mut opening);
                }
                at_end_of_program(&mut rest, "trace_finish", Vec::new());
            }
        }
        self.record_block(&mut rest, scope);
        if self
            .function
            .is_some_and(|id| program[id].result == Type::Void)
            && !is_made_up
        {
            rest.statements.push(Stmt::Do(returning(None)));
        }
        body.statements.append(&mut opening);
        body.statements.append(&mut rest.statements);
    }

    /// A static variable outlives its calls, so it is shown with the globals, under its function's
    /// name. Only that function can tell its place.
    fn reserve_statics(&mut self, scope: &mut Scope, out: &mut Vec<Stmt<'p>>) {
        let program = self.context.program;
        for (id, function) in self.kept.statics.clone() {
            let name = format!("{}.{}", program[function].name, program[id].name);
            let (described, ty) = self.describe_variable(id, &name);
            let [slot, described, none] = [scope.slots, described, 0].map(number);
            let start = number(Start::Zeros as usize);
            let arguments = [
                slot,
                described,
                none.clone(),
                Expr::size_of(&ty),
                none,
                start,
            ];
            out.push(Stmt::Do(Expr::helper("trace_declare", arguments)));
            scope.slots += 1;
        }
    }

    fn open_call(&mut self, id: FunctionId, scope: &mut Scope, out: &mut Vec<Stmt<'p>>) {
        let program = self.context.program;
        let site = self.site(Some(program[id].name_span), String::new());
        out.push(Stmt::Do(Expr::helper("trace_call", [site])));
        for &parameter in &program[id].parameters {
            if id == program.entry {
                let arguments = [self.unit.variable(parameter), self.extent(parameter).1];
                out.push(Stmt::Do(Expr::helper("trace_texts", arguments)));
            }
            self.show(parameter, Start::Value, scope, out);
        }
    }

    fn record_block(&mut self, block: &mut Block<'p>, mut scope: Scope) {
        let (out, mut last_step) = (&mut Vec::new(), None);
        let (halfway, outer_slots) = (scope.halfway.take(), scope.slots);
        // A static variable on the heap gets its memory after its declaration.
        let mut unplaced = None;
        for mut statement in take(&mut block.statements) {
            match &mut statement {
                Stmt::Origin(Some(span), true) if !scope.is_made_up => {
                    if halfway == Some(span.start) {
                        scope.slots = outer_slots;
                    }
                    (scope.origin, last_step) = (Some(*span), Some(out.len()));
                    out.push(Stmt::Do(self.step(*span, scope)));
                }
                Stmt::Declare(id, value) => {
                    let (id, on_heap) = (*id, self.unit[*id].ty.is_pointer);
                    let start = match value {
                        _ if self.unit[id].storage == Storage::Static => Start::Shared,
                        Some(value) if value.op != Op::Zeros && !on_heap => Start::Value,
                        _ => Start::Zeros,
                    };
                    out.push(statement);
                    match start {
                        Start::Shared if on_heap => unplaced = Some(id),
                        _ => self.show(id, start, &mut scope, out),
                    }
                    continue;
                }
                Stmt::Do(effect) => {
                    self.record_stores(replace(effect, Expr::int(0)), out);
                    if let Some(id) = unplaced.take() {
                        self.show(id, Start::Shared, &mut scope, out);
                    }
                    continue;
                }
                Stmt::If(arms, otherwise) => {
                    for arm in arms {
                        if let Some(&Stmt::Origin(Some(span), _)) = arm.lead.first() {
                            self.step_before(&mut arm.test, span, scope);
                        }
                        self.record_block(&mut arm.body, scope);
                    }
                    otherwise
                        .iter_mut()
                        .for_each(|body| self.record_block(body, scope));
                }
                Stmt::Loop(repeat, head, body) => {
                    // The test of a `while` is its first step too.
                    if let (Head::While(_), Some(at)) = (&**head, last_step.take()) {
                        out[at] = Stmt::EndOfInstruction;
                    }
                    self.record_loop(*repeat, head, body, scope);
                }
                Stmt::Block(body) => self.record_block(body, scope),
                Stmt::Return(result) => self.record_return(result, out),
                _ => {}
            }
            out.push(statement);
        }
        block.statements = take(out);
    }

    fn record_return(&mut self, result: &mut Option<Expr>, out: &mut Vec<Stmt<'p>>) {
        let Some(id) = self
            .function
            .filter(|&id| !self.context.program[id].is_made_up)
        else {
            return;
        };
        // An owned value that a variable hands over must be returned from that one.
        let is_handed_over = |value: &Expr| {
            matches!(value.ty.value, Type::Owned(_)) && value.as_variable().is_some()
        };
        if let Some(value) = result.take_if(|value| !is_handed_over(value)) {
            let value = value.giving(self.unit.results[id.index()].clone());
            *result = Some(self.keep("result", value, out));
        }
        out.push(Stmt::Do(returning(result.as_ref())));
    }

    fn record_loop(
        &mut self,
        repeat: Option<&ir::Loop>,
        head: &mut Head,
        body: &mut Block<'p>,
        mut scope: Scope,
    ) {
        // Such as those that fill an array, or write all its elements.
        scope.is_made_up |= repeat.is_none_or(|repeat| {
            let is_unnamed = |id: VariableId| self.context.program[id].span.range().is_empty();
            repeat.body.span.range().is_empty() && repeat.kind.variable().is_some_and(is_unnamed)
        });
        let span = match repeat.map(|repeat| &repeat.kind) {
            Some(LoopKind::DoWhile(condition)) => Some(condition.span),
            _ => scope.origin,
        };
        let (mut opening, mut in_head) = (Vec::new(), scope);
        if let Some(id) = head.variable() {
            self.show(id, Start::Value, &mut scope, &mut opening);
        }
        // Where the source writes the test and the step, they see the counter.
        if let Some(LoopKind::Stepped { .. }) = repeat.map(|repeat| &repeat.kind)
            && let Head::For(_, [_, test, _]) = head
        {
            while let Some(Stmt::Do(shown)) = opening.pop() {
                precede(test, shown);
            }
            in_head = scope;
        }
        let (Head::While(clause) | Head::DoWhile(clause) | Head::For(_, [.., clause])) = head;
        span.inspect(|&span| self.step_before(clause, span, in_head));
        scope.halfway = repeat.and_then(halfway_test);
        self.record_block(body, scope);
        body.statements.splice(..0, opening);
    }

    fn step(&mut self, span: Span, scope: Scope) -> Expr {
        let site = self.site(Some(span), String::new());
        Expr::helper("trace_step", [site, number(scope.slots)])
    }

    fn step_before(&mut self, clause: &mut Expr, span: Span, scope: Scope) {
        if !scope.is_made_up {
            precede(clause, self.step(span, scope));
        }
    }

    /// Gives a variable a slot, if the source names it and it is no constant.
    fn show(&mut self, id: VariableId, start: Start, scope: &mut Scope, out: &mut Vec<Stmt<'p>>) {
        let Some(variable) = self.context.program.variables.get(id.index()) else {
            return;
        };
        if scope.is_made_up || !self.is_named(variable) || variable.constant.is_some() {
            return;
        }
        let (described, ty) = self.describe_variable(id, &variable.name);
        let place = self.unit.variable(id).place(&ty);
        let (first, size) = match &ty {
            Type::Owned(_) => (Expr::int(0), Expr::int(0)),
            Type::Array(array) if array.extent.is_none() => {
                let (first, length) = self.extent(id);
                let size = Expr::size_of(&array.element);
                (
                    first,
                    size.binary(BinaryOp::Multiply, length.cast(Type::Word)),
                )
            }
            _ => (Expr::int(0), Expr::size_of(&ty)),
        };
        if ty == Type::Text && !variable.by_reference {
            out.push(Stmt::Do(Expr::helper("trace_text", [place.clone()])));
        }
        if let Ok(object) = self.kept.statics.binary_search_by_key(&id, |one| one.0) {
            let arguments = [number(object), place.clone().pointer(), size.clone()];
            out.push(Stmt::Do(Expr::helper("trace_static", arguments)));
        }
        let start = if variable.by_reference {
            Start::Shared
        } else {
            start
        };
        let [slot, described, start] = [scope.slots, described, start as usize].map(number);
        let arguments = [slot, described, place.clone().pointer(), size, first, start];
        out.push(Stmt::Do(Expr::helper("trace_declare", arguments)));
        if let Type::Owned(owned) = &ty {
            out.push(Stmt::Do(Expr::owned_helper(
                owned,
                "_trace",
                [place.pointer()],
            )));
        }
        scope.slots += 1;
    }

    /// A loop's variable that need not be used has an empty span, where the source names it.
    fn is_named(&self, variable: &ir::Variable) -> bool {
        let Span { start, end } = variable.span;
        let rest = &self.context.source.text()[start as usize..];
        let mut words = rest.split(|c: char| !c.is_alphanumeric() && c != '_');
        start < end || start > 0 && words.next() == Some(&variable.name)
    }

    /// The first index and the length of an open array: the parameters that were added after it.
    fn extent(&self, array: VariableId) -> (Expr, Expr) {
        let function = self.function.expect("an open array is a parameter");
        let all = self.unit.parameters[function.index()].iter();
        let mut later = all.skip_while(|&&id| id != array).skip(1);
        let mut next = || self.unit.variable(*later.next().expect("it has a length"));
        match self.context.facts.references.is_offset(array) {
            true => (next(), next()),
            false => (Expr::int(0), next()),
        }
    }
}

fn precede(clause: &mut Expr, first: Expr) {
    let ty = clause.ty.clone();
    *clause = Expr::new(Op::Comma, [first, replace(clause, Expr::int(0))], ty);
}

/// Bitiondo's `repeat … while … do …` has its two bodies in one block, around a made-up `break`.
/// The first body's variables end there.
fn halfway_test(repeat: &ir::Loop) -> Option<u32> {
    let is_made_up_break = |body: &ir::Block| {
        let leaves = |one: &ir::Stmt| matches!(one.kind, StmtKind::Break(_));
        body.span.range().is_empty() && body.statements.first().is_some_and(leaves)
    };
    repeat
        .body
        .statements
        .iter()
        .find_map(|one| match &one.kind {
            StmtKind::If(arms, None) if is_made_up_break(&arms.first()?.body) => {
                Some(one.span.start)
            }
            _ => None,
        })
}

fn returning(result: Option<&Expr>) -> Expr {
    let arguments = match result.filter(|result| !matches!(result.ty.value, Type::Owned(_))) {
        Some(result) => [result.clone().address(), Expr::size_of(&result.ty.value)],
        None => [Expr::int(0), Expr::int(0)],
    };
    let call = Expr::helper("trace_return", arguments);
    match result.filter(|result| result.ty.value == Type::Text) {
        Some(text) => Expr::new(
            Op::Comma,
            [Expr::helper("trace_text", [text.clone()]), call],
            Type::Void,
        ),
        None => call,
    }
}

/// The static variables that a trace shows, in order, each with its function.
pub fn statics(program: &Program) -> Vec<(VariableId, FunctionId)> {
    let mut found = Vec::new();
    for (function, id) in program.functions.iter().zip((0..).map(FunctionId)) {
        function.body.walk(&mut |statement| {
            if let StmtKind::Declare(local, _) = statement.kind
                && program[local].storage == ir::Storage::Static
                && program[local].constant.is_none()
                && !program[local].span.range().is_empty()
            {
                found.push((local, id));
            }
        });
    }
    found.sort_unstable();
    found
}
