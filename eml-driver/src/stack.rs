//! The passes recurse over the program's tree, whose height the parser limits. They need a stack
//! to match.

use crate::run::size_text;
use eml_vm::exhaustion;
use std::cell::Cell;
use std::thread;

/// Only the pages that are touched take memory.
const LARGEST: usize = 4 << 30;
const SMALLEST: usize = 16 << 20;

thread_local! {
    /// Of this thread's stack, if [`on_large_stack`] made it.
    static SIZE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Does the work on a thread with the largest stack that the system can spare.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if SIZE.get().is_some() {
        return work();
    }
    let mut work = Some(work);
    let mut size = eml_vm::address_share().map_or(LARGEST, |share| share.clamp(SMALLEST, LARGEST));
    while size >= SMALLEST {
        let joined = thread::scope(|scope| {
            let thread = thread::Builder::new().stack_size(size).spawn_scoped(scope, || {
                SIZE.set(Some(size));
                work.take().map(|work| work())
            });
            thread.ok().map(thread::ScopedJoinHandle::join)
        });
        match joined {
            Some(Ok(Some(result))) => return result,
            Some(Err(panic)) => std::panic::resume_unwind(panic),
            _ => size /= 4,
        }
    }
    work.expect("no thread has taken the work")()
}

/// For the start of the work of [`on_large_stack`], in a process that may end if that stack is too
/// small: an overflow then gives a message and status 1.
pub fn explain_stack_overflow() {
    let Some(size) = SIZE.get() else { return };
    let mut message = format!(
        "error: the program nests so deeply that the compiler's stack has reached its limit of {}\n",
        size_text(size)
    );
    if eml_vm::address_share().is_some() {
        message += "  = help: raise `ulimit -v` or `ulimit -d`, as the stack may have an eighth of that\n";
    }
    exhaustion::explain_stack_overflow(size, message);
}
