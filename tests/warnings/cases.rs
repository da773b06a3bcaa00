//! Makes programs of the rows of a table, and checks the warnings that they get.

use crate::support::tables::{Cases, check_table, mended, shown};
use bear2c::{Diagnostic, Options, Output};

/// Definitions of its own may come first in a case, up to a `¶`. The rest is the main body.
fn parts(case: &str) -> (&str, &str) {
    case.split_once('¶').unwrap_or(("", case))
}

pub const BEAR: Cases = Cases {
    file: "test.bear",
    program: |case| {
        let (top, body) = parts(case);
        format!(
            "const polar N = 10; const polar UNO = 1; const panda TRAZA = blanco;
            pardo pila {{ polar largo, tope; cueva [9] de polar datos; }}
            polar n, m; kodiak x; panda b; cueva [10] de polar v; pila p;
            llenar() => extinto {{
              leer(n); leer(m); leer(x); leer(b); leer(p->largo); leer(p->tope); leer(p->datos[0]);
            }}
            avanza() => panda {{ n--; vomita n > 0; }}
            par(polar k) => panda {{ vomita k % 2 == 0; }}
            sube(^polar k) => extinto {{ k++; }}
            {top}\noso() => extinto {{\n{body}\n}}"
        )
    },
};

pub const BB: Cases = Cases {
    file: "test.bb",
    program: |case| {
        let (top, body) = parts(case);
        format!(
            "enum color {{ red, green, blue }}
            var n : int; var s : string; var c : color; var v : int[10];
            fn fill() {{ grab! n, s; }}
            {top}\nfn main() {{\n{body}\n}}"
        )
    },
};

pub const BITIONDO: Cases = Cases {
    file: "test.bto",
    program: |case| format!("begin int n; bits b[8]; input n; input b;\n{case}\nend"),
};

pub const EDUCATIVO: Cases = Cases {
    file: "test.edu",
    program: |case| format!("INICIO\nanotar numero n = 3\nmostrar n\n{case}\nFIN."),
};

pub fn diagnostics(cases: &Cases, source: &str) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.output = Output::Nothing;
    let translation = crate::support::translate(cases.file, source.as_bytes(), &options);
    translation.diagnostics().to_vec()
}

/// Each row gets this warning and no other. It has a fix only if `⟹ fixed` follows it.
pub fn warns(cases: &Cases, code: &str, table: &str) {
    check_table(table, |row| {
        let (wrong, right) = row.split_once(" ⟹ ").unzip();
        let source = cases.program(wrong.unwrap_or(row));
        let (found, right) = (
            diagnostics(cases, &source),
            right.map(|row| cases.program(row)),
        );
        match &found[..] {
            [only] if only.code() == code && mended(&source, only) == right => {
                right.map_or(Ok(()), |right| silence(cases, &right))
            }
            _ => Err(format!("gave:\n{}", shown(&found))),
        }
    });
}

pub fn is_silent(cases: &Cases, table: &str) {
    check_table(table, |row| silence(cases, &cases.program(row)));
}

fn silence(cases: &Cases, source: &str) -> Result<(), String> {
    match &diagnostics(cases, source)[..] {
        [] => Ok(()),
        found => Err(format!("should be silent:\n{}", shown(found))),
    }
}
