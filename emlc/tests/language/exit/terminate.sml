val () = OS.Process.atExit (fn () => print "skipped\n")
val () = List.app (fn n => print (Int.toString (n mod 10))) (List.tabulate (50, fn n => n))
val () = print "\n"
val () = TextIO.output (TextIO.stdOut, "never flushed\n")
val () = OS.Process.terminate OS.Process.success
