//! Describes the types of one axiom, and all that their values can hold.

use super::sites::Place;
use super::{Abstract, Domain, DomainId, Integer, Sequence, Variant};
use crate::context::Tables;
use crate::environment::{Access, Binding, Namespace, Value};
use crate::print::{long_name, shortest_path};
use crate::tree::{Layout, Variable};
use crate::types::{Admits, GENERIC, Node, Origin, Type, TypeName, Types, is_tuple};
use eml_syntax::Symbol;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A type whose recursion changes its arguments has endlessly many instances. Those that are this
/// much deeper than the formula's own types, or that come after this many, get no values.
const EXTRA_DEPTH: usize = 4;
const INSTANCES: usize = 5000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Named(TypeName, Vec<DomainId>),
    Record(Vec<Symbol>, Vec<DomainId>),
    Function(DomainId, DomainId),
    Variable,
}

/// What the variables of a scheme stand for, and the types that have been described under that.
pub(super) type Substitution = FxHashMap<Type, DomainId>;

pub(super) type Operations = IndexMap<Variable, String, FxBuildHasher>;

pub(super) struct Describer<'a, 'd> {
    pub types: &'d Types<'a>,
    pub tables: &'d Tables<'a>,
    pub place: &'d Place<'a>,
    /// Whether each type variable of the formula is the axiom's own.
    pinned: bool,
    /// In the order of their numbers, with their depths.
    pub keys: IndexMap<Key, usize, FxBuildHasher>,
    pub deepest: usize,
    pub operations: Operations,
    /// How many instances of abstract types have been given operations.
    pub equipped: usize,
}

impl<'a, 'd> Describer<'a, 'd> {
    pub fn new(types: &'d Types<'a>, tables: &'d Tables<'a>, place: &'d Place<'a>, pinned: bool) -> Self {
        let (keys, operations) = Default::default();
        Describer { types, tables, place, pinned, keys, deepest: 0, operations, equipped: 0 }
    }

    pub fn of_formula(&mut self, ty: Type) -> DomainId {
        let mut substitution = Substitution::default();
        if !self.pinned {
            let any = self.intern(Key::Variable);
            self.types.find(ty, |part, node| {
                if let Node::Rigid { level: GENERIC, .. } = node {
                    substitution.insert(part, any);
                }
                false
            });
        }
        let id = self.describe(ty, &mut substitution);
        self.deepest = self.deepest.max(self.keys[id.0 as usize]);
        id
    }

    /// A variable that the substitution lacks stands for `int`.
    pub fn describe(&mut self, ty: Type, substitution: &mut Substitution) -> DomainId {
        let ty = self.types.head(ty);
        if let Some(&id) = substitution.get(&ty) {
            return id;
        }
        let node = self.types.view(ty);
        let parts: Vec<_> =
            self.types.parts(node).into_iter().map(|part| self.describe(part, substitution)).collect();
        let id = self.intern(match node {
            Node::Named(name, _) => Key::Named(name, parts),
            Node::Record(fields) if is_tuple(fields) => Key::Record(Vec::new(), parts),
            Node::Record(fields) => Key::Record(fields.iter().map(|field| field.label).collect(), parts),
            Node::Function(..) => Key::Function(parts[0], parts[1]),
            _ => Key::Named(TypeName::INT, Vec::new()),
        });
        substitution.insert(ty, id);
        id
    }

    fn intern(&mut self, key: Key) -> DomainId {
        let depth = key.parts().iter().map(|part| self.keys[part.0 as usize] + 1).max().unwrap_or(0);
        DomainId(self.keys.insert_full(key, depth).0 as u32)
    }

    pub fn key(&self, id: DomainId) -> Key {
        self.keys.get_index(id.0 as usize).map_or(Key::Variable, |(key, _)| key.clone())
    }

    /// The domains in the order of their numbers, and the operations that they call.
    pub fn finish(mut self) -> (Vec<Domain>, Operations) {
        let mut domains = Vec::new();
        while domains.len() < self.keys.len() {
            let id = DomainId(domains.len() as u32);
            domains.push(match self.key(id) {
                Key::Named(name, arguments) => self.named(id, name, &arguments),
                Key::Record(labels, fields) => {
                    Domain::Record { labels: labels.iter().map(Symbol::to_string).collect(), fields }
                }
                Key::Function(parameter, result) => Domain::Function(parameter, result),
                Key::Variable => {
                    Domain::Abstract(Abstract { name: "'a".into(), variable: true, ..Abstract::default() })
                }
            });
        }
        (domains, self.operations)
    }

