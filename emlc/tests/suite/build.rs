//! What `emlc build` writes, and what it leaves alone.

use crate::images::ECHO;
use crate::support::{Folder, emlc, shell};
use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_failed_build_leaves_the_old_image() {
    let folder = Folder::with(&[("a.sml", ECHO), ("b.sml", "val x = y")]);
    folder.run("build a.sml -o out.emlb").prints("");
    folder.run("build b.sml -o out.emlb").fails(1, &["b.sml:1:9"]);
    folder.run("build a.sml -o missing/out.emlb").fails(1, &["`missing/out.emlb`", "no such file or folder"]);
    folder.run("build a.sml -o .").fails(1, &["a folder"]);
    // A limit on the size of files stands in for a full disk.
    shell(&folder, r#"ulimit -f 1; "$0" build a.sml --exe -o out.emlb"#)
        .fails(1, &["cannot write `out.emlb`: file too large"]);
    folder.run("run out.emlb -- old").prints("old");
    assert_eq!(names(&folder), ["a.sml", "b.sml", "out.emlb"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_build_that_is_killed_as_it_writes_leaves_only_whole_files() {
    let folder = Folder::with(&[("a.sml", ECHO), ("out/a", "old")]);
    let output = folder.path("out").canonicalize().unwrap();
    let mut build = Command::new(emlc());
    let mut child =
        build.args(["build", "a.sml", "--exe", "-o", "out/a"]).current_dir(folder.path("")).spawn().unwrap();
    let descriptors = format!("/proc/{}/fd", child.id());
    let is_writing = || {
        let open = fs::read_dir(&descriptors).into_iter().flatten().flatten();
        open.filter_map(|entry| fs::read_link(entry.path()).ok()).any(|file| file.starts_with(&output))
    };
    while !is_writing() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_micros(200));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    folder.run("build a.sml --exe -o whole").prints("");
    assert!(output.join("a").exists());
    for entry in fs::read_dir(&output).unwrap() {
        let contents = fs::read(entry.unwrap().path()).unwrap();
        assert!(contents == b"old" || contents == folder.read("whole"));
    }
}

#[test]
fn a_build_overwrites_no_source() {
    let folder = Folder::with(&[("script", "use \"used\";"), ("used", ECHO), ("other.sml", "")]);
    symlink("used", folder.path("link")).unwrap();
    symlink("other.sml", folder.path("alias")).unwrap();
    fs::hard_link(folder.path("used"), folder.path("twin")).unwrap();
    let cases = [
        "--exe script",
        "script -o ./used",
        "script -o link",
        "script -o twin",
        "script -o other.sml",
        "script -o alias",
        "- -o script < script",
        "script -o - >> used",
        "script -o /dev/stdout >> used",
    ];
    for arguments in cases {
        shell(&folder, &format!(r#""$0" build {arguments}"#)).fails(1, &["cannot write"]);
    }
    folder.write("p.mlb", "$(SML_LIB)/basis/basis.mlb main.sml");
    folder.write("main.sml", "use \"used\";");
    folder.run("build p.mlb -o used").fails(1, &["one of the program's inputs"]);
    folder.run("run script other.sml -- whole").prints("whole");
}

#[test]
fn a_build_writes_through_links_and_to_streams() {
    let folder = Folder::with(&[("a.sml", ECHO), ("out/other", "")]);
    symlink("not-yet.emlb", folder.path("out/link")).unwrap();
    symlink("loop", folder.path("loop")).unwrap();
    folder.run("build a.sml -o out/link").prints("");
    assert!(folder.path("out/link").is_symlink());
    folder.run("run out/not-yet.emlb -- there").prints("there");
    folder.run("build a.sml -o loop").fails(1, &["`loop`", "symbolic links"]);
    shell(&folder, r#""$0" build a.sml -o - | "$0" run - -- piped"#).prints("piped");
    shell(&folder, r#"(echo; "$0" build a.sml -o /dev/stdout) > both"#).prints("");
    assert!(folder.read("both") == [&b"\n"[..], &folder.read("out/not-yet.emlb")].concat());
}

#[test]
fn an_executable_takes_all_its_arguments() {
    let folder = Folder::with(&[("tool.sml", ECHO)]);
    folder.run("build --exe tool.sml").prints("");
    fs::remove_file(folder.path("tool.sml")).unwrap();
    folder
        .execute(Command::new(folder.path("tool")).args(["--help", "--", "run"]).env_clear(), b"")
        .prints("--help|--|run");
}

#[test]
#[cfg(target_os = "linux")]
fn an_executable_that_has_lost_its_program_says_so() {
    let folder = Folder::with(&[("tool.sml", ECHO)]);
    folder.run("build --exe tool.sml").prints("");
    let size = |path| fs::metadata(path).unwrap().len();
    let (whole, bare) = (size(folder.path("tool")), size(emlc().into()));
    let cases = [(whole - 1, 0, "cut short"), (bare, 0, "stripped"), (whole - 17, 16, "damaged")];
    for (start, end, message) in cases {
        let script = format!("(head -c {start} tool; tail -c {end} tool) > cut; chmod +x cut; ./cut --help");
        shell(&folder, &script).fails(1, &["`./cut`", message]);
    }
}
