val () = print "real64\n"
