//! Holds back Ctrl-C and its kin while temporary files exist, so that no file and no process is
//! left behind.

use signal_hook::consts::signal;
use signal_hook::flag;
use std::ffi::c_int;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{io, thread};

const POLL_INTERVAL: Duration = Duration::from_millis(2);
const TIME_FOR_LAST_WORDS: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Signals {
    /// The number of the signal that arrived, or 0.
    pending: Arc<AtomicUsize>,
    act_at_once: Arc<AtomicBool>,
}

static SIGNALS: OnceLock<Signals> = OnceLock::new();

/// From now on, a signal that would end the process waits for [`resume`].
pub fn postpone() {
    let signals = SIGNALS.get_or_init(|| {
        let signals = Signals::default();
        for signal in fatal_signals() {
            // Without the handlers, all that is lost is the tidying up.
            flag::register_usize(signal, Arc::clone(&signals.pending), signal as usize).ok();
            flag::register_conditional_default(signal, Arc::clone(&signals.act_at_once)).ok();
        }
        signals
    });
    signals.act_at_once.store(false, Ordering::SeqCst);
}

/// Lets signals end the process again, starting with the one that was held back, if there is one.
pub fn resume() {
    if let Some(signals) = SIGNALS.get() {
        signals.act_at_once.store(true, Ordering::SeqCst);
    }
    if let Some(signal) = pending() {
        signal_hook::low_level::emulate_default_handler(signal).ok();
    }
}

/// Runs a command to its end. After a signal, it ends the command with all that it has started, as
/// gcc starts cc1, and gives no status.
pub fn run(command: &mut Command) -> io::Result<Option<ExitStatus>> {
    supervise(command, Duration::ZERO, &mut || ())
}

/// The same, of the user's program, and calls `meanwhile` as it runs. Ctrl-C reaches the program too,
/// which gets time to say where it was.
pub fn run_program(
    command: &mut Command,
    meanwhile: &mut dyn FnMut(),
) -> io::Result<Option<ExitStatus>> {
    supervise(command, TIME_FOR_LAST_WORDS, meanwhile)
}

fn supervise(
    command: &mut Command,
    mut grace: Duration,
    meanwhile: &mut dyn FnMut(),
) -> io::Result<Option<ExitStatus>> {
    let mut child = command.spawn()?;
    loop {
        let status = child.try_wait()?;
        meanwhile();
        if pending() == Some(signal::SIGINT) && status.is_none() && !grace.is_zero() {
            grace = grace.saturating_sub(POLL_INTERVAL);
        } else if pending().is_some() {
            // On Windows, Ctrl-C reaches every process of the console by itself.
            #[cfg(unix)]
            if status.is_none() {
                super::descendants::end(&mut child);
            }
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        if status.is_some() {
            return Ok(status);
        }
        thread::sleep(POLL_INTERVAL);
    }
}

fn pending() -> Option<c_int> {
    let signal = SIGNALS.get()?.pending.load(Ordering::SeqCst);
    (signal != 0).then_some(signal as c_int)
}

/// Leaves out those that must stay ignored, as under `nohup`. Safe Rust cannot ask which they are,
/// but a shell inherits them, and POSIX forbids it to trap them.
#[cfg(unix)]
fn fatal_signals() -> Vec<c_int> {
    use signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    const PRINT_TRAPPED: &str = r#"for n do trap "echo $n" $n; kill -$n $$; done; exit 0"#;

    let all = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ];
    let answer = Command::new("/bin/sh")
        .args(["-c", PRINT_TRAPPED, "sh"])
        .args(all.map(|signal| signal.to_string()))
        .env_clear()
        .output();
    match answer {
        Ok(answer) if answer.status.success() => {
            let trapped = String::from_utf8_lossy(&answer.stdout);
            trapped.lines().flat_map(str::parse).collect()
        }
        _ => all.to_vec(),
    }
}

#[cfg(not(unix))]
fn fatal_signals() -> Vec<c_int> {
    vec![signal::SIGINT, signal::SIGTERM]
}
