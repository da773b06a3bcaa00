//! Sorts the program's scalar places into *cells*, so that two places in different cells never
//! share a byte. A cell is a global, a field in every record of its type, or all the elements of
//! an array, together with whatever a reference or a copy connects with it.

use petgraph::unionfind::UnionFind;

use super::calls::Calls;
use super::references::References;
use crate::ir::{Expr, ExprKind, LoopKind, Program, RecordId, StmtKind, Type, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(u32);

/// A set of cells, in which many share each bit.
pub type CellSet = u64;

impl Cell {
    /// The places that may get a value otherwise than by a store of their own type: scalar locals
    /// and parameters, the parts of unions, and temporaries.
    pub const LOOSE: Cell = Cell(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn bit(self) -> CellSet {
        1 << (self.0 % CellSet::BITS)
    }
}

/// Node 0 is the loose cell. Then comes a node for each variable, and one for each field.
/// By default there are no nodes, and every place is loose.
#[derive(Default)]
pub struct Cells {
    first_fields: Vec<u32>,
    of_node: Vec<Cell>,
    /// For each record, the cells of its fields and of theirs.
    in_record: Vec<CellSet>,
}

impl Cells {
    pub fn find(program: &Program, calls: &Calls, references: &References) -> Self {
        let mut cells = Self {
            in_record: vec![0; program.records.len()],
            ..Self::default()
        };
        let (mut count, mut loose) = (1 + program.variables.len() as u32, Vec::new());
        for (id, record) in (0..).map(RecordId).zip(&program.records) {
            let fields = count..count + record.fields.len() as u32;
            cells.first_fields.push(count);
            count = fields.end;
            if record.is_union || references.is_in_union(id) {
                loose.extend(fields);
            }
        }
        for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
            if !variable.by_reference && !variable.outlives_calls() && !variable.ty.is_aggregate() {
                loose.push(node_of(id));
            }
        }
        for id in calls.never_called(program.entry) {
            loose.extend(program[id].parameters.iter().copied().map(node_of));
        }
        let mut sets = UnionFind::new(count as usize);
        loose.into_iter().for_each(|node| _ = sets.union(0, node));
        cells.connect_all(program, &mut sets);
        let labels = sets.into_labeling();
        let cell = |&label: &u32| Cell(if label == labels[0] { 0 } else { label });
        cells.of_node = labels.iter().map(cell).collect();
        for id in (0..program.records.len() as u32).map(RecordId) {
            cells.gather(program, id);
        }
        cells
    }

    pub fn count(&self) -> usize {
        self.of_node.len().max(1)
    }

    pub fn of_variable(&self, id: VariableId) -> Cell {
        *self
            .of_node
            .get(node_of(id) as usize)
            .unwrap_or(&Cell::LOOSE)
    }

    /// The cell of a scalar place, or of an array's scalar elements.
    pub fn of_place(&self, place: &Expr) -> Cell {
        match self.of_node.is_empty() {
            true => Cell::LOOSE,
            false => self.of_node[self.node(place) as usize],
        }
    }

    /// The cells that a store into the place may change.
    pub fn under(&self, place: &Expr) -> CellSet {
        match place.ty.innermost() {
            Type::Record(id) if !self.of_node.is_empty() => self.in_record[id.index()],
            _ => self.of_place(place).bit(),
        }
    }

    fn gather(&mut self, program: &Program, id: RecordId) -> CellSet {
        if self.in_record[id.index()] == 0 {
            // Never empty, so that each record is gathered once.
            let mut all = CellSet::from(program[id].fields.is_empty());
            for (node, field) in (self.first_fields[id.index()]..).zip(&program[id].fields) {
                all |= match field.ty.innermost() {
                    Type::Record(inner) => self.gather(program, *inner),
                    _ => self.of_node[node as usize].bit(),
                };
            }
            self.in_record[id.index()] = all;
        }
        self.in_record[id.index()]
    }

    fn node(&self, place: &Expr) -> u32 {
        match &place.kind {
            ExprKind::Variable(id) => node_of(*id),
            ExprKind::Index(array, _) => self.node(array),
            ExprKind::Select(_, arms) if place.ty.is_aggregate() => self.node(&arms[0]),
            ExprKind::Field(whole, position) => match whole.ty {
                Type::Record(id) => self.first_fields[id.index()] + *position as u32,
                _ => 0,
            },
            _ => 0,
        }
    }

    fn connect_all(&self, program: &Program, sets: &mut UnionFind<u32>) {
        let mut connect = |node: u32, place: &Expr| _ = sets.union(node, self.node(place));
        program.walk(&mut |statement| {
            match &statement.kind {
                StmtKind::Declare(id, Some(value)) if value.ty.is_aggregate() => {
                    connect(node_of(*id), value);
                }
                StmtKind::Assign(pairs) => {
                    for (place, value) in pairs.iter().filter(|pair| pair.0.ty.is_aggregate()) {
                        connect(self.node(place), value);
                    }
                }
                StmtKind::Loop(repeat) => {
                    if let LoopKind::Each(element, array) = &repeat.kind {
                        connect(node_of(*element), array);
                    }
                }
                _ => {}
            }
            statement.for_each_expression(|whole| {
                whole.walk(&mut |expr| match &expr.kind {
                    ExprKind::Call(callee, arguments) => {
                        for (&id, argument) in program[*callee].parameters.iter().zip(arguments) {
                            if program[id].by_reference {
                                connect(node_of(id), argument);
                            }
                        }
                    }
                    ExprKind::Select(_, arms) if expr.ty.is_aggregate() => {
                        connect(self.node(&arms[0]), &arms[1]);
                    }
                    ExprKind::Intrinsic(intrinsic, call) if intrinsic.changes_first => {
                        connect(0, &call.arguments[0]);
                    }
                    _ => {}
                });
            });
        });
    }
}

fn node_of(id: VariableId) -> u32 {
    1 + id.0
}
