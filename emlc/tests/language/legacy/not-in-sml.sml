(* status: 1 *)
(* stderr: std_out *)
val out = std_out
