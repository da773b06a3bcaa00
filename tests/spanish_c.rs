//! The Spanish C: it is the English C in other words, and its runs speak Spanish.

mod support;

use bear2c::{Checks, Options, Watch};
use regex_lite::Regex;
use std::fs;
use std::process::Command;
use std::sync::LazyLock;
use support::spanish::{english_in, spanish};
use support::{Compiler, Outcome, compilers, in_parallel, run, sources_under};

/// Names of types and of C's own things, which a Spanish sentence may hold.
const CODE_WORDS: &str = "bool char double float inline int long main string struct text union";

fn in_spanish(watch: Watch) -> Options {
    let mut options = Options::default();
    (options.locale, options.watch) = (spanish(), watch);
    options
}

/// The C, and after it any header.
fn c_of(name: &str, source: &str, options: &Options) -> String {
    let translation = bear2c::translate(name, source.as_bytes(), options);
    [
        translation.output().unwrap(),
        translation.support().unwrap_or_default(),
    ]
    .concat()
}

/// Some C without its comments, strings and spaces; and those comments and strings.
fn split(c: &str) -> (String, Vec<String>) {
    let (mut code, mut prose, mut rest) = (String::new(), Vec::<String>::new(), c);
    let mut is_after_note = false;
    while let Some(at) = rest.find(['/', '"', '\'']) {
        code.extend(rest[..at].split_whitespace());
        is_after_note &= rest[..at].trim().is_empty();
        rest = &rest[at..];
        let end = match rest.as_bytes() {
            [b'/', b'*', ..] => rest.find("*/").unwrap() + 2,
            [b'/', b'/', ..] => rest.find('\n').unwrap(),
            [b'/', ..] => 1,
            bytes => {
                let mut end = 1;
                while bytes[end] != bytes[0] {
                    end += 1 + usize::from(bytes[end] == b'\\');
                }
                end + 1
            }
        };
        let piece;
        (piece, rest) = rest.split_at(end);
        // A note or a string may go on in the next line, even in the middle of a quotation.
        if piece == "/" || piece.starts_with('\'') {
            code += piece;
        } else if let Some(inside) = piece.strip_prefix('"') {
            if !code.ends_with('"') {
                code.push('"');
                prose.push(String::new());
            }
            *prose.last_mut().unwrap() += &inside[..inside.len() - 1];
        } else if is_after_note && piece.starts_with("//   ") {
            *prose.last_mut().unwrap() += piece;
        } else {
            prose.push(piece.to_owned());
        }
        is_after_note = piece.starts_with("//");
    }
    code.extend(rest.split_whitespace());
    (code, prose)
}

/// The code, but for what only Spanish needs: to set up the console, and word the system's errors.
fn shared_code(c: &str) -> String {
    static OWN: LazyLock<Regex> = LazyLock::new(|| {
        let own = [
            r"(staticvoid)?(bear|bb|bto|edu)_use_utf8\((void)?\);",
            r#"perror\("\);|fprintf\(stderr,",(",)?[a-z]+_system_error\(\)\);"#,
            r"strerror\(errno\)|[a-z]+_system_error\(\)",
        ];
        Regex::new(&own.join("|")).unwrap()
    });
    let own_helpers = ["_use_utf8(void)\n{", "_system_error(void)\n{"];
    let own_headers = [
        "#include <errno.h>",
        "#include <stdio.h>",
        "#include <string.h>",
    ];
    let parts = c
        .split("\n\n")
        .filter(|part| !own_helpers.iter().any(|own| part.contains(own)));
    let lines = parts
        .flat_map(str::lines)
        .filter(|line| !own_headers.contains(line));
    let (code, _) = split(&(Vec::from_iter(lines).join("\n") + "\n"));
    let shared = |statement| match str::contains(statement, "error") || statement.contains("utf8") {
        true => OWN.replace_all(statement, ""),
        false => statement.into(),
    };
    code.split_inclusive(';').map(shared).collect()
}