    fn named(&mut self, id: DomainId, name: TypeName, arguments: &[DomainId]) -> Domain {
        match (name, arguments) {
            (TypeName::INT, _) => Domain::Integer(Integer::Signed(63)),
            (TypeName::INT8, _) => Domain::Integer(Integer::Signed(8)),
            (TypeName::INT16, _) => Domain::Integer(Integer::Signed(16)),
            (TypeName::INT32, _) => Domain::Integer(Integer::Signed(32)),
            (TypeName::INT64, _) => Domain::Integer(Integer::Signed(64)),
            (TypeName::INT_INF, _) => Domain::Integer(Integer::Unbounded),
            (TypeName::WORD, _) => Domain::Integer(Integer::Word(63)),
            (TypeName::WORD8, _) => Domain::Integer(Integer::Word(8)),
            (TypeName::WORD16, _) => Domain::Integer(Integer::Word(16)),
            (TypeName::WORD32, _) => Domain::Integer(Integer::Word(32)),
            (TypeName::WORD64, _) => Domain::Integer(Integer::Word(64)),
            (TypeName::CHAR, _) => Domain::Integer(Integer::Char),
            (TypeName::REAL | TypeName::REAL32, _) => Domain::Real { single: name == TypeName::REAL32 },
            (TypeName::EXN, _) => Domain::Exception,
            (TypeName::STRING, _) => {
                Domain::Sequence(Sequence::String, self.intern(Key::Named(TypeName::CHAR, Vec::new())))
            }
            (TypeName::LIST, &[item]) => Domain::Sequence(Sequence::List, item),
            (TypeName::VECTOR, &[item]) => Domain::Sequence(Sequence::Vector, item),
            (TypeName::ARRAY, &[item]) => Domain::Sequence(Sequence::Array, item),
            _ => {
                let too_deep =
                    self.keys[id.0 as usize] > self.deepest + EXTRA_DEPTH || self.keys.len() > INSTANCES;
                if !self.shows_constructors(name) {
                    Domain::Abstract(self.abstract_type(id, name, arguments, too_deep))
                } else if too_deep && !arguments.is_empty() {
                    let name = self.types.name(name).long_name();
                    Domain::Abstract(Abstract { name, variable: true, ..Abstract::default() })
                } else {
                    Domain::Datatype(self.variants(name, arguments))
                }
            }
        }
    }

    pub fn shows_constructors(&self, name: TypeName) -> bool {
        let info = self.types.name(name);
        let is_known = |value: &Value| {
            value.constructor().is_some_and(|it| !matches!(it.layout, Layout::Dynamic { .. }))
        };
        let is_hidden = match self.tables.testing.homes.get(&name) {
            Some(home) => home.number < self.place.homes,
            None => info.origin == Origin::Abstype,
        };
        !is_hidden
            && !info.constructors.is_empty()
            && info.constructors.iter().all(|(_, value)| is_known(value))
    }

    /// The argument of each constructor of the datatype.
    pub fn variant_arguments(&mut self, name: TypeName, arguments: &[DomainId]) -> Vec<Option<DomainId>> {
        let types = self.types;
        let argument = |(_, value): &(Symbol, Value)| {
            let Node::Function(argument, result) = types.view(value.scheme.body) else { return None };
            let parameters =
                types.parts(types.view(result)).into_iter().map(|parameter| types.head(parameter));
            Some(self.describe(argument, &mut parameters.zip(arguments.iter().copied()).collect()))
        };
        types.name(name).constructors.iter().map(argument).collect()
    }

