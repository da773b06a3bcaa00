//! Keeps the chain of calls. A call passes its caller's frame and its site as two last arguments.
//! The function puts those and its scalar arguments in a frame of its own, an array on its stack.

use std::mem::take;

use super::{Instrumenter, number};
use crate::analysis::INPUT_TEXTS;
use crate::diagnostic::printable::shortened;
use crate::emit::tree::{Block, Event, Expr, Op, Stmt, Storage, Variable};
use crate::ir::{Extent, FunctionId, IntType, Type, VariableId};

const ADDRESS: Type = Type::Int(IntType::I64);
/// The site and the caller's frame come before the arguments.
const FIRST_SLOT: usize = 3;

/// How a frame keeps an argument, if it does.
struct Keeping {
    slots: usize,
    /// What stores it, unless one slot takes it as it is.
    helper: Option<&'static str>,
    /// How it is shown. The byte tells its kind to `rt_watch_show_call`.
    pattern: &'static str,
}

/// Reading a text frees others, so a function that `reads_text` cannot keep just an address.
fn keeping(ty: &Type, reads_text: bool) -> Option<Keeping> {
    let (slots, helper, pattern) = match *ty {
        Type::Int(IntType::I64) | Type::Word => (2, Some("watch_keep_long"), " = \x07"),
        Type::Int(_) => (1, None, " = \x01"),
        Type::Bool => (1, None, " = \x02"),
        Type::Char => (1, None, " = '\x03'"),
        Type::FLOAT32 => (2, Some("watch_keep_float"), " = \x04"),
        Type::Float(_) => (2, Some("watch_keep_float"), " = \x05"),
        Type::Text if reads_text => (10, Some("watch_copy_text"), " = \"\x08\""),
        Type::Text => (2, Some("watch_keep_text"), " = \"\x06\""),
        Type::Enumeration(_) => (2, Some("watch_keep_text"), " = \x06"),
        Type::Void | Type::Record(_) | Type::Array(_) | Type::Owned(_) => return None,
    };
    Some(Keeping {
        slots,
        helper,
        pattern,
    })
}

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
        let is_crowded = self.is_crowded(body);
        let mut rest = Block::from(body.statements.split_off(start));
        self.watch_block(body, is_crowded);
        self.watch_block(&mut rest, is_crowded);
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

    fn reads_text(&self, id: FunctionId) -> bool {
        self.context.facts.footprints.of_function(id).writes & INPUT_TEXTS != 0
    }

    /// A call as `rt_watch_show_call` takes it.
    fn pattern(&self, id: FunctionId) -> String {
        let (program, source) = (self.context.program, self.context.source);
        if program[id].is_made_up {
            return String::new();
        }
        let parameters = program[id].parameters.iter().map(|&parameter| {
            let value = keeping(&program[parameter].ty, self.reads_text(id))
                .map_or("", |kept| kept.pattern);
            shortened(&program[parameter].name).into_owned() + value
        });
        let name = shortened(source.slice(program[id].name_span));
        format!("{name}({})", Vec::from_iter(parameters).join(", "))
    }

    /// Declares the frame, fills it, and makes it the current one.
    fn enter(&mut self, id: FunctionId, site: Expr, out: &mut Vec<Stmt<'p>>) {
        let program = self.context.program;
        let reads_text = self.reads_text(id);
        let kept = |&one: &VariableId| Some((one, keeping(&program[one].ty, reads_text)?));
        let parameters = Vec::from_iter(program[id].parameters.iter().filter_map(kept));
        let length = FIRST_SLOT + parameters.iter().map(|one| one.1.slots).sum::<usize>();
        let frame = self.array("frame", Storage::Automatic, length, out);
        let mut next = FIRST_SLOT;
        for (parameter, keeping) in parameters {
            let (ty, mut value) = (&program[parameter].ty, self.unit.variable(parameter));
            if value.ty.is_pointer {
                // It may point into a union.
                value = Expr::generic("load_T", ty, [value]).giving(ty.clone());
            }
            if let Type::Enumeration(_) = ty {
                value = Expr::generic("name_of_U", ty, [value]).giving(Type::Text);
            }
            let slot = frame.clone().index(number(next));
            out.push(Stmt::Do(match keeping.helper {
                Some(helper) => Expr::helper(helper, [slot.address(), value]),
                None => slot.assign(None, value),
            }));
            next += keeping.slots;
        }
        let entered = Expr::helper("watch_enter", [frame, self.call.clone(), site]);
        self.call = self.keep("call", entered.giving(ADDRESS), out);
        if self.context.facts.calls.is_recursive(id) {
            let arguments = [self.call.clone(), self.mark(program[id].name_span, "")];
            out.push(Stmt::Do(Expr::helper("watch_heed", arguments)));
        }
    }

    /// Declares an array of 32-bit integers with no initial value, and gives it.
    pub fn array(
        &mut self,
        name: &'static str,
        storage: Storage,
        length: usize,
        out: &mut Vec<Stmt<'p>>,
    ) -> Expr {
        let extent = Extent {
            first: 0,
            length: length as u32,
            written: None,
        };
        let ty = Type::array(Type::INT32, Some(extent));
        let id = self
            .unit
            .add_variable(Variable::new(name, storage, ty.into()));
        out.push(Stmt::Declare(id, None));
        self.unit.variable(id)
    }
}
