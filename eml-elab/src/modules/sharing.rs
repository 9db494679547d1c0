//! `where type` (SML rule 64) and `sharing` (SML rule 78, and its derived form for structures).
//!
//! Standard ML shares only types that the signature leaves open. Extended ML, like the Standard ML
//! of 1990, also lets one side be defined already, and then `sharing` acts as `where type`.

use super::realisation::Realisation;
use crate::context::Context;
use crate::environment::{Binding, Environment, Namespace, Signature};
use crate::faults::{Fault, Refusal};
use crate::print::long_name;
use crate::types::{Admits, Node, TypeFunction, TypeName};
use eml_syntax::ast::{self, Sharing};
use eml_syntax::{Span, Symbol};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// One side of an equation between types.
#[derive(Clone)]
struct Side<'a> {
    name: String,
    function: TypeFunction<'a>,
}

impl<'a> Context<'a, '_> {
    /// SML rule 64.
    pub(super) fn where_types(
        &mut self,
        mut signature: Signature<'a>,
        equations: impl Iterator<Item = &'a ast::Realisation<'a>>,
    ) -> Signature<'a> {
        let mut realisation = Realisation::new(self.types);
        for ast::Realisation { parameters, name, ty } in equations {
            let function = self.type_function(parameters, ty, Admits::Never);
            let within =
                name.qualifiers.iter().try_fold(&*signature.body, |within, &name| within.structure(name));
            let structure = match within.and_then(|within| within.get((Namespace::Type, name.symbol))) {
                Some(Binding::Type(structure)) => structure,
                None if !within.unwrap_or(&signature.body).is_lost() => {
                    self.report(
                        name.span,
                        Fault::Constraint { name: name.to_string(), refusal: Refusal::Unspecified },
                    );
                    continue;
                }
                _ => continue,
            };
            let current = realisation.function(self.types, structure.function);
            let outcome = match self.types.as_name(current).filter(|open| signature.bound.contains(open)) {
                Some(open) => self.may_realise(open, function).map(|()| open),
                None if self.types.is_error(current.body) => continue,
                None => Err(Refusal::Defined(current.body)),
            };
            match outcome {
                Ok(open) => {
                    signature.bound.remove(&open);
                    realisation.insert(self.types, open, function);
                }
                Err(refusal) => {
                    self.report(name.span.to(ty.span), Fault::Constraint { name: name.to_string(), refusal })
                }
            }
        }
        signature.body = realisation.environment(self.types, self.tables, &signature.body);
        signature
    }

    /// Whether the signature stays well formed, and equality is respected.
    fn may_realise(&mut self, name: TypeName, function: TypeFunction<'a>) -> Result<(), Refusal> {
        let info = *self.types.name(name);
        if info.arity as usize != function.parameters.len() {
            return Err(Refusal::Arity { own: info.arity as usize, other: function.parameters.len() });
        }
        if info.is_datatype && self.types.as_name(function).is_none() && !self.types.is_error(function.body) {
            return Err(Refusal::Datatype(function.body));
        }
        match info.equality {
            Admits::Never => Ok(()),
            _ => self.types.admits_equality(function.body).map_err(Refusal::Equality),
        }
    }

    /// SML rule 78.
    pub(super) fn sharing(&mut self, equations: impl Iterator<Item = &'a Sharing<'a>>) {
        let mut realisation = Realisation::new(self.types);
        realisation.chained = true;
        for equation in equations {
            if equation.types {
                let side = |name: &ast::LongName<'a>| match self.look_up(Namespace::Type, name) {
                    Binding::Type(structure) => {
                        Some(Side { name: name.to_string(), function: structure.function })
                    }
                    _ => None,
                };
                let sides: Vec<Side> = equation.names.iter().filter_map(side).collect();
                self.share_all(&sides, equation.span, &mut realisation);
            } else {
                let structures: Vec<_> =
                    equation.names.iter().map(|name| self.look_up_structure(name)).collect();
                let paths = equation.names.iter().map(|name| [name.qualifiers, &[name.symbol]].concat());
                let structures: Vec<_> = paths.zip(structures.iter().map(|structure| &**structure)).collect();
                self.share_structures(&structures, equation.span, &mut realisation);
            }
        }
        let signature = self.signature.get_or_insert_default();
        for binding in self.scope.since_mut(signature.first_mention(realisation.oldest)) {
            *binding = realisation.binding(self.types, self.tables, binding);
        }
        for axiom in &mut signature.axioms {
            *axiom = realisation.axiom(self.types, self.tables, axiom);
        }
    }

    /// Shares the types that any two of the structures have under the same name.
    fn share_structures(
        &mut self,
        structures: &[(Vec<Symbol>, &Environment<'a>)],
        span: Span,
        realisation: &mut Realisation<'a>,
    ) {
        let mut types: IndexMap<Symbol, Vec<Side>, FxBuildHasher> = IndexMap::default();
        let mut substructures: IndexMap<Symbol, Vec<_>, FxBuildHasher> = IndexMap::default();
        for (path, structure) in structures {
            for ((_, symbol), binding) in structure.iter() {
                match binding {
                    Binding::Type(structure) => {
                        types
                            .entry(symbol)
                            .or_default()
                            .push(Side { name: long_name(path, symbol), function: structure.function });
                    }
                    Binding::Structure(inner) => {
                        substructures
                            .entry(symbol)
                            .or_default()
                            .push(([&path[..], &[symbol]].concat(), &**inner));
                    }
                    _ => {}
                }
            }
        }
        types.values().for_each(|sides| self.share_all(sides, span, realisation));
        for group in substructures.values().filter(|group| group.len() > 1) {
            self.share_structures(group, span, realisation);
        }
    }

    fn share_all(&mut self, sides: &[Side<'a>], span: Span, realisation: &mut Realisation<'a>) {
        for pair in sides.windows(2) {
            if let Err((side, refusal)) = self.share(&pair[0], &pair[1], realisation) {
                return self.report(span, Fault::Constraint { name: side.name.clone(), refusal });
            }
        }
    }

    fn share<'e>(
        &mut self,
        left: &'e Side<'a>,
        right: &'e Side<'a>,
        realisation: &mut Realisation<'a>,
    ) -> Result<(), (&'e Side<'a>, Refusal)> {
        let [first, second] = [left, right].map(|side| realisation.function(self.types, side.function));
        if self.types.is_error(first.body) || self.types.is_error(second.body) {
            return Ok(());
        }
        if first.parameters.len() != second.parameters.len() {
            return Err((
                left,
                Refusal::Arity { own: first.parameters.len(), other: second.parameters.len() },
            ));
        }
        let open = [first, second].map(|function| {
            self.types.as_name(function).filter(|name| self.open_signature().bound.contains(name))
        });
        let (side, name, function) = match open {
            [Some(one), Some(other)] if one == other => return Ok(()),
            [Some(one), Some(other)] => {
                let (kept, dropped) = (one.min(other), one.max(other));
                let merged = *self.types.name(dropped);
                let info = self.types.name_mut(kept);
                info.is_datatype |= merged.is_datatype;
                if info.equality == Admits::Never {
                    info.equality = merged.equality;
                }
                (left, dropped, self.types.name_function(kept))
            }
            [None, _] if !self.options.dialect.is_extended() => {
                return Err((left, Refusal::Rigid(first.body)));
            }
            [_, None] if !self.options.dialect.is_extended() => {
                return Err((right, Refusal::Rigid(second.body)));
            }
            [Some(name), None] => (left, name, second),
            [None, Some(name)] => (right, name, first),
            [None, None] if self.types.same_function(first, second) => return Ok(()),
            [None, None] => return Err((left, Refusal::Different(first.body, second.body))),
        };
        if self
            .types
            .find(function.body, |_, node| matches!(node, Node::Named(other, _) if other == name))
            .is_some()
        {
            return Err((side, Refusal::Circular(function.body)));
        }
        self.may_realise(name, function).map_err(|refusal| (side, refusal))?;
        self.open_signature().bound.remove(&name);
        realisation.insert(self.types, name, function);
        Ok(())
    }
}
