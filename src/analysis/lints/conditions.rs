//! Finds conditions whose form fixes their answer: `x =/= 0 | x =/= 3`, `x == x`, `x % 2 == 2`.
//!
//! A chain of `&` is false if no value passes all its tests of one subject, and a chain of `|` is
//! true if no value fails them all. A condition that is constant is a switch, and is left alone.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::shape::{Shape, has_effect, is_spelt_out, unwidened};
use super::{Context, FIXED_CONDITION};
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Bound, CompareOp, Constant, Expr, ExprKind, LogicOp, Type, UnaryOp};
use crate::text;

/// A named limit may be set so as to leave a range just empty, as `N` is in `i > 0 & i < N`.
const NAMED_LIMIT_SLACK: i64 = 2;

pub fn check(context: &Context, expr: &Expr, found: &mut Vec<Report>) {
    Search { context, found }.expression(expr);
}

struct Search<'a> {
    context: &'a Context<'a>,
    found: &'a mut Vec<Report>,
}

impl Search<'_> {
    /// Says whether the expression may change something.
    fn expression(&mut self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Logic(op, ..) => return self.chain(expr, *op),
            ExprKind::Compare(op, left, right) => self.comparison(expr, *op, [left, right]),
            _ => {}
        }
        let mut changes = has_effect(expr);
        expr.for_each_operand(|operand| changes |= self.expression(operand));
        changes
    }

    fn chain(&mut self, whole: &Expr, op: LogicOp) -> bool {
        let mut tests = Tests::default();
        let (mut changes, mut is_fixed) = (false, false);
        let reported = self.found.len();
        // Each part, with the answer that lets the chain go on.
        let mut waiting = vec![(whole, op == LogicOp::And)];
        while let Some((part, answer)) = waiting.pop() {
            match &part.kind {
                ExprKind::Unary(UnaryOp::Not, operand) => waiting.push((operand, !answer)),
                ExprKind::Logic(inner, left, right) if (*inner == LogicOp::And) == answer => {
                    waiting.extend([(&**right, answer), (&**left, answer)]);
                }
                _ if self.expression(part) => (changes, tests) = (true, Tests::default()),
                _ => is_fixed |= tests.add(self.context, part, answer) == Some(false),
            }
        }
        if is_fixed && self.found.len() == reported {
            self.report_chain(whole, op);
        }
        changes
    }

    fn report_chain(&mut self, whole: &Expr, op: LogicOp) {
        let words = self.context.words;
        let (answer, label, written, other) = match op {
            LogicOp::And => (
                words.false_word,
                text!("no value passes all of these tests"),
                words.and_operator,
                words.or_operator,
            ),
            LogicOp::Or => (
                words.true_word,
                text!("every value passes one of these tests"),
                words.or_operator,
                words.and_operator,
            ),
        };
        let message = text!("this condition is always `{answer}`", answer);
        let help = text!(
            "check each test, and whether `{other}` was meant in place of `{written}`",
            other,
            written
        );
        let report = Report::new(FIXED_CONDITION, whole.span, message);
        self.found.push(report.label(label).help(help));
    }

    fn comparison(&mut self, whole: &Expr, op: CompareOp, [left, right]: [&Expr; 2]) {
        let context = self.context;
        let report = match (side(context, left), side(context, right)) {
            // A float differs from itself if it is not a number, and that is how to ask.
            (Some(Side::Varying(one)), Some(Side::Varying(other)))
                if one == other && (op.is_ordering() || !matches!(left.ty, Type::Float(_))) =>
            {
                let message =
                    text!("this compares a value with itself, so its answer is always the same");
                let report = Report::new(FIXED_CONDITION, whole.span, message);
                Some(report.help(text!("check whether one side should name something else")))
            }
            (Some(Side::Varying(_)), Some(Side::Fixed(Constant::Int(limit))))
                if is_spelt_out(right) =>
            {
                out_of_reach(context, whole, left, op, limit)
            }
            (Some(Side::Fixed(Constant::Int(limit))), Some(Side::Varying(_)))
                if is_spelt_out(left) =>
            {
                out_of_reach(context, whole, right, op.mirrored(), limit)
            }
            _ => None,
        };
        self.found.extend(report);
    }
}

/// A test for a value that the subject cannot have. One that every value passes is only caution.
fn out_of_reach(
    context: &Context,
    whole: &Expr,
    subject: &Expr,
    op: CompareOp,
    limit: i64,
) -> Option<Report> {
    let subject = unwidened(subject);
    let (low, high) = match (&subject.kind, &subject.ty) {
        (ExprKind::Binary(BinaryOp::Remainder, _, divisor), Type::Int(_))
            if is_spelt_out(divisor) =>
        {
            let divisor = context.known.integer(divisor).filter(|&by| by > 0)?;
            (1 - divisor, divisor - 1)
        }
        (ExprKind::Bound(Bound::Length, _), ty) => (0, ty.limits()?.1),
        (_, Type::Int(int)) => (int.lowest(), int.highest()),
        _ => return None,
    };
    let sought = if op == CompareOp::NotEqual {
        CompareOp::Equal
    } else {
        op
    };
    let is_possible = [low, limit.clamp(low, high), high]
        .into_iter()
        .any(|value| sought.holds(value, limit));
    (!is_possible).then(|| {
        let message = text!(
            "this comparison looks for a value that cannot occur, so its answer is always the same"
        );
        Report::new(FIXED_CONDITION, whole.span, message).help(text!(
            "what it compares with {limit} is always {low} to {high}",
            limit,
            low,
            high
        ))
    })
}

