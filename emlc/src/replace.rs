//! Writes a file so that, whatever happens, it is either the old one or all of the new one.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use tempfile::{Builder, TempPath};

const TEMPORARY_PREFIX: &str = ".emlc-";
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The mode is that of a new file, before the umask.
pub fn replace(target: &Path, contents: &[u8], mode: u32) -> io::Result<()> {
    match fs::metadata(target) {
        // A device or a pipe must not be renamed over.
        Ok(existing) if !existing.is_file() => return fs::write(target, contents),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let target = follow_links(target);
    let folder = target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let whole = match write_unnamed(folder, contents, mode)? {
        Some(whole) => whole,
        None => write_named(folder, contents, mode)?,
    };
    Ok(whole.persist(target)?)
}

/// The file that writing to the path would write, which need not exist yet.
pub fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1).last().unwrap_or_default()
}

/// The file has no name until it is whole, so a kill leaves nothing behind. Gives nothing where
/// the system cannot do that.
#[cfg(target_os = "linux")]
fn write_unnamed(folder: &Path, contents: &[u8], mode: u32) -> io::Result<Option<TempPath>> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;
    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let Ok(file) = open(folder, flags, Mode::from_raw_mode(mode)).map(File::from) else { return Ok(None) };
    write_durably(&file, contents)?;
    let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| Ok(linkat(CWD, &descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    Ok(Builder::new().prefix(TEMPORARY_PREFIX).make_in(folder, link).ok().map(|named| named.into_temp_path()))
}

#[cfg(not(target_os = "linux"))]
fn write_unnamed(_: &Path, _: &[u8], _: u32) -> io::Result<Option<TempPath>> {
    Ok(None)
}

fn write_named(folder: &Path, contents: &[u8], mode: u32) -> io::Result<TempPath> {
    let file =
        Builder::new().prefix(TEMPORARY_PREFIX).permissions(Permissions::from_mode(mode)).tempfile_in(folder);
    // The library's own error would name the temporary file.
    let file = file.map_err(|error| io::Error::from(error.kind()))?;
    write_durably(file.as_file(), contents)?;
    Ok(file.into_temp_path())
}

fn write_durably(mut file: &File, contents: &[u8]) -> io::Result<()> {
    file.write_all(contents)?;
    file.sync_all()
}
