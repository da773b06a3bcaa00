//! Rewrites a whole expression whose types do not fit, with every conversion that it needs. It
//! gives up wherever the writer could have meant something else.

use super::{Checker, Type, WORD_SIZE};
use crate::ir::{BinaryOp, CompareOp};
use crate::lang::bitiondo::parse::{Level, binding};
use crate::lang::bitiondo::syntax::{Expr, ExprKind};
use crate::lang::common::parse::Operator;
use crate::source::Span;

/// Longer expressions are not rewritten, since each operation copies the text of its operands.
const MAX_LENGTH: u32 = 500;
const INT_BITS: Type = Type::Bits(Some(32));

#[derive(Default)]
pub struct Mending {
    pub text: Option<String>,
    /// A comparison that took an operand from `&`, `|` or `^`, and that operator.
    pub misgrouped: Option<[Span; 2]>,
}

/// An expression whose types fit.
struct Sound {
    text: String,
    ty: Type,
    /// Of its outermost operator.
    level: Level,
    /// A bits that its writer took for an int, as in `n & 1`.
    is_int: bool,
}

struct Mender<'c, 'a> {
    checker: &'c Checker<'a>,
    misgrouped: Option<[Span; 2]>,
}

impl Checker<'_> {
    /// With no type `wanted`, it is an item of `output`.
    pub(super) fn mend(&self, expr: &Expr, wanted: Option<Type>) -> Mending {
        if expr.span.end - expr.span.start > MAX_LENGTH {
            return Mending::default();
        }
        let mut mender = Mender {
            checker: self,
            misgrouped: None,
        };
        let sound = mender.sound(expr).and_then(|sound| match wanted {
            None if sound.is_int => sound.converted(Type::Int),
            None => Some(sound),
            Some(ty) => sound.converted(ty),
        });
        let has_comment = self.text(expr.span).contains('#');
        Mending {
            text: sound.filter(|_| !has_comment).map(|sound| sound.text),
            misgrouped: mender.misgrouped,
        }
    }
}

impl Mender<'_, '_> {
    fn sound(&mut self, expr: &Expr) -> Option<Sound> {
        let text = self.checker.text(expr.span);
        match &expr.kind {
            ExprKind::Number => Some(Sound::operand(text, Type::Int)),
            ExprKind::Bool(_) => Some(Sound::operand(text, Type::Bool)),
            ExprKind::Bits => Some(Sound::operand(
                text,
                Type::Bits(Some(text.len() as u32 - 2)),
            )),
            ExprKind::Text => None,
            ExprKind::Variable => Some(Sound::operand(text, self.checker.type_of(text)?)),
            ExprKind::Group(inner) => {
                let inner = self.sound(inner)?;
                Some(Sound {
                    text: format!("({})", inner.text),
                    level: Level::Prefix,
                    ..inner
                })
            }
            ExprKind::Bit(whole, position) => {
                let whole = self.sound(whole).filter(|whole| whole.ty.is(Type::BITS))?;
                self.bit(&whole.text, position)
            }
            ExprKind::Prefix(symbol, operand) => self.prefix(*symbol, operand),
            ExprKind::Binary {
                symbol,
                left,
                right,
                ..
            } => match self.regrouped(expr) {
                Some((left, comparison, right)) => {
                    left.joined(self.checker.text(comparison), right)
                }
                None => self
                    .sound(left)?
                    .joined(self.checker.text(*symbol), self.sound(right)?),
            },
        }
    }

    fn bit(&mut self, whole: &str, position: &Expr) -> Option<Sound> {
        let position = self.sound(position)?.converted(Type::Int)?.text;
        Some(Sound::operand(&format!("{whole}[{position}]"), Type::Int))
    }

    fn prefix(&mut self, symbol: char, operand: &Expr) -> Option<Sound> {
        // `@n[0]` is meant as `(@n)[0]`.
        if let ('@', ExprKind::Bit(whole, position)) = (symbol, &operand.kind)
            && matches!(whole.kind, ExprKind::Variable)
            && let Some(whole) = self.sound(whole).filter(|whole| whole.ty == Type::Int)
        {
            return self.bit(&format!("(@{})", whole.text), position);
        }
        let operand = self.sound(operand)?;
        Some(match (symbol, operand.ty) {
            ('-', Type::Int) => operand.prefixed('-', Type::Int),
            ('!', _) if operand.ty == Type::Int || operand.is_int => {
                operand.converted(Type::Bool)?.prefixed('!', Type::Bool)
            }
            ('!' | '~', Type::Bool) => operand.prefixed('!', Type::Bool),
            ('!' | '~', ty @ Type::Bits(_)) if !operand.is_int => operand.prefixed('~', ty),
            ('@', _) if operand.is_int => Sound {
                is_int: false,
                ..operand
            },
            ('@' | '$', Type::Int) => operand.prefixed('@', INT_BITS),
            ('$', Type::Bits(_)) | ('@', INT_BITS) => operand.prefixed('$', Type::Int),
            _ => return None,
        })
    }

