//! Realisations (Definition, section 5.2): type names replaced by type functions, throughout an
//! environment. They also replace variables, so that what a functor's result exposes of its
//! parameter is reached, and laid out, as in the argument.

use crate::context::Tables;
use crate::environment::{Access, Axiom, Binding, Constructors, Environment, TypeStructure, Value};
use crate::inference::Effects;
use crate::tree::{Component, Constructor, ExceptionName, Layout, Variable};
use crate::types::{NameInfo, Node, Origin, Scheme, Stamp, Type, TypeFunction, TypeName, Types};
use eml_syntax::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

pub struct Realisation<'a> {
    functions: FxHashMap<TypeName, TypeFunction<'a>>,
    /// No name before this one is replaced.
    pub oldest: TypeName,
    /// Whether some function ignores a parameter.
    drops_arguments: bool,
    stamp: Stamp,
    /// Whether the functions may themselves mention names that are replaced.
    pub chained: bool,
    /// Names that are replaced by new ones where they are met, and the path of those.
    generative: (Range<u32>, &'a [Symbol]),
    /// Pairs of such a name and its replacement, which has yet to get constructors.
    generated: Vec<(TypeName, TypeName)>,
    pub components: FxHashMap<Variable, Component<'a>>,
    /// Variables of specifications that are replaced by new ones where they are met.
    pub renamed: Range<u32>,
}

impl<'a> Realisation<'a> {
    pub fn new(types: &mut Types<'a>) -> Self {
        Realisation {
            functions: FxHashMap::default(),
            oldest: TypeName(u32::MAX - 1),
            drops_arguments: false,
            stamp: types.new_stamp(),
            chained: false,
            generative: (0..0, &[]),
            generated: Vec::new(),
            components: FxHashMap::default(),
            renamed: 0..0,
        }
    }

    /// Replaces each of the names by a new one under `path`, and gives the pairs.
    pub fn rename(
        &mut self,
        types: &mut Types<'a>,
        names: &BTreeSet<TypeName>,
        path: &'a [Symbol],
        origin: Origin,
    ) -> Vec<(TypeName, TypeName)> {
        let rename = |&old: &TypeName| {
            let new = self.rename_one(types, old, path);
            types.name_mut(new).origin = origin;
            (old, new)
        };
        names.iter().map(rename).collect()
    }

    fn rename_one(&mut self, types: &mut Types<'a>, old: TypeName, path: &'a [Symbol]) -> TypeName {
        let info = *types.name(old);
        let path = types.join_paths(path, info.path);
        let new = types.new_name(NameInfo { path, constructors: &[], representation: None, ..info });
        self.functions.insert(old, types.name_function(new));
        self.oldest = self.oldest.min(old);
        new
    }

    pub fn insert(&mut self, types: &mut Types<'a>, name: TypeName, function: TypeFunction<'a>) {
        self.functions.insert(name, function);
        self.oldest = self.oldest.min(name);
        self.drops_arguments |= !types.uses_all_parameters(function);
        self.stamp = types.new_stamp();
    }

