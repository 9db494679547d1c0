//! A check of the heap's invariants after a collection, for finding faults in the engines.

use super::Heap;
use super::old::Chunk;
use super::tracer::{Mode, Tracer};
use crate::{Kind, Value};
use rustc_hash::FxHashSet;
use std::ops::Range;

impl Heap {
    /// Panics unless all that the roots reach is well formed, and outside the nursery.
    pub(super) fn check(&mut self, roots: &mut dyn FnMut(&mut Tracer)) {
        self.check_from(self.static_roots.clone(), Mode::List, roots, 0..usize::MAX);
    }

    /// The same for what a minor collection has changed: its roots, and the objects at these addresses.
    pub(super) fn check_recent(&mut self, roots: &mut dyn FnMut(&mut Tracer), moved: Range<usize>) {
        self.check_from(self.remembered.all().collect(), Mode::ListRecent, roots, moved);
    }

    fn check_from(
        &mut self,
        mut slots: Vec<*mut Value>,
        mode: Mode,
        roots: &mut dyn FnMut(&mut Tracer),
        entered: Range<usize>,
    ) {
        roots(&mut Tracer { mode, young: self.young, old: &mut self.old, pending: &mut slots, frames: 0 });
        // SAFETY: roots stay where they are until the collection returns, and only a major collection
        // frees the objects that remembered slots are in.
        let mut waiting: Vec<Value> = slots.into_iter().map(|slot| unsafe { *slot }).collect();
        let mut seen = FxHashSet::default();
        while let Some(value) = waiting.pop() {
            if !value.is_object() {
                continue;
            }
            assert!(self.holds(value), "heap check: {:#x} is not the address of a live object", value.0);
            assert!(self.kind(value).is_some(), "heap check: {:#x} has a bad header", value.0);
            let is_entered = entered.contains(&(value.address() as usize));
            if is_entered && !self.header(value).has(Kind::RAW) && seen.insert(value) {
                waiting.extend_from_slice(self.fields(value));
            }
        }
    }

    fn holds(&self, object: Value) -> bool {
        let address = object.address() as usize;
        address.is_multiple_of(8)
            && (self.old.chunk(address) == Some(Chunk::Used)
                || self.statics.iter().any(|mapping| (mapping.start()..mapping.end()).contains(&address))
                || self.large.contains(object))
    }
}
