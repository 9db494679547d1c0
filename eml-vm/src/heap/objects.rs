//! Reading and making objects from Rust. Nothing here collects.

use super::Heap;
use crate::{Header, Kind, Stop, Value};
use eml_ir::HoleId;
use std::slice;

impl Heap {
    #[inline]
    pub fn header(&self, object: Value) -> Header {
        assert!(object.is_object(), "an integer was used as an object");
        // SAFETY: values are live, as the module requires.
        unsafe { object.header() }
    }

    /// Nothing for an integer.
    pub fn kind(&self, value: Value) -> Option<Kind> {
        value.is_object().then(|| Kind::from_byte(self.header(value).0 as u8)).flatten()
    }

    #[inline]
    pub fn is(&self, value: Value, kind: Kind) -> bool {
        value.is_object() && self.header(value).is(kind)
    }

    /// The number of fields, elements or bytes.
    #[inline]
    pub fn length(&self, object: Value) -> usize {
        self.header(object).length()
    }

    /// The length, of an object whose kind has just the `wanted` bits among those of `mask`.
    #[inline]
    fn length_as(&self, object: Value, mask: u8, wanted: u8) -> usize {
        let header = self.header(object);
        assert!(header.0 as u8 & mask == wanted, "an object was used as one of another kind");
        header.length()
    }

    /// Of any object that holds values.
    #[inline]
    pub fn fields(&self, object: Value) -> &[Value] {
        // SAFETY: that many values follow the header, and only `&mut self` changes them.
        unsafe { slice::from_raw_parts(object.slot(0), self.length_as(object, Kind::RAW, 0)) }
    }

    #[inline]
    pub fn field(&self, object: Value, index: usize) -> Value {
        self.fields(object)[index]
    }

    /// With the write barrier.
    pub fn set_field(&mut self, object: Value, index: usize, value: Value) {
        assert!(index < self.fields(object).len());
        // SAFETY: the slot is one of the object's.
        unsafe { self.store(object, object.slot(index), value) }
    }

    /// Of a string or a byte array.
    #[inline]
    pub fn bytes(&self, object: Value) -> &[u8] {
        let length = self.length_as(object, Kind::BYTES, Kind::BYTES);
        // SAFETY: that many bytes follow the header, and only `&mut self` changes them.
        unsafe { slice::from_raw_parts(object.slot(0).cast(), length) }
    }

    /// Of a byte array, or of a string that is being made.
    #[inline]
    pub fn bytes_mut(&mut self, object: Value) -> &mut [u8] {
        let length = self.bytes(object).len();
        // SAFETY: that many bytes follow the header, and `&mut self` excludes other views.
        unsafe { slice::from_raw_parts_mut(object.slot(0).cast(), length) }
    }

    /// The contents of a boxed number, a bignum or a flat sequence of reals.
    #[inline]
    pub fn words(&self, object: Value) -> &[u64] {
        let length = self.length_as(object, Kind::RAW | Kind::BYTES, Kind::RAW);
        // SAFETY: that many words follow the header, and only `&mut self` changes them.
        unsafe { slice::from_raw_parts(object.slot(0).cast(), length) }
    }

    #[inline]
    pub fn real(&self, boxed: Value) -> f64 {
        f64::from_bits(self.bits(boxed))
    }

    #[inline]
    pub fn bits(&self, boxed: Value) -> u64 {
        self.words(boxed)[0]
    }

    /// Whether it is negative, and the limbs of its magnitude, least significant first.
    #[inline]
    pub fn big_int(&self, object: Value) -> (bool, &[u64]) {
        (self.header(object).tag() != 0, self.words(object))
    }

    pub fn list(&self, mut list: Value) -> impl Iterator<Item = Value> {
        std::iter::from_fn(move || {
            let cell = list.is_object().then(|| self.fields(list))?;
            list = cell[1];
            Some(cell[0])
        })
    }

    /// An element of an array or a vector. A flat real is boxed.
    pub fn element(&mut self, sequence: Value, index: usize) -> Value {
        if self.header(sequence).has(Kind::FLAT_REALS) {
            self.new_real(f64::from_bits(self.words(sequence)[index]))
        } else {
            self.field(sequence, index)
        }
    }

    /// Where the value came from, if it is an Incomplete.
    pub fn hole(&self, value: Value) -> Option<HoleId> {
        self.is(value, Kind::Incomplete).then(|| HoleId(self.field(value, 0).as_word() as u32))
    }

    /// The [`Kind::ExceptionName`] of an exception, and its argument if it has one.
    pub fn exception(&self, exception: Value) -> (Value, Option<Value>) {
        if self.is(exception, Kind::ExceptionName) {
            (exception, None)
        } else {
            (self.field(exception, 0), Some(self.field(exception, 1)))
        }
    }

    #[inline]
    pub fn new_object(&mut self, kind: Kind, tag: u16, fields: &[Value]) -> Value {
        assert!(kind as u8 & Kind::RAW == 0);
        let object = self.allocate(Header::new(kind, tag, fields.len()));
        // SAFETY: the object is fresh, with room for the fields.
        unsafe { object.slot(0).copy_from_nonoverlapping(fields.as_ptr(), fields.len()) };
        self.note_filled(object, 0, fields.len());
        object
    }

