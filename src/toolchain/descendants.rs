//! Ends a process and all that it has started. A process group would do that too, but would cut the
//! compiler off from the terminal, from Ctrl-Z, and from a signal to bear2c's own group.

use rustix::process::{Pid, Signal, kill_process};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{fs, thread};

/// How long a wrapper such as ccache gets to tidy up.
const GRACE: Duration = Duration::from_millis(500);

pub fn end(child: &mut Child) {
    let (mut family, mut waiting) = (Vec::new(), vec![Pid::from_child(child)]);
    while let Some(process) = waiting.pop() {
        // Once stopped, it starts no child that the search would miss.
        if kill_process(process, Signal::STOP).is_ok() {
            waiting.extend(children(process));
            family.push(process);
        }
    }
    let send = |signal| family.iter().for_each(|&one| _ = kill_process(one, signal));
    send(Signal::TERM);
    send(Signal::CONT);
    let started = Instant::now();
    while matches!(child.try_wait(), Ok(None)) && started.elapsed() < GRACE {
        thread::sleep(GRACE / 250);
    }
    send(Signal::KILL);
}

/// Linux may have no pgrep, and other systems have no /proc.
fn children(parent: Pid) -> Vec<Pid> {
    let parent = parent.as_raw_nonzero().to_string();
    let listed = if cfg!(target_os = "linux") {
        let processes = fs::read_dir("/proc").into_iter().flatten().flatten();
        let own_children = processes.filter_map(|process| {
            let about = fs::read(process.path().join("status")).ok()?;
            let is_child =
                String::from_utf8_lossy(&about).contains(&format!("\nPPid:\t{parent}\n"));
            is_child.then(|| process.file_name().to_string_lossy().into_owned() + "\n")
        });
        own_children.collect()
    } else {
        let answer = Command::new("pgrep").args(["-P", &parent]).output();
        String::from_utf8(answer.map_or(Vec::new(), |answer| answer.stdout)).unwrap_or_default()
    };
    listed
        .lines()
        .filter_map(|number| Pid::from_raw(number.parse().ok()?))
        .collect()
}
