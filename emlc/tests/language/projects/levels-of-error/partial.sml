val () = (app print; print "ran")
