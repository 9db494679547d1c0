datatype shape = Square of int
fun Square side = (side + 1; ignore side; print "step\n"; side * side)
val () = print (Int.toString (Square 3) ^ "\n")
