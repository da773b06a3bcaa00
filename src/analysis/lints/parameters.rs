//! Finds a parameter by value that is assigned and then never read, as if the caller would see it.
//! It goes backwards through a function, with the set of the parameters that may yet be read.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::flow::DeadCode;
use super::shape::has_effect;
use super::{Context, LOST_ASSIGNMENT};
use crate::diagnostic::Report;
use crate::ir::{Expr, ExprKind, Function, Stmt, StmtKind, Storage, VariableId};
use crate::source::Span;
use crate::text;

/// One bit for each parameter that is assigned. A function with more has the rest overlooked.
type Set = u64;

pub fn check(
    context: &Context,
    function: &Function,
    dead_code: &DeadCode,
    found: &mut Vec<Report>,
) {
    let program = context.program;
    let mut bits = FxHashMap::default();
    function.body.walk(&mut |statement| {
        statement.for_each_target(|place| {
            if let ExprKind::Variable(id) = place.kind
                && program[id].storage == Storage::Parameter
                && !program[id].by_reference
                && let Some(bit) = Set::checked_shl(1, bits.len() as u32)
            {
                bits.entry(id).or_insert(bit);
            }
        });
    });
    if bits.is_empty() {
        return;
    }
    let mut search = Search {
        dead_code,
        bits,
        lost: Vec::new(),
        stepped: 0,
        exchanges: false,
        uses_a_copy: false,
    };
    search.statements(&function.body.statements, 0);
    // Coins taken off one by one leave a last rest that nothing needs, and parameters that are put
    // in order may not all be needed afterwards.
    search.lost.retain(|lost| match lost.value {
        Value::Step => search.stepped & search.bits[&lost.id] == 0,
        Value::Copy => !(search.exchanges && search.uses_a_copy),
        Value::Other => true,
    });
    search
        .lost
        .sort_by_key(|lost| (lost.id, Reverse(lost.place)));
    search.lost.dedup_by_key(|lost| lost.id);
    found.extend(search.lost.iter().map(|lost| report(context, lost)));
}

struct Search<'a> {
    dead_code: &'a DeadCode,
    bits: FxHashMap<VariableId, Set>,
    lost: Vec<Store>,
    /// Those that are read after a [`Value::Step`].
    stepped: Set,
    /// One of them is stored in another.
    exchanges: bool,
    /// One of them is read after a [`Value::Copy`].
    uses_a_copy: bool,
}

struct Store {
    id: VariableId,
    place: Span,
    value: Value,
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    /// The result of arithmetic.
    Step,
    /// That of a variable.
    Copy,
    Other,
}

impl Search<'_> {
    /// Each of these takes what may be read after a construct, and gives that from its start.
    fn statements(&mut self, statements: &[Stmt], after: Set) -> Set {
        let backwards = statements.iter().rev();
        backwards.fold(after, |after, statement| self.statement(statement, after))
    }

    fn statement(&mut self, statement: &Stmt, after: Set) -> Set {
        let later = match &statement.kind {
            StmtKind::Return(_) => 0,
            StmtKind::Block(block) => self.statements(&block.statements, after),
            StmtKind::If(_, otherwise) => {
                let mut any = if otherwise.is_some() { 0 } else { after };
                statement.for_each_block(|block| any |= self.statements(&block.statements, after));
                any
            }
            // Anything in a loop may come after anything else in it.
            StmtKind::Loop(_) => {
                let mut any = after;
                statement.walk(&mut |inner| any |= self.reads(inner));
                statement.walk(&mut |inner| self.stores(inner, any));
                any
            }
            _ => {
                self.stores(statement, after);
                after
            }
        };
        later | self.reads(statement)
    }

    /// Leaves out what only goes back into the same parameter, as in `total = total + n`.
    fn reads(&self, statement: &Stmt) -> Set {
        let mut read = 0;
        let mut add = |expr: &Expr, target: Option<&Expr>| {
            read |= self.named(expr, target.map_or(0, |place| self.bit(place)));
        };
        match &statement.kind {
            StmtKind::Assign(pairs) => {
                for (place, value) in pairs {
                    add(place, Some(place));
                    add(value, Some(place));
                }
            }
            StmtKind::Update(place, value) => {
                add(place, Some(place));
                add(value, Some(place));
            }
            StmtKind::Read(place) => add(place, Some(place)),
            _ => statement.for_each_expression(|expr| add(expr, None)),
        }
        read
    }

    /// A call may do more with its arguments than give a result, so nothing in them is left out.
    fn named(&self, expr: &Expr, left_out: Set) -> Set {
        let left_out = if has_effect(expr) { 0 } else { left_out };
        let mut named = self.bit(expr) & !left_out;
        expr.for_each_operand(|operand| named |= self.named(operand, left_out));
        named
    }

    fn stores(&mut self, statement: &Stmt, read_later: Set) {
        let stored = match &statement.kind {
            StmtKind::Assign(pairs) => pairs.first().map(|(_, value)| value),
            StmtKind::Update(_, value) => Some(value),
            _ => None,
        };
        let value = match stored.map(|stored| &stored.kind) {
            Some(ExprKind::Binary(..)) => Value::Step,
            Some(ExprKind::Variable(_)) => Value::Copy,
            _ => Value::Other,
        };
        statement.for_each_target(|place| {
            let bit = self.bit(place);
            self.exchanges |= bit != 0 && stored.is_some_and(|stored| self.bit(stored) != 0);
            if bit & read_later != 0 {
                self.stepped |= if value == Value::Step { bit } else { 0 };
                self.uses_a_copy |= value == Value::Copy;
            } else if let Some(id) = place
                .root()
                .filter(|_| bit != 0 && !self.dead_code.holds(statement))
            {
                let place = place.span;
                self.lost.push(Store { id, place, value });
            }
        });
    }

    fn bit(&self, expr: &Expr) -> Set {
        match expr.kind {
            ExprKind::Variable(id) => self.bits.get(&id).copied().unwrap_or(0),
            _ => 0,
        }
    }
}

fn report(context: &Context, store: &Store) -> Report {
    let (parameter, words) = (&context.program[store.id], context.words);
    let name = &parameter.name;
    let help = match (words.reference, words.return_word) {
        ("", keyword) => text!(
            "to give the caller this value, write a function that ends with `{keyword} {name}`",
            keyword,
            name
        ),
        (mark, _) => {
            text!(
                "to change the caller's variable, mark the type of `{name}` with `{mark}`",
                name,
                mark
            )
        }
    };
    let message = text!(
        "`{name}` is a copy of its argument, so the value that it gets here is lost",
        name
    );
    Report::new(LOST_ASSIGNMENT, store.place, message)
        .label(text!("nothing uses it after this"))
        .related(parameter.span, text!("this parameter is passed by value"))
        .help(help)
}
