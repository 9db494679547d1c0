//! Turns the system's refusals into messages, where they would end the process with a signal.
//! The allocator and the handlers here are for a whole process, so only the command line sets them.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::Range;
use std::sync::OnceLock;

/// The system's allocator, except that a refusal ends the process with a message.
pub struct Allocator;

// SAFETY: each method is the system's own, under the same contract, and none unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

/// For when the system refuses memory at a point with no way back.
#[cold]
pub(crate) fn out_of_memory() -> ! {
    fail(
        "error: the system has no more memory for this process\n  = help: raise `ulimit -v`, or lower `--max-heap`\n",
    )
}

/// It allocates nothing and takes no lock, so an allocator or a signal handler may call it.
fn fail(message: &str) -> ! {
    // SAFETY: the pointer and the length are those of a string. Both calls are async-signal-safe.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(1)
    }
}

/// Makes a write beyond `ulimit -f` fail as one to a full disk does.
pub fn survive_file_size_limit() {
    // Unlike ignoring the signal, a handler does not pass to the programs that this one starts.
    extern "C" fn carry_on(_: libc::c_int) {}
    // SAFETY: the handler does nothing.
    unsafe { set_handler(libc::SIGXFSZ, carry_on as *const () as usize, libc::SA_RESTART) };
}

struct Overflow {
    /// The addresses around the end of the stack.
    guard: Range<usize>,
    message: String,
    previous: libc::sigaction,
}

static OVERFLOW: OnceLock<Overflow> = OnceLock::new();

/// Has an overflow of the calling thread's stack, which must have this size and be all but empty,
/// end the process with the message.
pub fn explain_stack_overflow(size: usize, message: String) {
    /// More than the thread's own data and first frames take from the top of its stack.
    const TOLERANCE: usize = 256 << 10;
    let end = (&raw const size as usize).saturating_sub(size);
    OVERFLOW.get_or_init(|| {
        let flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        // SAFETY: the handler has the type that `SA_SIGINFO` asks for. Rust gives each of its
        // threads the alternate stack.
        let previous = unsafe { set_handler(libc::SIGSEGV, on_fault as *const () as usize, flags) };
        Overflow { guard: end.saturating_sub(TOLERANCE)..end + TOLERANCE, message, previous }
    });
}

unsafe extern "C" fn on_fault(signal: libc::c_int, information: *mut libc::siginfo_t, _: *mut libc::c_void) {
    // SAFETY: the kernel describes the signal, and all these calls are async-signal-safe.
    unsafe {
        let was_sent = (*information).si_code <= 0;
        match OVERFLOW.get().filter(|_| !was_sent) {
            Some(overflow) if overflow.guard.contains(&((*information).si_addr() as usize)) => {
                fail(&overflow.message)
            }
            // The instruction faults again on return, and the earlier handler has its turn.
            Some(overflow) => _ = libc::sigaction(signal, &overflow.previous, std::ptr::null_mut()),
            None => {
                set_handler(signal, libc::SIG_DFL, 0);
                libc::raise(signal);
            }
        }
    }
}

/// Gives the action that it replaces.
///
/// # Safety
/// The handler must have the type that the flags ask for, and be async-signal-safe.
pub unsafe fn set_handler(signal: libc::c_int, handler: usize, flags: libc::c_int) -> libc::sigaction {
    // SAFETY: zero is a valid `sigaction`, and the caller answers for the handler.
    unsafe {
        let (mut action, mut previous): (libc::sigaction, libc::sigaction) = std::mem::zeroed();
        libc::sigemptyset(&mut action.sa_mask);
        (action.sa_sigaction, action.sa_flags) = (handler, flags);
        libc::sigaction(signal, &action, &mut previous);
        previous
    }
}
