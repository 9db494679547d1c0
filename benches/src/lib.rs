//! Tools that measure and test emlc from outside. Internal to emlc.
#![forbid(unsafe_code)]

pub mod compare;
pub mod process;
pub mod random;
