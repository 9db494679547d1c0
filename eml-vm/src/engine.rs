//! What a host, such as the command line, the REPL or the property tester, asks of an engine.

use crate::{Runtime, Value};
use eml_ir::flat::Program;
use std::fmt;

/// Runs code on the [`Runtime`] that it owns.
///
/// Calls nest: one that ends with [`Event::Requested`] stays suspended while the host makes others.
/// Any method that gives an [`Event`] may collect, after which only the values in that event and
/// those behind handles are good.
pub trait Engine {
    fn runtime(&mut self) -> &mut Runtime;

    /// Adds a program to those that the machine holds.
    fn load(&mut self, program: Program) -> Result<ProgramId, LoadError>;

    /// Calls the program's entry.
    fn start(&mut self, program: ProgramId) -> Event;

    /// Calls a closure or a functor.
    fn call(&mut self, closure: Value, argument: Value) -> Event;

    /// Continues the innermost suspended call: its request gives the value, or raises the error.
    fn resume(&mut self, answer: Result<Value, Value>) -> Event;

    /// Drops the innermost suspended call.
    fn abandon(&mut self);
}

/// Numbers the programs of one engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProgramId(pub u32);

/// How a call came back to the host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Returned(Value),
    /// An exception or an Incomplete. [`Runtime::trace`] says where it came from.
    Raised(Value),
    /// The call is suspended, until [`Engine::resume`] or [`Engine::abandon`].
    Requested(Value),
    /// The call is abandoned. The machine, and any call that it is nested in, can go on.
    Stopped(Stop),
}

/// The ends of a call that no ML handler sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Exit(i32),
    HeapExhausted,
    StackExhausted,
    /// The JIT has no room for more machine code.
    CodeExhausted,
    /// The program has called a function that is beyond the JIT's limits.
    FunctionTooLarge,
    OutOfFuel,
    Interrupted,
    /// The reader of standard output has gone.
    ClosedPipe,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LoadError {
    UnknownPrimitive {
        name: String,
        arity: u32,
    },
    /// The code breaks this rule of the IR or of the bytecode.
    Invalid(String),
    /// The system refused the address space.
    NoMemory,
    /// The system refused to let the JIT's memory be run.
    NotExecutable,
}

impl fmt::Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LoadError::UnknownPrimitive { name, arity } => {
                write!(out, "no primitive `{name}` takes {arity} arguments")
            }
            LoadError::Invalid(reason) => write!(out, "the code is invalid: {reason}"),
            LoadError::NoMemory => write!(out, "the system refused memory for the machine"),
            LoadError::NotExecutable => write!(out, "the system forbids the JIT to run code that it writes"),
        }
    }
}

impl std::error::Error for LoadError {}
