use crate::support::{Folder, has_jit};

#[test]
fn an_exhausted_limit_names_its_flag_and_keeps_the_output() {
    let deep = "val () = print \"kept\" fun f n = 1 + f (n + 1) val _ = f 0";
    let large = "val () = print \"kept\" fun f (0, xs) = xs | f (n, xs) = f (n - 1, n :: xs)
                 val () = app (print o Int.toString) (f (10000000, []))";
    let folder = Folder::with(&[("stack.sml", deep), ("heap.sml", large)]);
    for engine in [""].into_iter().chain(has_jit().then_some("--jit")) {
        for what in ["stack", "heap"] {
            let outcome = folder.run(&format!("run {engine} --max-{what} 16M {what}.sml"));
            outcome
                .fails(1, &[&format!("the {what} has reached its limit of 16M"), &format!("--max-{what}")]);
            assert_eq!(outcome.stdout, "kept");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_address_space_is_shared_out_and_keeps_the_output() {
    let start = "val () = TextIO.output (TextIO.stdOut, \"kept\")";
    let hoard =
        |item| format!("{start} fun f xs = if null xs then () else f ({item} :: xs) val () = f [{item}]");
    let folder = Folder::with(&[
        ("small.sml", start),
        ("stack.sml", &format!("{start} fun f n = 1 + f (n + 1) val _ = f 0")),
        ("heap.sml", &hoard("Array.array (100, 0)")),
        ("large.sml", &hoard("Array.array (1000000, 0)")),
    ]);
    for engine in [""].into_iter().chain(has_jit().then_some("--jit")) {
        let run = |mebibytes: usize, file: &str| {
            crate::support::shell(
                &folder,
                &format!(r#"ulimit -v {}; "$0" run {engine} {file}"#, mebibytes << 10),
            )
        };
        for mebibytes in [1024, 2200, 4200, 8000] {
            run(mebibytes, "small.sml").prints("kept");
        }
        for (file, what) in
            [("stack.sml", "stack"), ("--max-heap 8G heap.sml", "heap"), ("large.sml", "heap")]
        {
            let outcome = run(1024, file);
            outcome.fails(1, &[&format!("the {what} has reached its limit of 128M"), "ulimit -v"]);
            assert_eq!(outcome.stdout, "kept");
        }
    }
}

#[test]
fn types_that_double_are_refused() {
    let steps: String =
        (0..40).map(|index| format!("fun f{} x = f{index} (f{index} x)\n", index + 1)).collect();
    let folder = Folder::with(&[("a.sml", &format!("fun f0 x = (x, x)\n{steps}"))]);
    folder.run("check a.sml").fails(1, &["limit on the size of a type"]);
}

#[test]
fn deep_structures_are_described_to_a_fixed_depth() {
    let steps: String = (0..2000)
        .map(|index| format!("structure S{} = struct structure A = S{index} end\n", index + 1))
        .collect();
    let folder = Folder::with(&[("a.sml", &format!("structure S0 = struct end\n{steps}"))]);
    let listing = folder.run("dump types a.sml").stdout;
    let (_, last) = listing.split_once("structure S2000").unwrap();
    assert_eq!((last.matches("structure A").count(), last.matches("sig ... end").count()), (8, 1));
}

#[test]
fn axioms_past_a_limit_are_unknown() {
    let steps = |step: fn(usize, usize) -> String| (0..11).map(|old| step(old + 1, old)).collect::<String>();
    let functors = steps(|new, old| format!("functor F{new} (X : S) : S = F{old} (F{old} (X))\n"));
    let functors = format!(
        "signature S = sig end functor F0 (X : S) : S = struct axiom true end {functors} structure A = F11 ()"
    );
    let types = steps(|new, old| format!("datatype t{new} = C{new} of t{old} * t{old} * t{old} * t{old}\n"));
    let types = format!("datatype t0 = C0 {types} axiom forall (x : t11) => false");
    let folder = Folder::with(&[("functors.eml", &functors), ("types.eml", &types)]);
    for (file, limit) in
        [("functors.eml", "limit of 1000 applications"), ("types.eml", "limit of 20000 parts")]
    {
        let outcome = folder.run(&format!("test {file}"));
        let report = &outcome.stdout;
        assert!(
            outcome.status == Some(0) && report.contains(limit) && report.contains("1 unknown"),
            "{outcome:?}"
        );
    }
}

#[test]
fn nesting_works_up_to_its_limit() {
    let nested = |depth| {
        format!("val n = {}0{} val () = print (Int.toString n)", "(1 + ".repeat(depth), ")".repeat(depth))
    };
    let folder = Folder::with(&[("deep.sml", &nested(10_000)), ("absurd.sml", &nested(1_000_000))]);
    folder.run("run deep.sml").prints("10000");
    folder.run("run absurd.sml").fails(1, &["limit of 10000", "absurd.sml:1:"]);
    folder.write("absurd.mlb", "local ".repeat(1_000_000));
    folder.run("run absurd.mlb").fails(1, &["limit of 10000"]);
}

#[test]
fn inclusion_has_limits() {
    let folder = Folder::new();
    for index in 0..1100 {
        folder.write(format!("{index}.sml"), format!("use \"{}.sml\";", index + 1));
        folder.write(format!("{index}.mlb"), format!("{}.mlb", index + 1));
    }
    folder.run("check 0.sml").fails(1, &["limit of 1000", "1000.sml:1:5"]);
    folder.run("check 0.mlb").fails(1, &["limit of 1000"]);
    for index in 0..40 {
        folder.write(format!("{index}.sml"), format!("use \"{0}.sml\"; use \"{0}.sml\";", index + 1));
        folder
            .write(format!("{index}.mlb"), format!("$(SML_LIB)/basis/basis.mlb {0}.mlb {0}.mlb", index + 1));
    }
    folder.write("40.sml", "");
    folder.write("40.mlb", "");
    folder.run("check 0.sml").fails(1, &["limit of 100000"]);
    folder.run("run 0.mlb").prints("");
}