    /// The two sides that were meant for the comparison in `a & b == c`, and its symbol.
    fn regrouped(&mut self, expr: &Expr) -> Option<(Sound, Span, Sound)> {
        let ExprKind::Binary {
            symbol,
            left,
            right,
            ..
        } = &expr.kind
        else {
            return None;
        };
        let (is_on_left, is_on_right) = (comparison_in(left), comparison_in(right));
        if !is_bitwise(expr) || is_on_left == is_on_right {
            return None;
        }
        let (holder, other) = if is_on_left {
            (left, right)
        } else {
            (right, left)
        };
        let other = self.sound(other).filter(|other| other.ty != Type::Bool)?;
        let (first, comparison, second) = match &holder.kind {
            ExprKind::Binary {
                symbol: comparison,
                left,
                right,
                ..
            } if !is_bitwise(holder) => {
                self.misgrouped = Some([*comparison, *symbol]);
                (self.sound(left)?, *comparison, self.sound(right)?)
            }
            _ => self.regrouped(holder)?,
        };
        let symbol = self.checker.text(*symbol);
        Some(match is_on_left {
            true => (first, comparison, second.joined(symbol, other)?),
            false => (other.joined(symbol, first)?, comparison, second),
        })
    }
}

fn is_bitwise(expr: &Expr) -> bool {
    use BinaryOp::{BitAnd, BitOr, BitXor};
    matches!(
        expr.kind,
        ExprKind::Binary {
            operator: Operator::Arithmetic(BitAnd | BitOr | BitXor),
            ..
        }
    )
}

/// Whether it is a comparison, or a row of `&`, `|` and `^` that holds one.
fn comparison_in(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Binary {
            operator: Operator::Compare(_),
            ..
        } => true,
        ExprKind::Binary { left, right, .. } => {
            is_bitwise(expr) && (comparison_in(left) || comparison_in(right))
        }
        _ => false,
    }
}

impl Sound {
    fn operand(text: &str, ty: Type) -> Self {
        Self {
            text: text.to_owned(),
            ty,
            level: Level::Prefix,
            is_int: false,
        }
    }

    fn text_within(&self, needs_parentheses: bool) -> String {
        match needs_parentheses {
            true => format!("({})", self.text),
            false => self.text.clone(),
        }
    }

    fn prefixed(self, symbol: char, ty: Type) -> Self {
        let operand = self.text_within(self.level < Level::Prefix);
        Self::operand(&format!("{symbol}{operand}"), ty)
    }

