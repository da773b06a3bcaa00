//! Keeps the chain of calls. A call passes its site as a last argument, and the function puts that
//! and its scalar arguments in a frame: an array on its own stack, linked to its caller's.

use super::{Instrumenter, number};
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Event, Expr, Op, Stmt, Storage, Variable};
use crate::ir::{Extent, FunctionId, IntType, Type};

/// The caller's frame and the site come before the arguments.
const FIRST_SLOT: usize = 2;
const SLOTS_OF_A_TEXT: usize = 5;

impl<'p> Instrumenter<'_, 'p> {
    pub fn join_chain(&mut self, body: &mut Block<'p>) {
        self.pass_sites(body);
        let Some(id) = self.function.filter(|&id| self.is_in_chain(id)) else {
            return;
        };
        let site = Variable::new("site", Storage::Parameter, Type::INT32.into());
        let site = self.unit.add_variable(site);
        self.unit.parameters[id.index()].push(site);
        // The base cases that come first need no frame, and are most of the calls.
        let statements = &mut body.statements;
        let Some(last) = statements.iter().position(|one| self.may_speak(one)) else {
            return;
        };
        let first = statements[..last]
            .iter()
            .position(|one| self.may_store(one));
        let mut rest = Block::from(statements.split_off(first.unwrap_or(last)));
        let frame = self.open_frame(id, statements);
        let arguments = [frame.clone(), self.unit.variable(site)];
        statements.push(Stmt::Do(Expr::helper("watch_enter", arguments)));
        if self.context.facts.calls.is_recursive(id) {
            statements.push(self.heed(self.context.program[id].name_span));
        }
        self.before_leaving(&mut rest, &|_| Expr::helper("watch_leave", [frame.clone()]));
        statements.append(&mut rest.statements);
    }

    /// A function that has no name in the source is not.
    fn is_in_chain(&self, id: FunctionId) -> bool {
        let function = &self.context.program[id];
        !function.is_made_up && !function.name_span.range().is_empty()
    }

    /// Whether it calls a function, or a helper that may show the chain.
    fn may_speak(&self, statement: &Stmt<'p>) -> bool {
        self.has(statement, |expr| match &expr.op {
            Op::Call(..) | Op::Position(_) => true,
            Op::Helper(helper, _) => helper.0 == "watch_heed",
            _ => false,
        })
    }

    fn may_store(&self, statement: &Stmt<'p>) -> bool {
        self.has(statement, |expr| expr.ty.value == Type::Void)
    }

    fn has(&self, statement: &Stmt<'p>, wanted: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.unit.walk(statement, &mut |event| {
            found |= matches!(event, Event::Expr(expr) if wanted(expr));
        });
        found
    }

    fn pass_sites(&mut self, block: &mut Block<'p>) {
        for statement in &mut block.statements {
            statement.for_each_expression(|whole| {
                whole.walk_mut(&mut |expr| {
                    if let Op::Call(callee, performs) = expr.op
                        && self.is_in_chain(callee)
                    {
                        let span = self.unit.source_of(performs).map(|call| call.span);
                        let mut arguments = std::mem::take(&mut expr.operands).into_vec();
                        arguments.push(self.site(span, self.pattern(callee)));
                        expr.operands = arguments.into();
                    }
                });
            });
            statement.for_each_block(|inner| self.pass_sites(inner));
        }
    }

    /// A call as `rt_watch_show_call` takes it, with a byte for the kind of each scalar argument.
    fn pattern(&self, id: FunctionId) -> String {
        let (program, source) = (self.context.program, self.context.source);
        let parameters = program[id].parameters.iter().map(|&parameter| {
            let value = match program[parameter].ty {
                Type::Int(_) | Type::Word => " = \x01",
                Type::Bool => " = \x02",
                Type::Char => " = '\x03'",
                Type::FLOAT32 => " = \x04",
                Type::Float(_) => " = \x05",
                Type::Text => " = \"\x06\"",
                Type::Enumeration(_) => " = \x06",
                _ => "",
            };
            shortened(&program[parameter].name).into_owned() + value
        });
        let name = shortened(source.slice(program[id].name_span));
        format!("{name}({})", Vec::from_iter(parameters).join(", "))
    }

    /// Declares the frame, and stores the arguments in it.
    fn open_frame(&mut self, id: FunctionId, out: &mut Vec<Stmt<'p>>) -> Expr {
        let program = self.context.program;
        let parameters = program[id].parameters.iter();
        let slots = |ty: &Type| match ty {
            Type::Text | Type::Enumeration(_) => SLOTS_OF_A_TEXT,
            Type::Record(_) | Type::Array(_) | Type::Owned(_) => 0,
            _ => 1,
        };
        let length: usize = parameters.clone().map(|&one| slots(&program[one].ty)).sum();
        let extent = Extent {
            first: 0,
            length: (FIRST_SLOT + length) as u32,
            written: None,
        };
        let ty = Type::array(Type::Int(IntType::I64), Some(extent));
        let frame = Variable::new("frame", Storage::Automatic, ty.into());
        let frame = self.unit.add_variable(frame);
        out.push(Stmt::Declare(frame, None));
        let (frame, mut next) = (self.unit.variable(frame), FIRST_SLOT);
        for &parameter in parameters.filter(|&&one| slots(&program[one].ty) > 0) {
            let (ty, mut value) = (&program[parameter].ty, self.unit.variable(parameter));
            if value.ty.is_pointer {
                // It may point into a union.
                value = Expr::generic("load_T", ty, [value]).giving(ty.clone());
            }
            if let Type::Enumeration(_) = ty {
                value = Expr::generic("name_of_U", ty, [value]).giving(Type::Text);
            }
            let slot = frame.clone().index(number(next));
            out.push(Stmt::Do(match value.ty.value {
                Type::Text => Expr::helper("watch_keep_text", [slot.address(), value]),
                Type::Float(_) => Expr::helper("watch_keep_float", [slot.address(), value]),
                _ => slot.assign(None, value),
            }));
            next += slots(ty);
        }
        frame
    }
}