enum Side {
    Fixed(Constant),
    Varying(Shape),
}

fn side(context: &Context, expr: &Expr) -> Option<Side> {
    let shape = Shape::of(expr)?;
    let value = match expr.ty {
        Type::Int(_) => context.known.integer(expr).map(Constant::Int),
        _ => context.program.evaluate(expr),
    };
    Some(value.map_or(Side::Varying(shape), Side::Fixed))
}

/// The values that get through a chain so far. A subject is an expression, or else two that are
/// compared, whose value is then their difference.
#[derive(Default)]
struct Tests(FxHashMap<(Shape, Option<Shape>), Values>);

impl Tests {
    /// Takes in that `test` gave `answer`, and says whether any value is left.
    fn add(&mut self, context: &Context, test: &Expr, answer: bool) -> Option<bool> {
        let ExprKind::Compare(op, left, right) = &test.kind else {
            let Side::Varying(flag) = side(context, test)? else {
                return None;
            };
            return Some(self.narrow((flag, None), CompareOp::Equal, Constant::Bool(answer)));
        };
        let op = match (answer, op, &left.ty) {
            (true, ..) => *op,
            // What fails both `x < 0.0` and `x >= 0.0` is not a number, which may be the question.
            (false, CompareOp::LessOrEqual, Type::Float(_)) => CompareOp::GreaterOrEqual,
            (false, CompareOp::GreaterOrEqual, Type::Float(_)) => CompareOp::LessOrEqual,
            (false, ..) => op.negated(),
        };
        let (subject, op, limit, written) = match (side(context, left)?, side(context, right)?) {
            (Side::Varying(subject), Side::Fixed(limit)) => (subject, op, limit, right),
            (Side::Fixed(limit), Side::Varying(subject)) => (subject, op.mirrored(), limit, left),
            (Side::Varying(one), Side::Varying(other)) if one != other => {
                self.narrow(
                    (other.clone(), Some(one.clone())),
                    op.mirrored(),
                    Constant::Int(0),
                );
                return Some(self.narrow((one, Some(other)), op, Constant::Int(0)));
            }
            _ => return None,
        };
        let limit = match (limit, op) {
            (limit, _) if is_spelt_out(written) || !op.is_ordering() => limit,
            (Constant::Int(limit), CompareOp::Less | CompareOp::LessOrEqual) => {
                Constant::Int(limit.saturating_add(NAMED_LIMIT_SLACK))
            }
            (Constant::Int(limit), _) => Constant::Int(limit.saturating_sub(NAMED_LIMIT_SLACK)),
            (limit, _) => limit,
        };
        Some(self.narrow((subject, None), op, limit))
    }

    fn narrow(&mut self, subject: (Shape, Option<Shape>), op: CompareOp, limit: Constant) -> bool {
        self.0.entry(subject).or_default().narrow(op, limit)
    }
}

/// Those from `low` to `high`, but for the ones that are left out.
#[derive(Default)]
struct Values {
    low: Option<Constant>,
    high: Option<Constant>,
    left_out: Vec<Constant>,
}

impl Values {
    /// No more are remembered, so that a long chain takes linear time.
    const MAX_LEFT_OUT: usize = 32;

    /// Keeps those that compare so with `limit`, and says whether there are any.
    fn narrow(&mut self, op: CompareOp, limit: Constant) -> bool {
        use CompareOp::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let (op, limit) = match (op, limit) {
            (Less, Constant::Int(n)) => (LessOrEqual, Constant::Int(n.saturating_sub(1))),
            (Greater, Constant::Int(n)) => (GreaterOrEqual, Constant::Int(n.saturating_add(1))),
            other => other,
        };
        if matches!(op, Greater | GreaterOrEqual | Equal)
            && self.low.as_ref().is_none_or(|low| *low < limit)
        {
            self.low = Some(limit.clone());
        }
        if matches!(op, Less | LessOrEqual | Equal)
            && self.high.as_ref().is_none_or(|high| *high > limit)
        {
            self.high = Some(limit.clone());
        }
        if matches!(op, Less | Greater | NotEqual) && self.left_out.len() < Self::MAX_LEFT_OUT {
            self.left_out.push(limit);
        }
        let (Some(low), Some(high)) = (&self.low, &self.high) else {
            return true;
        };
        match low.partial_cmp(high) {
            Some(Ordering::Greater) => false,
            Some(Ordering::Equal) => !self.left_out.contains(low),
            _ => true,
        }
    }
}
