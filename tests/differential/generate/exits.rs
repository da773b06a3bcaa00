//! The idiom that tests releases: nested blocks, whose owners hide one another, left in every way.

use super::Generator;
use super::calls::Takes;
use super::places::{contains, is_short_array};
use super::results::is_returnable;
use super::scopes::{Access, Variable};
use crate::make::*;
use crate::tree::*;

/// How many jumps the argument can choose among. With 0 it chooses none.
const WAYS: i64 = 4;

/// What the blocks of one function share.
struct Route {
    /// The parameter that says which jump to take.
    way: Expr,
    jumps: i64,
    /// What the owners hold, so that a part of one can be the result.
    core: Type,
}

impl Route {
    fn next_way(&mut self) -> Expr {
        self.jumps += 1;
        binary(&self.way, Op::Equal, &int((self.jumps - 1) % WAYS + 1))
    }
}

impl Generator {
    /// A function of nested blocks, called once for each way out of them.
    pub fn ways_out(&mut self, block: &mut Block) {
        let core = self.result_type();
        let result = self.chance(70).then(|| core.clone());
        // The blocks are size enough, with no random functions among them.
        let budget = std::mem::replace(&mut self.budget, 0);
        let takes = vec![Takes::Bounded(0, WAYS)];
        let name = self.define(takes, result.clone(), |this, given| {
            let way = given[0].clone();
            let mut route = Route {
                way,
                jumps: 0,
                core,
            };
            let (mut body, depth) = (vec![], this.rng.u32(1..4));
            this.layer(&mut body, &mut route, depth);
            body.extend(result.is_some().then(|| this.any_return()));
            body
        });
        self.budget = budget - 4;
        block.push(self.counted(int(0), 1, int(WAYS), |this, body, way| {
            body.push(match &result {
                Some(ty) => this.consume(call(&name, ty, vec![way.clone()])),
                None => Stmt::Call(name, vec![way.clone()]),
            });
        }));
    }

    /// Writes, stores or drops the result of a call.
    pub fn consume(&mut self, result: Expr) -> Stmt {
        match (self.rng.u8(..8), &result.kind) {
            (0, Kind::Call(name)) if !self.is_bear() => Stmt::Call(name.clone(), result.operands),
            (1 | 2, _) => match self.target(&|ty| *ty == result.ty, 0) {
                Some(place) => assign(&place, result),
                None => Stmt::Write(self.scalar_in(result)),
            },
            _ => Stmt::Write(self.scalar_in(result)),
        }
    }

    /// Often gives a part of a late variable, which the return itself is about to release.
    pub fn any_return(&mut self) -> Stmt {
        let Some(ty) = self.frame.result.clone() else {
            return Stmt::Return(None);
        };
        let wanted = &|found: &Type| *found == ty;
        let mut nearest = self.visible();
        nearest.retain(|variable| contains(&variable.ty, wanted));
        nearest.truncate(self.rng.usize(..3));
        let part = self.place_among(nearest, wanted, 1);
        Stmt::Return(part.or_else(|| Some(self.value_for(&ty, 1))))
    }

    /// A comparison whose operands the C must work out in statements of their own.
    pub fn condition_with_temporaries(&mut self) -> Expr {
        let (left, right) = match self.target(&Type::is_scalar, 0) {
            Some(place) if self.is_bear() || self.chance(25) => {
                let (name, arguments) = self.spoiler(&place, None, Some(&place.ty));
                (place.clone(), call(&name, &place.ty, arguments))
            }
            _ if self.is_bear() => (self.noisy(&INT), self.noisy(&INT)),
            _ => {
                let core = self.scalar_type();
                let ty = match core.is_text() || self.chance(30) {
                    true => core,
                    false => self.holder(&core, true),
                };
                let ty = if ty.is_scalar() || is_returnable(&ty) {
                    ty
                } else {
                    Type::Text
                };
                let result = self.made(&ty);
                let left = self.scalar_in(result);
                (left.clone(), self.expr(&left.ty, 1))
            }
        };
        let comparison = binary(&left, self.pick(&COMPARISONS[4..]), &right);
        let other = self.condition(0);
        match self.rng.u8(..6) {
            0 | 1 => binary(&other, self.pick(&[Op::And, Op::Or]), &comparison),
            2 if self.is_bear() => select(other, comparison, self.condition(0)),
            _ => comparison,
        }
    }

    /// Often the name of an owner in `locals[..end]` that a variable of a later scope may hide.
    fn owner_name(&mut self, end: usize) -> Name {
        let (outer, inner) = self.frame.locals.split_at(end);
        let names = outer
            .iter()
            .filter(|owner| {
                owner.access == Access::Free && inner.iter().all(|taken| taken.name != owner.name)
            })
            .map(|owner| owner.name.clone());
        match self.rng.choice(names.collect::<Vec<_>>()) {
            Some(name) if self.chance(50) => name,
            _ => self.fresh_name(),
        }
    }

