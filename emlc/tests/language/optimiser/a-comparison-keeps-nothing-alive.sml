(* Only the outcome outlasts the call, and not the list. *)
fun f 0 = 0 | f n = let val xs = List.tabulate (5000, fn i => i + n) val empty = xs = [] val r = f (n - 1) in if empty then r else r + 1 end
val () = print (Int.toString (f 400) ^ "\n")
(* flags: --max-heap 16M *)
(* skip: --gc-stress *)
