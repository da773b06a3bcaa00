//! Generates long Bear programs.

use bear2c::MAX_SOURCE_BYTES;

/// In it, `@` stands for the module's number, `#` for the one before, and `$` for a small number.
const MODULE: &str = include_str!("module.txt");

/// Modules like those that people write: at least `lines` lines, and less than one module more.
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

/// Functions that each repeat an instruction on `x`, up to the limit on a source's size.
pub fn dense(instruction: &str, times: usize) -> String {
    let instructions = instruction.repeat(times);
    let mut program = String::from("f0(polar x)=>polar{vomita x;}\n");
    let mut last = 0;
    while program.len() + instructions.len() + 200 < MAX_SOURCE_BYTES {
        let next = last + 1;
        program += &format!("f{next}(polar x)=>polar{{{instructions}vomita f{last}(x);}}\n");
        last = next;
    }
    program + &format!("oso()=>extinto{{polar x;leer(x);escribir(f{last}(x));}}\n")
}
