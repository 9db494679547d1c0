//! The JIT in a process that its surroundings have restricted.
#![cfg(target_os = "linux")]

use crate::support::{Folder, emlc, has_jit};
use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

/// The status, and all that the command wrote. `restrict` makes system calls in its process first.
fn run_restricted(command: &mut Command, restrict: fn() -> libc::c_int) -> io::Result<(Option<i32>, String)> {
    // SAFETY: each restriction below makes only calls that are allowed after a fork.
    unsafe {
        command.pre_exec(move || if restrict() == 0 { Ok(()) } else { Err(io::Error::last_os_error()) })
    };
    let output = command.output()?;
    Ok((output.status.code(), String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()))
}

fn block_signals() -> libc::c_int {
    // SAFETY: the set is initialised before it is read.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigfillset(&mut signals);
        libc::sigprocmask(libc::SIG_BLOCK, &signals, std::ptr::null_mut())
    }
}

fn forbid_new_code() -> libc::c_int {
    let (refuse, unused) = (libc::c_ulong::from(libc::PR_MDWE_REFUSE_EXEC_GAIN), 0 as libc::c_ulong);
    // SAFETY: this request takes no pointer.
    unsafe { libc::prctl(libc::PR_SET_MDWE, refuse, unused, unused, unused) }
}

#[test]
fn a_stack_overflow_is_reported_though_signals_were_blocked() {
    let folder = Folder::with(&[("a.sml", "val () = print \"kept \" fun f n = 1 + f (n + 1) val _ = f 0")]);
    let mut command = Command::new(emlc());
    command.args(["run", "--max-stack", "1M"]).args(has_jit().then_some("--jit")).arg(folder.path("a.sml"));
    let (status, text) = run_restricted(&mut command, block_signals).unwrap();
    assert!(status == Some(1) && text.starts_with("kept error: the stack has reached"), "{status:?} {text}");
}

#[test]
fn where_new_code_is_forbidden_the_flag_says_so_and_an_executable_uses_the_vm() {
    let folder = Folder::with(&[("a.sml", "val () = print \"ran\"")]);
    folder.run("build --exe a.sml -o a").prints("");
    match run_restricted(&mut Command::new(folder.path("a")), forbid_new_code) {
        // Linux has this restriction from version 6.3.
        Err(error) if error.raw_os_error() == Some(libc::EINVAL) => return,
        outcome => assert_eq!(outcome.unwrap(), (Some(0), "ran".to_owned())),
    }
    let mut command = Command::new(emlc());
    command.args(["run", "--jit"]).arg(folder.path("a.sml"));
    let (status, text) = run_restricted(&mut command, forbid_new_code).unwrap();
    let cause = if has_jit() { "the system forbids the JIT" } else { "without the JIT" };
    assert!(
        status == Some(1) && text.contains(cause) && text.contains("leave out `--jit`"),
        "{status:?} {text}"
    );
}
