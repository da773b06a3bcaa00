//! The names, the sites and the types that a record speaks of, laid out as on its machine.

use super::demand;
use serde_json::Value as Json;

pub struct Description {
    pub address_size: usize,
    pub types: Vec<Type>,
    /// Each one's name, and the type of its result.
    pub functions: Vec<(String, Option<usize>)>,
    /// Each one's name, type and line.
    pub variables: Vec<(String, usize, usize)>,
    /// Each one's first line, and its function.
    pub sites: Vec<(usize, Option<usize>)>,
    pub most_steps: usize,
}

pub struct Type {
    pub shape: Shape,
    /// 0 for an open array, a list or a `bits`.
    pub size: usize,
    alignment: usize,
}

pub enum Shape {
    Bool,
    Char,
    Int,
    Float,
    Enum(Vec<(String, i64)>),
    Word {
        bits: usize,
    },
    Text,
    /// Each field's name, type and offset.
    Fields(Vec<(String, usize, usize)>),
    /// An open one has no first index of its own.
    Array {
        element: usize,
        first: Option<i64>,
    },
    List {
        element: usize,
    },
    Bits,
}

impl Description {
    pub fn read(json: &Json, machine: [u8; 2]) -> Result<Self, String> {
        let [address_size, widest_alignment] = machine.map(usize::from);
        let is_known = machine.iter().all(|size| matches!(size, 4 | 8));
        demand(is_known, "the record opens with unlikely sizes")?;
        let mut all = Self {
            address_size,
            types: vec![],
            functions: vec![],
            variables: vec![],
            sites: vec![],
            most_steps: number(&json["limits"]["steps"])?,
        };
        for ty in list(&json["types"])? {
            all.types.push(all.laid_out(ty, widest_alignment)?);
        }
        for function in list(&json["functions"])? {
            let result = optional_position(&function["result"], &all.types)?;
            all.functions.push((text(&function["name"])?, result));
        }
        for variable in list(&json["variables"])? {
            let ty = position(&variable["type"], &all.types)?;
            let (name, line) = (text(&variable["name"])?, number(&variable["line"])?);
            all.variables.push((name, ty, line));
        }
        for site in list(&json["sites"])? {
            let (first, last) = (number(&site["first"])?, number(&site["last"])?);
            demand(first <= last, "a site ends before it starts")?;
            let function = optional_position(&site["function"], &all.functions)?;
            all.sites.push((first, function));
        }
        Ok(all)
    }

    /// A type's parts come before it.
    fn laid_out(&self, ty: &Json, widest_alignment: usize) -> Result<Type, String> {
        let scalar = |shape, size: usize| (shape, size, size.min(widest_alignment));
        let element = || position(&ty["element"], &self.types);
        let (shape, size, alignment) = match &*text(&ty["kind"])? {
            "bool" => scalar(Shape::Bool, 1),
            "char" => scalar(Shape::Char, 1),
            "int" => scalar(Shape::Int, number(&ty["size"])?),
            "float" => scalar(Shape::Float, number(&ty["size"])?),
            "word" => scalar(
                Shape::Word {
                    bits: number(&ty["bits"])?,
                },
                8,
            ),
            "text" => scalar(Shape::Text, self.address_size),
            "enum" => {
                let members = list(&ty["members"])?.iter().map(|member| {
                    let value = member[1].as_i64().ok_or("a member has no value")?;
                    Ok((text(&member[0])?, value))
                });
                scalar(Shape::Enum(members.collect::<Result<_, String>>()?), 4)
            }
            "struct" => self.fields(ty, false)?,
            "union" => self.fields(ty, true)?,
            "array" => {
                let (element, first) = (element()?, ty["first"].as_i64());
                let length = first.map_or(Ok(0), |_| number(&ty["length"]))?;
                let Type {
                    size, alignment, ..
                } = self.types[element];
                (Shape::Array { element, first }, size * length, alignment)
            }
            "list" => (
                Shape::List {
                    element: element()?,
                },
                0,
                1,
            ),
            "bits" => (Shape::Bits, 0, 1),
            kind => return Err(format!("a type has the kind {kind}")),
        };
        Ok(Type {
            shape,
            size,
            alignment,
        })
    }

    fn fields(&self, record: &Json, is_union: bool) -> Result<(Shape, usize, usize), String> {
        let (mut fields, mut end, mut strictest) = (vec![], 0usize, 1);
        for field in list(&record["fields"])? {
            let ty = position(&field[1], &self.types)?;
            let Type {
                size, alignment, ..
            } = self.types[ty];
            let offset = if is_union {
                0
            } else {
                end.next_multiple_of(alignment)
            };
            fields.push((text(&field[0])?, ty, offset));
            (end, strictest) = (end.max(offset + size), strictest.max(alignment));
        }
        Ok((
            Shape::Fields(fields),
            end.next_multiple_of(strictest),
            strictest,
        ))
    }
}

fn list(json: &Json) -> Result<&Vec<Json>, String> {
    json.as_array().ok_or_else(|| format!("{json} is no list"))
}

fn text(json: &Json) -> Result<String, String> {
    let text = json.as_str().map(str::to_owned);
    text.ok_or_else(|| format!("{json} is no text"))
}

fn number(json: &Json) -> Result<usize, String> {
    let number = json.as_u64().map(|number| number as usize);
    number.ok_or_else(|| format!("{json} is no count"))
}

fn position<T>(json: &Json, among: &[T]) -> Result<usize, String> {
    let position = number(json)?;
    demand(position < among.len(), "a position is past its list's end")?;
    Ok(position)
}

fn optional_position<T>(json: &Json, among: &[T]) -> Result<Option<usize>, String> {
    (!json.is_null()).then(|| position(json, among)).transpose()
}
