datatype tree = Leaf | Node of tree * tree
fun make 0 = Leaf | make d = Node (make (d - 1), make (d - 1))
fun size Leaf = 0 | size (Node (l, r)) = 1 + size l + size r
val kept = Array.array (8, Leaf)
fun churn 0 = () | churn n = (Array.update (kept, n mod 8, make 15); churn (n - 1))
val () = churn 400
val () = print (Int.toString (Array.foldl (fn (t, n) => n + size t) 0 kept) ^ "\n")
(* flags: --max-heap 64M --max-stack 16M *)
(* skip: --gc-stress *)