#[test]
fn the_spanish_c_is_the_english_c_in_other_words() {
    let no_word = Regex::new(r"\\.|%[.0-9]*l*[a-z]").unwrap();
    let forms: [fn(&mut Options); 6] = [
        |_| {},
        |options| options.annotate = true,
        |options| options.watch = Watch::Failures,
        |options| options.watch = Watch::Steps,
        |options| (options.annotate, options.checks) = (true, Checks::All),
        |options| (options.checks, options.support) = (Checks::None, Some("apoyo.h".to_owned())),
    ];
    let mut paths = ["examples", "tests/listings", "tests/programs"]
        .map(sources_under)
        .concat();
    paths.retain(|path| !path.parent().unwrap().ends_with("error"));
    // An example takes every form. Any other is annotated, and takes one more form in turn.
    let mut cases = Vec::new();
    for (at, path) in paths.iter().enumerate() {
        let takes = |form: &usize| path.starts_with("examples") || [1, at % 6].contains(form);
        cases.extend((0..6).filter(takes).map(|form| (path, forms[form])));
    }
    in_parallel(&cases, |(path, form)| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let source = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let mut options = Options::default();
        form(&mut options);
        let english = c_of(name, &source, &options);
        options.locale = spanish();
        let c = c_of(name, &source, &options);

        assert_eq!(shared_code(&c), shared_code(&english), "{name}");
        let too_long = |c: &str| c.lines().filter(|line| line.chars().count() > 100).count();
        assert!(
            too_long(&c) <= too_long(&english),
            "{name} has a long line:\n{c}"
        );
        let (_, prose) = split(&c);
        let quotable = format!("{name} {source} {CODE_WORDS}");
        for sentence in prose
            .iter()
            .filter(|one| one.contains(' ') && !one.contains('…'))
        {
            let found = english_in(&no_word.replace_all(sentence, " "), &quotable);
            assert_eq!(found, [""; 0], "{name}: {sentence}");
        }
    });
}

/// Programs of the `fault` folders, each with its message.
const FAULTS: &str = r#"end-included.bear: el índice 2 está fuera de la cueva, cuya longitud es 2
remainder-by-zero.bear: división entre cero: 5 % 0
exponent.bear: el exponente -1 es negativo
reaches-the-end.bear: la función `signo` llegó a su final sin ejecutar `vomita`
read-accent.bear: `leer` esperaba un valor de tipo malayo, pero encontró "ño", que no empieza con un carácter ASCII
read-decimal-comma.bear: `leer` esperaba un valor de tipo kodiak, pero encontró "3,5": separa los decimales con un punto, no con una coma
read-other-panda.bear: `leer` esperaba un valor de tipo panda, pero encontró "negros": escribe `negro` o `blanco`
read-past-end.bear: `leer` esperaba un valor de tipo polar, pero la entrada se terminó
read-too-large.bear: `leer` esperaba un valor de tipo polar, pero encontró "2147483648", que está fuera de su rango
step.bear: el paso de un ciclo `para` debe ser al menos 1, pero es 0
to-malayo.bear: 128 no es un malayo: los códigos van de 0 a 127
to-polar.bear: 2147483648 no cabe en un polar
constant-index-in-a-silent-loop.bb: el índice 7 está fuera del arreglo, cuya longitud es 4
lower-bound.bb: el índice 0 está fuera del arreglo, cuyos índices van de 1 a 3
not-a-member.bb: ningún miembro de `coin` tiene el valor 2
shift.bb: un valor de 8 bits no admite un desplazamiento de 8
step-zero.bb: el tamaño del paso de un rango debe ser al menos 1, pero es 0
bit-value.bto: un bit debe estar entre 0 y 1, pero es 2
end-of-input.bto: `input` esperaba un valor para `n`, pero la entrada se terminó
size-zero.bto: el tamaño de un bits debe estar entre 1 y 16777216, pero es 0
sizes.bto: | necesita un bits de tamaño 3, pero este tiene tamaño 2
top-bit.bto: $ no puede devolver 2147483648 como int: el bit más alto debe ser 0
unknown-position.bto: la posición de un bit debe estar entre 0 y 69, pero es 70
wide-shift.bto: un desplazamiento debe estar entre 0 y 69, pero es 70
index.edu: el índice 2 está fuera de la lista, cuyos índices van de 1 a 1
no-result.edu: la función `quizá` llegó a su final sin ejecutar `retornar`
nota.edu: una nota debe estar entre 1 y 10, pero es 11"#;

#[test]
fn each_kind_of_run_time_error_is_in_spanish() {
    let mut paths = sources_under("tests/programs");
    paths.retain(|path| path.parent().unwrap().ends_with("fault"));
    let said = in_parallel(&Vec::from_iter(FAULTS.lines()), |line| {
        let name = line.split(':').next().unwrap();
        let path = paths.iter().find(|path| path.ends_with(name)).unwrap();
        let source = fs::read_to_string(path).unwrap();
        let c = c_of(name, &source, &in_spanish(Watch::Nothing));
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        let outcome = Compiler::STRICT.compile(&c).unwrap().run(input);
        assert_eq!(outcome.status, Some(70), "{name}");
        let (_, message) = outcome.stderr.split_once(": error de ejecución: ").unwrap();
        format!("{name}: {}", message.trim_end())
    });
    for (said, expected) in said.iter().zip(FAULTS.lines()) {
        assert_eq!(said, expected);
    }
}

