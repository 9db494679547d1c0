(* Collections happen on the way down and on the way back, and exceptions skip what they have seen. *)
exception Bottom of int list
fun churn n = length (List.tabulate (n, fn i => i))
fun down (0, raises) = if raises then raise Bottom [churn 5] else 0
  | down (n, raises) =
      let
        val kept = [n, churn 20]
        val below =
          if n mod 50000 = 0 then down (n - 1, raises) handle Bottom xs => raise Bottom (hd kept :: xs)
          else down (n - 1, raises)
      in
        below + churn 20 + hd kept
      end
val () = print (Int.toString (down (200000, false)) ^ "\n")
val () = ignore (down (200000, true)) handle Bottom xs => print (String.concatWith " " (map Int.toString xs) ^ "\n")
val () = print (Int.toString (down (100000, false)) ^ "\n")
(* skip: --gc-stress *)
