//! The table of shapes: the run-time forms of types, from which values can be printed.

use crate::environment::Value;
use crate::tree::{Layout, ShapeId};
use crate::types::{Node, Origin, Type, TypeName, Types, is_tuple};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// A graph, which has a cycle for each recursive datatype.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shapes(Vec<Shape>);

impl Shapes {
    pub fn get(&self, id: ShapeId) -> &Shape {
        &self.0[id.0 as usize]
    }

    /// All the shapes, in the order of their numbers.
    pub fn as_slice(&self) -> &[Shape] {
        &self.0
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Shape {
    /// A type variable.
    Unknown,
    /// A type whose values must not be looked into, with its name.
    Abstract(String),
    Function,
    Number(Number),
    Char,
    String,
    Exception,
    /// None for `unit`, or two or more.
    Tuple(Vec<ShapeId>),
    /// In the order of the fields.
    Record(Vec<(String, ShapeId)>),
    List(ShapeId),
    Vector(ShapeId),
    Array(ShapeId),
    Ref(ShapeId),
    /// The constants are in the order of their numbers, and the carriers in that of their tags.
    Datatype {
        name: String,
        constants: Vec<String>,
        carriers: Vec<Carrier>,
    },
    Library(LibraryType),
}

/// An abstract type of the library whose values can be shown all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum LibraryType {
    /// These three are laid out as strings are.
    Word8Vector,
    Word8Array,
    CharArray,
    /// A string, a start and a length.
    Substring,
    /// An `IntInf.int` of nanoseconds.
    Time,
    /// A record of `columns`, `elements` and `rows`, with the shape of an element.
    Array2(ShapeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Number {
    /// `int`, and the narrower integers.
    Int,
    /// `word`, and the narrower words.
    Word {
        bits: u8,
    },
    Int64,
    Word64,
    IntInf,
    Real,
    Real32,
}

/// A constructor that takes an argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Carrier {
    pub name: String,
    pub form: Form,
    pub argument: ShapeId,
}

/// As the [`Layout`] of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Form {
    Transparent,
    Boxed,
    Flat,
}

/// A datatype whose recursion changes its arguments has endlessly many instances. One request
/// describes this many, and takes the rest as abstract.
const INSTANCES: u32 = 500;

#[derive(Default)]
pub(crate) struct ShapeBuilder {
    table: Shapes,
    interned: FxHashMap<Shape, ShapeId>,
    datatypes: FxHashMap<(TypeName, Vec<ShapeId>), ShapeId>,
    /// The type name of each shape that has one.
    names: FxHashMap<ShapeId, TypeName>,
    library_types: FxHashMap<TypeName, LibraryType>,
    /// The instances whose constructors are still to be described.
    queue: std::collections::VecDeque<(TypeName, Vec<ShapeId>, ShapeId)>,
}

/// The shapes of the types seen so far, and to start with those of a datatype's parameters.
type Known = FxHashMap<Type, ShapeId>;

impl ShapeBuilder {
    pub fn table(&self) -> &Shapes {
        &self.table
    }

    pub fn name_of(&self, shape: ShapeId) -> Option<TypeName> {
        self.names.get(&shape).copied()
    }

    /// Takes note of a type that the library has sealed.
    pub fn note_library_type(&mut self, types: &Types, name: TypeName) {
        let known = match types.name(name).long_name().as_str() {
            "Word8Vector.vector" => LibraryType::Word8Vector,
            "Word8Array.array" => LibraryType::Word8Array,
            "CharArray.array" => LibraryType::CharArray,
            "Substring.substring" => LibraryType::Substring,
            "Time.time" => LibraryType::Time,
            _ => return,
        };
        self.library_types.insert(name, known);
    }

    pub fn shape(&mut self, types: &Types, ty: Type) -> ShapeId {
        let id = self.shape_of(types, ty, &mut Known::default());
        let mut budget = INSTANCES;
        while let Some((name, arguments, id)) = self.queue.pop_front() {
            if !arguments.is_empty() {
                if budget == 0 {
                    self.datatypes.remove(&(name, arguments));
                    continue;
                }
                budget -= 1;
            }
            if let Some(shape) = self.datatype(types, name, &arguments) {
                self.table.0[id.0 as usize] = shape;
            }
        }
        id
    }

