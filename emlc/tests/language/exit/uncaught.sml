(* status: 1 *)
(* stderr: No such file or directory *)
val writer =
  TextPrimIO.WR
    {name = "own", chunkSize = 100,
     writeVec = SOME (fn slice => (print (CharVectorSlice.vector slice); CharVectorSlice.length slice)),
     writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE,
     setPos = NONE, endPos = NONE, verifyPos = NONE, close = ignore, ioDesc = NONE}

val () = OS.Process.atExit (fn () => print "skipped\n")
val () = TextIO.output (TextIO.stdOut, "on a file\n")
val () = TextIO.StreamIO.output (TextIO.StreamIO.mkOutstream (writer, IO.BLOCK_BUF), "on a writer\n")
val _ = TextIO.openIn "absent"