/// Every compiler must take the accents, and give the same.
fn run_everywhere(name: &str, source: &str, watch: Watch, input: &str) -> Outcome {
    let c = c_of(name, source, &in_spanish(watch));
    let run = |compiler: &Compiler| compiler.compile(&c).unwrap().run(input);
    let mut outcomes = in_parallel(compilers(), run);
    outcomes.dedup();
    assert_eq!(outcomes.len(), 1, "{outcomes:#?}");
    outcomes.remove(0)
}

#[test]
fn a_diagnosed_run_is_in_spanish() {
    let source = "baja(cueva [] de polar v, polar n) => polar {
  vomita n == 0 ? v[n - 1] : baja(v, n - 1) + 1;
}
oso() => extinto {
  cueva [3] de polar v; polar n; kodiak x; leer(n); leer(x);
  escribir(n * n * n);
  escribir(1.0 / x);
  escribir(x / x);
  escribir(baja(v, n));
}";
    let expected = "\
p.bear:6:12: advertencia de ejecución: 4000000 * 2000 no cabe en un polar, así que da la vuelta y queda en -589934592
  |
6 |   escribir(n * n * n);
  |            ^^^^^^^^^
p.bear:7:12: advertencia de ejecución: 1.0 / 0.0 da infinito
  |
7 |   escribir(1.0 / x);
  |            ^^^^^^^
p.bear:8:12: advertencia de ejecución: 0.0 / 0.0 da nan, que no es un número
  |
8 |   escribir(x / x);
  |            ^^^^^
p.bear:2:21: error de ejecución: el índice -1 está fuera de la cueva, cuya longitud es 3
  |
2 |   vomita n == 0 ? v[n - 1] : baja(v, n - 1) + 1;
  |                     ^^^^^ un índice de `v`
  en baja(v, n = 0), llamada desde la línea 2
  en baja(v, n = 1), llamada desde la línea 2
  en baja(v, n = 2), llamada desde la línea 2
  en baja(v, n = 3), llamada desde la línea 2
  en baja(v, n = 4), llamada desde la línea 2
  … 1 992 llamadas más a baja
  en baja(v, n = 1997), llamada desde la línea 2
  en baja(v, n = 1998), llamada desde la línea 2
  en baja(v, n = 1999), llamada desde la línea 2
  en baja(v, n = 2000), llamada desde la línea 9
  en oso()
";
    assert_eq!(
        run_everywhere("p.bear", source, Watch::Failures, "2000 0").stderr,
        expected
    );
}

#[test]
fn bitiondo_asks_again_in_spanish() {
    let source = "begin int n; bool p; bits b[2]; input n; input p; input b; end";
    let outcome = run_everywhere("p.bto", source, Watch::Nothing, "x\n1\nx\ntrue\nx\n0b01\n");
    let expected = "\
Ese valor no es válido para n: escribe un número entero. Inténtalo de nuevo.
Ese valor no es válido para p: escribe `true` o `false`. Inténtalo de nuevo.
Ese valor no es válido para b: escribe 0b y luego ceros o unos, 2 en total. Inténtalo de nuevo.
";
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), expected));
}

#[test]
#[cfg(target_os = "linux")]
fn what_the_system_refuses_is_in_spanish() {
    let source = "baja(polar n) => polar { vomita baja(n) + 1; }
oso() => extinto { polar n; leer(n); escribir(n == 0 ? baja(n) : n); }";
    let c = c_of("100%.bear", source, &in_spanish(Watch::Nothing));
    let program = Compiler::STRICT.compile(&c).unwrap();
    let said = |redirection: &str, input: &str| {
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("\"$0\" {redirection}"));
        let stderr = run(shell.arg(program.path()), input).stderr;
        stderr
            .split_once(": error de ejecución: ")
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(
        said("> /dev/full", "1"),
        "no se puede escribir la salida: el disco está lleno\n"
    );
    assert_eq!(
        said("< .", ""),
        "`leer` no puede usar la entrada: es una carpeta, no un archivo\n"
    );
    assert_eq!(
        said("", "0"),
        "se agotó la pila: la recursión es demasiado profunda\n"
    );
}

#[test]
fn a_program_that_may_fail_sets_up_the_console_for_its_accents() {
    let source = "oso() => extinto { escribir(1); }";
    let sets_up = |options| c_of("p.bear", source, &options).contains("bear_use_utf8();");
    assert!(sets_up(in_spanish(Watch::Nothing)) && !sets_up(Options::default()));
}
