//! Code for axioms, which only a tester asks for.
//!
//! At each [`Site`] the program requests a test, and hands over the formula as a function. Its
//! quantifiers and equations are requests too, so the host chooses the values and keeps track of
//! doubt. A functor with axioms is elaborated again at each application, where its types are known.

mod domains;
mod formulas;
mod functors;
mod homes;
mod local;
mod operations;
mod plan;
mod signatures;
mod sites;
mod walk;

pub use plan::*;

use crate::tree::Variable;
use crate::types::TypeName;
use eml_syntax::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// What is kept for a tester from one file to the next.
#[derive(Default)]
pub(crate) struct Testing<'a> {
    pub enabled: bool,
    pub sites: Vec<Site>,
    /// Some of those that the user's code mentions.
    pub constants: Vec<Constant>,
    /// The names that have been infix anywhere.
    pub infixes: FxHashSet<Symbol>,
    homes: FxHashMap<TypeName, homes::Home<'a>>,
    /// The sites in each functor that has axioms, or that applies one which has.
    functors: FxHashMap<Variable, Range<usize>>,
    /// The functor whose declaration is being elaborated.
    declaring: Option<functors::Declaring>,
    /// How many applications the latest one that the program wrote has been expanded into.
    expansions: usize,
    /// The formula whose code is being made.
    draft: Option<formulas::Draft<'a>>,
    /// The axioms within the expressions of the current declaration.
    local: Vec<local::Local<'a>>,
    /// The sites that wait for inference to end.
    unfinished: Vec<sites::Unfinished<'a>>,
}
