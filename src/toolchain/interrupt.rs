//! Holds back Ctrl-C and its kin while temporary files exist, so that none is left behind.

use signal_hook::consts::signal;
use std::ffi::c_int;
use std::process::{Child, ExitStatus};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{fs, io, thread};

#[cfg(unix)]
const SIGNALS: &[c_int] = &[
    signal::SIGINT,
    signal::SIGTERM,
    signal::SIGHUP,
    signal::SIGQUIT,
    signal::SIGXFSZ,
];
#[cfg(not(unix))]
const SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM];

const POLL_INTERVAL: Duration = Duration::from_millis(2);

/// The number of the signal that arrived, or 0.
static PENDING: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

/// From now on, a signal that would end the process waits for [`obey_pending`].
pub fn postpone() {
    PENDING.get_or_init(|| {
        let pending = Arc::default();
        let ignored = ignored_signals();
        for &signal in SIGNALS
            .iter()
            .filter(|&&signal| ignored >> (signal - 1) & 1 == 0)
        {
            // Without the handler, all that is lost is the tidying up.
            signal_hook::flag::register_usize(signal, Arc::clone(&pending), signal as usize).ok();
        }
        pending
    });
}

/// Ends the process by the signal that was held back, if there is one.
pub fn obey_pending() {
    if let Some(signal) = pending() {
        signal_hook::low_level::emulate_default_handler(signal).ok();
    }
}

/// Waits for a child to end. After a signal, it ends the child and gives no status.
pub fn wait_for(mut child: Child) -> io::Result<Option<ExitStatus>> {
    loop {
        let status = child.try_wait()?;
        if pending().is_some() {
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
    let signal = PENDING.get()?.load(Ordering::SeqCst);
    (signal != 0).then_some(signal as c_int)
}

/// One bit for each signal that must stay ignored, as under `nohup`, where the system tells.
fn ignored_signals() -> u64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or(0)
}
