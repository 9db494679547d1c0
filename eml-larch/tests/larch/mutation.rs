//! Mutates our own traits. Each mutant must be refused with a place, or else print and translate to text
//! that reads back. `EMLC_MUTATIONS` sets how many are tried.

use crate::printing::assert_reads_back;
use crate::support::{SAMPLES, assert_parses_as_eml, case};
use eml_larch::Form;
use fastrand::Rng;

const INITIALISATION: &str = include_str!("../../src/syntax/default.lsi");

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

/// The text cut into words and single other characters.
fn pieces(text: &str) -> Vec<&[u8]> {
    let joins = |byte: u8| byte.is_ascii_alphanumeric() || b"_\\".contains(&byte);
    text.as_bytes().chunk_by(|&one, &other| joins(one) && joins(other) || other & 0xc0 == 0x80).collect()
}

fn mutate(random: &mut Rng, text: &str) -> Vec<u8> {
    let (mut mutant, donor) = (pieces(text), pieces(pick(random, &SAMPLES)));
    for _ in 0..=random.usize(..2) {
        let (place, other) = (random.usize(..mutant.len()), random.usize(..mutant.len()));
        match random.usize(..7) {
            0 => _ = mutant.remove(place),
            1 => mutant.swap(place, other),
            2 => mutant.insert(place, pick(random, &donor)),
            3 => mutant[place] = pick(random, &donor),
            4 => mutant.truncate(place + 2),
            5 => mutant.insert(
                place,
                pick(random, &[b"\xff", b"\0", b"\\", b"\n", b"\\u{2297}", b":T", b"\t".as_slice()]),
            ),
            // Replacing a word everywhere often leaves a legal trait.
            _ => {
                let (old, new) = (mutant[place], pick(random, &donor));
                mutant.iter_mut().filter(|piece| **piece == old).for_each(|piece| *piece = new);
            }
        }
    }
    mutant.concat()
}

#[test]
fn mutants_are_refused_or_read_back() {
    let count = std::env::var("EMLC_MUTATIONS").map_or(800, |count| count.parse().unwrap());
    let (random, mut accepted) = (&mut Rng::with_seed(1), 0);
    for number in 0..count {
        let sample = pick(random, &SAMPLES);
        let mutates_lexicon = number % 8 == 0;
        let mutant = mutate(random, if mutates_lexicon { INITIALISATION } else { sample });
        let mutant = if mutates_lexicon {
            case(sample).initialised(&String::from_utf8_lossy(&mutant))
        } else {
            case(mutant)
        };
        let Ok(checked) = mutant.check().0 else {
            assert!(!mutant.errors().is_empty());
            continue;
        };
        accepted += 1;
        assert_parses_as_eml(&checked.to_signature().text);
        if mutates_lexicon {
            assert!(!checked.written(Form::Interchange).is_empty() && !checked.flattened().is_empty());
        } else {
            assert_reads_back(&checked);
        }
    }
    assert!(accepted > count / 20, "only {accepted} mutants were legal");
}
