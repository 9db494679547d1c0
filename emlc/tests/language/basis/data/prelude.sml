val most = valOf Int.maxInt
val least = valOf Int.minInt
