//! The terms and types of HOL, as ML sources to embed. Internal to emlc, with no stable interface.
#![forbid(unsafe_code)]

/// The library's files in dependency order, each with the top-level names that it declares.
/// The format is that of the Basis Library's index.
pub const INDEX: &str = include_str!("../sml/index");

/// The text of a file that [`INDEX`] lists.
pub fn source(path: &str) -> Option<&'static [u8]> {
    include!(concat!(env!("OUT_DIR"), "/sources.rs"))
}

#[cfg(test)]
mod tests {
    use super::{INDEX, source};

    /// A value missing from the index would be unbound unless the program also named another.
    #[test]
    fn the_index_lists_every_value_that_the_top_level_opens() {
        for structure in ["type", "term", "dsyntax", "parse"] {
            let path = format!("top/{structure}.sml");
            let line = INDEX.lines().find(|line| line.starts_with(&path)).unwrap();
            let listed: Vec<&str> = line.split_whitespace().collect();
            let signature = str::from_utf8(source(&format!("{structure}.sig")).unwrap()).unwrap();
            let names: Vec<&str> =
                signature.lines().filter_map(|line| line.strip_prefix("  val ")?.split(' ').next()).collect();
            assert!(!names.is_empty());
            for name in names {
                assert!(listed.contains(&name), "the line of {path} lacks {name}");
            }
        }
    }
}
