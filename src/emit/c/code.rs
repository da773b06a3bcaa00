//! A C expression as text, which knows when it needs parentheses.

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Assignment,
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Unary,
    Postfix,
}

impl Precedence {
    pub fn of_binary(operator: &str) -> Option<Self> {
        Some(match operator {
            "*" | "/" | "%" => Self::Multiplicative,
            "+" | "-" => Self::Additive,
            "<<" | ">>" => Self::Shift,
            "<" | "<=" | ">" | ">=" => Self::Relational,
            "==" | "!=" => Self::Equality,
            "&" => Self::BitAnd,
            "^" => Self::BitXor,
            "|" => Self::BitOr,
            "&&" => Self::And,
            "||" | ":" => Self::Or,
            "?" => Self::Conditional,
            _ => return None,
        })
    }

    /// Whether compilers ask for parentheses around an operand that does not need them.
    fn is_suspect_under(self, parent: Self) -> bool {
        match parent {
            Self::Or => self == Self::And,
            Self::Equality | Self::Relational => matches!(self, Self::Equality | Self::Relational),
            Self::BitOr | Self::BitXor | Self::BitAnd | Self::Shift => {
                self != parent && self < Self::Multiplicative
            }
            _ => false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Code {
    pub text: String,
    pub precedence: Precedence,
}

impl Code {
    /// A name, a literal or a call.
    pub fn atom(text: impl Into<String>) -> Self {
        let text = text.into();
        let precedence = if text.starts_with('-') {
            Precedence::Unary
        } else {
            Precedence::Postfix
        };
        Self { text, precedence }
    }

    /// Its text, for a place that needs at least this precedence.
    pub fn at_least(self, precedence: Precedence) -> String {
        let is_looser = self.precedence < precedence;
        self.enclosed_if(is_looser)
    }

    fn enclosed_if(mut self, enclose: bool) -> String {
        if enclose {
            self.text.insert(0, '(');
            self.text.push(')');
        }
        self.text
    }

    pub fn prefix(operator: &str, operand: Self) -> Self {
        let doubles_minus = operator == "-" && operand.text.starts_with('-');
        let enclose = doubles_minus || operand.precedence < Precedence::Unary;
        let mut text = operand.enclosed_if(enclose);
        text.insert_str(0, operator);
        Self {
            text,
            precedence: Precedence::Unary,
        }
    }

    pub fn cast(ty: &str, operand: Self) -> Self {
        Self::prefix(&format!("({ty})"), operand)
    }

    /// Follows it with `.x`, `[i]` or the like.
    pub fn postfix(self, parts: &[&str]) -> Self {
        let mut text = self.at_least(Precedence::Postfix);
        text.extend(parts.iter().copied());
        Self {
            text,
            precedence: Precedence::Postfix,
        }
    }

    pub fn binary(left: Self, operator: &str, right: Self) -> Self {
        let precedence = Precedence::of_binary(operator).unwrap_or(Precedence::Assignment);
        let is_suspect = |operand: &Self| operand.precedence.is_suspect_under(precedence);
        // In `!a == b` a compiler suspects that `!(a == b)` was meant.
        let misleads = left.text.starts_with('!')
            && (Precedence::BitOr..=Precedence::Relational).contains(&precedence);
        let enclose_left = left.precedence < precedence || is_suspect(&left) || misleads;
        let enclose_right = right.precedence <= precedence || is_suspect(&right);
        let mut text = left.enclosed_if(enclose_left);
        text.extend([" ", operator, " ", &right.enclosed_if(enclose_right)]);
        Self { text, precedence }
    }

    pub fn conditional(condition: Self, then: Self, otherwise: Self) -> Self {
        let mut text = condition.at_least(Precedence::Or);
        text.extend([" ? ", &then.at_least(Precedence::Or)]);
        text.extend([" : ", &otherwise.at_least(Precedence::Conditional)]);
        Self {
            text,
            precedence: Precedence::Conditional,
        }
    }

    pub fn call<S: AsRef<str>>(
        mut function: String,
        arguments: impl IntoIterator<Item = S>,
    ) -> Self {
        function.push('(');
        for (at, argument) in arguments.into_iter().enumerate() {
            function.extend([if at == 0 { "" } else { ", " }, argument.as_ref()]);
        }
        function.push(')');
        Self::atom(function)
    }

    pub fn address(mut self) -> Self {
        if self.precedence == Precedence::Unary && self.text.starts_with('*') {
            self.text.remove(0);
            return self;
        }
        Self::prefix("&", self)
    }
}
