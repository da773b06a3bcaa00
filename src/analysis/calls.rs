//! The call graph: who calls whom, and which functions are recursive.

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{ExprKind, FunctionId, Program, Stmt};

pub struct Calls {
    callees: Vec<Vec<FunctionId>>,
    /// Functions that call each other in a circle form one group. Callees' groups come first.
    pub groups: Vec<Vec<FunctionId>>,
    group_of: Vec<usize>,
    /// What the initialisers of the globals call.
    pub from_startup: Vec<FunctionId>,
}

impl Calls {
    pub fn find(program: &Program) -> Self {
        let bodies = program.functions.iter().map(|f| &f.body.statements);
        let callees: Vec<Vec<FunctionId>> = bodies.map(|body| called_by(body)).collect();
        let mut graph: DiGraph<(), ()> = DiGraph::new();
        for _ in &callees {
            graph.add_node(());
        }
        for (caller, called) in callees.iter().enumerate() {
            for callee in called {
                graph.add_edge(NodeIndex::new(caller), NodeIndex::new(callee.index()), ());
            }
        }
        let function = |node: &NodeIndex| FunctionId(node.index() as u32);
        let groups: Vec<Vec<FunctionId>> = tarjan_scc(&graph)
            .iter()
            .map(|group| group.iter().map(function).collect())
            .collect();
        let mut group_of = vec![0; callees.len()];
        for (number, group) in groups.iter().enumerate() {
            group.iter().for_each(|id| group_of[id.index()] = number);
        }
        Self {
            callees,
            groups,
            group_of,
            from_startup: called_by(&program.startup),
        }
    }

    pub fn callees(&self, caller: FunctionId) -> &[FunctionId] {
        &self.callees[caller.index()]
    }

    /// Sorts callees before their callers.
    pub fn rank(&self, id: FunctionId) -> usize {
        self.group_of[id.index()]
    }

    pub fn in_one_group(&self, a: FunctionId, b: FunctionId) -> bool {
        self.group_of[a.index()] == self.group_of[b.index()]
    }

    pub fn is_recursive(&self, id: FunctionId) -> bool {
        let mut callees = self.callees(id).iter();
        callees.any(|&callee| self.in_one_group(id, callee))
    }

    /// The position of the first statement of a function's body that may call back into it.
    pub fn first_recursive(&self, id: FunctionId, body: &[Stmt]) -> usize {
        let recurses = |statement: &Stmt| {
            let mut called = called_by(std::slice::from_ref(statement)).into_iter();
            called.any(|callee| self.in_one_group(id, callee))
        };
        let first = self
            .is_recursive(id)
            .then(|| body.iter().position(recurses));
        first.flatten().unwrap_or(0)
    }

    /// The functions that must be mentioned for C to count every function as used: one from
    /// each group that nothing outside it calls.
    pub fn never_called(&self, entry: FunctionId) -> Vec<FunctionId> {
        let mut is_called = vec![false; self.groups.len()];
        for id in self.from_startup.iter().chain([&entry]) {
            is_called[self.group_of[id.index()]] = true;
        }
        for (callees, &own_group) in self.callees.iter().zip(&self.group_of) {
            let groups = callees.iter().map(|id| self.group_of[id.index()]);
            for group in groups.filter(|&group| group != own_group) {
                is_called[group] = true;
            }
        }
        let groups = self.groups.iter().zip(is_called);
        let mut firsts: Vec<FunctionId> = groups
            .filter(|(_, is_called)| !is_called)
            .map(|(group, _)| group[0])
            .collect();
        firsts.sort_unstable();
        firsts
    }
}

fn called_by(statements: &[Stmt]) -> Vec<FunctionId> {
    let mut called = Vec::new();
    for statement in statements {
        statement.walk_expressions(&mut |expr| {
            if let ExprKind::Call(callee, _) = expr.kind {
                called.push(callee);
            }
        });
    }
    called.sort_unstable();
    called.dedup();
    called
}
