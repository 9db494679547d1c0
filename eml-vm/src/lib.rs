//! Bytecode, heap and interpreter of Extended ML. Internal to emlc, with no stable interface.

pub mod bytecode;
mod engine;
pub mod exhaustion;
mod heap;
pub mod image;
mod interpreter;
mod mapping;
pub mod primitives;
mod runtime;
#[cfg(test)]
mod tests;
mod value;
mod wide;

pub use engine::{Engine, Event, LoadError, ProgramId, Stop};
pub use heap::{Heap, MAX_FIELDS, SLACK, Statistics, Tracer, YoungRange, equal};
pub use interpreter::Interpreter;
#[cfg(feature = "tuning")]
pub use interpreter::tuning;
pub use mapping::{Mapping, address_share};
pub use runtime::{GlobalSite, Handle, Limits, Linked, Output, Runtime, Sink, State, States, Trace};
pub use runtime::{InstalledPrinter, read_within_line};
pub use value::{Header, Kind, Value};
pub use wide::split_wide_objects;
