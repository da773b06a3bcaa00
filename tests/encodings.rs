//! Files as people save them: each form gives the clean file's result, or an error naming the cause.

mod support;

use bear2c::{MAX_SOURCE_BYTES, MessageFormat, Options};
use std::fs;
use support::{bear2c, messages, run, run_source, sources_under, to_c};

const SPANISH: &str = "<3 ¿Cuántos años?\noso() => extinto {\n\tpolar año = 5;\n\tescribir(\"¡Sí! 5 €\\n\");\n\tescribir(año);\n}\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn saved_forms(text: &str) -> Vec<(String, Vec<u8>)> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let plain = text.replace('\n', line_end);
        let marked = format!("\u{feff}{plain}");
        let mut add = |name, bytes| forms.push((format!("{name} with {line_end:?}"), bytes));
        add("UTF-8", plain.clone().into_bytes());
        add("UTF-8 and a mark", marked.clone().into_bytes());
        add(
            "UTF-8 and two marks",
            format!("\u{feff}{marked}").into_bytes(),
        );
        add("UTF-8 and Ctrl-Z", format!("{plain}\x1a").into_bytes());
        add("UTF-16LE", utf16(&marked, u16::to_le_bytes));
        add("UTF-16BE", utf16(&marked, u16::to_be_bytes));
        if let (bytes, _, false) = encoding_rs::WINDOWS_1252.encode(&plain) {
            add("Windows-1252", bytes.into_owned());
        }
    }
    forms
}

fn only_error(bytes: &[u8]) -> String {
    let translation = support::translate("p.bear", bytes, &Options::default());
    assert_eq!(translation.output(), None);
    let [error] = translation.diagnostics() else {
        panic!("{translation:?}")
    };
    error.render(MessageFormat::Short)
}

#[test]
fn every_saved_form_of_every_example_gives_the_same_c() {
    for path in sources_under("examples") {
        let (name, text) = (path.to_string_lossy(), fs::read_to_string(&path).unwrap());
        let clean = to_c(&name, &text);
        for (form, bytes) in saved_forms(&text) {
            assert!(to_c(&name, bytes) == clean, "{name} as {form}");
        }
    }
}

#[test]
fn text_from_any_form_is_printed_as_utf8() {
    let forms = saved_forms(SPANISH);
    assert_eq!(forms.len(), 21);
    for (form, bytes) in forms {
        assert!(to_c("p.bear", bytes) == to_c("p.bear", SPANISH), "{form}");
    }
    assert_eq!(run_source("p.bear", SPANISH, "").stdout, "¡Sí! 5 €\n5");
}

#[test]
fn a_tab_and_an_accented_letter_are_one_column_in_every_form() {
    for word in ["año", "an\u{303}o"] {
        let text = format!("oso() => extinto {{\n\tescribir(\"{word}\"); escribir(nada);\n}}\n");
        for (form, bytes) in saved_forms(&text) {
            assert!(
                only_error(&bytes).starts_with("p.bear:2:28: error"),
                "{form}"
            );
            assert!(
                messages("p.bear", bytes).contains("--> p.bear:2:28\n"),
                "{form}"
            );
        }
    }
}

#[test]
fn a_no_break_space_is_white_space_but_stays_in_text() {
    let source = "oso()\u{a0}=>\u{a0}extinto {\n\u{a0}\u{a0}escribir(\"a\u{a0}b\");\n}\n";
    assert_eq!(run_source("p.bear", source, "").stdout, "a\u{a0}b");
}

#[test]
fn a_shebang_line_is_skipped_but_counted() {
    let source = "#!/usr/bin/env -S bear2c --run\r\noso() => extinto { escribir(nada); }\r\n";
    assert!(only_error(source.as_bytes()).starts_with("p.bear:2:29: error"));
}

#[test]
fn a_file_with_no_program_text_gets_its_cause() {
    let utf32: Vec<u8> = "\u{feff}oso"
        .chars()
        .flat_map(|c| (c as u32).to_le_bytes())
        .collect();
    let files: [(&str, &[u8]); 10] = [
        ("empty.bear", b""),
        ("blank.bear", b"\xef\xbb\xbf \r\n\t\r\n"),
        (
            "executable.bear",
            b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0",
        ),
        (
            "stray-nul.bear",
            b"oso() => extinto {\r\n  escribir(1);\0\r\n}",
        ),
        ("little.bear", &utf16(SPANISH, u16::to_le_bytes)),
        ("big.bear", &utf16(SPANISH, u16::to_be_bytes)),
        ("wide.bear", &utf32),
        (
            "mixed.bear",
            b"\xef\xbb\xbfoso() => extinto {\n  polar a\xf1o;\n}",
        ),
        ("cut.bear", b"\xff\xfeo\0s\0o"),
        ("huge.bear", &vec![b' '; MAX_SOURCE_BYTES + 1]),
    ];
    insta::assert_snapshot!(
        files
            .map(|(name, bytes)| messages(name, bytes))
            .join("\n\n")
    );
}

#[test]
fn a_file_of_the_largest_size_is_translated() {
    let mut bytes = SPANISH.as_bytes().to_vec();
    bytes.resize(MAX_SOURCE_BYTES, b' ');
    assert!(to_c("p.bear", bytes) == to_c("p.bear", SPANISH));
}

/// What the command prints for a program whose text has these bytes, after such a comment.
fn printed(comment: &[u8], text: &[u8]) -> String {
    let parts: [&[u8]; 5] = [
        b"<3 ",
        comment,
        b"\noso() => extinto { escribir(\"",
        text,
        b"\"); }",
    ];
    let outcome = run(bear2c().args(["--run", "-"]), parts.concat());
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    outcome.stdout
}

#[test]
fn utf8_keeps_its_text_beside_a_stray_byte_or_a_pasted_word() {
    for text in [
        "Inés",
        "¿",
        "Ñ",
        "Ó",
        "5 €",
        "π",
        "Привет",
        "日本",
        "🐻",
        "3 × 4",
        "■■■",
        "voilà",
        "Čech",
        "an\u{303}o",
    ] {
        assert_eq!(printed(b"\x92 canci\xf3n a\xf1eja", text.as_bytes()), text);
    }
    for text in ["«DIJO QUE SÍ»", "“dijo qué…”"] {
        let (pasted, ..) = encoding_rs::WINDOWS_1252.encode(text);
        assert_eq!(printed("Inés".as_bytes(), &pasted), text);
    }
    let pasted = b"In\xc3\xa9s a\xf1o \xabAS\xcd\xbb \xc3\xb1\xf1 \xc3";
    assert_eq!(printed(b"", pasted), "Inés año «ASÍ» ññ Ã");
}

#[test]
fn windows_1252_stays_so_where_it_is_utf8_by_chance() {
    for text in [
        "«ASÍ»",
        "“SÍ”",
        "“qué…”",
        "¡SÍ¡",
        "año 2×½",
        "«MAÇÃ»",
        "„Spaß“",
        "la letra “Ç”, año",
        "IRMÃ… “você…” é",
        "à\u{a0}«Paris»",
        "„MENÜ“ „Ä“",
    ] {
        let (bytes, ..) = encoding_rs::WINDOWS_1252.encode(text);
        assert!(bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()));
        assert_eq!(printed(b"", &bytes), text);
    }
}
