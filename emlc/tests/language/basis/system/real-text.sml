open StringCvt

fun all format cases = List.all (fn (x, text) => Real.fmt format x = text) cases
val nan = Real.posInf - Real.posInf

val () = check "fmt"
  [all (SCI NONE) [(0.0, "0.000000E0"), (~0.0, "~0.000000E0"), (1234.5678, "1.234568E3"),
    (~9.9999999E~11, "~1.000000E~10")],
   all (SCI (SOME 0)) [(1.5, "2E0"), (2.5, "2E0"), (95.0, "1E2"), (Real.minPos, "5E~324")],
   all (FIX NONE) [(0.0, "0.000000"), (~1E~9, "~0.000000"), (1E22, "10000000000000000000000.000000")],
   all (FIX (SOME 0)) [(0.5, "0"), (1.5, "2"), (2.5, "2"), (99.6, "100")],
   all (FIX (SOME 2)) [(0.125, "0.12"), (0.375, "0.38"), (1.005, "1.00"), (~3.14159, "~3.14")],
   all (FIX (SOME 20)) [(0.1, "0.10000000000000000555")],
   Real.fmt (FIX (SOME 70000)) 0.5 = padRight #"0" 70002 "0.5",
   Real.fmt (SCI (SOME 70000)) 25.0 = padRight #"0" 70002 "2.5" ^ "E1",
   all (GEN NONE)
     [(0.0, "0"), (~0.0, "~0"), (1.0, "1"), (100.0, "100"), (1000.0, "1E3"), (1200.0, "1200"), (1.5, "1.5"),
      (0.01, "0.01"),
      (0.001, "1E~3"), (0.00125, "0.00125"), (1.25E~4, "1.25E~4"), (1.0 / 3.0, "0.333333333333"),
      (0.1 + 0.2, "0.3"),
      (123456789012345.0, "123456789012000"), (1.5E100, "1.5E100"), (999999999999.9, "1E12")],
   all (GEN (SOME 1)) [(15.0, "20"), (0.25, "0.2")], all (GEN (SOME 100000)) [(0.375, "0.375")],
   all EXACT [(0.0, "0.0"), (~0.0, "~0.0"), (0.1, "0.1"), (1.0, "0.1E1"), (~0.015, "~0.15E~1"),
    (0.1 + 0.2, "0.30000000000000004")],
   List.all (fn format =>
     all format [(Real.posInf, "inf"), (Real.negInf, "~inf"), (nan, "nan"), (~ nan, "nan")])
     [SCI NONE, FIX NONE, GEN NONE, EXACT],
   List.all (fn format => raises Size (fn () => Real.fmt format)) [SCI (SOME ~1), FIX (SOME ~1),
    GEN (SOME 0)],
   Real.toString ~1.25E~7 = "~1.25E~7", Real32.toString 0.5 = "0.5", Real32.fmt EXACT 0.1 = "0.1"]

fun reads (text, exact, rest) =
  case scanned Real.scan text of
    SOME (x, left) => Real.fmt EXACT x = exact andalso left = rest
  | NONE => false

