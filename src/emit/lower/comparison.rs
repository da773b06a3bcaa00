//! Comparisons, and noticing the legal ones that C compilers take for mistakes.

use super::Lowerer;
use super::needs::Excuse;
use super::order::{Operand, Trace};
use crate::emit::c::code::Code;
use crate::ir::{BinaryOp, CompareOp, Constant, Expr, ExprKind, LogicOp, Type};

pub fn spelling(op: CompareOp) -> &'static str {
    match op {
        CompareOp::Less => "<",
        CompareOp::LessOrEqual => "<=",
        CompareOp::Greater => ">",
        CompareOp::GreaterOrEqual => ">=",
        CompareOp::Equal => "==",
        CompareOp::NotEqual => "!=",
    }
}

impl<'p> Lowerer<'p> {
    pub(super) fn compare(
        &mut self,
        expr: &'p Expr,
        op: CompareOp,
        left: &'p Expr,
        right: &'p Expr,
    ) -> Operand<'p> {
        let mut trace = Trace::default();
        let [mut a, mut b] = self
            .pair(left, right)
            .map(|side| side.merge_into(&mut trace));
        if left.ty == Type::Text {
            let mut code = self.helper("same_text", &Type::Void, &[&a.text, &b.text]);
            if op == CompareOp::NotEqual {
                code = Code::prefix("!", code);
            }
            return self.through_helper(expr, code, trace);
        }
        let is_ordering = !matches!(op, CompareOp::Equal | CompareOp::NotEqual);
        if is_anagram(&a.text, &b.text) && !matches!(left.ty, Type::Float(_))
            || left.ty == Type::Bool && is_ordering
        {
            self.needs.excuse(Excuse::FixedComparison);
        }
        self.excuse_type_limit(op, left, right);
        self.excuse_type_limit(op.mirrored(), right, left);
        if matches!(left.ty, Type::Enumeration(_)) && is_ordering {
            // An enumeration with no negative member is unsigned to most compilers.
            (a, b) = (Code::cast("int", a), Code::cast("int", b));
        } else if self.is_enum_constant(left) && self.is_enum_constant(right) {
            // Each constant is an enum of its own, and gcc warns when two are compared.
            a = Code::cast("int", a);
        }
        Operand::new(expr, Code::binary(a, spelling(op), b), trace)
    }

    fn is_enum_constant(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Variable(id) => self.becomes_enum(*id),
            ExprKind::Convert(member) => matches!(
                (&member.kind, &member.ty),
                (ExprKind::Constant(_), Type::Enumeration(_))
            ),
            _ => false,
        }
    }

    /// `c >= '\0'`: the type of `value` alone decides the comparison with the constant `limit`.
    pub(super) fn excuse_type_limit(&mut self, op: CompareOp, value: &Expr, limit: &Expr) {
        let is_integer = limit.ty.limits().is_some() || limit.ty == Type::Word;
        let Some(limit) = is_integer
            .then(|| self.program.evaluate_integer(limit))
            .flatten()
        else {
            return;
        };
        self.excuse_fixed_bits(value, limit);
        let mut narrowest = value.ty.limits();
        let mut inner = value;
        while let ExprKind::Convert(operand) = &inner.kind {
            inner = operand;
            let both = narrowest.zip(inner.ty.limits());
            narrowest = both
                .map(|(a, b)| (a.0.max(b.0), a.1.min(b.1)))
                .or(narrowest);
        }
        if let Some((low, high)) = narrowest {
            let at_limit = op.holds(limit.clamp(low, high), limit);
            if op.holds(low, limit) == at_limit && op.holds(high, limit) == at_limit {
                self.needs.excuse(Excuse::FixedComparison);
            }
        }
    }

    /// `(x & 4) == 3`: a constant operand of a bit operator may decide the comparison with `limit`.
    pub(super) fn excuse_fixed_bits(&mut self, value: &Expr, limit: i64) {
        match &value.kind {
            ExprKind::Binary(op @ (BinaryOp::BitAnd | BinaryOp::BitOr), a, b) => {
                let mask = [b, a]
                    .into_iter()
                    .find_map(|side| self.program.evaluate_integer(side));
                let is_fixed = |mask: i64| match op {
                    BinaryOp::BitAnd => mask == 0 || mask & limit != limit,
                    _ => mask | limit != limit,
                };
                if mask.is_some_and(is_fixed) {
                    self.needs.excuse(Excuse::FixedComparison);
                }
            }
            ExprKind::Convert(inner) => self.excuse_fixed_bits(inner, limit),
            _ => {}
        }
    }

    /// `x < 1 && x > 5`: two comparisons of one variable that together have a fixed answer.
    pub(super) fn excuse_overlap(&mut self, logic: LogicOp, left: &Expr, right: &Expr) {
        let Some((op_b, subject_b, b)) = self.against_constant(right) else {
            return self.excuse_negation(left, right);
        };
        let Some((op_a, subject_a, a)) = self.against_constant(left) else {
            return;
        };
        let answer = |x: i128| match logic {
            LogicOp::And => op_a.holds(x, a) && op_b.holds(x, b),
            LogicOp::Or => op_a.holds(x, a) || op_b.holds(x, b),
        };
        let answers = [a - 1, a, a + 1, b - 1, b, b + 1].map(answer);
        let is_same = self
            .source
            .slice(subject_a.span)
            .trim_matches(['(', ')', ' '])
            == self
                .source
                .slice(subject_b.span)
                .trim_matches(['(', ')', ' ']);
        if is_same && answers.iter().all(|&answer| answer == answers[0]) {
            self.needs.excuse(Excuse::FixedComparison);
        }
    }

    /// `x && !x`.
    fn excuse_negation(&mut self, left: &Expr, right: &Expr) {
        for (plain, negated) in [(left, right), (right, left)] {
            if let (ExprKind::Variable(a), ExprKind::Unary(_, inner)) = (&plain.kind, &negated.kind)
                && matches!(inner.kind, ExprKind::Variable(b) if b == *a)
            {
                self.needs.excuse(Excuse::FixedComparison);
            }
        }
    }

    fn against_constant<'e>(&self, test: &'e Expr) -> Option<(CompareOp, &'e Expr, i128)> {
        let (op, left, right) = match &test.kind {
            ExprKind::Compare(op, left, right) => (*op, left, right),
            ExprKind::Convert(number) => return Some((CompareOp::NotEqual, number, 0)),
            _ => return None,
        };
        let constant = |side: &Expr| match self.program.evaluate(side)? {
            Constant::Int(value) => Some(value.into()),
            Constant::Bool(value) => Some(value.into()),
            _ => None,
        };
        let as_written = constant(right).map(|limit| (op, &**left, limit));
        as_written.or_else(|| Some((op.mirrored(), right, constant(left)?)))
    }
}

/// Compilers see through parentheses and the order of operands when they look for `x == x`.
fn is_anagram(a: &str, b: &str) -> bool {
    let sorted_tokens = |text: &'_ str| {
        let tokens = text
            .split([' ', '(', ')'])
            .filter(|token| !token.is_empty());
        let mut tokens: Vec<String> = tokens.map(str::to_owned).collect();
        tokens.sort_unstable();
        tokens
    };
    let weight = |text: &str| -> u32 { text.bytes().filter(|&b| b > b')').map(u32::from).sum() };
    weight(a) == weight(b) && sorted_tokens(a) == sorted_tokens(b)
}
