//! Warnings for matches that miss a value or have a rule that is never chosen (Definition, 4.11).

mod examples;
mod levels;
mod search;

pub use levels::{Level, Levels, Missing};

use crate::context::Context;
use crate::faults::Fault;
use crate::inference::Pending;
use crate::tree::{Clause, Constructor, Pattern};
use crate::types::Field;
use eml_syntax::{Span, Symbol};
use rustc_hash::FxHashMap;
use std::ptr;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchKind {
    Function,
    /// With the place of the expression that is examined.
    Case(Span),
    Clauses(Symbol),
    Binding,
    Handler,
    /// Of a quantifier or of `raises`, whose patterns select the values that matter.
    Logical,
}

pub struct Match<'a> {
    pub kind: MatchKind,
    pub clauses: &'a [Clause<'a>],
    pub span: Span,
    /// Its own span, if it ends a rule of another match without brackets.
    pub nested: Option<Span>,
}

/// What printing a missed value needs to know of a pattern, beyond the tree.
#[derive(Clone, Copy)]
pub enum Note<'a> {
    Labels(&'a [Field]),
    Char,
    Word,
    /// An error has kept its type from being known.
    Unresolved,
}

/// The constructors of each constructor's datatype, and the notes on patterns, by their addresses.
#[derive(Default)]
pub struct Families<'a> {
    families: FxHashMap<*const Constructor<'a>, &'a [Constructor<'a>]>,
    notes: FxHashMap<*const Pattern<'a>, Note<'a>>,
}

impl<'a> Families<'a> {
    pub fn register(&mut self, family: &'a [Constructor<'a>]) {
        self.families.extend(family.iter().map(|constructor| (ptr::from_ref(constructor), family)));
    }

    /// Takes a constructor for another form of `original`.
    pub fn adopt(&mut self, constructor: &'a Constructor<'a>, original: &Constructor<'a>) {
        self.families.insert(constructor, self.of(original));
    }

    fn of(&self, constructor: &Constructor<'a>) -> &'a [Constructor<'a>] {
        self.families.get(&ptr::from_ref(constructor)).copied().unwrap_or_default()
    }
}

impl<'a> Context<'a, '_> {
    fn wants_coverage(&self) -> bool {
        self.options.levels.wants_any()
    }

    pub fn note_for_coverage(&mut self, pattern: &'a Pattern<'a>, note: Note<'a>) {
        if self.wants_coverage() {
            self.tables.families.notes.insert(pattern, note);
        }
    }

    /// The check waits until the types of constants and the widths of records are known.
    pub fn defer_coverage(
        &mut self,
        kind: MatchKind,
        clauses: &'a [Clause<'a>],
        span: Span,
        nested: Option<Span>,
    ) {
        if self.wants_coverage() && kind != MatchKind::Logical {
            self.pending.push(Pending::Match(self.arena.alloc(Match { kind, clauses, span, nested })));
        }
    }

    pub fn check_coverage(&mut self, rules: &'a Match<'a>) {
        let missing = self.options.levels.missing(rules.kind);
        let redundant = self.options.levels.redundant(rules.kind);
        let Some(search::Outcome { reached, missed }) =
            search::explore(rules.clauses, &self.tables.families, missing.exceptions)
        else {
            return;
        };
        if let Some(path) = missed.filter(|_| missing.level != Level::Ignore) {
            let columns = rules.clauses.first().map_or(0, |first| first.patterns.len());
            let example = examples::example(path, columns, matches!(rules.kind, MatchKind::Clauses(_)));
            self.report(rules.span, Fault::Inexhaustive { rules, example });
        }
        let has_suspect = |clause: &Clause| {
            clause.patterns.iter().any(|pattern| {
                self.evidence.suspects.range(pattern.span.start..pattern.span.end).next().is_some()
            })
        };
        if let Some(reached) = reached
            && redundant != Level::Ignore
            && (redundant == Level::Error || !rules.clauses.iter().any(has_suspect))
        {
            for index in (0..reached.len()).filter(|&index| !reached[index]) {
                if let Some((first, last)) =
                    rules.clauses[index].patterns.first().zip(rules.clauses[index].patterns.last())
                {
                    self.report(first.span.to(last.span), Fault::Redundant { rules, index });
                }
            }
        }
    }
}