    /// Fills a block with an owner, a jump, and `depth` more blocks within one another.
    fn layer(&mut self, block: &mut Block, route: &mut Route, depth: u32) {
        if self.chance(25) {
            block.push(self.jump(route));
        }
        let name = self.owner_name(self.frame.scope_start);
        let ty = match self.chance(80) {
            true => self.owner_type(&route.core),
            false => self.scalar_type(),
        };
        let owner = self.filled_local(block, &name, &ty);
        if depth > 0 {
            self.nest(block, route, depth - 1);
        }
        if depth == 0 || self.chance(50) {
            block.push(self.jump(route));
        }
        block.extend(self.chance(30).then(|| self.simple(1)));
        block.push(Stmt::Write(self.scalar_in(owner)));
    }

    fn jump(&mut self, route: &mut Route) -> Stmt {
        when(route.next_way(), vec![self.any_exit()])
    }

    fn any_exit(&mut self) -> Stmt {
        let exit = self.chance(70).then(|| self.exit());
        exit.flatten().unwrap_or_else(|| self.any_return())
    }

    fn nest(&mut self, block: &mut Block, route: &mut Route, depth: u32) {
        let mut owners = self.visible();
        owners.retain(|owner| owner.access == Access::Free);
        owners.truncate(2);
        let array = self.place_among(owners, &|ty| ty.as_array().is_some(), 1);
        let statement = match (self.rng.u8(..12), array) {
            (0..=3, Some(array)) => self.over_owner(block, array, route, depth),
            (4, _) => Stmt::Scope(self.scoped(|this, body| this.layer(body, route, depth))),
            (5 | 6, _) => {
                let counter = Variable::new(
                    &self.owner_name(self.frame.locals.len()),
                    &INT,
                    Access::Fixed,
                );
                let head = match self.dialect {
                    Dialect::Bear => Head::Count(counter.name.clone(), vec![int(0), int(1)]),
                    Dialect::Bb => Head::Range(counter.name.clone(), vec![int(0), int(2)]),
                };
                self.looped(head, Some(counter), |this, body| {
                    this.layer(body, route, depth)
                })
            }
            (7 | 8, _) => {
                let rounds = self.counter(block, int(0));
                let [first, second] = [1, 2].map(|count| binary(&rounds, Op::Less, &int(count)));
                let goes_on = binary(&self.condition_with_temporaries(), Op::Or, &first);
                let head = Head::While(binary(&goes_on, Op::And, &second));
                self.looped(head, None, |this, body| {
                    body.push(this.advance(&rounds, 1));
                    this.layer(body, route, depth);
                })
            }
            _ => self.chain(route, depth),
        };
        block.push(statement);
    }

    /// An `else if` with temporaries, after an arm that jumps past it.
    fn chain(&mut self, route: &mut Route, depth: u32) -> Stmt {
        let (is_chosen, exit) = (route.next_way(), self.any_exit());
        let condition = self.condition_with_temporaries();
        let mut arms = [
            self.scoped(|this, body| this.layer(body, route, depth)),
            vec![self.jump(route)],
        ];
        self.rng.shuffle(&mut arms);
        let [then, otherwise] = arms;
        Stmt::If(
            is_chosen,
            vec![exit],
            vec![Stmt::If(condition, then, otherwise)],
        )
    }

    /// A loop over the first elements of an array, which may return one of them.
    fn over_owner(
        &mut self,
        block: &mut Block,
        array: Expr,
        route: &mut Route,
        depth: u32,
    ) -> Stmt {
        let rounds = (!is_short_array(&array.ty)).then(|| self.counter(block, int(0)));
        let (name, ty) = (
            self.owner_name(self.frame.locals.len()),
            array.shape().element.clone(),
        );
        let (head, access) = match self.dialect {
            Dialect::Bear => (Head::Elements(name.clone(), array), Access::Free),
            Dialect::Bb => (Head::Copies(name.clone(), array, vec![]), Access::Fixed),
        };
        self.looped(
            head,
            Some(Variable::new(&name, &ty, access)),
            |this, body| {
                if let Some(rounds) = rounds {
                    body.push(when(
                        binary(&rounds, Op::Equal, &int(2)),
                        vec![Stmt::Break(None)],
                    ));
                    body.push(this.advance(&rounds, 1));
                }
                if this.chance(60) {
                    body.push(when(route.next_way(), vec![this.any_return()]));
                }
                this.layer(body, route, depth);
            },
        )
    }
}
