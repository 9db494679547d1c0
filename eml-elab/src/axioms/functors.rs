//! Functors that have axioms.
//!
//! Their declaration only lists the axioms. Each application elaborates the body again in place,
//! with the parameter's types still abstract, so that it is typed as it was the first time.

use super::signatures::{axioms_in, quiet};
use super::sites::joined;
use super::{Site, State};
use crate::context::Context;
use crate::environment::{Binding, Environment, Functor, Namespace, Signature};
use crate::faults::{Subject, SubjectKind};
use crate::modules::Realisation;
use crate::tree::Variable;
use crate::types::TypeName;
use eml_syntax::ast::{self, StructureKind};
use eml_syntax::{Diagnostic, Span, Symbol};
use std::rc::Rc;

/// The most applications that one application is expanded into. Functors that each apply the last
/// one twice would have no end of them.
const EXPANSION_LIMIT: usize = 1000;

pub struct Declaring {
    name: Symbol,
    first_site: usize,
    /// Whether it applies a functor that has axioms.
    applies: bool,
}

impl<'a> Context<'a, '_> {
    /// Starts the declaration of a functor with this parameter.
    pub fn begin_functor(&mut self, syntax: &ast::FunctorBinding<'a>, interface: &Signature<'a>) {
        if !self.makes_sites() {
            return;
        }
        let first_site = self.tables.testing.sites.len();
        self.tables.testing.declaring =
            Some(Declaring { name: syntax.name.symbol, first_site, applies: false });
        let parameter: Vec<Symbol> = syntax.parameter_name.iter().map(|name| name.symbol).collect();
        for (path, axiom) in axioms_in(&interface.body) {
            self.list_if_declaring(axiom.formula.span, &[&parameter[..], &path].concat());
        }
    }

    pub fn end_functor(&mut self, variable: Variable) {
        let testing = &mut self.tables.testing;
        if let Some(Declaring { first_site, applies, .. }) = testing.declaring.take_if(|_| !self.in_axiom)
            && (applies || testing.sites.len() > first_site)
        {
            testing.functors.insert(variable, first_site..testing.sites.len());
        }
    }

    /// Within the declaration of a functor, lists an axiom that only an application can test.
    pub(super) fn list_if_declaring(&mut self, span: Span, path: &[Symbol]) -> bool {
        let testing = &mut self.tables.testing;
        let Some(Declaring { name, .. }) = testing.declaring else { return false };
        let subject = joined(&[&[name], path].concat());
        testing.sites.push(Site { span, subject, state: State::Unapplied(name.to_string()) });
        true
    }

    /// Applies the functor, if it has axioms, and gives the result.
    pub fn apply_for_testing(
        &mut self,
        functor: &Functor<'a>,
        (syntax, argument): (&ast::Structure<'a>, &Environment<'a>),
        subject: Subject,
    ) -> Option<Rc<Environment<'a>>> {
        let listed =
            self.tables.testing.functors.get(&functor.variable).filter(|_| self.makes_sites())?.clone();
        if let Some(declaring) = &mut self.tables.testing.declaring {
            declaring.applies = true;
            return None;
        }
        let testing = &mut self.tables.testing;
        for site in testing.sites.get_mut(listed).unwrap_or_default() {
            site.state = State::Superseded;
        }
        testing.expansions = if self.is_expansion { testing.expansions + 1 } else { 0 };
        if testing.expansions == EXPANSION_LIMIT {
            let reason = format!(
                "the axioms of this application and the later ones are past the limit of {EXPANSION_LIMIT} \
                 applications within one"
            );
            let subject = functor.syntax.name.symbol.to_string();
            testing.sites.push(Site { span: syntax.span, subject, state: State::Untestable(reason) });
        }
        if testing.expansions >= EXPANSION_LIMIT {
            return None;
        }
        let first = self.types.name_count();
        let parameter = self.abstract_view(argument, &functor.interface, subject);
        if self.evidence.errors > 0 {
            return Some(Environment::lost());
        }
        let sealed = first..self.types.name_count();
        let waiting = self.tables.testing.unfinished.len();
        self.test_argument(functor, syntax, &parameter, subject);
        let result = self.expand(functor, parameter);
        self.finish_sites(waiting);

        let mut revealed = Realisation::new(self.types);
        for name in sealed.clone().map(TypeName) {
            if let Some(actual) = self.types.name(name).representation {
                revealed.insert(self.types, name, actual);
            }
        }
        for name in (sealed.end..self.types.name_count()).map(TypeName) {
            let constructors =
                revealed.constructors(self.types, self.tables, self.types.name(name).constructors);
            self.types.name_mut(name).constructors = constructors;
        }
        Some(revealed.environment(self.types, self.tables, &result))
    }

    fn test_argument(
        &mut self,
        functor: &Functor<'a>,
        syntax: &ast::Structure<'a>,
        parameter: &Rc<Environment<'a>>,
        subject: Subject,
    ) {
        let mut role = format!("argument of {}", functor.syntax.name.symbol);
        if !self.path.is_empty() {
            role += &format!(" in {}", joined(self.path));
        }
        let (name, prefix) = match syntax.kind {
            StructureKind::Name(name) => (format!("{name} ({role})"), format!("{name}.")),
            _ => (role.clone(), String::new()),
        };
        self.test_signature(
            parameter,
            &functor.interface,
            subject,
            &|path| format!("{prefix}{path} ({role})"),
            &name,
        );
    }

    fn expand(&mut self, functor: &Functor<'a>, parameter: Rc<Environment<'a>>) -> Rc<Environment<'a>> {
        let syntax = functor.syntax;
        let mut inner =
            Context::new(self.types, self.tables, &functor.closure, self.sources, quiet(functor.dialect));
        (inner.path, inner.is_expansion) = (self.path, true);
        match syntax.parameter_name {
            Some(name) => {
                inner.scope.bind((Namespace::Structure, name.symbol), Binding::Structure(parameter))
            }
            None => inner.scope.open(&parameter),
        }
        let subject = Subject { span: syntax.name.span, kind: SubjectKind::Structure(syntax.name.symbol) };
        let result = inner.bound_body(&syntax.body, syntax.ascription, subject);
        inner.resolve();
        self.evidence.errors += inner.evidence.errors;
        self.diagnostics.extend(inner.diagnostics.into_iter().filter(Diagnostic::is_error));
        self.output.extend(inner.output);
        result
    }
}
