use "name.sml";
val greeting = "Hello, " ^ name
