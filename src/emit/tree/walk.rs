//! Goes through the tree as a C compiler reads it, scopes included.

use super::expression::Expr;
use super::{Block, Head, Stmt, Unit};
use crate::ir::VariableId;

#[derive(Clone, Copy)]
pub enum Event<'t, 'p> {
    OpenScope,
    CloseScope,
    /// Comes before the statement's parts.
    Statement(&'t Stmt<'p>),
    /// The variable is in scope from here on, which includes its initialiser.
    Declare(VariableId),
    /// One for every expression, and then for each of its operands.
    Expr(&'t Expr),
}

impl<'p> Unit<'p> {
    pub fn walk<'t>(&'t self, statement: &'t Stmt<'p>, visit: &mut impl FnMut(Event<'t, 'p>)) {
        visit(Event::Statement(statement));
        match statement {
            Stmt::Do(expr) | Stmt::Return(Some(expr)) | Stmt::Release(_, _, expr) => {
                walk_all([expr], visit);
            }
            Stmt::Declare(id, value) => {
                self.walk_declarations(&[*id], visit);
                walk_all(value, visit);
            }
            Stmt::Field(_, _, lengths) => walk_all(lengths, visit),
            Stmt::If(arms, otherwise) => {
                for arm in arms {
                    walk_all([&arm.test], visit);
                    self.walk_scope(&[], Some(&arm.body), visit);
                }
                self.walk_scope(&[], otherwise.as_deref(), visit);
            }
            Stmt::Loop(_, head, body) => {
                visit(Event::OpenScope);
                self.walk_declarations(head.variable().as_slice(), visit);
                walk_all(head.clauses(), visit);
                self.walk_scope(&[], Some(body), visit);
                visit(Event::CloseScope);
            }
            Stmt::Block(block) | Stmt::Record(_, block) => self.walk_scope(&[], Some(block), visit),
            Stmt::Function(id, body) => {
                self.walk_scope(&self.parameters[id.index()], body.as_ref(), visit);
            }
            Stmt::Main(parameters, body) => self.walk_scope(parameters, Some(body), visit),
            _ => {}
        }
    }

    fn walk_declarations<'t>(&'t self, ids: &[VariableId], visit: &mut impl FnMut(Event<'t, 'p>)) {
        for &id in ids {
            walk_all(&self[id].lengths, visit);
            visit(Event::Declare(id));
        }
    }

    fn walk_scope<'t>(
        &'t self,
        parameters: &[VariableId],
        block: Option<&'t Block<'p>>,
        visit: &mut impl FnMut(Event<'t, 'p>),
    ) {
        visit(Event::OpenScope);
        self.walk_declarations(parameters, visit);
        for statement in block.iter().flat_map(|block| &block.statements) {
            self.walk(statement, visit);
        }
        visit(Event::CloseScope);
    }
}

fn walk_all<'t, 'p: 't>(
    all: impl IntoIterator<Item = &'t Expr>,
    visit: &mut impl FnMut(Event<'t, 'p>),
) {
    for whole in all {
        whole.walk(&mut |expr| visit(Event::Expr(expr)));
    }
}

impl<'p> Stmt<'p> {
    /// Visits the statement's own expressions, not those in its blocks.
    pub fn for_each_expression(&mut self, mut visit: impl FnMut(&mut Expr)) {
        match self {
            Self::Do(only) | Self::Declare(_, Some(only)) | Self::Return(Some(only)) => visit(only),
            Self::If(arms, _) => arms.iter_mut().for_each(|arm| visit(&mut arm.test)),
            Self::Loop(_, head, _) => match &mut **head {
                Head::While(only) | Head::DoWhile(only) => visit(only),
                Head::For(_, clauses) => clauses.iter_mut().for_each(visit),
            },
            _ => {}
        }
    }

    /// Visits the blocks of statements directly inside it.
    pub fn for_each_block(&mut self, mut visit: impl FnMut(&mut Block<'p>)) {
        match self {
            Self::If(arms, otherwise) => {
                let bodies = arms.iter_mut().map(|arm| &mut arm.body);
                bodies.chain(otherwise.as_deref_mut()).for_each(visit);
            }
            Self::Loop(_, _, body) | Self::Main(_, body) => visit(body),
            Self::Block(body) | Self::Function(_, Some(body)) => visit(body),
            _ => {}
        }
    }
}
