fun contents name =
  let val stream = TextIO.openIn name in TextIO.inputAll stream before TextIO.closeIn stream end
fun create (name, text) =
  let val stream = TextIO.openOut name in TextIO.output (stream, text); TextIO.closeOut stream end
fun shell command = OS.Process.isSuccess (OS.Process.system command)

(* Whether the action raises Io from this function, with a cause of this name. *)
fun failsIn (expected, reason) action =
  (ignore (action ()); false)
  handle IO.Io {function, cause, ...} => function = expected andalso exnName cause = reason

(* Whether the action raises SysErr with this error, and with its message. *)
fun refused name action =
  (ignore (action ()); false)
  handle OS.SysErr (message, SOME error) => OS.errorName error = name andalso message = OS.errorMsg error