    /// A tuple, or a record with its fields in the order of their labels.
    #[inline]
    pub fn new_record(&mut self, fields: &[Value]) -> Value {
        self.new_object(Kind::Record, 0, fields)
    }

    pub fn new_option(&mut self, option: Option<Value>) -> Value {
        option.map_or(Value::NONE, |value| self.new_record(&[value]))
    }

    pub fn new_list(&mut self, items: &[Value]) -> Value {
        items.iter().rev().fold(Value::NIL, |rest, &item| self.new_record(&[item, rest]))
    }

    /// Flat if the elements are reals.
    pub fn new_vector(&mut self, elements: &[Value]) -> Value {
        self.new_sequence(Kind::Vector, Kind::RealVector, elements)
    }

    /// Flat if the elements are reals.
    pub fn new_array(&mut self, elements: &[Value]) -> Value {
        self.new_sequence(Kind::Array, Kind::RealArray, elements)
    }

    fn new_sequence(&mut self, boxed: Kind, flat: Kind, elements: &[Value]) -> Value {
        if elements.first().is_some_and(|&first| self.is(first, Kind::Real)) {
            let reals: Vec<u64> = elements.iter().map(|&element| self.bits(element)).collect();
            self.new_words(flat, 0, &reals)
        } else {
            self.new_object(boxed, 0, elements)
        }
    }

    #[inline]
    pub fn new_string(&mut self, bytes: &[u8]) -> Value {
        let string = self.allocate(Header::new(Kind::String, 0, bytes.len()));
        // SAFETY: the object is fresh, with room for the bytes.
        unsafe { string.slot(0).cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        string
    }

    #[inline]
    fn new_words(&mut self, kind: Kind, tag: u16, words: &[u64]) -> Value {
        let object = self.allocate(Header::new(kind, tag, words.len()));
        // SAFETY: the object is fresh, with room for the words.
        unsafe { object.slot(0).cast::<u64>().copy_from_nonoverlapping(words.as_ptr(), words.len()) };
        object
    }

    #[inline]
    pub fn new_real(&mut self, real: f64) -> Value {
        self.new_words(Kind::Real, 0, &[real.to_bits()])
    }

    #[inline]
    pub fn new_bits(&mut self, bits: u64) -> Value {
        self.new_words(Kind::Bits, 0, &[bits])
    }

    /// An `IntInf.int` in its one form: no leading zero limb, and an integer if it fits.
    #[inline]
    pub fn new_big_int(&mut self, negative: bool, limbs: &[u64]) -> Value {
        let length = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
        match limbs[..length] {
            [] => Value::int(0),
            [limb] if limb <= Value::MAX_INT as u64 + u64::from(negative) => {
                Value::int(if negative { -(limb as i64) } else { limb as i64 })
            }
            ref limbs => self.new_words(Kind::BigInt, u16::from(negative), limbs),
        }
    }

    /// Fails unless an object of this many bytes is within the heap's limit.
    pub fn ensure_room(&self, bytes: usize) -> Result<(), Stop> {
        if bytes <= self.policy.max_heap { Ok(()) } else { Err(Stop::HeapExhausted) }
    }

    /// A sequence with the word `fill` throughout: a value, a real's bits, or a byte eight times.
    #[inline]
    pub(crate) fn new_filled(&mut self, kind: Kind, length: usize, fill: u64) -> Result<Value, Stop> {
        let object = self.new_unfilled(kind, length)?;
        let header = self.header(object);
        // SAFETY: the object is fresh, with room for `length` elements.
        unsafe {
            if header.has(Kind::BYTES) {
                object.slot(0).cast::<u8>().write_bytes(fill as u8, length);
            } else {
                (0..length).for_each(|index| object.slot(index).write(Value(fill)));
            }
        }
        if !header.has(Kind::RAW) && self.young.contains(Value(fill)) {
            self.note_filled(object, 0, length);
        }
        Ok(object)
    }

    /// A sequence that the caller must fill before the next heap check.
    #[inline]
    pub(crate) fn new_unfilled(&mut self, kind: Kind, length: usize) -> Result<Value, Stop> {
        self.ensure_room(length)?;
        self.try_allocate(Header::new(kind, 0, length))
    }

    /// Copies between sequences with one kind of element. They may overlap.
    #[inline]
    pub fn copy_elements(&mut self, source: Value, from: usize, target: Value, to: usize, count: usize) {
        if count == 0 {
            return;
        }
        let (header, mask) = (self.header(source), Kind::RAW | Kind::BYTES);
        let room = self.length_as(target, mask, header.0 as u8 & mask);
        assert!(from.saturating_add(count) <= header.length() && to.saturating_add(count) <= room);
        let width = if header.has(Kind::BYTES) { 1 } else { 8 };
        // SAFETY: both ranges were just checked, and their elements have this width.
        unsafe {
            let first = source.slot(0).cast::<u8>().add(from * width);
            target.slot(0).cast::<u8>().add(to * width).copy_from(first, count * width);
        }
        if !header.has(Kind::RAW) {
            self.note_filled(target, to, count);
        }
    }

    /// Turns an array into a vector, or a byte array into a string.
    #[inline]
    pub fn freeze(&mut self, sequence: Value) {
        let header = self.header(sequence);
        // SAFETY: the kinds that this bit parts have one layout.
        unsafe { *sequence.address() = header.0 & !u64::from(Kind::IDENTITY) };
    }
}
