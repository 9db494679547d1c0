//! Which expressions may be generalised.
//!
//! Standard ML allows the non-expansive ones (Definition, section 4.7). `eml97` also allows any
//! that provably makes no reference, array or exception. The proof is that no code which the
//! expression can reach does so: it mentions nothing that makes one, nor any function whose
//! definition does, nor any parameter bound outside it, since that could be anything.

use crate::tree::{Expression, ExpressionKind, Layout, Variable};

/// The worst of what a phrase mentions. Lower is worse, so that phrases combine by `min`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effects(u32);

impl Effects {
    /// It may make a reference, an array or an exception.
    pub const GENERATIVE: Effects = Effects(0);
    pub const NONE: Effects = Effects(u32::MAX);

    /// It does whatever this parameter does, or one that is bound later.
    pub fn of_parameter(variable: Variable) -> Effects {
        Effects(variable.0 + 1)
    }

    /// The effects of a phrase as seen from outside, if it binds the variables from `first` on.
    pub fn outside(self, first: Variable) -> Effects {
        if self >= Effects::of_parameter(first) { Effects::NONE } else { self }
    }
}

/// A hole counts as a value, so that a function which is still `?` can be polymorphic.
pub fn is_non_expansive(expression: &Expression) -> bool {
    match expression.kind.get() {
        ExpressionKind::Literal(_)
        | ExpressionKind::Variable(_)
        | ExpressionKind::Constructor(_)
        | ExpressionKind::Equal { .. }
        | ExpressionKind::Primitive { .. }
        | ExpressionKind::Selector(_)
        | ExpressionKind::Function(_)
        | ExpressionKind::Hole(_) => true,
        ExpressionKind::Record(fields) => fields.iter().all(|(_, field)| is_non_expansive(field)),
        ExpressionKind::List(items) => items.iter().all(|item| is_non_expansive(item)),
        ExpressionKind::Apply(function, argument) => {
            let ExpressionKind::Constructor(constructor) = function.kind.get() else { return false };
            constructor.layout != Layout::Ref && is_non_expansive(argument)
        }
        _ => false,
    }
}
