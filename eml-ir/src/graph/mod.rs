//! The form of the IR that lowering makes and the optimiser rewrites.
//!
//! A function is a graph of blocks with parameters, in static single assignment. Functions nest:
//! one may use any variable whose definition dominates its own. Variables are numbered across the
//! whole program. A call ends its block and names the block that takes its results, so returning,
//! raising and tail calls are jumps and calls to two special labels.

mod block;
mod dominators;
mod order;
mod sweep;
mod tables;

pub(crate) use block::{Block, Edge, End, Fault, Place, Statement};
pub(crate) use dominators::Dominators;
pub(crate) use order::innermost_loops;
pub(crate) use sweep::Sweeper;
pub(crate) use tables::{Constant, ConstantId, Tables};

pub(crate) use crate::flat::{BlockId, FunctionId, Site, SiteId, Var};
use crate::op::Rep;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

pub(crate) const RETURN: BlockId = BlockId(u32::MAX);
pub(crate) const RAISE: BlockId = BlockId(u32::MAX - 1);
pub(crate) const ENTRY: FunctionId = FunctionId(0);

pub(crate) const INT_MIN: i64 = -(1 << 62);
pub(crate) const INT_MAX: i64 = (1 << 62) - 1;

impl BlockId {
    /// Whether this is a block, rather than a way out of the function.
    pub(crate) fn is_local(self) -> bool {
        self.0 < RAISE.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Var(Var),
    Int(i64),
    /// An unboxed real, as its bits.
    Real(u64),
    Bits(u64),
    Constant(ConstantId),
}

pub(crate) const UNIT: Atom = Atom::Int(0);

impl Atom {
    pub fn var(self) -> Option<Var> {
        if let Atom::Var(var) = self { Some(var) } else { None }
    }
}

pub(crate) type Atoms = SmallVec<[Atom; 2]>;
pub(crate) type Vars = SmallVec<[Var; 4]>;

#[derive(Clone, Debug)]
pub(crate) struct Function {
    /// The variable that stands for it.
    pub var: Var,
    pub name: Rc<str>,
    /// A functor's interface.
    pub interface: Option<ConstantId>,
    pub results: SmallVec<[Rep; 2]>,
    /// The first is the entry, to which nothing jumps. A sweep puts them in the preorder of the
    /// dominator tree, with each after all that lead to it but for the jumps back to a loop's head.
    pub blocks: Vec<Block>,
    /// The outer variables that it or its nested functions use, as of the last sweep.
    pub free: Vec<Var>,
    /// The functions defined directly in it, as of the last sweep.
    pub nested: Vec<FunctionId>,
    /// Roughly how many instructions it has, nested functions included, as of the last sweep.
    pub size: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// Those that [`ENTRY`] does not reach are garbage.
    pub functions: Vec<Function>,
    pub tables: Tables,
}

impl Program {
    /// The functions in use, each before those nested in it.
    pub fn live_functions(&self) -> Vec<FunctionId> {
        self.functions_within(ENTRY)
    }

    /// The function, and all that are nested in it.
    pub fn functions_within(&self, outermost: FunctionId) -> Vec<FunctionId> {
        let mut found = vec![outermost];
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            found.extend(&self.functions[id.index()].nested);
            next += 1;
        }
        found
    }

    /// Sweeps every function. Each pass expects a swept program, and leaves one.
    pub fn sweep(&mut self) {
        self.sweep_within(ENTRY, &mut Sweeper::default());
    }

    fn sweep_within(&mut self, id: FunctionId, sweeper: &mut Sweeper) {
        let mut function = std::mem::take(&mut self.functions[id.index()]);
        function
            .statements()
            .flat_map(Statement::functions)
            .for_each(|&nested| self.sweep_within(nested, sweeper));
        sweeper.sweep(&mut function, &self.tables, |nested| &self.functions[nested.index()]);
        self.functions[id.index()] = function;
    }
}

impl Default for Function {
    fn default() -> Function {
        thread_local!(static NO_NAME: Rc<str> = Rc::from(""));
        Function::new(Var(0), NO_NAME.with(Rc::clone), Vec::new())
    }
}

impl Function {
    /// A function of one result.
    pub fn new(var: Var, name: Rc<str>, blocks: Vec<Block>) -> Function {
        let results = smallvec::smallvec![Rep::Value];
        Function {
            var,
            name,
            interface: None,
            results,
            blocks,
            free: Vec::new(),
            nested: Vec::new(),
            size: 0,
        }
    }

    pub fn parameters(&self) -> &Vars {
        &self.blocks[0].parameters
    }

    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.blocks.iter().flat_map(|block| &block.statements)
    }

    /// Its blocks again, with fresh variables. It must have no nested functions.
    pub fn copy_blocks(&self, tables: &mut Tables) -> Vec<Block> {
        let mut names: FxHashMap<Var, Var> = FxHashMap::default();
        let mut blocks = self.blocks.clone();
        for block in &mut blocks {
            let results = block.statements.iter_mut().filter_map(|statement| {
                if let Statement::Op { result, .. } = statement { Some(result) } else { None }
            });
            for var in block.parameters.iter_mut().chain(results) {
                let fresh = tables.fresh(tables.rep(*var));
                names.insert(std::mem::replace(var, fresh), fresh);
            }
            block.rename(|var| names.get(&var).copied().unwrap_or(var));
        }
        blocks
    }

    /// Its size without the nested functions.
    pub fn own_size(&self) -> usize {
        self.blocks.iter().map(|block| 1 + block.statements.len()).sum()
    }

    /// Moves the entry's code to a block that can be jumped to, and makes an entry that does so.
    /// Gives that block and the new parameters.
    pub fn detach_entry(&mut self, tables: &mut Tables) -> (BlockId, Vars) {
        let entry = std::mem::take(&mut self.blocks[0]);
        let parameters: Vars =
            entry.parameters.iter().map(|&parameter| tables.fresh(tables.rep(parameter))).collect();
        let head = self.add_block(entry);
        self.blocks[0] = Block::new(parameters.clone(), End::Jump(head, atoms(&parameters)));
        (head, parameters)
    }

    pub fn add_block(&mut self, block: Block) -> BlockId {
        self.blocks.push(block);
        BlockId(self.blocks.len() as u32 - 1)
    }
}

pub(crate) fn atoms(vars: &[Var]) -> Atoms {
    vars.iter().map(|&var| Atom::Var(var)).collect()
}