    fn is_literal(&self) -> bool {
        self.level == Level::Prefix && self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    fn converted(self, to: Type) -> Option<Self> {
        let (text, is_literal) = (&self.text, self.is_literal());
        let undone = |symbol| {
            text.strip_prefix(symbol)
                .filter(|_| self.level == Level::Prefix)
        };
        Some(match (self.ty, to) {
            (Type::Bits(Some(own)), Type::Bits(Some(size))) if own != size => return None,
            (Type::Bits(_), Type::Bits(None)) if self.is_int => return None,
            (from, _) if from.is(to) => self,
            (Type::Int, Type::Bool) if is_literal => {
                Self::operand(["false", "true"].get(text.parse::<usize>().ok()?)?, to)
            }
            (Type::Bool, Type::Int) => {
                Self::operand(&u8::from(text.parse::<bool>().ok()?).to_string(), to)
            }
            (_, Type::Bool) if self.ty == Type::Int || self.is_int => {
                self.joined("!=", Self::operand("0", Type::Int))?
            }
            (Type::Int, Type::Bits(Some(size))) if is_literal => {
                Self::operand(&bits_literal(text, size)?, to)
            }
            (Type::Int, INT_BITS) => match undone('$') {
                Some(bits) => Self::operand(bits, to),
                None => self.prefixed('@', to),
            },
            (Type::Bits(_), Type::Int) if is_literal => {
                Self::operand(&i32::from_str_radix(&text[2..], 2).ok()?.to_string(), to)
            }
            (INT_BITS, Type::Int) => match undone('@') {
                Some(int) => Self::operand(int, to),
                None => self.prefixed('$', to),
            },
            _ => return None,
        })
    }

    /// The operation `self symbol right`, or the one that was meant for operands like these.
    fn joined(self, symbol: &str, right: Self) -> Option<Self> {
        let left = self;
        let is_int = |side: &Self| side.ty == Type::Int || side.is_int;
        let (operator, level) = binding(symbol)?;
        let mut stays_int = false;
        let (left, right, ty) = match (symbol, left.ty, right.ty) {
            ("&" | "|" | "^", Type::Bool, Type::Bool) => {
                let logical = [("&", "&&"), ("|", "||"), ("^", "!=")]
                    .into_iter()
                    .find(|row| row.0 == symbol)?;
                return left.joined(logical.1, right);
            }
            ("&&" | "||", Type::Bits(_), Type::Bits(_)) if !left.is_int && !right.is_int => {
                return left.joined(&symbol[1..], right);
            }
            ("&&" | "||", ..) => {
                // In `n == 1 || m`, the `m` may stand for `n == m`. One bit can only be a test.
                let is_test = |side: &Self| side.ty != Type::Int || side.text.ends_with(']');
                (is_test(&left) && is_test(&right)).then_some(())?;
                (
                    left.converted(Type::Bool)?,
                    right.converted(Type::Bool)?,
                    Type::Bool,
                )
            }
            // `n ^ 2` and `2 ^ n` are likely to be powers.
            ("^", Type::Int, Type::Int) if left.is_literal() || right.is_literal() => return None,
            ("&" | "|" | "^", ..) => {
                let ty = [left.ty, right.ty]
                    .into_iter()
                    .find(|ty| ty.is(Type::BITS))
                    .unwrap_or(INT_BITS);
                stays_int = is_int(&left) && is_int(&right);
                (left.converted(ty)?, right.converted(ty)?, ty)
            }
            ("<<" | ">>", ..) => {
                let ty = if left.ty.is(Type::BITS) {
                    left.ty
                } else {
                    INT_BITS
                };
                stays_int = is_int(&left);
                (left.converted(ty)?, right.converted(Type::Int)?, ty)
            }
            _ if matches!(
                operator,
                Operator::Compare(CompareOp::Equal | CompareOp::NotEqual)
            ) =>
            {
                let is_constant =
                    |side: &Self| side.is_literal() || side.text.parse::<bool>().is_ok();
                let ty = match (left.ty, right.ty) {
                    (Type::Int, Type::Bool) | (Type::Bool, Type::Int)
                        if !left.is_literal() && !right.is_literal() =>
                    {
                        // Only a bit has just two values to set beside `true` and `false`.
                        [&left, &right]
                            .iter()
                            .any(|side| side.text.ends_with(']'))
                            .then_some(Type::Int)?
                    }
                    _ if is_constant(&right) => left.ty,
                    _ if is_constant(&left) || left.ty == Type::Int => right.ty,
                    _ => left.ty,
                };
                (left.converted(ty)?, right.converted(ty)?, Type::Bool)
            }
            _ => {
                let ty = if matches!(operator, Operator::Compare(_)) {
                    Type::Bool
                } else {
                    Type::Int
                };
                // Between two bits, `+` may be meant to join them.
                (symbol != "+" || is_int(&left) || is_int(&right)).then_some(())?;
                (left.converted(Type::Int)?, right.converted(Type::Int)?, ty)
            }
        };
        let (left, right) = (
            left.text_within(left.level < level),
            right.text_within(right.level <= level),
        );
        Some(Self {
            text: format!("{left} {symbol} {right}"),
            ty,
            level,
            is_int: stays_int,
        })
    }
}

/// The bits of a size that some digits stand for, unless they could be binary or decimal alike.
fn bits_literal(digits: &str, size: u32) -> Option<String> {
    let may_be_binary = digits.len() > 1 && digits.bytes().all(|digit| b"01".contains(&digit));
    let value: u32 = match digits.parse() {
        _ if may_be_binary && digits.len() == size as usize => return Some(format!("0b{digits}")),
        Ok(value) if size == 32 && (!may_be_binary || digits.len() == 2) => {
            return i32::try_from(value).ok().map(|value| format!("@{value}"));
        }
        Ok(value) if !may_be_binary && size <= WORD_SIZE => value,
        _ => return None,
    };
    let written = format!("0b{value:0width$b}", width = size as usize);
    (written.len() == size as usize + 2).then_some(written)
}
