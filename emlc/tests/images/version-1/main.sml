fun say text = print (text ^ "\n")
fun piece (SMLofNJ.QUOTE text) = text
  | piece (SMLofNJ.ANTIQUOTE number) = Int.toString number
fun first (item :: _) = item

val depth = Pile.depth (Pile.push (1, Pile.push (2, Pile.empty)))
val () = say greeting
val () = say (String.concat (map piece `the depth is ^depth`))
val () = say (Real.toString (Math.sqrt 6.25) ^ " " ^ IntInf.toString (IntInf.pow (2, 70)))
val () = say (first (CommandLine.arguments ()))
