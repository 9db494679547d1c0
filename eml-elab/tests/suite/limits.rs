//! Programs that are large, and programs whose types or modules explode.

use crate::support::Expect::*;
use crate::support::check;
use eml_syntax::Dialect::Sml97;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|index| line(index) + "\n").collect()
}

fn with_deep_stack(test: fn()) {
    std::thread::Builder::new().stack_size(1 << 30).spawn(test).unwrap().join().unwrap();
}

#[test]
fn types_that_double_are_refused() {
    with_deep_stack(|| {
        for body in ["F (F x)", "(F x, F x)", "F (x, x)"] {
            let chain = lines(40, |index| {
                format!("fun f{index} x = {}", body.replace('F', &format!("f{}", index - 1)))
            });
            check(Sml97, &format!("fun f0 x = (x, x)\n{chain}"), Errors(&["limit"]));
        }
    });
}

#[test]
fn structures_that_double_are_refused() {
    let chain = lines(30, |index| {
        format!("structure S{index} = struct structure A = S{0} and B = S{0} end", index - 1)
    });
    check(Sml97, &format!("structure S0 = struct end\n{chain}"), Errors(&["limit"]));
}

#[test]
fn a_chain_of_functors_does_not_double_its_hidden_types() {
    let link = "struct structure A = G () and B = G () type t = A.t * B.t end";
    let chain = lines(60, |index| {
        format!("functor F{index} () :> sig type t end = {}", link.replace('G', &format!("F{}", index - 1)))
    });
    check(Sml97, &format!("functor F0 () = struct type t = int end\n{chain}"), Accepted);
}

#[test]
fn a_datatype_has_a_limited_number_of_carriers() {
    let datatype = |count| format!("datatype t = Z {}", lines(count, |index| format!("| C{index} of int")));
    check(Sml97, &datatype(32_767), Accepted);
    check(Sml97, &datatype(32_768), Errors(&["limit"]));
}

#[test]
fn a_large_match_is_still_checked() {
    let constructors = lines(5000, |index| format!("| C{index}"));
    let clauses = lines(4999, |index| format!("| f C{index} = 0"));
    check(Sml97, &format!("datatype t = Z {constructors} fun f Z = 0 {clauses}"), Warnings(&["`f C5000`"]));
}

#[test]
fn abbreviations_of_abbreviations_do_not_pile_up() {
    let chain = lines(60, |index| format!("type 'a t{index} = 'a t{0} t{0}", index - 1));
    check(Sml97, &format!("type 'a t0 = 'a {chain} fun f (x : int t60) = x + 1"), Accepted);
    check(Sml97, &format!("type 'a t0 = 'a {chain} val x : int t60 = true"), Errors(&["`int t60`"]));
}

#[test]
fn a_wide_record_may_be_known_by_its_selectors_alone() {
    let record = format!("{{{} last = ()}}", lines(4000, |index| format!("f{index} = {index},")));
    let uses = lines(4000, |index| format!("#f{index} r,"));
    check(Sml97, &format!("val x = (fn r => [{uses} 0]) {record}"), Binds("val x : int list"));
    check(Sml97, &format!("val x = (fn r => [{uses} #last r]) {record}"), Errors(&["`unit`"]));
}

/// Each of these passes a type through one variable's checks before it must fail another's.
#[test]
fn a_type_that_has_been_checked_once_is_still_checked() {
    check(Sml97, "fun f x = let val y = SOME (SOME x) in [x, y] end", Errors(&["contains itself"]));
    check(Sml97, "fun f r = (SOME r; #a r; [#b r, r])", Errors(&["contains itself"]));
    let escape = "val r = ref [] datatype t = T fun f x = let val y = SOME (SOME (x, T)) in r := [y] end";
    check(Sml97, escape, Errors(&["outside the scope"]));
    let shared = "fun f r = let fun g x = r := SOME (SOME (SOME x)) in g 1; g true end";
    check(Sml97, shared, Errors(&["wrong type"]));
}

#[test]
fn equality_is_lost_along_a_long_chain_of_datatypes() {
    let chain = lines(3000, |index| format!("and t{index} = C{index} of t{}", index + 1));
    let text =
        |last| format!("datatype t0 = C0 of t1 {chain} and t3001 = L of {last} fun f (x : t0) = x = x");
    check(Sml97, &text("int"), Accepted);
    check(Sml97, &text("real"), Errors(&["admits equality"]));
}

#[test]
fn long_chains_of_constraints_all_hold() {
    with_deep_stack(|| {
        let types = lines(3000, |index| format!("type t{index}"));
        let sharing = lines(2999, |index| format!("sharing type t{index} = t{}", index + 1));
        let mixed = lines(2999, |index| format!("type t{0} sharing type t{index} = t{0}", index + 1));
        let defined = lines(3000, |index| format!("where type t{index} = int"));
        let user = "functor F (X : S) = struct fun f (x : X.t1) : X.t3000 = x end";
        for signature in [
            format!("{types} {sharing} end"),
            format!("type t1 {mixed} end"),
            format!("{types} end {defined}"),
        ] {
            check(Sml97, &format!("signature S = sig {signature} {user}"), Accepted);
        }
        check(Sml97, &format!("signature S = sig {types} end {user}"), Errors(&["X.t3000"]));
    });
}

#[test]
fn nested_locals_hide_their_own_names_alone() {
    with_deep_stack(|| {
        let nest = lines(3000, |index| format!("local val a = {index} val b = a in val b = [a]"))
            + &"end ".repeat(3000);
        check(Sml97, &format!("val a = true {nest} val c = (a, b)"), Binds("val c : bool * int list"));
        check(Sml97, &format!("val c = (let {nest} in b end, b)"), Errors(&["unbound value `b`"]));
    });
}

#[test]
fn a_message_names_only_some_of_many_components() {
    let specifications = lines(1000, |index| format!("val x{index} : int"));
    let text = format!("structure S : sig {specifications} end = struct end");
    check(Sml97, &text, Errors(&["`x20` and 980 more"]));
}
