//! The run-time support under stress: a full disk, no memory, no stack, a waiting reader, and
//! every kind of float.

mod support;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use support::{Compiler, Executable, compilers, run, run_source, to_c};

fn build(source: &str) -> Executable {
    Compiler::STRICT
        .compile(&to_c("stress.bear", source))
        .unwrap()
}

fn in_shell(script: &str, executable: &Executable) -> support::Outcome {
    run(
        Command::new("sh")
            .args(["-c", script])
            .arg(executable.path()),
        "",
    )
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_even_in_an_endless_loop() {
    for value in ["1", "1.5", "'a'", "negro", "\"texto\""] {
        for repetition in ["", "mientras negro"] {
            let program = build(&format!(
                "oso() => extinto {{ {repetition} escribir({value}); }}"
            ));
            let outcome = in_shell("\"$0\" > /dev/full", &program);
            assert_eq!(outcome.status, Some(70), "{repetition} {value}");
            assert!(
                outcome
                    .stderr
                    .starts_with("stress.bear: runtime error: cannot write")
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_allocation_is_an_error() {
    let program = build(
        "oso() => extinto { escribir(\"antes\");
cueva [200000000] de polar v; polar i; leer(i); v[i] = 1; escribir(v[7]); }",
    );
    let outcome = in_shell("ulimit -v 200000; \"$0\"", &program);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(70), "antes"));
    assert!(
        outcome
            .stderr
            .starts_with("stress.bear:2:28: runtime error: out of memory")
    );
}

#[test]
fn runaway_recursion_is_an_error_even_where_c_would_make_a_loop() {
    let functions = [
        "f(polar n) => polar { vomita f(n + 1); }",
        "f(polar n) => polar { si n == 0 { vomita 1; } vomita n * f(n - 1); }",
        "f(polar n) => polar { si n > 2000000000 { vomita 0; } vomita f(n + 1) + 1; }",
        "g(polar n) => polar { vomita f(n); } f(polar n) => polar { vomita n < 0 ? g(n) : 0; }",
        "f(polar n) => polar { si n > 0 { vomita n; } vomita f(f(n + 2) - f(n + 3)); }",
    ];
    for function in functions {
        let entry = "oso() => extinto { escribir(\"antes\"); escribir(f(-1)); }";
        let c = to_c("deep.bear", format!("{function} {entry}"));
        for compiler in compilers() {
            let outcome = compiler.compile(&c).unwrap().run("");
            let seen = (
                outcome.status,
                &*outcome.stdout,
                outcome.stderr.lines().count(),
            );
            assert_eq!(seen, (Some(70), "antes", 1), "{compiler}: {function}");
            assert!(
                outcome.stderr.starts_with("deep.bear:1:"),
                "{}",
                outcome.stderr
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_stack_names_its_function_whatever_the_limits() {
    let program = build(
        "corta(polar n) => polar { vomita n == 0 ? 0 : corta(n - 1) + 1; }
         fib(polar n) => polar { vomita n < 2 ? n : fib(n - 1) + fib(n - 2); }
         oso() => extinto { polar n; leer(n); escribir(corta(100)); escribir(fib(n)); }",
    );
    for limit in ["-s 256", "-s 8192", "-S -s $(ulimit -H -s)", "-v 40000"] {
        let outcome = in_shell(
            &format!("ulimit {limit}; echo 2000000000 | \"$0\""),
            &program,
        );
        assert_eq!(
            (outcome.status, &*outcome.stdout),
            (Some(70), "100"),
            "{limit}"
        );
        let expected = "stress.bear:2:10: runtime error: out of stack";
        assert!(
            outcome.stderr.starts_with(expected),
            "{limit}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn a_recursion_of_few_calls_may_still_have_large_frames() {
    let list = |each: fn(u32) -> String, joint| Vec::from_iter((0..1200).map(each)).join(joint);
    let tests = list(|at| format!("v[k + {}] == 7", at % 300), " | ");
    let parameters = list(|at| format!("kodiak a{at}"), ", ");
    let turned = list(|at| format!("a{}", (at + 1) % 1200), ", ");
    let numbers = list(|at| format!("{at}.0"), ", ");
    let programs = [
        format!(
            "cueva [300] de polar v;
             f(polar n, polar k) => extinto {{ si n > 0 {{ f(n - 1, k); }} si {tests} {{ k++; }} }}
             oso() => extinto {{ polar k; leer(k); f(490, k); escribir(1); }}"
        ),
        format!(
            "f(polar n, {parameters}) => extinto {{ si n > 0 {{ f(n - 1, {turned}); }} }}
             oso() => extinto {{ f(990, {numbers}); escribir(1); }}"
        ),
    ];
    for program in programs {
        let built = Compiler {
            program: "cc",
            flags: "-O0",
        }
        .compile(&to_c("few.bear", program));
        let outcome = built.unwrap().run("0");
        assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "1"));
    }
}

/// `f0` calls `f1`, and so on. Each has a cueva of this many polares.
fn chain_of_calls(functions: usize, length: usize) -> String {
    let link = |at: usize| {
        format!(
            "f{at}(polar n) => polar {{ cueva [{length}] de polar v; v[n % {length}] = n;
               vomita f{}(n) + v[n * 7 % {length}] - v[(n + {length}) * 7 % {length}]; }}\n",
            at + 1
        )
    };
    let links: String = (0..functions).map(link).collect();
    format!("{links}f{functions}(polar n) => polar {{ vomita 1; }}\n")
}

#[test]
fn small_frames_do_not_pile_up_in_a_mutual_recursion() {
    let source = chain_of_calls(12, 128)
        + "a(polar n) => polar { vomita n == 0 ? 0 : f0(n) + b(n - 1); }
           b(polar n) => polar { vomita n == 0 ? 0 : a(n - 1) + 1; }
           oso() => extinto { polar n; leer(n); escribir(a(n)); }";
    let c = to_c("pile.bear", source);
    for compiler in compilers() {
        let outcome = compiler.compile(&c).unwrap().run("50000");
        assert_eq!(outcome.stdout, "50000", "{compiler}: {}", outcome.stderr);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_chain_of_large_frames_is_an_error_without_any_recursion() {
    let entry = "oso() => extinto { polar n; leer(n); escribir(f0(n)); }";
    let c = to_c("chain.bear", chain_of_calls(40, 16000) + entry);
    for compiler in compilers() {
        let program = compiler.compile(&c).unwrap();
        assert_eq!(program.run("5").stdout, "1", "{compiler}");
        let outcome = in_shell("ulimit -s 2048; echo 5 | \"$0\"", &program);
        assert_eq!(outcome.status, Some(70), "{compiler}");
    }
}

#[test]
fn a_question_shows_before_the_program_waits_for_its_answer() {
    let program = build("oso() => extinto { polar n; escribir('?'); leer(n); escribir(n + 1); }");
    let mut command = Command::new("timeout");
    command.arg("60").arg(program.path());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut question = [0];
    child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut question)
        .unwrap();
    assert_eq!(&question, b"?");
    child.stdin.as_mut().unwrap().write_all(b"41\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"42");
}

#[test]
#[cfg(unix)]
fn reading_waits_through_signals_and_on_input_that_does_not_block() {
    use std::os::{fd::OwnedFd, unix::net::UnixStream};

    let c = to_c(
        "wait.bear",
        "oso() => extinto { polar n; escribir('?'); leer(n); escribir(n); }",
    );
    let interruptions = "
        #include <signal.h>
        #include <sys/time.h>
        static void tick(int signal) { (void)signal; }
        __attribute__((constructor)) static void start(void) {
            sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, NULL);
            setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
        }";
    for (blocks, addition) in [(false, ""), (true, interruptions), (false, interruptions)] {
        let program = Compiler::PLAIN.compile(&(c.clone() + addition)).unwrap();
        let (mut near, far) = UnixStream::pair().unwrap();
        far.set_nonblocking(!blocks).unwrap();
        let mut command = Command::new(program.path());
        command.stdin(OwnedFd::from(far)).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        for part in ["4", "2\n"] {
            std::thread::sleep(std::time::Duration::from_millis(50));
            near.write_all(part.as_bytes()).unwrap();
        }
        assert_eq!(child.wait_with_output().unwrap().stdout, b"42");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn input_that_cannot_be_used_is_named() {
    let programs = [
        ("n.bear", "oso() => extinto { polar n;\nleer(n); }"),
        ("n.bto", "begin int n;\ninput n; end"),
    ];
    let causes = [
        ("\"$0\" < /", "Is a directory"),
        ("\"$0\" <&-", "Bad file descriptor"),
        (r#"printf '\377\3765\0' | "$0""#, "UTF-16"),
        (r#"printf '\376\377\0005' | "$0""#, "UTF-16"),
    ];
    for (name, source) in programs {
        let program = Compiler::STRICT.compile(&to_c(name, source)).unwrap();
        for (script, cause) in causes {
            let outcome = in_shell(script, &program);
            let is_named =
                outcome.stderr.starts_with(&format!("{name}:2:")) && outcome.stderr.contains(cause);
            assert!(is_named && outcome.status == Some(70), "{outcome:?}");
        }
    }
}

#[test]
fn a_kodiak_is_written_with_the_fewest_digits() {
    let mut random = fastrand::Rng::with_seed(1);
    let powers_of_two = (0..255).map(|exponent| exponent << 23);
    let tiny = (0..23).map(|bit| 1 << bit);
    let bits = powers_of_two
        .chain(tiny)
        .chain((0..20_000).map(|_| random.u32(..)));
    let values: Vec<f32> = bits.map(f32::from_bits).filter(|x| x.is_finite()).collect();
    let input: String = values.iter().map(|x| format!(" {x:e}")).collect();
    let outcome = run_source(
        "floats.bear",
        "oso() => extinto { polar n; leer(n);
           para i en (1; n) { kodiak x; leer(x); escribir(x); escribir(' '); } }",
        format!("{}{input}", values.len()),
    );
    let words: Vec<&str> = outcome.stdout.split_whitespace().collect();
    assert_eq!(words.len(), values.len());
    let digits = |text: &str| {
        let mantissa = text.split('e').next().unwrap().replace(['-', '.'], "");
        mantissa.trim_matches('0').len()
    };
    for (word, value) in words.into_iter().zip(values) {
        let shortest = format!("{value:e}");
        let exponent: i32 = shortest.split('e').nth(1).unwrap().parse().unwrap();
        assert_eq!(word.parse::<f32>().unwrap().to_bits(), value.to_bits());
        assert_eq!(digits(word), digits(&shortest), "{word} for {shortest}");
        assert_eq!(word.contains('e'), !(-4..=15).contains(&exponent), "{word}");
        assert!(word.contains('.'), "{word}");
    }
}

#[test]
fn a_check_ahead_of_a_loop_reports_what_the_loop_would() {
    let loops = [
        "para i en (a; b) { v[i + c] = i; }",
        "para i en (a; b) { suma = suma + v[i - c]; }",
        "mientras a > b { v[c + a] = 1; a = a - 1; }",
        "si b > -99 mientras a >= b { v[a + 2] = 1; a--; }",
        "si b > -99 para i en (a; b - 1) { v[i - 1] = w[paso]; }",
        "para i en (a; b) { suma = v[i] + v[i + 1] + w[i + 2]; }",
        "para i en (a; b) { suma = v[i + c] + w[i]; }",
        "si b > -99 mientras a > b { suma = v[a - c] + w[a - 1]; a--; }",
        "para i en (a; b) { suma = w[i + 3];\nv[paso] = 1;\nv[i] = suma; }",
        "mientras a >= k[0] { suma = v[a - k[0]];\nw[a] = suma; a--; }",
    ];
    let edges = [i32::MIN, -1, 0, 4, 109, 110, i32::MAX];
    let mut random = fastrand::Rng::with_seed(1);
    for repetition in loops {
        let source = format!(
            "oso() => extinto {{ cueva [110] de polar v; cueva [112] de polar w; cueva [1] de polar k; polar a, b, c, paso, suma;
             leer(a); leer(b); leer(c); leer(paso); leer(k[0]); {repetition} escribir(suma + v[4] + w[0]); }}");
        assert!(
            to_c("stress.bear", &source).contains("_indexes"),
            "{repetition}"
        );
        let mut options = bear2c::Options::default();
        options.checks = bear2c::Checks::All;
        let in_each_round = support::to_c_with("stress.bear", &source, &options);
        let (ahead, inside) = (
            build(&source),
            Compiler::STRICT.compile(&in_each_round).unwrap(),
        );
        for _ in 0..100 {
            let [a, b, c] = [(); 3].map(|()| edges[random.usize(..edges.len())]);
            let input = format!("{a} {b} {c} {} {b}", [1, 3, 112][random.usize(..3)]);
            let [ahead, inside] = [&ahead, &inside].map(|program| program.run(&input));
            assert_eq!(
                (ahead.status, &ahead.stdout),
                (inside.status, &inside.stdout),
                "{repetition} with {input}"
            );
            // Of two indexes that fail in one instruction, either may be named.
            if repetition.matches('[').count() == 1 || repetition.contains('\n') {
                assert_eq!(ahead.stderr, inside.stderr, "{repetition} with {input}");
            }
        }
    }
}
