//! The write barrier: which slots outside the nursery may point into it.

use super::Heap;
use crate::Value;

/// How many slots are remembered before a collection is asked for.
const CAPACITY: usize = 1 << 18;

pub(super) struct RememberedSet {
    slots: Vec<*mut Value>,
    /// Runs of slots that a primitive wrote at once.
    runs: Vec<(*mut Value, usize)>,
    /// The length at which `slots` is next tidied.
    capacity: usize,
    /// The slots in `runs`, with repeats.
    in_runs: usize,
}

impl Default for RememberedSet {
    fn default() -> RememberedSet {
        RememberedSet { slots: Vec::new(), runs: Vec::new(), capacity: CAPACITY, in_runs: 0 }
    }
}

impl RememberedSet {
    #[inline]
    pub(super) fn all(&self) -> impl Iterator<Item = *mut Value> {
        let run =
            |&(first, count): &(*mut Value, usize)| (0..count).map(move |index| first.wrapping_add(index));
        self.slots.iter().copied().chain(self.runs.iter().flat_map(run))
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
        self.runs.clear();
        (self.capacity, self.in_runs) = (CAPACITY, 0);
    }
}

impl Heap {
    /// Sets a field, with the barrier.
    ///
    /// # Safety
    /// The slot must be a field of the object.
    #[inline(always)]
    pub(crate) unsafe fn store(&mut self, object: Value, slot: *mut Value, value: Value) {
        // SAFETY: the caller gives a field, which holds a value.
        unsafe {
            if self.young.needs_remembering(object, slot.replace(value), value) {
                self.remember(slot);
            }
        }
    }

    /// The slow path of the barrier. It may ask for a collection, and so move the heap's pointer.
    ///
    /// # Safety
    /// The slot must be a field of a live object that is not young.
    #[inline(never)]
    pub unsafe extern "C" fn remember(&mut self, slot: *mut Value) {
        let slots = &mut self.remembered.slots;
        if slots.last() != Some(&slot) {
            slots.push(slot);
            if slots.len() >= self.remembered.capacity {
                self.relieve_remembered_set();
            }
        }
    }

    /// Asks for a collection. A loop that only stores reaches no heap check, so if that has been
    /// tried, repeats are dropped.
    #[cold]
    fn relieve_remembered_set(&mut self) {
        if self.remembered.capacity > CAPACITY {
            self.remembered.slots.sort_unstable();
            self.remembered.slots.dedup();
        }
        self.remembered.capacity = CAPACITY + 2 * self.remembered.slots.len();
        self.request_collection();
    }

    /// The barrier for fields that were written at once.
    #[inline]
    pub(super) fn note_filled(&mut self, object: Value, first: usize, count: usize) {
        if !self.young.contains(object) {
            self.remembered.runs.push((object.slot(first), count));
            self.remembered.in_runs += count + 2;
            if self.remembered.in_runs > 4 * CAPACITY {
                self.request_collection();
            }
        }
    }
}