val () = check "scan"
  (map reads
     [(" \t\n12x", "0.12E2", "x"), ("+.5", "0.5", ""), ("-0", "~0.0", ""), ("~1.5e+2.", "~0.15E3", "."),
      ("1.", "0.1E1", "."),
      ("1.e5", "0.1E1", ".e5"), ("1e", "0.1E1", "e"), ("1E~", "0.1E1", "E~"), ("1E-02", "0.1E~1", ""),
      ("1e999", "inf", ""),
      ("~1e~999", "~0.0", ""), ("1e99999999999999999999999", "inf", ""),
      ("1e~99999999999999999999999", "0.0", ""),
      ("0e99999999999999999999999", "0.0", ""), ("-InFiNiTy!", "~inf", "!"), ("infinit", "inf", "init"),
      ("NaNa", "nan", "a"),
      ("9007199254740993", "0.9007199254740992E16", ""),
      ("9007199254740993.00000000000000000001", "0.9007199254740994E16", ""),
      (padRight #"0" 5002 "0." ^ "1E5001", "0.1E1", "")]
   @ map (not o isSome o Real.fromString) ["", ".", "~", "e5", ".e5", "~ 1", "in", "--1"]
   @ [Real32.fmt EXACT (valOf (Real32.fromString "1.00000005960464477539062500001")) = "0.10000001E1"])

local
  open IEEEReal
  fun decimal (class, sign, digits, exp) = {class = class, sign = sign, digits = digits, exp = exp}
  fun gives (parts, text) = Option.map (Real.fmt EXACT) (Real.fromDecimal (decimal parts)) = text
in
  val () = check "decimals"
    [fromString "0012.3400e2" = SOME (decimal (NORMAL, false, [1, 2, 3, 4], 4)),
     fromString "~0.00120" = SOME (decimal (NORMAL, true, [1, 2], ~2)),
     fromString "100" = SOME (decimal (NORMAL, false, [1], 3)),
     fromString "-0.0e7" = SOME (decimal (ZERO, true, [], 0)), fromString "x" = NONE,
     scanned scan "~nan." = SOME (decimal (NAN, true, [], 0), "."),
     map (toString o decimal) [(NORMAL, true, [1, 2], ~3), (SUBNORMAL, false, [5], 0), (ZERO, false, [1], 2),
      (INF, true, [], 1), (NAN, false, [], 0)]
       = ["~0.12E~3", "0.5", "0.0", "~inf", "nan"],
     map Real.toDecimal [~12.5, Real.minPos, ~0.0, Real.posInf, Real.copySign (nan, ~1.0)]
       = map decimal [(NORMAL, true, [1, 2, 5], 2), (SUBNORMAL, false, [5], ~323), (ZERO, true, [], 0),
        (INF, false, [], 0), (NAN, true, [], 0)],
     gives ((SUBNORMAL, true, [0, 2, 5], 2), SOME "~0.25E1"), gives ((NORMAL, true, [], 5), SOME "~0.0"),
     gives ((NORMAL, false, [1], valOf Int.maxInt), SOME "inf"),
     gives ((NORMAL, false, [1], valOf Int.minInt), SOME "0.0"),
     gives ((INF, true, [1], 0), SOME "~inf"), gives ((NORMAL, false, [10], 0), NONE),
     gives ((NORMAL, false, [~1], 0), NONE),
     Real.signBit (valOf (Real.fromDecimal (decimal (NAN, true, [], 0))))]
end

(* Every bit pattern that is a number survives each notation that has enough digits. *)
val seed : Word64.word ref = ref 0wx9E3779B97F4A7C15
fun randomBytes count =
  Word8Vector.tabulate (count, fn _ =>
    (seed := !seed * 0w6364136223846793005 + 0w1442695040888963407;
     Word8.fromLarge (Word64.>> (!seed, 0w56))))

functor RoundTrip (structure R : REAL structure Pack : PACK_REAL where type real = R.real val digits : int) =
struct
  fun survives _ =
    let
      val bytes = randomBytes Pack.bytesPerElem
      val x = Pack.fromBytes bytes
      fun isBack (SOME y) = Pack.toBytes y = bytes
        | isBack NONE = false
    in
      R.isNan x
      orelse
        List.all (fn format => isBack (R.fromString (R.fmt format x))) [EXACT, SCI (SOME (digits - 1)),
         GEN (SOME digits), FIX (SOME 345)]
        andalso isBack (R.fromDecimal (R.toDecimal x))
        andalso IEEEReal.toString (R.toDecimal x) = R.fmt EXACT x
    end

  val () = check "round trips" (List.tabulate (500, survives))
end

structure Double = RoundTrip (structure R = Real structure Pack = PackRealLittle val digits = 17)
structure Single = RoundTrip (structure R = Real32 structure Pack = PackReal32Big val digits = 9)
(* skip: --gc-stress *)
