//! The axioms of a signature, elaborated again for a structure that has been matched to it.

use super::sites::joined;
use super::walk::Contents;
use super::{Site, State};
use crate::Options;
use crate::context::Context;
use crate::environment::{Access, Axiom, Binding, Environment, Signature, Status, Value};
use crate::faults::Subject;
use crate::inference::Effects;
use crate::modules::Realisation;
use crate::tree::{Constructor, ExceptionName, Layout, Variable};
use crate::types::Node;
use eml_syntax::Symbol;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What the names in a signature's axioms mean in one structure.
struct Meaning<'a, 's> {
    signature: &'s Signature<'a>,
    types: Realisation<'a>,
    values: FxHashMap<Variable, Access<'a>>,
    /// The specifications that the structure need not supply.
    hidden: FxHashMap<Variable, Symbol>,
}

/// The axioms of a signature's body and of its substructures, each with the path to it.
pub(super) fn axioms_in<'a, 's>(body: &'s Environment<'a>) -> Vec<(Vec<Symbol>, &'s Axiom<'a>)> {
    let mut axioms = Vec::new();
    for ((_, name), binding) in body.iter() {
        if let Binding::Structure(inner) = binding {
            axioms.extend(
                axioms_in(inner).into_iter().map(|(path, axiom)| ([vec![name], path].concat(), axiom)),
            );
        }
    }
    axioms.extend(body.axioms.iter().map(|axiom| (Vec::new(), axiom)));
    axioms
}

