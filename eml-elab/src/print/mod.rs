//! Types and bindings as source text.

mod bindings;
mod paths;
mod types;

pub use bindings::{DescribedValue, Description, describe};
pub use paths::shortest_path;
pub use types::Printer;

use eml_syntax::Symbol;

pub fn long_name(path: &[Symbol], symbol: Symbol) -> String {
    path.iter().flat_map(|part| [part.as_str(), "."]).chain([symbol.as_str()]).collect()
}

/// `a` to `z`, and then `a1` and so on.
pub fn letters(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}{}", index / 26) }
}

/// A type constructor with its parameters, as in `('a, 'b) table`.
pub fn type_heading(arity: usize, name: &str) -> String {
    applied((0..arity).map(|index| format!("'{}", letters(index))).collect(), name)
}

fn applied(arguments: Vec<String>, name: &str) -> String {
    match &arguments[..] {
        [] => name.into(),
        [only] => format!("{only} {name}"),
        _ => format!("({}) {name}", arguments.join(", ")),
    }
}
