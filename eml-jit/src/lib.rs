//! Machine code for Extended ML through Cranelift. Internal to emlc, with no stable interface.
//!
//! Each function of a flat program is compiled when it is first called, or before that by a
//! second thread. The code runs on a stack of its own, and shares the interpreter's runtime.
//!
//! On any system but x86-64 Linux the crate is empty, and has no dependencies.
#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

mod native;

pub use native::{Jit, dump, is_permitted};
