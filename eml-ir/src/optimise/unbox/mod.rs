//! Passes tuples, reals and 64-bit words as their parts: to blocks, to functions whose calls are
//! all known, and back from those.
//!
//! Each parameter and result is a slot. A slot is opened if its values all have one form, and if
//! that saves work: either nothing needs them whole, or all are newly made for it. The rewriting
//! only takes values apart before a slot and builds them again after it; the simplifier cancels
//! the pairs.

mod choose;
mod flows;
mod rewrite;

use super::census::Census;
use crate::graph::{Program, Var};
use crate::op::Rep;
use smallvec::SmallVec;

pub(super) fn run(program: &mut Program) -> bool {
    let census = Census::of(program);
    let facts = vec![Facts::default(); program.tables.variables.len()];
    let mut analysis = Analysis { program, census: &census, slots: Vec::new(), facts };
    analysis.declare();
    census.live.iter().for_each(|&id| analysis.connect(id));
    analysis.decide();
    let Analysis { slots, facts, .. } = analysis;
    let form = |var: &Var| facts[var.index()].slot.checked_sub(1).and_then(|slot| slots[slot as usize].form);
    let results = &slots[..program.functions.len()];
    rewrite::program(program, &census, results, form);
    true
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Record { tag: u16, width: u32 },
    Real,
    Bits,
}

impl Form {
    fn reps(self) -> impl Iterator<Item = Rep> {
        match self {
            Form::Record { width, .. } => std::iter::repeat_n(Rep::Value, width as usize),
            Form::Real => std::iter::repeat_n(Rep::Real, 1),
            Form::Bits => std::iter::repeat_n(Rep::Bits, 1),
        }
    }
}

#[derive(Clone, Copy)]
enum Source {
    /// An object made in sight; the variable, unless it is a constant.
    Made(Form, Option<Var>),
    Slot(usize),
    /// The result of a function that is called in tail position.
    TailCall(usize),
    Other,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    BlockParameter,
    Parameter,
    Result,
}

#[derive(Default)]
struct Slot {
    role: Role,
    sources: SmallVec<[Source; 2]>,
    sinks: SmallVec<[usize; 2]>,
    /// The form to open it into, for as long as that seems right.
    form: Option<Form>,
    is_closed: bool,
    /// Its type shows that every value has the form.
    is_certain: bool,
    /// The tag that every value has, if a field is read without a test.
    certain_tag: Option<u16>,
    /// Something takes it apart, here or further on.
    is_wanted: bool,
    /// Something needs it whole.
    escapes: bool,
    may_be_incomplete: bool,
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// One more than the index of its slot.
    slot: u32,
    made: Option<Form>,
    /// How many times it is used other than to take it apart.
    whole_uses: u32,
    is_tested: bool,
}

/// The first slots are the functions' results, by function.
struct Analysis<'a> {
    program: &'a Program,
    census: &'a Census,
    slots: Vec<Slot>,
    facts: Vec<Facts>,
}
