//! When a program's output reaches the world, and what the program learns from its surroundings.

use crate::support::{Folder, emlc, shell};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// Enough calls of `print` for the later ones to be written by the helper thread.
const MANY_LINES: &str = r#"val () = List.app print (List.tabulate (100, fn _ => "line\n"))"#;

#[test]
fn printed_text_arrives_while_the_program_computes() {
    let folder = Folder::new();
    folder.write("main.sml", format!("{MANY_LINES}\nfun spin () : unit = spin ()\nval () = spin ()"));
    let mut command = Command::new(emlc());
    let mut child = command.arg("run").arg(folder.path("main.sml")).stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().take(100);
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(lines.count()));
    let count = receiver.recv_timeout(std::time::Duration::from_secs(60));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(count, Ok(100));
}

#[test]
fn output_and_errors_keep_their_order() {
    let folder = Folder::new();
    let both = r#"val () = (TextIO.output (TextIO.stdErr, "error\n"); print "after\n")"#;
    folder.write("main.sml", format!("{MANY_LINES}\n{both}"));
    shell(&folder, r#""$0" run main.sml 2>&1"#).prints(&("line\n".repeat(100) + "error\nafter\n"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly_and_flushes_files() {
    for write in ["print", "(fn text => TextIO.output (TextIO.stdOut, text))"] {
        let program = format!(
            r#"val () = TextIO.output (TextIO.openOut "log", "kept")
               val () = while true do {write} "y\n" handle _ => ()"#
        );
        let folder = Folder::with(&[("main.sml", &program)]);
        shell(&folder, r#""$0" run main.sml | head -n 1"#).prints("y\n");
        assert_eq!(folder.read("log"), b"kept");
    }
}

#[test]
fn files_are_flushed_on_every_way_out() {
    let endings = [
        ("val () = ()", 0),
        ("val () = OS.Process.exit OS.Process.failure", 1),
        ("val () = raise Empty", 1),
        ("fun deep n = 1 + deep (n + 1)\nval _ = deep 0", 1),
        ("val kept = ref [0]\nval () = while length [!kept] > 0 do kept := hd (!kept) :: !kept", 1),
        ("val SOME x : int option = ?", 3),
    ];
    for (ending, status) in endings {
        let program = format!(
            r#"val () = TextIO.output (TextIO.openOut "text", "kept")
               val () = BinIO.output1 (BinIO.openOut "bytes", 0w7)
               val () = TextIO.output (TextIO.stdOut, "shown")
               {ending}"#
        );
        let folder = Folder::with(&[("main.eml", &program)]);
        let outcome = folder.run("run --max-heap 16M --max-stack 1M main.eml");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(status), "shown"), "{ending}");
        assert_eq!((folder.read("text"), folder.read("bytes")), (b"kept".to_vec(), vec![7]), "{ending}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_reported() {
    let folder = Folder::with(&[
        ("print.sml", r#"val () = print "x""#),
        ("unflushed.sml", r#"val () = TextIO.output (TextIO.stdOut, "x")"#),
    ]);
    shell(&folder, r#""$0" run print.sml > /dev/full"#).fails(1, &["Io", "No space left"]);
    shell(&folder, r#""$0" run unflushed.sml > /dev/full"#).fails(1, &["no space left"]);
}

#[test]
#[cfg(target_os = "linux")]
fn every_command_meets_a_full_device_a_closed_pipe_and_a_folder() {
    let folder = Folder::with(&[
        ("a.eml", "val n : int = ? axiom true val () = print \"x\""),
        ("wrong.sml", "val x = y"),
        ("T.lsl", "T: trait introduces c: -> S"),
        ("folder.sml/file", ""),
        ("folder.lsl/file", ""),
    ]);
    let commands = [
        "run a.eml",
        "build -o - a.eml",
        "check --format json wrong.sml",
        "test a.eml",
        "holes a.eml",
        "dump ast a.eml",
        "dump bytecode a.eml",
        "lsl show T.lsl",
        "lsl to-eml T.lsl",
        "repl a.eml",
        "completions bash",
        "--help",
    ];
    for command in commands {
        let full = shell(&folder, &format!(r#"echo '1;' | "$0" {command} > /dev/full"#));
        assert!(full.status == Some(1) && full.stderr.contains("o space left"), "{command}: {full:?}");
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut process = Command::new(emlc());
        process.args(command.split(' ')).current_dir(folder.path("")).stdin(Stdio::null());
        let closed = process.stdout(writer).output().unwrap();
        let status = i32::from(command.contains("wrong"));
        assert!(closed.status.code() == Some(status) && closed.stderr.is_empty(), "{command}: {closed:?}");
        if let Some((start, _)) = command.rsplit_once(' ').filter(|(_, last)| last.contains('.')) {
            let name = if command.starts_with("lsl") { "folder.lsl" } else { "folder.sml" };
            let outcome = folder.run(&format!("{start} {name}"));
            assert!((outcome.stdout + &outcome.stderr).contains("it is a folder"), "{command}");
        }
    }
}

#[test]
fn a_limit_on_the_size_of_files_raises_io() {
    let program = r#"val file = TextIO.openOut "big"
                     val () = TextIO.output (file, CharVector.tabulate (100000, fn _ => #"x"))"#;
    shell(&Folder::with(&[("main.sml", program)]), r#"ulimit -f 8; "$0" run main.sml"#)
        .fails(1, &["Io", "File too large"]);
}

#[test]
fn a_closed_pipe_is_survived_after_an_exec_that_failed() {
    let program = r#"val () = Posix.Process.exec ("/no/such/program", []) handle OS.SysErr _ => ()
                     val () = TextIO.output (TextIO.openOut "log", "kept")
                     val () = while true do print "y\n""#;
    let folder = Folder::with(&[("main.sml", program)]);
    shell(&folder, r#""$0" run main.sml | head -n 1"#).prints("y\n");
    assert_eq!(folder.read("log"), b"kept");
}

#[test]
fn output_is_written_before_a_collection_that_the_system_might_not_survive() {
    let program = r#"val () = TextIO.output (TextIO.openOut "log", "kept")
                     val () = TextIO.output (TextIO.stdOut, "shown")
                     val large = List.tabulate (500000, fn n => n)
                     fun spin () : unit = spin ()
                     val () = if length large > 0 then spin () else ()"#;
    let folder = Folder::with(&[("main.sml", program)]);
    let script = r#""$0" run --max-heap 32M main.sml > out & turns=0
                    until [ -s log -a -s out -o $turns = 600 ]; do sleep 0.1; turns=$((turns + 1)); done
                    kill -9 $!; cat out log"#;
    shell(&folder, script).prints("shownkept");
}

#[test]
#[cfg(target_os = "linux")]
fn a_compiler_that_is_short_of_memory_says_so() {
    let folder = Folder::with(&[("chain.sml", &format!("val x = 1{}", " + 1".repeat(249_000)))]);
    shell(&folder, r#"ulimit -v 400000; "$0" run chain.sml"#).fails(1, &["limit", "ulimit -v"]);
    shell(&folder, r#"ulimit -v 400000; "$0" check /dev/zero"#).fails(1, &["no more memory", "ulimit -v"]);
}

#[test]
fn dates_follow_the_local_zone() {
    let program = r#"
        fun show date =
          print (Date.fmt "%d %H:%M %Z " date ^ LargeInt.toString (Time.toSeconds (Date.toTime date)) ^ "\n")
        fun at (month, day, hour) =
          Date.date {year = 2021, month = month, day = day, hour = hour, minute = 30, second = 0, offset = NONE}
        val () = app (show o Date.fromTimeLocal o Time.fromSeconds) [1636263000, 1636266600]
        val () = app (show o at) [(Date.Nov, 7, 1), (Date.Mar, 14, 2), (Date.Mar, 14, 3)]
        val hours = Time.toSeconds (Date.localOffset ()) div 3600
        val () = print (Bool.toString (hours = 4 orelse hours = 5))"#;
    shell(&Folder::with(&[("main.sml", program)]), r#"TZ=EST5EDT,M3.2.0,M11.1.0 "$0" run main.sml"#).prints(
        "07 01:30 EDT 1636263000\n07 01:30 EST 1636266600\n07 01:30 EDT 1636263000\n\
         14 02:30 EST 1615707000\n14 03:30 EDT 1615707000\ntrue",
    );
}
