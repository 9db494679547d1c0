//! The Standard ML Basis Library, as sources to embed. Internal to emlc, with no stable interface.
#![forbid(unsafe_code)]

/// The library's files in dependency order, each with the top-level names that it declares.
/// Its header describes the format.
pub const INDEX: &str = include_str!("../sml/index");

/// The text of a file that [`INDEX`] lists.
pub fn source(path: &str) -> Option<&'static [u8]> {
    include!(concat!(env!("OUT_DIR"), "/sources.rs"))
}

#[cfg(test)]
mod tests {
    use std::{fs, path::Path};

    #[test]
    fn every_file_is_embedded_under_its_path() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("sml");
        let mut folders = vec![root.clone()];
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
                if path.is_dir() {
                    folders.push(path);
                } else if name != "index" {
                    assert!(super::source(name) == Some(&fs::read(&path).unwrap()), "the index lacks {name}");
                }
            }
        }
        assert_eq!(super::source("index"), None);
    }
}
