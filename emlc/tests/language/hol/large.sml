(* Long and deep terms parse, print within the margin, and parse again. *)
fun numbered (count, make, separator) = String.concatWith separator (List.tabulate (count, make o Int.toString))

fun check (what, text, measure) =
  let
    val t = string_to_term text
    val printed = term_to_string t
    val widest = foldl Int.max 0 (map size (String.fields (fn c => c = #"\n") printed))
  in
    print (what ^ " " ^ Int.toString (measure t) ^ " " ^ Bool.toString (widest <= !Globals.linewidth) ^ " "
           ^ Bool.toString (string_to_term printed = t) ^ "\n")
  end

val () = app check
  [("conjuncts", numbered (10000, fn n => "p" ^ n, " /\\ "), length o strip_conj),
   ("equations", numbered (10000, fn n => "(x" ^ n ^ " = " ^ n ^ ")", " /\\ "), length o free_vars),
   ("elements", "[" ^ numbered (10000, fn n => n, "; ") ^ "]", length o #els o dest_list),
   ("binders", numbered (10000, fn n => "!p" ^ n ^ ". p" ^ n, " ==> "), length o all_vars),
   ("brackets", numbered (10000, fn _ => "(", "") ^ "T" ^ numbered (10000, fn _ => ")", ""), length o strip_conj)]

(* A type that doubles at each step is refused, in whichever order its parts are found. *)
fun refusal text = (string_to_term text; print "accepted\n") handle HOL_ERR {message, ...} => print (message ^ "\n")
fun step n = "x" ^ Int.toString (n + 1) ^ " = (x" ^ Int.toString n ^ ", x" ^ Int.toString n ^ ")"
val steps = List.tabulate (40, fn n => "(" ^ step n ^ ")") @ ["x0"]
val () = app (refusal o String.concatWith " /\\ ") [steps, rev steps]
(* skip: --gc-stress *)