impl<'a> Context<'a, '_> {
    /// For the result of an ascription or a stub, which has made the type names from `first` on.
    pub fn test_ascription(
        &mut self,
        view: &Rc<Environment<'a>>,
        signature: &Signature<'a>,
        (first, opaque): (u32, bool),
        subject: Subject,
    ) {
        if opaque {
            self.note_home(first, view, false);
        }
        if !self.makes_sites() || !signature.body.may_have_axioms() {
            return;
        }
        let view = if opaque { Rc::clone(view) } else { self.abstract_view(view, signature, subject) };
        let name = if self.path.is_empty() { "a structure".into() } else { joined(self.path) };
        self.test_signature(&view, signature, subject, &|path| [&name, path].join("."), &name);
    }

    /// The structure as the signature alone shows it, though the rest of the program knows more.
    pub(super) fn abstract_view(
        &mut self,
        structure: &Environment<'a>,
        signature: &Signature<'a>,
        subject: Subject,
    ) -> Rc<Environment<'a>> {
        let first = self.types.name_count();
        let view = self.match_signature(structure, signature, true, subject).0;
        self.note_home(first, &view, true);
        view
    }

    /// Makes a site for each axiom. The subject of one in a substructure is `within` its path.
    pub(super) fn test_signature(
        &mut self,
        view: &Rc<Environment<'a>>,
        signature: &Signature<'a>,
        subject: Subject,
        within: &dyn Fn(&str) -> String,
        name: &str,
    ) {
        let types = self.match_signature(view, signature, false, subject).1;
        let mut meaning =
            Meaning { signature, types, values: Default::default(), hidden: Default::default() };
        pair_values(&signature.body, view, &mut meaning.values);
        for (path, axiom) in axioms_in(&signature.body) {
            let span = axiom.formula.span;
            if self.list_if_declaring(span, &[self.path, &path].concat()) {
                continue;
            }
            let subject = if path.is_empty() { name.into() } else { within(&joined(&path)) };
            let realised = meaning.types.environment(self.types, self.tables, &axiom.environment);
            let environment = self.supply(&realised, &mut meaning);
            let mut inner =
                Context::new(self.types, self.tables, &environment, self.sources, quiet(axiom.dialect));
            let drafted = inner.formula(axiom.formula);
            inner.resolve();
            let drafted = drafted.filter(|_| inner.evidence.errors == 0);
            let missing = drafted.as_ref().and_then(|&(code, _)| {
                Contents::of_expression(code).free().find_map(|variable| meaning.hidden.get(&variable))
            });
            if let Some(missing) = missing {
                let reason =
                    format!("it names `{missing}`, a local or hidden specification, which has no value here");
                self.tables.testing.sites.push(Site { span, subject, state: State::Untestable(reason) });
                continue;
            }
            let mut place = self.place(Some(Rc::clone(view)));
            let within =
                path.iter().scan(view, |outer, &name| outer.substructure(name).inspect(|&it| *outer = it));
            place.names.layers.extend([view].into_iter().chain(within).cloned());
            self.add_site(span, subject, drafted, place);
        }
    }

    /// Has each specified value in the environment reached as it is in the structure.
    fn supply(&mut self, environment: &Environment<'a>, meaning: &mut Meaning<'a, '_>) -> Environment<'a> {
        let mut supplied = Environment::with_capacity(environment.len());
        for (key, binding) in environment.iter() {
            let binding = match binding {
                Binding::Value(value) => Binding::Value(self.supply_value(key.1, *value, meaning)),
                Binding::Structure(inner) => Binding::Structure(Rc::new(self.supply(inner, meaning))),
                Binding::Type(ty) if !ty.constructors.is_empty() => {
                    let arena = self.arena;
                    let constructors = arena.alloc_slice_fill_iter(
                        ty.constructors
                            .iter()
                            .map(|&(name, value)| (name, self.supply_value(name, value, meaning))),
                    );
                    Binding::Type(arena.alloc(crate::environment::TypeStructure { constructors, ..**ty }))
                }
                other => other.clone(),
            };
            supplied.insert(key, binding);
        }
        supplied
    }

    fn supply_value(&mut self, name: Symbol, value: Value<'a>, meaning: &mut Meaning<'a, '_>) -> Value<'a> {
        if let Some(variable) = identity(&value) {
            if let Some(&access) = meaning.values.get(&variable) {
                return Value { access, ..value };
            }
            if meaning.signature.variables.contains(&variable.0) {
                meaning.hidden.insert(variable, name);
            }
            return value;
        }
        let Some(constructor) = value.constructor().filter(|_| value.status() == Status::Constructor) else {
            return value;
        };
        let result = match self.types.view(value.scheme.body) {
            Node::Function(_, result) => result,
            _ => value.scheme.body,
        };
        let actual =
            self.types.name_of(result).map_or(&[][..], |datatype| self.types.name(datatype).constructors);
        if let Some((_, actual)) = actual.iter().find(|(other, _)| *other == name) {
            return Value { access: actual.access, ..value };
        }
        // Nothing knows its layout, so any use of it must show as a free variable.
        let variable = self.tables.variable(Effects::NONE);
        meaning.hidden.insert(variable, name);
        let layout = Layout::Dynamic { tag: 0, construct: variable, destruct: variable };
        Value {
            access: Access::Constructor(self.arena.alloc(Constructor { layout, ..*constructor })),
            ..value
        }
    }
}

/// For code whose warnings have been given once.
pub(super) fn quiet(dialect: eml_syntax::Dialect) -> Options<'static> {
    Options { levels: crate::Levels::of_matches(crate::Level::Ignore), ..Options::new(dialect) }
}

/// The variable that stands for a specified value or exception.
fn identity(value: &Value) -> Option<Variable> {
    match value.access {
        Access::Variable(variable) => Some(variable),
        Access::Constructor(&Constructor {
            layout: Layout::Exception { name: ExceptionName::Declared(variable), .. },
            ..
        }) => Some(variable),
        _ => None,
    }
}

fn pair_values<'a>(
    specified: &Environment<'a>,
    view: &Environment<'a>,
    values: &mut FxHashMap<Variable, Access<'a>>,
) {
    for (key, binding) in specified.iter() {
        match (binding, view.get(key)) {
            (Binding::Structure(specified), Some(Binding::Structure(view))) => {
                pair_values(specified, view, values)
            }
            (Binding::Value(specified), Some(Binding::Value(actual))) => {
                values.extend(identity(specified).map(|variable| (variable, actual.access)))
            }
            _ => {}
        }
    }
}
