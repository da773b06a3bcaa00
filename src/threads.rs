//! Threads whose stacks hold the deepest recursion that the limits allow.

use std::{hint, panic, thread};

/// The stacks to try, in MiB. Only the pages that get used cost memory, but a limit on the address
/// space counts them all.
const STACK_MIBS: [usize; 6] = [512, 256, 128, 64, 32, 16];

/// Gives nothing if the system refuses the thread.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Option<T> {
    side_by_side(|| (), work).map(|((), result)| result)
}

/// Runs `here` on this thread and `there` on a new one, or neither if the system refuses it.
pub fn side_by_side<H, T: Send>(
    here: impl FnOnce() -> H,
    there: impl Fn() -> T + Sync,
) -> Option<(H, T)> {
    // The heap needs room too.
    let affordable = |size: &usize| can_reserve(2 * size);
    let sizes = STACK_MIBS.map(|mibs| mibs << 20);
    thread::scope(|scope| {
        let worker = sizes.into_iter().filter(affordable).find_map(|size| {
            let builder = thread::Builder::new().stack_size(size);
            builder.spawn_scoped(scope, &there).ok()
        })?;
        let (ours, theirs) = (here(), worker.join());
        let theirs = theirs.unwrap_or_else(|cause| panic::resume_unwind(cause));
        Some((ours, theirs))
    })
}

fn can_reserve(bytes: usize) -> bool {
    let mut untouched = Vec::<u8>::new();
    let reserved = untouched.try_reserve_exact(bytes).is_ok();
    hint::black_box(untouched);
    reserved
}
