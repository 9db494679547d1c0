fun writer name =
  TextPrimIO.WR
    {name = name, chunkSize = 100,
     writeVec = SOME (fn slice => (print (CharVectorSlice.vector slice); CharVectorSlice.length slice)),
     writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE,
     setPos = NONE,
     endPos = NONE, verifyPos = NONE, close = fn () => print name, ioDesc = NONE}

fun stream name = TextIO.StreamIO.mkOutstream (writer name, IO.BLOCK_BUF)

val kept = stream "closed\n"
val () = TextIO.StreamIO.output (kept, "flushed\n")
val () = List.app TextIO.StreamIO.closeOut (List.tabulate (100, fn _ => stream ""))
val () = OS.Process.atExit (fn () => print "action\n")
