fun upto (a, b) = if a > b then [] else [a] :: upto (a + 1, b)
fun sum [] = 0 | sum (x :: xs) = hd x mod 7 + sum xs
val () = print (Int.toString (sum (upto (1, 700000))) ^ "\n")
(* skip: --gc-stress *)
