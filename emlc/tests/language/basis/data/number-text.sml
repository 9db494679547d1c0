(* Random numbers of every length survive fmt and scan, in every structure and radix. The digits are
   also compared with those that plain division gives. system/real-text.sml does the reals. *)
val seed : IntInf.int ref = ref 1
fun below bound =
  (seed := (!seed * 6364136223846793005 + 1442695040888963407) mod IntInf.pow (2, 64);
   !seed div IntInf.pow (2, 32) mod bound)

fun ofBits 0 = 0
  | ofBits bits =
      let val step = Int.min (bits, 24) val scale = IntInf.pow (2, step)
      in ofBits (bits - step) * scale + below scale end

(* The greatest and the least magnitude, and random ones of up to this many bits. *)
fun magnitudes bits =
  0 :: IntInf.pow (2, bits) - 1 :: List.tabulate (40, fn i => ofBits (1 + i * (bits - 1) div 39))

fun digits (base, n : IntInf.int) =
  if n < 0 then "~" ^ digits (base, ~ n)
  else (if n < base then "" else digits (base, n div base))
       ^ String.substring ("0123456789ABCDEF", IntInf.toInt (n mod base), 1)

val radixes = [(StringCvt.BIN, 2), (StringCvt.OCT, 8), (StringCvt.DEC, 10), (StringCvt.HEX, 16)]

fun survive (name, fmt, scan, fromLarge, numbers) =
  let
    fun survives (radix, base) n =
      let val text = fmt radix (fromLarge n)
      in text = digits (base, n) andalso scanned (scan radix) (text ^ ";") = SOME (fromLarge n, ";") end
  in
    check name (map (fn radix => List.all (survives radix) numbers) radixes)
  end

functor Integers (val name : string structure I : INTEGER) =
struct
  val positive = magnitudes (getOpt (I.precision, 200) - 1)
  val () = survive (name, I.fmt, I.scan, I.fromLarge, positive @ map (fn n => ~1 - n) positive)
end

functor Words (val name : string structure W : WORD) =
struct
  val () = survive (name, W.fmt, W.scan, W.fromLargeInt, magnitudes W.wordSize)
end

structure Checked = Integers (val name = "Int" structure I = Int)
structure Checked = Integers (val name = "Int8" structure I = Int8)
structure Checked = Integers (val name = "Int16" structure I = Int16)
structure Checked = Integers (val name = "Int32" structure I = Int32)
structure Checked = Integers (val name = "Int64" structure I = Int64)
structure Checked = Integers (val name = "IntInf" structure I = IntInf)
structure Checked = Integers (val name = "LargeInt" structure I = LargeInt)
structure Checked = Integers (val name = "FixedInt" structure I = FixedInt)
structure Checked = Integers (val name = "Position" structure I = Position)
structure Checked = Words (val name = "Word" structure W = Word)
structure Checked = Words (val name = "Word8" structure W = Word8)
structure Checked = Words (val name = "Word16" structure W = Word16)
structure Checked = Words (val name = "Word32" structure W = Word32)
structure Checked = Words (val name = "Word64" structure W = Word64)
structure Checked = Words (val name = "LargeWord" structure W = LargeWord)
structure Checked = Words (val name = "SysWord" structure W = SysWord)
