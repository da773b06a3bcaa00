//! Choosing the C compiler, and giving it the flags that it takes.

use crate::support::has_tool;
use crate::{Desk, HELLO, POWER};

/// Stands before a compiler as ccache does, and notes the arguments of the last call.
const SPY: &str = "echo \"$@\" > flags; exec \"$@\"";
/// Notes its arguments and a variable that cc prepares, names the source as cl does, and builds.
const CL: &str = r#"#!/bin/sh
case $1 in -E | '-?') exit 0;; esac
echo "VSLANG=$VSLANG $*" | sed "s|$TMPDIR|TMP|g" > flags
for flag do case $flag in -Tc*) c=${flag#-Tc};; -Fe*) made=${flag#-Fe};; esac; done
echo program.c
exec cc "$c" -o "$made.exe" -lm
"#;

#[test]
fn each_compiler_builds_a_program_that_needs_the_maths_library() {
    let desk = Desk::with(&[("p.bear", POWER)]);
    for compiler in ["cc", "clang", "tcc"]
        .into_iter()
        .filter(|name| has_tool(name))
    {
        assert_eq!(
            desk.succeeds(&format!("echo 3 | CC={compiler} bear2c --run")),
            "27.0"
        );
        assert_eq!(
            desk.succeeds(&format!(
                "echo 3 | CC=false bear2c --run -g --cc {compiler}"
            )),
            "27.0"
        );
    }
}

#[test]
fn the_compiler_gets_our_flags_and_then_cflags() {
    let desk = Desk::with(&[("p.bear", HELLO), ("power.bear", POWER), ("spy", SPY)]);
    let flags = |script: &str| {
        desk.succeeds(script);
        let noted = desk.read("flags");
        let words = noted
            .split_whitespace()
            .filter(|word| !word.contains('/') && *word != "-o");
        words.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        flags("CC='sh spy cc' bear2c --build p.bear"),
        "cc -w -std=c99 -O2 -ffp-contract=off"
    );
    assert_eq!(
        flags("bear2c --cc 'sh spy cc' --build -g p.bear"),
        "cc -w -std=c99 -O0 -g -ffp-contract=off"
    );
    assert_eq!(
        flags("CFLAGS='-Wall -O1' bear2c --cc 'sh spy cc' --build -O3 power.bear"),
        "cc -std=c99 -O3 -ffp-contract=off -lm -Wall -O1"
    );
}

#[test]
fn a_compiler_may_be_wrapped_or_have_spaces_in_its_path_or_lack_a_flag() {
    let picky = "#!/bin/sh\ncase \"$*\" in *fp-contract*) exit 1;; esac\nexec cc \"$@\"\n";
    let desk = Desk::with(&[
        ("p.bear", HELLO),
        ("picky", picky),
        ("wrapper", "#!/bin/sh\nexec \"$@\"\n"),
    ]);
    desk.succeeds("cp picky 'my cc' && cp wrapper ccache && chmod +x 'my cc' ccache");
    for script in [
        "CC='./ccache cc' bear2c",
        "CC='./my cc' bear2c",
        "bear2c --cc './my cc'",
    ] {
        assert_eq!(desk.succeeds(&format!("{script} --run")), "hola\n");
    }
}

#[test]
fn a_missing_or_failing_compiler_gets_advice() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    desk.fails("bear2c --build --cc no-such-cc", 1, "install a C compiler");
    desk.fails("CC=no-such-cc bear2c --run", 1, "`no-such-cc`");
    desk.fails(
        "b=$(command -v bear2c); PATH=/nowhere $b --run",
        1,
        "install a C compiler",
    );
    desk.fails("bear2c --build --cc true", 1, "made no executable");
    let log = desk.fails(
        "CFLAGS=--no-such-flag bear2c --build",
        1,
        "check CC and CFLAGS",
    );
    assert!(log.contains("--no-such-flag"), "{log}");
    desk.fails("TMPDIR=/nowhere bear2c --build", 1, "TMPDIR");
    desk.holds_only(&["p.bear"]);
}

