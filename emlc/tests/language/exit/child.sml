(* status: 7 *)
val () = List.app (fn _ => print ".") (List.tabulate (50, ignore))
val status = OS.Process.system "echo child; exit 7"
val () = print "parent\n"
val () = OS.Process.exit status
