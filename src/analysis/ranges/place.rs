//! Finds the term of a place, reads and stores it, and forgets what a store may have changed.

use super::Analyser;
use super::rounds::Note;
use super::state::Fact;
use super::term::{Meaning, Operand, Shape, Term};
use super::value::{Range, Symbol, Value};
use crate::analysis::cells::{Cell, CellSet};
use crate::analysis::effects::Locations;
use crate::ir::{Bound, Expr, ExprKind, Stmt, StmtKind};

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
                self.unknown(cell, Range::of_type(&place.ty)).into()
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
                let index = self.index(place, array, length, index);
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
        let (cell, any) = (self.cells.of_place(place), Range::of_type(&place.ty));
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

    fn index(&mut self, expr: &Expr, array: &Expr, length: Value, index: &Expr) -> Value {
        let mut index = self.tested(index);
        let first = self.bound(Bound::First, array, length);
        let end = self.bound(Bound::End, array, length);
        let fits = |index: &Value| first.excess_over(index) <= 0 && index.excess_over(&end) < 0;
        let is_safe = fits(&index) || {
            index = self.state.sharpened(&index);
            fits(&index)
        };
        self.record_index(expr, is_safe, index.range, length.range);
        if !is_safe && index.exactly.is_some() {
            let facts = [Fact::AtMost(index, end, -1), Fact::AtMost(first, index, 0)];
            self.passed_checks.extend(facts);
        }
        index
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
        if !is_own || place.ty.is_aggregate() {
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
