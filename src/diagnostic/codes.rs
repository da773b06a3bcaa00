//! The kinds of mistake that the languages share. A number, once released, keeps its meaning.

use super::Code::{self, Error, Warning};

// Words, symbols and literals.
pub const STRAY_CHARACTER: Code = Error(101);
pub const UNCLOSED_COMMENT: Code = Error(102);
pub const UNCLOSED_LITERAL: Code = Error(103);
pub const UNKNOWN_ESCAPE: Code = Error(104);
pub const MALFORMED_CHARACTER: Code = Error(105);
pub const MALFORMED_NUMBER: Code = Error(106);
pub const CURLY_QUOTES: Code = Error(107);
pub const FOREIGN_COMMENT: Code = Error(108);
pub const COMMENT_HIDES_CODE: Code = Error(109);
pub const FOREIGN_OPERATOR: Code = Error(110);
pub const FOREIGN_WORD: Code = Error(111);
pub const MISSPELT_KEYWORD: Code = Error(112);
pub const RESERVED_WORD: Code = Error(113);
pub const DECIMAL_COMMA: Code = Error(114);

// The shape of instructions and definitions.
pub const MISSING_SYMBOL: Code = Error(120);
pub const UNEXPECTED: Code = Error(121);
pub const UNBALANCED_BRACES: Code = Error(122);
pub const CHAINED_COMPARISON: Code = Error(123);
pub const ASSIGNMENT_AS_VALUE: Code = Error(124);
pub const FOREIGN_FORM: Code = Error(125);
pub const MISPLACED: Code = Error(126);

// Names.
pub const UNKNOWN_VARIABLE: Code = Error(201);
pub const UNKNOWN_FUNCTION: Code = Error(202);
pub const UNKNOWN_TYPE: Code = Error(203);
pub const UNKNOWN_FIELD: Code = Error(204);
pub const UNKNOWN_LABEL: Code = Error(205);
pub const DECLARED_TWICE: Code = Error(206);
pub const DECLARATIONS_DISAGREE: Code = Error(207);
pub const NEVER_DEFINED: Code = Error(208);
pub const ENTRY_POINT: Code = Error(209);

// Types of expressions.
pub const WRONG_TYPE: Code = Error(301);
pub const WRONG_OPERAND: Code = Error(302);
pub const NUMBER_TOO_LARGE: Code = Error(303);
pub const WRONG_FIELD_OPERATOR: Code = Error(304);
pub const HAS_NO_PARTS: Code = Error(305);
pub const ARGUMENT_COUNT: Code = Error(306);
pub const VALUE_COUNT: Code = Error(307);
pub const READ_ONLY: Code = Error(308);
pub const NOT_A_PLACE: Code = Error(309);
pub const NO_RESULT: Code = Error(310);
pub const UNUSED_RESULT: Code = Error(311);
pub const WHOLE_ARRAY: Code = Error(312);

// Declarations.
pub const TYPE_NOT_ALLOWED: Code = Error(401);
pub const NEEDS_VALUE: Code = Error(402);
pub const ARRAY_SIZE: Code = Error(403);
pub const TYPE_TOO_LARGE: Code = Error(404);
pub const TYPE_CONTAINS_ITSELF: Code = Error(405);
pub const NO_FIELDS: Code = Error(406);

// Loops and functions.
pub const JUMP_OUTSIDE_LOOP: Code = Error(501);
pub const WRONG_STEP: Code = Error(502);
pub const NEVER_RETURNS: Code = Error(503);
pub const WRONG_RETURN: Code = Error(504);

// The compiler's limits.
pub const TOO_DEEP: Code = Error(801);
pub const TOO_LONG: Code = Error(802);

pub const CERTAIN_FAILURE: Code = Warning(904);
pub const NEGATED_POWER: Code = Warning(908);
