//! Runs random operations on bits of every kind of size, and compares what they give with a model
//! that works on text, one digit at a time. `BEAR2C_MODEL_ROUNDS` sets how many programs each
//! size gets.

use crate::support::{self, compilers};
use fastrand::Rng;

const SIZES: [usize; 12] = [1, 2, 31, 32, 33, 63, 64, 65, 127, 128, 129, 200];
/// The first two have a constant size, and the last two one that is known only at run time.
const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];

/// An expression, and the digits of its value.
type Case = (String, String);

struct Generator {
    random: Rng,
    size: usize,
    values: [String; 4],
}

impl Generator {
    fn digits(&mut self) -> String {
        let digit = |_| if self.random.bool() { '1' } else { '0' };
        (0..self.size).map(digit).collect()
    }

    /// Inside the size, often at the edge of a word, and at times hidden from the translator.
    fn position(&mut self) -> (String, usize) {
        let choices = [0, 1, 63, 64, 65, self.size - 1, self.random.usize(..)];
        let position = choices[self.random.usize(..choices.len())] % self.size;
        let hidden = if self.random.bool() { "n - n + " } else { "" };
        (format!("{hidden}{position}"), position)
    }

    fn expression(&mut self, depth: u32) -> Case {
        let choice = self.random.usize(if depth == 0 { 0..5 } else { 3..12 });
        if choice < 4 {
            return (VARIABLES[choice].to_owned(), self.values[choice].clone());
        } else if choice == 4 {
            let digits = self.digits();
            return (format!("0b{digits}"), digits);
        }
        let (left, digits) = self.expression(depth - 1);
        let (count, places) = self.position();
        let zeros = "0".repeat(places);
        let (symbol, rule): (_, fn(bool, bool) -> bool) = match choice {
            5 | 6 => {
                let flipped = digits.chars().map(|d| if d == '1' { '0' } else { '1' });
                return (format!("~{left}"), flipped.collect());
            }
            7 => {
                return (
                    format!("({left} << {count})"),
                    [&digits[places..], &zeros].concat(),
                );
            }
            8 => {
                return (
                    format!("({left} >> {count})"),
                    zeros + &digits[..self.size - places],
                );
            }
            9 => ("&", |a, b| a && b),
            10 => ("|", |a, b| a || b),
            _ => ("^", |a, b| a != b),
        };
        let (right, others) = self.expression(depth - 1);
        let pairs = digits.chars().zip(others.chars());
        let result = pairs.map(|(a, b)| if rule(a == '1', b == '1') { '1' } else { '0' });
        (format!("({left} {symbol} {right})"), result.collect())
    }

    /// An instruction, and what it writes.
    fn instruction(&mut self) -> Case {
        let (value, digits) = self.expression(3);
        let (position, from_right) = self.position();
        let at = self.size - 1 - from_right;
        let target = self.random.usize(..4);
        let name = VARIABLES[target];
        match self.random.u8(..6) {
            0 => (format!("output {value};"), format!("0b{digits}")),
            1 => {
                self.values[target].replace_range(at..=at, &digits[at..=at]);
                let source = format!("{name}[{position}] = ({value})[{position}]; output {name};");
                (source, format!("0b{}", self.values[target]))
            }
            2 => {
                let source = format!("output {value} == {name}, {value} != {value};");
                (source, format!("{}false", digits == self.values[target]))
            }
            3 => {
                let (direction, seen) = match self.random.bool() {
                    true => ("higher", digits[..=at].chars().rev().collect()),
                    false => ("lower", digits[at..].to_owned()),
                };
                let head = format!("forbits {value} as x from {position} going {direction}");
                (format!("{head} output x;"), seen)
            }
            _ => {
                self.values[target].clone_from(&digits);
                (
                    format!("{name} = {value}; output {name};"),
                    format!("0b{digits}"),
                )
            }
        }
    }
}

#[test]
fn operations_on_bits_agree_with_the_model() {
    let rounds = std::env::var("BEAR2C_MODEL_ROUNDS").map_or(1, |count| count.parse().unwrap());
    let seeds: Vec<usize> = (0..rounds * SIZES.len()).collect();
    support::in_parallel(&seeds, |&seed| {
        let size = SIZES[seed % SIZES.len()];
        let mut generator = Generator {
            random: Rng::with_seed(seed as u64),
            size,
            values: Default::default(),
        };
        generator.values = [(); 4].map(|()| generator.digits());
        let [a, b, c, d] = &generator.values;
        let input = format!("{size}\n0b{b}\n0b{d}\n");
        let mut source = format!(
            "begin int n; input n; begin
             bits a[{size}] = 0b{a}; bits b[{size}]; bits c[n] = 0b{c}; bits d[n];
             input b; input d;\n"
        );
        let mut expected = String::new();
        for _ in 0..20 {
            let (instruction, output) = generator.instruction();
            source += &format!("{instruction} outputln \"\";\n");
            expected += &(output + "\n");
        }
        source += "end end\n";
        let c = support::to_c("model.bto", &source);
        // Each program takes two of the settings, in turn.
        for compiler in compilers().iter().cycle().skip(2 * seed).take(2) {
            let built = compiler.compile(&c);
            let outcome = built
                .unwrap_or_else(|why| panic!("{why}\n{source}"))
                .run(&input);
            let seen = (outcome.status, &*outcome.stdout, &*outcome.stderr);
            assert_eq!(seen, (Some(0), &*expected, ""), "{compiler}\n{source}");
        }
    });
}
