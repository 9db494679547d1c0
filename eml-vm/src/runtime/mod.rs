//! All that the engines share: the heap, linked programs, roots, fuel and the outside world.

mod flusher;
mod fuel;
mod interactive;
mod link;
mod output;
mod roots;
mod state;
mod trace;

pub use interactive::{InstalledPrinter, read_within_line};
pub use link::Linked;
pub use output::{Output, Sink};
pub use roots::Handle;
pub use state::{State, States};
pub use trace::{GlobalSite, Trace};

use crate::mapping::usable_memory;
use crate::{Heap, LoadError, Stop, Tracer, Value};
use eml_ir::BuiltinException;
use eml_ir::flat::Site;
use fuel::Fuel;
use roots::RootTable;
use std::mem::offset_of;
use trace::Unwinding;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most live data, in bytes.
    pub max_heap: usize,
    /// In bytes.
    pub max_stack: usize,
    /// Collect at every heap check.
    pub gc_stress: bool,
    /// Check the heap after each collection, and panic if it is damaged.
    pub check_heap: bool,
}

impl Default for Limits {
    fn default() -> Limits {
        // A major collection needs room for the heap and for its copy.
        Limits { max_heap: usable_memory() / 5 * 2, max_stack: 2 << 30, gc_stress: false, check_heap: false }
    }
}

/// Compiled code reaches the fields whose offsets are constants here. The heap comes first, so a
/// pointer to the runtime is also one to the heap.
#[repr(C)]
pub struct Runtime {
    pub heap: Heap,
    unwinding: Unwinding,
    fuel: Fuel,
    /// The program's standard output.
    pub output: Output,
    /// What primitives keep between calls.
    pub states: States,
    /// For `CommandLine.name`.
    pub program_name: Vec<u8>,
    /// For `CommandLine.arguments`.
    pub arguments: Vec<Vec<u8>>,
    limits: Limits,
    handles: RootTable,
    /// The values that the inputs of a REPL share.
    pub(crate) persistent: RootTable,
    /// The closure that the library wants called when the program ends, or `()`.
    pub(crate) exit_hook: Value,
    exceptions: [Value; 5],
    sites: Vec<Site>,
}

impl Runtime {
    /// Of the address where the next object's header goes.
    pub const POINTER_OFFSET: i32 = offset_of!(Runtime, heap.pointer) as i32;
    /// Of the word where `Op::Origin` stores its [`GlobalSite`], extended with zeros to 64 bits.
    pub const ORIGIN_OFFSET: i32 = offset_of!(Runtime, unwinding.origin) as i32;
    /// Of the signed word that `Op::Poll` lowers by 1. Below zero, it calls [`Runtime::refuel`].
    pub const FUEL_OFFSET: i32 = offset_of!(Runtime, fuel.slice) as i32;

    pub fn new(mut limits: Limits) -> Result<Box<Runtime>, LoadError> {
        // Our own limits must come first, since a refusal in mid-collection leaves no way back.
        if let Some(share) = crate::address_share() {
            (limits.max_heap, limits.max_stack) = (limits.max_heap.min(share), limits.max_stack.min(share));
        }
        let mut runtime = Box::new(Runtime {
            heap: Heap::new(&limits).ok_or(LoadError::NoMemory)?,
            unwinding: Unwinding::default(),
            fuel: Fuel::default(),
            output: Output::default(),
            states: States::default(),
            program_name: Vec::new(),
            arguments: Vec::new(),
            limits,
            handles: RootTable::default(),
            persistent: RootTable::default(),
            exit_hook: Value::UNIT,
            exceptions: [Value::UNIT; 5],
            sites: vec![Site::default()],
        });
        runtime.make_builtin_exceptions()?;
        Ok(runtime)
    }

    /// As they were when the runtime was made.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// A static object.
    #[inline]
    pub fn builtin_exception(&self, exception: BuiltinException) -> Value {
        self.exceptions[exception as usize]
    }

    /// For an engine whose heap check has failed. Afterwards it may use [`crate::SLACK`] bytes,
    /// and must not check again first. `roots` shows the tracer every value that the engine
    /// holds, and may be called twice.
    pub fn collect(&mut self, mut roots: impl FnMut(&mut Tracer)) -> Result<(), Stop> {
        if self.heap.is_crowded() {
            self.save_output();
        }
        self.heap.collect(&mut |tracer| {
            roots(tracer);
            tracer.visit(&mut self.exit_hook);
            self.handles.trace(tracer);
            self.persistent.trace(tracer);
        })?;
        self.check_interrupt()
    }

    /// Fails unless a result of this many bytes is within the heap's limit. For a primitive to ask
    /// before it computes something huge outside the heap.
    pub(crate) fn prepare_for(&mut self, bytes: usize) -> Result<(), Stop> {
        if bytes > crate::SLACK {
            self.save_output();
        }
        self.heap.ensure_room(bytes)
    }

    /// Writes what is buffered, in case the system ends the process for want of memory. Any
    /// failure is left for the program's next write to meet.
    #[cold]
    fn save_output(&mut self) {
        self.output.save();
        self.states.save();
    }

    /// What the host should call on `()` once the program has returned or raised.
    pub fn take_exit_hook(&mut self) -> Option<Value> {
        Some(std::mem::take(&mut self.exit_hook)).filter(|hook| hook.is_object())
    }

    /// Writes out all that the program has buffered. A host calls this before it reports
    /// anything, and before it exits.
    pub fn flush(&mut self) -> std::io::Result<()> {
        let files = self.states.flush();
        self.output.flush().and(files)
    }
}

impl Drop for Runtime {
    fn drop(&mut self) {
        // A host that wants to hear of a failure has flushed already.
        let _ = self.flush();
    }
}