    fn variants(&mut self, name: TypeName, arguments: &[DomainId]) -> Vec<Variant> {
        let info = self.types.name(name);
        let arguments = self.variant_arguments(name, arguments);
        let variant = |(&(symbol, value), argument): (&(Symbol, Value<'a>), _)| {
            let (name, layout) = (self.name_of(info.path, symbol, &value), value.constructor()?.layout);
            Some(Variant { symbol: symbol.to_string(), name, layout, argument })
        };
        info.constructors.iter().zip(arguments).filter_map(variant).collect()
    }

    fn abstract_type(
        &mut self,
        id: DomainId,
        name: TypeName,
        arguments: &[DomainId],
        too_deep: bool,
    ) -> Abstract {
        let info = self.types.name(name);
        let home = self.tables.testing.homes.get(&name).filter(|home| home.number < self.place.homes);
        let actual = info
            .representation
            .filter(|_| !too_deep && home.is_some_and(|home| home.transparent))
            .map(|function| {
                self.describe(
                    function.body,
                    &mut function.parameters.iter().copied().zip(arguments.iter().copied()).collect(),
                )
            });
        let mut description = Abstract {
            name: info.long_name(),
            equality: self.admits_equality(id),
            mutable: self.is_mutable(name, &mut FxHashSet::default())
                || arguments.iter().any(|&it| self.holds_mutable(it)),
            hole: self.hole(name),
            actual,
            ..Abstract::default()
        };
        if !too_deep {
            self.equip(&mut description, id, home);
        }
        description
    }

    fn hole(&self, name: TypeName) -> Option<eml_syntax::Span> {
        let info = self.types.name(name);
        match (info.origin, info.representation) {
            (Origin::Hole | Origin::Stub, _) => Some(info.span),
            (_, Some(function)) => self.hole(self.types.name_of(function.body)?),
            _ => None,
        }
    }

    pub fn admits_equality(&self, id: DomainId) -> bool {
        !self.any_part(id, |key| match key {
            Key::Named(name, _) if self.types.name(*name).equality == Admits::Always => Some(false),
            Key::Named(name, _) if self.types.name(*name).equality == Admits::Never => Some(true),
            Key::Function(..) | Key::Variable => Some(true),
            _ => None,
        })
    }

    fn holds_mutable(&self, id: DomainId) -> bool {
        self.any_part(id, |key| {
            matches!(key, Key::Named(name, _) if self.is_mutable(*name, &mut FxHashSet::default()))
                .then_some(true)
        })
    }

    /// Whether the test passes a part. Where it gives no answer, it is put to the parts of that.
    fn any_part(&self, id: DomainId, test: impl Fn(&Key) -> Option<bool>) -> bool {
        let (mut waiting, mut seen) = (vec![id], FxHashSet::default());
        while let Some(key) = waiting.pop().map(|id| self.key(id)) {
            match test(&key) {
                Some(true) => return true,
                Some(false) => {}
                None => waiting.extend(key.parts().into_iter().filter(|&part| seen.insert(part))),
            }
        }
        false
    }

    fn is_mutable(&self, name: TypeName, seen: &mut FxHashSet<TypeName>) -> bool {
        let info = self.types.name(name);
        let constructors = info.constructors.iter().map(|(_, value)| value.scheme.body);
        let mut contents = constructors.chain(info.representation.map(|function| function.body));
        info.equality == Admits::Always
            || seen.insert(name)
                && contents.any(|ty| {
                    self.types
                        .find(
                            ty,
                            |_, node| matches!(node, Node::Named(inner, _) if self.is_mutable(inner, seen)),
                        )
                        .is_some()
                })
    }

    /// How the value, which was declared under `path`, is written at the axiom.
    pub fn name_of(&self, path: &[Symbol], symbol: Symbol, value: &Value<'a>) -> String {
        let key = (Namespace::Value, symbol);
        let is_it = |binding: Option<&Binding<'a>>| match (binding, value.access) {
            (
                Some(Binding::Value(Value { access: Access::Variable(found), .. })),
                Access::Variable(wanted),
            ) => *found == wanted,
            (Some(Binding::Value(found)), Access::Constructor(wanted)) => {
                found.constructor().is_some_and(|found| std::ptr::eq(found, wanted))
            }
            _ => false,
        };
        let names = &self.place.names;
        let found = shortest_path(path, key, |key| names.get(key), || names.structures(), is_it);
        let found = found.unwrap_or_else(|| path.to_vec());
        let is_infix = found.is_empty() && self.tables.testing.infixes.contains(&symbol);
        if is_infix { format!("op {symbol}") } else { long_name(&found, symbol) }
    }
}

impl Key {
    pub fn parts(&self) -> Vec<DomainId> {
        match self {
            Key::Named(_, parts) | Key::Record(_, parts) => parts.clone(),
            &Key::Function(parameter, result) => vec![parameter, result],
            Key::Variable => Vec::new(),
        }
    }
}
