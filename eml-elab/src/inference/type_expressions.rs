//! Type expressions and abbreviations (SML rules 27 and 44 to 49; EML rules 6 and 8).

use crate::context::Context;
use crate::environment::{Binding, Namespace, TypeStructure};
use crate::faults::Fault;
use crate::holes::HoleKind;
use crate::print::long_name;
use crate::types::{Admits, Alias, Field, GENERIC, NameInfo, Node, Origin, Type, TypeFunction};
use eml_syntax::ast::{self, Name, TypeKind};
use eml_syntax::{Span, Symbol};
use smallvec::SmallVec;

impl<'a> Context<'a, '_> {
    pub fn ty(&mut self, ty: &ast::Type<'a>) -> Type {
        self.type_with_holes(ty, Admits::Never)
    }

    /// `holes` is the equality attribute of any `?` in the type.
    fn type_with_holes(&mut self, ty: &ast::Type<'a>, holes: Admits) -> Type {
        let each = |context: &mut Self, types: &[ast::Type<'a>]| -> SmallVec<[Type; 4]> {
            types.iter().map(|ty| context.type_with_holes(ty, holes)).collect()
        };
        match ty.kind {
            TypeKind::Variable(symbol) => self.type_variable(symbol).unwrap_or_else(|| {
                self.report(ty.span, Fault::UnboundTypeVariable(symbol));
                self.type_variables.push((symbol, Type::ERROR));
                Type::ERROR
            }),
            TypeKind::Record(fields) => {
                let field = |field: &ast::Field<_>| Field {
                    label: field.label.symbol,
                    ty: self.type_with_holes(&field.value, holes),
                };
                let fields: Vec<Field> = fields.iter().map(field).collect();
                self.types.record(&fields)
            }
            TypeKind::Tuple(components) => {
                let components = each(self, components);
                self.types.tuple(&components)
            }
            // SML rule 46
            TypeKind::Constructor(arguments, name) => {
                let arguments = each(self, arguments);
                let Binding::Type(structure) = self.look_up(Namespace::Type, name) else {
                    return Type::ERROR;
                };
                let arity = structure.function.parameters.len();
                if arity != arguments.len() {
                    self.report(ty.span, Fault::TypeArity { name: *name, arity, given: arguments.len() });
                    return Type::ERROR;
                }
                self.types.apply(structure.function, &arguments)
            }
            TypeKind::Function(parameter, result) => {
                let parameter = self.type_with_holes(parameter, holes);
                let result = self.type_with_holes(result, holes);
                self.types.function(parameter, result)
            }
            TypeKind::Hole => self.type_hole(None, holes, ty.span),
            TypeKind::Error => {
                self.evidence.errors += 1;
                Type::ERROR
            }
        }
    }

    /// EML rule 8. In a signature the new name is bound, as any that a specification makes.
    fn type_hole(&mut self, symbol: Option<Symbol>, equality: Admits, span: Span) -> Type {
        let path = if symbol.is_some() { self.path } else { &[] };
        let info = NameInfo::new(symbol.unwrap_or(Symbol::HOLE), 0, Origin::Hole, span);
        let name = self.types.new_name(NameInfo { path, equality, ..info });
        if let Some(signature) = &mut self.signature
            && self.level == 0
        {
            signature.bound.insert(name);
        }
        let printed = symbol.map(|symbol| long_name(path, symbol));
        self.tables.hole(span, HoleKind::Type { name: printed, equality: equality != Admits::Never });
        self.types.named(name, &[])
    }

    pub(super) fn type_variable(&self, symbol: Symbol) -> Option<Type> {
        self.type_variables.iter().rev().find(|(name, _)| *name == symbol).map(|&(_, ty)| ty)
    }

    /// Brings an explicit type variable into scope.
    pub fn declare_type_variable(&mut self, symbol: Symbol, level: u32) -> Type {
        let equality = symbol.as_str().starts_with("''");
        let ty = self.types.make(Node::Rigid { name: Some(symbol), level, equality });
        self.type_variables.push((symbol, ty));
        ty
    }

    /// Brings the parameters of a type constructor into scope.
    pub fn declare_parameters(&mut self, parameters: &[Name]) -> &'a [Type] {
        let arena = self.arena;
        arena.alloc_slice_fill_iter(
            parameters.iter().map(|name| self.declare_type_variable(name.symbol, GENERIC)),
        )
    }

    pub fn type_function(
        &mut self,
        parameters: &[Name],
        body: &ast::Type<'a>,
        holes: Admits,
    ) -> TypeFunction<'a> {
        let outer = self.type_variables.len();
        let parameters = self.declare_parameters(parameters);
        let body = self.type_with_holes(body, holes);
        self.type_variables.truncate(outer);
        TypeFunction { parameters, body: self.types.limit(body) }
    }

    /// The meaning of one binding of `type` (SML rule 27) or of `eqtype` (EML rule 6).
    pub fn abbreviation(&mut self, binding: &ast::TypeBinding<'a>, equality: bool) -> &'a TypeStructure<'a> {
        let holes = if equality { Admits::WithArguments } else { Admits::Never };
        let Name { symbol, span } = binding.name;
        let mut function = if let TypeKind::Hole = binding.ty.kind {
            let parameters = self.types.parameters(binding.parameters.len());
            let named = binding.parameters.is_empty().then_some(symbol);
            TypeFunction { parameters, body: self.type_hole(named, holes, binding.ty.span) }
        } else {
            self.type_function(binding.parameters, &binding.ty, holes)
        };
        if equality && let Err(part) = self.types.admits_equality(function.body) {
            self.report(binding.ty.span, Fault::NotEquality { name: symbol, part });
            function.body = Type::ERROR;
        }
        function.body = self.types.with_few_aliases(function.body);
        // The library's abbreviations, such as `elem`, would only obscure the user's types.
        if !self.is_library() && self.types.uses_all_parameters(function) {
            let alias =
                Alias { path: self.path, symbol, arguments: function.parameters, expansion: function.body };
            function.body = self.types.make(Node::Alias(self.arena.alloc(alias)));
        }
        self.arena.alloc(TypeStructure { function, constructors: &[], span: span.to(binding.ty.span) })
    }

    /// Bindings joined by `and`, none of which sees the others.
    pub fn abbreviations(&mut self, bindings: &[ast::TypeBinding<'a>], equality: bool) {
        let structures: SmallVec<[_; 2]> =
            bindings.iter().map(|binding| self.abbreviation(binding, equality)).collect();
        for (binding, structure) in bindings.iter().zip(structures) {
            self.declare((Namespace::Type, binding.name.symbol), Binding::Type(structure), binding.name.span);
        }
    }
}
