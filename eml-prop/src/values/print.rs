//! Terms as source text.

use super::build::EXCEPTIONS;
use super::{Domains, Form, Term};
use crate::tester::Tester;
use eml_elab::axioms::{Call, Domain, DomainId, Integer, Maker, Sequence, Source, Step};
use eml_syntax::{quote, spell_real};
use std::rc::Rc;

/// An expression.
#[derive(Clone)]
pub struct Text {
    text: Rc<str>,
    /// Whether it can be an argument without brackets.
    atomic: bool,
}

impl std::fmt::Display for Text {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.text)
    }
}

impl Text {
    pub fn atom(text: &str) -> Text {
        Text { text: text.into(), atomic: true }
    }

    fn phrase(text: String) -> Text {
        Text { text: text.into(), atomic: false }
    }

    /// Any expression. It is taken for an atom only if it is plainly a name, a number or in brackets.
    pub fn source(text: String) -> Text {
        let is_word = text.chars().all(|character| character.is_alphanumeric() || "_'.".contains(character));
        let mut depths = text.chars().scan(0, |depth, character| {
            *depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
            Some(*depth)
        });
        let is_bracketed = !text.contains('"')
            && depths
                .position(|depth| depth <= 0)
                .is_some_and(|end| end > 0 && end + 1 == text.chars().count());
        Text { text: text.into(), atomic: is_word || is_bracketed }
    }

    pub fn applied_to(&self, arguments: &[Text]) -> Text {
        if arguments.is_empty() {
            return self.clone();
        }
        let words: Vec<String> = [self].into_iter().chain(arguments).map(Text::as_argument).collect();
        Text::phrase(words.join(" "))
    }

    fn as_argument(&self) -> String {
        if self.atomic { self.to_string() } else { bracket(&self.text) }
    }

    /// The part of this value that the step leads to, and its type.
    pub fn part(&self, domains: &Domains, domain: DomainId, step: Step) -> Option<(Text, DomainId)> {
        let (function, part) = match (step, domains.get(domain)) {
            (Step::Field(index), Domain::Record { labels, fields }) => {
                (format!("#{}", labels.get(index).cloned().unwrap_or((index + 1).to_string())), fields[index])
            }
            (Step::Head, &Domain::Sequence(_, item)) => ("hd".into(), item),
            (Step::Variant(index), Domain::Datatype(variants)) => match variants[index].name.as_str() {
                "SOME" => ("valOf".into(), variants[index].argument?),
                name => (format!("(fn {name} it => it)"), variants[index].argument?),
            },
            _ => return None,
        };
        Some((Text::atom(&function).applied_to(std::slice::from_ref(self)), part))
    }
}

/// A `*` next to a bracket would start or end a comment.
fn bracket(text: &str) -> String {
    let space = |needed| if needed { " " } else { "" };
    format!("({}{text}{})", space(text.starts_with('*')), space(text.ends_with('*')))
}

fn real(number: f64, single: bool) -> Text {
    let structure = if single { "Real32" } else { "Real" };
    match number {
        _ if number.is_nan() => Text::phrase("0.0 / 0.0".into()),
        f64::INFINITY => Text::atom(&format!("{structure}.posInf")),
        f64::NEG_INFINITY => Text::atom(&format!("{structure}.negInf")),
        _ => Text::atom(&spell_real(number, single)),
    }
}

