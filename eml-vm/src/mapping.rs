//! Address space from the operating system, which costs memory only where it is touched.

use std::ops::Range;
use std::path::Path;

/// The size and alignment of a huge page.
pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// Zeroed, readable and writable memory, which is unmapped on drop.
pub struct Mapping {
    start: *mut u8,
    size: usize,
}

impl Mapping {
    pub fn new(size: usize) -> Option<Mapping> {
        Mapping::with_flags(size, 0)
    }

    /// Below 2 GiB if the system can, so that its addresses fit the immediates of machine code.
    pub fn low(size: usize) -> Option<Mapping> {
        #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
        if let Some(mapping) = Mapping::with_flags(size, libc::MAP_32BIT) {
            return Some(mapping);
        }
        Mapping::new(size)
    }

    /// The size that is wanted, or as much of it as the system grants, down to `least`.
    pub fn at_most(wanted: usize, least: usize) -> Option<Mapping> {
        let halves = std::iter::successors(Some(wanted.max(least)), |size| Some(size / 2));
        halves.take_while(|&size| size >= least.max(1)).find_map(Mapping::new)
    }

    fn with_flags(size: usize, flags: libc::c_int) -> Option<Mapping> {
        let flags = flags | libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        let protection = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: an anonymous mapping at an address of the system's choice aliases nothing.
        let start = unsafe { libc::mmap(std::ptr::null_mut(), size, protection, flags, -1, 0) };
        (start != libc::MAP_FAILED).then(|| Mapping { start: start.cast(), size })
    }

    pub fn start(&self) -> usize {
        self.start as usize
    }

    pub fn end(&self) -> usize {
        self.start() + self.size
    }

    /// Gives the memory of the whole huge pages within these addresses back, and loses what they
    /// held.
    ///
    /// # Safety
    /// Nothing there may be in use.
    pub unsafe fn release(&self, addresses: Range<usize>) {
        // SAFETY: the caller has no use for the contents.
        unsafe { self.advise(addresses, libc::MADV_DONTNEED) }
    }

    /// Asks that these addresses be backed by huge pages, which take far fewer faults.
    pub fn prefer_huge_pages(&self, addresses: Range<usize>) {
        #[cfg(target_os = "linux")]
        // SAFETY: this advice changes no contents.
        unsafe {
            self.advise(addresses, libc::MADV_HUGEPAGE)
        }
        #[cfg(not(target_os = "linux"))]
        let _ = addresses;
    }

    /// # Safety
    /// If the advice loses contents, nothing there may be in use.
    unsafe fn advise(&self, addresses: Range<usize>, advice: libc::c_int) {
        let start = addresses.start.max(self.start()).next_multiple_of(HUGE_PAGE);
        let end = addresses.end.min(self.end()) / HUGE_PAGE * HUGE_PAGE;
        if start < end {
            // SAFETY: the range is within this mapping. Advice that is refused only costs speed.
            unsafe { libc::madvise(start as *mut libc::c_void, end - start, advice) };
        }
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is the whole of a mapping that only `self` owns.
        unsafe { libc::munmap(self.start.cast(), self.size) };
    }
}

/// An eighth of the address space, if the process has a limit on that. The first to reserve could
/// take it all, so each keeps to its shares: the old space three, the compiler's stack and the
/// program's one each, and machine code a half. The rest is for large objects and the allocator.
pub fn address_share() -> Option<usize> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: this writes only to `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur
    });
    let least = limits.into_iter().filter(|&limit| limit != libc::RLIM_INFINITY).min()?;
    Some((least as usize / 8 / HUGE_PAGE).max(1) * HUGE_PAGE)
}

/// The bytes of memory that the computer has, or that a container allows if that is less.
pub(crate) fn usable_memory() -> usize {
    memory_within(&["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"])
}

/// Each file may hold a limit.
fn memory_within(files: &[impl AsRef<Path>]) -> usize {
    // SAFETY: `sysconf` only reads.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    let physical = if pages > 0 && size > 0 { pages as usize * size as usize } else { 8 << 30 };
    let limit = |file| std::fs::read_to_string(file).ok()?.trim().parse().ok();
    files.iter().filter_map(limit).fold(physical, usize::min)
}

#[cfg(test)]
mod tests {
    use super::memory_within;

    #[test]
    fn a_container_may_allow_less_memory_than_the_computer_has() {
        let folder = tempfile::tempdir().unwrap();
        let [absent, unlimited, limited] =
            ["absent", "unlimited", "limited"].map(|name| folder.path().join(name));
        std::fs::write(&unlimited, "max\n").unwrap();
        std::fs::write(&limited, "1048576\n").unwrap();
        assert_eq!(memory_within(&[&absent, &unlimited, &limited]), 1 << 20);
        assert!(memory_within(&[&absent, &unlimited]) > 1 << 20);
    }
}
