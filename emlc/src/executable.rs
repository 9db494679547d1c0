//! An executable is a copy of emlc whose label is filled in, and then an image.

use crate::{load, output, run};
use eml_driver::{Program, RunOptions, describe_error};
use eml_syntax::Diagnostic;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::process::ExitCode;

const MARK_LENGTH: usize = 24;

/// A mark to find it by, and then the offset of the image, which is zero in emlc itself. Being
/// inside the program, it lets an executable that has lost its image say so.
static LABEL: [u8; MARK_LENGTH + 8] = *b"emlc: the image starts: \0\0\0\0\0\0\0\0";

/// As it is in this file, and not as it was when it was compiled.
fn label() -> (&'static [u8], &'static [u8]) {
    std::hint::black_box(&LABEL).split_at(MARK_LENGTH)
}

/// Where it can, this opens the file that is running even if its name has since been given to another.
fn open_self() -> io::Result<File> {
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}

/// The contents of an executable that runs the image.
pub fn around(image: &[u8]) -> io::Result<Vec<u8>> {
    let mut contents = Vec::new();
    open_self()?.read_to_end(&mut contents)?;
    let (mark, offset) = label();
    let [place] = memchr::memmem::find_iter(&contents, &[mark, offset].concat()).collect::<Vec<_>>()[..]
    else {
        return Err(io::Error::other("its file is packed or altered"));
    };
    let start = (contents.len() as u64).to_le_bytes();
    contents[place + MARK_LENGTH..][..start.len()].copy_from_slice(&start);
    contents.extend_from_slice(image);
    Ok(contents)
}

/// If this process is such an executable, runs its program with all the arguments.
pub fn run_if_embedded() -> Option<ExitCode> {
    let start = Some(u64::from_le_bytes(*label().1.first_chunk()?)).filter(|&start| start != 0)?;
    let mut arguments = std::env::args_os().map(OsString::into_encoded_bytes);
    let mut options = RunOptions::default();
    options.jit = eml_driver::jit_is_usable();
    options.name = arguments.next().unwrap_or_default();
    options.arguments = arguments.collect();
    let name = String::from_utf8_lossy(&options.name);
    let unreadable = |error| {
        output::fail(Diagnostic::error(format!(
            "`{name}` cannot read its own program: {}",
            describe_error(&error)
        )))
    };
    let image = read_image(start).map_err(unreadable);
    let program = image.and_then(|image| Program::from_image(&name, image).map_err(load::report_error));
    Some(program.map_or(ExitCode::FAILURE, |program| run::exit_code(run::execute(program, &options))))
}

fn read_image(start: u64) -> io::Result<Vec<u8>> {
    let (mut file, mut image) = (open_self()?, Vec::new());
    file.seek(SeekFrom::Start(start))?;
    match file.read_to_end(&mut image)? {
        0 => Err(io::Error::other("the file has been stripped or cut short")),
        _ => Ok(image),
    }
}