#[test]
fn a_path_with_spaces_may_have_words_after_it() {
    let desk = Desk::with(&[("p.bear", HELLO), ("spy", &format!("#!/bin/sh\n{SPY}"))]);
    desk.succeeds("mkdir 'my  tools' && cp spy 'my  tools/a spy' && chmod +x my*/*");
    for compiler in [
        "'./my  tools/a spy cc -DX'",
        r#"'"./my  tools/a spy" cc -DX'"#,
        r#""'./my  tools/a spy' cc -DX""#,
    ] {
        let output = desk.succeeds(&format!("bear2c --run --cc {compiler}"));
        assert_eq!(output, "hola\n");
        assert!(desk.read("flags").starts_with("cc -DX -w "), "{compiler}");
    }
    for compiler in ["''", "' '", "'\"'", "'\"\" x'"] {
        let script = format!("bear2c --run --cc {compiler}");
        desk.fails(&script, 1, "cannot run the C compiler");
    }
}

#[test]
fn cflags_are_quoted_as_in_a_shell() {
    let spy = r#"printf '%s\n' "$@" > flags; exec cc "$@""#;
    let desk = Desk::with(&[("p.bear", HELLO), ("spy", spy)]);
    desk.succeeds(r#"CPPFLAGS=-DP CFLAGS="-I'a  \b' -Ic\ d \"-Ie f\"" bear2c --cc 'sh spy' --run"#);
    assert!(
        desk.read("flags")
            .ends_with("\n-DP\n-Ia  \\b\n-Ic d\n-Ie f\n")
    );
}

#[test]
fn cl_gets_its_own_flags_and_the_environment_that_cc_prepares() {
    let desk = Desk::with(&[("p.bear", POWER), ("cl", CL)]);
    desk.make_executable("cl");
    let files = "-TcTMP/program.c -FoTMP/program.obj -FeTMP/built";
    for command in ["CC=./cl bear2c", "bear2c --cc ./cl"] {
        assert_eq!(desk.succeeds(&format!("echo 3 | {command} --run")), "27.0");
        assert_eq!(
            desk.read("flags"),
            format!("VSLANG=1033 -nologo -W0 -std:c11 -utf-8 -fp:precise -O2 {files}/program\n")
        );
    }
    desk.succeeds("CFLAGS='/W4 /link /x' bear2c --cc 'env -u NONE ./cl' --build -g");
    let expected = format!(" -nologo -std:c11 -utf-8 -fp:precise -Od -Z7 {files}/p /W4 /link /x\n");
    assert!(desk.read("flags").ends_with(&expected));
    desk.holds_only(&["cl", "flags", "p", "p.bear"]);
}

#[test]
fn a_flag_that_mentions_cl_makes_no_compiler_cl() {
    let desk = Desk::with(&[("p.bear", HELLO), ("cl.sh", "exec cc \"$@\"")]);
    for script in ["CC='cc -I ./CL' bear2c", "bear2c --cc 'sh cl.sh'"] {
        assert_eq!(desk.succeeds(&format!("{script} --run")), "hola\n");
    }
}

#[test]
fn the_variables_have_the_other_names_that_cc_gives_them() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    desk.fails(
        "HOST_CFLAGS=--no-such-flag bear2c --run",
        1,
        "--no-such-flag",
    );
    desk.fails("HOST_CC=no-such-cc bear2c --run", 1, "`no-such-cc`");
}

#[test]
fn debug_information_replaces_no_file_of_the_users() {
    let cl = CL.replace("echo program.c", "echo new > \"$made.pdb\"");
    let files = [("cl", &*cl), ("p.bear", HELLO), ("program.pdb", "old")];
    let desk = Desk::with(&[&files[..], &[("q", "old"), ("q.pdb", HELLO)]].concat());
    desk.make_executable("cl");
    desk.succeeds("CFLAGS=-Zi bear2c --build p.bear --cc ./cl");
    desk.fails(
        "bear2c --build -g q.pdb --cc ./cl",
        1,
        "overwrite the source",
    );
    assert_eq!(desk.read("program.pdb") + &desk.read("q"), "oldold");
}