    pub fn get(&self, name: TypeName) -> Option<TypeFunction<'a>> {
        self.functions.get(&name).copied()
    }

    /// From now on, also replaces each of the names by a new one under `path` (SML rule 54).
    pub fn generate(&mut self, types: &mut Types<'a>, names: Range<u32>, path: &'a [Symbol]) {
        self.oldest = self.oldest.min(TypeName(names.start));
        self.generative = (names, path);
        self.stamp = types.new_stamp();
    }

    /// Gives the generated names their constructors and representations. Those may mention more
    /// names, which no program can see; a chain of functors would double them at each link, so
    /// the ones that are buried deep are left abstract.
    pub fn define_generated(&mut self, types: &mut Types<'a>, tables: &mut Tables<'a>) {
        const DEPTH: usize = 4;
        for _ in 0..DEPTH {
            for (old, new) in std::mem::take(&mut self.generated) {
                let info = *types.name(old);
                let constructors = self.constructors(types, tables, info.constructors);
                let representation = info.representation.map(|function| self.function(types, function));
                let info = types.name_mut(new);
                (info.constructors, info.representation) = (constructors, representation);
            }
        }
    }

    pub fn ty(&mut self, types: &mut Types<'a>, ty: Type) -> Type {
        let ty = types.resolve(ty);
        if types.is_settled_before(ty, self.oldest) {
            return ty;
        }
        if let Some(image) = types.recall(ty, self.stamp) {
            return image;
        }
        let image = match types.surface(ty) {
            Node::Named(name, arguments) if let Some(function) = self.replacement(types, name) => {
                let arguments: SmallVec<[Type; 2]> =
                    arguments.iter().map(|&argument| self.ty(types, argument)).collect();
                types.apply(function, &arguments)
            }
            Node::Alias(alias) if self.drops_arguments && !alias.arguments.is_empty() => {
                self.ty(types, alias.expansion)
            }
            _ => types.map_parts(ty, |types, part| self.ty(types, part)),
        };
        types.remember(ty, self.stamp, image);
        image
    }

    fn replacement(&mut self, types: &mut Types<'a>, name: TypeName) -> Option<TypeFunction<'a>> {
        if self.generative.0.contains(&name.0) && !self.functions.contains_key(&name) {
            let new = self.rename_one(types, name, self.generative.1);
            self.generated.push((name, new));
        }
        let function = self.get(name)?;
        Some(if self.chained { self.function(types, function) } else { function })
    }

    pub fn function(&mut self, types: &mut Types<'a>, function: TypeFunction<'a>) -> TypeFunction<'a> {
        let body = self.ty(types, function.body);
        TypeFunction { body: types.limit(body), ..function }
    }

    pub fn scheme(&mut self, types: &mut Types<'a>, scheme: Scheme) -> Scheme {
        let body = self.ty(types, scheme.body);
        Scheme { body: types.limit(body), ..scheme }
    }

    fn value(&mut self, types: &mut Types<'a>, tables: &mut Tables<'a>, value: Value<'a>) -> Value<'a> {
        Value {
            scheme: self.scheme(types, value.scheme),
            access: self.access(types, tables, value.access),
            ..value
        }
    }

    fn access(&mut self, types: &Types<'a>, tables: &mut Tables<'a>, access: Access<'a>) -> Access<'a> {
        let (variable, same_kind): (_, fn(Variable) -> Component<'a>) = match access {
            Access::Variable(variable) => (variable, Component::Variable),
            Access::Constructor(constructor) => match constructor.layout {
                Layout::Dynamic { construct, .. } => (construct, Component::Variable),
                Layout::Exception { name: ExceptionName::Declared(variable), .. } => {
                    (variable, |variable| Component::ExceptionName(ExceptionName::Declared(variable)))
                }
                _ => return access,
            },
            _ => return access,
        };
        if self.renamed.contains(&variable.0) {
            self.components.entry(variable).or_insert_with(|| same_kind(tables.variable(Effects::NONE)));
        }
        match (self.components.get(&variable), access) {
            (Some(&Component::Variable(variable)), Access::Variable(_)) => Access::Variable(variable),
            (Some(&Component::Construct(constructor)), _) => Access::Constructor(constructor),
            (Some(&Component::ExceptionName(name)), Access::Constructor(constructor))
                if let Layout::Exception { carries, .. } = constructor.layout =>
            {
                let layout = Layout::Exception { name, carries };
                Access::Constructor(types.arena.alloc(Constructor { layout, ..*constructor }))
            }
            _ => access,
        }
    }

    pub fn constructors(
        &mut self,
        types: &mut Types<'a>,
        tables: &mut Tables<'a>,
        constructors: Constructors<'a>,
    ) -> Constructors<'a> {
        let arena = types.arena;
        arena.alloc_slice_fill_iter(
            constructors.iter().map(|&(symbol, value)| (symbol, self.value(types, tables, value))),
        )
    }

    pub fn binding(
        &mut self,
        types: &mut Types<'a>,
        tables: &mut Tables<'a>,
        binding: &Binding<'a>,
    ) -> Binding<'a> {
        match binding {
            Binding::Value(value) => Binding::Value(self.value(types, tables, *value)),
            Binding::Type(structure) => {
                let function = self.function(types, structure.function);
                let constructors = self.constructors(types, tables, structure.constructors);
                Binding::Type(types.arena.alloc(TypeStructure {
                    function,
                    constructors,
                    span: structure.span,
                }))
            }
            Binding::Structure(structure) => Binding::Structure(self.environment(types, tables, structure)),
            other => other.clone(),
        }
    }

    pub fn environment(
        &mut self,
        types: &mut Types<'a>,
        tables: &mut Tables<'a>,
        environment: &Environment<'a>,
    ) -> Rc<Environment<'a>> {
        let mut image = Environment::with_capacity(environment.len());
        for (key, binding) in environment.iter() {
            image.insert(key, self.binding(types, tables, binding));
        }
        image.axioms = environment.axioms.iter().map(|axiom| self.axiom(types, tables, axiom)).collect();
        Rc::new(image)
    }

    pub fn axiom(&mut self, types: &mut Types<'a>, tables: &mut Tables<'a>, axiom: &Axiom<'a>) -> Axiom<'a> {
        Axiom { environment: self.environment(types, tables, &axiom.environment), ..*axiom }
    }
}
