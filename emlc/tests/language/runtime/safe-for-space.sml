fun keepSmall n =
  let val big = List.tabulate (100000, fn i => i + n)
      val first = hd big
      fun useBig () = length big
      fun useFirst () = first
  in if useBig () < 0 then useBig else useFirst end
val closures = List.tabulate (500, keepSmall)
datatype stream = Next of int * (unit -> stream) option ref * stream option ref
fun from n = Next (n, ref (SOME (fn () => from (n + 1))), ref NONE)
fun force (Next (_, thunk, memo)) =
  case !memo of SOME s => s
              | NONE => let val s = valOf (!thunk) () in memo := SOME s; thunk := NONE; s end
fun nth (Next (x, _, _), 0) = x | nth (s, n) = nth (force s, n - 1)
fun walk () = 1 + nth (from 0, 10000000)
val () = print (Int.toString (foldl (fn (f, n) => n + f ()) 0 closures) ^ " " ^ Int.toString (walk ()) ^ "\n")
(* flags: --max-heap 64M --max-stack 16M *)
(* skip: --gc-stress *)
