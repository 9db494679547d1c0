//! `IntInf.int` beyond 63 bits, and the text of every integer and word.
//!
//! Any operand may be small. The ML side rules out zero divisors and absurd sizes.

use super::{Table, limbs};
use crate::{Heap, Runtime, Stop, Value};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, Sign, UBig};
use std::cmp::Ordering;

/// A view of a number as a sign and a magnitude, with no leading zero limb.
enum Number<'a> {
    Small { negative: bool, limb: [u64; 1] },
    Big { negative: bool, limbs: &'a [u64] },
}

impl<'a> Number<'a> {
    #[inline]
    fn of(heap: &'a Heap, value: Value) -> Self {
        if value.is_object() {
            let (negative, limbs) = heap.big_int(value);
            Number::Big { negative, limbs }
        } else {
            Number::Small { negative: value.as_int() < 0, limb: [value.as_int().unsigned_abs()] }
        }
    }

    #[inline]
    fn negative(&self) -> bool {
        matches!(self, Number::Small { negative: true, .. } | Number::Big { negative: true, .. })
    }

    #[inline]
    fn limbs(&self) -> &[u64] {
        match self {
            Number::Small { limb: [0], .. } => &[],
            Number::Small { limb, .. } => limb,
            Number::Big { limbs, .. } => limbs,
        }
    }
}

pub(super) fn read(heap: &Heap, value: Value) -> IBig {
    let number = Number::of(heap, value);
    let sign = if number.negative() { Sign::Negative } else { Sign::Positive };
    IBig::from_parts(sign, UBig::from_words(number.limbs()))
}

pub(super) fn write(heap: &mut Heap, number: IBig) -> Value {
    let (sign, limbs) = number.as_sign_words();
    heap.new_big_int(sign == Sign::Negative, limbs)
}

fn operands(heap: &Heap, arguments: &[Value]) -> (IBig, IBig) {
    (read(heap, arguments[0]), read(heap, arguments[1]))
}

fn binary(heap: &mut Heap, arguments: &[Value], operation: fn(IBig, IBig) -> IBig) -> Result<Value, Stop> {
    let (left, right) = operands(heap, arguments);
    Ok(write(heap, operation(left, right)))
}

#[inline]
fn add_or_subtract(heap: &mut Heap, arguments: &[Value], subtract: bool) -> Result<Value, Stop> {
    let (left, right) = (Number::of(heap, arguments[0]), Number::of(heap, arguments[1]));
    let mut terms = [(left.negative(), left.limbs()), (right.negative() != subtract, right.limbs())];
    if limbs::compare(terms[0].1, terms[1].1).is_lt() {
        terms.swap(0, 1);
    }
    let [(negative, larger), (other_negative, smaller)] = terms;
    let mut result = limbs::Buffer::new();
    if negative == other_negative {
        limbs::add(&mut result, larger, smaller);
    } else {
        limbs::subtract(&mut result, larger, smaller);
    }
    Ok(heap.new_big_int(negative, &result))
}

fn multiply(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let heap = &mut runtime.heap;
    let (left, right) = (Number::of(heap, arguments[0]), Number::of(heap, arguments[1]));
    let negative = left.negative() != right.negative();
    match (left.limbs(), right.limbs()) {
        (&[factor], many) | (many, &[factor]) => {
            let mut result = limbs::Buffer::new();
            limbs::scale(&mut result, many, factor);
            Ok(heap.new_big_int(negative, &result))
        }
        (left, right) => {
            let size = size_of_val(left) + size_of_val(right);
            runtime.prepare_for(size)?;
            binary(&mut runtime.heap, arguments, |left, right| left * right)
        }
    }
}

fn floor_div(left: IBig, right: IBig) -> IBig {
    let sign = right.sign();
    let (quotient, remainder) = left.div_rem(right);
    if remainder.is_zero() || remainder.sign() == sign { quotient } else { quotient - IBig::ONE }
}

fn floor_mod(left: IBig, right: IBig) -> IBig {
    let remainder = left % &right;
    if remainder.is_zero() || remainder.sign() == right.sign() { remainder } else { remainder + right }
}

fn quot_rem(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let heap = &mut runtime.heap;
    let (left, right) = operands(heap, arguments);
    let (quotient, remainder) = left.div_rem(right);
    let pair = [write(heap, quotient), write(heap, remainder)];
    Ok(heap.new_record(&pair))
}

/// Gives -1, 0 or 1.
fn compare(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let (left, right) = (Number::of(&runtime.heap, arguments[0]), Number::of(&runtime.heap, arguments[1]));
    let order = match (left.negative(), right.negative()) {
        (false, false) => limbs::compare(left.limbs(), right.limbs()),
        (true, true) => limbs::compare(right.limbs(), left.limbs()),
        (true, false) => Ordering::Less,
        (false, true) => Ordering::Greater,
    };
    Ok(Value::int(order as i64))
}

