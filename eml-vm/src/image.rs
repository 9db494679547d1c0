//! The framing of an `.emlb` file, and the code in it. docs/images.md gives the layout.
//!
//! The header and the first two sections stay as they are for ever, so that any release can
//! compile another's image again. The rest is for the compiler whose fingerprint the image has.

use crate::bytecode::{self, Module};
use eml_ir::flat::Program;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt;

/// It is not text, and shows a change to line ends.
const MAGIC: &[u8; 8] = b"\x89EMLB\r\n\x1a";
/// Rises only when an earlier release would misread the recipe. A change to the code needs no rise.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImageError {
    NotAnImage,
    /// It was written in this later version.
    Newer(u32),
    Damaged(String),
}

impl ImageError {
    pub fn damaged(reason: impl fmt::Display) -> ImageError {
        ImageError::Damaged(reason.to_string())
    }
}

impl fmt::Display for ImageError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            ImageError::NotAnImage => write!(out, "this is not an emlc image"),
            ImageError::Newer(version) => {
                write!(
                    out,
                    "the image has format version {version}, and this emlc reads up to {VERSION}: upgrade emlc"
                )
            }
            ImageError::Damaged(reason) => write!(out, "the image is damaged: {reason}"),
        }
    }
}

impl std::error::Error for ImageError {}

/// An image whose checksum is right.
pub struct Image<'a> {
    pub version: u32,
    /// The sources and options.
    pub recipe: &'a [u8],
    /// Of the compiler that wrote it. No other may ask for the tables or the code.
    pub fingerprint: &'a [u8],
    /// The tables, the bytecode and the flat IR.
    pub code: Vec<&'a [u8]>,
}

pub fn write(recipe: &[u8], fingerprint: &[u8], tables: &impl Serialize, program: &Program) -> Vec<u8> {
    fn serialise(item: &impl Serialize) -> Vec<u8> {
        postcard::to_stdvec(item).expect("plain data can be written to a vector")
    }
    let code = [serialise(tables), serialise(&bytecode::compile(program)), serialise(program)];
    Image { version: VERSION, recipe, fingerprint, code: code.iter().map(Vec::as_slice).collect() }.to_bytes()
}

pub fn is_image(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub fn read(bytes: &[u8]) -> Result<Image<'_>, ImageError> {
    let rest = bytes.strip_prefix(MAGIC).ok_or(ImageError::NotAnImage)?;
    let (&version, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let (&sum, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let version = u32::from_le_bytes(version);
    if u32::from_le_bytes(sum) != checksum(version, rest) {
        return Err(ImageError::damaged("its checksum is wrong"));
    }
    if version > VERSION {
        return Err(ImageError::Newer(version));
    }
    let [recipe, fingerprint, ref code @ ..] = split(rest)?[..] else { return Err(cut_short()) };
    Ok(Image { version, recipe, fingerprint, code: code.to_vec() })
}

impl Image<'_> {
    pub fn to_bytes(&self) -> Vec<u8> {
        let sections = join([self.recipe, self.fingerprint].iter().chain(&self.code));
        let sum = checksum(self.version, &sections);
        [MAGIC.as_slice(), &self.version.to_le_bytes(), &sum.to_le_bytes(), &sections].concat()
    }

    /// What the driver needs for its reports.
    pub fn tables<T: DeserializeOwned>(&self) -> Result<T, ImageError> {
        self.deserialise(0)
    }

    /// The bytecode, verified.
    pub fn module(&self) -> Result<Module, ImageError> {
        let module: Module = self.deserialise(1)?;
        module.verify().map_err(ImageError::damaged)?;
        Ok(module)
    }

    /// The flat IR, checked.
    pub fn program(&self) -> Result<Program, ImageError> {
        let program = self.deserialise(2)?;
        eml_ir::flat::check(&program).map_err(ImageError::damaged)?;
        Ok(program)
    }

    fn deserialise<T: DeserializeOwned>(&self, section: usize) -> Result<T, ImageError> {
        postcard::from_bytes(self.code.get(section).ok_or_else(cut_short)?).map_err(ImageError::damaged)
    }
}

/// A list: each item after its length.
pub fn join(items: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let mut list = Vec::new();
    for item in items {
        list.extend((item.as_ref().len() as u64).to_le_bytes());
        list.extend_from_slice(item.as_ref());
    }
    list
}

/// The items of a list.
pub fn split(mut list: &[u8]) -> Result<Vec<&[u8]>, ImageError> {
    let mut items = Vec::new();
    while !list.is_empty() {
        let (&length, rest) = list.split_first_chunk().ok_or_else(cut_short)?;
        let (item, rest) =
            rest.split_at_checked(u64::from_le_bytes(length) as usize).ok_or_else(cut_short)?;
        items.push(item);
        list = rest;
    }
    Ok(items)
}

fn checksum(version: u32, rest: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&version.to_le_bytes());
    hasher.update(rest);
    hasher.finalize()
}

fn cut_short() -> ImageError {
    ImageError::damaged("it is cut short")
}