    fn shape_of(&mut self, types: &Types, ty: Type, known: &mut Known) -> ShapeId {
        let ty = types.head(ty);
        if let Some(&id) = known.get(&ty) {
            return id;
        }
        let node = types.view(ty);
        let parts: Vec<ShapeId> = match node {
            Node::Function(..) => Vec::new(),
            _ => types.parts(node).into_iter().map(|part| self.shape_of(types, part, known)).collect(),
        };
        let id = match node {
            Node::Function(..) => self.intern(Shape::Function),
            Node::Record(fields) if is_tuple(fields) => self.intern(Shape::Tuple(parts)),
            Node::Record(fields) => self.intern(Shape::Record(
                fields.iter().map(|field| field.label.to_string()).zip(parts).collect(),
            )),
            Node::Named(name, _) => match builtin(name, &parts) {
                Some(shape) => self.intern(shape),
                None if let Some(&known) = self.library_types.get(&name) => {
                    self.intern(Shape::Library(known))
                }
                None => self.named(types, name, parts),
            },
            _ => self.intern(Shape::Unknown),
        };
        if let Node::Named(name, _) = node {
            self.names.insert(id, name);
        }
        known.insert(ty, id);
        id
    }

    fn named(&mut self, types: &Types, name: TypeName, arguments: Vec<ShapeId>) -> ShapeId {
        *self.datatypes.entry((name, arguments.clone())).or_insert_with(|| {
            let id = ShapeId(self.table.0.len() as u32);
            let info = types.name(name);
            self.table.0.push(Shape::Abstract(info.long_name()));
            if !info.constructors.is_empty() && info.origin != Origin::Abstype {
                self.queue.push_back((name, arguments, id));
            }
            id
        })
    }

    /// `None` if only a functor's argument knows the layouts.
    fn datatype(&mut self, types: &Types, name: TypeName, arguments: &[ShapeId]) -> Option<Shape> {
        let info = types.name(name);
        let mut constructors: Vec<&(_, Value)> = info.constructors.iter().collect();
        constructors.sort_by_key(|(symbol, _)| *symbol);
        let (mut constants, mut carriers) = (Vec::new(), Vec::new());
        for (symbol, value) in constructors {
            let Node::Function(argument, result) = types.view(value.scheme.body) else {
                constants.push(symbol.to_string());
                continue;
            };
            let form = match value.constructor()?.layout {
                Layout::Transparent => Form::Transparent,
                Layout::Boxed { .. } => Form::Boxed,
                Layout::Flat { .. } => Form::Flat,
                _ => return None,
            };
            let parameters =
                types.parts(types.view(result)).into_iter().map(|parameter| types.head(parameter));
            let argument =
                self.shape_of(types, argument, &mut parameters.zip(arguments.iter().copied()).collect());
            carriers.push(Carrier { name: symbol.to_string(), form, argument });
        }
        Some(Shape::Datatype { name: info.long_name(), constants, carriers })
    }

    fn intern(&mut self, shape: Shape) -> ShapeId {
        *self.interned.entry(shape).or_insert_with_key(|shape| {
            self.table.0.push(shape.clone());
            ShapeId(self.table.0.len() as u32 - 1)
        })
    }
}

fn builtin(name: TypeName, arguments: &[ShapeId]) -> Option<Shape> {
    Some(match (name, arguments) {
        (TypeName::INT | TypeName::INT8 | TypeName::INT16 | TypeName::INT32, _) => Shape::Number(Number::Int),
        (TypeName::INT64, _) => Shape::Number(Number::Int64),
        (TypeName::INT_INF, _) => Shape::Number(Number::IntInf),
        (TypeName::WORD, _) => Shape::Number(Number::Word { bits: 63 }),
        (TypeName::WORD8, _) => Shape::Number(Number::Word { bits: 8 }),
        (TypeName::WORD16, _) => Shape::Number(Number::Word { bits: 16 }),
        (TypeName::WORD32, _) => Shape::Number(Number::Word { bits: 32 }),
        (TypeName::WORD64, _) => Shape::Number(Number::Word64),
        (TypeName::REAL, _) => Shape::Number(Number::Real),
        (TypeName::REAL32, _) => Shape::Number(Number::Real32),
        (TypeName::CHAR, _) => Shape::Char,
        (TypeName::STRING, _) => Shape::String,
        (TypeName::EXN, _) => Shape::Exception,
        (TypeName::LIST, &[item]) => Shape::List(item),
        (TypeName::VECTOR, &[item]) => Shape::Vector(item),
        (TypeName::ARRAY, &[item]) => Shape::Array(item),
        (TypeName::REF, &[item]) => Shape::Ref(item),
        (TypeName::ARRAY2, &[item]) => Shape::Library(LibraryType::Array2(item)),
        _ => return None,
    })
}
