//! Finds the term of a place, reads and stores it, and forgets what a store may have changed.

use super::rounds::Note;
use super::state::Fact;
use super::term::{Meaning, Operand, Shape, Term};
use super::value::{Range, Symbol, Value};
use super::{Analyser, Finding, arithmetic};
use crate::analysis::cells::{Cell, CellSet};
use crate::analysis::effects::Locations;
use crate::ir::{BinaryOp, Bound, Expr, ExprKind, IntType, Intrinsic, Stmt, StmtKind, Type};

const LIST_LENGTHS: Range = Range::new(0, i32::MAX as i64);

impl Analyser<'_> {
    /// The value of a variable, a field or an element.
    pub(super) fn load(&mut self, place: &Expr, term: Option<Term>) -> Value {
        match term {
            Some(term)
                if place.ty.limits().is_some() || self.terms[term].shape == Shape::Length =>
            {
                self.read(term)
            }
            _ if place.ty.limits().is_none() => self.any(&place.ty).into(),
            _ => {
                let cell = self.cells.of_place(place);
                self.unknown(cell, limits_of(place)).into()
            }
        }
    }

    /// Evaluates a place's indexes. An element gets a term only if something may be learnt of it.
    pub(super) fn locate(&mut self, place: &Expr) -> Option<Term> {
        let shape = match &place.kind {
            ExprKind::Variable(id) => return Some(Term::of(*id)),
            ExprKind::Field(whole, position) => {
                Shape::Field(self.locate(whole).filter(|_| self.is_thorough)?, *position)
            }
            ExprKind::Index(array, index) => {
                let (whole, length) = self.located(array);
                let index = self.tested(index);
                let index = match array.ty {
                    // Only now, as computing the index may change the list.
                    Type::Owned(_) => {
                        let length = self
                            .list_length(whole)
                            .map_or(LIST_LENGTHS.into(), |term| self.read(term));
                        self.check_index(
                            place,
                            index,
                            [Range::only(1).into(), length],
                            0,
                            length.range,
                        )
                    }
                    _ => {
                        let ends = [Bound::First, Bound::End]
                            .map(|bound| self.bound(bound, array, length));
                        self.check_index(place, index, ends, -1, length.range)
                    }
                };
                let whole = whole.filter(|_| self.is_thorough)?;
                let shape = Shape::Element(whole, Operand::of(&index)?);
                if !self.is_tested {
                    return self.terms.find(shape);
                }
                shape
            }
            _ => {
                self.value(place);
                return None;
            }
        };
        let (cell, any) = (self.cells.of_place(place), limits_of(place));
        Some(self.terms.add(shape, cell, any, self.footprints))
    }

    /// The value of any expression, with its term if it is a place that has one.
    pub(super) fn located(&mut self, expr: &Expr) -> (Option<Term>, Value) {
        match expr.kind {
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..) => {
                let term = self.locate(expr);
                (term, self.load(expr, term))
            }
            _ => (None, self.value(expr)),
        }
    }

    /// The index must be from `first` to `end + gap`.
    fn check_index(
        &mut self,
        expr: &Expr,
        mut index: Value,
        [first, end]: [Value; 2],
        gap: i32,
        length: Range,
    ) -> Value {
        // A C compiler works out a constant exactly, and warns if it is outside.
        if let ExprKind::Index(_, written) = &expr.kind
            && let Some(number) = self.program.fold(written)
        {
            index = Range::only(number).into();
        }
        let fits =
            |index: &Value| first.excess_over(index) <= 0 && index.excess_over(&end) <= gap.into();
        let is_safe = fits(&index) || {
            index = self.state.sharpened(&index);
            fits(&index)
        };
        self.record_finding(
            expr,
            Finding {
                length,
                ..Finding::new(is_safe, index.range)
            },
        );
        if !is_safe && index.exactly.is_some() {
            let facts = [Fact::AtMost(index, end, gap), Fact::AtMost(first, index, 0)];
            self.passed_checks.extend(facts);
        }
        index
    }

    /// The length of a list counts as its only field.
    fn list_length(&mut self, list: Option<Term>) -> Option<Term> {
        let shape = Shape::Field(list.filter(|_| self.is_thorough)?, 0);
        Some(
            self.terms
                .add(shape, Cell::LOOSE, LIST_LENGTHS, self.footprints),
        )
    }

    /// Forgets what a helper changes, but for the length of a list to which it adds.
    pub(super) fn call_helper(&mut self, call: &Expr, helper: &Intrinsic, arguments: &[Expr]) {
        let places = Vec::from_iter(arguments.iter().map(|argument| self.located(argument).0));
        let length = helper
            .lengthens_first
            .then(|| self.list_length(places[0]))
            .flatten();
        let before = length.map(|term| self.read(term));
        self.forget(self.footprints.of_call(call).writes, CellSet::MAX);
        if let (Some(term), Some(mut before)) = (length, before) {
            // A full list would have stopped the program.
            before.narrow(Range::new(0, LIST_LENGTHS.high - 1));
            let after =
                arithmetic::exact(BinaryOp::Add, &before, &Range::only(1).into(), IntType::I32);
            self.assign(term, after.unwrap_or(LIST_LENGTHS.into()));
        }
    }

    /// Starts to follow the term, if the state does not have it.
    pub(super) fn read(&mut self, term: Term) -> Value {
        if let Some(value) = self.state.get(term) {
            return *value;
        }
        let Meaning { cell, any, .. } = self.terms[term];
        match self.unknown(cell, any) {
            range if range.single().is_some() => range.into(),
            range => self.assign(term, range.into()),
        }
    }

    /// What holds of the term at any time.
    pub(super) fn expected(&self, term: Term) -> Range {
        let meaning = &self.terms[term];
        meaning.any.clamped(self.contents[meaning.cell.index()])
    }

    /// What is known of a place from its cell alone.
    pub(super) fn unknown(&mut self, cell: Cell, any: Range) -> Range {
        if cell != Cell::LOOSE {
            self.notes.push(Note::Read(cell));
        }
        any.clamped(self.contents[cell.index()])
    }

    /// Gives the term a new value, under a new symbol.
    pub(super) fn assign(&mut self, term: Term, mut value: Value) -> Value {
        let meaning = &self.terms[term];
        value.narrow(self.contents[meaning.cell.index()]);
        value.name(match (meaning.shape, meaning.root) {
            (Shape::Length, Some(id)) => Symbol::bound(Bound::Length, id),
            _ => self.next_version(),
        });
        self.state.set(term, value);
        value
    }

    /// `is_input`: the value was read, and owes nothing to the place's last one.
    pub(super) fn store(&mut self, place: &Expr, term: Option<Term>, value: Value, is_input: bool) {
        let cell = self.cells.of_place(place);
        let term = term.filter(|_| place.ty.limits().is_some());
        if cell != Cell::LOOSE && place.ty.innermost().limits().is_some() {
            let range = self.state.sharpened(&value).range;
            let may_count = !is_input && term.is_some_and(|term| !term.is_computed());
            self.notes.push(Note::Store(cell, range, may_count));
        }
        // Nothing else in the function names a scalar of its own.
        let is_own = matches!(place.kind, ExprKind::Variable(id)
            if !self.program[id].by_reference && !self.program[id].outlives_calls());
        if place.list().is_some() {
            // Nothing but another element can be the same place.
            let (terms, written) = (&self.terms, self.footprints.of_place(place));
            self.state.retain(|term, _| {
                !term.is_computed() || !terms[term].is_reached(written, cell.bit())
            });
        } else if !is_own || place.ty.is_aggregate() {
            self.forget(self.footprints.of_place(place), self.cells.under(place));
        }
        if let Some(term) = term {
            self.assign(term, value);
        }
    }

    pub(super) fn forget(&mut self, written: Locations, cells: CellSet) {
        if written != 0 {
            let terms = &self.terms;
            self.state
                .retain(|term, _| !terms[term].is_reached(written, cells));
        }
    }

    /// The cells that a statement may change.
    pub(super) fn cells_written(&mut self, statement: &Stmt) -> CellSet {
        let repeat = match &statement.kind {
            StmtKind::Loop(repeat) => Some(repeat.id),
            _ => None,
        };
        if let Some(&cells) = repeat.and_then(|id| self.loop_cells.get(&id)) {
            return cells;
        }
        let (mut cells, mut calls) = (0, 0);
        statement.for_each_target(|place| cells |= self.cells.under(place));
        statement.for_each_expression(|whole| {
            whole.walk(&mut |expr| calls |= self.footprints.of_call(expr).writes);
        });
        statement.for_each_block(|block| {
            for inner in &block.statements {
                cells |= self.cells_written(inner);
            }
        });
        cells |= if calls == 0 { 0 } else { CellSet::MAX };
        self.loop_cells.extend(repeat.map(|id| (id, cells)));
        cells
    }
}

fn limits_of(place: &Expr) -> Range {
    let limits = place.list().and_then(|list| list.element_limits);
    limits.map_or(Range::of_type(&place.ty), |(low, high)| {
        Range::new(low, high)
    })
}
