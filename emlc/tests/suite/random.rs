//! Every way to run a random program agrees. The `fuzz` command tries many more.

use crate::support::{emlc, has_jit};
use benches::random::{Oracle, Program, agrees_with_itself};

#[test]
fn large_programs_agree_on_the_command_line() {
    let oracle = Oracle::new(emlc().as_ref(), has_jit()).unwrap();
    for seed in 0..9 {
        if let Some(fault) = oracle.check(&Program::generate(seed, 16)).unwrap() {
            panic!("seed {seed}\n{fault}");
        }
    }
}

#[test]
fn small_programs_agree_through_the_library() {
    for seed in 0..300 {
        assert!(agrees_with_itself(&Program::generate(seed, 2)), "seed {seed}");
    }
}