/// The number of bits in the magnitude.
fn width(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let number = Number::of(&runtime.heap, arguments[0]);
    let limbs = number.limbs();
    Ok(Value::size(limbs.last().map_or(0, |top| limbs.len() * 64 - top.leading_zeros() as usize)))
}

fn pow(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let (base, exponent) = (read(&runtime.heap, arguments[0]), arguments[1].as_size());
    runtime.prepare_for(base.bit_len().saturating_mul(exponent) / 8)?;
    Ok(write(&mut runtime.heap, base.pow(exponent)))
}

fn shift_left(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let (number, amount) = (read(&runtime.heap, arguments[0]), arguments[1].as_word() as usize);
    runtime.prepare_for(amount / 8)?;
    Ok(write(&mut runtime.heap, number << amount))
}

fn shift_right(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let number = read(&runtime.heap, arguments[0]);
    let amount = (arguments[1].as_word() as usize).min(number.bit_len() + 1);
    // Complementing makes the shifted number non-negative, and the result rounds down.
    let shifted = if number.sign() == Sign::Negative { !(!number >> amount) } else { number >> amount };
    Ok(write(&mut runtime.heap, shifted))
}

fn of_bits(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let bits = runtime.heap.bits(arguments[0]);
    Ok(runtime.heap.new_big_int(false, &[bits]))
}

fn of_signed_bits(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let number = runtime.heap.bits(arguments[0]) as i64;
    Ok(runtime.heap.new_big_int(number < 0, &[number.unsigned_abs()]))
}

/// The low 64 bits of the two's complement.
fn low_bits(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let number = Number::of(&runtime.heap, arguments[0]);
    let low = number.limbs().first().copied().unwrap_or(0);
    let bits = if number.negative() { low.wrapping_neg() } else { low };
    Ok(runtime.heap.new_bits(bits))
}

/// `(number, radix)`: capital letters, and `~` for a minus.
fn format(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let (heap, number, radix) = (&mut runtime.heap, arguments[0], arguments[1].as_word());
    if number.is_object() {
        let text = format!("{:#}", read(heap, number).in_radix(radix as u32)).replacen('-', "~", 1);
        return Ok(heap.new_string(text.as_bytes()));
    }
    let mut text = [b'~'; 64];
    let magnitude = number.as_int().unsigned_abs();
    // A constant divisor makes the usual case a multiplication.
    let start = if radix == 10 {
        put_digits(&mut text, magnitude, 10)
    } else {
        put_digits(&mut text, magnitude, radix)
    };
    Ok(heap.new_string(&text[start - usize::from(number.as_int() < 0)..]))
}

/// Writes at the end of the buffer, and returns where the digits start.
#[inline(always)]
fn put_digits(text: &mut [u8; 64], mut magnitude: u64, radix: u64) -> usize {
    let mut start = text.len();
    loop {
        start -= 1;
        text[start] = b"0123456789ABCDEF"[(magnitude % radix) as usize];
        magnitude /= radix;
        if magnitude == 0 {
            return start;
        }
    }
}

/// `(digits, radix)`, where the ML side has checked each digit.
fn parse(runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Stop> {
    let digits = String::from_utf8_lossy(runtime.heap.bytes(arguments[0]));
    let number = IBig::from_str_radix(&digits, arguments[1].as_word() as u32).expect("only digits");
    Ok(write(&mut runtime.heap, number))
}

pub(super) const TABLE: Table = &[
    ("big_add", 2, |runtime, arguments| add_or_subtract(&mut runtime.heap, arguments, false)),
    ("big_sub", 2, |runtime, arguments| add_or_subtract(&mut runtime.heap, arguments, true)),
    ("big_mul", 2, multiply),
    ("big_div", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, floor_div)),
    ("big_mod", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, floor_mod)),
    ("big_quot", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, |a, b| a / b)),
    ("big_rem", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, |a, b| a % b)),
    ("big_quot_rem", 2, quot_rem),
    ("big_and", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, |a, b| a & b)),
    ("big_or", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, |a, b| a | b)),
    ("big_xor", 2, |runtime, arguments| binary(&mut runtime.heap, arguments, |a, b| a ^ b)),
    ("big_compare", 2, compare),
    ("big_width", 1, width),
    ("big_pow", 2, pow),
    ("big_shift_left", 2, shift_left),
    ("big_shift_right", 2, shift_right),
    ("big_of_bits", 1, of_bits),
    ("big_of_signed_bits", 1, of_signed_bits),
    ("big_low_bits", 1, low_bits),
    ("big_format", 2, format),
    ("big_parse", 2, parse),
];
