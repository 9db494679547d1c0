//! The heap that both engines share: a nursery, an old space of chunks, large objects and statics.
//!
//! Only an engine's heap check collects, so nothing else needs roots. A minor collection moves all
//! that survives to the old space; after any collection, no object is young.
//!
//! The safe methods here trust that each [`Value`] they get is live, as compiled code trusts its
//! types. They do check the kind of object and the bounds.

mod barrier;
mod check;
mod collect;
mod equality;
mod large;
mod objects;
mod old;
mod policy;
mod tracer;

pub use equality::equal;
pub(crate) use equality::equal_inline;
pub use policy::Statistics;
pub use tracer::Tracer;

use crate::exhaustion::out_of_memory;
use crate::mapping::{HUGE_PAGE, Mapping};
use crate::{Header, Kind, Limits, Stop, Value};
use barrier::RememberedSet;
use large::LargeSpace;
use old::OldSpace;
use policy::Policy;

/// How many bytes code may take from the nursery after one heap check, passed or collected.
pub const SLACK: usize = 1 << 20;
/// The most fields of an object that compiled code makes.
pub const MAX_FIELDS: usize = 1 << 16;
/// The nursery at its largest.
const MAX_NURSERY: usize = 32 << 20;
/// The slack, and as much again in case a collection is asked for while it is being used.
const BEYOND_LIMIT: usize = 2 * SLACK;
/// From this many bytes up, an object that the runtime makes is never copied.
const LARGE_OBJECT: usize = 128 << 10;

#[repr(C)]
pub struct Heap {
    /// Where the next header goes. The heap check fails when this is above `limit`.
    pub(crate) pointer: usize,
    pub(crate) limit: usize,
    young: YoungRange,
    /// Where allocation began after the last collection.
    start: usize,
    nursery: Mapping,
    remembered: RememberedSet,
    old: OldSpace,
    large: LargeSpace,
    statics: Vec<Mapping>,
    /// The fields of static objects that may change.
    static_roots: Vec<*mut Value>,
    /// The tracer's work list, kept for its capacity.
    pending: Vec<*mut Value>,
    policy: Policy,
    statistics: Statistics,
}

/// The addresses of the nursery, which never change.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct YoungRange {
    pub base: u64,
    pub size: u64,
}

impl YoungRange {
    /// An integer may pass too. It is harmless to remember the slot of one.
    #[inline]
    pub fn contains(self, value: Value) -> bool {
        value.0.wrapping_sub(self.base) < self.size
    }

    /// The write barrier's test. A slot that held a young object is remembered already.
    #[inline(always)]
    pub(crate) fn needs_remembering(self, object: Value, previous: Value, value: Value) -> bool {
        self.contains(value) && !self.contains(object) && !(previous.is_object() && self.contains(previous))
    }
}

impl Heap {
    pub(crate) fn new(limits: &Limits) -> Option<Heap> {
        let nursery = Mapping::low(MAX_NURSERY + BEYOND_LIMIT + HUGE_PAGE)?;
        let base = nursery.start().next_multiple_of(HUGE_PAGE);
        let limit = base + MAX_NURSERY;
        let mut heap = Heap {
            pointer: limit,
            limit,
            young: YoungRange { base: base as u64, size: (MAX_NURSERY + BEYOND_LIMIT) as u64 },
            start: limit,
            nursery,
            remembered: RememberedSet::default(),
            old: OldSpace::new(limits.max_heap)?,
            large: LargeSpace::default(),
            statics: Vec::new(),
            static_roots: Vec::new(),
            pending: Vec::new(),
            policy: Policy::new(limits),
            statistics: Statistics::default(),
        };
        heap.empty_nursery();
        Some(heap)
    }

    /// The address that the heap check compares with, which never changes.
    pub fn limit(&self) -> u64 {
        self.limit as u64
    }

    pub fn young_range(&self) -> YoungRange {
        self.young
    }

    /// The heap check.
    #[inline]
    pub fn needs_collection(&self) -> bool {
        self.pointer > self.limit
    }

    /// Makes the next heap check fail.
    pub fn request_collection(&mut self) {
        if !self.needs_collection() {
            self.policy.skipped = self.limit + 8 - self.pointer;
            self.pointer = self.limit + 8;
        }
    }

    /// Makes the next heap check collect the whole heap.
    #[cfg(test)]
    pub(crate) fn request_major_collection(&mut self) {
        self.policy.major_requested = true;
        self.request_collection();
    }

    /// Changes how much live data is allowed.
    pub fn set_max_heap(&mut self, bytes: usize) {
        self.policy.set_max_heap(bytes);
    }

    /// An object whose contents are not yet written. If it holds values, [`Heap::note_filled`]
    /// must follow.
    #[inline]
    fn allocate(&mut self, header: Header) -> Value {
        let size = 8 + 8 * header.words();
        let address = if size < LARGE_OBJECT && self.pointer + size <= self.limit + SLACK {
            self.pointer += size;
            (self.pointer - size) as *mut u64
        } else {
            self.allocate_old(size).unwrap_or_else(|| out_of_memory())
        };
        // SAFETY: `size` bytes were just set aside there.
        unsafe { initialise(address, header) }
    }

    /// As [`Heap::allocate`], for an object whose size the program chose.
    #[inline]
    fn try_allocate(&mut self, header: Header) -> Result<Value, Stop> {
        let size = 8 + 8 * header.words();
        if size < LARGE_OBJECT {
            return Ok(self.allocate(header));
        }
        let address = if size <= self.policy.max_heap { self.allocate_old(size) } else { None };
        // SAFETY: `size` bytes were just set aside there.
        address.map(|address| unsafe { initialise(address, header) }).ok_or(Stop::HeapExhausted)
    }

    #[cold]
    fn allocate_old(&mut self, size: usize) -> Option<*mut u64> {
        let address =
            if size < LARGE_OBJECT { self.old.allocate(size) } else { self.large.allocate(size)? };
        self.statistics.allocated += size as u64;
        if self.policy.wants_major(self.old_bytes()) {
            self.request_collection();
        }
        Some(address)
    }

    fn old_bytes(&self) -> usize {
        self.old.bytes() + self.large.bytes()
    }

    /// Whether the heap is so large that the system might refuse what a collection needs.
    pub(crate) fn is_crowded(&self) -> bool {
        self.old_bytes() + self.policy.nursery > self.policy.max_heap.min(self.old.capacity() / 3) / 4
    }

    /// Zeroed room that lasts as long as the heap. The word before each object there must stay
    /// zero, which tells it from a large object.
    pub(crate) fn allocate_static(&mut self, words: usize) -> Option<*mut u64> {
        let mapping = Mapping::low(8 * words.max(1))?;
        let start = mapping.start() as *mut u64;
        self.statics.push(mapping);
        Some(start)
    }

    pub(crate) fn add_static_root(&mut self, slot: *mut Value) {
        self.static_roots.push(slot);
    }
}

/// Writes a header, and the padding after the last byte of a string.
///
/// # Safety
/// There must be room for the whole object.
#[inline]
unsafe fn initialise(address: *mut u64, header: Header) -> Value {
    // SAFETY: the first and last words of the object are within its room.
    unsafe {
        if header.has(Kind::BYTES) {
            *address.add(header.words()) = 0;
        }
        *address = header.0;
    }
    Value::from_address(address)
}
