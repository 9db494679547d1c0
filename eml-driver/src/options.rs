//! What a caller may choose about compiling and about running.

use eml_syntax::Dialect;

/// How to compile. Start from [`Options::default`], and set the fields that you want.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The language of each file that does not name its own. By default, its extension decides.
    pub dialect: Option<Dialect>,
    /// Gives `explode`, `implode`, `ord` and `chr` their types of 1990.
    pub basis_1990: bool,
    /// Adds the library of HOL's terms and types, and switches quotations on.
    pub hol: bool,
    /// Reads backquoted text as a quotation.
    pub quotations: bool,
    /// The values of `$(NAME)` in ML Basis files. A later one hides an earlier, and all hide the
    /// environment's.
    pub path_variables: Vec<(String, String)>,
    /// On by default.
    pub optimise: bool,
    /// Checks the IR after each pass.
    #[doc(hidden)]
    pub verify: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            dialect: None,
            basis_1990: false,
            hol: false,
            quotations: false,
            path_variables: vec![],
            optimise: true,
            verify: false,
        }
    }
}

/// How to run. Start from [`RunOptions::default`], and set the fields that you want.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// Compiles to machine code, which needs the feature `jit`. Otherwise bytecode is interpreted.
    pub jit: bool,
    /// What `CommandLine.name` gives.
    pub name: Vec<u8>,
    /// What `CommandLine.arguments` gives.
    pub arguments: Vec<Vec<u8>>,
    /// The most live data, in bytes. By default, two fifths of the machine's or container's memory.
    pub max_heap: Option<usize>,
    /// The largest stack, in bytes. By default, 2 GiB.
    pub max_stack: Option<usize>,
    /// Keeps the standard output for [`Outcome::output`](crate::Outcome::output).
    pub capture_output: bool,
    /// Collects at every allocation.
    #[doc(hidden)]
    pub gc_stress: bool,
    /// Checks the heap after each collection.
    #[doc(hidden)]
    pub verify: bool,
}
