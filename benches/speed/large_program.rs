//! Generates a Bear program of any length, out of modules like those that people write.

/// In it, `@` stands for the module's number, `#` for the one before, and `$` for a small number.
const MODULE: &str = include_str!("module.txt");

/// A program of at least `lines` lines, and less than one module more.
pub fn generate(lines: usize) -> String {
    let modules = lines.div_ceil(MODULE.lines().count());
    let mut random = fastrand::Rng::with_seed(1);
    let mut program = String::from("informe0(polar semilla) => polar { vomita semilla; }\n");
    for number in 1..=modules {
        for character in MODULE.chars() {
            match character {
                '@' => program += &number.to_string(),
                '#' => program += &(number - 1).to_string(),
                '$' => program += &random.u32(4..100).to_string(),
                _ => program.push(character),
            }
        }
    }
    program + &format!("oso() => extinto {{ escribir(informe{modules}(1)); }}\n")
}
