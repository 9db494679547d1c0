signature STACK =
sig
  type 'a stack
  val empty : 'a stack
  val push : 'a * 'a stack -> 'a stack
  val depth : 'a stack -> int
  axiom depth (empty : int stack) = 0
end

structure Stack : STACK =
struct
  type 'a stack = 'a list
  val empty = []
  fun push (item, stack) = item :: stack
  fun depth stack = length stack
end
