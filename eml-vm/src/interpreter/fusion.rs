//! Superinstructions: common sequences that one handler runs, saving the dispatches between them.
//!
//! They are no part of the bytecode. Every instruction keeps its operands and a handler of its own,
//! so a jump may land anywhere. A sequence follows jumps and direct calls.

use super::dispatch::{HANDLERS, Handler, Then, handler, steps};
use crate::bytecode::instructions::Opcode;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

macro_rules! sequence {
    ($last:ident) => { steps::$last };
    ($first:ident $($rest:ident)+) => { Then<steps::$first, sequence!($($rest)+)> };
}

const _: () = assert!(Opcode::ALL.len() <= u8::MAX as usize);

/// A sequence as one number, with a byte for each opcode.
const fn extend(key: u64, opcode: Opcode) -> u64 {
    key << 8 | (opcode as u64 + 1)
}

macro_rules! fusions {
    ($($($opcode:ident)+;)*) => {
        static FUSIONS: &[(u64, Handler)] = &[$((
            { let key = 0; $(let key = extend(key, Opcode::$opcode);)+ key },
            handler::<sequence!($($opcode)+)>,
        ),)*];
    };
}

#[cfg(all(threaded, not(feature = "tuning")))]
include!("sequences.rs");
// The rest would only slow down a build that is not meant to be fast.
#[cfg(any(not(threaded), feature = "tuning"))]
fusions! {
    Move Jump;
    MoveK Call1;
    Select Select;
    UnlessSameK Add AddK;
}

/// Holds each sequence's beginnings too, without a handler if they have none.
static BY_KEY: LazyLock<FxHashMap<u64, Option<Handler>>> = LazyLock::new(|| {
    let mut map = FxHashMap::with_capacity_and_hasher(2 * FUSIONS.len(), Default::default());
    for &(key, handler) in FUSIONS {
        map.insert(key, Some(handler));
        for beginning in (1..8).map(|dropped| key >> (8 * dropped)).take_while(|&beginning| beginning > 0xFF)
        {
            map.entry(beginning).or_insert(None);
        }
    }
    map
});

/// The handler for the longest sequence that these opcodes begin.
pub(super) fn choose(first: Opcode, following: impl Iterator<Item = Opcode>) -> Handler {
    let (mut key, mut best) = (extend(0, first), HANDLERS[first as usize]);
    for opcode in following.take(7) {
        key = extend(key, opcode);
        let Some(entry) = BY_KEY.get(&key) else { break };
        best = entry.unwrap_or(best);
    }
    best
}

#[cfg(all(test, threaded))]
pub(super) fn all() -> impl Iterator<Item = (Vec<Opcode>, Handler)> {
    let opcode = |byte: u8| Some(Opcode::ALL[usize::from(byte.checked_sub(1)?)]);
    FUSIONS
        .iter()
        .map(move |&(key, handler)| (key.to_be_bytes().into_iter().filter_map(opcode).collect(), handler))
}
