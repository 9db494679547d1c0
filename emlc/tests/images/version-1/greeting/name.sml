(* Made of strings of one letter, as in 1990. *)
val name = implode ["i", "m", "a", "g", "e"]
