//! What an interpreter expects a diagnosed run to warn of, and whether it did.

/// The first result of each operation that wrapped, or that was not finite.
#[derive(Clone, Default)]
pub struct Warnings(Vec<Warning>);

#[derive(Clone)]
struct Warning {
    /// The address of the operation in the interpreter's tree.
    site: usize,
    gist: String,
    /// bear2c may work it out while it translates, and then the run has nothing to warn of.
    is_constant: bool,
}

const OPENING: &str = ": runtime warning: ";

impl Warnings {
    /// `operation` is written with its operands' values, as in `2 * 3`, `-(4)` or `5`.
    pub fn wrap<T>(&mut self, site: &T, operation: &str, result: i64, is_constant: bool) {
        self.note(site, format!("{operation} wraps to {result}"), is_constant);
    }

    pub fn quotient<T>(&mut self, site: &T, result: f64, is_constant: bool) {
        let gist = match result.is_nan() {
            true => "nan, which is not a number",
            false => "an infinity",
        };
        self.note(site, gist.to_owned(), is_constant);
    }

    fn note<T>(&mut self, site: &T, gist: String, is_constant: bool) {
        let site = std::ptr::from_ref(site).addr();
        if self.0.iter().all(|known| known.site != site) {
            self.0.push(Warning {
                site,
                gist,
                is_constant,
            });
        }
    }

    /// Gives how many warnings the messages have. A run that ends early may lack some.
    pub fn compare(&self, messages: &str, ends_early: bool) -> Result<usize, String> {
        let mut expected = Vec::from_iter(&self.0);
        expected.sort_by_key(|warning| warning.is_constant);
        let given = Vec::from_iter(messages.lines().filter(|line| line.contains(OPENING)));
        for line in &given {
            let gist = gist_of(line);
            match expected.iter().position(|warning| warning.gist == gist) {
                Some(at) => expected.remove(at),
                None => return Err(format!("this did not happen: {line}")),
            };
        }
        match expected.first() {
            Some(missing) if !missing.is_constant && !ends_early => {
                Err(format!("no warning says: {}", missing.gist))
            }
            _ => Ok(given.len()),
        }
    }
}

fn gist_of(line: &str) -> String {
    let text = line.split_once(OPENING).expect("a warning").1;
    match (text.split_once(" does not fit in "), text.rsplit_once(' ')) {
        (Some((operation, _)), Some((_, result))) => format!("{operation} wraps to {result}"),
        _ => text.rsplit(" gives ").next().unwrap_or(text).to_owned(),
    }
}
