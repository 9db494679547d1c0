//! An executable is a copy of emlc, then an image, then the image's offset and a mark.

use crate::{load, output, run};
use eml_driver::{Program, RunOptions, describe_error};
use eml_syntax::Diagnostic;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::os::unix::fs::FileExt;
use std::process::ExitCode;

const MARK: [u8; 8] = *b"emlc-exe";

/// Its last byte is set in the copy. That lets an executable which has lost its image say so, and
/// spares emlc itself from looking for one.
static LABEL: [u8; 24] = *b"emlc: an image follows \0";

/// A change to the copy would break its signature, without which macOS runs nothing on Arm.
const IS_LABELLED: bool = !cfg!(target_os = "macos");

/// As it is in this file, and not as it was when it was compiled.
fn label() -> &'static [u8; 24] {
    std::hint::black_box(&LABEL)
}

/// Where it can, this opens the file that is running even if its name has since been given to another.
fn open_self() -> io::Result<File> {
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}

/// The contents of an executable that runs the image.
pub fn around(image: &[u8]) -> io::Result<Vec<u8>> {
    let mut emlc = Vec::new();
    open_self()?.read_to_end(&mut emlc)?;
    if IS_LABELLED {
        let [place] = memchr::memmem::find_iter(&emlc, label()).collect::<Vec<_>>()[..] else {
            return Err(io::Error::other("its file is packed or altered"));
        };
        emlc[place + LABEL.len() - 1] = 1;
    }
    Ok([&emlc, image, &(emlc.len() as u64).to_le_bytes(), &MARK].concat())
}

/// If this process is such an executable, runs its program with all the arguments.
pub fn run_if_embedded() -> Option<ExitCode> {
    let image = if IS_LABELLED { label().ends_with(&[1]).then(read_image)? } else { Ok(read_image().ok()?) };
    let mut arguments = std::env::args_os().map(OsString::into_encoded_bytes);
    let mut options = RunOptions::default();
    options.jit = eml_driver::jit_is_usable();
    options.name = arguments.next().unwrap_or_default();
    options.arguments = arguments.collect();
    let name = String::from_utf8_lossy(&options.name);
    let unreadable = |error| {
        let reason = describe_error(&error);
        output::fail(Diagnostic::error(format!("`{name}` cannot read its own program: {reason}")))
    };
    let program = (image.map_err(unreadable))
        .and_then(|image| Program::from_image(&name, image).map_err(load::report_error));
    Some(program.map_or(ExitCode::FAILURE, |program| run::exit_code(run::execute(program, &options))))
}

fn read_image() -> io::Result<Vec<u8>> {
    let (file, mut trailer) = (open_self()?, [[0; 8]; 2]);
    let end = file.metadata()?.len().saturating_sub(size_of_val(&trailer) as u64);
    file.read_exact_at(trailer.as_flattened_mut(), end)?;
    let [start, MARK] = trailer else {
        return Err(io::Error::other("the file has been stripped or cut short"));
    };
    let start = u64::from_le_bytes(start).min(end);
    let mut image = vec![0; (end - start) as usize];
    file.read_exact_at(&mut image, start)?;
    Ok(image)
}
