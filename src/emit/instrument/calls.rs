//! Keeps the chain of calls. A call passes its caller's frame and its site as two last arguments.
//! The function puts those and its scalar arguments in a frame of its own, an array on its stack.

use std::mem::take;

use super::{Instrumenter, number};
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Event, Expr, Op, Stmt, Storage, Variable};
use crate::ir::{Extent, FunctionId, IntType, Type};

const ADDRESS: Type = Type::Int(IntType::I64);
/// The caller's frame and the site come before the arguments.
const FIRST_SLOT: usize = 2;
const SLOTS_OF_A_TEXT: usize = 5;

impl<'p> Instrumenter<'_, 'p> {
    /// Also watches the body's operations, which need its frame.
    pub fn join_chain(&mut self, body: &mut Block<'p>) {
        let mut opening = Vec::new();
        let start = self.function.map_or(0, |id| {
            let [caller, site] = [("caller", ADDRESS), ("site", Type::INT32)].map(|(name, ty)| {
                let added = Variable::new(name, Storage::Parameter, ty.into());
                let added = self.unit.add_variable(added);
                self.unit.parameters[id.index()].push(added);
                self.unit.variable(added)
            });
            self.call = caller;
            let start = self.start_of_frame(id, body);
            start
                .inspect(|_| self.enter(id, site, &mut opening))
                .unwrap_or(0)
        });
        let mut rest = Block::from(body.statements.split_off(start));
        self.watch_block(body);
        self.watch_block(&mut rest);
        body.statements
            .extend(opening.into_iter().chain(rest.statements));
    }

    /// Where the function first needs a frame, if it does. The base cases that come before are most
    /// of the calls. One that has no name in the source goes by its caller's.
    fn start_of_frame(&self, id: FunctionId, body: &Block<'p>) -> Option<usize> {
        let function = &self.context.program[id];
        if function.is_made_up || function.name_span.range().is_empty() {
            return None;
        }
        let first = |wanted: fn(&Expr) -> bool| {
            body.statements.iter().position(|statement| {
                let mut found = false;
                self.unit.walk(statement, &mut |event| {
                    found |= matches!(event, Event::Expr(expr) if wanted(expr));
                });
                found
            })
        };
        let speaks = first(|expr| match &expr.op {
            Op::Helper(helper, _) => helper.0 == "watch_heed",
            other => matches!(other, Op::Call(..) | Op::Position(_)),
        })?;
        // Any statement with no value may change an argument.
        Some(speaks.min(first(|expr| expr.ty.value == Type::Void).unwrap_or(speaks)))
    }

    pub fn pass_frame(&mut self, call: &mut Expr) {
        if let Op::Call(callee, performs) = call.op {
            let span = self.unit.source_of(performs).map(|call| call.span);
            let mut arguments = take(&mut call.operands).into_vec();
            arguments.extend([self.call.clone(), self.site(span, self.pattern(callee))]);
            call.operands = arguments.into();
        }
    }

    /// A call as `rt_watch_show_call` takes it, with a byte for the kind of each scalar argument.
    fn pattern(&self, id: FunctionId) -> String {
        let (program, source) = (self.context.program, self.context.source);
        if program[id].is_made_up {
            return String::new();
        }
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

    /// Declares the frame, fills it, and makes it the current one.
    fn enter(&mut self, id: FunctionId, site: Expr, out: &mut Vec<Stmt<'p>>) {
        let program = self.context.program;
        let parameters = program[id].parameters.iter();
        let slots = |ty: &Type| match ty {
            Type::Text | Type::Enumeration(_) => SLOTS_OF_A_TEXT,
            Type::Record(_) | Type::Array(_) | Type::Owned(_) => 0,
            _ => 1,
        };
        let length: usize = parameters.clone().map(|&one| slots(&program[one].ty)).sum();
        let frame = self.array(
            "frame",
            Storage::Automatic,
            ADDRESS,
            FIRST_SLOT + length,
            out,
        );
        let mut next = FIRST_SLOT;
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
        let entered = Expr::helper("watch_enter", [frame, self.call.clone(), site]);
        self.call = self.keep("call", entered.giving(ADDRESS), out);
        if self.context.facts.calls.is_recursive(id) {
            let arguments = [self.call.clone(), self.mark(program[id].name_span, "")];
            out.push(Stmt::Do(Expr::helper("watch_heed", arguments)));
        }
    }

    /// Declares an array with no initial value, and gives it.
    pub fn array(
        &mut self,
        name: &'static str,
        storage: Storage,
        element: Type,
        length: usize,
        out: &mut Vec<Stmt<'p>>,
    ) -> Expr {
        let extent = Extent {
            first: 0,
            length: length as u32,
            written: None,
        };
        let ty = Type::array(element, Some(extent));
        let id = self
            .unit
            .add_variable(Variable::new(name, storage, ty.into()));
        out.push(Stmt::Declare(id, None));
        self.unit.variable(id)
    }
}
