open TextIO

val out = openOut "file"

val () = check "output"
  [(output (out, "one\n"); output1 (out, #"t"); outputSubstr (out, Substring.extract ("two", 1, NONE));
    contents "file" = ""),
   (flushOut out; contents "file" = "one\ntwo"),
   (output (out, "\000\255"); closeOut out; closeOut out; flushOut out; contents "file" = "one\ntwo\000\255"),
   failsIn ("output", "ClosedStream") (fn () => output (out, "")),
   failsIn ("output1", "ClosedStream") (fn () => output1 (out, #"x")),
   let val more = openAppend "file"
   in output (more, "!"); closeOut more; contents "file" = "one\ntwo\000\255!" end,
   (closeOut (openOut "file"); contents "file" = ""), (closeOut (openAppend "fresh"); contents "fresh" = ""),
   failsIn ("openIn", "SysErr") (fn () => openIn "absent"),
   failsIn ("openIn", "SysErr") (fn () => openIn "."),
   failsIn ("openOut", "SysErr") (fn () => openOut "absent/file"),
   failsIn ("openAppend", "SysErr") (fn () => openAppend ".")]

fun reading name source =
  let val stream = source "ab\n\n 12 cd\nlast"
  in
    check name
      [lookahead stream = SOME #"a", input1 stream = SOME #"a", canInput (stream, 2) = SOME 2,
       inputN (stream, 0) = "",
       inputLine stream = SOME "b\n", inputLine stream = SOME "\n",
       scanStream (Int.scan StringCvt.DEC) stream = SOME 12,
       scanStream (Int.scan StringCvt.DEC) stream = NONE, inputN (stream, 4) = " cd\n",
       not (endOfStream stream),
       raises Size (fn () => inputN (stream, ~1)), raises Size (fn () => inputN (stream, valOf Int.maxInt)),
       raises Size (fn () => canInput (stream, ~1)),
       let val mark = getInstream stream in input stream = "last" before setInstream (stream, mark) end,
       inputAll (mkInstream (getInstream stream)) = "last", inputLine stream = SOME "last\n",
       endOfStream stream,
       canInput (stream, 1) = SOME 0, inputLine stream = NONE, lookahead stream = NONE, input1 stream = NONE,
       input stream = "",
       inputAll stream = "",
       let val other = source "unread"
       in ignore (input1 other); closeIn other; closeIn other; inputAll other = "" end,
       inputLine (source "") = NONE]
  end

val () = reading "files" (fn text => (create ("file", text); openIn "file"))
val () = reading "strings" openString

(* Lines shorter and longer than any buffer. *)
val lines =
  List.tabulate (40, fn i => CharVector.tabulate (i * i * 97, fn j => chr (32 + (i + j) mod 90)) ^ "\n")
val text = concat lines
fun gather next stream = case next stream of SOME item => item :: gather next stream | NONE => []

val () = check "large files"
  [let val out = openOut "large"
   in app (fn line => output (out, line)) lines; closeOut out; contents "large" = text end,
   let val out = openOut "large"
   in CharVector.app (fn c => output1 (out, c)) text; closeOut out; contents "large" = text end,
   gather inputLine (openIn "large") = lines, implode (gather input1 (openIn "large")) = text,
   concat (gather (fn stream =>
     Option.filter (fn part => part <> "") (inputN (stream, 70001))) (openIn "large")) = text]

val () = create ("growing", "a")
val growing = openIn "growing"
fun grow text = let val out = openAppend "growing" in output (out, text); closeOut out end

val () = check "a file that grows"
  [input1 growing = SOME #"a", endOfStream growing, (grow "b"; endOfStream growing), input1 growing = NONE,
   input1 growing = SOME #"b", inputLine growing = NONE, (grow "c\n"; inputLine growing = SOME "c\n")]

fun afterWriting (mode, text) =
  let val out = openOut "mode"
  in StreamIO.setBufferMode (getOutstream out, mode); output (out, text);
   contents "mode" before closeOut out end

val out = openOut "positions"
val mark = (output (out, "ab"); getPosOut out)

val () = check "modes and positions"
  [afterWriting (IO.NO_BUF, "a") = "a", afterWriting (IO.LINE_BUF, "a") = "",
   afterWriting (IO.LINE_BUF, "a\n") = "a\n",
   afterWriting (IO.BLOCK_BUF, "a\n") = "", StreamIO.getBufferMode (getOutstream stdErr) = IO.NO_BUF,
   (output (out, "cde"); setPosOut (out, mark); output (out, "X"); closeOut out;
    contents "positions" = "abXde"),
   failsIn ("getPosOut", "ClosedStream") (fn () => getPosOut out)]

val () = check "standard input" [inputLine stdIn = SOME "first\n", inputAll stdIn = "second\n",
 endOfStream stdIn]

val original = getOutstream stdOut
val () = (setOutstream (stdOut, getOutstream (openOut "redirected")); check "unseen" []; print "by TextIO")
val redirected = contents "redirected"
val () = closeOut stdOut
val closed = failsIn ("print", "ClosedStream") (fn () => check "unseen" [])
val () = setOutstream (stdOut, original)
val () = output (mkOutstream original, "in order\n")
val () = check "redirection" [redirected = "unseen: 0 hold\nby TextIO", closed]
(* skip: --gc-stress *)