#[test]
fn clang_as_cl_knows_each_flag() {
    if !has_tool("clang") {
        return;
    }
    // Microsoft's headers are not here, so it only says what it would do.
    let desk = Desk::with(&[("p.bear", POWER)]);
    desk.succeeds("ln -s \"$(command -v clang)\" clang-cl");
    for command in [
        "bear2c --cc 'clang --driver-mode=cl'",
        "CC='clang --driver-mode=cl' bear2c -Os",
        "bear2c --cc ./clang-cl",
    ] {
        let script = format!("CFLAGS='-WX -###' {command} --build -g");
        let plan = desk.fails(&script, 1, "made no executable");
        assert_eq!(plan.matches("error:").count(), 1, "{plan}");
        assert!(!plan.contains("warning:"), "{plan}");
        for part in [
            "\"-std=c11\"",
            "\"-gcodeview\"",
            "/program.obj\"",
            "/built/p.exe\"",
        ] {
            assert!(plan.contains(part), "{part}\n{plan}");
        }
    }
}

#[test]
fn another_compiler_serves_when_the_usual_one_is_missing() {
    let desk = Desk::with(&[("p.bear", HELLO)]);
    desk.succeeds(
        r#"mkdir bin; printf '#!/bin/sh\nPATH="%s" exec cc "$@"' "$PATH" > bin/tcc; chmod +x bin/tcc"#,
    );
    let only_tcc = "b=$(command -v bear2c); PATH=$PWD/bin";
    assert_eq!(desk.succeeds(&format!("{only_tcc} $b --run")), "hola\n");
    desk.fails(&format!("{only_tcc} CC=cc $b --run"), 1, "`cc`");
    desk.fails(&format!("{only_tcc} $b --run --cc cc"), 1, "`cc`");
}

#[test]
fn xcodes_stub_is_no_compiler() {
    for said in [
        "xcode-select: note: No developer tools were found, requesting install.",
        "xcrun: error: invalid active developer path (/Library/Developer/CommandLineTools)",
    ] {
        let stub = format!("echo '{said}' >&2; exit 1");
        let desk = Desk::with(&[("p.bear", HELLO), ("stub", &stub)]);
        let message = desk.fails("CC='sh stub' bear2c --run", 1, "`xcode-select --install`");
        assert!(!message.contains("bug"), "{message}");
    }
}

#[test]
fn a_compiler_that_would_use_the_x87_is_told_not_to() {
    let x87 = r##"echo "$@" >> flags
        case "$*" in *$REFUSED*) exit 1;; esac
        case "$*" in *"-mno-sse -msse2 -mfpmath=sse") ;; *)
            echo 'program.c:9:2: error: #error "compile with -msse2 -mfpmath=sse"' >&2; exit 1
        esac
        while [ "$2" != -o ]; do shift; done; exec cc "$1" -o "$3""##;
    let desk = Desk::with(&[("p.bear", HELLO), ("x87", x87)]);
    for (refused, keeps_flag) in [("no-such-flag", true), ("fp-contract", false)] {
        let script = format!("REFUSED={refused} CFLAGS=-mno-sse bear2c --cc 'sh x87' --run");
        assert_eq!(desk.succeeds(&script), "hola\n");
        let flags = desk.read("flags");
        let last = flags.lines().last().unwrap();
        assert_eq!(last.contains("-ffp-contract=off"), keeps_flag, "{flags}");
    }
    let script = "REFUSED=no-such-flag bear2c --cc 'sh x87' --run";
    desk.fails(script, 1, "compile with -msse2 -mfpmath=sse");
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn floats_are_rounded_at_each_step_on_32_bit_x86() {
    let source = "oso() => extinto { kodiak b; leer(b); escribir(b + 1.0 - b); }";
    let desk = Desk::with(&[("p.bear", source)]);
    for program in ["cc", "clang"] {
        // Without gcc-multilib, which shuts out cross compilers, `<asm/errno.h>` is only there.
        let flags = "-m32 -mno-sse -idirafter /usr/include/x86_64-linux-gnu";
        if (crate::support::Compiler { program, flags }).works() {
            let script = format!("echo 1e16 | CFLAGS='{flags}' bear2c --run --cc {program}");
            assert_eq!(desk.succeeds(&script), "0.0", "{program}");
        }
    }
}
