//! Programs as long, as wide and as deep as a generator writes them.

use crate::support::{Folder, has_jit};

/// `next` adds one, and `zero` is 0, in ways that the optimiser cannot see through.
const START: &str = "val zero = length (CommandLine.arguments ())
                     val step = ref (fn n => n + 1)
                     val () = if zero > 0 then step := ~ else ()
                     fun next n = !step n";

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// The declarations bind `result`.
fn check(flags: &str, declarations: &str, expected: usize) {
    let text = format!("{START}\n{declarations}\nval () = print (Int.toString result)");
    let folder = Folder::with(&[("a.sml", &text)]);
    for engine in [""].into_iter().chain(has_jit().then_some("--jit")) {
        folder.run(&format!("run {engine} {flags} a.sml")).prints(&expected.to_string());
    }
}

#[test]
fn a_long_list_sum_and_string() {
    let (items, sum) = (joined(100_000, ", ", |index| index.to_string()), "one + ".repeat(50_000));
    let text = r"123456789\n".repeat(1_000_000);
    let program = format!("val one = next zero val result = {sum} length [{items}] + size \"{text}\"");
    check("", &program, 10_150_000);
}

#[test]
fn many_declarations() {
    let steps = joined(100_000, "\n", |index| format!("val n{} = next n{index}", index + 1));
    check("", &format!("val n0 = zero {steps} val result = n100000"), 100_000);
}

#[test]
fn many_constructors() {
    let constructors = joined(2500, " | ", |index| format!("A{index} | B{index} of int"));
    let clauses = joined(2500, " | ", |index| format!("f A{index} = {index} | f (B{index} n) = n - {index}"));
    let values = joined(2500, ", ", |index| format!("A{index}, B{index} 3"));
    let program =
        format!("datatype t = {constructors} fun {clauses} val result = foldl op+ 0 (map f [{values}])");
    check("--verify", &program, 7500);
}

#[test]
fn a_wide_record() {
    let fields = joined(2000, ", ", |index| format!("a{index} = next {index}"));
    let sum = joined(2000, " + ", |index| format!("#a{index} (!record)"));
    check("--verify", &format!("val record = ref {{{fields}}} val result = {sum}"), 2000 * 2001 / 2);
}

#[test]
fn many_variables_outlast_many_calls() {
    let boxes = joined(400, " ", |index| format!("val box{index} = ref (next (n + {index}))"));
    let sum = joined(400, " + ", |index| format!("next (!box{index})"));
    let program = format!(
        "fun f 0 = 0
           | f n = let {boxes} val later = ref (fn () => {sum})
                   in (f (n - 1) + (if n = 2 then raise Div else 0) handle Div => {sum}) + !later () end
         val result = f (3 + zero)"
    );
    let sum_at = |n: usize| (0..400).map(|index| n + index + 2).sum::<usize>();
    for flags in ["--verify --gc-stress", "--verify -O0"] {
        check(flags, &program, 2 * sum_at(2) + sum_at(3));
    }
}

#[test]
fn deeply_nested_functions_see_every_parameter() {
    let parameters = joined(300, " ", |index| format!("fn box{index} =>"));
    let sum = joined(300, " + ", |index| format!("{index} * !box{index}"));
    let arguments = joined(300, " ", |index| format!("(ref (next {index}))"));
    let program = format!("val f = ref ({parameters} {sum}) val result = !f {arguments}");
    for flags in ["--verify --gc-stress", "--verify -O0"] {
        check(flags, &program, (0..300).map(|index| index * (index + 1)).sum());
    }
}

#[test]
fn a_match_whose_tree_would_explode() {
    let row = |row: usize| {
        let column = |column| if column / 2 == row { "true" } else { "_" }.to_owned();
        format!("f ({}) = {row}", joined(80, ", ", column))
    };
    let argument =
        joined(80, ", ", |column| format!("zero = {}", usize::from(column % 2 == 1 && column < 70)));
    let program = format!("fun {} | f _ = 99 val result = !(ref f) ({argument})", joined(40, " | ", row));
    check("--verify", &program, 35);
}

#[test]
fn functors_that_each_apply_the_last_twice() {
    let steps = joined(20, "\n", |index| format!("functor F{} (X : S) = F{index} (F{index} (X))", index + 1));
    let program = format!(
        "signature S = sig val n : int end functor F0 (X : S) = struct val n = X.n + 1 end {steps}
         structure Last = F20 (val n = zero) val result = Last.n"
    );
    check("--verify", &program, 1 << 20);
}

#[test]
fn an_axiom_over_thousands_of_variables() {
    let variables = joined(3000, ", ", |index| format!("n{index} : int"));
    let folder = Folder::with(&[("a.eml", &format!("axiom forall ({variables}) => n5 < 3"))]);
    let outcome = folder.run("test a.eml");
    assert!(outcome.status == Some(1) && outcome.stdout.contains("n4 = 0\n    n5 = 3\n    n6 = 0\n"));
}
