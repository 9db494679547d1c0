(* Random well-typed terms, with clashing and ill-spelt names. What is printed with `show_types`
   must parse as the same term, and no pair of brackets around a term may be needless. *)
val cases = 1500

val seed : LargeInt.int ref = ref 1
fun random n = (seed := !seed * 48271 mod 2147483647; Int.fromLarge (!seed div 16) mod n)
fun pick items = List.nth (items, random (length items))

val () = Globals.tilde_symbols := ["~*"]
val () = new_infix {Name = "~*", Ty = ==`:bool -> bool -> bool`==, Prec = 450}
val () = new_infix {Name = "<~>", Ty = ==`:num -> num -> num`==, Prec = 500}
val () = new_infix {Name = "AS", Ty = ==`:'a -> num -> 'b`==, Prec = 0}
val () = new_binder {Name = "LEAST", Ty = ==`:(num -> bool) -> num`==}
val () = new_constant {Name = "**", Ty = ==`:'a -> 'b`==}
val () = new_constant {Name = "_|_", Ty = bool}

fun operator name arguments = mk_type {Tyop = name, Args = arguments}
val num = operator "num" []

fun randomType depth =
  case random (if depth = 0 then 6 else 11) of
    0 => pick [mk_vartype "'a", mk_vartype "'b", operator "string" []]
  | 6 => operator "list" [randomType (depth - 1)]
  | 7 => operator "set" [randomType (depth - 1)]
  | 8 => operator (pick ["prod", "prod", "sum"]) [randomType (depth - 1), randomType (depth - 1)]
  | n => if n > 8 then operator "fun" [randomType (depth - 1), randomType (depth - 1)]
         else if n < 4 then bool else num

fun variable ty =
  mk_var {Name = if random 12 = 0 then pick ["T", "o", "let", "a b", "", "1"] else pick ["x", "y", "z", "f_", "p'"],
          Ty = ty}

fun parts name ty = if is_type ty andalso #Tyop (dest_type ty) = name then #Args (dest_type ty) else []

fun pattern ty =
  case (parts "prod" ty, random 3) of
    ([a, b], 0) => variable ty
  | ([a, b], _) => mk_pair {fst = pattern a, snd = pattern b}
  | _ => variable ty

val constants =
  ["T", "~", "~", "SUC", "FST", "UNCURRY", "LET", "LET", "COND", "NIL", "CONS", "EMPTY", "GSPEC", "INSERT",
   "RES_FORALL", "RES_SELECT", "RES_ABSTRACT", "!", "!", "?!", "@", ",", "=", "==>", "\\/", "/\\", "<", "+",
   "-", "*", "MOD", "o", "IN", "UNION", "~*", "<~>", "AS", "LEAST", "**", "_|_", "1", "\"a\\\"\\n\""]

(* A constant with some arguments, if it can have this type. *)
fun applyConstant generate ty =
  let
    val general = #const (const_decl (pick constants))
    fun results t = t :: (case parts "fun" t of [_, range] => results range | _ => [])
    val all = results (type_of general)
    val count = if random 4 = 0 then random (length all) else length all - 1
    val result = List.nth (all, count)
    val others = List.filter (fn v => not (List.exists (fn w => v = w) (type_vars result))) (type_vars (type_of general))
    val constant = inst (match_type result ty @ map (fn v => v |-> randomType 1) others) general
    fun apply (0, f) = f
      | apply (n, f) = apply (n - 1, mk_comb {Rator = f, Rand = generate (#1 (dom_rng (type_of f)))})
  in
    SOME (apply (count, constant))
  end
  handle HOL_ERR _ => NONE

fun term scope depth ty =
  let
    val smaller = term scope (depth - 1)
    fun leaf () =
      case List.filter (fn v => type_of v = ty) scope of
        [] => variable ty
      | bound => if random 4 = 0 then variable ty else pick bound
    fun constant 0 = leaf ()
      | constant tries = case applyConstant smaller ty of SOME t => t | NONE => constant (tries - 1)
    fun comprehension element =
      let
        val variables = [variable num, variable element]
        val (e, p) = (term variables (depth - 1) element, term variables (depth - 1) bool)
        val shared = case List.filter (fn v => free_in v p) (free_vars e) of [] => variables | found => found
        val f = mk_pabs {varstruct = list_mk_pair shared, body = mk_pair {fst = e, snd = p}}
      in
        mk_comb {Rator = mk_const {Name = "GSPEC", Ty = operator "fun" [type_of f, ty]}, Rand = f}
      end
  in
    case (random 8, parts "fun" ty, parts "list" ty, parts "set" ty) of
      (n, [domain, range], _, _) =>
        if n < 6 then
          let val p = pattern domain
          in mk_pabs {varstruct = p, body = term (free_vars p @ scope) (depth - 1) range} end
        else if depth <= 0 then leaf () else constant 9
    | (n, _, list, set) =>
        if depth <= 0 then leaf ()
        else if n = 0 then
          let val a = randomType 1 in mk_comb {Rator = smaller (operator "fun" [a, ty]), Rand = smaller a} end
        else if n < 4 andalso not (null list) then
          mk_list {els = List.tabulate (random 3, fn _ => smaller (hd list)), ty = hd list}
        else if n < 4 andalso not (null set) then comprehension (hd set)
        else constant 9
  end

fun parsesAs t text = string_to_term text = t handle HOL_ERR _ => false

(* The text with one pair of brackets blanked, for each pair but those of a constraint. *)
fun withoutOnePair text =
  let
    fun blanked (i, j) = CharVector.mapi (fn (k, c) => if k = i orelse k = j then #" " else c) text
    fun scan (i, pending) =
      if i = size text then []
      else
        case (String.sub (text, i), pending) of
          (#"(", _) => scan (i + 1, (i, false) :: pending)
        | (#":", (j, _) :: outer) =>
            if String.sub (text, i + 1) = #":" then scan (i + 2, pending) else scan (i + 1, (j, true) :: outer)
        | (#")", (j, isConstraint) :: outer) =>
            if isConstraint then scan (i + 1, outer) else blanked (j, i) :: scan (i + 1, outer)
        | _ => scan (i + 1, pending)
  in
    scan (0, [])
  end

val () = Globals.show_types := true
val (same, minimal) = (ref 0, ref 0)

fun trial n =
  let
    val () = Globals.tilde_symbols := (if n mod 2 = 0 then ["~*"] else [])
    val () = Globals.linewidth := 20 + random 80
    val t = term [] (1 + n mod 4) (randomType 2)
    val text = term_to_string t
  in
    if parsesAs t text then same := !same + 1 else print ("not the same: " ^ text ^ "\n");
    if n mod 4 = 3 then ()
    else
      case List.find (parsesAs t) (withoutOnePair text) of
        NONE => minimal := !minimal + 1
      | SOME shorter => print ("needless brackets: " ^ text ^ "\n  " ^ shorter ^ "\n")
  end

val () = List.app trial (List.tabulate (cases, fn n => n))
val () = print (Int.toString (!same) ^ " came back the same; " ^ Int.toString (!minimal) ^ " had no needless brackets\n")
(* skip: --gc-stress *)
