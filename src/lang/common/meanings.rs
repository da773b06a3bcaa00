//! What the operators mean that languages write in different ways.

use crate::locale::Text;
use crate::text;

pub const ASSIGN: Text = text!("an operator" | "assign");
pub const EQUAL: Text = text!("an operator" | "equal");
pub const NOT_EQUAL: Text = text!("an operator" | "not equal");
pub const AT_MOST: Text = text!("an operator" | "less than or equal");
pub const AT_LEAST: Text = text!("an operator" | "greater than or equal");
pub const AND: Text = text!("an operator" | "and");
pub const OR: Text = text!("an operator" | "or");
pub const NOT: Text = text!("an operator" | "not");
pub const TIMES: Text = text!("an operator" | "times");
pub const DIVIDED_BY: Text = text!("an operator" | "divided by");
pub const MINUS: Text = text!("an operator" | "minus");
