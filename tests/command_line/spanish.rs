//! What the command says in Spanish: the same things with the same statuses, and no English.

use crate::support::spanish::english_in;
use crate::{DOUBTFUL, Desk, HELLO};
use serde_json::Value;

/// The values of flags and the names of files and programs, which no language changes.
const NAMES: &str = "bear oso bitiondo bto educativo edu bb needed all none auto always never \
    human short json bash elvish fish powershell zsh prog html";

#[track_caller]
fn assert_spanish(text: &str) {
    for line in text.lines() {
        assert_eq!(english_in(line, NAMES), [""; 0], "\n{text}");
    }
}

/// Runs a script that must fail in each language, with as many lines.
#[track_caller]
fn fails_alike(desk: &Desk, script: &str, status: i32, english: &str, spanish: &str) {
    let english = desk.fails(script, status, english);
    let spanish = desk.fails(
        &format!("export BEAR2C_LOCALE=es; {script}"),
        status,
        spanish,
    );
    assert_eq!(
        english.lines().count(),
        spanish.lines().count(),
        "{spanish}"
    );
    assert_spanish(&spanish);
}

#[test]
fn each_usage_error() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    let mut shown = String::new();
    for arguments in [
        "p.bear q.bear",
        "--nonsense",
        "--anotate p.bear",
        "-x",
        "--build --run",
        "--trace --annotate -g",
        "--man p.bear",
        "-g p.bear",
        "--checks al",
        "--lang cobol",
        "--checks",
        "-o",
        "--run=yes",
        "--explain $(printf '\\377')",
        "p.bear -- extra",
    ] {
        let script = format!("bear2c {arguments}");
        fails_alike(&desk, &script, 2, "try '--help'", "usa `--help`");
        for locale in ["en", "es"] {
            let said = desk.sh(&format!("BEAR2C_LOCALE={locale} {script}")).stderr;
            shown += &format!("$ {script}\n{said}\n");
        }
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn each_failure_to_find_the_work() {
    let desk = Desk::with(&[]);
    for (script, english, spanish) in [
        ("bear2c --check", "no program", "ningún programa"),
        ("bear2c --run", "no source file", "ningún archivo"),
        ("touch a.bb b.bb; bear2c --run", "2 source", "2 archivos"),
        ("bear2c --explain E9999", "has the code", "con el código"),
        ("bear2c a.bb --support -", "needs the name", "necesita"),
    ] {
        fails_alike(&desk, script, 2, english, spanish);
    }
}

#[test]
fn each_failure_of_a_file() {
    let desk = Desk::with(&[("p.bear", HELLO), ("q.bear", DOUBTFUL)]);
    desk.succeeds("ln -s circle circle");
    let long = "x".repeat(300);
    for (arguments, english, spanish) in [
        (
            "p",
            "No such file or directory",
            "¿quisiste decir `p.bear`?",
        ),
        (".", "it is a directory", "es una carpeta\nayuda: "),
        ("p.bear/x", "Not a directory", "no es una carpeta"),
        ("circle", "symbolic links", "enlaces simbólicos"),
        (&long, "too long", "demasiado largo"),
        ("p.bear -o .", ": is a directory", "en `.`: es una carpeta"),
        ("p.bear -o x/p.c", "No such file", "no existe"),
        ("p.bear -o p.bear", "overwrite", "borraría"),
        ("p.bear >> p.bear", "standard output", "la salida estándar"),
        ("p.bear -o p.c --support p.c", "both go", "al mismo archivo"),
        ("p.bear --support x/p.h", "No such file", "no existe"),
        ("p.bear --support 'p??.h'", "cannot include", "incluir"),
        ("q.bear -q --deny-warnings", "refuses", "no las admite"),
        #[cfg(target_os = "linux")]
        ("p.bear > /dev/full", "No space left", "no queda espacio"),
    ] {
        fails_alike(&desk, &format!("bear2c {arguments}"), 1, english, spanish);
    }
}

#[test]
fn each_failure_of_a_build() {
    const MAKES: &str = "while [ \"$1\" != -o ]; do shift || exit; done";
    let desk = Desk::with(&[
        ("p.bear", HELLO),
        ("killed", "kill -9 $$"),
        ("stub", "echo 'xcode-select: ' >&2; exit 1"),
        ("junk", &format!("{MAKES}; echo > \"$2\"")),
        (
            "mute",
            &format!("{MAKES}; echo 'int main(void) {{ return 0; }}' | cc -xc - -o \"$2\""),
        ),
    ]);
    let with = |compiler| format!("bear2c --run --cc '{compiler}'");
    for (script, english, spanish) in [
        (with("false"), "(exit status: 1)", "(código de salida: 1)"),
        (with("true"), "made no executable", "ningún ejecutable"),
        (
            with("sh killed"),
            "(signal: 9 (SIGKILL))",
            "(señal: SIGKILL)",
        ),
        (with("sh stub"), "stands in", "instálalas"),
        (with("./absent"), "No such file", "instala un compilador"),
        (with("./p.bear"), "Permission denied", "no tienes permiso"),
        (with("sh junk"), "compiled program", "programa compilado"),
        (
            "bear2c --trace --cc 'sh mute'".into(),
            "no record",
            "ningún registro",
        ),
        (
            "TMPDIR=absent bear2c --run".into(),
            "temporary",
            "carpeta temporal",
        ),
        (
            "b=$(command -v bear2c); PATH=. $b --run".into(),
            "none of",
            "ninguno de",
        ),
    ] {
        fails_alike(&desk, &script, 1, english, spanish);
    }
}

#[test]
fn only_the_human_format_translates_its_levels() {
    let many = format!("oso() => extinto {{ {} }}", "escribir(no 1);\n".repeat(101));
    let desk = Desk::with(&[("p.bear", &many), ("q.bear", DOUBTFUL)]);
    let shown = |format: &str, file: &str, cause: &str| {
        let flags = format!("--locale es --deny-warnings --message-format {format}");
        desk.fails(&format!("bear2c {flags} {file}"), 1, cause)
    };
    shown("human", "p.bear", "\nnota: la revisión se detuvo");
    shown("human", "q.bear", "advertencia[W0906]: ");
    shown("short", "p.bear", "\np.bear: note: la revisión se detuvo");
    shown("short", "q.bear", ": warning[W0906]: ");
    shown("short", "p", "bear2c: error: no se puede leer `p`");
    for (file, severity) in [("p.bear", "note"), ("p", "error")] {
        let objects = shown("json", file, "");
        let last: Value = serde_json::from_str(objects.lines().last().unwrap()).unwrap();
        assert_eq!(last["severity"], severity);
        assert_spanish(last["message"].as_str().unwrap());
    }
}

#[test]
fn the_help() {
    let desk = Desk::with(&[]);
    let help = desk.succeeds("bear2c --locale es --help");
    assert_spanish(&help);
    assert_eq!(desk.succeeds("bear2c --locale es -h"), help);
    assert_eq!(desk.fails("BEAR2C_LOCALE=es bear2c", 2, "Uso:"), help);
    let english = desk.succeeds("bear2c --help");
    assert!(english.starts_with(env!("CARGO_PKG_DESCRIPTION")));
    insta::assert_snapshot!(format!("{english}\n{help}"));
}

#[test]
fn the_man_page() {
    let page = Desk::with(&[]).succeeds("bear2c --locale es --man");
    let titles = page.lines().filter_map(|line| line.strip_prefix(".SH "));
    assert_eq!(
        Vec::from_iter(titles.map(|title| title.trim_matches('"'))).join("; "),
        "NOMBRE; SINOPSIS; DESCRIPCIÓN; OPCIONES; QUÉ HACER (POR DEFECTO, ESCRIBIR EL C); EL C; \
         COMPILACIÓN; MENSAJES; EJEMPLOS; CÓDIGO DE SALIDA; ENTORNO; VERSIÓN"
    );
    for part in [
        "[por defecto: needed]",
        "Valores posibles:",
        "\\fBBEAR2C_LOCALE",
    ] {
        assert!(page.contains(part), "{part}");
    }
    let prose = Vec::from_iter(page.lines().filter(|line| !line.starts_with('.'))).join("\n");
    let fonts = ["\\fB", "\\fI", "\\fR"].iter();
    assert_spanish(&fonts.fold(prose.replace("\\-", "-"), |text, font| {
        text.replace(font, "")
    }));
}

#[test]
fn the_descriptions_in_completions() {
    let desk = Desk::with(&[]);
    for shell in ["elvish", "fish", "powershell", "zsh"] {
        let script = desk.succeeds(&format!("bear2c --locale es --completions {shell}"));
        for description in [
            "Oculta las advertencias",
            "Muestra la ayuda",
            "Muestra la versión",
        ] {
            assert!(script.contains(description), "{shell}: {description}");
        }
        assert!(!script.contains(" the "), "{script}");
    }
}