impl Tester<'_, '_> {
    pub fn print(&self, term: &Term) -> Text {
        let parts = || term.parts.iter().map(|part| self.print(part));
        let joined = || parts().map(|part| part.to_string()).collect::<Vec<_>>().join(", ");
        match (&term.form, self.domains.get(term.domain)) {
            (Form::Foreign(_, text), _) => text.clone(),
            (&Form::Integer(code), Domain::Integer(Integer::Char)) => {
                Text::atom(&format!("#{}", quote(&[code as u8])))
            }
            (Form::Integer(word @ 256..), Domain::Integer(Integer::Word(_))) => {
                Text::atom(&format!("0wx{word:X}"))
            }
            (Form::Integer(word), Domain::Integer(Integer::Word(_))) => Text::atom(&format!("0w{word}")),
            (Form::Integer(number), _) => Text::atom(&number.to_string().replace('-', "~")),
            (&Form::Real(number), domain) => real(number, matches!(domain, Domain::Real { single: true })),
            (&Form::Exception(index), _) => Text::atom(EXCEPTIONS[index].0),
            (Form::Record, Domain::Record { labels, .. }) if !labels.is_empty() => {
                let fields: Vec<_> =
                    labels.iter().zip(parts()).map(|(label, part)| format!("{label} = {part}")).collect();
                Text::atom(&format!("{{{}}}", fields.join(", ")))
            }
            (Form::Sequence, Domain::Sequence(Sequence::String, _)) => {
                let bytes: Vec<u8> =
                    term.parts.iter().map_while(Term::integer).map(|code| code as u8).collect();
                Text::atom(&(quote(&bytes) + if bytes.len() < term.parts.len() { "..." } else { "" }))
            }
            (Form::Sequence, Domain::Sequence(Sequence::List, _)) => Text::atom(&format!("[{}]", joined())),
            (Form::Sequence, Domain::Sequence(kind, _)) => {
                Text::phrase(format!("{kind:?}.fromList [{}]", joined()))
            }
            (&Form::Variant(index), Domain::Datatype(variants)) => {
                Text::atom(&variants[index].name).applied_to(&parts().collect::<Vec<_>>())
            }
            (&Form::Made(index), Domain::Abstract(ty)) => self.print_made(&ty.makers[index], &term.parts),
            (Form::Oracle(_), _) => self.print(&term.frozen()),
            (Form::Table, _) => self.print_table(&term.parts),
            _ => Text::atom(&bracket(&joined())),
        }
    }

    pub fn print_call(&self, call: &Call, arguments: &[Term]) -> Text {
        let arguments: Vec<Text> = arguments.iter().map(|argument| self.print(argument)).collect();
        Text::atom(&self.plan.operations[call.operation]).applied_to(&arguments)
    }

    fn print_made(&self, Maker { call, source }: &Maker, arguments: &[Term]) -> Text {
        match source {
            Source::Result(path) => {
                let whole = (self.print_call(call, arguments), call.result);
                path.iter()
                    .fold(whole, |whole, &step| whole.0.part(&self.domains, whole.1, step).unwrap_or(whole))
                    .0
            }
            Source::Argument(_) => {
                let (mut first, mut calls) = (self.detach(call, source, arguments), Vec::new());
                loop {
                    let (subject, call) = first;
                    calls.insert(0, format!("{call}; "));
                    match (&subject.form, self.domains.as_abstract(subject.domain)) {
                        (&Form::Made(index), Some(ty))
                            if let Maker { call, source: source @ Source::Argument(_) } =
                                &ty.makers[index] =>
                        {
                            first = self.detach(call, source, &subject.parts)
                        }
                        _ => {
                            return Text::phrase(format!(
                                "let val it = {} in {}it end",
                                self.print(&subject),
                                calls.concat()
                            ));
                        }
                    }
                }
            }
        }
    }

    /// The argument that a call changes, and the call with `it` in that place.
    fn detach(&self, call: &Call, source: &Source, arguments: &[Term]) -> (Term, Text) {
        let mut arguments = arguments.to_vec();
        let (argument, path) = match source {
            Source::Argument(position) => (position.argument, &position.path[..]),
            Source::Result(_) => (0, &[][..]),
        };
        let (mut subject, mut index) = (&arguments[argument], 0);
        for step in path {
            let position = if let Step::Field(position) = *step { position } else { 0 };
            let Some(part) = subject.parts.get(position) else { break };
            index += 1 + subject.parts[..position].iter().map(|part| part.size).sum::<usize>();
            subject = part;
        }
        let subject = subject.clone();
        arguments[argument] = arguments[argument]
            .replace(index, Term::leaf(subject.domain, Form::Foreign(None, Text::atom("it"))));
        (subject, self.print_call(call, &arguments))
    }

    fn print_table(&self, parts: &[Term]) -> Text {
        let result = |term: &Term| match term.form {
            Form::Table => bracket(&self.print(term).text),
            _ => self.print(term).to_string(),
        };
        let mut rules: Vec<(String, String)> = Vec::new();
        for row in parts[1..].chunks(2) {
            let pattern = self.print(&row[0]).to_string();
            if rules.iter().all(|(earlier, _)| *earlier != pattern) {
                rules.push((pattern, result(&row[1])));
            }
        }
        if rules.iter().all(|(pattern, _)| pattern != "_") {
            rules.push(("_".into(), result(&parts[0])));
        }
        let rules: Vec<String> =
            rules.iter().map(|(pattern, result)| format!("{pattern} => {result}")).collect();
        Text::phrase(format!("fn {}", rules.join(" | ")))
    }
}
