(* status: 1 *)
open OS.Process
val () = atExit (fn () => print "last\n")
val () = atExit (fn () => (print "exits again\n"; exit failure))
val () = atExit (fn () => (atExit (fn () => print "ignored\n"); print "raises\n"; raise Fail "trapped"))
val () = TextIO.output (TextIO.stdOut, "buffered\n")
val () = exit success handle _ => print "not an exception\n"
