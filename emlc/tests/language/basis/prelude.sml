(* Prints how many of a group's facts hold, and the position of each that does not. *)
fun check name facts =
  let
    fun report (fact, (position, held)) =
      if fact then (position + 1, held + 1)
      else (print (name ^ ": fact " ^ Int.toString position ^ " is FALSE\n"); (position + 1, held))
  in
    print (name ^ ": " ^ Int.toString (#2 (foldl report (1, 0) facts)) ^ " hold\n")
  end

fun raises expected action = (ignore (action ()); false) handle e => exnName e = exnName expected

(* The values, in order, that the action passes to the function it is given. *)
fun seen action =
  let val values = ref []
  in ignore (action (fn x => values := x :: !values)); rev (!values) end

(* A scan's result with the rest of the text. *)
fun scanned scan text = Option.map (fn (x, rest) => (x, implode rest)) (scan List.getItem (explode text))
