//! Compiles a unit's functions on demand, while a second thread runs ahead along the calls.

use super::compile::{Compiled, Compiler};
use super::unit::Unit;
use eml_ir::flat::FunctionId;
use eml_vm::Stop;
use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

/// A smaller program is compiled sooner than a thread would start.
const LEAST_SHARED_FUNCTIONS: usize = 8;

enum Progress {
    Waiting,
    Started,
    Ready(Compiled),
    /// The second thread has no more to do with it.
    Taken,
}

impl Progress {
    fn take(&mut self) -> Option<Compiled> {
        let Progress::Ready(compiled) = std::mem::replace(self, Progress::Taken) else { return None };
        Some(compiled)
    }
}

struct Board {
    progress: Vec<Progress>,
    /// What is likely to be called soonest comes first.
    wanted: VecDeque<FunctionId>,
    is_closed: bool,
}

struct Shared {
    unit: Unit,
    board: Mutex<Board>,
    finished: Condvar,
}

pub(super) struct Queue {
    shared: Arc<Shared>,
}

impl Shared {
    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Compiles the most wanted function, if any is left.
    fn work(&self, compiler: &mut Compiler) -> bool {
        // A child process has no such thread, and would wait for ever on what it had started.
        let _busy = eml_vm::primitives::hold_off_forks();
        let mut board = self.board();
        let id = loop {
            let Some(id) = board.wanted.pop_front().filter(|_| !board.is_closed) else { return false };
            if matches!(board.progress[id.index()], Progress::Waiting) {
                break id;
            }
        };
        board.progress[id.index()] = Progress::Started;
        board.wanted.extend(self.unit.references(id));
        drop(board);
        // A failure, even a panic, is left for the running thread to meet if the function is called.
        let compiled =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| compiler.compile(&self.unit, id)));
        self.board().progress[id.index()] =
            compiled.ok().and_then(Result::ok).map_or(Progress::Taken, Progress::Ready);
        self.finished.notify_one();
        true
    }
}

impl Queue {
    pub fn new(unit: Unit) -> Queue {
        let count = unit.program.functions.len();
        let wanted = std::iter::once(unit.program.entry).chain(unit.static_closures()).collect();
        let board =
            Board { progress: (0..count).map(|_| Progress::Waiting).collect(), wanted, is_closed: false };
        let shared = Arc::new(Shared { unit, board: Mutex::new(board), finished: Condvar::new() });
        if count >= LEAST_SHARED_FUNCTIONS {
            let shared = Arc::clone(&shared);
            // Without the thread, everything is compiled on demand.
            let _ =
                std::thread::Builder::new().name("jit".to_owned()).stack_size(16 << 20).spawn(move || {
                    let mut compiler = Compiler::new();
                    while shared.work(&mut compiler) {}
                });
        }
        Queue { shared }
    }

    pub fn take_if_ready(&self, id: FunctionId) -> Option<Compiled> {
        let progress = &mut self.shared.board().progress[id.index()];
        if matches!(progress, Progress::Ready(_)) { progress.take() } else { None }
    }

    /// The code of a function that has been called. What that calls is wanted next.
    pub fn demand(&self, id: FunctionId, compiler: &mut Compiler) -> Result<Compiled, Stop> {
        let shared = &*self.shared;
        let mut board = shared.board();
        shared.unit.references(id).into_iter().rev().for_each(|callee| board.wanted.push_front(callee));
        let mut board = shared
            .finished
            .wait_while(board, |board| matches!(board.progress[id.index()], Progress::Started))
            .unwrap_or_else(PoisonError::into_inner);
        let ready = board.progress[id.index()].take();
        drop(board);
        ready.map_or_else(|| compiler.compile(&shared.unit, id), Ok)
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        self.shared.board().is_closed = true;
    }
}
