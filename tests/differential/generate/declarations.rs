//! Random declarations, which often hide a variable of an outer scope.

use super::Generator;
use super::places::is_short_array;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

impl Generator {
    pub fn declaration(&mut self, block: &mut Block) {
        let mut ty = self.any_type();
        if self.chance(8) {
            ty = self.owner_type(&ty);
        }
        let mut names = vec![self.hiding_name(self.frame.scope_start)];
        let hidden = self
            .visible()
            .into_iter()
            .find(|outer| outer.name == names[0] && outer.ty.is_int());
        let mut values = vec![];
        if let Some(outer) = hidden.filter(|_| self.chance(70)) {
            ty = outer.ty.clone();
            values.push(plus(&outer.expr(), 1));
        } else if self.chance(80) {
            values.extend(self.with_conflict(25, |this| this.initial_value(&ty)));
        }
        if self.is_bear() && ty.is_scalar() && self.chance(25) {
            let second = self.hiding_name(self.frame.scope_start);
            if second != names[0] {
                names.push(second);
                values.extend((!values.is_empty()).then(|| self.expr(&ty, 1)));
            }
        }
        let constant = ty.is_scalar() && !values.is_empty() && self.chance(15);
        let access = if constant {
            Access::Fixed
        } else {
            Access::Free
        };
        self.frame
            .locals
            .extend(names.iter().map(|name| Variable::new(name, &ty, access)));
        let first = variable(&names[0], &ty);
        let declaration = Declaration {
            constant,
            ty,
            names,
            values,
        };
        if constant {
            return block.push(Stmt::Declare(declaration));
        }
        block.push(self.maybe_static(declaration));
        block.extend(self.grab_into(&first));
    }

    pub fn initial_value(&mut self, ty: &Type) -> Option<Expr> {
        match ty {
            Type::Array(_) if self.is_bear() || !is_short_array(ty) => None,
            Type::Array(array) if array.element.is_scalar() && self.chance(50) => {
                Some(self.value_for(&array.element, 1))
            }
            Type::Record(record) if !self.is_bear() && !record.is_union && self.chance(40) => {
                let values = record.fields.iter().map(|(_, ty)| self.any_value(ty, 1));
                Some(node(ty, Kind::Construct, values.collect::<Option<_>>()?))
            }
            _ => self.any_value(ty, 2),
        }
    }

    pub fn maybe_static(&mut self, declaration: Declaration) -> Stmt {
        if !self.is_bear() && self.chance(12) {
            Stmt::Static(declaration)
        } else {
            Stmt::Declare(declaration)
        }
    }
}
