//! Threads whose stacks hold the deepest recursion that the limits allow, and the ways in which two
//! share the work on a long source.

use std::collections::BTreeMap;
use std::sync::{Mutex, mpsc};
use std::{cell::Cell, hint, iter, panic, thread};

use crate::source::Source;

/// The stacks to try, in MiB. Only the pages that get used cost memory, but a limit on the address
/// space counts them all.
const STACK_MIBS: [usize; 6] = [512, 256, 128, 64, 32, 16];
/// A source of fewer bytes than this is not worth a second thread.
const LONG_SOURCE: usize = 64 << 10;

/// Gives nothing if the system refuses the thread.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Option<T> {
    thread::scope(|scope| {
        let mut workers = STACK_MIBS
            .into_iter()
            .filter_map(|mibs| spawn(scope, mibs, &work));
        workers.next().map(join)
    })
}

pub fn is_long(source: &Source) -> bool {
    source.text().len() >= LONG_SOURCE
}

/// Runs two jobs on a source: at once if it is long and the system has room, or else in turn.
pub fn side_by_side<H, T: Send>(
    source: &Source,
    here: impl FnOnce() -> H,
    there: impl Fn() -> T + Sync,
) -> (H, T) {
    thread::scope(|scope| {
        let worker = is_long(source).then(|| spawn(scope, STACK_MIBS[0], &there));
        (here(), worker.flatten().map_or_else(&there, join))
    })
}

/// The result of a job for each number below `count`, with half of them done on each side.
pub fn in_halves<T: Send>(
    source: &Source,
    count: usize,
    job: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let (mut first, second) = side_by_side(
        source,
        || Vec::from_iter((0..count / 2).map(&job)),
        || Vec::from_iter((count / 2..count).map(&job)),
    );
    first.extend(second);
    first
}

/// Has a second thread do the jobs that `plan` asks for. Then `finish` takes their results in order,
/// and does a job itself whenever it would have to wait.
pub fn work_ahead<J: Send, T: Send, P, R>(
    source: &Source,
    work: impl Fn(J) -> T + Sync,
    plan: impl FnOnce(&dyn Fn(J)) -> P,
    finish: impl FnOnce(P, &mut dyn Iterator<Item = T>) -> R,
) -> R {
    let ((ask, jobs), (answer, answers)) = (mpsc::channel(), mpsc::channel());
    // The second thread takes `answer`, so that nobody waits for it once it has ended.
    let (jobs, answer) = (Mutex::new(jobs), Mutex::new(Some(answer)));
    let next_job = || jobs.lock().ok()?.recv().ok();
    let do_next = || next_job().map(|(number, job)| (number, work(job)));
    let here = || {
        let count = Cell::new(0_usize);
        let planned = plan(&|job| _ = ask.send((count.replace(count.get() + 1), job)));
        drop(ask);
        let mut done = BTreeMap::new();
        let mut results = (0..count.get()).map_while(|wanted| {
            while !done.contains_key(&wanted) {
                let ready = answers.try_recv().ok().or_else(do_next);
                done.extend([ready.or_else(|| answers.recv().ok())?]);
            }
            done.remove(&wanted)
        });
        let finished = finish(planned, &mut results);
        // What is left is not wanted.
        while next_job().is_some() {}
        finished
    };
    let there = || {
        if let Some(answer) = answer.lock().ok().and_then(|mut only| only.take()) {
            iter::from_fn(do_next).for_each(|result| _ = answer.send(result));
        }
    };
    side_by_side(source, here, there).0
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope thread::Scope<'scope, '_>,
    mibs: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<thread::ScopedJoinHandle<'scope, T>> {
    let (bytes, mut untouched) = (mibs << 20, Vec::<u8>::new());
    // The heap needs room too.
    untouched.try_reserve_exact(2 * bytes).ok()?;
    drop(hint::black_box(untouched));
    let builder = thread::Builder::new().stack_size(bytes);
    builder.spawn_scoped(scope, work).ok()
}

fn join<T>(worker: thread::ScopedJoinHandle<T>) -> T {
    worker
        .join()
        .unwrap_or_else(|cause| panic::resume_unwind(cause))
}
