//! Follows references from arguments to parameters, and from arrays to loop variables, to find
//! what each may name: a place that changes, part of a union, an array that starts past 0.

use crate::ir::{Expr, ExprKind, LoopKind, Program, RecordId, StmtKind, Type, VariableId};

pub struct References {
    /// For each variable: something stores into it after its declaration.
    changed: Vec<bool>,
    /// For each variable: a reference may name it.
    exposed: Vec<bool>,
    /// For each reference: it may name bytes that also have another type.
    overlaid: Vec<bool>,
    /// For each open array: its first index may not be 0.
    offset: Vec<bool>,
    /// For each record: it is a part of some union, so its bytes may be anything.
    in_union: Vec<bool>,
}

/// Pairs of a variable and a reference that may name it, or a part of it.
type Flows = Vec<(VariableId, VariableId)>;

impl References {
    pub fn find(program: &Program) -> Self {
        let unmarked = vec![false; program.variables.len()];
        let mut found = Self {
            changed: unmarked.clone(),
            exposed: unmarked.clone(),
            overlaid: unmarked.clone(),
            offset: unmarked,
            in_union: vec![false; program.records.len()],
        };
        for union in program.records.iter().filter(|record| record.is_union) {
            for field in &union.fields {
                found.mark_in_union(program, &field.ty);
            }
        }
        let mut flows = Flows::new();
        program.walk(&mut |statement| {
            statement.for_each_target(|place| found.mark_changed(place));
            if let StmtKind::Loop(repeat) = &statement.kind
                && let LoopKind::Each(element, array) = &repeat.kind
            {
                found.bind(program, *element, array, &mut flows);
            }
            statement.for_each_expression(|whole| {
                whole.walk(&mut |expr| found.note_call(program, expr, &mut flows));
            });
        });
        spread(&mut found.overlaid, flows.iter().copied());
        spread(&mut found.offset, flows.iter().copied());
        spread(&mut found.changed, flows.iter().map(|&(a, b)| (b, a)));
        found
    }

    pub fn is_changed(&self, id: VariableId) -> bool {
        self.changed[id.index()]
    }

    pub fn is_exposed(&self, id: VariableId) -> bool {
        self.exposed[id.index()]
    }

    /// Whether an open array must be told its first index.
    pub fn is_offset(&self, id: VariableId) -> bool {
        self.offset[id.index()]
    }

    pub fn may_start_past_zero(&self, array: &Expr) -> bool {
        let extent = array.ty.as_array().map(|array| &array.extent);
        match (&array.kind, extent) {
            (_, Some(Some(extent))) => extent.first != 0,
            (ExprKind::Variable(id), Some(None)) => self.is_offset(*id),
            (ExprKind::Select(_, arms), _) => arms.iter().any(|arm| self.may_start_past_zero(arm)),
            _ => false,
        }
    }

    pub fn is_in_union(&self, id: RecordId) -> bool {
        self.in_union[id.index()]
    }

    /// Whether C reaches the place through a pointer that hides the union around it, and so
    /// may assume that no place of another type shares its bytes.
    pub fn hides_union(&self, program: &Program, place: &Expr) -> bool {
        match &place.kind {
            ExprKind::Variable(id) => self.overlaid[id.index()],
            ExprKind::Field(whole, _) | ExprKind::Index(whole, _) => {
                self.hides_union(program, whole)
            }
            ExprKind::Select(_, arms) => arms.iter().any(|arm| self.shares_bytes(program, arm)),
            _ => false,
        }
    }

    /// Whether the place may have been written as another type.
    pub fn shares_bytes(&self, program: &Program, place: &Expr) -> bool {
        // Only a bool has bytes that are no value, which a copy out of a union brings along.
        let is_bool = *place.ty.innermost() == Type::Bool;
        self.crosses(program, place, is_bool)
    }

    fn crosses(&self, program: &Program, place: &Expr, counts_copies: bool) -> bool {
        let crosses = |part: &Expr| self.crosses(program, part, counts_copies);
        match &place.kind {
            ExprKind::Variable(id) => self.overlaid[id.index()],
            ExprKind::Index(array, _) => crosses(array),
            ExprKind::Field(record, _) => {
                let shared =
                    |id: RecordId| program[id].is_union || counts_copies && self.is_in_union(id);
                matches!(record.ty, Type::Record(id) if shared(id)) || crosses(record)
            }
            ExprKind::Select(_, arms) => arms.iter().any(crosses),
            _ => false,
        }
    }

    fn mark_in_union(&mut self, program: &Program, ty: &Type) {
        if let Type::Record(id) = *ty.innermost()
            && !std::mem::replace(&mut self.in_union[id.index()], true)
        {
            for field in &program[id].fields {
                self.mark_in_union(program, &field.ty);
            }
        }
    }

    fn mark_changed(&mut self, place: &Expr) {
        place.for_each_root(&mut |id| self.changed[id.index()] = true);
    }

    fn note_call(&mut self, program: &Program, expr: &Expr, flows: &mut Flows) {
        match &expr.kind {
            ExprKind::Call(callee, arguments) => {
                for (&parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                    if program[parameter].by_reference {
                        self.bind(program, parameter, argument, flows);
                    }
                }
            }
            ExprKind::Intrinsic(intrinsic, call) if intrinsic.changes_first => {
                self.mark_changed(&call.arguments[0]);
            }
            _ => {}
        }
    }

    fn bind(&mut self, program: &Program, reference: VariableId, place: &Expr, flows: &mut Flows) {
        self.overlaid[reference.index()] |= self.shares_bytes(program, place);
        self.offset[reference.index()] |= self.may_start_past_zero(place);
        place.for_each_root(&mut |root| {
            self.exposed[root.index()] = true;
            flows.push((root, reference));
        });
    }
}

/// Marks everything that can be reached from a marked variable.
pub fn spread(marked: &mut [bool], edges: impl Iterator<Item = (VariableId, VariableId)>) {
    let mut edges: Flows = edges.collect();
    edges.sort_unstable();
    let mut waiting: Vec<usize> = edges.iter().map(|edge| edge.0.index()).collect();
    waiting.dedup();
    waiting.retain(|&at| marked[at]);
    while let Some(from) = waiting.pop() {
        let first = edges.partition_point(|edge| edge.0.index() < from);
        for (_, to) in edges[first..].iter().take_while(|e| e.0.index() == from) {
            if !std::mem::replace(&mut marked[to.index()], true) {
                waiting.push(to.index());
            }
        }
    }
}
