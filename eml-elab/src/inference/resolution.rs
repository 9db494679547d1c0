//! The choices that wait for their context: overloading, flexible records and all that needs them.
//!
//! The context is the longest run of core declarations, which a top-level semicolon or a module
//! declaration ends (Definition, appendix E).

use super::Operator;
use crate::context::Context;
use crate::coverage::{Match, Note};
use crate::faults::Fault;
use crate::holes::HoleKind;
use crate::print::Printer;
use crate::tree::{Expression, ExpressionKind, HoleId, Pattern, PatternKind};
use crate::types::{Admits, Constraint, Field, NameInfo, Node, Origin, Spine, Type, Unknown, position};
use eml_syntax::ast::{self, Name};
use eml_syntax::{Span, Symbol};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub enum Target<'a> {
    Expression(&'a Expression<'a>),
    Pattern(&'a Pattern<'a>),
}

#[derive(Clone, Copy)]
pub enum Pending<'a> {
    Literal {
        literal: &'a ast::Literal<'a>,
        target: Target<'a>,
        ty: Type,
    },
    Operator {
        node: &'a Expression<'a>,
        operator: Operator,
        ty: Type,
    },
    Equal {
        node: &'a Expression<'a>,
        negated: bool,
        ty: Type,
    },
    Selector {
        node: &'a Expression<'a>,
        label: Symbol,
        spine: Spine,
    },
    FlexiblePattern {
        node: &'a Pattern<'a>,
        fields: &'a [(Symbol, &'a Pattern<'a>)],
        spine: Spine,
    },
    Hole {
        id: HoleId,
        ty: Type,
    },
    /// A variable of a pattern that is spelt as constructors usually are.
    Capitalised {
        name: Name,
        ty: Type,
    },
    /// A step of a sequence, other than the last.
    Dropped {
        span: Span,
        ty: Type,
    },
    Match(&'a Match<'a>),
}

impl<'a> Context<'a, '_> {
    /// Ends a context. Within an axiom, which may declare structures, the context goes on.
    pub fn resolve(&mut self) {
        if self.level > 0 {
            return;
        }
        let mut pending = std::mem::take(&mut self.pending);
        self.types.close_records();
        for item in &pending {
            // The operands of a long sum are linked each to the next, so the links must be shortened.
            if let Pending::Literal { ty, .. }
            | Pending::Operator { ty, .. }
            | Pending::Equal { ty, .. }
            | Pending::Hole { ty, .. } = *item
                && let ty = self.types.compress(ty)
                && let Node::Unknown(Unknown { constraint: Constraint::Overloaded(class), .. }) =
                    self.types.view(ty)
            {
                let default = self.types.named(class.default_name(), &[]);
                self.types.settle(ty, default);
            }
        }
        // An error may have lost the very information that would have resolved a record.
        let mut unresolved = (self.evidence.errors == self.evidence.errors_resolved).then(FxHashSet::default);
        for item in pending.drain(..) {
            self.resolve_one(item, &mut unresolved);
        }
        self.pending = pending;
        self.evidence.end_context();
    }

    fn resolve_one(&mut self, item: Pending<'a>, unresolved: &mut Option<FxHashSet<Spine>>) {
        match item {
            Pending::Literal { literal, target, ty } => match self.types.name_of(ty) {
                Some(name) => self.settle_literal(literal, target, name),
                None => self.note_pattern(target, Note::Unresolved),
            },
            Pending::Operator { node, operator, ty } => {
                let Some(name) = self.types.name_of(ty) else { return };
                match self.tables.overloads.get(&(operator, name)) {
                    Some(&variable) => node.kind.set(ExpressionKind::Variable(variable)),
                    None => self.report(node.span, Fault::NoInstance { operator, ty }),
                }
            }
            Pending::Equal { node, negated, ty } => {
                node.kind.set(ExpressionKind::Equal { equality: self.types.comparison(ty), negated });
            }
            Pending::Selector { node, label, spine } => {
                if let Some(labels) = self.labels(spine, node.span, Some(label), unresolved) {
                    node.kind.set(ExpressionKind::Selector(self.field_position(labels, label, node.span)));
                }
            }
            Pending::FlexiblePattern { node, fields, spine } => {
                let Some(labels) = self.labels(spine, node.span, None, unresolved) else {
                    return self.note_for_coverage(node, Note::Unresolved);
                };
                let fields = fields
                    .iter()
                    .map(|&(label, field)| (self.field_position(labels, label, node.span), field));
                let fields: Vec<_> = fields.collect();
                let width = labels.len() as u32;
                node.kind.set(PatternKind::Record { fields: self.arena.alloc_slice_copy(&fields), width });
                self.note_for_coverage(node, Note::Labels(labels));
            }
            Pending::Hole { id, ty } => {
                let ty = Printer::new(self.types, &self.scope, &[ty]).print(ty);
                self.tables.holes[id.0 as usize].kind = HoleKind::Value { ty };
            }
            Pending::Capitalised { name, ty } => self.suspect_constructor(name, ty),
            Pending::Dropped { span, ty } => {
                if let Node::Named(..) | Node::Function(..) | Node::Record([_, ..]) = self.types.view(ty) {
                    self.report(span, Fault::Dropped(ty));
                }
            }
            Pending::Match(rules) => self.check_coverage(rules),
        }
    }

    fn labels(
        &mut self,
        spine: Spine,
        span: Span,
        selector: Option<Symbol>,
        unresolved: &mut Option<FxHashSet<Spine>>,
    ) -> Option<&'a [Field]> {
        let labels = self.types.labels(spine);
        if labels.is_none()
            && unresolved.as_mut().is_some_and(|reported| reported.insert(self.types.root(spine)))
        {
            self.report(span, Fault::UnresolvedRecord { selector });
        }
        labels
    }

    fn field_position(&mut self, labels: &'a [Field], label: Symbol, span: Span) -> u32 {
        position(labels, label).unwrap_or_else(|| {
            self.report(span, Fault::AbsentField { label, labels });
            0
        }) as u32
    }

    /// Gives each variable that the whole file has left open a type of its own (SML rule 87), so
    /// that no later file can change what this one means.
    pub fn settle_open_values(&mut self) {
        for (name, ty) in std::mem::take(&mut self.open_values) {
            // Closing it again notes the parts that have been solved, so that none is walked twice.
            self.types.close(ty, 0, false);
            let unknowns = self.types.unknowns(ty);
            // A type that is only a variable belongs to an expression that never returns.
            if !unknowns.is_empty() && self.evidence.errors == 0 && !self.types.is_unconstrained(ty) {
                self.report(name.span, Fault::Undetermined { name: name.symbol, ty });
            }
            for (index, unknown) in unknowns.into_iter().enumerate() {
                let symbol = Symbol::intern(&format!("_{}", crate::print::letters(index)));
                let mut info = NameInfo::new(symbol, 0, Origin::Undetermined(name.symbol), name.span);
                if let Node::Unknown(Unknown { equality: true, .. }) = self.types.view(unknown) {
                    info.equality = Admits::WithArguments;
                }
                let name = self.types.new_name(info);
                let solution =
                    if self.evidence.errors == 0 { self.types.named(name, &[]) } else { Type::ERROR };
                self.types.settle(unknown, solution);
            }
        }
    }
}
